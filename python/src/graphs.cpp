// A Python graph is a Problem.
#include "bindings.hpp"
#include "onetree/host.hpp"

namespace onetree::python {
namespace {

template <class Number, class Shape>
using Array = nb::ndarray<const Number, Shape, nb::c_contig, nb::device::cpu>;

/// The columns' names, and a function from a column's number to an array of floats or a list of texts.
using Columns = std::pair<std::vector<std::string>, nb::callable>;

MemoryColumns memory_columns(const Columns& columns) {
  return {columns.first, [&columns](std::size_t column) -> MemoryColumns::Values {
            const nb::object values = columns.second(column);
            if (nb::isinstance<nb::list>(values)) return nb::cast<std::vector<std::string>>(values);
            const auto numbers = nb::cast<Array<double, nb::shape<-1>>>(values);
            return std::vector(numbers.data(), numbers.data() + numbers.size());
          }};
}

Problem problem_from_table(const std::vector<std::string>& names, const Array<Vertex, nb::shape<-1, 2>>& ends,
                           const Columns& of_edges, const Columns& of_vertices, const std::string& crs,
                           const std::string& weight) {
  EdgeTable table{
      .of_edges = memory_columns(of_edges), .of_vertices = memory_columns(of_vertices), .crs = crs};
  for (const std::string& name : names) {
    // Distinct objects can print alike, such as 1 and "1".
    const Vertex vertex = table.names.size();
    for (std::string text = name; table.names.intern(text) != vertex;) text += "#" + std::to_string(vertex);
  }
  table.edges.reserve(ends.shape(0));
  for (std::size_t i = 0; i < ends.shape(0); ++i) table.edges.push_back({ends(i, 0), ends(i, 1), 1});
  return Problem(Plan{network_from_table(std::move(table), {.weight = weight})});
}

template <class Field>
auto of_network(Field Network::*field) {
  return [field](const Problem& problem) { return problem.network().*field; };
}

struct VertexFinder {
  Problem problem;
  std::function<Vertex(std::string_view, std::string_view)> find = vertex_finder(problem.network());
};

}  // namespace

void bind_graphs(nb::module_& module) {
  nb::class_<VertexFinder>(module, "VertexFinder")
      .def(nb::init<Problem>())
      .def("find", [](const VertexFinder& finder, std::string_view text, std::string_view role) {
        return finder.find(text, role);
      });
  // Pickles know it by this name.
  picklable_class<Problem>(module, "Plan")
      .def_static("from_table", problem_from_table)
      .def_prop_ro("vertex_count", [](const Problem& problem) { return problem.graph().vertex_count(); })
      .def_prop_ro("edge_count", [](const Problem& problem) { return problem.graph().edge_count(); })
      .def_prop_ro("root", of_network(&Network::root))
      .def_prop_ro("sources", of_network(&Network::sources))
      .def_prop_ro("has_pipes", [](const Problem& problem) { return !problem.pipes().empty(); })
      .def_prop_ro("is_street_plan", [](const Problem& problem) { return !problem.links().empty(); })
      .def_prop_ro("terminals", of_network(&Network::terminals))
      .def_prop_ro("coordinates", of_network(&Network::coordinates))
      .def_prop_ro("labels", of_network(&Network::labels))
      .def_prop_ro("weight_source", of_network(&Network::weight_source))
      .def_prop_ro("notices", of_network(&Network::notices))
      .def_prop_ro("warnings", &Problem::warnings)
      .def("without_choices", [](const Problem& problem) { return problem.with({}); })
      .def("has_parts_of",
           [](const Problem& one, const Problem& other) { return &one.parts() == &other.parts(); })
      .def("name", [](const Problem& problem, Vertex vertex) { return problem.graph().name(vertex); })
      .def("read_vertices",
           [](const Problem& problem, const Path& path) { return read_vertices(path, problem.network()); })
      .def("read_levels",
           [](const Problem& problem, const Path& path) { return read_levels(path, problem.network()); })
      .def("read_level", [](const Problem& problem, const Path& path,
                            std::size_t level) { return read_level(path, problem.network(), level); })
      .def("read_net",
           [](const Problem& problem, const Path& path) {
             std::vector<std::pair<Vertex, double>> centres;
             for (const auto [vertex, weight] : read_net(path, problem.network()))
               centres.emplace_back(vertex, weight);
             return centres;
           })
      .def("read_portals",
           [](const Problem& problem, const Path& path) {
             std::vector<std::string> warnings;
             std::vector<Vertex> portals = read_portals(path, problem.network(), warnings);
             return std::pair(std::move(portals), std::move(warnings));
           })
      .def("read_parts",
           [](const Problem& problem, const Path& path) { return read_parts(path, problem.network()); })
      .def("read_clusters",
           [](const Problem& problem, const Path& path) { return read_clusters(path, problem.network()); });
  module.def("end_columns", end_columns);
  module.def("find_column", column_named);
}

}  // namespace onetree::python
