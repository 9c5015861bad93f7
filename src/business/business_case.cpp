#include "business/business_case.hpp"

#include <fmt/format.h>

#include "business/cabinet_part.hpp"
#include "business/profit_proof.hpp"
#include "onetree/error.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/cabinets/stand_ins.hpp"
#include "problem/stored_design.hpp"

namespace onetree {
namespace {

PayingPart allowed_part(const Ledger& ledger, const Tree& tree) {
  PayingPart best = paying_part_of(ledger, tree);
  const Account& part = best.account;
  if (part.breaches.empty()) return best;
  const char* const who =
      part.new_customers < part.served.size() ? ", with those who are connected already," : "";
  if (part.breach_of(Breach::Limit::budget) != nullptr) {
    throw InputError(fmt::format(
        "the signed customers alone{} cost {:.10g} on the best plan found, which is above --budget {:.10g}",
        who, part.expected_cost, ledger.budget));
  }
  throw InputError(
      fmt::format("the signed customers alone{} draw {:.10g}, and no plan was found that serves them: {}",
                  who, part.design_load, breach_text(ledger.problem, tree, part.breaches.front())));
}

PayingPart kept_part(const Ledger& ledger, const PlannedLines& planned, Solution& solution) {
  const Design design = design_as_planned(ledger.problem, solution.tree, planned);
  Books books(ledger, solution.tree, design.sizes);
  const Books::Served served = books.serving(design.served.value());
  add_cabinets_for(books, served, design.part_areas);
  Account part = account(books, solution.tree, served);
  require_carried_loads(ledger.problem, solution.tree, part);
  for (const Breach& breach : part.breaches) {
    if (&breach == part.breach_of(breach.limit))
      solution.warnings.push_back("as planned, " + breach_text(ledger.problem, solution.tree, breach));
  }
  std::size_t sized = 0;
  std::size_t passed_over = 0;
  for (Books::Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    sized += part.lines[line.vertex].size && !line.kept ? 1 : 0;
    passed_over += line.entry.is_signed && served[place] == 0 ? 1 : 0;
  }
  if (sized > 0)
    solution.warnings.push_back(
        fmt::format("lines that are sized now, as the plan holds no size for them: {}", sized));
  if (passed_over > 0)
    solution.warnings.push_back(fmt::format(
        "signed customers who do not count, as they are not in the planned part: {}", passed_over));
  solution.planned_sizes = design.sizes;
  return {std::move(part), design.part_areas};
}

std::vector<Vertex> new_customers(const Ledger& ledger, std::vector<Vertex> served) {
  std::erase_if(served, [&](Vertex v) { return ledger.entries[v].is_connected; });
  return served;
}

}  // namespace

std::vector<Vertex> paying_customers(const Problem& problem, const Tree& tree) {
  Solution solution{tree};
  add_part(problem, solution);
  return std::move(solution.profit).value().customers;
}

void add_part(const Problem& problem, Solution& solution) {
  if (!has_revenues(problem))
    throw InputError(
        "the part that pays needs a revenue: give --revenue, or a layer that was planned with one");
  require_whole_terms(problem);
  const Ledger ledger(problem, solution.tree.root());
  auto [part, areas] = allowed_part(ledger, solution.tree);
  solution.profit = Profit{.customers = new_customers(ledger, std::move(part.served))};
  solution.part_areas = std::move(areas);
}

void add_profit(const Problem& problem, Solution& solution, Run& run, const PlannedLines* planned) {
  std::ranges::move(doubtful_terms(problem), std::back_inserter(solution.warnings));
  if (!has_revenues(problem)) return;
  const Finance& finance = problem.parts().finance;
  const Ledger ledger(problem, solution.tree.root());
  auto [part, areas] =
      planned != nullptr ? kept_part(ledger, *planned, solution) : allowed_part(ledger, solution.tree);
  solution.part_areas = std::move(areas);
  Profit& profit = solution.profit.emplace(
      Profit{part.profit(), {}, new_customers(ledger, part.served), part.revenue, part.expected_cost});
  if (!profit.customers.empty())
    profit.payback_years = payback_year(cash_flow(part.outlay, finance), finance);
  if (profit.customers.empty() && planned == nullptr && !has_cabinets(problem))
    profit.break_even_factor = break_even_factor(Books(ledger, solution.tree), solution.tree);
  if (!solution.evaluation) return;

  run.report("bounding the profit", 0);
  ProfitProof proof = prove_profit(ledger_for_bound(problem, ledger.root), solution.tree, part, run);
  profit.upper = proof.certificate.upper;
  profit.optimal = proof.is_optimal;
  solution.evaluation->certificate.profit = std::move(proof.certificate);
}

}  // namespace onetree
