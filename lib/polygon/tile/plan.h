/* A plan: the cells of a k-d tree over a sample of a region's vertices, which threads take in turn.
 * It is an estimate. A cell that proves too full is counted, and cut again.
 */
#ifndef SWS_POLYGON_TILE_PLAN_H
#define SWS_POLYGON_TILE_PLAN_H

#include "input/region.h"
#include "tile/region.h"

typedef struct {
    const sws_polygon *region;
    sws_ring_side *sample; /* one from each of `samples` equal runs of the sides */
    sws_site *tree;        /* their first vertices, rearranged */
    size_t samples, cells;
    _Atomic size_t taken;
} sws_plan;

#define SWS_PLAN_SAMPLE_BYTES (sizeof(sws_ring_side) + sizeof(sws_site))

/* Takes the sample in one pass. Requires at least as many vertices. The plan's memory starts at
 * `sample`.
 */
sws_status sws_plan_open(sws_plan *plan, const sws_polygon *region, size_t samples);

/* Lays out cells of about so many vertices each, or as few as the sample can tell. */
void sws_plan_divide(sws_plan *plan, size_t vertices);

/* False when all have been taken, or the job has failed. */
bool sws_plan_take(sws_plan *plan, sws_region *cell);

/* The vertices of a cell. Unless all are at one position, the cut parts the positions evenly. */
typedef struct {
    uint64_t count;
    sws_box bounds;
    sws_point cut;
    sws_axis axis;
} sws_census;

sws_census sws_census_of(const sws_polygon *region, const sws_region *cell, unsigned worker);

#endif
