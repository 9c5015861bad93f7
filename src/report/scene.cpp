#include "report/scene.hpp"

#include <numbers>

#include "graph/hub.hpp"
#include "graph/random.hpp"
#include "graph/validate.hpp"
#include "io/graphs/weights.hpp"
#include "onetree/error.hpp"
#include "report/wording.hpp"

namespace onetree {
namespace {

void require_drawable(const Network& network, const Tree& tree) {
  const Vertex count = network.graph.vertex_count();
  const auto is_unlisted = [&](const Arc& arc) { return arc.edge >= network.edges.size(); };
  const auto is_stray = [&](const Edge& edge) { return std::max(edge.u, edge.v) >= count; };
  if (tree.vertex_count() != count || count == 0) throw InputError("the tree is not of this network");
  if (std::ranges::any_of(network.graph.arcs(), is_unlisted) ||
      std::ranges::any_of(network.edges, is_stray)) {
    throw InputError("the network's list of edges is not that of its graph");
  }
}

/// Puts each vertex without coordinates at the mean of its placed neighbours, a little aside, outwards from
/// those that have them. Returns how many it placed.
std::size_t place_among_neighbours(const Graph& graph, std::vector<Point>& points) {
  std::vector<Vertex> queue;
  Extent extent;
  for (Vertex v = 0; v < points.size(); ++v) {
    if (!is_finite(points[v])) continue;
    queue.push_back(v);
    extent.add(points[v]);
  }
  const std::size_t known = queue.size();
  const double aside = 0.1 * norm(extent.size()) / std::sqrt(static_cast<double>(known));
  Random random(1);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Arc& arc : graph.arcs(queue[next])) {
      if (is_finite(points[arc.head])) continue;
      Point sum{0, 0};
      double placed = 0;
      for (const Arc& back : graph.arcs(arc.head)) {
        if (!is_finite(points[back.head])) continue;
        sum = sum + points[back.head];
        ++placed;
      }
      points[arc.head] = (1 / placed) * sum + aside * Point{random.uniform(-1, 1), random.uniform(-1, 1)};
      queue.push_back(arc.head);
    }
  }
  return queue.size() - known;
}

/// Most of the tree must have coordinates, and not all the same ones.
bool has_usable_coordinates(const Network& network, const Tree& tree) {
  if (network.coordinates.size() != tree.vertex_count()) return false;
  Extent extent;
  std::size_t known = 0;
  for (const Vertex v : tree.preorder()) {
    if (!is_finite(network.coordinates[v])) continue;
    extent.add(network.coordinates[v]);
    ++known;
  }
  return 2 * known > tree.preorder().size() && is_finite(extent.size()) &&
         (known == 1 || norm(extent.size()) > 0);
}

}  // namespace

Scene::Scene(const Problem& problem, const Tree& tree) : network_(problem.network()) {
  require_drawable(network_, tree);
  is_computed = !has_usable_coordinates(network_, tree);
  points = is_computed ? stress_layout(network_.graph, tree) : network_.coordinates;
  if (!is_computed) guessed = place_among_neighbours(network_.graph, points);

  Extent extent;
  for (const Point point : points) {
    if (is_finite(point)) extent.add(point);
  }
  if (!is_computed) {
    for (const Line& line : network_.shapes)
      std::ranges::for_each(line, [&](Point point) { extent.add(point); });
    for (const auto& rings : problem.parts().outlines) {
      for (const Line& ring : rings) std::ranges::for_each(ring, [&](Point point) { extent.add(point); });
    }
  }
  const bool in_degrees = network_.geographic && !is_computed;
  const double narrowing = in_degrees ? std::cos(extent.centre().y * std::numbers::pi / 180) : 1;
  const double longer = std::max(narrowing * extent.size().x, extent.size().y);
  const double factor = longer > 0 ? side / longer : 1;
  origin_ = {extent.low.x, extent.high.y};
  scale_ = {narrowing * factor, -factor};
  size = project({extent.high.x, extent.low.y});
  for (Point& point : points) point = project(point);
  if (!is_computed) find_scale(problem);
}

/// A projection's unit need not be a true metre, so the scale comes from the edges' known lengths.
void Scene::find_scale(const Problem& problem) {
  if (network_.geographic) {
    constexpr double widest_true_map = 1e6;
    const double per_unit = metres_per_degree / -scale_.y;
    if (per_unit * side < widest_true_map) metres_per_unit = per_unit;
    return;
  }
  const bool has_links = problem.links().size() == network_.edges.size();
  if (!has_links && !weights_are_metres(network_)) return;
  double metres = 0;
  double units = 0;
  for (EdgeId edge = 0; edge < network_.edges.size(); ++edge) {
    const Line line = edge_line(edge);
    if (!line.empty()) metres += has_links ? problem.links()[edge].length : network_.edges[edge].weight;
    units += length_of(line);
  }
  if (units > 0) metres_per_unit = metres / units;
}

Point Scene::project(Point point) const {
  return {(point.x - origin_.x) * scale_.x, (point.y - origin_.y) * scale_.y};
}

std::vector<Obstacle> Scene::visible(const std::vector<Obstacle>& obstacles) const {
  std::vector<Obstacle> seen;
  const Extent picture = Extent{{0, 0}, size}.widened(side / 20);
  for (Obstacle obstacle : is_computed ? std::span<const Obstacle>() : obstacles) {
    for (Line& line : obstacle.shape) {
      for (Point& point : line) point = project(point);
    }
    std::erase_if(obstacle.shape, [&](const Line& line) { return !extent_of({&line, 1}).meets(picture); });
    if (!obstacle.shape.empty()) seen.push_back(std::move(obstacle));
  }
  return seen;
}

bool is_one_of_several_taps(const Problem& problem, EdgeId edge) {
  return edge < problem.links().size() && problem.links()[edge].kind == Link::Kind::service &&
         problem.graph().arcs(problem.network().edges[edge].v).size() > 1;
}

Line Scene::edge_line(EdgeId edge) const {
  Line line{points[network_.edges[edge].u], points[network_.edges[edge].v]};
  if (is_hub_edge(network_, edge) || !is_finite(line[0]) || !is_finite(line[1])) return {};
  if (is_computed || edge >= network_.shapes.size() || network_.shapes[edge].size() < 2) return line;
  line = network_.shapes[edge];
  for (Point& point : line) point = project(point);
  return line;
}

}  // namespace onetree
