/* generate SHAPE COUNT [natural|shuffled|sorted] [f64|text|utm]: writes a seeded point set.
 * Without arguments, it lists the shapes.
 */
#include "check.h"
#include "shapes.h"

int main(int argc, char **argv)
{
    const shape *s = shapes;
    for (; s->name && (argc < 3 || strcmp(s->name, argv[1]) != 0); s++)
        if (argc == 1)
            puts(s->name);
    if (argc == 1)
        return 0;
    CHECK(s->name, "usage: generate SHAPE COUNT [natural|shuffled|sorted] [f64|text|utm]");
    const char *order = argc > 3 ? argv[3] : "natural", *format = argc > 4 ? argv[4] : "f64";

    size_t n = strtoul(argv[2], NULL, 10);
    sws_point *points = make_shape(s, n, 1);
    if (strcmp(order, "shuffled") == 0)
        shuffle_points(points, n, 2);
    if (strcmp(order, "sorted") == 0)
        qsort(points, n, sizeof *points, compare_points);

    if (strcmp(format, "f64") == 0)
        fwrite(points, sizeof *points, n, stdout);
    else
        for (size_t i = 0; i < n; i++)
            printf(format[0] == 'u' ? "%.2f %.2f\n" : "%.17g %.17g\n", points[i].x, points[i].y);
    free(points);
    return fclose(stdout) != 0;
}
