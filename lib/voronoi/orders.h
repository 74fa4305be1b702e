/* The tile engine for Voronoi diagrams of order k. */
#ifndef SWS_VORONOI_ORDERS_H
#define SWS_VORONOI_ORDERS_H

#include "tile/tiler.h"

/* Surveys the source, and gives the sink every edge of the orders that it asks for. A budget too
 * small for the highest of them fails before the first edge, and sets the job's remedy.
 */
sws_status sws_orders_tile(sws_source *source, sws_sink *sink);

#endif
