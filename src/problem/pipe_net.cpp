#include "onetree/pipe_net.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/accounts.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// At one drop in pressure, a flow goes with the diameter to the power of 2.5.
Pipe side_by_side(const Pipe& a, const Pipe& b) {
  Pipe both{
      a.size + "+" + b.size, a.capacity + b.capacity, b.price, {}, a.loss.value_or(0) + b.loss.value_or(0)};
  if (a.diameter && b.diameter)
    both.diameter = std::pow(std::pow(*a.diameter, 2.5) + std::pow(*b.diameter, 2.5), 0.4);
  return both;
}

PipeNet net_of(const Problem& problem, const Tree& tree, const Account& sized) {
  if (problem.pipes().empty())
    throw InputError("a hydraulic net needs --pipes, with a column called diameter");
  if (has_cabinets(problem)) throw InputError("a hydraulic net cannot hold --cabinets");
  require_carried_loads(problem, tree, sized);
  const PriceList prices(problem.pipes());
  const std::vector<Vertex> source_of = sources_above(problem, tree);
  PipeNet net;
  std::vector<Vertex> node_of(tree.vertex_count());
  for (const Vertex v : tree.preorder()) {
    node_of[v] = v;
    const Account::Line& line = sized.lines[v];
    if (line.load == 0) continue;
    if (source_of[v] == v) {
      if (std::ranges::count(sized.plants, v, &Account::Plant::source) > 0) net.sources.push_back(v);
      continue;
    }
    // A solver stumbles over less.
    constexpr double shortest = 1e-3;
    if (line.length < shortest) {
      node_of[v] = node_of[tree.parent(v)];
      continue;
    }
    Pipe pipe = sized.pipe(v) != nullptr ? *sized.pipe(v)
                                         : prices.nearest_to(line.laid > 0 ? line.laid : line.design_load);
    if (line.laid > 0 && sized.pipe(v) != nullptr) pipe = side_by_side(prices.nearest_to(line.laid), pipe);
    if (!(pipe.diameter > 0))
      throw InputError(fmt::format("the pipe {} has no diameter; give --pipes a column diameter, in mm",
                                   shown(pipe.size)));
    constexpr double thinnest = 3;
    if (pipe.diameter < thinnest) {
      throw InputError(fmt::format(
          "the pipe {} has a diameter of {} mm; if that is in metres, call the column 'diameter (m)'",
          shown(pipe.size), pipe.diameter.value_or(0)));
    }
    net.sections.push_back({node_of[tree.parent(v)], v, line.length, pipe});
  }
  const std::string& unit = problem.parts().load_unit;
  const double watts = unit == "w" ? 1 : (unit == "mw" ? 1e6 : 1e3 * problem.parts().headings.kilowatts);
  if (watts == 0)
    throw InputError(fmt::format("a hydraulic net needs loads in a unit of power, not in {}",
                                 unit.empty() ? "that of --load-unit" : unit));
  std::vector<bool> is_served(tree.vertex_count());
  for (const Vertex v : sized.served) is_served[v] = true;
  for (const auto& customer : problem.customers()) {
    if (!is_served[customer.vertex] || !(customer.load > 0)) continue;
    const Account::Line& all = sized.lines[source_of[customer.vertex]];
    net.consumers.push_back({customer.vertex, node_of[customer.vertex],
                             watts * customer.load.value_or(0) * all.design_load / all.load});
  }
  if (net.consumers.empty()) throw InputError("a hydraulic net needs a customer with a load above 0");
  return net;
}

}  // namespace

PipeNet pipe_net(const Problem& problem, const Tree& tree) {
  return net_of(problem, tree, account(problem, tree));
}

PipeNet pipe_net(const Problem& problem, const Solution& solution) {
  return net_of(problem, solution.tree, *accounts_with_part(problem, solution)->part);
}

}  // namespace onetree
