#include "exact/measure.h"

#include "base/integer.h"

double sws_square_root(double value)
{
    int exponent;
    uint64_t mantissa = sws_mantissa_of(value, &exponent);
    if (exponent % 2 != 0) {
        mantissa *= 2;
        exponent--;
    }
    double scaled = (double)mantissa * 0x1p-52, guess = 0.69 + scaled / 3;
    for (int round = 0; round < 4; round++)
        guess = (guess + scaled / guess) / 2;
    sws_u128 square = (sws_u128)mantissa << 52;
    uint64_t root = (uint64_t)(guess * 0x1p52) + 2;
    while ((sws_u128)root * (root - 1) >= square)
        root--;
    return (double)root * sws_power_of_two(exponent / 2 - 26);
}

double sws_distance(sws_point a, sws_point b)
{
    double x = fabs(a.x - b.x), y = fabs(a.y - b.y), larger = sws_max(x, y);
    if (larger == 0 || isinf(larger))
        return larger;
    double scale = larger > 0x1p400 ? 0x1p-600 : larger < 0x1p-400 ? 0x1p600 : 1;
    x *= scale;
    y *= scale;
    return sws_square_root(x * x + y * y) / scale;
}
