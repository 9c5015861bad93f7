#include <fmt/format.h>

#include <array>

#include "onetree/report.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"
#include "report/scene.hpp"
#include "report/summary_html.hpp"
#include "report/wording.hpp"

namespace onetree {
namespace {

constexpr double picture_side = 1200;
constexpr double picture_margin = 24;

Point on_picture(Point point) {
  return (picture_side / Scene::side) * point + Point{picture_margin, picture_margin};
}

void append_line(std::string& path, const Line& line) {
  char command = 'M';
  for (const Point point : line) {
    const auto [x, y] = on_picture(point);
    fmt::format_to(std::back_inserter(path), "{}{:.2f} {:.2f}", std::exchange(command, 'L'), x, y);
  }
  // XML parsers limit the length of an attribute, so the text is cut at these marks.
  path += '\n';
}

std::string path_group(std::string_view style, std::string_view path) {
  constexpr std::size_t longest = 50'000;
  std::string text = fmt::format("<g {}>\n", style);
  while (!path.empty()) {
    const std::size_t length = std::min(path.find('\n', longest), path.size() - 1) + 1;
    text += fmt::format("<path d=\"{}\"/>\n", path.substr(0, length - 1));
    path.remove_prefix(length);
  }
  return text + "</g>\n";
}

std::string stroke_group(std::string_view id, std::string_view colour, double width, std::string_view path) {
  if (path.empty()) return {};
  return path_group(fmt::format(R"(id="{}" stroke="{}" stroke-width="{:.2f}")", id, colour, width), path);
}

std::string backdrop_groups(const Problem& problem, const Scene& scene, double weight) {
  std::string outlines;
  for (const auto& rings : problem.parts().outlines) {
    for (Line ring : rings) {
      for (Point& point : ring) point = scene.project(point);
      if (!scene.is_computed) append_line(outlines, ring);
    }
    if (!rings.empty() && !outlines.empty()) outlines.back() = 'Z';
    outlines += rings.empty() ? "" : "\n";
  }
  std::string streets;
  for (EdgeId edge = 0; edge < problem.network().edges.size(); ++edge) {
    if (!is_one_of_several_taps(problem, edge)) append_line(streets, scene.edge_line(edge));
  }
  std::string obstacles;
  for (const Obstacle& obstacle : scene.visible(problem.parts().obstacles)) {
    if (obstacle.kind == Obstacle::Kind::building) continue;
    for (const Line& line : obstacle.shape) append_line(obstacles, line);
  }
  return stroke_group("obstacles", "#009e73", weight / 2, obstacles) +
         path_group(R"(id="outlines" fill="#ddd6c9" fill-rule="evenodd")", outlines) +
         stroke_group("network", "#c9ccd1", weight, streets);
}

std::string fault_groups(const Problem& problem, const Scene& scene, const Tree& tree, double weight) {
  std::string flagged;
  for (const FlaggedLine& line : flagged_lines(problem, tree))
    append_line(flagged, scene.edge_line(line.edge));
  std::string crosses;
  constexpr double arm = 3 * Scene::side / picture_side;
  for (const Vertex v : problem.network().demand ? left_out(problem, tree) : std::vector<Vertex>()) {
    if (!is_finite(scene.points[v])) continue;
    for (const Point half : {Point{arm, arm}, Point{arm, -arm}})
      append_line(crosses, {scene.points[v] - half, scene.points[v] + half});
  }
  return stroke_group("flagged", "#cc2d8f", 2 * weight, flagged) +
         stroke_group("left-out", "#17202a", 1.2, crosses);
}

}  // namespace

std::string tree_svg(const Problem& problem, const Tree& tree) {
  const Scene scene(problem, tree);
  const Network& network = problem.network();
  const std::vector<Vertex> below = terminals_below(tree, network.demand);
  const double weight = std::clamp(60 / std::sqrt(network.graph.vertex_count()), 0.3, 1.5);

  constexpr std::size_t widths = 12;
  std::array<std::string, widths> by_width;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (below[v] == 0 || is_existing(network, edge_above(network, tree, v))) continue;
    const double share = std::sqrt((below[v] - 1.0) / below[tree.root()]);
    append_line(by_width[std::lround(share * (widths - 1))], scene.edge_line(edge_above(network, tree, v)));
  }
  std::string terminals;
  for (const Vertex v :
       network.demand ? std::span<const Vertex>(network.demand->vertices) : tree.preorder()) {
    const bool has_outline = v < problem.parts().outlines.size() && !problem.parts().outlines[v].empty();
    if (tree.contains(v) && !has_outline) append_line(terminals, {scene.points[v], scene.points[v]});
  }

  Point size = on_picture(scene.size) + Point{picture_margin, picture_margin};
  constexpr double credit_width = 240;
  if (!network.credit.empty()) size.x = std::max(size.x, credit_width);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" viewBox=\"0 0 {0:.0f} "
      "{1:.0f}\" "
      "fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
      "<title>A tree over its network; wider lines serve more terminals</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"#fbfaf7\"/>\n",
      size.x, size.y);
  svg += backdrop_groups(problem, scene, weight);
  for (std::size_t i = 0; i < widths; ++i) {
    svg += stroke_group(fmt::format("tree-{}", i), "#0072b2", 1.2 * weight + 0.7 * static_cast<double>(i),
                        by_width[i]);
  }
  std::string existing;
  for (const EdgeId edge : network.existing) append_line(existing, scene.edge_line(edge));
  svg += stroke_group("existing", "#3d3d3d", 2.5 * weight, existing);
  svg += stroke_group("terminals", "#44505c", (network.demand ? 4.5 : 3) * weight, terminals);
  svg += fault_groups(problem, scene, tree, weight);
  const std::vector<Vertex> opened = sources_feeding(problem, tree);
  for (const Vertex source : network.sources.empty() ? std::vector{tree.root()} : network.sources) {
    const Point place = on_picture(scene.points[source]);
    if (has_candidates(problem) && std::ranges::count(opened, source) == 0) {
      svg += fmt::format(
                 R"(<circle class="unused" cx="{:.2f}" cy="{:.2f}" r="5" fill="#fbfaf7" stroke="#17202a"/>)",
                 place.x, place.y) +
             '\n';
      continue;
    }
    svg += fmt::format(
        "<circle {}=\"root\" cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"9\" fill=\"#f0e442\" stroke=\"#17202a\" "
        "stroke-width=\"3\"/>\n",
        network.sources.empty() ? "id" : "class", place.x, place.y);
  }
  if (!network.credit.empty()) {
    svg += fmt::format(
        "<text x=\"{:.0f}\" y=\"{:.0f}\" fill=\"#56616c\" font-family=\"sans-serif\" "
        "font-size=\"12\">{}</text>\n",
        picture_margin / 4, size.y - picture_margin / 4, escape_html(network.credit));
  }
  return svg + "</svg>\n";
}

}  // namespace onetree
