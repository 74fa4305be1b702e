/* The state and the steps of the tile engine. tile.c tells how they fit together. */
#ifndef SWS_TILE_ENGINE_H
#define SWS_TILE_ENGINE_H

#include "mesh/mesh.h"
#include "triangulate/tile.h"
#include "triangulate/tile/region.h"
#include "triangulate/tile/sample.h"

/* A site is open until its star has gone to the sink. One that is kept only as a neighbour of
 * open sites has this bit set in its id, as has the ghost. Since the kernel keeps the lowest id at
 * a position, an open site outlives any such copy of itself.
 */
#define SWS_BYSTANDER ((uint64_t)1 << 63)

static inline bool sws_is_open(const sws_site *site)
{
    return site->id < SWS_BYSTANDER;
}

typedef struct {
    sws_job *job;
    sws_source *source;
    sws_sink *sink;
    sws_sample sample;

    /* Points from all over the input, which start each repair off with disks that are not huge. */
    sws_point *landmarks;
    size_t landmark_count;

    /* One block. It starts with the pool: a stack of the sites left over from earlier tiles, and
     * on top of those the tile in hand. Meshes use whatever the pool does not.
     */
    sws_site *pool;
    size_t pooled, pool_capacity, most_pooled;
    char *end;

    uint64_t repairs; /* how often the pool has been emptied by a repair */
} sws_tiler;

static inline size_t sws_tiler_spare_bytes(const sws_tiler *tiler)
{
    return (size_t)(tiler->end - (const char *)(tiler->pool + tiler->pooled));
}

/* load.c: pushes the region's points on the pool, in one pass. If they do not fit, it cuts the
 * region short, stores the part that is left in `rest`, and returns true.
 */
bool sws_tile_load(sws_tiler *tiler, sws_region *region, sws_region *rest);

/* pieces.c: meshes and harvests the pool from `start` on, which is all the points of the region,
 * in pieces and on all threads.
 */
void sws_tile_mesh(sws_tiler *tiler, size_t start, const sws_region *region);

/* harvest.c: closes each open site of the mesh whose disks hold no point outside the region.
 * Stores the other open sites and their neighbours in `left`, and returns how many those are.
 * Requires that the mesh has every neighbour that its open sites have within the region.
 */
size_t sws_tile_harvest(const sws_tiler *tiler, unsigned worker, sws_mesh *mesh,
                        const sws_region *region, sws_site *left);

/* harvest.c: builds the mesh of those sites, and harvests it in their place. */
size_t sws_tile_settle(const sws_tiler *tiler, unsigned worker, sws_mesh *mesh,
                       const sws_region *region, sws_site *sites, size_t count);

/* repair.c: closes every open site in the pool by passes over the input, and empties it. */
void sws_tile_repair(sws_tiler *tiler);

/* fan.c: closes a site that has any number of neighbours. */
void sws_tile_fan(sws_tiler *tiler, sws_site centre);

#endif
