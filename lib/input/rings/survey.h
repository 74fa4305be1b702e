/* What the loop over the regions needs of the other files of this folder. */
#ifndef SWS_INPUT_RINGS_SURVEY_H
#define SWS_INPUT_RINGS_SURVEY_H

#include "input/regions.h"

/* Reads the region at the reader's place: checks, counts and indexes it, and holds it if it fits.
 * Requires a region with only its job, file and first id set. Stops at the reader's fault.
 */
void sws_region_survey(sws_polygon *region, sws_cursor *reader);

#endif
