#include "onetree/pipe_net.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/sizing.hpp"
#include "problem/use.hpp"

namespace onetree {

PipeNet pipe_net(const Problem& problem, const Tree& tree) {
  if (problem.pipes().empty())
    throw InputError("a hydraulic net needs --pipes, with a column called diameter");
  require_carried_loads(problem, tree);
  const PriceList prices(problem.pipes());
  const double diversity = problem.parts().diversity;
  const std::vector<Peaks> through = peaks_through(problem, tree);
  const std::vector<Vertex> source_of = sources_above(problem, tree);
  const bool has_hub = !problem.parts().sources.empty() && tree.root() == problem.network().root;
  PipeNet net;
  std::vector<Vertex> node_of(tree.vertex_count());
  for (const Vertex v : tree.preorder().subspan(has_hub ? 1 : 0)) {
    node_of[v] = v;
    if (through[v].sum == 0) continue;
    if (source_of[v] == v) {
      net.sources.push_back(v);
      continue;
    }
    // A solver stumbles over less.
    constexpr double shortest = 1e-3;
    const double length = length_above(problem, tree, v);
    if (length < shortest) {
      node_of[v] = node_of[tree.parent(v)];
      continue;
    }
    const Pipe* const fitting = prices.pipe_for(through[v].design(diversity));
    const Pipe& pipe = fitting != nullptr ? *fitting : prices.sizes().back();
    if (!(pipe.diameter > 0))
      throw InputError(fmt::format("the pipe {} has no diameter; give --pipes a column diameter, in mm",
                                   shown(pipe.size)));
    net.sections.push_back({node_of[tree.parent(v)], v, length, pipe});
  }
  const std::string& unit = problem.parts().load_unit;
  const double watts = unit == "w" ? 1 : (unit == "mw" ? 1e6 : 1e3);
  for (const auto& customer : problem.customers()) {
    if (!tree.contains(customer.vertex) || !(customer.load > 0)) continue;
    const Peaks& all = through[source_of[customer.vertex]];
    net.consumers.push_back({customer.vertex, node_of[customer.vertex],
                             watts * customer.load.value_or(0) * all.design(diversity) / all.sum});
  }
  if (net.consumers.empty()) throw InputError("a hydraulic net needs a customer with a load above 0");
  return net;
}

}  // namespace onetree
