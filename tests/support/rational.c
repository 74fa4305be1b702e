#include "rational.h"

#include "base/integer.h"

void rational_init(rational_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpq_inits(points[i].x, points[i].y, NULL);
}

void rational_clear(rational_point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpq_clears(points[i].x, points[i].y, NULL);
}

void rational_set(rational_point *point, sws_point value)
{
    mpq_set_d(point->x, value.x);
    mpq_set_d(point->y, value.y);
}

/* GMP rounds towards zero. The midpoint between that and the next double decides. */
static double nearest_double(const mpq_t value)
{
    mpq_t size, middle, step;
    mpq_inits(size, middle, step, NULL);
    mpq_abs(size, value);
    mpq_set_d(middle, DBL_MAX);
    double low = mpq_cmp(size, middle) < 0 ? mpq_get_d(size) : DBL_MAX;
    double high = nextafter(low, INFINITY);
    mpq_set_d(middle, low);
    mpq_set_d(step, isinf(high) ? 0x1p971 : high - low);
    mpq_div_2exp(step, step, 1);
    mpq_add(middle, middle, step);
    int side = mpq_cmp(size, middle);
    mpq_clears(size, middle, step, NULL);
    return mpq_sgn(value) * (side > 0 || (side == 0 && sws_bits_of(low) % 2) ? high : low);
}

sws_point rational_round(const rational_point *point)
{
    return (sws_point){nearest_double(point->x), nearest_double(point->y)};
}

static void add_square(mpq_t sum, int sign, const mpq_t from, double to)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_d(term, to);
    mpq_sub(term, term, from);
    mpq_mul(term, term, term);
    (sign > 0 ? mpq_add : mpq_sub)(sum, sum, term);
    mpq_clear(term);
}

void rational_lead(mpq_t out, const rational_point *p, sws_point a, sws_point b)
{
    mpq_set_ui(out, 0, 1);
    add_square(out, 1, p->x, a.x);
    add_square(out, 1, p->y, a.y);
    add_square(out, -1, p->x, b.x);
    add_square(out, -1, p->y, b.y);
}

static void interpolate(mpq_t out, const mpq_t a, const mpq_t b, const mpq_t t)
{
    mpq_sub(out, b, a);
    mpq_mul(out, out, t);
    mpq_add(out, out, a);
}

void rational_between(rational_point *out, const rational_point *a, const rational_point *b,
                      const mpq_t t)
{
    interpolate(out->x, a->x, b->x, t);
    interpolate(out->y, a->y, b->y, t);
}
