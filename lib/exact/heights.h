/* Heights above a line, compared exactly for all finite doubles. */
#ifndef SWS_EXACT_HEIGHTS_H
#define SWS_EXACT_HEIGHTS_H

#include "base/point.h"

/* +1 if u lies farther to the left of the line from a to b than v does, -1 if less far, 0 if just
 * as far. Allocates nothing.
 */
int sws_compare_heights(sws_point a, sws_point b, sws_point u, sws_point v);

#endif
