#include "report/page_data.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "demand/customers.hpp"
#include "io/graphs/weights.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"
#include "report/page_figures.hpp"
#include "report/wording.hpp"

namespace onetree {
namespace {

using nlohmann::json;

/// As x, y, x, y, ... in whole units, with -1 for a point that is not drawn.
std::vector<long> whole_units(std::span<const Point> points) {
  std::vector<long> numbers;
  for (const Point point : points) {
    for (const double value : {point.x, point.y})
      numbers.push_back(is_finite(point) ? std::lround(value) : -1);
  }
  return numbers;
}

json edges_data(const Problem& problem, const Scene& scene) {
  const Network& network = problem.network();
  std::vector<Vertex> ends;
  std::vector<double> weights;
  json bends = json::object();
  // Each ends at its own place on the wall.
  json taps = json::object();
  for (EdgeId id = 0; id < network.edges.size(); ++id) {
    const Edge& edge = network.edges[id];
    ends.insert(ends.end(), {edge.u, edge.v});
    weights.push_back(edge.weight);
    const Line line = scene.edge_line(id);
    if (line.size() > 2) bends[std::to_string(id)] = whole_units(std::span(line).subspan(1, line.size() - 2));
    if (!line.empty() && is_one_of_several_taps(problem, id))
      taps[std::to_string(id)] = whole_units(std::span(line).last(1));
  }
  return {{"ends", ends}, {"weights", weights}, {"bends", std::move(bends)}, {"taps", std::move(taps)}};
}

json outlines_data(const Problem& problem, const Scene& scene) {
  json outlines = json::object();
  for (std::size_t v = 0; v < problem.parts().outlines.size() && !scene.is_computed; ++v) {
    for (Line ring : problem.parts().outlines[v]) {
      for (Point& point : ring) point = scene.project(point);
      outlines[std::to_string(v)].push_back(whole_units(ring));
    }
  }
  return outlines;
}

json obstacles_data(const Problem& problem, const Scene& scene) {
  json data{{"buildings", json::array()}, {"others", json::array()}};
  for (const Obstacle& obstacle : scene.visible(problem.parts().obstacles)) {
    json& lines = data[obstacle.kind == Obstacle::Kind::building ? "buildings" : "others"];
    for (const Line& line : obstacle.shape) lines.push_back(whole_units(line));
  }
  return data;
}

/// The sizes in use, smallest first, each with its edges.
json sizes_data(const Network& network, const Tree& tree, const Account& account) {
  std::map<std::pair<double, std::string>, json> by_capacity;
  for (const Vertex v : tree.preorder()) {
    const Pipe* const pipe = account.pipe(v);
    if (pipe == nullptr) continue;
    json& size = by_capacity[{pipe->capacity, pipe->size}];
    size["size"] = pipe->size;
    size["edges"].push_back(edge_above(network, tree, v));
  }
  json sizes = json::array();
  for (auto& [capacity, size] : by_capacity) sizes.push_back(std::move(size));
  return sizes;
}

json tree_data(const Problem& problem, const ShownTree& shown) {
  const Network& network = problem.network();
  const Tree& tree = *shown.tree;
  std::vector<long> above(tree.vertex_count(), -1);
  json other_weights = json::object();
  for (const Vertex v : tree.preorder().subspan(1)) {
    above[v] = edge_above(network, tree, v);
    if (tree.links()[v].weight != network.edges[above[v]].weight)
      other_weights[std::to_string(v)] = tree.links()[v].weight;
  }
  json data{{"name", shown.name},
            {"isPlanners", shown.method == Method::steiner},
            {"isCompared", shown.method == Method::compared},
            {"above", above},
            {"otherWeights", std::move(other_weights)}};
  for (Vertex v = 0; prices_each_set(problem) && v < tree.vertex_count(); ++v)
    data["laid"].push_back(shown.account->lines[v].cost);
  if (shown.evaluation == nullptr) return data;

  data["typical"] = json::array();
  for (const auto [terminals, ratio] : shown.evaluation->typical)
    data["typical"].push_back({{"terminals", terminals}, {"ratio", ratio}});
  data["takeUp"] = json::array();
  for (const TakeUpCost& row : shown.evaluation->take_up) {
    data["takeUp"].push_back({{"spread", spread_name(row.spread)},
                              {"percent", row.percent},
                              {"cost", row.cost},
                              {"laid", row.laid_cost},
                              {"hindsight", row.hindsight}});
  }
  data["upper"] = shown.evaluation->worst_case.upper;
  const Witness& witness = shown.evaluation->witness;
  std::vector<EdgeId> cheaper;
  for (const Vertex v : witness.cheaper.preorder()) {
    if (v != witness.cheaper.root()) cheaper.push_back(edge_above(network, witness.cheaper, v));
  }
  if (!witness.terminals.empty()) {
    data["witness"] = {
        {"terminals", witness.terminals}, {"edges", cheaper}, {"cost", witness.cheaper.weight()}};
  }
  return data;
}

json cabinets_data(const Network& network, const Tree& tree, const Account& account) {
  json areas = json::array();
  for (const Cabinet& cabinet : account.cabinets) {
    areas.push_back({{"name", cabinet.name},
                     {"vertex", cabinet.vertex},
                     {"size", cabinet.size.size},
                     {"load", cabinet.load},
                     {"edges", json::array()},
                     {"customers", json::array()}});
  }
  std::vector<EdgeId> feeder;
  for (const Vertex v : tree.preorder()) {
    const Account::Trench& trench = account.trenches[v];
    if (trench.cabinet != no_vertex) areas[trench.cabinet]["customers"].push_back(v);
    if (v == tree.root() || !account.is_used(v)) continue;
    const EdgeId edge = edge_above(network, tree, v);
    if (trench.cables.area != no_vertex) areas[trench.cables.area]["edges"].push_back(edge);
    if (trench.cables.feeder && !is_hub_edge(network, edge)) feeder.push_back(edge);
  }
  return {{"areas", std::move(areas)}, {"feeder", feeder}};
}

json roll_out_data(const Accounts& accounts, const Account& part) {
  // JSON has null for infinity.
  json data{{"breakEven", accounts.break_even},  {"paying", part.served},
            {"order", accounts.order.customers}, {"cost", part.expected_cost},
            {"profit", part.profit()},           {"stages", json::array()}};
  for (const auto& [customers, cost, profit] : accounts.roll_out())
    data["stages"].push_back({{"customers", customers}, {"cost", cost}, {"profit", profit}});
  return data;
}

/// Each level as a map from the clusters of the one below; the first from the vertices.
json levels_data(const Hierarchy& hierarchy, const Tree& tree) {
  json levels = json::array();
  const HierarchyLevel* below = nullptr;
  for (const HierarchyLevel& level : hierarchy.levels) {
    if (level.clusters == level.cluster_of.size()) continue;
    std::vector<Vertex> map = below != nullptr ? std::vector<Vertex>(below->clusters) : level.cluster_of;
    for (Vertex v = 0; below != nullptr && v < level.cluster_of.size(); ++v)
      map[below->cluster_of[v]] = level.cluster_of[v];
    std::vector<bool> is_reached(level.clusters);
    for (const Vertex v : tree.preorder()) is_reached[level.cluster_of[v]] = true;
    const auto reached = std::ranges::count(is_reached, true);
    levels.push_back({{"map", map},
                      {"clusters", reached},
                      {"diameter", round_amount(level.diameter_bound, Rounding::up)}});
    below = &level;
    if (reached == 1) break;
  }
  return levels;
}

}  // namespace

std::string page_data(const Problem& problem, const Scene& scene, const Summary& summary,
                      const Hierarchy* hierarchy) {
  const Network& network = problem.network();
  const Tree& tree = *summary.trees.front().tree;
  json data{{"root", tree.root()},
            {"sources", network.sources},
            {"existing", network.existing},
            {"hasPipes", prices_each_set(problem)},
            {"points", whole_units(scene.points)},
            {"metresPerUnit", scene.metres_per_unit},
            {"costUnit", summary.words.amount_unit()},
            {"moneyUnit", summary.words.money_unit()},
            {"hasBuildings", has_buildings(problem)},
            {"terminalWord", summary.words.terminal},
            {"neighbourhoodTakeUp", neighbourhood_take_up},
            {"labels", network.labels}};
  data["edges"] = edges_data(problem, scene);
  data["outlines"] = outlines_data(problem, scene);
  data["obstacles"] = obstacles_data(problem, scene);
  const Accounts* const accounts = summary.accounts.get();
  if (accounts != nullptr && accounts->part) data["rollOut"] = roll_out_data(*accounts, *accounts->part);
  if (summary.shows_part() && problem.parts().finance.years) {
    const std::vector<CashYear>& cash = accounts->appraisal.cash_flow;
    data["cash"]["balances"] = balances(cash, problem.parts().finance);
    for (const CashYear& year : cash) data["cash"]["net"].push_back(year.net());
  }
  if (network.demand)
    data["figures"] = {{"line", line_figures(problem, summary)},
                       {"customer", customer_figures(problem, summary)}};
  if (has_cabinets(problem)) data["cabinets"] = cabinets_data(network, tree, summary.to_lay());
  data["isAsPlanned"] = accounts != nullptr && !accounts->design.sizes.empty();
  data["sizes"] = accounts != nullptr ? sizes_data(network, tree, summary.to_lay()) : json::array();
  data["opened"] = has_candidates(problem) ? summary.to_lay().opened() : network.sources;
  data["flagged"] = json::array();
  for (const auto& [end, edge, flag] : flagged_lines(problem, tree))
    data["flagged"].push_back({{"end", end}, {"edge", edge}, {"flag", flag_name(flag)}});
  data["levels"] = hierarchy != nullptr ? levels_data(*hierarchy, tree) : json::array();
  json& names = data["names"];
  for (Vertex v = 0; v < tree.vertex_count(); ++v) names.push_back(tree.name(v));
  if (network.demand)
    data["demand"] = {{"vertices", network.demand->vertices},
                      {"probabilities", network.demand->probabilities},
                      {"signed", network.demand->signed_up},
                      {"beyond", beyond_reach(problem)}};
  for (const ShownTree& shown : summary.trees) data["trees"].push_back(tree_data(problem, shown));

  std::string safe;
  for (const char letter : data.dump(-1, ' ', false, json::error_handler_t::replace)) {
    if (letter == '<') {
      safe += "\\u003c";
    } else {
      safe += letter;
    }
  }
  return safe;
}

}  // namespace onetree
