/* Small helpers on integers and on the bits of doubles. */
#ifndef SWS_BASE_INTEGER_H
#define SWS_BASE_INTEGER_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || !defined(__SIZEOF_INT128__)
#error "sws needs a 64-bit little-endian processor"
#endif

__extension__ typedef __int128 sws_i128;
__extension__ typedef unsigned __int128 sws_u128;

#define SWS_KIB ((size_t)1 << 10)
#define SWS_MIB ((size_t)1 << 20)
#define SWS_COUNT(array) (sizeof(array) / sizeof *(array)) /* NOLINT(*-sizeof-expression) */

static inline uint64_t sws_least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t sws_most(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t sws_divide_up(uint64_t a, uint64_t b)
{
    return a / b + (a % b != 0);
}

static inline uint64_t sws_round_up(uint64_t a, uint64_t unit)
{
    return sws_divide_up(a, unit) * unit;
}

static inline uint64_t sws_bits_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double sws_double_of(uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The e with 2^e <= |value| < 2^(e+1); -1023 for zero and subnormals, 1024 for infinity. */
static inline int sws_exponent_of(double value)
{
    return (int)(sws_bits_of(value) >> 52 & 0x7ff) - 1023;
}

/* Requires -1022 <= exponent <= 1023. */
static inline double sws_power_of_two(int exponent)
{
    return sws_double_of((uint64_t)(exponent + 1023) << 52);
}

/* Splits a finite double: |value| = mantissa * 2^*exponent, with the mantissa below 2^53. */
static inline uint64_t sws_mantissa_of(double value, int *exponent)
{
    uint64_t fraction = sws_bits_of(value) & (((uint64_t)1 << 52) - 1);
    int leading = sws_exponent_of(value);
    *exponent = leading == -1023 ? -1074 : leading - 52;
    return leading == -1023 ? fraction : fraction | (uint64_t)1 << 52;
}

#endif
