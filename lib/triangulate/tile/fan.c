/* Finds a star that is larger than memory, a wedge at a time, counter-clockwise.
 *
 * Inverted about the centre, its neighbours are the corners of a convex hull, so this follows Chan
 * and Chen's hull method ("Multi-Pass Geometric Algorithms"). From a known neighbour, one pass
 * builds the chain of the points in a wedge, narrowing the wedge until the chain fits. A second
 * pass lets all other points cut the chain back to its true part. With room for s sites, each such
 * round finds a neighbour and gets past s/2 points, or takes in all that lie in a half-plane.
 */
#include "base/sites.h"
#include "triangulate/tile/engine.h"

typedef struct {
    sws_tiler *tiler;
    sws_site centre;
    sws_site *chain; /* starts at a true neighbour */
    size_t count, capacity;
    bool narrowed;
    sws_point limit;  /* if narrowed, the wedge ends at the ray through this */
    sws_site found;   /* by a search for one neighbour */
    sws_site last[2]; /* the two neighbours passed most recently */
    uint64_t passed;
} fan;

static int turn(const fan *f, sws_point a, sws_point b)
{
    return sws_orient(f->centre.at, a, b);
}

static bool is_nearer(const fan *f, const sws_site *a, const sws_site *b)
{
    int sign = sws_compare_lengths(f->centre.at, a->at, f->centre.at, b->at);
    return sign ? sign < 0 : a->id < b->id;
}

/* By angle, which must differ by less than half a turn, then by distance, then by id. */
static bool comes_first(const sws_site *a, const sws_site *b, const void *context)
{
    int sign = turn(context, a->at, b->at);
    return sign ? sign > 0 : is_nearer(context, a, b);
}

static void make_pass(fan *f, sws_visitor *visit)
{
    sws_source_pass(
        f->tiler->source,
        &(sws_pass){.box = SWS_FINITE_BOX, .visit = visit, .context = f, .alone = true});
}

/* A nearest site is always a neighbour. */
static void find_nearest(void *context, sws_site *sites, size_t count)
{
    fan *f = context;
    for (const sws_site *p = sites; p < sites + count; p++)
        if (!sws_point_equal(p->at, f->centre.at) &&
            (f->found.id == SWS_NO_ID || is_nearer(f, p, &f->found)))
            f->found = *p;
}

/* With nothing to the left of the chain's start, the centre is on the hull. Finds the other end of
 * its star: the first site from half a turn on.
 */
static void find_past_gap(void *context, sws_site *sites, size_t count)
{
    fan *f = context;
    sws_point centre = f->centre.at, start = f->chain[0].at;
    for (const sws_site *p = sites; p < sites + count; p++) {
        bool ahead = turn(f, start, p->at) == 0 && sws_point_before(centre, p->at, SWS_X) ==
                                                       sws_point_before(centre, start, SWS_X);
        if (!ahead && !sws_point_equal(p->at, centre) &&
            (f->found.id == SWS_NO_ID || comes_first(p, &f->found, f)))
            f->found = *p;
    }
}

/* Drops from the chain's end the triangles whose disks hold p. True if there were any. */
static bool cut_back(fan *f, sws_point p)
{
    size_t before = f->count;
    for (; f->count > 1; f->count--) {
        sws_point a = f->chain[f->count - 2].at, b = f->chain[f->count - 1].at;
        if (turn(f, a, p) <= 0 || sws_in_circle(f->centre.at, a, b, p) < 0)
            break;
    }
    return f->count < before;
}

/* Graham's scan. */
static void reduce_chain(fan *f)
{
    size_t count = f->count;
    sws_sites_sort(f->chain + 1, count - 1, comes_first, f);
    f->count = 1;
    for (size_t i = 1; i < count; i++) {
        sws_site p = f->chain[i];
        if (turn(f, f->chain[f->count - 1].at, p.at) == 0)
            continue;
        cut_back(f, p.at);
        f->chain[f->count++] = p;
    }
}

static void gather_wedge(void *context, sws_site *sites, size_t count)
{
    fan *f = context;
    for (const sws_site *p = sites; p < sites + count; p++) {
        if ((f->narrowed && turn(f, f->limit, p->at) > 0) || turn(f, f->chain[0].at, p->at) <= 0)
            continue;
        f->chain[f->count++] = *p;
        if (f->count < f->capacity)
            continue;
        reduce_chain(f);
        if (f->count > f->capacity / 2) {
            f->count = f->capacity / 2;
            f->limit = f->chain[f->count - 1].at;
            f->narrowed = true;
        }
    }
}

static void confirm_chain(void *context, sws_site *sites, size_t count)
{
    fan *f = context;
    for (const sws_site *p = sites; p < sites + count; p++) {
        sws_site *end = &f->chain[f->count - 1];
        if (sws_point_equal(p->at, end->at))
            end->id = sws_least(end->id, p->id);
        else if (cut_back(f, p->at))
            f->chain[f->count++] = *p;
    }
}

/* Leaves in the chain its start and at least one more true neighbour, or the gap and one more. */
static void extend_chain(fan *f)
{
    f->count = 1;
    f->narrowed = false;
    make_pass(f, gather_wedge);
    reduce_chain(f);
    if (f->count > 1) {
        make_pass(f, confirm_chain);
        return;
    }
    f->found = SWS_NO_SITE;
    make_pass(f, find_past_gap);
    f->chain[f->count++] = SWS_NO_SITE;
    f->chain[f->count++] = f->found.id == SWS_NO_ID ? f->chain[0] : f->found;
}

/* Moves on to the next neighbour, which completes the edge to the one before it. */
static void pass_neighbour(fan *f, sws_site next)
{
    sws_edge edge = {&f->centre, &f->last[1], &next, &f->last[0]};
    if (f->passed++ >= 2 && edge.to->id != SWS_NO_ID && edge.from->id < edge.to->id)
        sws_sink_put(f->tiler->sink, 0, &edge, 1);
    f->last[0] = f->last[1];
    f->last[1] = next;
}

void sws_tile_fan(sws_tiler *tiler, sws_site centre)
{
    fan f = {.tiler = tiler,
             .centre = centre,
             .chain = tiler->pool + tiler->pooled,
             .capacity = sws_tiler_spare_bytes(tiler) / sizeof(sws_site),
             .found = SWS_NO_SITE};
    make_pass(&f, find_nearest);
    sws_site first = f.found, second = SWS_NO_SITE;
    pass_neighbour(&f, first);
    while (tiler->job->status == SWS_OK) {
        f.chain[0] = f.last[1];
        extend_chain(&f);
        if (f.passed == 1)
            second = f.chain[1];
        for (size_t i = 1; i < f.count && tiler->job->status == SWS_OK; i++) {
            pass_neighbour(&f, f.chain[i]);
            if (f.chain[i].id == first.id) {
                pass_neighbour(&f, second);
                tiler->job->counters.sites++;
                tiler->job->counters.points_done++;
                return;
            }
        }
    }
}
