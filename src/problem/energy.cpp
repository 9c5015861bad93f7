#include "problem/energy.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/sizing.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::optional<double> yearly_loss(const Problem& problem, const Tree& tree) {
  if (std::ranges::none_of(problem.pipes(), [](const Pipe& pipe) { return pipe.loss.has_value(); }))
    return std::nullopt;
  constexpr double hours_in_a_year = 8760;
  double watts = 0;
  for (const SizedLine& line : size_lines(problem, tree, require_loads(problem.network().demand).vertices)) {
    if (!line.pipe) continue;
    if (!line.pipe->loss)
      throw InputError(fmt::format("the pipe {} has no loss, but others have one", shown(line.pipe->size)));
    watts += *line.pipe->loss * length_above(problem, tree, line.child);
  }
  return watts * hours_in_a_year / 1000;
}

}  // namespace

std::vector<Branch> branches_of(const Problem& problem, const Tree& tree) {
  std::vector<Branch> branches(tree.vertex_count());
  for (const Customer& customer : problem.customers())
    branches[customer.vertex] = {true, customer.energy.value_or(0)};
  for (std::size_t i = tree.preorder().size(); i-- > 1;) {
    const Vertex v = tree.preorder()[i];
    if (!branches[v].is_used) continue;
    branches[v].length += length_above(problem, tree, v);
    Branch& above = branches[tree.parent(v)];
    above = {true, above.energy + branches[v].energy, above.length + branches[v].length};
  }
  return branches;
}

std::optional<Energy> energy_of(const Problem& problem, const Tree& tree) {
  if (!has_column(problem.customers(), &Customer::energy)) return std::nullopt;
  const Branch whole = branches_of(problem, tree)[tree.root()];
  return Energy{whole.energy, whole.density(), yearly_loss(problem, tree)};
}

}  // namespace onetree
