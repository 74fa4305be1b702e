/* Sorting the edges around each site gives the faces. If the boundary is the hull and every other
 * face is a counter-clockwise triangle, the triangles cover the hull once. Euler's formula then
 * tells whether they use every site.
 */
#include "planar.h"

#include <stdlib.h>

/* An edge in one direction, and where to note the corner on its left. */
typedef struct {
    long from, to, *corner;
} dart;

static const sws_site *site;
static dart *darts;
static size_t dart_count;

static int turn(long a, long b, long c)
{
    return oracle_orient(site[a].at, site[b].at, site[c].at);
}

static int compare_darts(const void *first, const void *second)
{
    const dart *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    int halves = (a->to < a->from) - (b->to < b->from);
    return halves || a->to == b->to ? halves : -turn(a->from, a->to, b->to);
}

/* The corner left of an edge: -1 if there is none, and -2 if there is no such edge. */
static long corner(long from, long to)
{
    const dart *d = bsearch(&(dart){from, to, NULL}, darts, dart_count, sizeof *d, compare_darts);
    return d && d->to == to ? *d->corner : -2;
}

static const char *find_corners(void)
{
    qsort(darts, dart_count, sizeof *darts, compare_darts);
    for (size_t k = 0, first = 0; k < dart_count; k++) {
        bool wraps = k + 1 == dart_count || darts[k + 1].from != darts[k].from;
        if (!wraps && compare_darts(&darts[k], &darts[k + 1]) == 0)
            return "two edges overlap";
        long next = darts[wraps ? first : k + 1].to;
        *darts[k].corner = turn(darts[k].from, darts[k].to, next) > 0 ? next : -1;
        first = wraps ? k + 1 : first;
    }
    return NULL;
}

/* The number of edges on one half of the hull, or -1 if one is missing or has a face outside. */
static long count_half_hull(long count, int outside)
{
    long *stack = calloc((size_t)count + 1, sizeof *stack), top = -1;
    for (long p = 0; p < count; stack[++top] = p++)
        while (top > 0 && turn(stack[top - 1], stack[top], p) == outside)
            top--;
    bool bare = true;
    for (long k = 0; k < top; k++)
        bare &= corner(stack[k + (outside < 0)], stack[k + (outside > 0)]) == -1;
    free(stack);
    return bare ? top : -1;
}

static const char *check_faces(long count)
{
    long bare = 0, upper = count_half_hull(count, 1), lower = count_half_hull(count, -1);
    for (const dart *d = darts; d < darts + dart_count; d++) {
        if (*d->corner < 0)
            bare++;
        else if (corner(d->to, *d->corner) != d->from)
            return "a face is not a triangle";
    }
    if (upper < 0 || lower < 0 || bare != upper + lower)
        return "the boundary is not the hull";
    return (long)dart_count / 2 == 3 * count - 3 - bare ? NULL : "a site is left out";
}

const char *planar_fault(const sws_site *sites, size_t count, oracle_edge *edges, size_t edge_count)
{
    if (count < 2)
        return edge_count ? "an edge without two sites" : NULL;
    site = sites;
    dart_count = 2 * edge_count;
    darts = calloc(dart_count + 1, sizeof *darts);
    for (size_t k = 0; k < edge_count; k++) {
        darts[2 * k] = (dart){edges[k].i, edges[k].j, &edges[k].left};
        darts[2 * k + 1] = (dart){edges[k].j, edges[k].i, &edges[k].right};
    }
    const char *fault = find_corners();
    fault = fault ? fault : check_faces((long)count);
    free(darts);
    return fault;
}
