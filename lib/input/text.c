/* The text format: a point on each line, as x, y and any further columns.
 *
 * Whatever splits x from y, blanks or a comma, must also split y from the next column. That keeps
 * a line with decimal commas, such as "1,5 2,5", from passing for the point (1, 5).
 *
 * LF and CR each end a line. The empty line inside a CRLF is blank, and so does not count.
 */
#include "input/format.h"
#include "input/parse.h"

#include <inttypes.h>
#include <stdio.h>

/* x and y must end within this many bytes of their line's start. The rest may be of any length. */
#define LINE_HEAD (8 * SWS_KIB)
#define QUOTED_BYTES 32

typedef enum { NO_POINT, POINT, POINT_OUTSIDE, BAD_X, BAD_Y } line_kind;

typedef struct {
    line_kind kind;
    const char *stop; /* how far the line was read; in a bad one, the start of the bad column */
    bool commas;
    sws_point point;
} line;

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool ends_data(const char *text, const char *end)
{
    return text == end || is_line_end(*text) || *text == '#';
}

static const char *skip_blanks(const char *text, const char *end)
{
    while (text < end && is_blank(*text))
        text++;
    return text;
}

static const char *skip_byte_order_mark(sws_view head)
{
    bool marked = head.end - head.start >= 3 && memcmp(head.start, "\xef\xbb\xbf", 3) == 0;
    return marked ? head.start + 3 : head.start;
}

static inline const char *find_line_end(const char *text, const char *end)
{
    const uint64_t each = 0x0101010101010101U;
    for (; end - text >= 8; text += 8) {
        uint64_t word;
        memcpy(&word, text, 8);
        uint64_t lf = word ^ '\n' * each, cr = word ^ '\r' * each;
        uint64_t found = (((lf - each) & ~lf) | ((cr - each) & ~cr)) & 128 * each;
        if (found)
            return text + __builtin_ctzll(found) / 8;
    }
    while (text < end && !is_line_end(*text))
        text++;
    return text;
}

/* Leaves y unread if x alone puts the point outside the filter. */
static inline line parse_line(const char *text, const char *end, const sws_box *filter)
{
    line l = {.kind = NO_POINT, .stop = skip_blanks(text, end)};
    if (ends_data(l.stop, end))
        return l;

    l.kind = BAD_X;
    const char *after = sws_parse_double(l.stop, end, &l.point.x);
    if (!after || isinf(l.point.x))
        return l;
    const char *next = skip_blanks(after, end);
    l.commas = next < end && *next == ',';
    if (next == after && !l.commas && !ends_data(next, end))
        return l;
    l.stop = l.commas ? skip_blanks(next + 1, end) : next;
    l.kind = POINT_OUTSIDE;
    if (!((l.point.x >= filter->min.x) & (l.point.x <= filter->max.x)))
        return l;

    l.kind = BAD_Y;
    after = sws_parse_double(l.stop, end, &l.point.y);
    if (!after || isinf(l.point.y))
        return l;
    next = skip_blanks(after, end);
    if (!ends_data(next, end) && (l.commas ? *next != ',' : next == after))
        return l;
    l.stop = after;
    l.kind = sws_box_holds(*filter, l.point) ? POINT : POINT_OUTSIDE;
    return l;
}

static const char *diagnose(const char *field, const char *stop)
{
    double value;
    if (sws_parse_double(field, stop, &value) == stop && isinf(value))
        return "which is too large for a double";
    if (memchr(field, ';', (size_t)(stop - field)))
        return "not a number; split columns with blanks or commas";
    const char *after = sws_parse_double(field, stop, &value);
    if (after && after < stop && (*after == ',' || is_blank(*after)))
        return "not a number; write decimals with a point, and keep to one separator";
    return "not a number";
}

static void blame_column(sws_cursor *cursor, line l, const char *end)
{
    const char *stop = l.stop;
    bool commas = l.commas || l.kind == BAD_X;
    while (!ends_data(stop, end) && !(commas && *stop == ',') && (l.commas || !is_blank(*stop)))
        stop++;
    int column = l.kind == BAD_X ? 1 : 2;
    if (stop == l.stop) {
        snprintf(cursor->fault, sizeof cursor->fault, "column %d is %s; a point needs x and y",
                 column, commas ? "empty" : "missing");
        return;
    }
    char quoted[QUOTED_BYTES + 1] = "";
    for (int i = 0; i < QUOTED_BYTES && i < stop - l.stop; i++)
        quoted[i] =
            (char)(is_blank(l.stop[i]) || (l.stop[i] > ' ' && l.stop[i] < 127) ? l.stop[i] : '?');
    snprintf(cursor->fault, sizeof cursor->fault, "column %d holds \"%s%s\", %s", column, quoted,
             stop - l.stop > QUOTED_BYTES ? "..." : "", diagnose(l.stop, stop));
}

/* Moves past the next line end, or else to `limit`. */
static void skip_line(sws_cursor *cursor, uint64_t limit)
{
    sws_view view;
    while (cursor->offset < limit) {
        uint64_t until = sws_most(cursor->until, cursor->offset + SWS_LEAST_VIEW);
        if (!sws_window_view(cursor->window, cursor->offset, 1, until, &view))
            return;
        view.end = view.start + sws_least((size_t)(view.end - view.start), limit - cursor->offset);
        const char *found = find_line_end(view.start, view.end);
        cursor->offset += (uint64_t)(found - view.start) + (found < view.end);
        if (found < view.end)
            return;
    }
}

static void align(sws_cursor *cursor)
{
    if (cursor->offset > 0) {
        cursor->offset--;
        skip_line(cursor, cursor->end);
    }
}

/* Whether a line can be used. If not, says why. `cut` tells that the file goes on past `end`. */
static inline bool accept_line(sws_cursor *cursor, line l, const char *end, bool cut)
{
    if (cut && (l.kind >= BAD_X ? find_line_end(l.stop, end) : l.stop) + 2 >= end) {
        snprintf(cursor->fault, sizeof cursor->fault,
                 "the line's first %zu bytes do not hold x and y", LINE_HEAD);
        return false;
    }
    if (l.kind >= BAD_X)
        blame_column(cursor, l, end);
    return l.kind < BAD_X;
}

static size_t read_points(sws_cursor *cursor, sws_site sites[SWS_BATCH])
{
    sws_view view;
    uint64_t base = cursor->offset, size = cursor->window->file->size;
    if (!sws_window_view(cursor->window, base, LINE_HEAD, cursor->until + LINE_HEAD, &view))
        return 0;

    /* Take the lines whose whole head is in view. */
    size_t length = (size_t)(view.end - view.start), stored = 0;
    size_t starts = base + length == size ? length : length - LINE_HEAD + 1;
    const char *limit = view.start + sws_least(starts, cursor->end - base);
    const char *text = base == 0 ? skip_byte_order_mark(view) : view.start;
    const sws_box filter = cursor->filter;
    while (text < limit && stored < SWS_BATCH) {
        bool cut = (size_t)(view.end - text) >= LINE_HEAD;
        const char *end = cut ? text + LINE_HEAD : view.end;
        line l = parse_line(text, end, &filter);
        if (!accept_line(cursor, l, end, cut))
            break;
        sites[stored] = (sws_site){l.point, cursor->id};
        stored += l.kind == POINT;
        cursor->id += l.kind != NO_POINT;
        text = find_line_end(l.stop, view.end);
        if (text == view.end) {
            cursor->offset = base + length;
            skip_line(cursor, size);
            return stored;
        }
        text++;
    }
    cursor->offset = base + (uint64_t)(text - view.start);
    return stored;
}

/* Lines are counted only when a message needs one. */
static void name_place(sws_window *window, uint64_t offset, char *place, size_t size)
{
    uint64_t number = 1, done = 0;
    char before = 0;
    sws_view view;
    while (done < offset && sws_window_view(window, done, 1, offset, &view))
        for (; view.start < view.end && done < offset; before = *view.start++, done++)
            number += *view.start == '\r' || (*view.start == '\n' && before != '\r');
    snprintf(place, size, ":%" PRIu64, number);
}

bool sws_text_starts_with_point(sws_view head)
{
    for (const char *text = skip_byte_order_mark(head);; text++) {
        line l = parse_line(text, head.end, &SWS_FINITE_BOX);
        text = find_line_end(l.stop, head.end);
        if (l.kind != NO_POINT || text == head.end)
            return l.kind == POINT;
    }
}

const sws_format sws_text_format = {"text", sizeof "0 0", align, read_points, name_place, false};
