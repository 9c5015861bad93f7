// The words for a limit that is broken.
#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/account.hpp"
#include "problem/use.hpp"

namespace onetree {

std::string breach_text(const Problem& problem, const Tree& tree, const Breach& breach) {
  const auto [limit, v, amount, allowed] = breach;
  if (limit == Breach::Limit::budget)
    return fmt::format("the cost is {:.10g}, which is above --budget {:.10g}", amount, allowed);
  if (limit == Breach::Limit::run)
    return fmt::format("the run to {} is {:.10g}, which is above --max-run {:.10g}", shown(tree.name(v)),
                       amount, allowed);
  if (limit == Breach::Limit::cabinet_run) {
    return fmt::format("the way to {} from its cabinet is {:.10g}, which is above --cabinet-run {:.10g}",
                       shown(tree.name(v)), amount, allowed);
  }
  if (limit == Breach::Limit::cabinet) {
    return fmt::format("the cabinet at {} must carry {:.10g}, but its size carries {:.10g}",
                       shown(tree.name(v)), amount, allowed);
  }
  if (limit == Breach::Limit::plant) {
    return fmt::format(
        "the source '{}' must carry {:.10g}, but its capacity is {:.10g}, which is {:.6g} short",
        tree.name(v), amount, allowed, amount - allowed);
  }
  const Link* const link =
      problem.links().empty() ? nullptr : &problem.links()[edge_above(problem.network(), tree, v)];
  return fmt::format("the line{} from {} to {} must carry {:.10g}, but {}",
                     link != nullptr ? fmt::format(" {} (street {})", link->id, shown(link->street)) : "",
                     shown(tree.name(tree.parent(v))), shown(tree.name(v)), amount,
                     limit == Breach::Limit::size
                         ? fmt::format("its size carries {:.10g}", allowed)
                         : fmt::format("the largest capacity is {:.10g}, of {}", allowed,
                                       shown(PriceList(problem.pipes()).sizes().back().size)));
}

void require_carried_loads(const Problem& problem, const Tree& tree, const Account& account) {
  if (const Breach* breach = account.breach_of(Breach::Limit::pipe))
    throw InputError(breach_text(problem, tree, *breach));
}

}  // namespace onetree
