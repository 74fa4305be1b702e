/* The three hull methods of Theorem 2.3 are one recursion. Cut the sites into p groups, find the
 * bridges between them by Graham's scan, and go on inside each group that stays on the hull. Where
 * the depth runs out, wrap.
 *
 *   s < log log n   no levels: gift wrapping (Jarvis)             O(n^2)
 *   s < 2 log n     s levels of halving (after Barba et al.)      O(n^2 / 2^s + s n log n)
 *   otherwise       log n / log p levels, with s/p of them at most
 *                   (after Chan and Chen)                         O(n log n log n / log p)
 *
 * Chan and Chen find a bridge in linear time, by prune and search. Here it takes O(1) words, and
 * O(log n) scans are expected at worst, which is the extra factor in the last bound.
 */
#include "triangulate/mountain/bases.h"

#include "base/random.h"
#include "exact/predicates.h"

/* The sites from one to another, both included. */
typedef struct {
    sws_site first, last;
} group;

typedef struct {
    sws_rounds *rounds;
    sws_job *job;
    sws_reader *left, *right;
    int outside; /* the turn to a point that sees an edge, when the edge is taken rightwards */
    size_t fan;
    unsigned levels;
    group *groups; /* `fan` for each level */
} hull;

static bool sees(const hull *h, sws_site a, sws_site b, sws_site p)
{
    return sws_orient(a.at, b.at, p.at) == h->outside;
}

/* The next site of a group, or SWS_NO_SITE. */
static sws_site next_in(sws_reader *reader, const group *g, sws_site site)
{
    sws_site next = site.id < g->last.id ? sws_sorted_after(reader, site) : SWS_NO_SITE;
    return next.id <= g->last.id ? next : SWS_NO_SITE;
}

/* Where the tangent from a site touches a group to its right: the farthest such site. */
static sws_site tangent(const hull *h, sws_site from, const group *g)
{
    sws_site best = g->first;
    for (sws_site p = best; (p = next_in(h->right, g, p)).id != SWS_NO_ID;)
        if (!sees(h, from, p, best))
            best = p;
    return best;
}

/* Cuts two groups back to the ends of their bridge. A site that sees the current tangent has a
 * better one. The one that sees it most steeply nearly always ends the search in a few steps; a
 * random one makes sure that half of the candidates are expected to go with each.
 */
static void find_bridge(const hull *h, group *left, group *right)
{
    sws_site a = left->last, b = tangent(h, a, right);
    while (h->job->status == SWS_OK) {
        sws_site steepest = a, chosen = a;
        uint64_t better = 0;
        for (sws_site p = left->first; p.id != SWS_NO_ID; p = next_in(h->left, left, p)) {
            if (p.id == a.id || !sees(h, a, b, p))
                continue;
            chosen = sws_random_below(&h->job->random, ++better) == 0 ? p : chosen;
            steepest = sees(h, steepest, b, p) ? p : steepest;
        }
        if (better == 0)
            break;
        a = steepest;
        b = tangent(h, a, right);
        if (chosen.id != a.id && sees(h, a, b, chosen)) {
            a = chosen;
            b = tangent(h, a, right);
        }
    }
    left->last = a;
    right->first = b;
}

/* Pushes a group on Graham's stack, cut back to the hull. Returns the new depth. */
static size_t push_group(const hull *h, group *stack, size_t depth, group whole)
{
    group cut = whole;
    for (; depth > 0; depth--, cut = whole) {
        group *top = &stack[depth - 1];
        find_bridge(h, top, &cut);
        if (depth == 1 || top->first.id != top->last.id ||
            !sees(h, top[-1].last, top->first, cut.first))
            break;
    }
    stack[depth] = cut;
    return depth + 1;
}

static void put_base(const hull *h, sws_site left, sws_site right)
{
    if (h->outside < 0)
        sws_mountain_triangulate(h->rounds, left, right);
    else
        sws_mountain_triangulate(h->rounds, right, left);
}

static void wrap(const hull *h, group rest)
{
    sws_site corner = rest.first;
    while (h->job->status == SWS_OK &&
           (rest.first = next_in(h->right, &rest, corner)).id != SWS_NO_ID) {
        sws_site next = tangent(h, corner, &rest);
        put_base(h, corner, next);
        corner = next;
    }
}

/* Both ends of `all` lie on the hull. */
static void descend(const hull *h, group all, unsigned level)
{
    if (level == h->levels || all.first.id == all.last.id) {
        wrap(h, all);
        return;
    }
    group *stack = h->groups + level * h->fan;
    size_t depth = 0;
    uint64_t size = sws_divide_up(all.last.id - all.first.id + 1, h->fan);
    for (sws_site next = all.first; next.id != SWS_NO_ID && h->job->status == SWS_OK;) {
        group g = {next, next};
        while ((next = next_in(h->right, &all, next)).id < g.first.id + size)
            g.last = next;
        depth = push_group(h, stack, depth, g);
    }
    for (size_t i = 0; i < depth; i++) {
        descend(h, stack[i], level + 1);
        if (i + 1 < depth)
            put_base(h, stack[i].last, stack[i + 1].first);
    }
}

/* The least number of times that `count` must be cut into `fan` parts to leave single points. */
static unsigned levels_for(uint64_t count, uint64_t fan)
{
    unsigned levels = 0;
    for (; count > 1; count = sws_divide_up(count, fan))
        levels++;
    return levels;
}

static void choose_method(hull *h, uint64_t count, size_t sites)
{
    unsigned bits = levels_for(count, 2);
    h->fan = 2;
    if (sites < levels_for(bits, 2)) {
        h->levels = 0;
    } else if (sites < 2 * bits || bits == 0) {
        h->levels = (unsigned)sws_least(sites, bits);
    } else {
        for (h->levels = 1; levels_for(count, sites / h->levels) > h->levels;)
            h->levels++;
        h->fan = sites / h->levels;
    }
}

void sws_sorted_mountains(sws_rounds *rounds, size_t sites)
{
    sws_scans *scans = rounds->scans;
    const sws_source *source = scans->ahead.source;
    hull h = {.rounds = rounds, .job = source->job, .left = &scans->behind, .right = &scans->ahead};
    choose_method(&h, source->count, sites);
    h.groups = sws_job_take(h.job, h.levels * h.fan * sizeof *h.groups);

    /* The point past the last one stands for no site, and the site before it is the last. */
    group all = {sws_reader_at(h.right, 0, 0),
                 sws_scans_before(scans, (sws_site){.id = source->count})};
    for (h.outside = -1; h.outside <= 1 && h.job->status == SWS_OK; h.outside += 2)
        descend(&h, all, 0);
}
