/* The tile engine: the Delaunay triangulation of a source, within the job's budget. */
#ifndef SWS_TRIANGULATE_TILE_H
#define SWS_TRIANGULATE_TILE_H

#include "input/source.h"
#include "output/sink.h"

/* The least budget in sites. */
enum { SWS_TILE_LEAST_SITES = 16 };

/* Surveys the source, and gives every edge to the sink. Bad data fails before the first edge. */
sws_status sws_triangulate_tile(sws_source *source, sws_sink *sink);

#endif
