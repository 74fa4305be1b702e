#include "polygon/tile/plan.h"

#include "base/random.h"
#include "base/sites.h"

enum { LEAST_CELL_SAMPLES = 8, BUCKETS = 32 };

typedef struct {
    sws_plan *plan;
    size_t count;
    uint64_t next, random; /* the id that is wanted next */
} sampler;

static void choose_next(sampler *s)
{
    const sws_polygon *region = s->plan->region;
    uint64_t start = (uint64_t)((sws_u128)region->count * s->count / s->plan->samples);
    s->next =
        region->first_id + start + sws_random_below(&s->random, region->count / s->plan->samples);
}

static bool sample_sides(void *context, sws_ring_side *sides, size_t count)
{
    sampler *s = context;
    for (const sws_ring_side *side = sides; side < sides + count; side++)
        if (side->from.id >= s->next && s->count < s->plan->samples) {
            s->plan->sample[s->count] = *side;
            s->plan->tree[s->count++] = side->from;
            choose_next(s);
        }
    return s->count < s->plan->samples;
}

sws_status sws_plan_open(sws_plan *plan, const sws_polygon *region, size_t samples)
{
    sws_ring_side *sample = sws_job_take(region->job, samples * SWS_PLAN_SAMPLE_BYTES);
    if (!sample)
        return region->job->status;
    *plan = (sws_plan){region, sample, (sws_site *)(sample + samples), samples, 0, 0};
    sampler s = {plan, 0, 0, region->job->budget.seed};
    choose_next(&s);
    return sws_region_pass(region,
                           &(sws_side_pass){SWS_FINITE_BOX, NULL, sample_sides, &s, 0, false});
}

/* The tree is the order of the sample. A node's cut lies between its parts, with its axis as id. */
static size_t rank_of_cut(size_t samples, size_t cells)
{
    return samples * (cells / 2) / cells;
}

static void arrange(sws_site *sample, size_t samples, size_t cells)
{
    if (cells < 2)
        return;
    size_t rank = rank_of_cut(samples, cells);
    sws_axis axis = sws_box_long_axis(sws_sites_bounds(sample, samples));
    sws_sites_select(sample, samples, rank, axis);
    sample[rank].id = axis;
    arrange(sample, rank, cells / 2);
    arrange(sample + rank + 1, samples - rank - 1, cells - cells / 2);
}

void sws_plan_divide(sws_plan *plan, size_t vertices)
{
    size_t cells = sws_divide_up(plan->region->count, vertices);
    cells = sws_round_up(cells, plan->region->job->team.size);
    plan->cells = sws_most(sws_least(cells, plan->samples / LEAST_CELL_SAMPLES), 1);
    plan->taken = 0;
    arrange(plan->tree, plan->samples, plan->cells);
}

bool sws_plan_take(sws_plan *plan, sws_region *cell)
{
    size_t index = plan->taken++, samples = plan->samples, cells = plan->cells;
    if (index >= cells || plan->region->job->status != SWS_OK)
        return false;
    *cell = SWS_WHOLE_PLANE;
    for (const sws_site *sample = plan->tree; cells > 1;) {
        size_t rank = rank_of_cut(samples, cells), before = cells / 2;
        sws_region rest = sws_region_split(cell, sample[rank].at, (sws_axis)sample[rank].id);
        if (index < before) {
            samples = rank;
            cells = before;
            continue;
        }
        *cell = rest;
        sample += rank + 1;
        samples -= rank + 1;
        cells -= before;
        index -= before;
    }
    return true;
}

/* Each bucket keeps the position of least hash: a sample that no number of repeats can skew. */
typedef struct {
    const sws_region *cell;
    sws_census census;
    uint64_t salt;
    sws_site bucket[BUCKETS];
} tally;

static bool count_sides(void *context, sws_ring_side *sides, size_t count)
{
    tally *t = context;
    for (size_t i = 0; i < count; i++) {
        sws_point p = sides[i].from.at;
        if (!sws_region_holds(t->cell, p))
            continue;
        t->census.count++;
        t->census.bounds = sws_box_union(t->census.bounds, (sws_box){p, p});
        uint64_t state = t->salt + sws_bits_of(p.x);
        state = sws_random(&state) + sws_bits_of(p.y);
        uint64_t hash = sws_random(&state) / 2;
        if (hash < t->bucket[hash % BUCKETS].id)
            t->bucket[hash % BUCKETS] = (sws_site){p, hash};
    }
    return true;
}

sws_census sws_census_of(const sws_polygon *region, const sws_region *cell, unsigned worker)
{
    for (uint64_t salt = region->job->budget.seed;; salt++) {
        tally t = {.cell = cell, .census.bounds = SWS_EMPTY_BOX, .salt = salt};
        for (size_t i = 0; i < BUCKETS; i++)
            t.bucket[i] = SWS_NO_SITE;
        sws_side_pass pass = {sws_region_box(cell), NULL, count_sides, &t, worker, false};
        if (sws_region_pass(region, &pass) != SWS_OK)
            t.census.count = 0;
        if (t.census.count == 0 || sws_point_equal(t.census.bounds.min, t.census.bounds.max))
            return t.census;
        size_t count = 0;
        for (size_t i = 0; i < BUCKETS; i++)
            if (t.bucket[i].id != SWS_NO_ID)
                t.bucket[count++] = t.bucket[i];
        if (count < 2)
            continue;
        t.census.axis = sws_box_long_axis(t.census.bounds);
        sws_sites_select(t.bucket, count, count / 2, t.census.axis);
        t.census.cut = t.bucket[count / 2].at;
        return t.census;
    }
}
