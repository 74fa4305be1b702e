/* What an input format provides. A new format is one of these, and a line in format.c. */
#ifndef SWS_INPUT_FORMAT_H
#define SWS_INPUT_FORMAT_H

#include "base/point.h"
#include "input/scan.h"
#include "input/window.h"

/* How many points a format hands over at a time, at most. */
enum { SWS_BATCH = 256 };

/* Reads the records that start from `offset` up to, but not at, `end`. */
typedef struct {
    sws_window *window;
    uint64_t offset, end;
    uint64_t until; /* how far it pays to read ahead */
    uint64_t id;    /* of the next point */
    sws_box filter; /* finite; only points in it are handed over */
    sws_scan *scan;
    bool surveying;  /* every record is to be checked, and the filter takes all */
    char fault[200]; /* what is wrong with the record at `offset`; empty if nothing is */
} sws_cursor;

typedef struct {
    const char *name;
    size_t least_record; /* bytes */

    /* Moves `offset` on to the start of a record, or to `end`. */
    void (*align)(sws_cursor *cursor);

    /* Reads on, and returns how many points it stored. Stops at a fault, or if the job fails. */
    size_t (*read)(sws_cursor *cursor, sws_site sites[SWS_BATCH]);

    /* Writes where the record at `offset` is, as it should follow the file's name in a message. */
    void (*name_place)(sws_window *window, uint64_t offset, char *place, size_t size);

    bool fixed; /* the file is nothing but records of `least_record` bytes */
} sws_format;

extern const sws_format sws_text_format, sws_f64_format;

/* The format of that name, or NULL. */
const sws_format *sws_format_named(const char *name);

/* Tells the format from the file's name and first bytes. NULL, with the job failed, if those are
 * of a format that cannot be read.
 */
const sws_format *sws_format_detect(sws_window *window);

/* Whether the first line that is not blank or a comment holds a point. */
bool sws_text_starts_with_point(sws_view head);

#endif
