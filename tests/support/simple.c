#include "simple.h"

#include "base/random.h"

double simple_turn(sws_point a, sws_point b, sws_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double simple_area(const simple_polygon *p)
{
    double area = 0;
    for (int i = 2; i < p->n; i++)
        area += simple_turn(p->at[0], p->at[i - 1], p->at[i]);
    return area;
}

bool simple_on_segment(sws_point a, sws_point b, sws_point q)
{
    return simple_turn(a, b, q) == 0 && (a.x - q.x) * (b.x - q.x) + (a.y - q.y) * (b.y - q.y) <= 0;
}

static bool cross(sws_point a, sws_point b, sws_point c, sws_point d)
{
    return simple_turn(a, b, c) * simple_turn(a, b, d) < 0 &&
           simple_turn(c, d, a) * simple_turn(c, d, b) < 0;
}

bool simple_holds(const simple_polygon *p, sws_point q)
{
    bool inside = false;
    for (int i = 0, j = p->n - 1; i < p->n; j = i++) {
        sws_point a = p->at[j], b = p->at[i];
        if (simple_on_segment(a, b, q))
            return true;
        inside ^= (a.y > q.y) != (b.y > q.y) && (simple_turn(a, b, q) > 0) == (b.y > a.y);
    }
    return inside;
}

bool simple_sees(const simple_polygon *p, sws_point a, sws_point b)
{
    for (int i = 0, j = p->n - 1; i < p->n; j = i++)
        if (cross(a, b, p->at[j], p->at[i]))
            return false;
    for (int i = 0; i < p->n; i++)
        if (simple_on_segment(a, b, p->at[i]) && !sws_point_equal(p->at[i], a) &&
            !sws_point_equal(p->at[i], b))
            return simple_sees(p, a, p->at[i]) && simple_sees(p, p->at[i], b);
    return simple_holds(p, (sws_point){(a.x + b.x) / 2, (a.y + b.y) / 2});
}

static int below(uint64_t *state, int bound)
{
    return (int)sws_random_below(state, (uint64_t)bound);
}

/* Whether the side from vertex i meets the others only where it must. */
static bool is_clear(const simple_polygon *p, int i)
{
    int next = (i + 1) % p->n;
    for (int j = 0; j < p->n; j++) {
        int after = (j + 1) % p->n;
        if (cross(p->at[i], p->at[next], p->at[j], p->at[after]) ||
            (j != i && j != next && simple_on_segment(p->at[i], p->at[next], p->at[j])) ||
            (j != i && after != i && simple_on_segment(p->at[j], p->at[after], p->at[i])))
            return false;
    }
    return true;
}

/* Tries a new vertex on a side, within `reach` of its start. */
static void grow(simple_polygon *p, int reach, uint64_t *state)
{
    int i = below(state, p->n);
    sws_point q = {p->at[i].x + below(state, 2 * reach + 1) - reach,
                   p->at[i].y + below(state, 2 * reach + 1) - reach};
    int place = i + below(state, 2);
    memmove(&p->at[place + 1], &p->at[place], (size_t)(p->n++ - place) * sizeof q);
    p->at[place] = q;
    if (!is_clear(p, place) || !is_clear(p, (place + p->n - 1) % p->n))
        memmove(&p->at[place], &p->at[place + 1], (size_t)(--p->n - place) * sizeof q);
}

static void add(simple_polygon *p, double x, double y)
{
    p->at[p->n++] = (sws_point){x, y};
}

/* A parabola that hangs over a floor, which may be flat, slanted or a parabola itself. */
static void make_arch(simple_polygon *p, uint64_t *state)
{
    int half = 8 + below(state, 20), depth = 1 << below(state, 12);
    for (int i = -half; i <= half; i++)
        add(p, 4 * i, i * i);
    if (below(state, 2)) {
        for (int i = half, step = 1 + below(state, 3), bend = below(state, 3) - 1; i >= -half;
             i -= step)
            add(p, 4 * i + 1, bend * i * i - depth - 8 * half * (bend > 0));
        add(p, -4 * half - 1, -depth - half * half - 8 * half);
    } else {
        add(p, 4 * half + 1 + below(state, 200), -depth);
        add(p, -4 * half - 1 - below(state, 200), -1 - below(state, depth));
    }
}

static void make_spiral(simple_polygon *p, uint64_t *state)
{
    int count = 20 + below(state, 45), per_round = 5 + below(state, 30);
    for (int k = 0; k < 2 * count; k++) {
        double rounds = (double)(k < count ? k : 2 * count - 1 - k) / per_round;
        double radius = 100 + 90 * rounds + 40 * (k >= count);
        add(p, round(radius * cos(2 * M_PI * rounds)), round(radius * sin(2 * M_PI * rounds)));
    }
}

/* Shears, turns and mirrors it, and starts it at another vertex. */
static void disguise(simple_polygon *p, uint64_t *state)
{
    simple_polygon old = *p;
    int shift = below(state, p->n), shear = below(state, 3) - 1, flips = below(state, 8);
    for (int i = 0; i < p->n; i++) {
        sws_point q = old.at[(i + shift) % p->n];
        q = (sws_point){(q.x + shear * q.y) * (flips & 1 ? -1 : 1), q.y * (flips & 2 ? -1 : 1)};
        p->at[i] = flips & 4 ? sws_point_swapped(q) : q;
    }
}

static bool is_simple(const simple_polygon *p)
{
    for (int i = 0; i < p->n; i++)
        if (!is_clear(p, i))
            return false;
    return true;
}

void simple_make(simple_polygon *p, uint64_t *state)
{
    int kind = below(state, 4), reach = 1 + below(state, kind < 2 ? 4 : 60);
    do {
        p->n = 0;
        if (kind < 2)
            add(p, 0, 0), add(p, 3, 0), add(p, 0, 3);
        else
            (kind == 2 ? make_arch : make_spiral)(p, state);
    } while (!is_simple(p));
    int most = p->n + below(state, SIMPLE_MOST - p->n);
    for (int tries = 0; tries < 2000 && p->n < most; tries++)
        grow(p, reach, state);
    disguise(p, state);
}
