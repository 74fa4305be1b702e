/* The text format: works out from a file's first lines whether it is plain, or else how its table
 * is laid out. Where that is in doubt it refuses, and names the option that settles it.
 */
#include "input/points/table.h"

/* In the order of trial. A comma comes late, as it may be a decimal mark. */
static const char separators[] = "\t;|, ";

typedef struct {
    sws_window *window;
    sws_layout *layout;
    sws_hints hints;  /* the user's, and a separator that the file declares */
    const char *base; /* offset 0 */
    sws_view body;    /* whole lines, from the first that may be a header or a row */
} sniffer;

static bool may_split(const sniffer *s, sws_view line, char separator)
{
    return s->hints.separator ? separator == *separators : sws_count_fields(line, separator) > 1;
}

static char separator_at(const sniffer *s, const char *trial)
{
    return (char)(s->hints.separator ? s->hints.separator : *trial);
}

/* How many of x and y are numbers in the line. */
static int count_numbers(const sws_table *table, sws_view line)
{
    return sws_is_number(sws_field_at(line, table->separator, table->column[SWS_X])) +
           sws_is_number(sws_field_at(line, table->separator, table->column[SWS_Y]));
}

static sws_naming name_columns(const sniffer *s, sws_view line, sws_table *table)
{
    for (const char *trial = separators; *trial; trial++) {
        table->separator = separator_at(s, trial);
        sws_naming naming =
            may_split(s, line, *trial) ? sws_table_name(table, line, &s->hints) : SWS_NO_NAMES;
        if (naming != SWS_NO_NAMES)
            return naming;
    }
    return SWS_NO_NAMES;
}

/* Sets the columns by their numbers, and a separator under which the line is a row. Blanks are
 * tried before commas, and stand in for tabs where those only line the columns up.
 */
static bool fit_row(const sniffer *s, sws_view line, sws_table *table)
{
    const char *const *given = s->hints.column;
    *table = (sws_table){.width = 0};
    for (unsigned k = 0; k < SWS_COORDINATES; k++)
        table->column[k] = given[SWS_X] ? sws_column_numbered(given[k]) : k;
    for (const char *trial = ";|\t ,"; *trial; trial++) {
        table->separator = separator_at(s, trial);
        if (count_numbers(table, line) < 2)
            continue;
        if (!given[SWS_X] && !sws_is_number(sws_field_at(line, table->separator, SWS_Z)))
            table->column[SWS_Z] = SWS_NO_COLUMN;
        return true;
    }
    return false;
}

static bool wants_names(const sniffer *s)
{
    const char *const *given = s->hints.column;
    for (unsigned k = 0; k < SWS_COORDINATES; k++)
        if (given[k] && sws_column_numbered(given[k]) == SWS_NO_COLUMN)
            return true;
    return !given[SWS_X];
}

/* A title may hold the names too, so a header that a row follows goes before one that none does. */
static sws_naming find_header(sniffer *s, sws_table *table)
{
    sws_naming found = SWS_NO_NAMES;
    sws_view rest = s->body, line, ahead, next;
    for (sws_table trial; sws_next_line(&rest, &line);) {
        if ((!s->hints.column[SWS_X] && fit_row(s, line, &trial)) ||
            (found != SWS_NO_NAMES && count_numbers(table, line) > 0))
            break;
        sws_naming naming = name_columns(s, line, &trial);
        ahead = rest;
        bool heads_row = naming != SWS_NO_NAMES && sws_next_line(&ahead, &next) &&
                         count_numbers(&trial, next) == 2;
        if (naming != SWS_NO_NAMES && (found == SWS_NO_NAMES || heads_row)) {
            found = naming;
            *table = trial;
            s->body.start = rest.start;
        }
        if (heads_row)
            break;
    }
    return found;
}

/* NumPy and gnuplot keep the header in a comment, just above the first row. */
static bool find_commented_header(const sniffer *s, sws_table *table)
{
    sws_view rest = s->body, row;
    if (!sws_next_line(&rest, &row))
        return false;
    sws_view line = {row.start, row.start};
    while (line.end > s->body.start && sws_is_line_end(line.end[-1]))
        line.end--;
    for (line.start = line.end; line.start > s->body.start && !sws_is_line_end(line.start[-1]);)
        line.start--;
    if (line.start == line.end || *line.start++ != '#' ||
        name_columns(s, line, table) != SWS_EXACT_NAMES)
        return false;
    bool fits =
        table->width == sws_count_fields(row, table->separator) && count_numbers(table, row) == 2;
    table->width = 0;
    return fits;
}

/* With -c, lines before the first row are passed over, unless one has a number for x or y. */
static bool find_first_row(sniffer *s, sws_table *table)
{
    sws_view rest = s->body, line;
    do
        if (!sws_next_line(&rest, &line))
            return false;
    while (!fit_row(s, line, table));
    for (rest = s->body;
         s->hints.column[SWS_X] && sws_next_line(&rest, &line) && count_numbers(table, line) == 0;)
        s->body.start = rest.start;
    return true;
}

/* Whether the line has letters, but no number and no word that stands for one. */
static bool looks_like_header(sws_view line)
{
    for (const char *trial = separators; *trial; trial++) {
        sws_fields fields = {line, *trial, false};
        for (sws_view field; sws_next_field(&fields, &field);)
            if (sws_is_number(field) || (field.end - field.start > 1 && sws_is_missing(field)))
                return false;
    }
    return sws_count_fields(line, ' ') > 1 ||
           sws_find_stop(line.start, line.end, ',', ';') < line.end;
}

/* As in "1,234": one to three digits, the first not 0, a comma, and just three more. */
static bool may_be_thousands(sws_view field)
{
    const char *digits = field.start + (*field.start == '-' || *field.start == '+');
    ptrdiff_t length = field.end - digits;
    return length >= 5 && length <= 7 && field.end[-4] == ',' && *digits != '0';
}

/* The first number with a mark decides, but a comma may group thousands. Beside semicolons, which
 * spreadsheets write only where the comma is decimal, it does not.
 */
static const sws_decoder *find_decimal_mark(const sniffer *s, sws_table *table)
{
    sws_view rest = s->body, line, doubtful = {NULL, NULL};
    table->decimal_mark = s->hints.decimal_mark;
    while (!table->decimal_mark && sws_next_line(&rest, &line)) {
        for (unsigned k = 0; k < SWS_COORDINATES && !table->decimal_mark; k++) {
            sws_view field = sws_field_at(line, table->separator, table->column[k]);
            const char *mark = sws_find_stop(field.start, field.end, '.', ',');
            if (mark == field.end || !sws_is_number(field) || (k == SWS_Z && !s->hints.needs_z))
                continue;
            if (may_be_thousands(field) && table->separator != ';')
                doubtful = field;
            else
                table->decimal_mark = *mark;
        }
    }
    if (!table->decimal_mark && doubtful.start)
        return sws_format_refuse(s->window,
                                 "the comma in \"%s\" may be decimal or may group thousands; give "
                                 "-P , for the first, or take it out",
                                 sws_excerpt_of(doubtful.start, doubtful.end).text);
    if (!table->decimal_mark)
        table->decimal_mark = '.';
    return &sws_table_decoder;
}

static bool has_quote(sws_window *window, uint64_t offset)
{
    uint64_t size = window->file->size;
    for (sws_view view; offset < size && sws_window_view(window, offset, 1, size, &view);
         offset += (uint64_t)(view.end - view.start))
        if (memchr(view.start, '"', (size_t)(view.end - view.start)))
            return true;
    return false;
}

static const sws_decoder *open_table(const sniffer *s, sws_table table)
{
    if (!find_decimal_mark(s, &table))
        return NULL;
    sws_layout *layout = s->layout;
    layout->start = (uint64_t)(s->body.start - s->base);
    layout->sequential = table.quoted = has_quote(s->window, layout->start);
    layout->table = table;
    return s->window->file->job->status == SWS_OK ? &sws_table_decoder : NULL;
}

/* Takes Excel's line "sep=;", and drops a last line that goes on past the head. */
static sniffer start_sniffing(sws_window *window, sws_view head, sws_layout *layout)
{
    sniffer s = {
        window, layout, layout->hints, head.start, {sws_skip_byte_order_mark(head), head.end}};
    if (head.end - s.body.start > 5 && memcmp(s.body.start, "sep=", 4) == 0 &&
        sws_is_line_end(s.body.start[5])) {
        if (!s.hints.separator)
            s.hints.separator = s.body.start[4];
        s.body.start += 5;
    }
    const char *end = head.end;
    while ((uint64_t)(head.end - head.start) < window->file->size && end > s.body.start &&
           !sws_is_line_end(end[-1]))
        end--;
    sws_view whole = {s.body.start, end}, line;
    if (sws_next_line(&whole, &line))
        s.body.end = end;
    return s;
}

static bool needs_table(const sniffer *s, const sws_table *table)
{
    const sws_hints *hints = &s->hints;
    return hints->column[SWS_X] || hints->separator || hints->decimal_mark == ',' ||
           hints->skips_missing || table->column[SWS_X] != SWS_X || table->column[SWS_Y] != SWS_Y ||
           (hints->needs_z && table->column[SWS_Z] != SWS_NO_COLUMN) ||
           !sws_plain_starts(s->body) ||
           memchr(s->body.start, '"', (size_t)(s->body.end - s->body.start));
}

static const sws_decoder *refuse_header(const sniffer *s, sws_view line, sws_naming naming)
{
    const char *problem = naming == SWS_RIVAL_NAMES ? "more than one column could be x or y"
                          : s->hints.column[SWS_X]
                              ? "no line near the top has the columns that -c gives"
                              : "no columns are named as x and y are";
    sws_job_fail(
        s->window->file->job, SWS_BAD_DATA,
        "%s:%zu: %s, in a file that starts \"%s\"; choose them with -c X,Y, by name or by number",
        s->window->file->name, sws_count_lines(s->base, line.start), problem,
        sws_excerpt_of(line.start, line.end).text);
    return NULL;
}

static const sws_decoder *open_text(sws_window *window, sws_view head, sws_layout *layout)
{
    sniffer s = start_sniffing(window, head, layout);
    sws_view rest = s.body, first;
    if (!sws_next_line(&rest, &first))
        return window->file->size > SWS_LEAST_VIEW && s.hints.column[SWS_X]
                   ? refuse_header(&s, head, SWS_NO_NAMES)
                   : &sws_plain_decoder;

    sws_table table;
    sws_naming naming = wants_names(&s) ? find_header(&s, &table) : SWS_NO_NAMES;
    if (naming == SWS_EXACT_NAMES || naming == SWS_LOOSE_NAMES)
        return open_table(&s, table);
    if (naming == SWS_RIVAL_NAMES || (!s.hints.column[SWS_X] && looks_like_header(first)))
        return refuse_header(&s, first, naming);
    if ((wants_names(&s) && find_commented_header(&s, &table)) || find_first_row(&s, &table))
        return needs_table(&s, &table) ? open_table(&s, table) : &sws_plain_decoder;
    return s.hints.column[SWS_X] ? refuse_header(&s, first, naming) : &sws_plain_decoder;
}

const sws_format sws_text_format = {"text", NULL, false, "cdP", NULL, open_text};
