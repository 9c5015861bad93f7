#include "report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "onetree/report.hpp"
#include "problem/use.hpp"
#include "report/answer.hpp"
#include "report/appraisal_summary.hpp"
#include "report/project_summary.hpp"

namespace onetree {
namespace {

std::string baseline_name(Method method) {
  if (method == Method::compared) return "Your drawing";
  if (method == Method::steiner) return "Planner's tree";
  return method == Method::shortest_path ? "Shortest-path tree" : "Minimum spanning tree";
}

double cost_ratio(double cost, double other) { return cost == other ? 1 : cost / other; }

std::string take_up_label(const TakeUpCost& row) {
  if (row.spread == Spread::scenarios) return "Your scenarios";
  if (row.spread == Spread::probabilities) return "As probable";
  return fmt::format("{}, {:g}%", row.spread == Spread::scattered ? "Scattered" : "Neighbourhood",
                     row.percent);
}

std::string occasion_text(Spread spread, const TakeUp* range) {
  if (spread == Spread::scenarios) return "in your scenarios";
  if (spread == Spread::probabilities) return "at the given probabilities";
  if (spread == Spread::neighbourhood) return "if take-up comes by neighbourhood";
  if (range == nullptr) return "if take-up is scattered";
  return fmt::format("at a scattered take-up of {}{:g}%",
                     range->least < range->most ? fmt::format("{:g} to ", range->least) : "", range->most);
}

}  // namespace

std::string Sentence::plain() const { return fmt::format("{}", fmt::join(parts, "")); }

Summary::Summary(const Problem& problem, const Solution& result)
    : words(problem), accounts(accounts_of(problem, result)), problem_(problem), result_(result) {
  trees.push_back({Method::automatic, "This " + words.tree, &result.tree,
                   result.evaluation ? &*result.evaluation : nullptr, accounts ? &accounts->whole : nullptr});
  for (std::size_t i = 0; i < result.baselines.size(); ++i) {
    const Baseline& baseline = result.baselines[i];
    trees.insert(baseline.method == Method::steiner || baseline.method == Method::compared ? trees.begin() + 1
                                                                                           : trees.end(),
                 {baseline.method, baseline_name(baseline.method), &baseline.tree, &baseline.evaluation,
                  accounts ? &accounts->baselines[i] : nullptr, baseline.has_loose_bound()});
  }
}

std::size_t Summary::reached() const {
  return terminals_below(result_.tree, problem_.network().demand)[result_.tree.root()];
}

std::size_t Summary::possible() const {
  return problem_.network().demand ? problem_.network().demand->vertices.size() : result_.tree.vertex_count();
}

double Summary::cost_of_all(const Tree& tree) const {
  return problem_.network().demand ? served_part(tree, *problem_.network().demand).weight() : tree.weight();
}

bool Summary::has_probabilities() const { return has_column(problem_.customers(), &Customer::probability); }

std::vector<const ShownTree*> Summary::rivals() const {
  std::vector<const ShownTree*> found;
  const std::size_t rows = result_.evaluation ? result_.evaluation->take_up.size() : 0;
  for (const ShownTree& shown : trees) {
    const bool is_rival = shown.method == Method::steiner || shown.method == Method::compared;
    if (is_rival && rows > 0 && shown.evaluation->take_up.size() == rows) found.push_back(&shown);
  }
  return found;
}

TextTable Summary::bill() const {
  if (!has_bill(problem_)) return {};
  TextTable table = bill_table(to_lay().bill, words);
  if (!shows_part()) return table;
  const std::string expected = words.exact().money(to_lay().expected_cost);
  const Finance& finance = problem_.parts().finance;
  if (has_pipes()) {
    table.notes.insert(table.notes.begin(),
                       result_.planned_sizes ? "Its lines have the sizes that they were planned with."
                       : finance.reserve
                           ? "Its lines have the whole plan's sizes, which leave room for later customers."
                           : "Its lines are sized for it alone, with no reserve for later customers.");
  }
  table.notes.insert(
      table.notes.begin(),
      expected == words.exact().money(to_lay().cost)
          ? fmt::format("This is the bill of {}.", part_name())
          : fmt::format(
                "This is the bill of {} if all of it signs{}. For those expected to sign{}, it is {}.",
                part_name(), finance.ramp > 1 ? " at once" : "",
                finance.ramp > 1 ? ", each in their year" : "", expected));
  return table;
}

std::array<TextTable, 3> Summary::appraisal_tables() const {
  if (!shows_part()) return {};
  const Appraisal& appraisal = accounts->appraisal;
  return {costs_table(problem_, *accounts, words), cash_flow_table(appraisal, words),
          sensitivity_table(appraisal, words)};
}

TextTable Summary::take_up_table() const {
  if (!result_.evaluation || result_.evaluation->take_up.empty()) return {};
  const std::vector<TakeUpCost>& own = result_.evaluation->take_up;
  TextTable table{{{"Take-up"}}, {}};
  for (const TakeUpCost& row : own) table.rows.push_back({take_up_label(row)});
  const auto add_column = [&](const std::string& title, const auto& cell) {
    table.rows.front().push_back(title);
    for (std::size_t i = 0; i < own.size(); ++i) table.rows[i + 1].push_back(cell(i));
  };
  const auto add_costs = [&](const ShownTree& shown) {
    add_column(shown.name, [&](std::size_t i) {
      const double cost = cost_in(shown.evaluation->take_up[i]);
      return prices_each_set(problem_) ? words.money(cost) : words.amount(cost);
    });
  };
  add_column(capitalised(words.terminals()), [&](std::size_t i) { return with_commas(own[i].terminals); });
  add_costs(trees.front());
  const std::vector<const ShownTree*> others = rivals();
  for (const ShownTree* other : others) add_costs(*other);
  if (!prices_each_set(problem_))
    add_column("Hindsight", [&](std::size_t i) { return words.amount(own[i].hindsight); });
  if (!others.empty()) {
    add_column(others.front()->method == Method::compared ? "Against yours" : "Against planner's",
               [&](std::size_t i) {
                 if (std::isinf(cost_in(own[i]))) return std::string("-");
                 return difference_text(
                     cost_ratio(cost_in(own[i]), cost_in(others.front()->evaluation->take_up[i])));
               });
  }
  if (!others.empty() && others.back()->method == Method::steiner) {
    table.notes.push_back(fmt::format(
        "The planner's tree is one Steiner tree for all {}, laid as far as needed.", words.terminals()));
  }
  table.notes.emplace_back(prices_each_set(problem_)
                               ? "Each set pays for its lines at the whole plan's sizes, as they are laid."
                               : "Hindsight is a heuristic tree, made for each set once it is known.");
  if (has_column(problem_.customers(), &Customer::homes))
    table.notes.push_back(
        fmt::format("A take-up is here a share of the {}, and not of the homes.", words.terminals()));
  if (has_other_costs(problem_))
    table.notes.push_back(
        fmt::format("These are the costs of the {} alone.", has_cabinets(problem_) ? "trench" : "lines"));
  table.notes.push_back(
      fmt::format("Costs are means over random sets that the search never saw{}.",
                  own.front().spread == Spread::scenarios ? ", but for your scenarios" : ""));
  return table;
}

TextTable Summary::trees_table() const {
  TextTable table;
  const Wording exact = words.exact();
  const std::string lines = words.are_costs_metres() ? "Trench" : "Without the " + words.pipes();
  const auto add_row = [&](const std::string& label, const auto& cell) {
    auto& row = table.rows.emplace_back(1, label);
    for (const ShownTree& shown : trees) row.push_back(cell(shown));
  };
  add_row("", [](const ShownTree& shown) { return shown.name; });
  if (has_bill(problem_)) {
    add_row("Cost if all connect", [&](const ShownTree& shown) { return exact.money(shown.account->cost); });
  }
  if (has_cabinets(problem_))
    add_row("Cabinets",
            [](const ShownTree& shown) { return std::to_string(shown.account->cabinet_count()); });
  add_row(has_pipes() ? lines
                      : (has_other_costs(problem_) ? "The lines alone"
                         : words.is_for_planners   ? "Cost if all connect"
                                                   : "Total weight"),
          [&](const ShownTree& shown) { return exact.amount(cost_of_all(*shown.tree)); });
  if (has_probabilities()) {
    add_row(has_pipes() ? lines + ", expected" : "Expected cost", [&](const ShownTree& shown) {
      return exact.amount(expected_cost(*shown.tree, *problem_.network().demand));
    });
  }
  if (result_.evaluation) {
    add_row("Worst case, at least",
            [](const ShownTree& shown) { return lower_bound_text(shown.evaluation->worst_case.lower); });
    add_row("Worst case, at most", [](const ShownTree& shown) {
      return shown.has_loose_bound ? "-" : upper_bound_text(shown.evaluation->worst_case.upper);
    });
    if (has_pipes()) table.notes.push_back(fmt::format("The worst cases are {}.", words.bounded_cost()));
    if (std::ranges::any_of(trees, &ShownTree::has_loose_bound))
      table.notes.emplace_back(
          "A dash is a limit that was proven only loosely. Compare the trees by the row above it.");
  }
  const auto has_regret = [](const ShownTree& shown) { return shown.evaluation && shown.evaluation->regret; };
  if (std::ranges::count_if(trees, has_regret) > 1) {
    add_row("Regret, at most", [&](const ShownTree& shown) {
      return has_regret(shown) ? words.amount(shown.evaluation->regret->upper, Rounding::up) : "";
    });
  }
  if (words.is_for_planners || problem_.parts().reach) {
    add_row("Longest run",
            [&](const ShownTree& shown) { return words.length(shown.account->longest_run.length); });
  }
  const auto is_overlong = [](const ShownTree& shown) {
    return shown.account != nullptr && shown.account->breach_of(Breach::Limit::run) != nullptr;
  };
  if (std::any_of(trees.begin() + 1, trees.end(), is_overlong))
    table.notes.emplace_back("The other trees were made without a longest run, and so may be cheaper.");
  for (const ShownTree& shown : trees) {
    const Breach* const breach =
        shown.account != nullptr ? shown.account->breach_of(Breach::Limit::plant) : nullptr;
    if (breach == nullptr) continue;
    table.notes.push_back(fmt::format("{} overloads a plant if all connect: {}.", shown.name,
                                      breach_text(problem_, *shown.tree, *breach)));
  }
  return table;
}

TextTable Summary::typical_table() const {
  if (words.is_for_planners || !result_.evaluation || result_.evaluation->typical.empty()) return {};
  TextTable table{{{"Typical ratio"}},
                  {"These are means over random sets, against heuristic Steiner trees."}};
  for (const ShownTree& shown : trees) table.rows.front().push_back(shown.name);
  const std::vector<TypicalRatio>& own = result_.evaluation->typical;
  for (std::size_t i = 0; i < own.size(); ++i) {
    auto& row = table.rows.emplace_back(1, words.counted(static_cast<double>(own[i].terminals)));
    for (const ShownTree& shown : trees) {
      const auto& typical = shown.evaluation->typical;
      row.push_back(i < typical.size() ? fmt::format("{:.2f}", typical[i].ratio) : "");
    }
  }
  return table;
}

std::string Summary::breaches_text(const ShownTree& shown) const {
  using enum Breach::Limit;
  std::vector<std::string> clauses;
  for (const Breach::Limit limit : {pipe, plant, run, cabinet, cabinet_run}) {
    const Breach* const breach = shown.account != nullptr ? shown.account->breach_of(limit) : nullptr;
    if (breach == nullptr) continue;
    clauses.push_back(
        limit == run || limit == cabinet_run
            ? fmt::format("puts a {} more than {} from its {}", words.terminal,
                          words.exact().length(breach->allowed), limit == run ? "source" : "cabinet")
            : fmt::format("overloads a {}", limit == pipe ? "pipe" : (limit == plant ? "plant" : "cabinet")));
  }
  return fmt::format("{}", fmt::join(clauses, " and "));
}

Sentence Summary::comparison() const {
  const std::vector<const ShownTree*> others = rivals();
  // Costs that no pipe carries cannot be compared.
  return others.empty() || (has_pipes() && std::isinf(accounts->whole.cost))
             ? Sentence()
             : comparison_with(*others.front());
}

Sentence Summary::comparison_with(const ShownTree& rival) const {
  const std::vector<TakeUpCost>& own = trees.front().evaluation->take_up;
  const std::string_view name = rival.method == Method::compared ? "your drawing" : "the planner's tree";
  Sentence sentence{{fmt::format("Against {}, this {} costs on average ", name, words.tree)}};
  for (const Spread spread :
       {Spread::scenarios, Spread::probabilities, Spread::neighbourhood, Spread::scattered}) {
    const bool has_range = spread == Spread::scattered && result_.take_up && result_.take_up->most > 0;
    const TakeUp* const range = has_range ? &*result_.take_up : nullptr;
    double cost = 0;
    double other_cost = 0;
    bool has_rows = false;
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i].spread != spread) continue;
      if (has_range && (own[i].percent < range->least || own[i].percent > range->most)) continue;
      cost += cost_in(own[i]);
      other_cost += cost_in(rival.evaluation->take_up[i]);
      has_rows = true;
    }
    if (!has_rows) continue;
    if (sentence.parts.size() > 1) sentence.parts.back() += spread == Spread::scattered ? ", and " : ", ";
    sentence.parts.insert(sentence.parts.end(), {difference_text(cost_ratio(cost, other_cost)),
                                                 fmt::format(" {}", occasion_text(spread, range))});
  }
  const std::string breaches = breaches_text(rival);
  sentence.parts.back() += breaches.empty() || breaches == breaches_text(trees.front())
                               ? "."
                               : fmt::format(". But {} {}.", name, breaches);
  return sentence;
}

std::vector<std::string> Summary::whole_plan_remarks() const {
  if (!shows_part()) return {};
  std::string text = whole_plan(problem_, result_, accounts->whole, words).plain();
  if (has_column(problem_.customers(), &Customer::load)) {
    const double load = accounts->whole.design_load;
    text += has_cabinets(problem_) ? fmt::format(" Its feeder then carries {}.", words.feeder_load(load))
                                   : fmt::format(" Its design load is then {}.", words.load(load));
  }
  text += " The comparisons and the ratios are the whole plan's.";
  return {text};
}

std::vector<std::string> Summary::remarks() const {
  if (!accounts) return {};
  std::vector<std::string> remarks;
  if (shows_part()) remarks = appraisal_remarks(accounts->appraisal, words);
  std::ranges::move(project_remarks(problem_, result_.tree, to_lay(), shows_part()),
                    std::back_inserter(remarks));
  if (words.is_for_planners && reached() > 0) {
    const LongestRun run = to_lay().longest_run;
    remarks.push_back(fmt::format("The {}longest run from {} source is {}, to {} {}.",
                                  shows_part() ? "part's " : "",
                                  problem_.network().sources.empty() ? "the" : "a", words.length(run.length),
                                  words.terminal, shown(result_.tree.name(run.end))));
  }
  return remarks;
}

}  // namespace onetree
