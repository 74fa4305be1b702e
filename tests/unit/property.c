/* property ROUNDS [SEED]: the kernel and the tile engine against brute force, on every shape. */
#include "base/random.h"
#include "check.h"
#include "mesh/mesh.h"
#include "oracle.h"
#include "shapes.h"
#include "triangulate/tile.h"

#include <unistd.h>

enum { MOST_POINTS = 260 };

typedef struct {
    char name[120];
    sws_point *points;
    size_t n;
    oracle_edge truth[3 * MOST_POINTS], found[3 * MOST_POINTS];
    size_t truth_count, found_count;
} trial;

static void add_edge(trial *t, oracle_edge edge)
{
    CHECK(t->found_count < t->truth_count, "%s: too many edges", t->name);
    t->found[t->found_count++] = edge;
}

static void check_found(trial *t, const char *who)
{
    CHECK(t->found_count == t->truth_count, "%s: %s gave too few edges", t->name, who);
    qsort(t->found, t->found_count, sizeof *t->found, compare_edges);
    for (size_t k = 0; k < t->truth_count; k++)
        CHECK(memcmp(&t->found[k], &t->truth[k], sizeof *t->found) == 0,
              "%s: %s is wrong at %ld %ld", t->name, who, t->truth[k].i, t->truth[k].j);
    t->found_count = 0;
}

static long id_of(const sws_mesh *mesh, sws_vertex v)
{
    return (long)mesh->site[v].id;
}

static void check_kernel(trial *t, uint64_t seed)
{
    sws_mesh mesh;
    void *memory = malloc(sws_mesh_bytes(t->n));
    sws_mesh_init(&mesh, memory, sws_mesh_bytes(t->n));
    for (size_t i = 0; i < t->n; i++)
        mesh.site[i] = (sws_site){t->points[i], i};
    sws_mesh_build(&mesh, t->n, seed);
    for (sws_side side = 0; side < 4 * mesh.triangles; side += side % 4 == 2 ? 2 : 1) {
        const sws_triangle *own = &mesh.triangle[side / 4];
        sws_side other = own->across[side % 4];
        CHECK(mesh.triangle[other / 4].across[other % 4] == side, "%s: side %u", t->name, side);
        oracle_edge edge = {id_of(&mesh, own->corner[(side % 4 + 1) % 3]),
                            id_of(&mesh, own->corner[(side % 4 + 2) % 3]),
                            id_of(&mesh, own->corner[side % 4]),
                            id_of(&mesh, sws_mesh_apex(&mesh, other))};
        if (edge.i >= 0 && edge.i < edge.j)
            add_edge(t, edge);
    }
    check_found(t, "the kernel");
    free(memory);
}

static void read_output(trial *t, FILE *output)
{
    rewind(output);
    for (char line[128], *rest; fgets(line, sizeof line, output);) {
        oracle_edge edge = {.i = strtol(line, &rest, 10)};
        edge.j = strtol(rest, &rest, 10);
        edge.left = strtol(rest, &rest, 10);
        edge.right = strtol(rest, &rest, 10);
        add_edge(t, edge);
    }
}

static void check_engine(trial *t, uint64_t sites, uint64_t seed)
{
    FILE *input = tmpfile(), *output = tmpfile();
    CHECK(input && output, "no scratch files");
    fwrite(t->points, sizeof *t->points, t->n, input);
    rewind(input);
    dup2(fileno(input), STDIN_FILENO);

    sws_job job;
    sws_source source;
    sws_sink sink;
    sws_job_open(&job, (sws_budget){SWS_LEAST_WORKSPACE, sites, 1, seed});
    sws_source_open(&source, &job, &(sws_source_options){.format = &sws_f64_format});
    sws_sink_open(&sink, &job,
                  &(sws_sink_options){.fd = fileno(output),
                                      .name = "output",
                                      .emit = SWS_EMIT_ADJACENCY,
                                      .printer = &sws_text_printer,
                                      .max_edge = INFINITY});
    sws_triangulate_tile(&source, &sink);
    CHECK(sws_sink_flush(&sink) == SWS_OK, "%s: %s", t->name, job.message);
    size_t distinct;
    free(oracle_sites(t->points, t->n, &distinct));
    CHECK(job.counters.sites == distinct, "%s: the count of sites", t->name);
    sws_source_close(&source);
    sws_job_close(&job);

    char who[40];
    snprintf(who, sizeof who, "tile with s = %d", (int)sites);
    read_output(t, output);
    check_found(t, who);
    fclose(input);
    fclose(output);
}

/* Half of the trials copy some points over others, which makes repeats and holes. */
static void run_trial(const shape *s, uint64_t seed)
{
    static trial t;
    uint64_t state = seed;
    t.n = sws_random_below(&state, seed % 4 == 0 ? 12 : MOST_POINTS);
    snprintf(t.name, sizeof t.name, "%s of %zu, seed %llu", s->name, t.n, (unsigned long long)seed);
    t.points = make_shape(s, t.n, seed);
    if (sws_random(&state) % 2)
        shuffle_points(t.points, t.n, seed);
    for (size_t left = sws_random(&state) % 2 * t.n / 3; left > 0; left--) {
        size_t from = sws_random_below(&state, t.n);
        t.points[sws_random_below(&state, t.n)] = t.points[from];
    }
    t.truth_count = oracle_triangulate(t.points, t.n, t.truth);
    qsort(t.truth, t.truth_count, sizeof *t.truth, compare_edges);

    check_kernel(&t, seed);
    check_engine(&t, 0, seed);
    check_engine(&t, SWS_TILE_LEAST_SITES, seed);
    check_engine(&t, SWS_TILE_LEAST_SITES + sws_random_below(&state, 64), seed);
    free(t.points);
}

int main(int argc, char **argv)
{
    CHECK(argc > 1, "usage: property ROUNDS [SEED]");
    uint64_t first = argc > 2 ? strtoull(argv[2], NULL, 10) : 1;
    for (uint64_t seed = first; seed < first + strtoull(argv[1], NULL, 10); seed++)
        for (const shape *s = shapes; s->name; s++)
            run_trial(s, seed);
    return 0;
}
