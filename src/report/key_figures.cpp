#include "report/key_figures.hpp"

#include <fmt/format.h>

#include "io/text/words.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string names_of(const Tree& tree, std::span<const Vertex> sites) {
  constexpr std::size_t most_named = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(sites.size(), most_named); ++i)
    text += (i == 0 ? "" : (i + 1 == sites.size() ? " and " : ", ")) + shown(tree.name(sites[i]));
  return sites.size() > most_named ? fmt::format("{} and {} more", text, sites.size() - most_named) : text;
}

struct FigureList {
  const Problem& problem;
  const Solution& result;
  const Summary& summary;
  const Wording& words = summary.words;
  std::vector<KeyFigure> figures = {};

  void add(std::string label, std::string value, std::string remark = {}, bool is_in_answer = false) {
    figures.push_back({std::move(label), std::move(value), std::move(remark), is_in_answer});
  }

  void add_money(const Account& part) {
    const Profit& profit = result.profit.value();
    const Finance& finance = problem.parts().finance;
    const Appraisal& appraisal = summary.accounts->appraisal;
    add(profit.lower < 0 ? "Loss" : "Profit", words.money(std::abs(profit.lower)),
        finance.years ? "net present value" : "", true);
    const std::string cost = words.money(profit.cost);
    const std::string bill = words.money(part.cost);
    add("Investment", cost, bill == cost ? "" : bill + " if all sign at once");
    const bool has_running_costs = appraisal.costs.loss + appraisal.costs.upkeep > 0;
    add("Earnings", words.money(profit.revenue),
        finance.years
            ? fmt::format("in {}{}{}", counted(static_cast<std::size_t>(*finance.years), "year", "years"),
                          finance.interest > 0 ? ", discounted" : "",
                          has_running_costs ? ", after running costs" : "")
            : "");
    if (finance.years) {
      add("Paid back",
          profit.payback_years ? fmt::format("in year {:g}", std::max(1.0, *profit.payback_years))
                               : "not by then",
          appraisal.irr ? fmt::format("an internal rate of return of {:.1f}%", *appraisal.irr) : "");
    }
    const std::optional<double>& needed = appraisal.sensitivity.break_even;
    if (!needed) return add("Break-even", "never", "it makes a loss even if all sign");
    add("Break-even", fmt::format("{:g}% take-up", round_to_decimals(*needed * (1 - 1e-12), 1, Rounding::up)),
        *needed > 0 ? "" : "it makes no loss even if nobody else signs");
  }

  void add_extent(const Account& account) {
    const bool is_part = summary.shows_part();
    const std::size_t passed = is_part ? result.profit.value().customers.size() : account.served.size();
    add(capitalised(words.terminals()) + " passed", with_commas(static_cast<double>(passed)),
        passed < summary.possible() ? "of " + with_commas(static_cast<double>(summary.possible())) : "",
        true);
    const std::string run = words.length(account.longest_run.length);
    if (words.has_lengths()) {
      add("Trench", words.length(account.length - account.duct_length),
          is_part ? "the longest run is " + run : "", !is_part);
    }
    if (!is_part && (!words.has_lengths() || words.money(account.cost) != figures.back().value))
      add("Cost", words.money(account.cost), "if all connect", true);
    if (!is_part || !words.has_lengths()) add("Longest run", run);
  }

  void add_loads(const Account& account) {
    if (const auto homes = homes_of(problem, account, summary.shows_part())) {
      add("Homes passed", with_commas(homes->passed),
          homes->cost_per_passed ? fmt::format("at {} each", words.money(*homes->cost_per_passed)) : "");
    }
    const double diversity = problem.parts().diversity;
    std::vector<std::string> terms;
    if (has_cabinets(problem))
      terms.push_back("their feeder carries " + words.feeder_load(account.design_load));
    if (diversity < 1) terms.push_back(fmt::format("at a diversity of {}", diversity));
    if (summary.shows_part() && !result.planned_sizes && !problem.pipes().empty() &&
        !problem.parts().finance.reserve)
      terms.emplace_back("with no reserve");
    const std::string remark = fmt::format("{}", fmt::join(terms, ", "));
    if (has_cabinets(problem)) {
      add("Cabinets", with_commas(static_cast<double>(account.cabinet_count())), remark);
    } else if (has_column(problem.customers(), &Customer::load)) {
      add("Design load", words.load(account.design_load), remark);
    }
    if (const auto energy = energy_of(problem, account, result.tree.root())) {
      add("Heat demand", words.energy(energy->annual) + " a year",
          fmt::format("{} {} of trench", words.exact().energy(energy->per_metre), words.per_length()));
    }
  }

  void add_sites(const Account& account) {
    const std::vector<Vertex> opened = account.opened();
    std::string remark = fmt::format("of {} candidates", problem.network().sources.size());
    const std::optional<OtherSites>& other = result.other_sites;
    if (other && summary.shows_part() == has_revenues(problem)) {
      remark += fmt::format("; the next best found, {}, {} {} {}", names_of(result.tree, other->sources),
                            has_revenues(problem) ? "earns" : "costs", words.money(other->difference),
                            has_revenues(problem) ? "less" : "more");
    }
    add(opened.size() == 1 ? "Site" : "Sites", names_of(result.tree, opened), remark);
  }

  void add_plain_graph() {
    add("Vertices", with_commas(static_cast<double>(result.tree.preorder().size())), "", true);
    add("Total weight", words.amount(result.tree.weight()), "", true);
    if (!result.evaluation) return;
    add("Worst case", worst_case_text(result.evaluation->worst_case), "times the best possible", true);
  }
};

}  // namespace

std::vector<KeyFigure> key_figures(const Problem& problem, const Solution& result, const Summary& summary) {
  FigureList list{problem, result, summary};
  if (!summary.words.is_for_planners) {
    list.add_plain_graph();
    return std::move(list.figures);
  }
  const Account& account = summary.to_lay();
  if (summary.shows_part()) list.add_money(account);
  list.add_extent(account);
  list.add_loads(account);
  if (has_candidates(problem)) list.add_sites(account);
  return std::move(list.figures);
}

}  // namespace onetree
