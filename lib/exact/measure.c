#include "exact/measure.h"

#include "base/integer.h"
#include "exact/bigint.h"

/* The nearest double to the root of a normal one, without the maths library. */
static double square_root(double value)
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
    return square_root(x * x + y * y) / scale;
}

/* Sets `out` to twice the area of a triangle, by the shoelace formula. */
static void set_area(sws_bigint *out, const sws_point p[3], int unit)
{
    sws_bigint_set(out, 0, unit);
    for (int i = 0; i < 3; i++) {
        sws_bigint x, y, other, product;
        sws_bigint_set(&x, p[i].x, unit);
        sws_bigint_set(&y, p[(i + 1) % 3].y, unit);
        sws_bigint_set(&other, p[(i + 2) % 3].y, unit);
        sws_bigint_add(&y, -1, &other);
        sws_bigint_multiply(&product, &x, &y);
        sws_bigint_add(out, 1, &product);
    }
}

/* The mean of two numbers, each weighted by how far the other's point is from the line. */
static double blend(const sws_bigint areas[2], double first, double second, int unit)
{
    sws_bigint top, bottom, term;
    sws_bigint_set(&term, second, unit);
    sws_bigint_multiply(&top, &term, &areas[0]);
    sws_bigint_set(&term, first, unit);
    sws_bigint_multiply(&bottom, &term, &areas[1]);
    sws_bigint_add(&top, -1, &bottom);
    sws_bigint_set(&bottom, 0, unit);
    sws_bigint_add(&bottom, 1, &areas[0]);
    sws_bigint_add(&bottom, -1, &areas[1]);
    return bottom.sign ? sws_bigint_divide(&top, &bottom, unit).value : first;
}

sws_point sws_crossing(sws_point a, sws_point b, sws_point c, sws_point d)
{
    const double numbers[] = {a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y};
    int unit = DBL_MAX_EXP;
    for (size_t i = 0; i < SWS_COUNT(numbers); i++)
        if (sws_bigint_unit(numbers[i]) < unit)
            unit = sws_bigint_unit(numbers[i]);
    sws_bigint areas[2];
    set_area(&areas[0], (sws_point[]){a, b, c}, unit);
    set_area(&areas[1], (sws_point[]){a, b, d}, unit);
    return (sws_point){blend(areas, c.x, d.x, unit), blend(areas, c.y, d.y, unit)};
}
