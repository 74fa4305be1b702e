#include "voronoi/sample/locator.h"

#include "base/integer.h"
#include "base/sites.h"

/* A longer walk is probably crossing slivers. */
enum { LONGEST_WALK = 24 };

void sws_locator_init(sws_locator *locator, void *memory, size_t capacity)
{
    *locator = (sws_locator){.landmark = memory};
    locator->tally = (uint64_t *)(locator->landmark + capacity);
    locator->stamp = locator->tally + 2 * capacity;
    locator->cavity = (uint32_t *)(locator->stamp + 2 * capacity);
    sws_mesh_init(&locator->mesh, locator->cavity + 2 * capacity, sws_mesh_bytes(capacity));
}

static sws_axis axis_after(sws_axis axis)
{
    return axis == SWS_X ? SWS_Y : SWS_X;
}

/* The root is in the middle, with a subtree on either side. */
static void plant_tree(sws_site *sites, size_t count, sws_axis axis)
{
    if (count < 2)
        return;
    sws_sites_select(sites, count, count / 2, axis);
    plant_tree(sites, count / 2, axis_after(axis));
    plant_tree(sites + count / 2 + 1, (count - 1) / 2, axis_after(axis));
}

void sws_locator_build(sws_locator *locator, size_t count, uint64_t seed)
{
    sws_mesh *mesh = &locator->mesh;
    sws_mesh_build(mesh, count, seed);
    for (uint32_t t = 0; t < mesh->triangles; t++) {
        locator->tally[t] = locator->stamp[t] = 0;
        for (unsigned k = 0; k < 3; k++) {
            sws_vertex v = mesh->triangle[t].corner[k];
            if (v != SWS_GHOST)
                locator->landmark[v] = (sws_site){mesh->site[v].at, t};
        }
    }
    plant_tree(locator->landmark, mesh->sites, SWS_X);
}

/* A triangle that conflicts with p, or has a corner there. */
static uint32_t locate(const sws_locator *locator, sws_point p)
{
    const sws_site *tree = locator->landmark;
    size_t count = locator->mesh.sites;
    for (sws_axis axis = SWS_X; count > 2; axis = axis_after(axis)) {
        bool before = sws_point_before(p, tree[count / 2].at, axis);
        tree += before ? 0 : count / 2 + 1;
        count = (count - !before) / 2;
    }
    uint32_t start = (uint32_t)tree->id;
    uint32_t found = sws_mesh_locate(&locator->mesh, p, start, LONGEST_WALK);
    return found != SWS_NO_TRIANGLE ? found : sws_mesh_approach(&locator->mesh, p, start, SIZE_MAX);
}

/* Breadth first. `twin` is the site at p, if there is one. */
static size_t spread(sws_locator *locator, uint32_t first, sws_point p, sws_vertex twin)
{
    const sws_mesh *mesh = &locator->mesh;
    size_t count = 1;
    locator->cavity[0] = first;
    locator->stamp[first] = ++locator->now;
    for (size_t i = 0; i < count; i++) {
        const sws_triangle *t = &mesh->triangle[locator->cavity[i]];
        for (unsigned k = 0; k < 3; k++) {
            uint32_t next = t->across[k] / 4;
            if (sws_locator_found(locator, next) ||
                (twin == SWS_GHOST ? !sws_mesh_conflicts_with(mesh, next, p)
                                   : t->corner[k] == twin))
                continue;
            locator->stamp[next] = locator->now;
            locator->cavity[count++] = next;
        }
    }
    return count;
}

size_t sws_locator_conflicts(sws_locator *locator, const sws_site *point)
{
    uint32_t first = locate(locator, point->at);
    sws_vertex twin = sws_mesh_corner_at(&locator->mesh, first, point->at);
    if (twin == SWS_GHOST)
        return spread(locator, first, point->at, twin);
    locator->mesh.site[twin].id = sws_least(locator->mesh.site[twin].id, point->id);
    return 0;
}

size_t sws_locator_surround(sws_locator *locator, sws_point p)
{
    uint32_t first = locate(locator, p);
    return spread(locator, first, p, sws_mesh_corner_at(&locator->mesh, first, p));
}
