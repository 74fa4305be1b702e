/* Shortest decimals follow Giulietti, "The Schubfach way to render doubles". */
#include "output/print.h"

#include "base/decimal.h"

#include <math.h>
#include <stdbool.h>

/* digits * 10^power */
typedef struct {
    uint64_t digits;
    int power;
} decimal;

char *sws_print_long_integer(char *out, uint64_t value)
{
    out = sws_print_integer(out, value / 100000000);
    uint64_t word = sws_eight_digits(value % 100000000) | 0x3030303030303030U;
    memcpy(out, &word, 8);
    return out + 8;
}

/* value * factor / 2^128, made odd if it is not whole, so that it still compares exactly. */
static uint64_t scale_to_odd(sws_u128 factor, uint64_t value)
{
    sws_u128 product = (factor >> 64) * value + ((sws_u128)(uint64_t)factor * value >> 64);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* Scales the interval that rounds to the value so that it holds at least one integer, and at most
 * one multiple of ten. All three bounds are in quarters.
 */
static decimal shortest(double value)
{
    int exponent;
    uint64_t mantissa = sws_mantissa_of(value, &exponent), odd = mantissa & 1;
    bool lopsided = mantissa == (uint64_t)1 << 52 && exponent > -1074;
    int power = (exponent * 1262611 - (lopsided ? 524031 : 0)) >> 22; /* log10 of its width */
    int shift = exponent + sws_decimal_exponent(-power) + 1;
    sws_u128 factor = sws_decimal_power(-power) + (power > 0 || power < -55);
    uint64_t low = scale_to_odd(factor, (4 * mantissa - 2 + lopsided) << shift) + odd;
    uint64_t middle = scale_to_odd(factor, 4 * mantissa << shift);
    uint64_t high = scale_to_odd(factor, (4 * mantissa + 2) << shift) - odd;

    uint64_t units = middle / 4, tens = units / 10;
    bool below = low <= 40 * tens, above = 40 * tens + 40 <= high;
    if (tens > 0 && below != above)
        return (decimal){tens + above, power + 1};
    below = low <= 4 * units;
    above = 4 * units + 4 <= high;
    if (below == above)
        above = middle + units % 2 > 4 * units + 2;
    return (decimal){units + above, power};
}

static char *print_exponent(char *out, int exponent)
{
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    uint64_t size = (uint64_t)(exponent < 0 ? -exponent : exponent);
    if (size < 10)
        *out++ = '0';
    return sws_print_integer(out, size);
}

/* Copies have fixed lengths, which makes them a few instructions each. */
char *sws_print_double(char *out, double value)
{
    if (value < 0)
        *out++ = '-';
    if (value == 0 || !isfinite(value)) {
        memcpy(out, value == 0 ? "0\0\0" : isnan(value) ? "nan" : "inf", 4);
        return out + (value == 0 ? 1 : 3);
    }
    decimal number = shortest(value);
    char digits[SWS_NUMBER_BYTES];
    int count = (int)(sws_print_integer(digits, number.digits) - digits);
    int whole = count + number.power; /* digits before the point */
    memset(digits + count, '0', 24);
    while (digits[count - 1] == '0')
        count--;

    if (whole > -4 && whole <= 0) {
        memcpy(out, "0.000", 6);
        memcpy(out + 2 - whole, digits, 24);
        return out + 2 - whole + count;
    }
    int point = whole > 0 && whole <= 16 ? whole : 1;
    memcpy(out, digits, 16);
    out[point] = '.';
    memcpy(out + point + 1, digits + point, 16);
    out += count > point ? count + 1 : point;
    return point == whole ? out : print_exponent(out, whole - 1);
}
