// The pieces of one drawn line are edges with consecutive numbers, each beginning where the last one ends. So
// a row that joins several is found again from its two ends.
#include "gis/whole_lines.hpp"

#include <map>
#include <unordered_set>

#include <numeric>
#include "gis/line_ids.hpp"
#include "graph/assembler.hpp"
#include "graph/validate.hpp"

namespace onetree {
namespace {

/// From the first edge's beginning to the last one's end, without the points that only cut it.
Line uncut_line(const Network& network, EdgeId first, EdgeId last) {
  const double straight = 1e-3 * std::pow(10.0, -decimals_for(network.geographic));
  Line line = network.shapes[first];
  for (EdgeId edge = first + 1; edge <= last; ++edge) {
    const Line& next = network.shapes[edge];
    const Point before = line[line.size() - 2];
    if (norm(between(before, next[1], nearest_fraction(before, next[1], line.back())) - line.back()) <
        straight)
      line.pop_back();
    line.insert(line.end(), next.begin() + 1, next.end());
  }
  return line;
}

template <class IsTaken>
std::string id_of_uncut(const Network& network, const Line& line, EdgeId last, IsTaken is_taken) {
  const Vertex end = network.edges[last].v;
  const bool is_building = role_of(network.graph, end) == Role::leaf;
  return line_id(line, network.geographic, is_building ? network.graph.name(end) : "", is_taken);
}

bool has_cut_lines(const Network& network) {
  return !network.graph.roles().empty() && network.shapes.size() == network.edges.size();
}

/// For each vertex, whether all that leaves the line there is an unused tap, or a tie that was made for one.
std::vector<bool> unused_taps(const Problem& problem, const Tree& tree, std::span<const std::size_t> row_of) {
  const Network& network = problem.network();
  const Graph& graph = network.graph;
  std::vector<bool> has_tap(graph.vertex_count());
  std::vector<bool> has_other(graph.vertex_count());
  // A building outside the demand has no row, but its tap is chosen all the same.
  std::vector<bool> leads_to_leaf(graph.vertex_count());
  for (std::size_t i = tree.preorder().size(); i-- > 1;) {
    const Vertex v = tree.preorder()[i];
    if (graph.is_leaf(v) || leads_to_leaf[v]) leads_to_leaf[v] = leads_to_leaf[tree.parent(v)] = true;
  }
  std::vector<EdgeId> ties;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const auto [u, v, weight] = network.edges[edge];
    const Link::Kind kind = problem.links()[edge].kind;
    if (row_of[edge] != SIZE_MAX) continue;
    if (kind == Link::Kind::gap) {
      ties.push_back(edge);
    } else if (kind == Link::Kind::service && !(leads_to_leaf[v] && tree.links()[v].edge == edge)) {
      has_tap[u] = true;
    } else {
      has_other[u] = has_other[v] = true;
    }
  }
  for (const EdgeId edge : ties) {
    const auto [u, v, weight] = network.edges[edge];
    if (has_tap[u])
      has_tap[v] = true;
    else
      has_other[u] = has_other[v] = true;
  }
  const std::vector<bool> is_possible = possible_terminals(*graph.names(), network.demand);
  for (Vertex v = 0; v < has_tap.size(); ++v) has_tap[v] = has_tap[v] && !has_other[v] && !is_possible[v];
  return has_tap;
}

class RowMatcher {
 public:
  RowMatcher(const Network& network, std::span<const Link> links) : network_(network), links_(links) {
    const bool is_cut = has_cut_lines(network);
    for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
      const auto [u, v, weight] = network.edges[edge];
      if (u != v && network.graph.find_arc(u, v)->edge != edge) passed_over_.emplace(std::minmax(u, v), edge);
      if (!is_cut) continue;
      const bool goes_on = edge > 0 && network.edges[edge - 1].v == u && !network.graph.is_leaf(u);
      line_of_.push_back(goes_on ? line_of_.back() : edge);
      beginning_.emplace(u, edge);
      ending_.emplace(v, edge);
    }
  }

  [[nodiscard]] std::vector<EdgeId> edges_of(const LayerRow& row) const {
    const auto parent = network_.graph.names()->find(row.parent);
    const auto child = network_.graph.names()->find(row.child);
    if (!parent || !child) return {};
    const EdgeId single = single_edge(row, *parent, *child);
    std::vector<EdgeId> best(single != no_edge ? 1 : 0, single);
    double least_misfit = single != no_edge ? misfit(row, single, single) : HUGE_VAL;
    for (const bool is_forward : {true, false}) {
      for (auto [from, from_end] = beginning_.equal_range(is_forward ? *parent : *child); from != from_end;
           ++from) {
        for (auto [to, to_end] = ending_.equal_range(is_forward ? *child : *parent); to != to_end; ++to) {
          const EdgeId first = from->second;
          const EdgeId last = to->second;
          if (last <= first || line_of_[first] != line_of_[last] || misfit(row, first, last) >= least_misfit)
            continue;
          least_misfit = misfit(row, first, last);
          best.resize(last + 1 - first);
          std::iota(best.begin(), best.end(), first);
          if (!is_forward) std::ranges::reverse(best);
        }
      }
    }
    return best;
  }

 private:
  [[nodiscard]] EdgeId single_edge(const LayerRow& row, Vertex parent, Vertex child) const {
    const Arc* const arc = network_.graph.find_arc(parent, child);
    for (auto [other, end] = passed_over_.equal_range(std::minmax(parent, child)); other != end; ++other) {
      // An edge's number changes when a graph's file is sorted, so its weight must fit too.
      const EdgeId edge = other->second;
      if (edge < links_.size()
              ? links_[edge].id == row.id
              : std::to_string(edge + 1) == row.id && network_.edges[edge].weight == row.cost)
        return edge;
    }
    return arc != nullptr ? arc->edge : no_edge;
  }

  /// Below 0 where the id fits, and else how far the cost is off. A line that was laid along a street has
  /// that one's geometry, and so its id; only the cost tells them apart.
  [[nodiscard]] double misfit(const LayerRow& row, EdgeId first, EdgeId last) const {
    if (line_of_.empty()) return 0;
    double weight = 0;
    for (EdgeId edge = first; edge <= last; ++edge) weight += network_.edges[edge].weight;
    const auto is_taken = [](const std::string&) { return false; };
    if (id_of_uncut(network_, uncut_line(network_, first, last), last, is_taken) == row.id)
      return (weight == 0) == (row.cost == 0) ? -2 : -1;
    return std::abs(weight - row.cost);
  }

  const Network& network_;
  std::span<const Link> links_;
  std::multimap<std::pair<Vertex, Vertex>, EdgeId> passed_over_;
  /// These three are empty unless lines are cut. For each edge, the first of its line.
  std::vector<EdgeId> line_of_;
  std::multimap<Vertex, EdgeId> beginning_;
  std::multimap<Vertex, EdgeId> ending_;
};

}  // namespace

void join_at_unused_taps(std::vector<LayerRow>& rows, std::span<const EdgeId> edges, const Problem& problem,
                         const Tree& tree, std::span<const Vertex> cabinets) {
  const Network& network = problem.network();
  if (!has_cut_lines(network) || problem.links().size() != network.edges.size()) return;
  std::vector<std::size_t> row_of(network.edges.size(), SIZE_MAX);
  std::vector<std::uint32_t> rows_at(network.graph.vertex_count());
  std::unordered_set<std::string> ids;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    row_of[edges[row]] = row;
    ++rows_at[network.edges[edges[row]].u];
    ++rows_at[network.edges[edges[row]].v];
    ids.insert(rows[row].id);
  }
  std::vector<bool> is_unused_tap = unused_taps(problem, tree, row_of);
  for (const Vertex v : cabinets) is_unused_tap[v] = false;
  const auto goes_on = [&](EdgeId edge) {
    if (edge + 1 == row_of.size() || row_of[edge + 1] == SIZE_MAX) return false;
    const Vertex joint = network.edges[edge].v;
    const LayerRow& row = rows[row_of[edge]];
    const LayerRow& next = rows[row_of[edge + 1]];
    return network.edges[edge + 1].u == joint && is_unused_tap[joint] && rows_at[joint] == 2 &&
           row.kind == next.kind && row.street == next.street && row.buildings == next.buildings &&
           row.laid_capacity == next.laid_capacity && (row.child == next.parent || row.parent == next.child);
  };

  std::vector<bool> is_joined(rows.size());
  for (EdgeId first = 0, last = 0; first < row_of.size(); first = ++last) {
    while (row_of[first] != SIZE_MAX && goes_on(last)) ++last;
    if (last == first) continue;
    const bool is_forward = rows[row_of[first]].child == rows[row_of[first + 1]].parent;
    LayerRow& whole = rows[row_of[is_forward ? first : last]];
    for (EdgeId step = 1; step <= last - first; ++step) {
      const std::size_t row = row_of[is_forward ? first + step : last - step];
      whole.child = rows[row].child;
      whole.length += rows[row].length;
      whole.cost += rows[row].cost;
      if (whole.second_cost) *whole.second_cost += rows[row].second_cost.value_or(0);
      is_joined[row] = true;
    }
    whole.line = uncut_line(network, first, last);
    whole.id =
        id_of_uncut(network, whole.line, last, [&](const std::string& id) { return !ids.insert(id).second; });
    if (!is_forward) std::ranges::reverse(whole.line);
  }
  std::vector<LayerRow> kept;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!is_joined[row]) kept.push_back(std::move(rows[row]));
  }
  rows = std::move(kept);
}

std::vector<std::vector<EdgeId>> edges_of_rows(const Layer& layer, const Network& network,
                                               std::span<const Link> links) {
  const RowMatcher matcher(network, links);
  std::vector<std::vector<EdgeId>> edges;
  edges.reserve(layer.rows.size());
  for (const LayerRow& row : layer.rows) edges.push_back(matcher.edges_of(row));
  return edges;
}

}  // namespace onetree
