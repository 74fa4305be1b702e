/* Exact predicates on closed segments. */
#ifndef SWS_EXACT_SEGMENTS_H
#define SWS_EXACT_SEGMENTS_H

#include "exact/predicates.h"

/* sws_orient, for a p that is often one of the other two, or in one row or column with them. */
static inline int sws_segment_turn(sws_point a, sws_point b, sws_point p)
{
    sws_estimate estimate = sws_orient_filter(a, b, p);
    if (sws_estimate_is_sure(estimate))
        return estimate.value > 0 ? 1 : -1;
    if ((a.x == p.x || b.y == p.y) && (a.y == p.y || b.x == p.x))
        return 0;
    return sws_orient_exact(a, b, p);
}

static inline sws_box sws_segment_box(sws_point a, sws_point b)
{
    return sws_box_union((sws_box){a, a}, (sws_box){b, b});
}

/* The width and the height together, rounded: for comparing sizes, where nothing rests on it. */
static inline double sws_box_girth(sws_box box)
{
    return (box.max.x - box.min.x) + (box.max.y - box.min.y);
}

static inline bool sws_segment_holds(sws_point a, sws_point b, sws_point p)
{
    return sws_box_holds(sws_segment_box(a, b), p) && sws_segment_turn(a, b, p) == 0;
}

/* Whether ab and cd properly cross: they share one point, which is an end of neither. */
static inline bool sws_segments_cross(sws_point a, sws_point b, sws_point c, sws_point d)
{
    return sws_segment_turn(a, b, c) * sws_segment_turn(a, b, d) < 0 &&
           sws_segment_turn(c, d, a) * sws_segment_turn(c, d, b) < 0;
}

/* Requires a finite box that meets the segment's own. Then only the segment's line can part them.
 */
static inline bool sws_segment_meets(sws_point a, sws_point b, sws_box box)
{
    if (sws_box_holds(box, a))
        return true;
    if ((a.x < b.x) == (a.y < b.y))
        box = (sws_box){{box.min.x, box.max.y}, {box.max.x, box.min.y}};
    return sws_segment_turn(a, b, box.min) * sws_segment_turn(a, b, box.max) <= 0;
}

#endif
