#include "exact/bigint.h"

#include "base/integer.h"

#include <limits.h>
#include <stdbool.h>

static void trim(sws_bigint *number, int length, int sign)
{
    while (length > 0 && number->limb[length - 1] == 0)
        length--;
    number->length = length;
    number->sign = length ? sign : 0;
}

int sws_bigint_unit(double value)
{
    int exponent;
    uint64_t mantissa = sws_mantissa_of(value, &exponent);
    return mantissa ? exponent + __builtin_ctzll(mantissa) : INT_MAX;
}

void sws_bigint_set(sws_bigint *out, double value, int unit)
{
    int exponent;
    uint64_t mantissa = sws_mantissa_of(value, &exponent);
    if (mantissa == 0) {
        trim(out, 0, 0);
        return;
    }
    int zeros = __builtin_ctzll(mantissa), shift = exponent + zeros - unit, skipped = shift / 64;
    sws_u128 bits = (sws_u128)(mantissa >> zeros) << shift % 64;
    for (int i = 0; i < skipped; i++)
        out->limb[i] = 0;
    out->limb[skipped] = (uint64_t)bits;
    out->limb[skipped + 1] = (uint64_t)(bits >> 64);
    trim(out, skipped + 2, value < 0 ? -1 : 1);
}

static bool is_smaller(const sws_bigint *a, const sws_bigint *b)
{
    if (a->length != b->length)
        return a->length < b->length;
    for (int i = a->length - 1; i >= 0; i--)
        if (a->limb[i] != b->limb[i])
            return a->limb[i] < b->limb[i];
    return false;
}

void sws_bigint_add(sws_bigint *sum, int sign, const sws_bigint *term)
{
    bool term_wins = is_smaller(sum, term), opposed = sum->sign * sign * term->sign < 0;
    const sws_bigint *large = term_wins ? term : sum, *small = term_wins ? sum : term;
    int length = large->length;
    sws_i128 carry = 0;
    for (int i = 0; i < length; i++, carry >>= 64) {
        sws_i128 limb = i < small->length ? small->limb[i] : 0;
        carry += large->limb[i] + (opposed ? -limb : limb);
        sum->limb[i] = (uint64_t)carry;
    }
    sum->limb[length] = (uint64_t)carry;
    trim(sum, length + 1, term_wins ? sign * term->sign : sum->sign);
}

void sws_bigint_multiply(sws_bigint *out, const sws_bigint *a, const sws_bigint *b)
{
    int length = a->length + b->length;
    memset(out->limb, 0, (size_t)length * sizeof *out->limb);
    for (int i = 0; i < a->length; i++) {
        if (a->limb[i] == 0)
            continue;
        sws_u128 carry = 0;
        for (int j = 0; j < b->length; j++, carry >>= 64) {
            carry += (sws_u128)a->limb[i] * b->limb[j] + out->limb[i + j];
            out->limb[i + j] = (uint64_t)carry;
        }
        out->limb[i + b->length] = (uint64_t)carry;
    }
    trim(out, length, a->sign * b->sign);
}
