/* A sink: takes the edges of a triangulation from an engine's threads, and writes records. */
#ifndef SWS_OUTPUT_SINK_H
#define SWS_OUTPUT_SINK_H

#include "base/job.h"
#include "base/point.h"

#include <pthread.h>

/* An edge with the third corner on each side, SWS_NO_SITE where there is none. */
typedef struct {
    const sws_site *from, *to, *left, *right;
} sws_edge;

typedef enum { SWS_EMIT_EDGES, SWS_EMIT_TRIANGLES, SWS_EMIT_ADJACENCY } sws_emit;

/* No record is longer than this, with what printing it may scribble on. */
enum { SWS_RECORD_BYTES = 512 };

/* An output format. A record is made of the first `width` sites of an edge: 2 for an edge, 3 for a
 * triangle, 4 for adjacency. `print` prints `count` records and returns their end.
 */
typedef struct {
    const char *name;
    char *(*print)(char *out, const sws_edge *records, size_t count, unsigned width);
} sws_printer;

extern const sws_printer sws_text_printer, sws_xy_printer;

/* The format of that name, or NULL. */
const sws_printer *sws_printer_named(const char *name);

typedef struct {
    int fd;
    const char *name; /* for messages */
    sws_emit emit;
    const sws_printer *printer;
    double max_edge; /* INFINITY for no limit */
} sws_sink_options;

typedef struct {
    sws_job *job;
    sws_sink_options options;
    struct sws_buffer *buffers; /* one for each worker */
    size_t buffer_bytes;
    pthread_mutex_t lock;
} sws_sink;

sws_status sws_sink_open(sws_sink *sink, sws_job *job, const sws_sink_options *options);

/* Takes edges, which it may overwrite. An engine gives each edge once, from its lower id.
 * Different workers may call it at once. A failed write fails the job.
 */
void sws_sink_put(sws_sink *sink, unsigned worker, sws_edge *edges, size_t count);

/* Writes what is still buffered. */
sws_status sws_sink_flush(sws_sink *sink);

#endif
