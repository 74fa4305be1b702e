/* Signed integers on the stack, long enough for a polynomial of degree four in doubles. */
#ifndef SWS_EXACT_BIGINT_H
#define SWS_EXACT_BIGINT_H

#include <stdint.h>

/* A difference of two doubles spans at most 2099 bits, which is 33 limbs. */
enum { SWS_BIGINT_LIMBS = 4 * 33 + 2 };

typedef struct {
    int sign;   /* -1, 0 or +1 */
    int length; /* limbs in use; the last is not 0 */
    uint64_t limb[SWS_BIGINT_LIMBS];
} sws_bigint;

/* The largest e for which value / 2^e is an integer; INT_MAX for 0. */
int sws_bigint_unit(double value);

/* Sets `out` to value / 2^unit. Requires -1075 <= unit <= sws_bigint_unit(value). */
void sws_bigint_set(sws_bigint *out, double value, int unit);

/* Adds sign * term to `sum`, where sign is +1 or -1. */
void sws_bigint_add(sws_bigint *sum, int sign, const sws_bigint *term);

/* `out` must be neither factor. */
void sws_bigint_multiply(sws_bigint *out, const sws_bigint *a, const sws_bigint *b);

/* The nearest double to a number, and the sign of the number minus that. */
typedef struct {
    double value;
    int excess;
} sws_rounded;

/* Rounds top / bottom * 2^unit, a tie to even. It overwrites both. Requires that `bottom` is not
 * 0, and that each has a limb to spare.
 */
sws_rounded sws_bigint_divide(sws_bigint *top, sws_bigint *bottom, int unit);

#endif
