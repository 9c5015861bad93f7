// A layout by stress: pairs of vertices pull or push each other towards their distance in hops, in random
// order and with a shrinking step (stochastic gradient descent). A small graph uses all pairs. A large one
// uses its edges and each vertex's distances to a few far-apart pivots, each of which speaks for the vertices
// around it, so the time is linear. Hops, not weights, because weights may be zero or span many orders of
// magnitude.
#include <numeric>

#include "graph/dijkstra.hpp"
#include "graph/random.hpp"
#include "report/scene.hpp"

namespace onetree {
namespace {

struct Pivots {
  std::vector<Vertex> vertices;
  /// How many vertices are nearest to each.
  std::vector<double> following;
  /// For each vertex, its hops to each pivot.
  std::vector<float> hops;
  double widest = 1;
};

Pivots choose_pivots(const Graph& graph, std::span<const Vertex> members) {
  constexpr std::size_t pair_budget = 1'500'000;
  constexpr std::size_t fewest = 12;
  const std::size_t count = std::min(members.size(), std::max(fewest, pair_budget / members.size()));
  Pivots pivots{{}, std::vector<double>(count), std::vector<float>(graph.vertex_count() * count)};
  std::vector<double> nearest(graph.vertex_count(), infinity);
  std::vector<std::size_t> leader(graph.vertex_count());
  Dijkstra search(graph);
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    pivots.vertices.push_back(*std::ranges::max_element(members, {}, [&](Vertex v) { return nearest[v]; }));
    search.clear();
    search.add_source(pivots.vertices.back());
    search.run([](Vertex, double) { return Visit::expand; }, [](Vertex, const Arc&) { return 1.0; });
    for (const Vertex v : members) {
      pivots.hops[v * count + pivot] = static_cast<float>(search.distance(v));
      pivots.widest = std::max(pivots.widest, search.distance(v));
      if (search.distance(v) < nearest[v]) leader[v] = pivot;
      nearest[v] = std::min(nearest[v], search.distance(v));
    }
  }
  for (const Vertex v : members) ++pivots.following[leader[v]];
  return pivots;
}

void relax_towards(Point& point, Point other, double distance, double share) {
  const Point away = point - other;
  const double now = norm(away);
  if (now > 0) point = point + (std::min(share, 0.5) * (distance - now) / now) * away;
}

/// Screens are wider than they are high.
void lay_flat(std::vector<Point>& points, std::span<const Vertex> members) {
  Point mean{0, 0};
  for (const Vertex v : members) mean = mean + (1.0 / static_cast<double>(members.size())) * points[v];
  Point doubled_angle{0, 0};
  for (const Vertex v : members) {
    const Point offset = points[v] - mean;
    doubled_angle = doubled_angle + Point{offset.x * offset.x - offset.y * offset.y, 2 * offset.x * offset.y};
  }
  const double angle = std::atan2(doubled_angle.y, doubled_angle.x) / 2;
  const Point axis{std::cos(angle), std::sin(angle)};
  for (const Vertex v : members) points[v] = {dot(axis, points[v]), cross(axis, points[v])};
}

}  // namespace

std::vector<Point> stress_layout(const Graph& graph, const Tree& tree) {
  Dijkstra component(graph);
  component.add_source(tree.root());
  component.run();
  std::vector<Vertex> members(component.reached().begin(), component.reached().end());
  const Pivots pivots = choose_pivots(graph, members);
  const std::size_t count = pivots.vertices.size();

  Random random(1);
  std::vector<Point> points(graph.vertex_count(), {NAN, NAN});
  for (const Vertex v : members) points[v] = {random.uniform(), random.uniform()};
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  constexpr int rounds = 40;
  constexpr double last_step = 0.02;
  const double first_step = pivots.widest * pivots.widest;
  for (int round = 0; round < rounds; ++round) {
    const double step = first_step * std::pow(last_step / first_step, round / (rounds - 1.0));
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Vertex v = members[i];
      if (i % count == 0) random.shuffle(order);
      for (const std::size_t pivot : order) {
        const double hops = pivots.hops[v * count + pivot];
        const double voices = std::min(pivots.following[pivot], hops * hops);
        if (hops > 0)
          relax_towards(points[v], points[pivots.vertices[pivot]], hops, step * voices / (hops * hops) / 2);
      }
      if (count == members.size()) continue;
      for (const Arc& arc : graph.arcs(v)) {
        relax_towards(points[v], points[arc.head], 1, step);
        // Without this, the leaves of one vertex would fall on one spot.
        const auto onward = graph.arcs(arc.head);
        const Vertex sibling = onward[random.below(onward.size())].head;
        if (norm(points[v] - points[sibling]) < 1) relax_towards(points[v], points[sibling], 1, step);
      }
    }
  }
  lay_flat(points, members);
  return points;
}

}  // namespace onetree
