#include "triangulate/slab/flank.h"

#include "triangulate/plain.h"

void sws_flank_settle(const sws_flank *flank, const sws_site *left, const sws_link *link,
                      const sws_site *outer)
{
    if (!link->owed || flank->sink->options.emit != SWS_EMIT_ADJACENCY)
        return;
    if (flank->side == SWS_ABOVE)
        sws_plain_put_sides(flank->sink, left, &link->site, outer, &link->inner);
    else
        sws_plain_put_sides(flank->sink, left, &link->site, &link->inner, outer);
}

/* Graham's scan, from right to left and in place. Returns the chain's length. */
static size_t make_convex(sws_hull_side side, sws_site *chain, size_t count)
{
    size_t length = 1;
    for (size_t i = 1; i < count; i++) {
        while (length > 1 &&
               sws_side_sees(side, chain[length - 1].at, chain[length - 2].at, chain[i].at))
            length--;
        chain[length++] = chain[i];
    }
    return length;
}

/* The partial hull of Lemma 3.1, in two passes: the hull of the slab to the left of the one vertex
 * that remains, cut back by the bridge that leaves that slab.
 */
static void recall(sws_flank *flank)
{
    sws_site *chain = flank->scratch;
    sws_slab slab = {.points = chain + 1, .capacity = flank->reach, .sign = -1, .width = INFINITY};
    chain[0] = flank->links[0].site;
    sws_slab_load(&slab, flank->source, chain[0].at);
    size_t count = make_convex(flank->side, chain, slab.count + 1);
    flank->partial = !slab.last;
    if (flank->partial) {
        sws_bridge bridge = sws_find_bridge(flank->source, flank->side, chain, count);
        flank->partial = bridge.end.id != SWS_NO_ID;
        chain[bridge.kept] = bridge.end;
        count = bridge.kept + flank->partial;
    }
    for (flank->count = 0; count > 0; count--)
        flank->links[flank->count++] = (sws_link){.site = chain[count - 1]};
}

const sws_link *sws_flank_top(sws_flank *flank)
{
    if (flank->count == 1 && flank->partial)
        recall(flank);
    return flank->count > 1 ? &flank->links[flank->count - 1] : NULL;
}

/* Inner corners cannot be recalled, so an edge that leaves memory is settled ahead of the sweep. */
static void forget(sws_flank *flank)
{
    sws_link *links = flank->links;
    if (flank->sink->options.emit == SWS_EMIT_ADJACENCY) {
        sws_find_covers(flank->source, flank->side, links, flank->reach, flank->scratch);
        for (size_t k = 0; k < flank->reach; k++)
            sws_flank_settle(flank, &links[k].site, &links[k + 1], &flank->scratch[k]);
    }
    flank->count -= flank->reach;
    flank->partial = true;
    memmove(links, links + flank->reach, flank->count * sizeof *links);
}

void sws_flank_push(sws_flank *flank, const sws_link *link)
{
    if (flank->count == 2 * flank->reach)
        forget(flank);
    flank->links[flank->count++] = *link;
}
