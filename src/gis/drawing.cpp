// Somebody else's plan as a tree of our graph. An edge is covered if all of it lies near the drawing.
// Pavements and the first metres of side streets are too, so the edges are taken best fit first, as in
// Kruskal's algorithm, and the rest are left idle. What the drawing does not reach is joined by shortest
// paths, and named.
#include "gis/drawing.hpp"

#include <fmt/format.h>

#include <numbers>
#include <numeric>

#include "gis/join/segment_index.hpp"
#include "gis/read/feature_ids.hpp"
#include "gis/read/site_system.hpp"
#include "graph/dijkstra.hpp"
#include "graph/disjoint_sets.hpp"
#include "graph/reduced.hpp"
#include "graph/span_from.hpp"
#include "graph/validate.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/text/words.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// Lines in about true metres, which is enough for a tolerance.
class LocalPlane {
 public:
  explicit LocalPlane(const Problem& problem) {
    const Network& network = problem.network();
    Extent extent;
    double drawn = 0;
    double metres = 0;
    for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
      const Line line = line_of_edge(network, edge);
      if (is_hub_edge(network, edge) || !std::ranges::all_of(line, is_finite)) continue;
      extent.add(line);
      drawn += length_of(line);
      metres += problem.links().empty() ? length_of(line) : problem.links()[edge].length;
    }
    const double factor = network.geographic ? metres_per_degree : (drawn > 0 ? metres / drawn : 1);
    scale_ = {network.geographic ? factor * std::cos(extent.centre().y * std::numbers::pi / 180) : factor,
              factor};
  }

  [[nodiscard]] std::vector<FlatSegment> segments_of(const Line& line) const {
    std::vector<FlatSegment> segments;
    const auto flat = [&](Point point) { return Point{point.x * scale_.x, point.y * scale_.y}; };
    for (std::size_t i = 1; i < line.size() && std::ranges::all_of(line, is_finite); ++i)
      segments.push_back({flat(line[i - 1]), flat(line[i])});
    return segments;
  }

 private:
  Point scale_{};
};

/// Calls `visit(point, direction, length)` for short stretches of the segments, until it returns false.
template <class Visit>
bool all_stretches(std::span<const FlatSegment> segments, Visit visit) {
  constexpr double longest_stretch = 4;
  constexpr double most_stretches = 1000;
  for (const auto& [from, to, id] : segments) {
    const double length = norm(to - from);
    const int count =
        length > 0 ? static_cast<int>(std::min(std::ceil(length / longest_stretch), most_stretches)) : 0;
    for (int i = 0; i < count; ++i) {
      if (!visit(between(from, to, (i + 0.5) / count), (1 / length) * (to - from), length / count))
        return false;
    }
  }
  return true;
}

/// The mean distance from the drawing, with more for another direction; infinite if the edge is not covered.
double misfit_of(std::span<const FlatSegment> edge, const std::vector<FlatSegment>& drawn,
                 const SegmentIndex& index, double tolerance) {
  if (edge.empty() || index.nearest_to(edge.front().from).distance > tolerance ||
      index.nearest_to(edge.back().to).distance > tolerance)
    return infinity;
  double sum = 0;
  double total = 0;
  const bool is_covered = all_stretches(edge, [&](Point point, Point direction, double length) {
    const Approach near = index.nearest_to(point);
    const Point along = drawn[near.segment].to - drawn[near.segment].from;
    sum += length * (near.distance + tolerance / 2 * std::abs(cross(direction, along)) / norm(along));
    total += length;
    return near.distance <= tolerance;
  });
  return is_covered ? sum / std::max(total, 1e-300) : infinity;
}

/// `misfits` has an entry for each edge.
MatchedTree best_fitting_tree(std::vector<double> misfits, const std::string& origin, const Problem& problem,
                              Vertex root) {
  const Network& network = problem.network();
  const Graph& graph = network.graph;
  require_vertex(graph.vertex_count(), root, "root");
  std::vector<EdgeId> order(misfits.size());
  std::iota(order.begin(), order.end(), 0U);
  for (const EdgeId edge : order) {
    if (is_hub_edge(network, edge)) misfits[edge] = -2;
    if (is_existing(network, edge)) misfits[edge] = -1;
  }
  std::erase_if(order, [&](EdgeId edge) { return std::isinf(misfits[edge]); });
  // Where the drawing has a loop, its dearest edge goes.
  std::ranges::stable_sort(order, {},
                           [&](EdgeId edge) { return std::pair(misfits[edge], network.edges[edge].weight); });
  DisjointSets pieces(graph.vertex_count());
  std::vector<bool> is_taken(misfits.size());
  for (const EdgeId edge : order) {
    const auto [u, v, weight] = network.edges[edge];
    if (pieces.unite(u, v)) is_taken[graph.find_arc(u, v)->edge] = true;
  }

  Dijkstra search(graph);
  search.add_source(root);
  search.run([](Vertex, double) { return Visit::expand; },
             [&](Vertex tail, const Arc& arc) {
               if (is_taken[arc.edge]) return 0.0;
               return pieces.find(tail) == pieces.find(arc.head) ? infinity : arc.weight;
             });
  Parents parents(graph.vertex_count());
  for (Vertex v = 0; v < parents.size(); ++v) parents[v] = search.parent(v);
  const Tree whole = tree_from_parents(graph, root, parents);
  const Tree served = network.demand ? served_part(whole, *network.demand) : whole;

  const std::vector<bool> is_possible = possible_terminals(*graph.names(), network.demand);
  std::vector<bool> is_beyond(graph.vertex_count());
  std::vector<std::string> beyond;
  double added = 0;
  for (const Vertex v : served.preorder().subspan(1)) {
    const EdgeId edge = served.links()[v].edge;
    // A drawing of the mains alone is whole.
    const bool is_added =
        !is_taken[edge] && (problem.links().empty() || problem.links()[edge].kind != Link::Kind::service);
    added += is_added ? length_above(problem, served, v) : 0;
    is_beyond[v] = is_added || is_beyond[served.parent(v)];
    if (is_beyond[v] && is_possible[v]) beyond.push_back(graph.name(v));
  }
  MatchedTree matched{span_from(graph, served)};
  if (beyond.empty()) return matched;
  matched.warnings.push_back(
      fmt::format("{}: it does not reach {}, so {:.6g}{} of shortest paths were added. They are {}", origin,
                  counted(beyond.size(), "customer", "customers"), added, problem.links().empty() ? "" : " m",
                  shown_list(beyond)));
  return matched;
}

GisTable drawing_in_system_of(const Problem& problem, const OptionValue& source, const Systems* systems) {
  const Rules rules(newest_map_rules);
  std::deque<GisTable> layers{{"the streets", FeatureTable{.crs = system_of(problem.network())}, rules}};
  layers.push_back(open_layer(source, LayerRole::drawing, "the drawing", rules));
  Site unused;
  SiteSystem(systems, std::nullopt, rules).settle(layers, unused);
  return std::move(layers.back());
}

}  // namespace

MatchedTree match_drawing(const OptionValue& source, const Systems* systems, const Problem& problem,
                          Vertex root, double tolerance) {
  if (!(tolerance >= 0))
    throw InputError(fmt::format("the tolerance is {}, but must be 0 or more", tolerance));
  const Network& network = problem.network();
  const GisTable drawing = drawing_in_system_of(problem, source, systems);
  if (network.coordinates.empty())
    throw InputError(drawing.path + ": lines can be matched only to a graph with coordinates");
  const LocalPlane plane(problem);
  std::vector<FlatSegment> drawn;
  std::vector<std::size_t> ends;
  for (const Feature& feature : drawing.table.features) {
    for (const Line& line :
         feature.shape == Shape::line ? std::span(feature.parts) : std::span<const Line>()) {
      for (const auto& [from, to, id] : plane.segments_of(line)) {
        if (norm(to - from) > 0) drawn.push_back({from, to, static_cast<std::uint32_t>(drawn.size())});
      }
    }
    ends.push_back(drawn.size());
  }
  if (drawn.empty()) throw InputError(drawing.path + ": the layer has no lines");

  tolerance += touching_metres;
  const SegmentIndex index(drawn);
  std::vector<double> misfits;
  std::vector<FlatSegment> covered;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const std::vector<FlatSegment> segments = plane.segments_of(line_of_edge(network, edge));
    misfits.push_back(is_hub_edge(network, edge) ? infinity : misfit_of(segments, drawn, index, tolerance));
    if (std::isfinite(misfits.back())) covered.insert(covered.end(), segments.begin(), segments.end());
  }
  if (covered.empty()) {
    throw InputError(
        fmt::format("{}: none of its lines follows a street within {:.4g} m; check its coordinate system, or "
                    "raise --tolerance",
                    drawing.path, tolerance - touching_metres));
  }
  MatchedTree matched = best_fitting_tree(std::move(misfits), drawing.path, problem, root);

  const SegmentIndex streets(covered);
  const auto id = usual_id_column(drawing, Rules(newest_map_rules)).column;
  std::vector<std::string> astray;
  double metres = 0;
  for (std::size_t i = 0, first = 0; i < ends.size(); first = ends[i++]) {
    const double before = metres;
    all_stretches(std::span(drawn).subspan(first, ends[i] - first), [&](Point point, Point, double length) {
      metres += streets.nearest_to(point).distance > tolerance ? length : 0;
      return true;
    });
    const Feature& feature = drawing.table.features[i];
    if (metres > before) astray.push_back(id ? drawing.value(feature, *id) : drawing.label(feature));
  }
  if (astray.empty()) return matched;
  matched.warnings.insert(matched.warnings.begin(),
                          fmt::format("{}: about {:.0f} m could not be matched to a street within {:.4g} m "
                                      "(--tolerance). That is in {} {}",
                                      drawing.path, metres, tolerance - touching_metres,
                                      astray.size() == 1 ? "the line" : "the lines", shown_list(astray)));
  return matched;
}

MatchedTree match_edges(std::span<const EdgeId> edges, const std::string& origin, const Problem& problem,
                        Vertex root) {
  std::vector<double> misfits(problem.network().edges.size(), infinity);
  for (const EdgeId edge : edges) misfits.at(edge) = 0;
  return best_fitting_tree(std::move(misfits), origin, problem, root);
}

}  // namespace onetree
