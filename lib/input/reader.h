/* A reader: a cursor that gives the points of a surveyed source by id, forwards or backwards.
 *
 * A step to a neighbour takes O(1) amortised time. So does a jump if the records have a fixed size.
 * Otherwise it reads through part of a block of the index, as does a step back if the layout is
 * sequential.
 *
 * Any number of readers may take turns on the calling thread, with passes in between.
 */
#ifndef SWS_INPUT_READER_H
#define SWS_INPUT_READER_H

#include "input/source.h"

typedef struct {
    sws_source *source;
    sws_window window;
    uint64_t start, end; /* it holds the records that start in these bytes */
    uint64_t first;      /* the id of sites[0] */
    size_t count;
    uint64_t resumes; /* where the last stretch that was read ends */
    sws_block resume; /* the first record from there on */
    sws_site sites[SWS_BATCH];
} sws_reader;

/* A place to come back to, without the index. */
typedef struct {
    uint64_t offset, id;
} sws_bookmark;

/* Takes a small window from the workspace. A reader needs no closing. */
sws_status sws_reader_open(sws_reader *reader, sws_source *source);

/* The place of the last point given, or a little before it. */
static inline sws_bookmark sws_reader_mark(const sws_reader *reader)
{
    return (sws_bookmark){reader->start, reader->first};
}

static inline void sws_reader_return(sws_reader *reader, sws_bookmark mark)
{
    reader->start = reader->end = mark.offset;
    reader->first = mark.id;
    reader->count = 0;
}

/* The slow path of sws_reader_at. */
void sws_reader_move(sws_reader *reader, uint64_t id, uint64_t toward);

/* The point with that id, which must exist. `toward` is the farthest id, on either side, that the
 * caller may go on to. A record that is skipped is at NaN. If the job has failed, the point is
 * finite but meaningless.
 */
static inline sws_site sws_reader_at(sws_reader *reader, uint64_t id, uint64_t toward)
{
    if (id - reader->first >= reader->count)
        sws_reader_move(reader, id, toward);
    return reader->sites[id - reader->first];
}

/* Whether the whole source is in order by x and then y. Points may repeat. */
bool sws_reader_is_sorted(sws_reader *reader);

#endif
