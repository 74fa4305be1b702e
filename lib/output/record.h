/* What a sink writes, and what a format must be able to print. */
#ifndef SWS_OUTPUT_RECORD_H
#define SWS_OUTPUT_RECORD_H

#include "base/point.h"

#include <stddef.h>

/* An edge with the third corner on each side, SWS_NO_SITE where there is none. */
typedef struct {
    const sws_site *from, *to, *left, *right;
} sws_edge;

typedef enum {
    SWS_SEGMENT, /* of the bisector of two ids: from at[0] to at[1]; the nearer ids follow */
    SWS_RAY,     /* the same, from at[0] in direction at[1] */
    SWS_LINE,    /* the same, through at[0] in direction at[1] */
    SWS_CELL,    /* of id[0]; its corners follow */
    SWS_VERTEX,  /* at at[0]; the ids on its circle follow */
    SWS_CORNER,  /* of the hull or a path: id[0] at at[0] */
    SWS_POINT,   /* of the input: at[0] */
    SWS_BRANCH,  /* of a tree of paths: id[0] has parent id[1] and distance at[0].x */
} sws_figure_kind;

/* The head of a record that is not part of a mesh. Any number of points or ids may follow it. */
typedef struct {
    sws_figure_kind kind;
    uint64_t order; /* 0 unless orders were asked for */
    uint64_t id[2];
    sws_point at[2];
} sws_figure;

/* No record of a mesh, and no part of a figure, is longer than this, with what printing it may
 * scribble on.
 */
enum { SWS_RECORD_BYTES = 512 };

/* An output format. Each function returns the end of what it printed. */
typedef struct {
    const char *name;
    bool binary;

    /* A record is made of the first `width` sites of an edge: 2 for an edge, 3 for a triangle, 4
     * for adjacency.
     */
    char *(*mesh)(char *out, const sws_edge *records, size_t count, unsigned width);

    /* NULL if the format has no figures. */
    char *(*begin)(char *out, const sws_figure *figure);
    char *(*point)(char *out, sws_point point);
    char *(*id)(char *out, uint64_t id);
    char *(*end)(char *out);
} sws_printer;

extern const sws_printer sws_text_printer, sws_xy_printer, sws_f64_printer;

#endif
