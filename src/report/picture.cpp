#include "report/picture.hpp"

#include <fmt/format.h>

#include <array>

#include "problem/sites.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

struct Painter {
  using Kind = Picture::Layer::Kind;

  const Scene& scene;
  const Problem& problem;
  const Tree& tree;
  const Network& network = problem.network();
  double thin = std::clamp(60 / std::sqrt(network.graph.vertex_count()), 0.3, 1.5);
  Picture picture = {};

  void add(std::string id, const char* colour, double width, std::vector<Line> lines,
           Kind kind = Kind::lines) {
    std::erase_if(lines, [](const Line& line) { return line.empty(); });
    if (!lines.empty()) picture.layers.push_back({std::move(id), kind, colour, width, std::move(lines)});
  }

  void add_backdrop() {
    std::vector<Line> obstacles;
    for (Obstacle& obstacle : scene.visible(problem.parts().obstacles)) {
      if (obstacle.kind != Obstacle::Kind::building)
        std::ranges::move(obstacle.shape, std::back_inserter(obstacles));
    }
    add("obstacles", "#009e73", thin / 2, std::move(obstacles));
    std::vector<Line> outlines;
    for (const auto& rings : problem.parts().outlines) {
      for (const Line& ring : scene.is_computed ? std::span<const Line>() : rings) {
        for (Point& point : outlines.emplace_back(ring)) point = scene.project(point);
      }
    }
    add("outlines", "#ddd6c9", 0, std::move(outlines), Kind::areas);
    std::vector<Line> streets;
    for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
      if (!is_one_of_several_taps(problem, edge)) streets.push_back(scene.edge_line(edge));
    }
    add("network", "#c9ccd1", thin, std::move(streets));
  }

  /// Its lines are wider the more terminals they serve.
  void add_tree(const Tree& own, std::string_view id, const char* colour, double boldness) {
    const std::vector<Vertex> below = terminals_below(own, network.demand);
    constexpr std::size_t widths = 12;
    std::array<std::vector<Line>, widths> by_width;
    for (const Vertex v : own.preorder().subspan(1)) {
      const EdgeId edge = edge_above(network, own, v);
      if (below[v] == 0 || is_existing(network, edge)) continue;
      const double share = std::sqrt((below[v] - 1.0) / below[own.root()]);
      by_width[std::lround(share * (widths - 1))].push_back(scene.edge_line(edge));
    }
    for (std::size_t i = 0; i < widths; ++i)
      add(fmt::format("{}-{}", id, i), colour, 1.2 * thin + boldness * static_cast<double>(i),
          std::move(by_width[i]));
  }

  void add_marks() {
    std::vector<Line> existing;
    existing.reserve(network.existing.size());
    for (const EdgeId edge : network.existing) existing.push_back(scene.edge_line(edge));
    add("existing", "#3d3d3d", 2.5 * thin, std::move(existing));
    std::vector<Line> terminals;
    const auto& outlines = problem.parts().outlines;
    for (const Vertex v :
         network.demand ? std::span<const Vertex>(network.demand->vertices) : tree.preorder()) {
      if (tree.contains(v) && (v >= outlines.size() || outlines[v].empty()))
        terminals.push_back({scene.points[v], scene.points[v]});
    }
    add("terminals", "#44505c", (network.demand ? 4.5 : 3) * thin, std::move(terminals), Kind::dots);
    const std::vector<Vertex> opened = sources_feeding(problem, tree);
    for (const Vertex source : network.sources.empty() ? std::vector{tree.root()} : network.sources) {
      picture.sites.emplace_back(scene.points[source],
                                 !has_candidates(problem) || std::ranges::count(opened, source) > 0);
    }
  }

  void add_faults() {
    std::vector<Line> flagged;
    for (const FlaggedLine& line : flagged_lines(problem, tree))
      flagged.push_back(scene.edge_line(line.edge));
    add("flagged", "#cc2d8f", 2 * thin, std::move(flagged));
    std::vector<Line> crosses;
    constexpr double arm = 3 * Scene::side / picture_side;
    for (const Vertex v : network.demand ? left_out(problem, tree) : std::vector<Vertex>()) {
      if (!is_finite(scene.points[v])) continue;
      for (const Point half : {Point{arm, arm}, Point{arm, -arm}})
        crosses.push_back({scene.points[v] - half, scene.points[v] + half});
    }
    add("left-out", "#17202a", 1.2, std::move(crosses));
  }
};

}  // namespace

Picture picture_in(const Scene& scene, const Problem& problem, const Tree& tree, const Tree* part) {
  Painter painter{scene, problem, tree};
  painter.add_backdrop();
  if (part != nullptr) painter.add_tree(tree, "rest", "#9cc4dc", 0);
  painter.add_tree(part != nullptr ? *part : tree, "tree", "#0072b2", 0.7);
  painter.add_marks();
  painter.add_faults();
  return std::move(painter.picture);
}

Picture picture_of(const Problem& problem, const Tree& tree, const Tree* part) {
  const Scene scene(problem, tree);
  Picture picture = picture_in(scene, problem, tree, part);
  const auto restore = [&](Line& line) {
    for (Point& point : line) point = scene.unproject(point);
  };
  for (Picture::Layer& layer : picture.layers) std::ranges::for_each(layer.lines, restore);
  for (auto& [place, is_used] : picture.sites) place = scene.unproject(place);
  picture.aspect = scene.aspect();
  return picture;
}

}  // namespace onetree
