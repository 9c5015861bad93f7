// Which edges of our graph somebody else's lines run along. An edge is covered if all of it lies near the
// drawing, and its misfit says how well.
#include "gis/drawing.hpp"

#include <fmt/format.h>

#include <numbers>
#include <numeric>

#include "gis/join/segment_index.hpp"
#include "gis/read/feature_ids.hpp"
#include "gis/read/laid_columns.hpp"
#include "gis/read/site_system.hpp"
#include "graph/dijkstra.hpp"
#include "graph/span_from.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/text/words.hpp"
#include "onetree/steiner.hpp"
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
bool all_stretches(std::span<const FlatSegment> segments, Visit visit, double longest_stretch = 4) {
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

GisTable drawing_in_system_of(const Problem& problem, const OptionValue& source, const Systems* systems) {
  const Rules rules(newest_map_rules);
  std::deque<GisTable> layers{{"the streets", FeatureTable{.crs = system_of(problem.network())}, rules}};
  layers.push_back(open_layer(source, LayerRole::drawing, "the drawing", rules));
  Site unused;
  SiteSystem(systems, std::nullopt, rules).settle(layers, unused);
  return std::move(layers.back());
}

/// A layer of lines beside the edges of a graph.
class Drawing {
 public:
  Drawing(const OptionValue& source, const Systems* systems, const Problem& problem, double tolerance)
      : problem_(problem),
        layer_(drawing_in_system_of(problem, source, systems)),
        tolerance_(tolerance + touching_metres) {
    if (!(tolerance >= 0))
      throw InputError(fmt::format("the tolerance is {}, but must be 0 or more", tolerance));
    const Network& network = problem.network();
    if (network.coordinates.empty())
      throw InputError(layer_.path + ": lines can be matched only to a graph with coordinates");
    const LocalPlane plane(problem);
    for (const Feature& feature : layer_.table.features) {
      for (const Line& line :
           feature.shape == Shape::line ? std::span(feature.parts) : std::span<const Line>()) {
        for (const auto& [from, to, id] : plane.segments_of(line)) {
          if (norm(to - from) > 0) drawn_.push_back({from, to, static_cast<std::uint32_t>(drawn_.size())});
        }
      }
      ends_.push_back(drawn_.size());
    }
    if (drawn_.empty()) throw InputError(layer_.path + ": the layer has no lines");
    for (EdgeId edge = 0; edge < network.edges.size(); ++edge)
      edges_.push_back(is_hub_edge(network, edge) ? std::vector<FlatSegment>()
                                                  : plane.segments_of(line_of_edge(network, edge)));
  }

  [[nodiscard]] MatchedTree tree(Vertex root) const {
    const SegmentIndex index(drawn_);
    std::vector<double> misfits;
    misfits.reserve(edges_.size());
    for (const auto& edge : edges_) misfits.push_back(misfit_of(edge, drawn_, index, tolerance_));
    const auto is_covered = [&](EdgeId edge) { return std::isfinite(misfits[edge]); };
    const std::optional<std::string> warning = describe_astray(is_covered);
    keep_only_shown_taps(misfits);
    MatchedTree matched = best_fitting_tree(misfits, layer_.path, problem_, root);
    if (problem_.network().demand && !problem_.links().empty()) dig_once(matched, misfits);
    if (warning) matched.warnings.insert(matched.warnings.begin(), *warning);
    return matched;
  }

  /// Each stretch of the drawing counts for one edge alone, so the first metres of side streets get none.
  [[nodiscard]] MatchedEdges edges() const {
    MatchedEdges matched;
    const auto any = [](EdgeId) { return true; };
    if (auto warning = describe_astray(any))
      matched.warnings.push_back(*warning + ", which do not count as laid");
    const std::vector<double> drawn = metres_along(any);
    const std::vector<LaidSize> sizes = laid_sizes_in(layer_);
    const SegmentIndex index(drawn_);
    for (EdgeId edge = 0; edge < edges_.size(); ++edge) {
      if (drawn[edge] <= metres_of(edge) / 2) continue;
      const FlatSegment& middle = edges_[edge][edges_[edge].size() / 2];
      const std::size_t nearest = index.nearest_to(between(middle.from, middle.to, 0.5)).segment;
      matched.edges.push_back(edge);
      matched.sizes.push_back(sizes[std::ranges::upper_bound(ends_, nearest) - ends_.begin()]);
    }
    return matched;
  }

 private:
  using EdgeTest = std::function<bool(EdgeId)>;

  [[nodiscard]] double metres_of(EdgeId edge) const {
    double metres = 0;
    for (const FlatSegment& segment : edges_[edge]) metres += norm(segment.to - segment.from);
    return metres;
  }

  /// Each has its edge for an id.
  [[nodiscard]] std::vector<FlatSegment> segments_of(const EdgeTest& is_chosen) const {
    std::vector<FlatSegment> segments;
    for (EdgeId edge = 0; edge < edges_.size(); ++edge) {
      if (!is_chosen(edge)) continue;
      for (const FlatSegment& segment : edges_[edge]) segments.push_back({segment.from, segment.to, edge});
    }
    return segments;
  }

  /// For each of the chosen edges, how much of the drawing runs along it and no nearer one.
  [[nodiscard]] std::vector<double> metres_along(const EdgeTest& is_chosen) const {
    constexpr double stretch = 0.25;
    constexpr double sine_of_widest_angle = 0.7;
    const SegmentIndex index(segments_of(is_chosen));
    std::vector<double> metres(edges_.size());
    all_stretches(
        drawn_,
        [&](Point point, Point direction, double length) {
          std::vector<std::pair<double, EdgeId>> fits;
          for (const FlatSegment& near : index.in_box(extent_of(point, point).widened(tolerance_))) {
            const double sine = std::abs(cross(direction, near.to - near.from)) / norm(near.to - near.from);
            const double distance = approach_of(near, point, point).distance;
            if (sine < sine_of_widest_angle && distance <= tolerance_)
              fits.emplace_back(distance + tolerance_ / 2 * sine, near.id);
          }
          if (!fits.empty()) metres[std::ranges::min(fits).second] += length;
          return true;
        },
        stretch);
    return metres;
  }

  // A short tap lies near the drawn main even where it is not drawn, but then it runs in another direction.
  void keep_only_shown_taps(std::vector<double>& misfits) const {
    const Graph& graph = problem_.graph();
    for (Vertex v = 0; v < graph.roles().size(); ++v) {
      if (!graph.is_leaf(v) || graph.arcs(v).size() == 1) continue;
      EdgeId shown = no_edge;
      double least = tolerance_ / 2;
      for (const Arc& arc : graph.arcs(v)) {
        if (graph.is_leaf(arc.head)) continue;
        const double misfit = std::exchange(misfits[arc.edge], infinity);
        if (misfit < least) std::tie(shown, least) = std::pair(arc.edge, misfit);
      }
      if (shown != no_edge) misfits[shown] = least;
    }
  }

  // Buildings hang from the pavements beside a drawn main, so the best fits may run along it twice. Then the
  // cheapest tree within the drawing's corridor may be nearer to its length.
  void dig_once(MatchedTree& matched, std::vector<double> misfits) const {
    const Network& network = problem_.network();
    const auto is_covered_main = [&](EdgeId edge) {
      return std::isfinite(misfits[edge]) && is_main(problem_, edge);
    };
    const std::vector<double> along = metres_along(is_covered_main);
    const double drawn = std::accumulate(along.begin(), along.end(), 0.0);
    const auto mains_of = [&](const Tree& tree) {
      const Tree served = served_part(tree, *network.demand);
      double metres = 0;
      for (const Vertex v : served.preorder().subspan(1)) {
        const EdgeId edge = served.links()[v].edge;
        metres += is_covered_main(edge) && !is_existing(network, edge) ? metres_of(edge) : 0;
      }
      return metres;
    };
    double mains = mains_of(matched.tree);
    if (mains <= 1.05 * drawn) return;

    std::vector<Edge> corridor;
    std::vector<EdgeId> edge_of;
    for (EdgeId edge = 0; edge < edges_.size(); ++edge) {
      const auto [u, v, weight] = network.edges[edge];
      const bool is_covered = std::isfinite(misfits[edge]);
      const Tree::Link& above = matched.tree.links()[v];
      // Where the drawing shows none of a building's taps, any will do.
      const bool is_open =
          network.graph.is_leaf(v) && above.parent != no_vertex && std::isinf(misfits[above.edge]);
      if (!is_covered && !is_open && matched.tree.links()[u].edge != edge && above.edge != edge) continue;
      corridor.push_back(
          {u, v, weight * (is_covered ? 1 + misfits[edge] / tolerance_ / 10 : (is_open ? 1 : 2))});
      edge_of.push_back(edge);
    }
    const Vertex root = matched.tree.root();
    std::vector<Vertex> terminals{root};
    std::ranges::copy_if(network.demand->vertices, std::back_inserter(terminals),
                         [&](Vertex v) { return v != root && matched.tree.contains(v); });
    const Tree cheapest =
        steiner(Graph(Names::numbered(network.graph.vertex_count()), corridor, network.graph.roles()),
                terminals, Preset::fast)
            .tree;
    std::vector<double> narrowed(misfits.size(), infinity);
    for (const Vertex v : cheapest.preorder().subspan(1)) {
      const EdgeId edge = edge_of[cheapest.links()[v].edge];
      narrowed[edge] = misfits[edge];
    }
    MatchedTree other = best_fitting_tree(std::move(narrowed), layer_.path, problem_, root);
    if (const double metres = mains_of(other.tree); std::abs(metres - drawn) < mains - drawn) {
      matched = std::move(other);
      mains = metres;
    }
    if (mains <= 1.1 * drawn) return;
    matched.warnings.push_back(
        fmt::format("{}: its {:.0f} m of mains became {:.0f} m of streets, as buildings hang from pavements "
                    "or paths beside "
                    "them, so its costs are too high. Leave those out with --streets-where",
                    layer_.path, drawn, mains));
  }

  /// Of the lines that are far from all the chosen edges. Throws InputError if all are.
  [[nodiscard]] std::optional<std::string> describe_astray(const EdgeTest& is_chosen) const {
    const std::vector<FlatSegment> segments = segments_of(is_chosen);
    const SegmentIndex streets(segments);
    const auto id = usual_id_column(layer_, Rules(newest_map_rules)).column;
    std::vector<std::string> astray;
    double metres = 0;
    bool is_any_near = false;
    for (std::size_t i = 0, first = 0; i < ends_.size() && !segments.empty(); first = ends_[i++]) {
      const double before = metres;
      all_stretches(std::span(drawn_).subspan(first, ends_[i] - first),
                    [&](Point point, Point, double length) {
                      const bool is_near = streets.nearest_to(point).distance <= tolerance_;
                      is_any_near = is_any_near || is_near;
                      metres += is_near ? 0 : length;
                      return true;
                    });
      const Feature& feature = layer_.table.features[i];
      if (metres > before) astray.push_back(id ? layer_.value(feature, *id) : layer_.label(feature));
    }
    if (!is_any_near) {
      throw InputError(fmt::format(
          "{}: none of its lines follows a street within {:.4g} m; check its coordinate system, or "
          "raise --tolerance",
          layer_.path, tolerance_ - touching_metres));
    }
    if (astray.empty()) return std::nullopt;
    return fmt::format(
        "{}: about {:.0f} m could not be matched to a street within {:.4g} m (--tolerance). That is in {} {}",
        layer_.path, metres, tolerance_ - touching_metres, astray.size() == 1 ? "the line" : "the lines",
        shown_list(astray));
  }

  const Problem& problem_;
  GisTable layer_;
  double tolerance_;
  std::vector<FlatSegment> drawn_;
  /// Where each feature's segments end.
  std::vector<std::size_t> ends_;
  std::vector<std::vector<FlatSegment>> edges_;
};

}  // namespace

MatchedTree match_drawing(const OptionValue& source, const Systems* systems, const Problem& problem,
                          Vertex root, double tolerance) {
  return Drawing(source, systems, problem, tolerance).tree(root);
}

MatchedEdges edges_under(const OptionValue& source, const Systems* systems, const Problem& problem,
                         double tolerance) {
  return Drawing(source, systems, problem, tolerance).edges();
}

}  // namespace onetree
