/* The survey. The file is cut into blocks of equal length, and a record belongs to the block in
 * which it starts, so threads can check and count blocks in any order. Ids are summed afterwards.
 */
#include "base/sites.h"
#include "input/source.h"

#include <pthread.h>

typedef struct {
    sws_source *source;
    sws_visitor *visit;
    void *context;
    atomic_size_t next_block;
    pthread_mutex_t lock;
    atomic_bool faulty, unsorted;
    sws_cursor first_fault;
} survey;

static void note_fault(survey *s, const sws_cursor *cursor)
{
    pthread_mutex_lock(&s->lock);
    if (!s->faulty || cursor->offset < s->first_fault.offset)
        s->first_fault = *cursor;
    s->faulty = true;
    pthread_mutex_unlock(&s->lock);
}

static void note_order(survey *s, sws_point *last, const sws_site *sites, size_t count)
{
    for (size_t i = 0; i < count && !s->unsorted; *last = sites[i++].at)
        if (sws_point_before(sites[i].at, *last, SWS_X))
            s->unsorted = true;
}

/* Leaves the block's count in first_id. False if the survey cannot go on. */
static bool survey_block(survey *s, size_t index, sws_window *window, uint64_t until)
{
    const sws_source *source = s->source;
    sws_job *job = source->job;
    uint64_t start = (uint64_t)index * source->block_bytes;
    sws_cursor cursor = {.window = window,
                         .offset = start,
                         .end = sws_least(start + source->block_bytes, source->file.size),
                         .until = until,
                         .filter = SWS_FINITE_BOX,
                         .scan = source->scan,
                         .surveying = true};
    source->format->align(&cursor);
    sws_block block = {.offset = cursor.offset, .bounds = SWS_EMPTY_BOX};
    sws_point last = SWS_FINITE_BOX.min;
    while (cursor.offset < cursor.end && job->status == SWS_OK) {
        sws_site sites[SWS_BATCH];
        size_t count = source->format->read(&cursor, sites);
        if (cursor.fault[0]) {
            note_fault(s, &cursor);
            return false;
        }
        block.bounds = sws_box_union(block.bounds, sws_sites_bounds(sites, count));
        note_order(s, &last, sites, count);
        if (s->visit)
            s->visit(s->context, sites, count);
    }
    block.first_id = cursor.id;
    source->blocks[index] = block;
    job->counters.bytes_surveyed += cursor.end - start;
    return job->status == SWS_OK;
}

/* Groups are handed out in order and each is read to its own first fault, so the file's first
 * fault is always among those found.
 */
static void survey_groups(void *context, unsigned worker)
{
    survey *s = context;
    const sws_source *source = s->source;
    while (!s->faulty) {
        size_t first = atomic_fetch_add(&s->next_block, source->group_blocks);
        size_t last = sws_least(first + source->group_blocks, source->block_count);
        if (first >= last)
            return;
        for (size_t i = first; i < last; i++)
            if (!survey_block(s, i, &source->windows[worker], last * source->block_bytes))
                return;
    }
}

static void finish_index(sws_source *source)
{
    sws_block *blocks = source->blocks;
    for (size_t i = 0; i < source->block_count; i++) {
        uint64_t count = blocks[i].first_id;
        blocks[i].first_id = source->count;
        source->count += count;
        source->bounds = sws_box_union(source->bounds, blocks[i].bounds);
    }
    blocks[source->block_count] = (sws_block){source->file.size, source->count, SWS_EMPTY_BOX};
}

sws_status sws_source_survey(sws_source *source, sws_visitor *visit, void *context)
{
    sws_job *job = source->job;
    survey s = {
        .source = source, .visit = visit, .context = context, .lock = PTHREAD_MUTEX_INITIALIZER};
    sws_team_run(&job->team, source->readers, survey_groups, &s);
    if (sws_file_check(&source->file) != SWS_OK)
        return job->status;
    if (s.faulty) {
        char place[80];
        source->format->name_place(&source->windows[0], s.first_fault.offset, place, sizeof place);
        return sws_job_fail(job, SWS_BAD_DATA, "%s%s: %s", source->file.name, place,
                            s.first_fault.fault);
    }
    finish_index(source);
    source->blocks_sorted = !s.unsorted;
    job->counters.points = source->count;
    job->counters.reads += source->count;
    job->counters.passes++;
    return SWS_OK;
}
