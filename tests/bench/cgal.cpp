// The peer: CGAL's Delaunay triangulation of a file of doubles, or its dual, printed as sws prints
// it.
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

    void put(char letter)
    {
        *end++ = letter;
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

static void print_dual(Output &out, unsigned i, unsigned j, const CGAL::Object &dual)
{
    if (const auto *s = CGAL::object_cast<Kernel::Segment_2>(&dual))
        out.record(i, j, 's', s->min().x(), s->min().y(), s->max().x(), s->max().y());
    else if (const auto *r = CGAL::object_cast<Kernel::Ray_2>(&dual))
        out.record(i, j, 'r', r->source().x(), r->source().y(), r->to_vector().x(),
                   r->to_vector().y());
}

int main(int argc, char **argv)
{
    if (argc != 2 && argc != 3) {
        std::fputs("usage: cgal FILE.f64 [dual]\n", stderr);
        return 2;
    }
    Mesh mesh;
    insert_points(mesh, argv[1]);
    static Output out;
    for (const auto &[face, k] : mesh.finite_edges()) {
        unsigned i = face->vertex(Mesh::cw(k))->info(), j = face->vertex(Mesh::ccw(k))->info();
        if (argc == 2)
            out.record(std::min(i, j), std::max(i, j));
        else
            print_dual(out, std::min(i, j), std::max(i, j), mesh.dual(Mesh::Edge(face, k)));
    }
    out.flush();
    std::fflush(stdout);
    std::_Exit(0); // freeing the mesh is not part of the job
}
