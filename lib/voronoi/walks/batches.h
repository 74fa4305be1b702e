/* Serves s walkers with one pass, in O(n log s) time (Banyassady et al., Lemmas 4.1 and 5.1).
 *
 * The points are taken in batches of O(s), and each batch is triangulated together with the
 * walkers' own sites. The site that a walker seeks enters a disk that holds only those, so in the
 * batch that has it, it is a neighbour of one of them.
 */
#ifndef SWS_WALKS_BATCHES_H
#define SWS_WALKS_BATCHES_H

#include "input/source.h"
#include "voronoi/orders/graph.h"
#include "voronoi/walks/walker.h"

typedef struct {
    sws_source *source;
    sws_graph graph;    /* its mesh is free between passes */
    sws_site *cast;     /* the walkers' centres and the sites inside, by position */
    sws_vertex *vertex; /* of each of those, in the graph */
    sws_vertex *own;    /* of one walker's */
    size_t cast_count, filled;
    sws_walker *walkers;
    size_t walker_count;
} sws_batches;

/* The memory for so many walkers, in diagrams up to that order. */
size_t sws_batches_bytes(size_t width, size_t order, uint64_t points);

sws_status sws_batches_open(sws_batches *batches, sws_source *source, size_t width, size_t order);

/* Offers each walker that is not idle the site that it seeks. Two that are aimed at each other get
 * what they need to meet.
 */
void sws_batches_serve(sws_batches *batches, sws_walker *walkers, size_t count);

#endif
