/* Where records vary in size, a reader steps through the file by stretches of bytes. A record
 * belongs to the stretch in which it starts, so counting a stretch gives its ids from either end.
 */
#include "input/reader.h"

/* How far a window that has to move looks on, in the direction of travel. */
#define AHEAD_BYTES (4 * SWS_KIB)

/* A stretch has room for so many of the shortest records. Few, as a jump wastes most of one. */
enum { STRETCH_RECORDS = SWS_BATCH / 4 };

/* It copies: for a few points at a time, mapping costs many times as much. */
sws_status sws_reader_open(sws_reader *reader, sws_source *source)
{
    reader->source = source;
    reader->resumes = 0;
    sws_reader_return(reader, (sws_bookmark){0, 0});
    return sws_window_open(&reader->window, &source->file, SWS_LEAST_VIEW, SWS_ACCESS_COPY);
}

static bool can_go_on(const sws_cursor *cursor)
{
    return cursor->offset < cursor->end && !cursor->fault[0] &&
           cursor->window->file->job->status == SWS_OK;
}

/* In a sequential layout it reads on from the last stretch, or else from the start of the block. */
static sws_cursor seek(sws_reader *reader, uint64_t start, uint64_t end)
{
    const sws_source *source = reader->source;
    const sws_block *from = &(sws_block){.offset = start};
    if (source->layout.sequential)
        from = reader->resumes == start && start > 0 ? &reader->resume
                                                     : &source->blocks[start / source->block_bytes];
    sws_cursor cursor = sws_source_cursor(source, &reader->window, from);
    cursor.until = end + AHEAD_BYTES;
    cursor.end = start;
    for (sws_site sites[SWS_BATCH]; can_go_on(&cursor);)
        source->decoder->read(&cursor, sites);
    source->job->counters.reads += cursor.id - from->first_id;
    cursor.end = end;
    cursor.id = 0;
    if (!source->layout.sequential)
        sws_source_align(source, &cursor);
    return cursor;
}

/* Fails the job unless the stretch holds from `least` to `most` records. */
static void decode(sws_reader *reader, uint64_t start, uint64_t end, size_t least, size_t most)
{
    const sws_source *source = reader->source;
    sws_cursor cursor = seek(reader, start, end);
    reader->start = start;
    reader->resumes = reader->end = end;
    reader->count = 0;
    while (can_go_on(&cursor)) {
        sws_site sites[SWS_BATCH];
        size_t count = source->decoder->read(&cursor, sites);
        for (size_t i = 0; reader->count < sws_least(cursor.id, most); reader->count++)
            reader->sites[reader->count] =
                i < count && sites[i].id == reader->count ? sites[i++] : SWS_NO_SITE;
    }
    if (cursor.fault[0] || cursor.id != reader->count || reader->count < least)
        sws_file_fail_changed(&source->file);
    reader->resume =
        (sws_block){.offset = cursor.offset, .state = cursor.state, .outer = cursor.outer};
    source->job->counters.reads += cursor.id;
}

/* Left to itself a window moves to the byte that is wanted, and so would move at every step back.
 */
static void look_back(sws_reader *reader, uint64_t offset)
{
    sws_window *window = &reader->window;
    sws_view view;
    if (offset <= window->offset && window->offset > 0)
        sws_window_view(window, offset - sws_least(offset, AHEAD_BYTES), SWS_LEAST_VIEW, 0, &view);
}

static void jump(sws_reader *reader, uint64_t id, uint64_t toward)
{
    const sws_layout *layout = &reader->source->layout;
    size_t count = sws_least(sws_most(id, toward) - sws_least(id, toward) + 1, SWS_BATCH);
    reader->first = toward < id ? id + 1 - count : id;
    uint64_t start = layout->start + reader->first * layout->stride;
    if (toward < id)
        look_back(reader, start);
    decode(reader, start, start + count * layout->stride, count, count);
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return a < b ? b - a : a - b;
}

/* Goes to an end of the id's block, if that is nearer to it than the reader is. */
static void consult_index(sws_reader *reader, uint64_t id)
{
    const sws_block *low = reader->source->blocks, *high = low + reader->source->block_count;
    while (high - low > 1) {
        const sws_block *middle = low + (high - low) / 2;
        *(middle->first_id <= id ? &low : &high) = middle;
    }
    const sws_block *near = id - low->first_id <= high->first_id - id ? low : high;
    if (distance(near->first_id, id) + reader->count < distance(reader->first, id))
        sws_reader_return(reader, (sws_bookmark){near->offset, near->first_id});
}

static void step(sws_reader *reader, bool forwards)
{
    const sws_source *source = reader->source;
    uint64_t left = forwards ? source->file.size - reader->end : reader->start;
    uint64_t bytes = sws_least(left, STRETCH_RECORDS * source->decoder->least_record);
    if (bytes == 0) {
        sws_file_fail_changed(&source->file);
    } else if (forwards) {
        reader->first += reader->count;
        decode(reader, reader->end, reader->end + bytes, 0, SWS_BATCH);
    } else {
        look_back(reader, reader->start - bytes);
        decode(reader, reader->start - bytes, reader->start, 0,
               sws_least(reader->first, SWS_BATCH));
        reader->first -= reader->count;
    }
}

void sws_reader_move(sws_reader *reader, uint64_t id, uint64_t toward)
{
    const sws_job *job = reader->source->job;
    if (reader->source->layout.stride) {
        jump(reader, id, toward);
    } else {
        consult_index(reader, id);
        while (id - reader->first >= reader->count && job->status == SWS_OK)
            step(reader, id >= reader->first);
    }
    if (job->status != SWS_OK) {
        reader->first = id;
        reader->count = 1;
        reader->sites[0].at = (sws_point){0, 0};
    }
    for (size_t i = 0; i < reader->count; i++)
        reader->sites[i].id = reader->first + i;
}

/* The survey has looked inside the blocks. Their bounds settle most of the seams between them. */
bool sws_reader_is_sorted(sws_reader *reader)
{
    const sws_source *source = reader->source;
    bool sorted = source->blocks_sorted;
    double reached = -INFINITY;
    for (const sws_block *b = source->blocks; sorted && b->first_id < source->count; b++) {
        if (b->bounds.min.x <= reached) {
            sws_point last = sws_reader_at(reader, b->first_id - 1, b->first_id).at;
            sorted =
                !sws_point_before(sws_reader_at(reader, b->first_id, b->first_id).at, last, SWS_X);
        }
        reached = sws_max(reached, b->bounds.max.x);
    }
    return sorted;
}
