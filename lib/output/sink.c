/* Each worker fills a buffer of its own, and writes it whole, so records never interleave. */
#include "output/sink.h"

#include "base/system.h"
#include "exact/predicates.h"

#include <errno.h>

struct sws_buffer {
    _Alignas(64) char *start;
    char *end;
};

static const sws_printer *const printers[] = {&sws_text_printer, &sws_xy_printer};

const sws_printer *sws_printer_named(const char *name)
{
    for (size_t i = 0; i < SWS_COUNT(printers); i++)
        if (strcmp(name, printers[i]->name) == 0)
            return printers[i];
    return NULL;
}

sws_status sws_sink_open(sws_sink *sink, sws_job *job, const sws_sink_options *options)
{
    *sink = (sws_sink){.job = job, .options = *options, .lock = PTHREAD_MUTEX_INITIALIZER};
    sink->buffer_bytes = sws_job_share(job, (size_t)32 * job->team.size, 8 * SWS_KIB, 64 * SWS_KIB);
    sink->buffers = sws_job_take(job, job->team.size * sizeof *sink->buffers);
    for (unsigned i = 0; i < job->team.size && job->status == SWS_OK; i++)
        sink->buffers[i].start = sink->buffers[i].end = sws_job_take(job, sink->buffer_bytes);
    return job->status;
}

static void write_buffer(sws_sink *sink, struct sws_buffer *buffer)
{
    pthread_mutex_lock(&sink->lock);
    if (sink->job->status == SWS_OK &&
        !sws_write_fully(sink->options.fd, buffer->start, (size_t)(buffer->end - buffer->start)))
        sws_job_fail(sink->job, SWS_IO_ERROR, "%s: %s", sink->options.name, strerror(errno));
    pthread_mutex_unlock(&sink->lock);
    buffer->end = buffer->start;
}

static bool is_short(const sws_site *a, const sws_site *b, double limit)
{
    return sws_compare_lengths(a->at, b->at, (sws_point){limit, 0}, (sws_point){0, 0}) <= 0;
}

/* The corner, if it is there and its triangle with the edge has only short sides. */
static const sws_site *short_corner(const sws_edge *edge, const sws_site *corner, double limit)
{
    static const sws_site none = {{NAN, NAN}, SWS_NO_ID};
    bool stays = corner->id != SWS_NO_ID && is_short(edge->from, corner, limit) &&
                 is_short(edge->to, corner, limit);
    return stays ? corner : &none;
}

static size_t drop_long(sws_edge *edges, size_t count, const sws_sink_options *options)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        sws_edge edge = edges[i];
        if (!is_short(edge.from, edge.to, options->max_edge))
            continue;
        if (options->emit != SWS_EMIT_EDGES) {
            edge.left = short_corner(&edge, edge.left, options->max_edge);
            edge.right = short_corner(&edge, edge.right, options->max_edge);
        }
        edges[kept++] = edge;
    }
    return kept;
}

/* A triangle lies to the left of exactly one edge that starts at its lowest id. */
static size_t keep_triangles(sws_edge *edges, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        sws_edge edge = edges[i];
        edges[kept] = edge;
        kept += (edge.left->id != SWS_NO_ID) & (edge.left->id > edge.from->id);
    }
    return kept;
}

void sws_sink_put(sws_sink *sink, unsigned worker, sws_edge *edges, size_t count)
{
    static const unsigned width[] = {
        [SWS_EMIT_EDGES] = 2, [SWS_EMIT_TRIANGLES] = 3, [SWS_EMIT_ADJACENCY] = 4};
    const sws_sink_options *options = &sink->options;
    if (isfinite(options->max_edge))
        count = drop_long(edges, count, options);
    if (options->emit == SWS_EMIT_TRIANGLES)
        count = keep_triangles(edges, count);

    struct sws_buffer *buffer = &sink->buffers[worker];
    while (count > 0) {
        size_t room =
            (sink->buffer_bytes - (size_t)(buffer->end - buffer->start)) / SWS_RECORD_BYTES;
        size_t now = sws_least(count, room);
        buffer->end = options->printer->print(buffer->end, edges, now, width[options->emit]);
        if (room < 8)
            write_buffer(sink, buffer);
        edges += now;
        count -= now;
    }
}

sws_status sws_sink_flush(sws_sink *sink)
{
    for (unsigned i = 0; i < sink->job->team.size; i++)
        write_buffer(sink, &sink->buffers[i]);
    return sink->job->status;
}
