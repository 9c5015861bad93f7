#include "onetree/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "generate/triangulation.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/random.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

void require_generated_size(std::uint64_t vertices, std::uint64_t least = 1,
                            std::uint64_t most = 200'000'000) {
  if (vertices < least || vertices > most) {
    throw InputError(
        fmt::format("cannot generate {} vertices; the range is {} to {}", vertices, least, most));
  }
}

// Three decimals keep files short.
double to_thousandths(double value) { return std::round(1000 * value) / 1000; }

double draw_weight(Random& random, EdgeWeights weights) {
  if (weights == EdgeWeights::unit) return 1;
  if (weights == EdgeWeights::random) return to_thousandths(random.uniform(1, 10));
  return std::round(std::pow(10, random.uniform(0, 12)));
}

Network generated_network(Vertex vertices, std::vector<Edge> edges, std::vector<Point> coordinates = {}) {
  Network network;
  network.graph = Graph(vertices, edges);
  network.edges = std::move(edges);
  network.coordinates = std::move(coordinates);
  network.format = "generated";
  network.weight_source = "generated";
  return network;
}

Network rooted_at_first(Network network) {
  network.root = 0;
  return network;
}

}  // namespace

Network generate_grid(Vertex rows, Vertex columns, EdgeWeights weights, std::uint64_t seed) {
  require_generated_size(std::uint64_t{rows} * columns);
  Random random(seed);
  std::vector<Edge> edges;
  std::vector<Point> points;
  edges.reserve(std::size_t{2} * rows * columns);
  points.reserve(std::size_t{rows} * columns);
  for (Vertex row = 0; row < rows; ++row) {
    for (Vertex column = 0; column < columns; ++column) {
      const Vertex v = row * columns + column;
      points.push_back({static_cast<double>(column), static_cast<double>(row)});
      if (column + 1 < columns) edges.push_back({v, v + 1, draw_weight(random, weights)});
      if (row + 1 < rows) edges.push_back({v, v + columns, draw_weight(random, weights)});
    }
  }
  return generated_network(rows * columns, std::move(edges), std::move(points));
}

// The points are sorted into strips as high as the reach, so a point's partners lie in a sliding window of
// its own strip and of the next.
Network generate_geometric(Vertex vertices, std::uint64_t seed) {
  require_generated_size(vertices);
  constexpr double reach = 1.6;
  const double side = std::sqrt(vertices);
  Random random(seed);
  std::vector<Point> points(vertices);
  for (Point& point : points) {
    point = {to_thousandths(random.uniform(0, side)), to_thousandths(random.uniform(0, side))};
  }
  const auto place = [](const Point& point) {
    return std::tuple(std::floor(point.y / reach), point.x, point.y);
  };
  std::ranges::sort(points, {}, place);

  const auto gap = [&](Vertex u, Vertex v) {
    const double x = points[u].x - points[v].x;
    const double y = points[u].y - points[v].y;
    return std::sqrt(x * x + y * y);
  };
  std::vector<Edge> edges;
  DisjointSets joined(vertices);
  const auto join = [&](Vertex u, Vertex v) {
    edges.push_back({u, v, std::max(0.001, to_thousandths(gap(u, v)))});
    joined.unite(u, v);
  };
  Vertex window = 0;
  std::vector<Vertex> above(vertices);
  for (Vertex u = 0; u < vertices; ++u) {
    const auto [strip, x, y] = place(points[u]);
    while (window < vertices && place(points[window]) < std::tuple(strip + 1, x - reach, 0.0)) ++window;
    above[u] = window;
    for (const auto& [first, row] : {std::pair(u + 1, strip), std::pair(window, strip + 1)}) {
      for (Vertex v = first; v < vertices && place(points[v]) <= std::tuple(row, x + reach, side); ++v) {
        if (gap(u, v) <= reach) join(u, v);
      }
    }
  }
  // The few islands get a bridge to the nearer of the next point along and the next point above.
  for (Vertex u = 0; u + 1 < vertices; ++u) {
    const Vertex v = above[u] < vertices && gap(u, above[u]) < gap(u, u + 1) ? above[u] : u + 1;
    if (joined.find(u) != joined.find(v)) join(u, v);
  }
  return generated_network(vertices, std::move(edges), std::move(points));
}

Network generate_tree(Vertex vertices, EdgeWeights weights, std::uint64_t seed) {
  require_generated_size(vertices);
  Random random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertices; ++v) {
    const Vertex parent = random.chance(0.9) ? v - 1 - random.below(std::min(v, 3U)) : random.below(v);
    edges.push_back({parent, v, draw_weight(random, weights)});
  }
  return generated_network(vertices, std::move(edges));
}

// Sweeps a bag of `width` vertices along: each new vertex joins some of them, then takes the place of one.
Network generate_pathwidth(Vertex vertices, unsigned width, EdgeWeights weights, std::uint64_t seed) {
  require_generated_size(vertices);
  if (width == 0) throw InputError("the width must be 1 or more");
  Random random(seed);
  std::vector<Edge> edges;
  std::vector<Vertex> bag{0};
  for (Vertex v = 1; v < vertices; ++v) {
    const Vertex certain = bag[random.below(bag.size())];
    for (const Vertex u : bag) {
      if (u == certain || random.chance(1.5 / (width + 1.0)))
        edges.push_back({u, v, draw_weight(random, weights)});
    }
    if (bag.size() < width) {
      bag.push_back(v);
    } else if (random.chance(0.9)) {
      bag[random.below(width)] = v;
    }
  }
  return generated_network(vertices, std::move(edges));
}

Network generate_planar(Vertex vertices, EdgeWeights weights, std::uint64_t seed) {
  require_generated_size(vertices, 3);
  Random random(seed);
  std::vector<Edge> edges = random_triangulation(vertices, random);
  for (Edge& edge : edges) edge.weight = draw_weight(random, weights);
  return generated_network(vertices, std::move(edges));
}

Network generate_cycle(Vertex vertices) {
  require_generated_size(vertices, 3);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertices; ++v) edges.push_back({v - 1, v, 1});
  edges.push_back({vertices - 1, 0, 1.001});
  return rooted_at_first(generated_network(vertices, std::move(edges)));
}

Network generate_fan(Vertex vertices) {
  require_generated_size(vertices, 2);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertices; ++v) edges.push_back({0, v, std::sqrt(vertices)});
  for (Vertex v = 2; v < vertices; ++v) edges.push_back({v - 1, v, 1});
  return rooted_at_first(generated_network(vertices, std::move(edges)));
}

// Rows are lighter than columns, and the first column is the lightest of those.
Network generate_comb(Vertex side) {
  Network grid = generate_grid(side, side);
  for (Edge& edge : grid.edges) {
    if (edge.v - edge.u == side) edge.weight = edge.u % side == 0 ? 1.001 : 1.002;
  }
  return rooted_at_first(generated_network(side * side, std::move(grid.edges), std::move(grid.coordinates)));
}

Network generate_diamond(Vertex most_vertices) {
  require_generated_size(most_vertices, 4);
  std::vector<Edge> edges{{0, 1, 1}};
  Vertex count = 2;
  while (count + 2 * edges.size() <= most_vertices) {
    for (const Edge& edge : std::exchange(edges, {})) {
      for (const Vertex middle : {count, count + 1})
        edges.insert(edges.end(), {{edge.u, middle, 1}, {middle, edge.v, 1}});
      count += 2;
    }
  }
  return rooted_at_first(generated_network(count, std::move(edges)));
}

Network generate_metric(Vertex rows, Vertex columns) {
  require_generated_size(std::uint64_t{rows} * columns, 1, 10'000);
  std::vector<Point> points = generate_grid(rows, columns).coordinates;
  std::vector<Edge> edges;
  for (Vertex u = 0; u < points.size(); ++u) {
    for (Vertex v = u + 1; v < points.size(); ++v)
      edges.push_back({u, v, std::abs(points[u].x - points[v].x) + std::abs(points[u].y - points[v].y)});
  }
  return rooted_at_first(generated_network(rows * columns, std::move(edges), std::move(points)));
}

// A cluster of one edge lies between two portals, and one of its ends must cross it.
AggregationExample generate_lower_bound() {
  return {generated_network(4, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}}), {0, 1, 1, 2}, {0, 3}};
}

// The paper's figure with Delta = 1 and D = 1. Vertex 3 has portal 6 at distance D, but its cluster's top, 2,
// prefers portal 5 by way of the root's cluster, which goes to portal 4.
AggregationExample generate_tight_tree(double epsilon) {
  if (!(epsilon > 0 && epsilon < 1))
    throw InputError(fmt::format("epsilon must be between 0 and 1, not {}", epsilon));
  std::vector<Edge> edges{{0, 1, 1},           {1, 2, 0}, {2, 3, 1}, {0, 4, 3 - 2 * epsilon},
                          {1, 5, 2 - epsilon}, {3, 6, 1}};
  return {generated_network(7, std::move(edges)), {0, 0, 1, 1, 2, 3, 4}, {4, 5, 6}};
}

}  // namespace onetree
