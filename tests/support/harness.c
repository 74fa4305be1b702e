#include "harness.h"

#include "base/random.h"
#include "check.h"
#include "oracle.h"

#include <unistd.h>

sample make_sample(const shape *s, size_t most, uint64_t seed)
{
    uint64_t state = seed;
    for (const char *letter = s->name; *letter; letter++)
        state = 31 * state + (uint64_t)*letter;
    sample made = {.n = sws_random_below(&state, seed % 4 == 0 ? 8 : most), .seed = seed};
    snprintf(made.name, sizeof made.name, "%s of %zu, seed %llu", s->name, made.n,
             (unsigned long long)seed);
    made.points = make_shape(s, made.n, seed);
    if (sws_random(&state) % 2)
        shuffle_points(made.points, made.n, seed);
    for (size_t left = sws_random(&state) % 2 * made.n / 3; left > 0; left--) {
        size_t from = sws_random_below(&state, made.n);
        made.points[sws_random_below(&state, made.n)] = made.points[from];
    }
    return made;
}

static void check_sites(const sws_counters *counters, const sample *input)
{
    size_t distinct;
    free(oracle_sites(input->points, input->n, &distinct));
    CHECK(counters->repeats_missed ? counters->sites >= distinct : counters->sites == distinct,
          "%s: the count of sites", input->name);
}

FILE *run_engine(engine_function *engine, const sample *input, sws_sink_options wanted,
                 uint64_t sites)
{
    FILE *points = tmpfile(), *output = tmpfile();
    CHECK(points && output, "no scratch files");
    fwrite(input->points, sizeof *input->points, input->n, points);
    rewind(points);
    dup2(fileno(points), STDIN_FILENO);
    wanted.fd = fileno(output);
    wanted.name = "output";
    wanted.printer = &sws_text_printer;
    wanted.max_edge = INFINITY;

    sws_job job;
    sws_source source;
    sws_sink sink;
    sws_job_open(&job, (sws_budget){SWS_LEAST_WORKSPACE, sites, 1, input->seed});
    sws_source_open(&source, &job, &(sws_source_options){.format = &sws_f64_format});
    sws_sink_open(&sink, &job, &wanted);
    engine(&source, &sink);
    CHECK(sws_sink_flush(&sink) == SWS_OK, "%s: %s", input->name, job.message);
    check_sites(&job.counters, input);
    sws_source_close(&source);
    sws_job_close(&job);
    fclose(points);
    rewind(output);
    return output;
}

int run_trials(int argc, char **argv, void (*trial)(const shape *s, uint64_t seed))
{
    CHECK(argc > 1, "usage: %s ROUNDS [SEED]", argv[0]);
    uint64_t first = argc > 2 ? strtoull(argv[2], NULL, 10) : 1;
    for (uint64_t seed = first; seed < first + strtoull(argv[1], NULL, 10); seed++)
        for (const shape *s = shapes; s->name; s++)
            trial(s, seed);
    return 0;
}
