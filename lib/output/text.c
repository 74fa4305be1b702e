/* The plain formats: a record on each line, as ids (text) or as ids and then coordinates (xy). */
#include "output/print.h"
#include "output/sink.h"

/* Every field is printed with a space after it, and the last space becomes the newline. */
static inline char *print_id(char *out, const sws_site *site)
{
    if (site->id == SWS_NO_ID) {
        *out++ = '-';
        *out++ = '1';
    } else {
        out = sws_print_integer(out, site->id);
    }
    *out = ' ';
    return out + 1;
}

static inline char *print_ids(char *out, const sws_edge *record, unsigned width)
{
    out = print_id(print_id(out, record->from), record->to);
    if (width > 2)
        out = print_id(out, record->left);
    return width > 3 ? print_id(out, record->right) : out;
}

static char *print_text(char *out, const sws_edge *records, size_t count, unsigned width)
{
    for (size_t i = 0; i < count; i++) {
        out = print_ids(out, &records[i], width);
        out[-1] = '\n';
    }
    return out;
}

static char *print_position(char *out, const sws_site *site)
{
    out = sws_print_double(out, site->at.x);
    *out++ = ' ';
    out = sws_print_double(out, site->at.y);
    *out++ = ' ';
    return out;
}

static char *print_xy(char *out, const sws_edge *records, size_t count, unsigned width)
{
    for (const sws_edge *record = records; record < records + count; record++) {
        out = print_ids(out, record, width);
        out = print_position(print_position(out, record->from), record->to);
        if (width > 2)
            out = print_position(out, record->left);
        if (width > 3)
            out = print_position(out, record->right);
        out[-1] = '\n';
    }
    return out;
}

const sws_printer sws_text_printer = {"text", print_text}, sws_xy_printer = {"xy", print_xy};
