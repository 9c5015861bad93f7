#include "support/slow_checks.hpp"

#include <algorithm>
#include <limits>
#include <set>

namespace onetree::testing {

std::vector<std::vector<double>> all_distances(const Graph& graph) {
  const Vertex count = graph.vertex_count();
  std::vector distance(count, std::vector(count, std::numeric_limits<double>::infinity()));
  for (Vertex v = 0; v < count; ++v) {
    distance[v][v] = 0;
    for (const Arc& arc : graph.arcs(v)) distance[v][arc.head] = arc.weight;
  }
  for (Vertex via = 0; via < count; ++via) {
    for (auto& row : distance) {
      for (Vertex v = 0; v < count; ++v) row[v] = std::min(row[v], row[via] + distance[via][v]);
    }
  }
  return distance;
}

double walked_cost(const Tree& tree, std::span<const Vertex> terminals) {
  std::set<Vertex> walked;
  double cost = 0;
  for (Vertex v : terminals) {
    for (; v != tree.root() && walked.insert(v).second; v = tree.parent(v)) cost += tree.links()[v].weight;
  }
  return cost;
}

std::optional<std::filesystem::path> shared_data() {
  const std::filesystem::path folder = ONETREE_SHARED_DATA;
  return std::filesystem::is_directory(folder) ? std::optional(folder) : std::nullopt;
}

}  // namespace onetree::testing
