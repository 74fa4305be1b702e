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

static void run_engine(sws_job *job, const sws_options *options)
{
    sws_source source;
    sws_sink sink;
    if (sws_source_open(&source, job, &options->source) == SWS_OK &&
        sws_sink_open(&sink, job, &options->sink) == SWS_OK &&
        options->engine->run(&source, &sink) == SWS_OK && sws_sink_flush(&sink) == SWS_OK &&
        close(options->sink.fd) != 0) /* some file systems report a full disk only now */
        sws_job_fail(job, SWS_IO_ERROR, "%s: %s", options->sink.name, strerror(errno));
    sws_source_close(&source);
}

static void report(const sws_job *job, const sws_options *options, double seconds)
{
    const sws_counters *counters = &job->counters;
    uint64_t repeats = counters->points - counters->sites;
    if (repeats > 0 && !options->quiet)
        sws_say("%s: warning: %s%" PRIu64 " duplicate point%s; each position is one site, named by "
                "its lowest id",
                input_name, counters->repeats_missed ? "at least " : "", repeats,
                repeats == 1 ? "" : "s");
    if (options->verbose)
        sws_say("points=%" PRIu64 " sites%s=%" PRIu64 " passes=%" PRIu64 " reads=%" PRIu64
                " workspace=%zu threads=%u engine=%s seconds=%.3f",
                counters->points, counters->repeats_missed ? "_at_most" : "", counters->sites,
                counters->passes, counters->reads, job->workspace.peak, job->team.size,
                options->engine->name, seconds);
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
    sws_options options = sws_options_read(tool, argc, argv);
    input_name = sws_file_name(options.source.path);

    sws_job job;
    if (sws_job_open(&job, options.budget) == SWS_OK) {
        if (!options.quiet)
            sws_progress_start(&job.counters, !options.source.path);
        run_engine(&job, &options);
        sws_progress_stop();
    }
    if (job.status == SWS_OK)
        report(&job, &options, sws_seconds() - started);
    else
        report_failure(&job);
    sws_job_close(&job);
    return (int)job.status;
}
