// Sources, lines in the ground, signed customers, loads and pipes. Each change gives a new plan.
#include <fmt/format.h>
#include <nanobind/stl/map.h>

#include "bindings.hpp"
#include "gis/drawing.hpp"
#include "problem/changes.hpp"
#include "problem/sizing.hpp"
#include "problem/use.hpp"

namespace onetree::python {
namespace {

using Indices = std::vector<Vertex>;
using Ends = std::vector<std::pair<Vertex, Vertex>>;
using PipeRows = std::vector<std::tuple<std::string, double, double>>;

std::vector<EdgeId> edges_between(const Plan& plan, const Ends& ends) {
  const Graph& graph = plan.network.graph;
  std::vector<EdgeId> edges;
  for (const auto& [u, v] : ends) {
    const Arc* const arc = graph.find_arc(u, v);
    if (arc == nullptr)
      throw InputError(fmt::format("the edge {} - {} is not in the graph", graph.name(u), graph.name(v)));
    edges.push_back(arc->edge);
  }
  return edges;
}

template <class Argument, class Change>
auto changing(Change change) {
  return [change](Plan plan, Argument argument) {
    change(plan, std::move(argument));
    return plan;
  };
}

void bind_changes(nb::module_& module) {
  module.def("with_sources",
             changing<Indices>([](Plan& plan, const Indices& sources) { set_sources(plan, sources); }));
  module.def("with_demand", changing<Demand>([](Plan& plan, Demand demand) {
               set_demand(plan.network, std::move(demand));
             }));
  module.def("with_signed", changing<Indices>([](Plan& plan, const Indices& customers) {
               set_signed(plan.network, customers);
             }));
  module.def("with_load", changing<double>([](Plan& plan, double load) { set_load(plan.network, load); }));
  module.def("with_loads", changing<std::map<Vertex, double>>([](Plan& plan, const auto& loads) {
               ProblemParts parts = Problem(plan).parts();
               set_loads(parts, loads);
               plan = Problem(std::move(parts)).plan();
             }));
  module.def("with_pipes", changing<PipeRows>([](Plan& plan, const PipeRows& rows) {
               std::vector<Pipe> pipes;
               pipes.reserve(rows.size());
               for (const auto& [size, capacity, price] : rows) pipes.push_back({size, capacity, price});
               set_pipes(plan.network, std::move(pipes));
             }));
  module.def("with_pipe_file",
             changing<Path>([](Plan& plan, const Path& path) { set_pipes(plan.network, read_pipes(path)); }));
  module.def("with_existing", changing<Ends>([](Plan& plan, const Ends& ends) {
               add_existing(plan, edges_between(plan, ends));
             }));
  module.def("with_existing_file", [](Plan plan, const Path& path, bool may_lack_some) {
    may_lack_some ? add_existing_where_known(plan, path.string()) : add_existing(plan, path.string());
    return plan;
  });
}

}  // namespace

void bind_projects(nb::module_& module) {
  bind_changes(module);
  nb::class_<MatchedTree>(module, "MatchedTree")
      .def_ro("tree", &MatchedTree::tree)
      .def_ro("warnings", &MatchedTree::warnings);
  module.def("match_file", match_tree, WithoutGil());
  module.def("match_edges", [](const Ends& ends, const Plan& plan, Vertex root) {
    return match_edges(edges_between(plan, ends), "the tree to compare", Problem(plan), root);
  });
  module.def("without_laid_costs",
             [](const Plan& plan, const Tree& tree) { return without_laid_costs(plan.network, tree); });
  module.def("terminals_to_join", [](const Plan& plan, std::optional<Vertex> root) {
    return terminals_to_join(plan.network, root);
  });
  module.def("sources_above",
             [](const Plan& plan, const Tree& tree) { return sources_above(Problem(plan), tree); });
  module.def("priced_cost",
             [](const Plan& plan, const Tree& tree) { return priced_cost(Problem(plan), tree); });
  module.def("priced_bound", [](const Plan& plan, double upper) {
    return priced_bound(upper, plan.network.demand.value_or(Demand()), plan.network.pipes);
  });
  module.def("bill", [](const Plan& plan, const Tree& tree) {
    const Bill bill = bill_of(plan, tree);
    nb::list rows;
    for (const auto& [size, price, length, cost] : bill.rows)
      rows.append(nb::make_tuple(size, price, length, cost));
    return nb::make_tuple(rows, bill.length, bill.cost, bill.load_per_metre());
  });
  module.def("save_bill", [](const Path& path, const Plan& plan, const Tree& tree) {
    write_bill(path, bill_of(plan, tree));
  });
}

}  // namespace onetree::python
