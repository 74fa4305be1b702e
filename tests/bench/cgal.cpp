// The peer: CGAL's Delaunay triangulation of a file of doubles, printed as sws prints it.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <charconv>
#include <cstdio>
#include <filesystem>
#include <vector>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Vertex = CGAL::Triangulation_vertex_base_with_info_2<unsigned, Kernel>;
using Mesh = CGAL::Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<Vertex>>;

class Output
{
  public:
    template <typename... Fields> void record(Fields... fields)
    {
        (put(fields), ...);
        end[-1] = '\n';
        if (end > buffer + sizeof buffer - 512)
            flush();
    }

    void flush()
    {
        std::fwrite(buffer, 1, end - buffer, stdout);
        end = buffer;
    }

  private:
    template <typename Number> void put(Number value)
    {
        end = std::to_chars(end, end + 32, value).ptr;
        *end++ = ' ';
    }

    char buffer[1 << 16], *end = buffer;
};

static void insert_points(Mesh &mesh, const char *path)
{
    std::vector<std::pair<Kernel::Point_2, unsigned>> points;
    points.reserve(std::filesystem::file_size(path) / 16);
    std::FILE *file = std::fopen(path, "rb");
    double xy[4096][2];
    while (size_t count = std::fread(xy, sizeof *xy, 4096, file))
        for (size_t i = 0; i < count; i++)
            points.emplace_back(Kernel::Point_2(xy[i][0], xy[i][1]), points.size());
    std::fclose(file);
    mesh.insert(points.begin(), points.end());
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        std::fputs("usage: cgal FILE.f64\n", stderr);
        return 2;
    }
    Mesh mesh;
    insert_points(mesh, argv[1]);
    static Output out;
    for (const auto &[face, k] : mesh.finite_edges()) {
        unsigned i = face->vertex(Mesh::cw(k))->info(), j = face->vertex(Mesh::ccw(k))->info();
        out.record(std::min(i, j), std::max(i, j));
    }
    out.flush();
    std::fflush(stdout);
    std::_Exit(0); // freeing the mesh is not part of the job
}
