#include "cli/run.h"
#include "triangulate/tile.h"

static const sws_engine engines[] = {
    {"tile", sws_triangulate_tile, SWS_TILE_LEAST_SITES},
    {NULL, NULL, 0},
};

static const char help[] =
    "usage: sws-triangulate [options] [FILE]\n"
    "Prints the Delaunay triangulation of the points in FILE, or on standard input.\n"
    "A point's id is its position among the points, from 0.\n"
    "\n"
    "  -e, --emit WHAT        edges (default), triangles or adjacency\n"
    "  -t, --to FORMAT        text (ids; default) or xy (ids, then coordinates)\n"
    "  -l, --max-edge LENGTH  leave out longer edges, and triangles that have one\n"
    "  -f, --from FORMAT      text (x y on each line) or f64; default: detect\n"
    "  -m, --memory SIZE      cap on resident memory, from 4M; default 256M\n"
    "  -s, --sites N          keep the workspace to O(N) words, from 16\n"
    "  -j, --threads N        default: the processors available\n"
    "  -a, --algorithm NAME   tile\n"
    "  -r, --seed N           seed of the random choices; affects line order only\n"
    "  -v, --verbose          end with a line of counters on standard error\n"
    "  -q, --quiet            no warnings and no progress\n"
    "  -h, --help             print this help\n"
    "  -V, --version          print the version\n"
    "\n"
    "Example:\n"
    "  printf '0 0\\n4 0\\n0 3\\n5 5\\n' | sws-triangulate -e triangles\n";

int main(int argc, char **argv)
{
    return sws_run(&(sws_tool){"sws-triangulate", help, engines}, argc, argv);
}
