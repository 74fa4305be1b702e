// The peer: CGAL's constrained Delaunay triangulation of a region, given as rings of doubles that a
// pair of NaNs ends. It prints the triangles inside, as sws prints them.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <charconv>
#include <cmath>
#include <cstdio>
#include <vector>

enum class Side : char { unknown, outside, inside };

struct Place {
    Side side = Side::unknown;
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Vertex = CGAL::Triangulation_vertex_base_with_info_2<unsigned, Kernel>;
using Face = CGAL::Constrained_triangulation_face_base_2<
    Kernel, CGAL::Triangulation_face_base_with_info_2<Place, Kernel>>;
using Mesh = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel, CGAL::Triangulation_data_structure_2<Vertex, Face>, CGAL::Exact_predicates_tag>;

// Sorts the vertices in space first, as CGAL's own insert_constraints does, but keeps their ids.
static void insert_rings(Mesh &mesh, std::FILE *file)
{
    std::vector<std::pair<Kernel::Point_2, unsigned>> points;
    std::vector<unsigned> next;
    unsigned first = 0;
    for (double xy[4096][2]; size_t count = std::fread(xy, sizeof *xy, 4096, file);)
        for (size_t i = 0; i < count; i++) {
            if (std::isnan(xy[i][0])) {
                first = points.size();
                continue;
            }
            if (points.size() > first)
                next.back() = points.size();
            points.emplace_back(Kernel::Point_2(xy[i][0], xy[i][1]), points.size());
            next.push_back(first);
        }
    using Position = CGAL::First_of_pair_property_map<decltype(points)::value_type>;
    CGAL::spatial_sort(points.begin(), points.end(),
                       CGAL::Spatial_sort_traits_adapter_2<Kernel, Position>());
    std::vector<Mesh::Vertex_handle> vertices(points.size());
    Mesh::Face_handle hint;
    for (const auto &[point, id] : points) {
        size_t before = mesh.number_of_vertices();
        Mesh::Vertex_handle vertex = vertices[id] = mesh.insert(point, hint);
        vertex->info() = mesh.number_of_vertices() > before ? id : std::min(vertex->info(), id);
        hint = vertex->face();
    }
    for (size_t i = 0; i < vertices.size(); i++)
        if (vertices[i] != vertices[next[i]])
            mesh.insert_constraint(vertices[i], vertices[next[i]]);
}

static void mark_sides(Mesh &mesh)
{
    std::vector<Mesh::Face_handle> stack{mesh.infinite_face()};
    stack[0]->info().side = Side::outside;
    while (!stack.empty()) {
        Mesh::Face_handle face = stack.back();
        stack.pop_back();
        for (int k = 0; k < 3; k++) {
            Side &side = face->neighbor(k)->info().side;
            if (side != Side::unknown)
                continue;
            bool inside = (face->info().side == Side::inside) != face->is_constrained(k);
            side = inside ? Side::inside : Side::outside;
            stack.push_back(face->neighbor(k));
        }
    }
}

static void print_inside(const Mesh &mesh)
{
    static char buffer[1 << 16];
    char *end = buffer;
    for (Mesh::Face_handle face : mesh.finite_face_handles()) {
        if (face->info().side != Side::inside)
            continue;
        unsigned ids[] = {face->vertex(0)->info(), face->vertex(1)->info(),
                          face->vertex(2)->info()};
        std::rotate(ids, std::min_element(ids, ids + 3), ids + 3);
        for (unsigned id : ids) {
            end = std::to_chars(end, end + 16, id).ptr;
            *end++ = ' ';
        }
        end[-1] = '\n';
        if (end > buffer + sizeof buffer - 64) {
            std::fwrite(buffer, 1, end - buffer, stdout);
            end = buffer;
        }
    }
    std::fwrite(buffer, 1, end - buffer, stdout);
}

int main(int argc, char **argv)
{
    std::FILE *file = argc == 2 ? std::fopen(argv[1], "rb") : nullptr;
    if (!file) {
        std::fputs("usage: cgal-polygon FILE.f64\n", stderr);
        return 2;
    }
    Mesh mesh;
    insert_rings(mesh, file);
    mark_sides(mesh);
    print_inside(mesh);
    std::fflush(stdout);
    std::_Exit(0); // freeing the mesh is not part of the job
}
