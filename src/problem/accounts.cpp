#include "problem/accounts.hpp"

#include "graph/span_from.hpp"
#include "onetree/error.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/use.hpp"

namespace onetree {

Accounts::Accounts(const Problem& own_problem, Design own_design, std::span<const Baseline> others)
    : problem(own_problem), design(std::move(own_design)) {
  Ledger ledger(problem, design.tree.root());
  // One after another, as two at once would take more memory than the search did.
  for (const Baseline& other : others) {
    baselines.push_back(account(ledger, other.tree));
    if (!ledger.prices || has_cabinets(problem)) baselines.back().lines = std::vector<Account::Line>();
    baselines.back().trenches = std::vector<Account::Trench>();
  }
  whole = account(ledger, design.tree, design.areas);
  if (!design.served) return;
  Books books(ledger, design.tree, design.sizes);
  const Books::Served served = books.serving(*design.served);
  add_cabinets_for(books, served, design.part_areas);
  part = account(books, design.tree, served);
  appraisal = appraise(ledger, books, served, *part);
  break_even = break_even_take_ups(books, served);
  order = BuildOrder(books, served);
}

std::vector<BuildOrder::Stage> Accounts::roll_out() const {
  // A larger network would have other cabinets.
  if (has_cabinets(problem)) return order.stages;
  const Ledger ledger(problem, design.tree.root());
  const Books books(ledger, design.tree, design.sizes);
  std::vector<BuildOrder::Stage> stages = order.stages;
  std::ranges::move(later_stages(books, books.serving(design.served.value()), order),
                    std::back_inserter(stages));
  return stages;
}

void add_cabinets(const Problem& problem, Solution& solution) {
  if (!has_cabinets(problem) || solution.areas) return;
  const Ledger ledger(problem, solution.tree.root());
  const Books books(ledger, solution.tree);
  solution.areas = place_cabinets(books, books.everybody());
}

std::shared_ptr<const Accounts> accounts_of(const Problem& problem, const Solution& solution) {
  if (!problem.parts().customers && !problem.parts().reach && problem.parts().sources.empty()) return nullptr;
  const bool has_part = solution.profit && has_revenues(problem);
  Design design{solution.tree, has_part ? std::optional(solution.profit->customers) : std::nullopt,
                solution.planned_sizes.value_or(std::vector<std::string>()), solution.areas,
                solution.part_areas};
  // A program may change a result, or write it for another problem on the same graph.
  if (const auto& own = solution.accounts;
      own && &own->problem.parts() == &problem.parts() && own->design.served == design.served &&
      own->design.sizes == design.sizes && own->design.areas == design.areas &&
      own->design.part_areas == design.part_areas && own->baselines.size() == solution.baselines.size() &&
      have_same_edges(own->design.tree, design.tree))
    return own;
  return std::make_shared<const Accounts>(problem.with({.take_up = solution.take_up}), std::move(design),
                                          solution.baselines);
}

std::shared_ptr<const Accounts> accounts_with_part(const Problem& problem, const Solution& solution) {
  if (!solution.profit || !has_revenues(problem))
    throw InputError("the part that pays needs a revenue: give --revenue");
  return accounts_of(problem, solution);
}

Bill bill_of(const Problem& problem, const Solution& solution) {
  if (!has_bill(problem)) throw InputError("a bill needs pipes");
  return accounts_of(problem, solution)->whole.bill;
}

std::vector<std::optional<double>> capacities_of(const Problem& problem, const Solution& solution) {
  if (solution.profit) return accounts_with_part(problem, solution)->part->capacities();
  return account(Ledger(problem, solution.tree.root()), solution.tree, solution.areas).capacities();
}

Part part_of(const Problem& problem, const Solution& solution) {
  const auto accounts = accounts_with_part(problem, solution);
  const Account& part = *accounts->part;
  return {part.new_customers,
          part.length,
          has_column(problem.customers(), &Customer::load) ? std::optional(part.design_load) : std::nullopt,
          energy_of(problem, part, solution.tree.root()),
          has_bill(problem) ? std::optional(part.bill) : std::nullopt,
          accounts->appraisal};
}

}  // namespace onetree
