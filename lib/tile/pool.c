/* The two ways out of the pool: a stitch, which reads no input, and a repair, which does. */
#include "base/sites.h"
#include "tile/tiler.h"

void sws_tile_stitch(sws_tiler *tiler, size_t start, const sws_region *region)
{
    sws_scratch spare = sws_tiler_spare(tiler);
    size_t count = tiler->pooled - start;
    if (count > 0 && count <= sws_tiler_capacity(tiler, spare.bytes) &&
        tiler->job->status == SWS_OK)
        tiler->pooled =
            start + tiler->method.settle(tiler, spare, region, tiler->pool + start, count);
}

void sws_tile_repair(sws_tiler *tiler)
{
    while (tiler->pooled > 0 && tiler->job->status == SWS_OK)
        tiler->method.repair(tiler);
    tiler->repairs++;
}

size_t sws_tile_take_batch(sws_tiler *tiler, sws_site *batch, size_t capacity)
{
    size_t count = tiler->pooled / sws_divide_up(tiler->pooled, capacity / 2);
    sws_axis axis = sws_box_long_axis(sws_sites_bounds(tiler->pool, tiler->pooled));
    sws_sites_select(tiler->pool, tiler->pooled, tiler->pooled - count, axis);
    tiler->pooled -= count;
    bool any_open = false;
    for (size_t i = 0; i < count; i++) {
        batch[i] = tiler->pool[tiler->pooled + i];
        any_open |= sws_is_open(&batch[i]);
    }
    size_t landmarks = sws_least(tiler->landmark_count, capacity / 8);
    for (size_t i = 0; i < landmarks; i++)
        batch[count++] =
            (sws_site){tiler->landmarks[i * tiler->landmark_count / landmarks], SWS_NO_ID};
    return any_open ? count : 0;
}
