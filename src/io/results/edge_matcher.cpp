#include "io/results/edge_matcher.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace onetree {

// Versions of PROJ differ by nanometres, however short the edge. This allows a micrometre at the dearest rate
// if the heaviest edge is 100 m long.
double weight_slack(const Network& network) {
  if (network.built_with.empty() || network.edges.empty()) return 0;
  return 1e-8 * std::ranges::max(network.edges, {}, &Edge::weight).weight;
}

std::optional<Arc> EdgeMatcher::match(Vertex tail, const Arc& lightest, std::optional<double> weight,
                                      EdgeId stated) {
  constexpr double tolerance = 1e-9;  // Spreadsheets keep 15 digits, and some show only 10.
  const std::vector<Edge>& edges = network_.edges;
  const auto fits = [&](double actual) {
    return !weight || std::abs(actual - *weight) <= tolerance * *weight + slack_;
  };
  const auto joins = [&](EdgeId id) {
    return std::minmax(edges[id].u, edges[id].v) == std::minmax(tail, lightest.head);
  };
  const auto arc = [&](EdgeId id) { return Arc{lightest.head, id, edges[id].weight}; };
  if (stated == lightest.edge && fits(lightest.weight)) return lightest;
  if (stated < edges.size() && joins(stated) && fits(edges[stated].weight)) return arc(stated);
  if (fits(lightest.weight)) return lightest;

  const auto key = [&](EdgeId id) {
    const Edge& edge = edges[id];
    return std::tuple(std::min(edge.u, edge.v), std::max(edge.u, edge.v), edge.weight, id);
  };
  if (sorted_.empty()) {
    sorted_.resize(edges.size());
    std::iota(sorted_.begin(), sorted_.end(), 0U);
    std::ranges::sort(sorted_, {}, key);
  }
  const std::tuple least(std::min(tail, lightest.head), std::max(tail, lightest.head),
                         *weight * (1 - tolerance) - slack_, EdgeId{0});
  const auto found = std::ranges::lower_bound(sorted_, least, {}, key);
  if (found == sorted_.end() || !joins(*found) || !fits(edges[*found].weight)) return std::nullopt;
  return arc(*found);
}

}  // namespace onetree
