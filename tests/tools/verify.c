/* verify FILE < ADJACENCY: accepts only the one Delaunay triangulation of the points.
 *
 * Counter-clockwise triangles that agree along every edge, and whose boundary is the hull, tile the
 * hull once. If they also use every site and every edge is locally Delaunay, they are the answer.
 */
#include "check.h"
#include "oracle.h"
#include "shapes.h"

static sws_point *points;
static size_t point_count, edge_count, *first_edge;
static oracle_edge *edges;

static void read_edges(const bool *is_site)
{
    edges = calloc(3 * point_count + 1, sizeof *edges);
    first_edge = calloc(point_count + 1, sizeof *first_edge);
    for (char line[128]; fgets(line, sizeof line, stdin);) {
        long id[4];
        char *rest = line;
        for (int k = 0; k < 4; k++) {
            char *start = rest;
            id[k] = strtol(start, &rest, 10);
            bool known = id[k] >= 0 && (size_t)id[k] < point_count && is_site[id[k]];
            CHECK(rest > start && (known || (k >= 2 && id[k] == -1)), "bad id in %s", line);
        }
        CHECK(*rest == '\n' && id[0] < id[1], "bad record %s", line);
        CHECK(edge_count < 3 * point_count, "too many edges");
        edges[edge_count++] = (oracle_edge){id[0], id[1], id[2], id[3]};
        first_edge[id[0] + 1]++;
    }
    qsort(edges, edge_count, sizeof *edges, compare_edges);
    for (size_t i = 0; i < point_count; i++)
        first_edge[i + 1] += first_edge[i];
}

/* The corner to the left of the edge from a to b, which must exist. */
static long left_of(long a, long b)
{
    oracle_edge key = {a < b ? a : b, a < b ? b : a, 0, 0};
    size_t first = first_edge[key.i], count = first_edge[key.i + 1] - first;
    const oracle_edge *edge = bsearch(&key, edges + first, count, sizeof key, compare_edges);
    CHECK(edge, "edge %ld %ld is missing", key.i, key.j);
    return a < b ? edge->left : edge->right;
}

static void check_triangle(long a, long b, long c)
{
    CHECK(left_of(b, c) == a && left_of(c, a) == b, "edges disagree on %ld %ld %ld", a, b, c);
    if (a < b && a < c)
        CHECK(oracle_orient(points[a], points[b], points[c]) > 0, "triangle %ld %ld %ld", a, b, c);
}

/* Returns the number of sides that have no triangle. */
static size_t check_edges(void)
{
    size_t bare = 0;
    for (const oracle_edge *e = edges; e < edges + edge_count; e++) {
        CHECK(e == edges || compare_edges(e - 1, e) != 0, "edge %ld %ld twice", e->i, e->j);
        if (e->left >= 0)
            check_triangle(e->i, e->j, e->left);
        if (e->right >= 0)
            check_triangle(e->j, e->i, e->right);
        if (e->left >= 0 && e->right >= 0)
            CHECK(oracle_in_circle(points[e->i], points[e->j], points[e->left], points[e->right]) <
                      0,
                  "edge %ld %ld is not Delaunay", e->i, e->j);
        bare += (e->left < 0) + (e->right < 0);
    }
    return bare;
}

/* Checks the lower or upper hull, with the sites inside its edges. Returns its number of edges. */
static size_t check_half_hull(const sws_site *sites, size_t count, bool upper)
{
    sws_site *chain = calloc(count + 1, sizeof *chain);
    size_t size = 0;
    for (size_t k = 0; k < count; k++) {
        sws_site p = sites[upper ? count - 1 - k : k];
        while (size > 1 && oracle_orient(chain[size - 2].at, chain[size - 1].at, p.at) < 0)
            size--;
        chain[size++] = p;
    }
    for (size_t k = 1; k < size; k++)
        CHECK(left_of((long)chain[k].id, (long)chain[k - 1].id) == -1,
              "a triangle outside the hull");
    free(chain);
    return size ? size - 1 : 0;
}

int main(int argc, char **argv)
{
    CHECK(argc == 2, "usage: verify FILE < ADJACENCY");
    points = read_points(argv[1], &point_count);
    size_t count;
    sws_site *sites = oracle_sites(points, point_count, &count);
    bool *is_site = calloc(point_count + 1, sizeof *is_site);
    for (size_t k = 0; k < count; k++)
        is_site[sites[k].id] = true;
    read_edges(is_site);

    size_t hull = check_half_hull(sites, count, false) + check_half_hull(sites, count, true);
    CHECK(check_edges() == hull, "the boundary is not the hull");
    CHECK(edge_count == (count ? 3 * count - 3 - hull : 0), "a site is left out");
    free(is_site);
    free(sites);
    return 0;
}
