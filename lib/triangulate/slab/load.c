/* Finds the next slab in one pass: gather points, and drop the farther half whenever the buffer is
 * full. That is linear, but costs far more than the pass's box test. So the box starts at the width
 * that the last slab suggests, and on even data the buffer never fills.
 */
#include "base/sites.h"
#include "triangulate/slab/passes.h"

#include <pthread.h>

/* Waking a thread to sort fewer points than this would not pay. */
enum { LEAST_SHARE = 512 };

/* Points are multiplied by the slab's sign while they are gathered. */
typedef struct {
    sws_slab *slab;
    sws_point from;
    sws_site end;         /* the slab's farthest site, kept out of the buffer with its repeats */
    _Atomic double reach; /* its x, for use without the lock */
    pthread_mutex_t lock;
    unsigned sorters;
} load;

static void halve(load *l)
{
    sws_slab *slab = l->slab;
    sws_sites_select(slab->points, slab->count, slab->count / 2, SWS_X);
    l->end = slab->points[slab->count / 2];
    l->reach = l->end.at.x;
    size_t nearer = sws_sites_partition(slab->points, slab->count, l->end.at, SWS_X);
    for (size_t i = nearer; i < slab->count; i++)
        if (sws_site_precedes(&slab->points[i], &l->end))
            l->end = slab->points[i];
    slab->count = nearer;
}

static void gather(void *context, sws_site *sites, size_t count)
{
    load *l = context;
    sws_slab *slab = l->slab;
    pthread_mutex_lock(&l->lock);
    for (size_t i = 0; i < count; i++) {
        sws_site p = {sws_point_times(sites[i].at, slab->sign), sites[i].id};
        if (!sws_site_precedes(&p, &l->end) || !sws_point_before(l->from, p.at, SWS_X))
            continue;
        if (sws_point_equal(p.at, l->end.at))
            l->end = p;
        else
            slab->points[slab->count++] = p;
        if (slab->count == slab->capacity)
            halve(l);
    }
    pthread_mutex_unlock(&l->lock);
}

static sws_box narrow(void *context, sws_box box)
{
    load *l = context;
    double from = l->from.x, reach = l->reach;
    box.min.x = sws_max(box.min.x, l->slab->sign > 0 ? from : -reach);
    box.max.x = sws_min(box.max.x, l->slab->sign > 0 ? reach : -from);
    return box;
}

static size_t share_start(const load *l, unsigned sorter)
{
    return l->slab->count * sorter / l->sorters;
}

/* Puts the shares of these sorters in order. Repeats may fall into several. */
static void deal(const load *l, unsigned first, unsigned end)
{
    if (end - first < 2)
        return;
    unsigned middle = (first + end) / 2;
    size_t start = share_start(l, first), count = share_start(l, end) - start;
    sws_sites_select(l->slab->points + start, count, share_start(l, middle) - start, SWS_X);
    deal(l, first, middle);
    deal(l, middle, end);
}

static bool precedes(const sws_site *a, const sws_site *b, const void *context)
{
    (void)context;
    return sws_site_precedes(a, b);
}

static void sort_share(void *context, unsigned worker)
{
    const load *l = context;
    size_t start = share_start(l, worker);
    sws_sites_sort(l->slab->points + start, share_start(l, worker + 1) - start, precedes, NULL);
}

/* Also turns the points back, and keeps one site at each position. */
static void sort(load *l, sws_team *team)
{
    sws_slab *slab = l->slab;
    l->sorters = (unsigned)sws_most(sws_least(team->size, slab->count / LEAST_SHARE), 1);
    deal(l, 0, l->sorters);
    sws_team_run(team, l->sorters, sort_share, l);

    size_t kept = 0;
    for (size_t i = 0; i < slab->count; i++) {
        sws_site p = {sws_point_times(slab->points[i].at, slab->sign), slab->points[i].id};
        if (kept == 0 || !sws_point_equal(slab->points[kept - 1].at, p.at))
            slab->points[kept++] = p;
        else if (p.id < slab->points[kept - 1].id)
            slab->points[kept - 1] = p;
    }
    slab->count = kept;
}

/* Aims to fill three quarters of the buffer. A slab that came out thin is followed by no guess. */
static double guess_width(const load *l)
{
    const sws_slab *slab = l->slab;
    if (slab->count <= slab->capacity / 4)
        return INFINITY;
    return (l->end.at.x - l->from.x) * (0.75 * (double)slab->capacity / (double)slab->count);
}

void sws_slab_load(sws_slab *slab, sws_source *source, sws_point from)
{
    load l = {
        .slab = slab, .from = sws_point_times(from, slab->sign), .lock = PTHREAD_MUTEX_INITIALIZER};
    l.reach = isfinite(slab->width) ? l.from.x + slab->width : INFINITY;
    l.end = (sws_site){{l.reach, INFINITY}, SWS_NO_ID};
    slab->count = 0;
    sws_pass pass = {.box = SWS_FINITE_BOX,
                     .narrow = narrow,
                     .visit = gather,
                     .context = &l,
                     .errand = slab->errand};
    bool failed = sws_source_pass(source, &pass) != SWS_OK;

    double farthest = slab->sign > 0 ? source->bounds.max.x : -source->bounds.min.x;
    slab->last = failed || (l.end.id == SWS_NO_ID && l.reach >= farthest);
    if (l.end.id != SWS_NO_ID)
        slab->points[slab->count++] = l.end;
    if (failed)
        slab->count = 0;
    slab->width = guess_width(&l);
    sort(&l, &source->job->team);
}

sws_site sws_find_next(sws_source *source, sws_point from)
{
    sws_site points[2];
    sws_slab slab = {.points = points, .capacity = 2, .sign = 1, .width = INFINITY};
    sws_slab_load(&slab, source, from);
    return slab.count > 0 ? points[0] : SWS_NO_SITE;
}
