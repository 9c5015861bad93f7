#include "report/summary.hpp"

#include <fmt/format.h>

#include "gis/use.hpp"
#include "report/scene.hpp"

namespace onetree {
namespace {

std::string with_commas(double value) {
  std::string text = fmt::format("{:.0f}", value);
  for (auto place = std::ssize(text) - 3; place > 0; place -= 3) text.insert(place, 1, ',');
  return text;
}

std::string amount_text(const Plan& plan, double value) {
  const bool in_metres = weights_are_metres(plan.network);
  if (in_metres && value >= 1000) return fmt::format("{:.2f} km", value / 1000);
  return (value >= 1000 && value < 1e15 ? with_commas(value) : fmt::format("{:.4g}", value)) +
         (in_metres ? " m" : "");
}

/// A bound is rounded away from the truth, so that it holds as printed. The fused product is exact in sign.
std::string bound_text(double ratio, bool is_upper) {
  if (std::isinf(ratio)) return "unbounded";
  const double nearest = std::round(100 * ratio);
  const double excess = std::fma(100, ratio, -nearest);
  const double outward = is_upper ? (excess > 0 ? 1 : 0) : (excess < 0 ? -1 : 0);
  return fmt::format("{:.2f}", std::max(1.0, (nearest + outward) / 100));
}

std::string terminals_word(const Plan& plan, std::size_t count = 2) {
  return std::string(has_buildings(plan) ? "building" : "terminal") + (count == 1 ? "" : "s");
}

/// What it costs to connect every possible terminal.
double served_weight(const Plan& plan, const Tree& tree) {
  const std::vector<Vertex> below = terminals_below(tree, plan.network.demand);
  long double total = 0;
  for (const Vertex v : tree.preorder().subspan(1)) total += below[v] > 0 ? tree.links()[v].weight : 0;
  return static_cast<double>(total);
}

bool has_probabilities(const Plan& plan) {
  return plan.network.demand && !plan.network.demand->probabilities.empty();
}

std::string typical_text(const Evaluation& evaluation, std::string_view separator) {
  const auto [least, most] = std::ranges::minmax(evaluation.typical, {}, &TypicalRatio::ratio);
  const std::string low = fmt::format("{:.2f}", least.ratio);
  const std::string high = fmt::format("{:.2f}", most.ratio);
  return low == high ? low : fmt::format("{}{}{}", low, separator, high);
}

std::string baselines_sentence(const std::vector<ShownTree>& trees) {
  std::string text;
  for (std::size_t i = 1; i < trees.size(); ++i) {
    const double lower = trees[i].evaluation->worst_case.lower;
    std::string name = trees[i].name;
    name.front() = static_cast<char>(std::tolower(name.front()));
    text += fmt::format("{} {} {}", i == 1 ? " The worst case of the" : ", and that of the", name,
                        std::isinf(lower) ? "is unbounded" : "is at least " + bound_text(lower, false));
  }
  return text.empty() ? text : text + ".";
}

}  // namespace

std::vector<ShownTree> shown_trees(const BuildResult& result) {
  std::vector<ShownTree> trees{
      {"This tree", &result.tree, result.evaluation ? &*result.evaluation : nullptr}};
  for (const Baseline& baseline : result.baselines) {
    trees.push_back(
        {baseline.method == Method::shortest_path ? "Shortest-path tree" : "Minimum spanning tree",
         &baseline.tree, &baseline.evaluation});
  }
  return trees;
}

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
    escaped += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return escaped;
}

std::string verdict_html(const Plan& plan, const std::vector<ShownTree>& trees) {
  const std::string terminals = terminals_word(plan);
  const Evaluation* const evaluation = trees.front().evaluation;
  if (evaluation == nullptr) {
    return fmt::format(
        "<h1>One tree serves any set of {}; connecting them all takes <em>{}</em>.</h1>\n<p>No bounds were "
        "computed, so "
        "this page does not say how near the best possible that is. Run <code>onetree evaluate</code> to "
        "find out.</p>",
        terminals, amount_text(plan, served_weight(plan, *trees.front().tree)));
  }
  const auto [lower, upper, is_exact] = evaluation->worst_case;
  std::string text;
  if (std::isinf(upper)) {
    text = fmt::format(
        "<h1>This tree has <em>no proven limit</em> on its cost against the best possible.</h1>\n<p>{}",
        std::isinf(lower) ? fmt::format("It pays to reach {} that could be connected for nothing.", terminals)
                          : fmt::format("Its worst case is at least {}.", bound_text(lower, false)));
  } else {
    const std::size_t count = evaluation->witness.terminals.size();
    text = fmt::format(
        "<h1>Whichever {} connect, this tree costs <em>at most {} times</em> the best possible.</h1>\n"
        "<p>That is proven for every set. The worst set found, of {} {}, costs at least {} times the best.",
        terminals, bound_text(upper, true), with_commas(static_cast<double>(count)),
        terminals_word(plan, count), bound_text(lower, false));
  }
  if (!evaluation->typical.empty()) {
    text += fmt::format(" Random sets cost on average {} times as much as a heuristic tree made for each.",
                        typical_text(*evaluation, " to "));
  }
  if (trees.size() > 1 && has_probabilities(plan))
    text += " It was chosen for its expected cost, not its worst case.";
  return text + baselines_sentence(trees) + "</p>";
}

std::string figures_html(const Plan& plan, const ShownTree& shown) {
  const auto figure = [](std::string_view label, std::string_view value) {
    return fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", label, value);
  };
  const Tree& tree = *shown.tree;
  const auto& demand = plan.network.demand;
  const std::size_t served = terminals_below(tree, demand)[tree.root()];
  const std::size_t all = demand ? demand->vertices.size() : tree.vertex_count();
  std::string text = figure(demand ? terminals_word(plan) + " reached" : "vertices reached",
                            with_commas(static_cast<double>(served)) +
                                (served < all ? " of " + with_commas(static_cast<double>(all)) : ""));
  text += figure("if all connect", amount_text(plan, served_weight(plan, tree)));
  if (has_probabilities(plan)) text += figure("expected", amount_text(plan, expected_cost(tree, *demand)));
  return text;
}

std::string table_html(const Plan& plan, const std::vector<ShownTree>& trees) {
  std::string text = "<tr><td></td>";
  for (const ShownTree& shown : trees) text += fmt::format("<th scope=\"col\">{}</th>", shown.name);
  const auto row = [&](std::string_view label, const auto& cell) {
    text += fmt::format("</tr>\n<tr><th scope=\"row\">{}</th>", label);
    for (const ShownTree& shown : trees) text += fmt::format("<td>{}</td>", cell(shown));
  };
  row("Cost if all connect",
      [&](const ShownTree& shown) { return amount_text(plan, served_weight(plan, *shown.tree)); });
  if (has_probabilities(plan)) {
    row("Expected cost", [&](const ShownTree& shown) {
      return amount_text(plan, expected_cost(*shown.tree, *plan.network.demand));
    });
  }
  if (const Evaluation* const own = trees.front().evaluation) {
    row("Worst case, at most",
        [](const ShownTree& shown) { return bound_text(shown.evaluation->worst_case.upper, true); });
    row("Worst case, at least",
        [](const ShownTree& shown) { return bound_text(shown.evaluation->worst_case.lower, false); });
    for (std::size_t i = 0; i < own->typical.size(); ++i) {
      const std::size_t count = own->typical[i].terminals;
      row(fmt::format("Typical, {} {}", with_commas(static_cast<double>(count)), terminals_word(plan, count)),
          [&](const ShownTree& shown) {
            const auto& typical = shown.evaluation->typical;
            return i < typical.size() ? fmt::format("{:.2f}", typical[i].ratio) : "";
          });
    }
  }
  return text + "</tr>";
}

}  // namespace onetree
