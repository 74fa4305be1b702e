/* A flank: the upper or lower side of the hull of the sites swept so far. It is a stack of any
 * depth, of which only the right end is in memory.
 */
#ifndef SWS_TRIANGULATE_SLAB_FLANK_H
#define SWS_TRIANGULATE_SLAB_FLANK_H

#include "output/sink.h"
#include "triangulate/slab/passes.h"

typedef struct {
    sws_source *source;
    sws_sink *sink;
    sws_hull_side side;
    size_t reach;      /* how many vertices are forgotten or recalled at a time; at least 2 */
    sws_link *links;   /* room for twice as many */
    sws_site *scratch; /* room for 2 more than `reach`, free between calls */
    size_t count;
    bool partial; /* there may be vertices to the left of links[0] */
} sws_flank;

/* The rightmost link, with the one before it in memory too; or NULL if the flank has no edge. */
const sws_link *sws_flank_top(sws_flank *flank);

void sws_flank_push(sws_flank *flank, const sws_link *link);

/* Puts the adjacency of a link's edge from the vertex `left`, if that is owed. */
void sws_flank_settle(const sws_flank *flank, const sws_site *left, const sws_link *link,
                      const sws_site *outer);

#endif
