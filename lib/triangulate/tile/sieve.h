/* A sieve: finds the points that could change the star of an open site in a mesh.
 *
 * It drops a point only when sure. Most fall at the cover of the open sites' disks. The others are
 * located in the mesh, and their conflicts searched. Where that would take long it lets the point
 * through, so that the next mesh is finer there. Any number of threads may use it at once.
 */
#ifndef SWS_TILE_SIEVE_H
#define SWS_TILE_SIEVE_H

#include "mesh/mesh.h"
#include "triangulate/tile/cover.h"

typedef struct {
    sws_mesh mesh;
    sws_cover cover;
    sws_site *hints; /* a k-d tree of places to start walks from; each id is a triangle */
    size_t hint_count, hint_capacity;
} sws_sieve;

/* Lays the sieve, with an empty mesh as large as can be, over memory aligned to 8. */
void sws_sieve_init(sws_sieve *sieve, void *memory, size_t bytes);

/* To be called after each build of the mesh. A pass will test that many points, all in `bounds`. */
void sws_sieve_prepare(sws_sieve *sieve, sws_box bounds, uint64_t points);

/* Moves the points that pass to the front, as bystanders, and returns their count. */
size_t sws_sieve_filter(const sws_sieve *sieve, sws_site *sites, size_t count);

#endif
