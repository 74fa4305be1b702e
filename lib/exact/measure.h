/* Roots and distances, with the same digits on every processor. */
#ifndef SWS_EXACT_MEASURE_H
#define SWS_EXACT_MEASURE_H

#include "base/point.h"

/* The nearest double to the root of a normal one, without the maths library. */
double sws_square_root(double value);

/* With a relative error below 2^-51, unless it is subnormal or too large for a double. */
double sws_distance(sws_point a, sws_point b);

#endif
