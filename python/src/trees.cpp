// A tree, and what a problem makes of it.
#include <nanobind/stl/map.h>

#include "bindings.hpp"
#include "onetree/layer_columns.hpp"
#include "onetree/output.hpp"
#include "onetree/pipe_net.hpp"

namespace onetree::python {
namespace {

auto tree_edges(const Tree& tree) {
  std::vector<std::tuple<Vertex, Vertex, double, std::optional<EdgeId>>> edges;
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    edges.emplace_back(link.parent, v, link.weight,
                       link.edge == no_edge ? std::nullopt : std::optional(link.edge));
  }
  return edges;
}

nb::tuple layer_tuple(const Layer& layer, const Names& names) {
  nb::dict columns;
  for (const LayerColumn& column : layer_columns) {
    nb::list values;
    const bool is_vertex = column.name == "parent" || column.name == "child" || column.name == "source";
    for (const LayerRow& row : layer.rows) {
      if (!is_vertex) {
        std::visit([&](auto field) { values.append(row.*field); }, column.field);
      } else {
        const std::string& name = row.*std::get<std::string LayerRow::*>(column.field);
        values.append(name.empty() ? std::nullopt : names.find(name));
      }
    }
    columns[nb::cast(column.name)] = values;
  }
  columns["built_with"] = std::vector(layer.rows.size(), layer.built_with);
  nb::list lines;
  for (const LayerRow& row : layer.rows) lines.append(row.line);
  return nb::make_tuple(columns, lines, layer.crs);
}

nb::tuple bill_tuple(const Bill& bill) {
  nb::list rows;
  for (const auto& [size, price, length, cost, item] : bill.rows)
    rows.append(nb::make_tuple(size, price, length, cost, item));
  return nb::make_tuple(rows, bill.length, bill.cost, bill.load_per_metre());
}

auto energy_tuple(const std::optional<Energy>& energy) {
  return energy ? std::optional(std::tuple(energy->annual, energy->per_metre, energy->loss)) : std::nullopt;
}

template <class Design>
auto pipe_net_tuple(const Problem& problem, const Design& design) {
  const PipeNet net = pipe_net(problem, design);
  std::vector<std::tuple<Vertex, Vertex, double, std::string, double, double>> sections;
  sections.reserve(net.sections.size());
  for (const auto& [from, to, length, pipe] : net.sections)
    sections.emplace_back(from, to, length, pipe.size, pipe.diameter.value_or(0), pipe.loss.value_or(0));
  std::vector<std::tuple<Vertex, Vertex, double>> consumers;
  consumers.reserve(net.consumers.size());
  for (const auto& [customer, node, watts] : net.consumers) consumers.emplace_back(customer, node, watts);
  return std::tuple(net.sources, sections, consumers);
}

}  // namespace

void bind_parts(nb::module_& module) {
  module.def("part", [](const Problem& problem, const Solution& solution) {
    const auto [buildings, length, design_load, energy, bill, appraisal] = part_of(problem, solution);
    return nb::make_tuple(buildings, length, design_load, energy_tuple(energy),
                          bill ? nb::object(bill_tuple(*bill)) : nb::none());
  });
  module.def("layer", [](const Problem& problem, const Solution& solution) {
    return layer_tuple(tree_layer(problem, solution), *solution.tree.names());
  });
  module.def("part_layer", [](const Problem& problem, const Solution& solution) {
    return layer_tuple(part_layer(problem, solution), *solution.tree.names());
  });
  module.def("pipe_net", pipe_net_tuple<Solution>);
  module.def("capacities", capacities_of);
  module.def("capacities",
             [](const Problem& problem, const Tree& tree) { return capacities_of(problem, {tree}); });
  module.def("save_tree", nb::overload_cast<const std::string&, const Problem&, const Solution&>(write_plan),
             WithoutGil());
  module.def("has_cabinets", [](const Problem& problem) { return !problem.parts().cabinets.sizes.empty(); });
  module.def("plan_bill", [](const Problem& problem, const Solution& solution) {
    return bill_tuple(bill_of(problem, solution));
  });
  module.def("save_plan_bill", [](const Path& path, const Problem& problem, const Solution& solution) {
    write_bill(path, bill_of(problem, solution));
  });
  module.def("cabinets", [](const Problem& problem, const Solution& solution, bool of_part) {
    nb::list all;
    for (const auto& [name, vertex, size, customers, load, draw, reach, bill] :
         serving_areas(problem, solution, of_part))
      all.append(nb::make_tuple(name, vertex, size.size, customers, load, draw, reach, bill_tuple(bill)));
    return all;
  });
  module.def("save_cabinets", write_cabinets, WithoutGil());
  module.def("save_customers", write_customers, WithoutGil());
  module.def("save_part", write_part, WithoutGil());
  module.def("save_part_bill", [](const Path& path, const Problem& problem, const Solution& solution) {
    const std::optional<Bill> bill = part_of(problem, solution).bill;
    write_bill(path, bill ? *bill : bill_of(problem, solution));
  });
}

void bind_trees(nb::module_& module) {
  using Vertices = std::vector<Vertex>;
  picklable_class<Tree>(module, "Tree")
      .def_prop_ro("root", &Tree::root)
      .def_prop_ro("weight", &Tree::weight)
      .def_prop_ro("size", [](const Tree& tree) { return tree.preorder().size(); })
      .def("edges", tree_edges)
      .def("subtree", [](const Tree& tree, const Vertices& terminals) { return tree.subtree(terminals); });
  nb::class_<TreeQuery>(module, "TreeQuery")
      .def(nb::init<const Tree&>())
      .def("cost", [](const TreeQuery& query, const Vertices& terminals) { return query.cost(terminals); });

  const auto of_tree = nb::overload_cast<const Problem&, const Tree&>;
  const auto to_file = nb::overload_cast<const std::string&, const Problem&, const Tree&>;
  module.def("left_out", of_tree(left_out));
  module.def("sharing_sized_lines", [](const Problem& problem, const Tree& tree) {
    return problem.parts().laid.empty() || problem.pipes().empty() ? Vertices()
                                                                   : connected_customers(problem, tree);
  });
  module.def("sources_above", sources_above);
  module.def("has_bill", has_bill);
  module.def("priced_cost", priced_cost);
  module.def("layer", [](const Problem& problem, const Tree& tree) {
    return layer_tuple(tree_layer(problem, tree), *tree.names());
  });
  module.def("bill",
             [](const Problem& problem, const Tree& tree) { return bill_tuple(bill_of(problem, tree)); });
  module.def("pipe_net", pipe_net_tuple<Tree>);
  module.def("design_load", [](const Problem& problem, const Tree& tree) {
    const bool has_loads = !problem.customers().empty() && problem.customers().front().load;
    return has_loads ? std::optional(design_load(problem, tree)) : std::nullopt;
  });
  module.def("energy",
             [](const Problem& problem, const Tree& tree) { return energy_tuple(energy_of(problem, tree)); });
  module.def("expected_cost", [](const Problem& problem, const Tree& tree) {
    const std::optional<Demand>& demand = problem.network().demand;
    return demand && !demand->probabilities.empty() ? std::optional(expected_cost(tree, *demand))
                                                    : std::nullopt;
  });
  module.def("without_laid_costs", [](const Problem& problem, const Tree& tree) {
    return without_laid_costs(problem.network(), tree);
  });
  module.def("longest_run", [](const Problem& problem, const Tree& tree) {
    const LongestRun run = longest_run(problem, tree);
    return std::pair(run.length, run.end);
  });
  module.def("flagged", [](const Problem& problem, const Tree& tree) {
    std::map<Vertex, std::string_view> flags;
    for (const FlaggedLine& line : flagged_lines(problem, tree)) flags[line.end] = flag_name(line.flag);
    return flags;
  });
  module.def("without_revenues", [](const Problem& problem) {
    if (!problem.parts().customers) return problem;
    ProblemParts parts = problem.parts();
    for (Customer& customer : *parts.customers) customer.revenue.reset();
    parts.finance.reserve = false;
    return Problem(std::move(parts));
  });
  module.def("is_layer_name", is_layer_name);
  module.def("save_tree", to_file(write_plan), WithoutGil());
  module.def("save_left_out", to_file(write_left_out), WithoutGil());
  module.def("save_gaps", nb::overload_cast<const std::string&, const Problem&>(write_gaps), WithoutGil());
  module.def("save_bill", [](const Path& path, const Problem& problem, const Tree& tree) {
    write_bill(path, bill_of(problem, tree));
  });
  module.def("save_text", write_text, WithoutGil());
}

}  // namespace onetree::python
