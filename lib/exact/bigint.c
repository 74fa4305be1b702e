#include "exact/bigint.h"

#include "base/integer.h"

#include <limits.h>
#include <math.h>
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

static int bit_length(const sws_bigint *number)
{
    return 64 * number->length - __builtin_clzll(number->limb[number->length - 1]);
}

static uint64_t limb_at(const sws_bigint *number, int i)
{
    return i >= 0 && i < number->length ? number->limb[i] : 0;
}

/* The 64 bits from that one up. It may be negative. */
static uint64_t bits_from(const sws_bigint *number, int bit)
{
    int i = bit >> 6;
    return (uint64_t)(((sws_u128)limb_at(number, i + 1) << 64 | limb_at(number, i)) >> (bit & 63));
}

static void shift_up(sws_bigint *number, int bits)
{
    int length = (bit_length(number) + bits + 63) / 64;
    for (int i = length - 1; i >= 0; i--)
        number->limb[i] = bits_from(number, 64 * i - bits);
    number->length = length;
}

/* Rounds whole * 2^unit, where `whole` has 55 or 56 bits, and more follows it if `inexact`. */
static sws_rounded round_to_double(uint64_t whole, bool inexact, int unit)
{
    int dropped = 64 - __builtin_clzll(whole) - 53;
    if (unit + dropped < -1074)
        dropped = -1074 - unit;
    if (dropped > 57)
        return (sws_rounded){0, 1};
    if (unit + dropped > 971)
        return (sws_rounded){INFINITY, -1};
    uint64_t mantissa = whole >> dropped, half = (uint64_t)1 << dropped;
    uint64_t rest = (whole - (mantissa << dropped)) << 1 | inexact;
    bool up = rest + (mantissa & 1) > half;
    return (sws_rounded){sws_double_of(((uint64_t)(unit + dropped + 1074) << 52) + mantissa + up),
                         up ? -1 : rest > 0};
}

/* The quotient of the leading bits is the true one, or one more. */
sws_rounded sws_bigint_divide(sws_bigint *top, sws_bigint *bottom, int unit)
{
    int sign = top->sign * bottom->sign;
    if (sign == 0)
        return (sws_rounded){0, 0};
    top->sign = bottom->sign = 1;
    int shift = 55 + bit_length(bottom) - bit_length(top);
    shift_up(shift > 0 ? top : bottom, shift > 0 ? shift : -shift);

    int from = bit_length(bottom) - 64;
    sws_u128 leading = (sws_u128)bits_from(top, from + 64) << 64 | bits_from(top, from);
    uint64_t whole = (uint64_t)(leading / (bits_from(bottom, from) | (uint64_t)1 << 63));
    sws_bigint quotient, product;
    quotient.limb[0] = whole;
    trim(&quotient, 1, 1);
    sws_bigint_multiply(&product, &quotient, bottom);
    sws_bigint_add(top, -1, &product);

    sws_rounded size = round_to_double(whole - (top->sign < 0), top->sign != 0, unit - shift);
    return (sws_rounded){sign * size.value, sign * size.excess};
}
