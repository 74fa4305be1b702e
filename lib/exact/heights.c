/* The sign of the cross product of b - a and u - v: a filter, and then big integers. */
#include "exact/heights.h"

#include "exact/bigint.h"
#include "exact/predicates.h"

#include <limits.h>

/* (term[0] - term[1]) * (term[2] - term[3]), in units of 2^(2 * unit). */
static void multiply_differences(sws_bigint *out, const double term[4], int unit)
{
    sws_bigint value[4];
    for (int i = 0; i < 4; i++)
        sws_bigint_set(&value[i], term[i], unit);
    sws_bigint_add(&value[0], -1, &value[1]);
    sws_bigint_add(&value[2], -1, &value[3]);
    sws_bigint_multiply(out, &value[0], &value[2]);
}

int sws_compare_heights(sws_point a, sws_point b, sws_point u, sws_point v)
{
    /* The roundings are those of sws_orient_filter. */
    double left = (b.x - a.x) * (u.y - v.y), right = (b.y - a.y) * (u.x - v.x);
    sws_estimate estimate = {left - right,
                             (fabs(left) + fabs(right)) * (4 * SWS_ROUNDING) + SWS_UNDERFLOW};
    if (sws_estimate_is_sure(estimate))
        return estimate.value > 0 ? 1 : -1;

    const double term[8] = {b.x, a.x, u.y, v.y, b.y, a.y, u.x, v.x};
    int unit = INT_MAX;
    for (int i = 0; i < 8; i++)
        if (sws_bigint_unit(term[i]) < unit)
            unit = sws_bigint_unit(term[i]);
    sws_bigint first, second;
    multiply_differences(&first, term, unit);
    multiply_differences(&second, term + 4, unit);
    sws_bigint_add(&first, -1, &second);
    return first.sign;
}
