#include "summary.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "bounds/rounding.hpp"
#include "io/words.hpp"

namespace onetree::app {
namespace {

// A printed bound must hold as printed, so its last digit is rounded outward.
std::string lower_text(double bound) {
  if (std::isinf(bound)) return "unbounded";
  const double hundredths = std::floor(bound * 100);
  return fmt::format("{:.2f}",
                     (product_excess(bound, 100, hundredths) < 0 ? hundredths - 1 : hundredths) / 100);
}
std::string upper_text(double bound) {
  return std::isinf(bound) ? "unbounded" : fmt::format("{:.2f}", std::ceil(multiply_up(bound, 100)) / 100);
}

std::string amount_text(double amount) {
  if (amount < 1e4 || amount >= 1e15) return fmt::format("{:.6g}", amount);
  return fmt::format("{:.{}f}", amount, amount == std::floor(amount) ? 0 : 1);
}

/// One tree's column of the table.
struct Column {
  std::string key;
  std::string title;
  const Tree* tree;
  const Evaluation* evaluation;
};

Json figures_of(const Column& column, const Plan& plan) {
  const std::optional<Demand>& demand = plan.network.demand;
  Json figures{{"weight", column.tree->weight()}};
  if (demand) figures["served_weight"] = served_part(*column.tree, *demand).weight();
  // A map layer leaves out the branches that serve no building, so a plan's weight does too.
  if (demand && !plan.pieces.empty()) figures["weight"] = figures["served_weight"];
  if (demand && !demand->probabilities.empty())
    figures["expected_cost"] = expected_cost(*column.tree, *demand);
  figures["worst_case"] = nullptr;
  figures["typical"] = Json::array();
  if (column.evaluation == nullptr) return figures;
  const WorstCase& worst = column.evaluation->worst_case;
  figures["worst_case"] = {{"lower", worst.lower},
                           {"upper", worst.upper},
                           {"exact", worst.exact},
                           {"unbounded", std::isinf(worst.lower)}};
  for (const TypicalRatio& typical : column.evaluation->typical) {
    figures["typical"].push_back({{"terminals", typical.terminals}, {"ratio", typical.ratio}});
  }
  return figures;
}

std::string table_of(const std::vector<Column>& columns, const std::vector<Json>& figures) {
  std::string text;
  const auto add_row = [&](std::string_view label, const std::function<std::string(std::size_t)>& cell) {
    text += fmt::format("{:<32}", label);
    for (std::size_t i = 0; i < columns.size(); ++i) text += fmt::format("{:>18}", cell(i));
    text += '\n';
  };
  const auto add_amounts = [&](std::string_view label, const char* key) {
    if (!figures.front().contains(key)) return;
    add_row(label, [&](std::size_t i) { return amount_text(figures[i][key].get<double>()); });
  };
  if (columns.size() > 1) add_row("", [&](std::size_t i) { return columns[i].title; });
  if (figures.front().contains("served_weight")) {
    add_amounts("Weight, if all demand connects", "served_weight");
  } else {
    add_amounts("Total weight", "weight");
  }
  add_amounts("Expected cost", "expected_cost");
  if (columns.front().evaluation == nullptr) return text;
  add_row("Worst case, at least",
          [&](std::size_t i) { return lower_text(columns[i].evaluation->worst_case.lower); });
  add_row("Worst case, at most",
          [&](std::size_t i) { return upper_text(columns[i].evaluation->worst_case.upper); });
  const auto& typical = columns.front().evaluation->typical;
  for (std::size_t size = 0; size < typical.size(); ++size) {
    add_row(fmt::format("Typical*, {} terminal{}", typical[size].terminals,
                        typical[size].terminals == 1 ? "" : "s"),
            [&](std::size_t i) { return fmt::format("{:.2f}", columns[i].evaluation->typical[size].ratio); });
  }
  if (!typical.empty())
    text += "* The mean ratio over random sets, measured against heuristic Steiner trees.\n";
  return text;
}

std::string verdict_of(const Tree& tree, const Evaluation& evaluation, bool has_demand) {
  const auto& [terminals, cheaper, tree_cost] = evaluation.witness;
  if (std::isinf(evaluation.worst_case.lower)) {
    return fmt::format(
        "The ratio is unbounded: the tree pays {} to reach {}, whose distance from the root is {}.\n",
        amount_text(tree_cost), shown(tree.name(terminals.front())), amount_text(cheaper.weight()));
  }
  std::string text = guarantee_text(evaluation.worst_case.upper, has_demand);
  if (evaluation.worst_case.lower == 1) return text;
  return text + fmt::format("{}, of {} terminal{} costs {} where {} would do: {} times.\n",
                            evaluation.worst_case.exact ? "The worst set" : "The worst set found",
                            terminals.size(), terminals.size() == 1 ? "," : "s,", amount_text(tree_cost),
                            amount_text(cheaper.weight()), lower_text(evaluation.worst_case.lower));
}

std::string describe_paper(const PaperSummary& paper, Json& object) {
  object["paper"] = {
      {"family", family_name(paper.family)}, {"reason", paper.reason}, {"levels", paper.levels}};
  std::string text = fmt::format("Paper  family {} ({}), {} levels\n", family_name(paper.family),
                                 paper.reason, paper.levels);
  if (!paper.ratio_bound) return text;
  object["paper"]["ratio_bound"] = *paper.ratio_bound;
  return text + fmt::format("       the theorem bounds the ratio by {:.0f}\n", std::ceil(*paper.ratio_bound));
}

}  // namespace

std::string guarantee_text(double upper, bool has_demand) {
  if (std::isinf(upper)) return "The certificate proves no finite bound.\n";
  return fmt::format("{}, this tree costs at most {} times the best possible.\n",
                     has_demand ? "Whichever possible terminals connect" : "Whoever connects",
                     upper_text(upper));
}

void print_summary(Console& console, const Plan& plan, const BuildResult& result) {
  const Graph& graph = plan.network.graph;
  const std::optional<Demand>& demand = plan.network.demand;
  const Tree& tree = result.tree;
  std::vector<Column> columns{{"", "this tree", &tree, result.evaluation ? &*result.evaluation : nullptr}};
  for (const Baseline& baseline : result.baselines) {
    const bool is_shortest = baseline.method == Method::shortest_path;
    columns.push_back({is_shortest ? "spt" : "mst", is_shortest ? "shortest-path" : "minimum spanning",
                       &baseline.tree, &baseline.evaluation});
  }
  std::vector<Json> figures;
  figures.reserve(columns.size());
  for (const Column& column : columns) figures.push_back(figures_of(column, plan));

  Json object{{"vertices", graph.vertex_count()},
              {"edges", graph.edge_count()},
              {"tree_vertices", tree.preorder().size()},
              {"root", tree.name(tree.root())}};
  object.update(figures.front());
  for (std::size_t i = 1; i < columns.size(); ++i) object["baselines"][columns[i].key] = figures[i];
  std::string text =
      fmt::format("Graph  {} vertices, {} edges\nTree   {} vertices, root {}\n", graph.vertex_count(),
                  graph.edge_count(), tree.preorder().size(), shown(tree.name(tree.root())));
  if (result.paper) text += describe_paper(*result.paper, object);
  text += "\n" + table_of(columns, figures);
  if (result.evaluation) {
    const Witness& witness = result.evaluation->witness;
    Json names = Json::array();
    for (const Vertex v : witness.terminals) names.push_back(tree.name(v));
    object["witness"] = {
        {"terminals", names}, {"tree_cost", witness.tree_cost}, {"steiner_cost", witness.cheaper.weight()}};
    text += "\n" + verdict_of(tree, *result.evaluation, demand.has_value());
  }
  if (!result.baselines.empty() && object.contains("expected_cost"))
    text += "With probabilities, the search aims at the expected cost and not at the worst case.\n";
  if (result.stopped)
    console.warn("stopped early: the result is the best so far, and its bounds hold but may be loose");
  object["stopped"] = result.stopped;
  object["seconds"] = console.seconds();
  console.result(object, text + fmt::format("Done in {:.1f} s.\n", console.seconds()));
}

}  // namespace onetree::app
