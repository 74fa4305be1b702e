/* Boils a mesh down to its open queries: the corners of the triangles that they rest on, and as far
 * as there is room the walls at those corners, which hide what lies behind them.
 */
#include "polygon/tile/worker.h"

/* More marks of a site: it is such a corner; it is the far end of such a wall. */
enum { CORNER = 4, FAR_END = 8, KEPT = CORNER | FAR_END };

/* A vertex has two answers. Each has three corners, and may have three neighbours. */
enum { MOST_CORNERS = 11 };

static size_t mark_corners(sws_polygon_worker *w, sws_vertex v)
{
    sws_mesh *mesh = &w->cdt.mesh;
    size_t marked = 0;
    for (unsigned heading = SWS_EAST; heading <= SWS_WEST; heading++) {
        if (!(mesh->mark[v] & heading))
            continue;
        uint32_t grounds[4];
        for (unsigned i = sws_worker_grounds(w, sws_worker_answer(w, v, heading), grounds);
             i-- > 0;)
            for (unsigned k = 0; k < 3; k++) {
                uint8_t *mark = &mesh->mark[mesh->triangle[grounds[i]].corner[k]];
                marked += !(*mark & CORNER);
                *mark |= CORNER;
            }
    }
    return marked;
}

/* Marks the corners for up to `most` vertices, and takes their count from `room`. Returns the first
 * vertex whose queries were left out, or else the count of sites.
 */
static size_t choose(sws_polygon_worker *w, size_t most, size_t *room)
{
    sws_mesh *mesh = &w->cdt.mesh;
    for (size_t v = 0; v < mesh->sites; v++)
        mesh->mark[v] &= SWS_HEADINGS;
    for (size_t v = 0; v < mesh->sites; v++) {
        if (!(mesh->mark[v] & SWS_HEADINGS))
            continue;
        if (most-- == 0 || *room < MOST_CORNERS)
            return v;
        *room -= mark_corners(w, (sws_vertex)v);
    }
    return mesh->sites;
}

/* Adds the walls with so many marked corners for ends, by the mesh's numbers for its sites. */
static void copy_walls(sws_polygon_worker *w, sws_draft *draft, unsigned corners, size_t *room)
{
    const sws_mesh *mesh = &w->cdt.mesh;
    uint8_t *mark = mesh->mark;
    for (sws_side side = 0; side < 4 * mesh->triangles; side++) {
        if (side % 4 == 3 || !w->cdt.flags[side])
            continue;
        sws_vertex a = sws_mesh_apex(mesh, sws_side_after(side));
        sws_vertex b = sws_mesh_apex(mesh, sws_side_before(side));
        if (!(mark[a] & CORNER) || (mark[b] & CORNER ? corners == 1 || a > b : corners == 2))
            continue;
        bool known = mark[b] & KEPT;
        if (draft->segments == w->pool.capacity || (!known && *room == 0))
            continue;
        *room -= !known;
        mark[b] |= FAR_END;
        sws_draft_join(draft, (unsigned)a, (unsigned)b, w->cdt.flags[side] & SWS_ODD);
    }
}

/* The draft may be the mesh's own: no site moves to a later place. */
static void copy(sws_polygon_worker *w, sws_draft *draft, size_t room)
{
    const sws_mesh *mesh = &w->cdt.mesh;
    size_t first = draft->segments;
    copy_walls(w, draft, 2, &room);
    copy_walls(w, draft, 1, &room);
    uint32_t *place = w->cdt.stack;
    for (size_t v = 0; v < mesh->sites; v++)
        if (mesh->mark[v] & KEPT)
            place[v] = sws_draft_add(draft, mesh->site[v], mesh->mark[v] & SWS_HEADINGS);
    for (sws_segment *s = draft->segment + first; s < draft->segment + draft->segments; s++)
        *s = (sws_segment){place[s->from] & INT32_MAX, s->odd, place[s->to]};
}

bool sws_worker_pool_queries(sws_polygon_worker *w)
{
    size_t room = w->pool.capacity - w->pool.sites;
    if (choose(w, SIZE_MAX, &room) < w->cdt.mesh.sites)
        return false;
    copy(w, &w->pool, room);
    return true;
}

void sws_worker_keep_queries(sws_polygon_worker *w, size_t most, bool all)
{
    sws_mesh *mesh = &w->cdt.mesh;
    size_t room = w->pool.capacity;
    for (size_t v = choose(w, most, &room); v < mesh->sites; v++)
        if (mesh->mark[v] & SWS_HEADINGS) {
            w->backlog[w->backlogged++] =
                (sws_queries){mesh->site[v].at, mesh->mark[v] & SWS_HEADINGS};
            mesh->mark[v] &= KEPT;
        }
    for (size_t v = 0; all && mesh->sites <= w->pool.capacity && v < mesh->sites; v++)
        mesh->mark[v] |= CORNER;
    copy(w, &w->cdt.draft, room);
}
