#include "onetree/pipe_net.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/account.hpp"
#include "problem/use.hpp"

namespace onetree {

PipeNet pipe_net(const Problem& problem, const Tree& tree) {
  if (problem.pipes().empty())
    throw InputError("a hydraulic net needs --pipes, with a column called diameter");
  const Account whole = account(problem, tree);
  require_carried_loads(problem, tree, whole);
  const PriceList prices(problem.pipes());
  const std::vector<Vertex> source_of = sources_above(problem, tree);
  PipeNet net;
  std::vector<Vertex> node_of(tree.vertex_count());
  for (const Vertex v : tree.preorder()) {
    node_of[v] = v;
    const Account::Line& line = whole.lines[v];
    if (line.load == 0) continue;
    if (source_of[v] == v) {
      if (std::ranges::count(whole.plants, v, &Account::Plant::source) > 0) net.sources.push_back(v);
      continue;
    }
    // A solver stumbles over less.
    constexpr double shortest = 1e-3;
    if (line.length < shortest) {
      node_of[v] = node_of[tree.parent(v)];
      continue;
    }
    const Pipe& pipe = prices.nearest_to(line.design_load);
    if (!(pipe.diameter > 0))
      throw InputError(fmt::format("the pipe {} has no diameter; give --pipes a column diameter, in mm",
                                   shown(pipe.size)));
    net.sections.push_back({node_of[tree.parent(v)], v, line.length, pipe});
  }
  const std::string& unit = problem.parts().load_unit;
  const double watts = unit == "w" ? 1 : (unit == "mw" ? 1e6 : 1e3);
  for (const auto& customer : problem.customers()) {
    if (!tree.contains(customer.vertex) || !(customer.load > 0)) continue;
    const Account::Line& all = whole.lines[source_of[customer.vertex]];
    net.consumers.push_back({customer.vertex, node_of[customer.vertex],
                             watts * customer.load.value_or(0) * all.design_load / all.load});
  }
  if (net.consumers.empty()) throw InputError("a hydraulic net needs a customer with a load above 0");
  return net;
}

}  // namespace onetree
