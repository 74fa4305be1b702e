/* The list of formats, and how to tell them apart. */
#include "input/format.h"

#define HEAD_BYTES (4 * SWS_KIB)

static const sws_format *const formats[] = {&sws_text_format, &sws_f64_format};

/* Formats that would otherwise pass for text or for doubles, and give a wrong answer. */
static const struct {
    const char *extension, *magic;
    size_t magic_length;
    const char *advice;
} foreign[] = {
    {NULL, "\x1f\x8b\x08", 3, "gzip data; pipe it through zcat"},
    {NULL, "\x28\xb5\x2f\xfd", 4, "zstd data; pipe it through zstdcat"},
    {NULL, "\3757zXZ", 5, "xz data; pipe it through xzcat"},
    {NULL, "BZh91AY", 7, "bzip2 data; pipe it through bzcat"},
    {NULL, "PK\3\4", 4, "a zip archive or a workbook; unpack it, or save it as text"},
    {NULL, "LASF", 4, "a LAS or LAZ file; convert it to x y lines"},
    {NULL, "\x93NUMPY", 6, "a NumPy file; write the array with tofile instead"},
    {NULL, "SQLite format 3", 15, "a GeoPackage or SQLite file; convert it to x y lines"},
    {".shp", NULL, 0, "a shapefile; convert it to x y lines, or polygons to WKT"},
    {".geojson", "{\"type\"", 7, "GeoJSON; convert it to x y lines, or polygons to WKT"},
    {".node", NULL, 0, "a .node file; keep its columns 2 and 3, without the first line"},
};

const sws_format *sws_format_named(const char *name)
{
    for (size_t i = 0; i < SWS_COUNT(formats); i++)
        if (strcmp(name, formats[i]->name) == 0)
            return formats[i];
    return NULL;
}

static bool has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && extension && strcmp(dot, extension) == 0;
}

static bool is_control(unsigned byte)
{
    return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}

/* Whether nearly all of it is ASCII in 16-bit units, with that byte of each unit 0. */
static bool is_utf16(const unsigned char *bytes, size_t length, size_t high)
{
    size_t ascii = 0;
    for (size_t i = 0; i + 1 < length; i += 2)
        ascii += bytes[i + high] == 0 && bytes[i + !high] < 128 && !is_control(bytes[i + !high]);
    bool marked = length >= 4 && bytes[high] == 0xfe && bytes[!high] == 0xff;
    return ascii > 0 && ascii * (marked ? 16 : 5) >= length * 2;
}

/* Doubles are rich in control bytes. The few that have none, such as tenths, have no line ends. */
static bool is_binary(const unsigned char *bytes, size_t length)
{
    size_t controls = 0, high = 0, line_ends = 0;
    for (size_t i = 0; i < length; i++) {
        controls += is_control(bytes[i]);
        high += bytes[i] >= 128;
        line_ends += bytes[i] == '\n' || bytes[i] == '\r';
    }
    return controls * 64 > length || (line_ends == 0 && high > 0 && length % 16 == 0);
}

static const char *foreign_advice(const char *name, const unsigned char *bytes, size_t length)
{
    for (size_t i = 0; i < SWS_COUNT(foreign); i++)
        if (has_extension(name, foreign[i].extension) ||
            (foreign[i].magic && length >= foreign[i].magic_length &&
             memcmp(bytes, foreign[i].magic, foreign[i].magic_length) == 0))
            return foreign[i].advice;
    if (is_utf16(bytes, length, 0) || is_utf16(bytes, length, 1))
        return "UTF-16 text; pipe it through iconv -f UTF-16 -t UTF-8";
    return NULL;
}

const sws_format *sws_format_detect(sws_window *window)
{
    const sws_file *file = window->file;
    if (has_extension(file->name, ".f64"))
        return &sws_f64_format;
    sws_view head;
    if (!sws_window_view(window, 0, HEAD_BYTES, 0, &head))
        return NULL;
    size_t length = sws_least(file->size, HEAD_BYTES);
    head.end = head.start + length;
    const unsigned char *bytes = (const unsigned char *)head.start;
    const char *advice = foreign_advice(file->name, bytes, length);
    if (advice) {
        sws_job_fail(file->job, SWS_BAD_DATA, "%s: this is %s", file->name, advice);
        return NULL;
    }
    bool text = sws_text_starts_with_point(head) || !is_binary(bytes, length);
    return text ? &sws_text_format : &sws_f64_format;
}
