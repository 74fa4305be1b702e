/* Distances and crossings, with the same digits on every processor. */
#ifndef SWS_EXACT_MEASURE_H
#define SWS_EXACT_MEASURE_H

#include "base/point.h"

/* With a relative error below 2^-51, unless it is subnormal or too large for a double. */
double sws_distance(sws_point a, sws_point b);

/* Where the line through a and b crosses that through c and d, correctly rounded. If they are
 * parallel it gives c.
 */
sws_point sws_crossing(sws_point a, sws_point b, sws_point c, sws_point d);

#endif
