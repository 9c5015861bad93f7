#include "report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/rounding.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/unit_reader.hpp"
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

/// The unit that is a thousand times as large, or empty.
std::string_view larger_unit(std::string_view unit) {
  constexpr std::array<std::array<std::string_view, 2>, 7> steps{{{" m", " km"},
                                                                  {" W", " kW"},
                                                                  {" kW", " MW"},
                                                                  {" MW", " GW"},
                                                                  {" kWh", " MWh"},
                                                                  {" MWh", " GWh"},
                                                                  {" GWh", " TWh"}}};
  for (const auto& [own, larger] : steps) {
    if (own == unit) return larger;
  }
  return {};
}

/// "34.1 km", "36,900 EUR", "16.6 million EUR".
std::string brief_text(double value, std::string_view unit, std::optional<Rounding> rounding) {
  const double size = std::abs(value);
  if (size < (larger_unit(unit).empty() ? 1e4 : 1e3) || !(size < 1e15)) return rounded_text(value, unit);
  const double step = std::pow(10, std::floor(std::log10(size)) - 2);
  value = rounding ? round_to_digits(value, 3, *rounding) : std::round(value / step) * step;
  for (; std::abs(value) >= 1e3 && !larger_unit(unit).empty(); value /= 1e3) unit = larger_unit(unit);
  for (const auto& [multiple, word] : {std::pair{1e9, " billion"}, {1e6, " million"}}) {
    if (std::abs(value) >= multiple) return rounded_text(value / multiple, word) + std::string(unit);
  }
  return rounded_text(value, unit);
}

}  // namespace

std::string with_commas(double value) {
  std::string text = fmt::format("{:.0f}", value);
  for (auto place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(place, 1, ',');
  return text;
}

std::string capitalised(std::string word) {
  word.front() = static_cast<char>(std::toupper(word.front()));
  return word;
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

std::string difference_text(double ratio) {
  if (std::isinf(ratio)) return "more";
  if (ratio == 0) return "less";
  const std::string percent = fmt::format("{:.1f}%", 100 * std::abs(ratio - 1));
  return percent == "0.0%" ? "the same" : percent + (ratio < 1 ? " less" : " more");
}

std::string priced_bound_sentence(double upper) {
  // Above this, a limit supports no decision. The JSON has it all the same.
  constexpr double most_useful = 10;
  if (upper > most_useful)
    return fmt::format("In money, with the pipes' prices, no {}limit is proven.",
                       std::isinf(upper) ? "" : "useful ");
  return fmt::format(
      "In money, with the pipes' prices and each set sized on its own, the proven limit is {} times.",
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
  const std::string load_unit = load_unit_text(problem.parts());
  load_unit_ = !load_unit.empty() ? " " + load_unit : (problem.parts().loads_are_homes ? " homes" : "");
  const std::string& currency = problem.parts().finance.currency;
  // A weight that the pipes' prices multiply is no money.
  const bool is_money = !has_pipes_ || (problem.parts().pipe_prices == PipePrices::add && !costs_are_metres_);
  amount_unit_ = !currency.empty() && is_money ? " " + currency : (costs_are_metres_ ? " m" : "");
  // A stored plan has prices, but no catalogue.
  const bool is_priced = has_pipes_ || problem.network().format == "tree";
  money_unit_ = is_priced ? (currency.empty() ? "" : " " + currency) : amount_unit_;
}

Wording Wording::exact() const {
  Wording words = *this;
  words.is_exact_ = true;
  return words;
}

std::string Wording::figure(double value, std::string_view unit, std::optional<Rounding> rounding) const {
  if (rounding) {
    const Rounding of_size = (value < 0) == (rounding == Rounding::up) ? Rounding::down : Rounding::up;
    value = std::copysign(round_amount(std::abs(value), of_size), value) + 0.0;
  }
  return is_exact_ ? rounded_text(value, unit) : brief_text(value, unit, rounding);
}

std::string Wording::amount(double cost, std::optional<Rounding> rounding) const {
  if (is_for_planners || !amount_unit_.empty()) return figure(cost, amount_unit_, rounding);
  if (rounding)
    cost = cost < 1e4 || cost >= 1e15 ? round_to_digits(cost, 6, *rounding)
                                      : round_to_decimals(cost, 1, *rounding);
  if (cost < 1e4 || cost >= 1e15) return fmt::format("{:.6g}", cost);
  return fmt::format("{:.{}f}", cost, cost == std::floor(cost) ? 0 : 1);
}

std::string Wording::money(double amount, std::optional<Rounding> rounding) const {
  return std::isinf(amount) ? "overloaded" : figure(amount, money_unit_, rounding);
}

std::string Wording::bounded_cost() const {
  if (costs_are_metres_) return has_pipes_ ? "in metres of trench" : "in metres";
  return fmt::format("{}{}", has_streets_ ? "by the streets' costs" : "by the graph's own costs",
                     has_pipes_ ? ", without the " + pipes() : "");
}

std::string Wording::assumption() const {
  std::vector<std::string> sentences;
  if (has_named_leaves()) {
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
                    terminals(), exact().length(*max_run_)));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string Wording::feeder_load(double value) const {
  return figure(value, load_unit_ == " homes" ? (value == 1 ? " fibre" : " fibres") : load_unit_);
}

std::string Wording::counted(double count) const {
  return fmt::format("{} {}", with_commas(count), count == 1 ? terminal : terminals());
}

}  // namespace onetree
