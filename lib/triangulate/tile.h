/* The tile engine for Delaunay triangulations and their Voronoi diagrams. */
#ifndef SWS_TRIANGULATE_TILE_H
#define SWS_TRIANGULATE_TILE_H

#include "tile/tiler.h"

/* Surveys the source, and gives the sink every edge or star of the nearest-site triangulation, or
 * of the farthest-site one if it asks for that. Bad data fails before the first.
 */
sws_status sws_triangulate_tile(sws_source *source, sws_sink *sink);

#endif
