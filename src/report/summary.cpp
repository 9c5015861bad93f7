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

/// "1.2% less".
std::string difference_text(double ratio) {
  if (std::isinf(ratio)) return "more";
  if (ratio == 0) return "less";
  const std::string percent = fmt::format("{:.1f}%", 100 * std::abs(ratio - 1));
  return percent == "0.0%" ? "the same" : percent + (ratio < 1 ? " less" : " more");
}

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

/// "overloads a plant and breaks the limit on runs", or empty.
std::string breaches_text(const ShownTree& shown) {
  std::vector<std::string_view> clauses;
  for (const auto& [limit, clause] :
       {std::pair{Breach::Limit::pipe, "overloads a pipe"},
        {Breach::Limit::plant, "overloads a plant"},
        {Breach::Limit::run, "breaks the limit on runs"},
        {Breach::Limit::cabinet, "overloads a cabinet"},
        {Breach::Limit::cabinet_run, "has a building too far from its cabinet"}}) {
    if (shown.account != nullptr && shown.account->breach_of(limit) != nullptr) clauses.emplace_back(clause);
  }
  return fmt::format("{}", fmt::join(clauses, " and "));
}

std::string capitalised(std::string word) {
  word.front() = static_cast<char>(std::toupper(word.front()));
  return word;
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
  const std::string expected = words.money(to_lay().expected_cost);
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
      expected == words.money(to_lay().cost)
          ? fmt::format("This is the bill of {}.", part_name())
          : fmt::format("This is the bill of {} if all of it signs{}. With each service line {}by "
                        "its chance{}, it is {}.",
                        part_name(), finance.ramp > 1 ? " at once" : "",
                        has_column(problem_.customers(), &Customer::connection_cost) ? "and connection " : "",
                        finance.ramp > 1 ? " and in its year" : "", expected));
  return table;
}

std::array<TextTable, 3> Summary::appraisal_tables() const {
  if (!shows_part()) return {};
  const Appraisal& appraisal = accounts->appraisal;
  return {costs_table(problem_, appraisal, words), cash_flow_table(appraisal, words),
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
  const auto add_row = [&](const std::string& label, const auto& cell) {
    auto& row = table.rows.emplace_back(1, label);
    for (const ShownTree& shown : trees) row.push_back(cell(shown));
  };
  add_row("", [](const ShownTree& shown) { return shown.name; });
  if (has_bill(problem_)) {
    add_row("Priced, if all connect",
            [&](const ShownTree& shown) { return words.money(shown.account->cost); });
  }
  if (has_cabinets(problem_))
    add_row("Cabinets",
            [](const ShownTree& shown) { return std::to_string(shown.account->cabinet_count()); });
  add_row(has_pipes() ? "Before prices"
                      : (has_other_costs(problem_) ? "The lines alone"
                         : words.is_for_planners   ? "Cost if all connect"
                                                   : "Total weight"),
          [&](const ShownTree& shown) { return words.amount(cost_of_all(*shown.tree)); });
  if (has_probabilities()) {
    add_row(has_pipes() ? "Expected, before prices" : "Expected cost", [&](const ShownTree& shown) {
      return words.amount(expected_cost(*shown.tree, *problem_.network().demand));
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
      return has_regret(shown) ? words.upper_amount(shown.evaluation->regret->upper) : "";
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
    table.notes.emplace_back("The other trees were made without the limit on runs, and so may be cheaper.");
  for (const ShownTree& shown : trees) {
    const Breach* const breach =
        shown.account != nullptr ? shown.account->breach_of(Breach::Limit::plant) : nullptr;
    if (breach == nullptr) continue;
    table.notes.push_back(fmt::format("{} overloads a plant if all connect: {}.", shown.name,
                                      breach_text(problem_, *shown.tree, *breach)));
  }
  if (!words.is_for_planners && result_.evaluation && !result_.evaluation->typical.empty()) {
    const std::vector<TypicalRatio>& own = result_.evaluation->typical;
    for (std::size_t i = 0; i < own.size(); ++i) {
      add_row("Typical*, " + words.counted(static_cast<double>(own[i].terminals)),
              [&](const ShownTree& shown) {
                const auto& typical = shown.evaluation->typical;
                return i < typical.size() ? fmt::format("{:.2f}", typical[i].ratio) : "";
              });
    }
    table.notes.emplace_back("* The mean ratio over random sets, measured against heuristic Steiner trees.");
  }
  return table;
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
  Sentence sentence{
      {fmt::format("Against {}, this {} costs on average ",
                   rival.method == Method::compared ? "your drawing" : "the planner's tree", words.tree)}};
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
                               : fmt::format(". But that one {}.", breaches);
  return sentence;
}

Sentence Summary::guarantee() const {
  const double upper = result_.evaluation->worst_case.upper;
  if (std::isinf(upper))
    return {{fmt::format("This {} has ", words.tree), "no proven limit",
             fmt::format(" on its cost against the best possible {}.", words.bounded_cost())}};
  return {{fmt::format("Whichever {} connect, this {} costs ", words.terminals(), words.tree),
           fmt::format("at most {} times", upper_bound_text(upper)),
           fmt::format(" the best possible {}. That is proven.", words.bounded_cost())}};
}

std::string Summary::witness_sentence() const {
  const WorstCase& worst = result_.evaluation->worst_case;
  const auto& [terminals, cheaper, tree_cost] = result_.evaluation->witness;
  if (terminals.empty())
    return fmt::format("Its worst case is at least {} times.", lower_bound_text(worst.lower));
  if (std::isinf(worst.lower)) {
    return fmt::format(
        "The ratio is unbounded: the {} pays {} to reach {}, whose distance from the {} is {}.", words.tree,
        words.amount(tree_cost), shown(result_.tree.name(terminals.front())), words.root,
        words.amount(cheaper.weight()));
  }
  return fmt::format("The worst set{}, of {}, costs {} where {} would do: {} times{}.",
                     worst.exact ? "" : " found", words.counted(static_cast<double>(terminals.size())),
                     words.amount(tree_cost), words.amount(cheaper.weight()), lower_bound_text(worst.lower),
                     has_pipes() ? ", before prices" : "");
}

std::string Summary::regret_sentence(const Regret& regret) const {
  const double whole = cost_of_all(result_.tree);
  std::string text = fmt::format("{}t never costs more than {} above the best possible",
                                 has_pipes() ? "Before prices, i" : "I", words.upper_amount(regret.upper));
  if (whole > 0)
    text += fmt::format(", which is {} of the whole network", upper_percent_text(regret.upper, whole));
  if (regret.lower > 0)
    text += fmt::format("; a set was found that costs {} more", words.lower_amount(regret.lower));
  return text + '.';
}

std::vector<std::string> Summary::proofs() const {
  std::vector<std::string> remarks;
  if (result_.evaluation && !words.assumption().empty()) remarks.push_back(words.assumption());
  if (result_.evaluation && result_.evaluation->regret)
    remarks.push_back(regret_sentence(*result_.evaluation->regret));
  if (result_.evaluation && has_pipes()) {
    remarks.push_back(priced_bound_sentence(
        std::isinf(accounts->whole.cost) ? HUGE_VAL
                                         : priced_bound(problem_, result_.evaluation->worst_case.upper)));
  }
  if (result_.evaluation && result_.evaluation->worst_case.lower > 1) remarks.push_back(witness_sentence());
  if (result_.worst_case_is_optimal)
    remarks.emplace_back(fmt::format(
        "No other spanning tree has a lower worst case{}. That is proven by a search of them all.",
        has_pipes() ? " before prices" : ""));
  if (result_.max_ratio) {
    std::string verdict = result_.meets_max_ratio() ? "met" : "not met";
    if (!result_.meets_max_ratio() && result_.goal)
      verdict +=
          fmt::format(": no {} within it was found, and this one has the lowest certificate", words.tree);
    remarks.push_back(fmt::format("The limit of {}{} is {}.", *result_.max_ratio,
                                  has_pipes() ? ", before prices," : "", verdict));
  }
  if (const auto& cheaper = result_.passed_over) {
    remarks.push_back(fmt::format("A max ratio of {} would allow one that costs about {} on average.",
                                  upper_bound_text(cheaper->upper), difference_text(1 - cheaper->saving)));
  }
  if (result_.goal == Goal::expected && !result_.max_ratio)
    remarks.emplace_back("The search aimed at the expected cost, and not at the worst case.");
  return remarks;
}

std::vector<std::string> Summary::whole_plan_remarks() const {
  if (!shows_part()) return {};
  std::string text = whole_plan(problem_, result_, accounts->whole, words).plain();
  if (has_column(problem_.customers(), &Customer::load)) {
    text += fmt::format(" Its {} then {}.", has_cabinets(problem_) ? "feeder's load is" : "design load is",
                        words.load(accounts->whole.design_load));
  }
  text += " The comparisons and the ratios are the whole plan's.";
  return {text};
}

std::vector<std::string> Summary::remarks() const {
  std::vector<std::string> remarks = assumed_terms(problem_, words);
  if (shows_part())
    std::ranges::move(appraisal_remarks(accounts->appraisal, words), std::back_inserter(remarks));
  std::ranges::move(project_remarks(problem_, result_.tree, accounts ? &to_lay() : nullptr, shows_part()),
                    std::back_inserter(remarks));
  if (words.is_for_planners && reached() > 0) {
    const LongestRun run = to_lay().longest_run;
    remarks.push_back(fmt::format("The {}longest run from {} source is {}, to {} {}.",
                                  shows_part() ? "part's " : "",
                                  problem_.network().sources.empty() ? "the" : "a", words.length(run.length),
                                  words.terminal, shown(result_.tree.name(run.end))));
  }
  if (words.is_for_planners && reached() < possible()) {
    remarks.push_back(fmt::format("Left out, as no street joins them to the source: {}.",
                                  words.counted(static_cast<double>(possible() - reached()))));
  }
  if (const auto& reach = problem_.parts().reach; reach && !reach->beyond.empty()) {
    remarks.push_back(fmt::format("Left out, as even their shortest route is longer than {}: {}.",
                                  words.length(reach->max_run),
                                  words.counted(static_cast<double>(reach->beyond.size()))));
  }
  if (const std::size_t flagged = flagged_lines(problem_, result_.tree).size(); flagged > 0) {
    remarks.push_back(
        fmt::format("Flagged, to be routed by hand: {}.", counted(flagged, "service line", "service lines")));
  }
  return remarks;
}

}  // namespace onetree
