#include "report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bounds/rounding.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/words.hpp"
#include "problem/sites.hpp"

namespace onetree {
namespace {

std::string bound_text(double ratio, Rounding rounding) {
  return std::isinf(ratio) ? "unbounded"
                           : fmt::format("{:.2f}", std::max(1.0, round_to_decimals(ratio, 2, rounding)));
}

std::string rounded_text(double value, std::string_view unit) {
  if (value < 0) return "-" + rounded_text(-value, unit);
  return fmt::format("{}{}", value >= 100 && value < 1e15 ? with_commas(value) : fmt::format("{:.4g}", value),
                     unit);
}

}  // namespace

std::string with_commas(double value) {
  std::string text = fmt::format("{:.0f}", value);
  for (auto place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(place, 1, ',');
  return text;
}

double round_amount(double cost, Rounding rounding) {
  return cost >= 100 && cost < 1e15 ? round_to_decimals(cost, 0, rounding)
                                    : round_to_digits(cost, 3, rounding);
}

std::string lower_bound_text(double ratio) { return bound_text(ratio, Rounding::down); }
std::string upper_bound_text(double ratio) { return bound_text(ratio, Rounding::up); }

std::string worst_case_text(const WorstCase& worst_case) {
  return fmt::format("{} to {}", lower_bound_text(worst_case.lower), upper_bound_text(worst_case.upper));
}

std::string upper_percent_text(double part, double whole) {
  return fmt::format("{:.1f}%",
                     part > 0 ? round_to_decimals(divide_up(part, whole), 3, Rounding::up) * 100 : 0);
}

std::string priced_bound_sentence(double upper) {
  return std::isinf(upper) ? "In money, with the pipes' prices, no limit is proven."
                           : fmt::format(
                                 "In money, with the pipes' prices and each set sized on its own, the proven "
                                 "limit is {} times.",
                                 upper_bound_text(upper));
}

bool has_buildings(const Problem& problem) {
  const Network& network = problem.network();
  const auto is_leaf = [&](Vertex v) {
    return network.graph.arcs(v).size() == 1 || (!problem.links().empty() && network.graph.is_leaf(v));
  };
  return network.demand && !network.coordinates.empty() &&
         std::ranges::all_of(network.demand->vertices, is_leaf);
}

Wording::Wording(const Problem& problem)
    : is_for_planners(problem.network().demand.has_value()),
      terminal(is_for_planners ? "customer" : "terminal"),
      tree(is_for_planners ? "plan" : "tree"),
      root(is_for_planners ? "source" : "root"),
      are_pipes_cables(problem.parts().loads_are_homes || problem.parts().cabinets.split > 1),
      costs_are_metres_(weights_are_metres(problem.network())),
      lengths_are_metres_(costs_are_metres_ || !problem.links().empty()),
      has_streets_(!problem.links().empty()),
      has_pipes_(!problem.pipes().empty()),
      has_leaves_(!problem.graph().roles().empty()),
      has_other_costs_(has_other_costs(problem)),
      has_candidates_(has_candidates(problem)) {
  if (has_buildings(problem)) terminal = "building";
  if (const auto& reach = problem.parts().reach) max_run_ = reach->max_run;
  for (const char* unit : {"W", "kW", "MW"}) {
    if (problem.parts().load_unit == lower_case(unit)) load_unit_ = fmt::format(" {}", unit);
  }
  const std::string& currency = problem.parts().finance.currency;
  // Before the pipes' prices, a weight is no money.
  amount_unit_ = !currency.empty() && !has_pipes_ ? " " + currency : (costs_are_metres_ ? " m" : "");
  money_unit_ = has_pipes_ ? (currency.empty() ? "" : " " + currency) : amount_unit_;
}

std::string Wording::amount(double cost) const {
  if (is_for_planners || !amount_unit_.empty()) return rounded_text(cost, amount_unit_);
  if (cost < 1e4 || cost >= 1e15) return fmt::format("{:.6g}", cost);
  return fmt::format("{:.{}f}", cost, cost == std::floor(cost) ? 0 : 1);
}

std::string Wording::money(double amount) const {
  return std::isinf(amount) ? "overloaded" : rounded_text(amount, money_unit_);
}

std::string Wording::lower_amount(double cost) const {
  return rounded_text(round_amount(cost, Rounding::down), amount_unit_);
}

std::string Wording::upper_amount(double cost) const {
  return rounded_text(round_amount(cost, Rounding::up), amount_unit_);
}

std::string Wording::bounded_cost() const {
  return fmt::format(
      "{}{}",
      costs_are_metres_ ? "in metres" : (has_streets_ ? "by the streets' costs" : "by the graph's own costs"),
      has_pipes_ ? ", before the pipes' prices" : "");
}

std::string Wording::assumption() const {
  std::vector<std::string> sentences;
  if (has_leaves_ && !has_streets_) {
    sentences.push_back(
        fmt::format("The {} are leaves: no route passes through one, in this {} or in the best possible.",
                    terminals(), tree));
  }
  if (has_other_costs_) sentences.emplace_back("These bounds are on the cost of laying the lines alone.");
  if (has_candidates_) sentences.emplace_back("The best possible has the same sites as this plan.");
  if (max_run_) {
    sentences.push_back(
        fmt::format("The bounds cover the {} that a run of {} can reach. The best possible need not keep to "
                    "that limit, so they also hold against every network that does.",
                    terminals(), length(*max_run_)));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string Wording::load(double value) const { return rounded_text(value, load_unit_); }

std::string Wording::energy(double kwh) { return rounded_text(kwh, " kWh"); }

std::string Wording::length(double value) const {
  return rounded_text(value, lengths_are_metres_ ? " m" : "");
}

std::string Wording::counted(double count) const {
  return fmt::format("{} {}", with_commas(count), count == 1 ? terminal : terminals());
}

}  // namespace onetree
