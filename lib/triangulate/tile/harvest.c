/* Takes the finished stars out of a mesh. An edge belongs to the star of its lower id. */
#include "triangulate/tile/engine.h"

enum {
    OPEN = 1,
    EXPOSED = 2, /* a disk around it may hold a point outside the region */
    NEEDED = 4,  /* it is, or is next to, a site that stays open */
    STATE = OPEN | EXPOSED,
};

enum { EDGE_BATCH = 96 };

/* Boxes that together hold every point outside a region. */
typedef struct {
    sws_box box[4];
    unsigned count;
} outside;

static outside find_outside(sws_box inside, sws_box all)
{
    const sws_box sides[4] = {{all.min, {inside.min.x, all.max.y}},
                              {all.min, {all.max.x, inside.min.y}},
                              {{inside.max.x, all.min.y}, all.max},
                              {{all.min.x, inside.max.y}, all.max}};
    outside out = {.count = 0};
    for (int i = 0; i < 4; i++)
        if (!sws_box_is_empty(sides[i]))
            out.box[out.count++] = sides[i];
    return out;
}

static bool may_reach(const outside *out, sws_disk disk)
{
    for (unsigned i = 0; i < out->count; i++)
        if (!sws_disk_misses(&disk, out->box[i]))
            return true;
    return false;
}

/* Moves the flags from the ids to the marks. Returns how many sites are open. */
static size_t mark_open(sws_mesh *mesh)
{
    size_t open = 0;
    mesh->mark[SWS_GHOST] = 0;
    for (size_t v = 0; v < mesh->sites; v++) {
        open += mesh->mark[v] = sws_is_open(&mesh->site[v]);
        mesh->site[v].id &= ~SWS_BYSTANDER;
    }
    return open;
}

static void mark_exposed(sws_mesh *mesh, sws_box inside, sws_box all)
{
    outside out = find_outside(inside, all);
    if (out.count == 0)
        return;
    const sws_site *site = mesh->site;
    uint8_t *mark = mesh->mark;
    if (mesh->sites == 1 && mark[0] == OPEN)
        mark[0] |= EXPOSED | NEEDED;
    for (const sws_triangle *t = mesh->triangle; t < mesh->triangle + mesh->triangles; t++) {
        sws_vertex a = t->corner[0], b = t->corner[1], c = t->corner[2];
        if (sws_disk_is_deep_inside(site[a].at, site[b].at, site[c].at, inside) ||
            (mark[a] != OPEN && mark[b] != OPEN && mark[c] != OPEN) ||
            !may_reach(&out, sws_mesh_disk(mesh, t)))
            continue;
        for (int k = 0; k < 3; k++)
            mark[t->corner[k]] |= (uint8_t)(mark[t->corner[k]] & OPEN) * EXPOSED;
    }
}

/* Gives the sink the edges of the sites that close, and marks what the others need. Every side is
 * stored, and kept by moving on: which ones are wanted is too random to branch on.
 */
static void emit_stars(const sws_tiler *tiler, unsigned worker, sws_mesh *mesh)
{
    const sws_site *site = mesh->site;
    uint8_t *mark = mesh->mark;
    sws_edge edges[EDGE_BATCH + 3];
    size_t count = 0;
    for (const sws_triangle *t = mesh->triangle; t < mesh->triangle + mesh->triangles; t++) {
        const sws_vertex *corner = t->corner;
#pragma GCC unroll 3
        for (unsigned k = 0; k < 3; k++) {
            const sws_site *from = &site[corner[(k + 1) % 3]], *to = &site[corner[(k + 2) % 3]];
            edges[count] =
                (sws_edge){from, to, &site[corner[k]], &site[sws_mesh_apex(mesh, t->across[k])]};
            bool closes = (mark[corner[(k + 1) % 3]] & STATE) == OPEN;
            count += closes & ((int64_t)from->id < (int64_t)to->id); /* the ghost's is -1 */
        }
        if ((mark[corner[0]] | mark[corner[1]] | mark[corner[2]]) & EXPOSED)
            for (int k = 0; k < 3; k++)
                mark[corner[k]] |= NEEDED;
        if (count >= EDGE_BATCH) {
            sws_sink_put(tiler->sink, worker, edges, count);
            count = 0;
        }
    }
    sws_sink_put(tiler->sink, worker, edges, count);
}

size_t sws_tile_harvest(const sws_tiler *tiler, unsigned worker, sws_mesh *mesh,
                        const sws_region *region, sws_site *left)
{
    size_t closed = mark_open(mesh), count = 0;
    mark_exposed(mesh, sws_region_box(region), tiler->source->bounds);
    emit_stars(tiler, worker, mesh);
    for (size_t v = 0; v < mesh->sites; v++) {
        if (!(mesh->mark[v] & NEEDED))
            continue;
        bool stays_open = mesh->mark[v] & EXPOSED;
        left[count++] =
            (sws_site){mesh->site[v].at, mesh->site[v].id | (stays_open ? 0 : SWS_BYSTANDER)};
        closed -= stays_open;
    }
    tiler->job->counters.sites += closed;
    tiler->job->counters.points_done += closed;
    return count;
}

size_t sws_tile_settle(const sws_tiler *tiler, unsigned worker, sws_mesh *mesh,
                       const sws_region *region, sws_site *sites, size_t count)
{
    memcpy(mesh->site, sites, count * sizeof *sites);
    sws_mesh_build(mesh, count, tiler->job->budget.seed);
    tiler->job->counters.points_done += count - mesh->sites;
    return sws_tile_harvest(tiler, worker, mesh, region, sites);
}
