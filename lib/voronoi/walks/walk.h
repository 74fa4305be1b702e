/* The star of one site, found with a pass for each step. */
#ifndef SWS_WALKS_WALK_H
#define SWS_WALKS_WALK_H

#include "input/source.h"
#include "output/sink.h"

/* Gives it to the sink, which may use the scratch. Requires a site that has a cell. */
void sws_walk_star(sws_source *source, sws_sink *sink, sws_site centre, uint64_t *scratch,
                   size_t scratch_count);

#endif
