/* The slab engine: Baraldo, "Space-efficient algorithms for triangulating a set of points in a
 * plane", Theorem 3.15, and on several threads Theorem 4.3.
 *
 * One pass finds the next s sites from the left. They are sorted, triangulated and joined to the
 * hull of the sites before them. That hull may not fit, so it is found again as it is needed, s
 * points at a time; what the slab covers of it is never needed again. In all that takes O(n/s)
 * passes and O(n^2/s + n log s) time, in O(s) words. Adjacency may cost log s more for each read.
 *
 * The thesis triangulates a slab on its own and then fills the gap to its left, which makes the
 * result depend on s. Here one Graham scan does both, so the result is that of `sweep` for every s.
 * The passes and the sorting are spread over the threads; the scan, O(n) in all, overlaps a pass.
 */
#include "triangulate/plain.h"
#include "triangulate/slab/flank.h"

/* For each of the s sites: two points of two slabs, a link of each flank, and half a point of
 * scratch.
 */
enum { SITE_BYTES = 4 * sizeof(sws_site) + 2 * sizeof(sws_link) + sizeof(sws_site) / 2 };

typedef struct {
    sws_flank upper, lower;
    sws_site last;
    sws_site roof; /* the first site above the line through the first two */
    uint64_t sites;
    sws_site *pending; /* the slab that was loaded last */
    size_t pending_count;
} sweep;

/* The corners are counter-clockwise. */
static void put_triangle(sws_sink *sink, const sws_site *a, const sws_site *b, const sws_site *c)
{
    if (a->id < b->id && a->id < c->id)
        sws_plain_put_sides(sink, a, b, c, &SWS_NO_SITE);
    else
        put_triangle(sink, b, c, a);
}

/* Lays a triangle from p over the flank's last edge. `link` is p's, with the edge to `top`. */
static void cover_edge(const sws_flank *flank, const sws_link *top, const sws_link *link)
{
    sws_sink *sink = flank->sink;
    const sws_site *left = &top[-1].site, *p = &link->site;
    if (sink->options.emit == SWS_EMIT_EDGES)
        sws_plain_put_edge(sink, left, p);
    else if (sink->options.emit == SWS_EMIT_TRIANGLES && flank->side == SWS_ABOVE)
        put_triangle(sink, left, &top->site, p);
    else if (sink->options.emit == SWS_EMIT_TRIANGLES)
        put_triangle(sink, &top->site, left, p);
    sws_flank_settle(flank, left, top, p);
    sws_flank_settle(flank, &top->site, link, left);
}

/* Covers the edges that the link's site sees, and leaves in the link its edge to what remains.
 * Returns the corner that this gives the edge from the last site, if any.
 */
static sws_site cover_flank(sws_flank *flank, sws_link *link)
{
    sws_site corner = SWS_NO_SITE;
    for (const sws_link *top; (top = sws_flank_top(flank)) != NULL; flank->count--) {
        if (!sws_side_sees(flank->side, top[-1].site.at, top->site.at, link->site.at))
            break;
        cover_edge(flank, top, link);
        if (!link->owed)
            corner = top[-1].site;
        link->inner = top->site;
        link->owed = true;
    }
    return corner;
}

/* The edge from the last site is on both flanks, and one of them must owe it until it has both its
 * corners. It has neither only while all sites lie on one line; the one above is then the roof.
 */
static void join(sweep *s, sws_link *upper, sws_link *lower)
{
    sws_sink *sink = s->upper.sink;
    sws_site above = cover_flank(&s->upper, upper), below = cover_flank(&s->lower, lower);
    if (sink->options.emit == SWS_EMIT_EDGES)
        sws_plain_put_edge(sink, &s->last, &upper->site);
    if (sink->options.emit != SWS_EMIT_ADJACENCY)
        return;
    if (s->sites == 1)
        sws_find_covers(s->upper.source, SWS_ABOVE, (sws_link[]){{.site = s->last}, *upper}, 1,
                        &s->roof);
    if (!lower->owed)
        *lower = (sws_link){lower->site, upper->owed ? above : s->roof, true};
    else if (!upper->owed)
        *upper = (sws_link){upper->site, below, true};
    else
        sws_plain_put_sides(sink, &s->last, &upper->site, &above, &below);
}

static void add_site(sweep *s, sws_site site)
{
    sws_link upper = {.site = site}, lower = upper;
    if (s->sites > 0)
        join(s, &upper, &lower);
    sws_flank_push(&s->upper, &upper);
    sws_flank_push(&s->lower, &lower);
    s->last = site;
    s->sites++;
}

static void settle_hull(const sws_flank *flank)
{
    for (size_t k = 1; k < flank->count; k++)
        sws_flank_settle(flank, &flank->links[k - 1].site, &flank->links[k], &SWS_NO_SITE);
}

static void scan_slab(void *context)
{
    sweep *s = context;
    sws_job *job = s->upper.source->job;
    for (size_t i = 0; i < s->pending_count && job->status == SWS_OK; i++)
        add_site(s, s->pending[i]);
    job->counters.points_done = job->counters.sites = s->sites;
}

/* Each slab is scanned while the other threads start to load the next. */
static void sweep_slabs(sweep *s, sws_slab *slab, sws_source *source)
{
    const sws_errand errand = {scan_slab, s};
    slab->errand = &errand;
    for (sws_point from = SWS_BEFORE_ALL; !slab->last;) {
        sws_slab_load(slab, source, from);
        sws_site *loaded = slab->points;
        slab->points = s->pending;
        s->pending = loaded;
        s->pending_count = slab->count;
        from = slab->count > 0 ? loaded[slab->count - 1].at : from;
    }
    slab->errand = NULL;
    scan_slab(s);
    settle_hull(&s->upper);
    settle_hull(&s->lower);
    source->job->counters.points_done = source->count;
}

sws_status sws_triangulate_slab(sws_source *source, sws_sink *sink)
{
    sws_job *job = source->job;
    if (sws_source_survey(source, NULL, NULL) != SWS_OK)
        return job->status;
    sws_sink_begin(sink, source->bounds);

    size_t sites = sws_plain_sites(source, SITE_BYTES), reach = sites / 2 + 2;
    sws_slab slab = {.capacity = 2 * sites + 2, .sign = 1, .width = INFINITY};
    void *memory = slab.points = sws_job_take(job, slab.capacity * sizeof *slab.points);
    sws_flank flank = {.source = source, .sink = sink, .reach = reach};
    flank.scratch = sws_job_take(job, (reach + 2) * sizeof *flank.scratch);
    sweep s = {.upper = flank, .lower = flank, .last = {SWS_BEFORE_ALL, SWS_NO_ID}};
    s.pending = sws_job_take(job, slab.capacity * sizeof *s.pending);
    s.upper.side = SWS_ABOVE;
    s.lower.side = SWS_BELOW;
    s.upper.links = sws_job_take(job, 2 * reach * sizeof(sws_link));
    s.lower.links = sws_job_take(job, 2 * reach * sizeof(sws_link));
    if (job->status != SWS_OK)
        return job->status;

    sweep_slabs(&s, &slab, source);
    sws_workspace_release(&job->workspace, memory);
    return job->status;
}
