/* What a format of polygons provides. A new format is one of these, and a line in detect.c. */
#ifndef SWS_INPUT_RINGS_FORMAT_H
#define SWS_INPUT_RINGS_FORMAT_H

#include "input/format.h"

/* `offset` and `state` together mark a place between two vertices, and can be kept to go on from.
 * State 0 is the start of a region, and also what follows any vertex if the format has a stride.
 */
typedef struct {
    sws_window *window;
    uint64_t offset;
    unsigned state;
    uint64_t until;  /* how far it pays to read ahead */
    char fault[200]; /* what is wrong at `offset`; empty if nothing is */
} sws_ring_reader;

typedef struct {
    sws_point at;
    bool opens; /* a ring; of a region's first vertex this need not be said */
} sws_ring_point;

typedef struct {
    const char *name;
    size_t stride; /* the bytes from one vertex of a ring to the next, or 0 if they vary */

    /* Moves on to the start of a region. False if there is no other. */
    bool (*find)(sws_ring_reader *reader);

    /* Stores `most` vertices, at most SWS_BATCH. Fewer mean that the region has ended, or that
     * there is a fault, or that the job has failed.
     */
    size_t (*read)(sws_ring_reader *reader, sws_ring_point *points, size_t most);

    /* Moves from the start of a region that has a fault to its end, and returns the count of its
     * vertices. NULL if a file is one region.
     */
    uint64_t (*skip)(sws_ring_reader *reader);
} sws_ring_format;

extern const sws_ring_format sws_text_rings, sws_f64_rings, sws_wkt_rings;

/* The format of that name, or NULL. */
const sws_ring_format *sws_ring_format_named(const char *name);

/* Like sws_format_detect. */
const sws_ring_format *sws_ring_format_detect(sws_window *window);

/* At the start of a file, moves past a byte-order mark. */
void sws_ring_skip_mark(sws_ring_reader *reader);

/* Whether the file's first word is one with which a geometry starts. */
bool sws_wkt_starts_file(sws_window *window);

#endif
