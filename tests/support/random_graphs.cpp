#include "support/random_graphs.hpp"

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <string>

namespace onetree::testing {

int graph_count(std::uint16_t usual) {
  const char* const asked = std::getenv("ONETREE_TEST_GRAPHS");  // NOLINT: no thread sets it.
  return asked != nullptr ? std::stoi(asked) : affordable(usual);
}

double random_weight(Random& random, Weights kind) {
  switch (kind) {
    case Weights::unit:
      return 1;
    case Weights::small_with_zeros:
      return random.below(4);
    case Weights::small_positive:
      return 1 + random.below(5);
    case Weights::real:
      return random.uniform(0.1, 10);
    case Weights::many_magnitudes:
      break;
  }
  return std::pow(10, random.uniform(-9, 12));
}

Weights random_weight_kind(Random& random) { return static_cast<Weights>(random.below(5)); }

std::vector<Edge> random_connected_edges(Random& random, Vertex vertex_count, std::size_t extra,
                                         Weights kind) {
  std::vector<Vertex> label(vertex_count);
  std::iota(label.begin(), label.end(), 0U);
  random.shuffle(label);
  const Vertex reach = 1 + random.below(random.chance(0.5) ? 3 : vertex_count);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertex_count; ++v) {
    edges.push_back({label[v], label[v - 1 - random.below(std::min(v, reach))], random_weight(random, kind)});
  }
  for (std::size_t i = 0; i < extra; ++i) {
    edges.push_back({random.below(vertex_count), random.below(vertex_count), random_weight(random, kind)});
  }
  random.shuffle(edges);
  return edges;
}

Graph random_connected_graph(Random& random, Vertex most_vertices) {
  const Vertex count = 1 + random.below(most_vertices);
  const std::size_t extra = random.below(std::size_t{2} * count);
  return {count, random_connected_edges(random, count, extra, random_weight_kind(random))};
}

Graph random_graph_with_leaves(Random& random, Vertex most_vertices) {
  const Vertex streets = 1 + random.below(most_vertices * 2 / 3);
  const Vertex count = streets + 1 + random.below(most_vertices - streets);
  const Weights kind = random_weight_kind(random);
  std::vector<Edge> edges = random_connected_edges(random, streets, random.below(streets + 1), kind);
  std::vector<Role> roles(count);
  for (Vertex v = 0; v < streets; ++v) roles[v] = random.chance(0.1) ? Role::leaf : Role::through;
  for (Vertex v = streets, entrance = no_vertex; v < count; ++v) {
    roles[v] = Role::leaf;
    if (entrance != no_vertex && random.chance(0.6)) {
      edges.push_back({entrance, v, 0});
      continue;
    }
    bool may_be_entrance = true;
    for (Vertex taps = 1 + random.below(3); taps > 0; --taps) {
      edges.push_back({random.below(streets), v, random_weight(random, kind)});
      may_be_entrance = may_be_entrance && roles[edges.back().u] == Role::through;
    }
    entrance = may_be_entrance && random.chance(0.2) ? v : no_vertex;
    if (entrance == v) roles[v] = Role::entrance;
  }
  return {Names::numbered(count), edges, std::move(roles)};
}

Tree random_spanning_tree(Random& random, const Graph& graph, Vertex root) {
  std::vector<Tree::Link> links(graph.vertex_count());
  std::vector<std::pair<Vertex, Arc>> frontier;
  for (const Arc& arc : graph.arcs(root)) frontier.emplace_back(root, arc);
  while (!frontier.empty()) {
    std::swap(frontier[random.below(frontier.size())], frontier.back());
    const auto [tail, arc] = frontier.back();
    frontier.pop_back();
    if (arc.head == root || links[arc.head].parent != no_vertex || !graph.feeds(tail, arc.head, root))
      continue;
    links[arc.head] = {tail, arc.edge, arc.weight};
    for (const Arc& next : graph.arcs(arc.head)) frontier.emplace_back(arc.head, next);
  }
  return {root, std::move(links), graph.names()};
}

std::vector<Vertex> random_subset(Random& random, Vertex vertex_count, double probability) {
  std::vector<Vertex> subset;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (random.chance(probability)) subset.push_back(v);
  }
  return subset;
}

Graph unit_grid(Vertex side) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    if ((v + 1) % side != 0) edges.push_back({v, v + 1, 1});
    if (v + side < side * side) edges.push_back({v, v + side, 1});
  }
  return {side * side, edges};
}

}  // namespace onetree::testing
