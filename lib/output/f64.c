/* The f64 format, for points alone: little-endian doubles, x y x y. */
#include "output/record.h"

#include <string.h>

static char *print_point(char *out, const sws_figure *figure)
{
    memcpy(out, &figure->at[0], sizeof figure->at[0]);
    return out + sizeof figure->at[0];
}

static char *print_nothing(char *out)
{
    return out;
}

const sws_printer sws_f64_printer = {
    .name = "f64", .binary = true, .begin = print_point, .end = print_nothing};
