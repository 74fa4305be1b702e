#include "cli/run.h"

#include "base/system.h"
#include "cli/limits.h"
#include "cli/message.h"
#include "cli/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static const char *input_name;

/* A mapped page that the file no longer has, or that the disk cannot give. */
static void die_of_lost_page(int signal)
{
    static atomic_flag dying = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&dying))
        pause();
    (void)signal;
    sws_progress_stop();
    const char *parts[] = {sws_tool_name, ": ", input_name,
                           ": the file changed while it was being read, or its disk failed\n"};
    for (size_t i = 0; i < SWS_COUNT(parts); i++)
        sws_write_fully(STDERR_FILENO, parts[i], strlen(parts[i]));
    _exit(SWS_IO_ERROR);
}

static void prepare_signals(void)
{
    signal(SIGBUS, die_of_lost_page);
    signal(SIGXFSZ, SIG_IGN); /* the write then fails, and is reported */
    signal(SIGUSR1, SIG_IGN);

    /* A closed pipe ends the tool silently, whatever its parent made of that signal. */
    sigset_t pipe;
    sigemptyset(&pipe);
    sigaddset(&pipe, SIGPIPE);
    sigprocmask(SIG_UNBLOCK, &pipe, NULL);
    signal(SIGPIPE, SIG_DFL);
}

/* A file opened later must not take the number of a closed stream, and be written to as that. */
static void reserve_streams(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

typedef struct {
    const sws_tool *tool;
    sws_options options;
    sws_job job;
    sws_sink sink;
    uint64_t regions, skipped, missing;
} run;

/* Some file systems report a full disk only when the file is closed. */
static void close_output(run *r)
{
    if (sws_sink_flush(&r->sink) == SWS_OK && close(r->options.sink.fd) != 0)
        sws_job_fail(&r->job, SWS_IO_ERROR, "%s: %s", r->options.sink.name, strerror(errno));
}

static void run_on_points(run *r)
{
    sws_source source;
    if (sws_source_open(&source, &r->job, &r->options.source) == SWS_OK &&
        sws_sink_open(&r->sink, &r->job, &r->options.sink) == SWS_OK &&
        r->tool->engines[r->options.engine_index].run(&source, &r->sink) == SWS_OK)
        close_output(r);
    r->missing = source.missing;
    sws_source_close(&source);
}

static sws_status visit_region(void *context, const sws_polygon *region)
{
    run *r = context;
    return r->tool->region_engines[r->options.engine_index].run(region, &r->sink);
}

static void warn_of_region(void *context, const char *message)
{
    const run *r = context;
    if (!r->options.quiet)
        sws_say("warning: skipped a region: %s", message);
}

/* The records of the regions before a bad one are written all the same. */
static void run_on_regions(run *r)
{
    const sws_options *options = &r->options;
    sws_regions_options input = {options->source.path, options->ring_format,
                                 options->source.access};
    sws_region_task task = {visit_region, options->ignore_bad ? warn_of_region : NULL, r};
    sws_regions regions;
    if (sws_regions_open(&regions, &r->job, &input) == SWS_OK &&
        sws_sink_open(&r->sink, &r->job, &options->sink) == SWS_OK) {
        sws_regions_each(&regions, &task);
        close_output(r);
    }
    r->regions = regions.done + regions.skipped;
    r->skipped = regions.skipped;
    if (r->regions == 0 && !isnan(options->sink.source.x))
        sws_job_fail(&r->job, SWS_BAD_DATA, "%s: there is no polygon to hold the source",
                     input_name);
    sws_regions_close(&regions);
}

static void warn_of_repeats(const sws_counters *counters)
{
    uint64_t repeats = counters->points - counters->sites;
    if (repeats > 0)
        sws_say("%s: warning: %s%" PRIu64 " duplicate point%s; each position is one site, named by "
                "its lowest id",
                input_name, counters->repeats_missed ? "at least " : "", repeats,
                repeats == 1 ? "" : "s");
}

static void report(const run *r, double seconds)
{
    const sws_counters *counters = &r->job.counters;
    bool polygons = r->tool->region_engines != NULL;
    if (!polygons && !r->options.quiet)
        warn_of_repeats(counters);
    if (r->missing > 0 && !r->options.quiet)
        sws_say("%s: warning: skipped %" PRIu64
                " row%s without coordinates; the others keep their ids",
                input_name, r->missing, r->missing == 1 ? "" : "s");
    if (r->skipped > 0)
        sws_say("%s: skipped %" PRIu64 " of %" PRIu64 " region%s", input_name, r->skipped,
                r->regions, r->regions == 1 ? "" : "s");
    const char *sites = counters->repeats_missed ? "sites_at_most" : "sites";
    if (r->options.verbose)
        sws_say("points=%" PRIu64 " %s=%" PRIu64 " passes=%" PRIu64 " reads=%" PRIu64
                " workspace=%zu threads=%u engine=%s seconds=%.3f",
                counters->points, polygons ? "regions" : sites,
                polygons ? r->regions : counters->sites, counters->passes, counters->reads,
                r->job.workspace.peak, r->job.team.size, r->options.engine, seconds);
}

static void report_failure(const sws_job *job)
{
    char memory[32] = "", sites[32] = "";
    if (job->status == SWS_NO_ROOM && job->remedy.bytes)
        snprintf(memory, sizeof memory, " -m %" PRIu64 "M",
                 sws_memory_around(job->remedy.bytes) / SWS_MIB);
    if (job->status == SWS_NO_ROOM && job->remedy.sites)
        snprintf(sites, sizeof sites, " -s %" PRIu64, job->remedy.sites);
    sws_say("%s%s%s%s", job->message, *memory || *sites ? "; run with" : "", memory, sites);
}

int sws_run(const sws_tool *tool, int argc, char **argv)
{
    double started = sws_seconds();
    sws_tool_name = tool->name;
    prepare_signals();
    reserve_streams();
    run r = {.tool = tool, .options = sws_options_read(tool, argc, argv)};
    input_name = sws_file_name(r.options.source.path);

    if (sws_job_open(&r.job, r.options.budget) == SWS_OK) {
        if (!r.options.quiet)
            sws_progress_start(&r.job.counters, !r.options.source.path);
        (tool->region_engines ? run_on_regions : run_on_points)(&r);
        sws_progress_stop();
    }
    if (r.job.status == SWS_OK)
        report(&r, sws_seconds() - started);
    else
        report_failure(&r.job);
    sws_job_close(&r.job);
    return r.job.status == SWS_OK && r.skipped > 0 ? SWS_BAD_DATA : (int)r.job.status;
}
