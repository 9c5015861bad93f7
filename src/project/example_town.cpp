// The generated town has a point for each house. Here each gets an outline that faces its street, and the
// centre gets blocks of flats, so that it pays and the outskirts do not.
#include "project/example_town.hpp"

#include <fmt/format.h>

#include <numbers>

#include "graph/plane.hpp"
#include "graph/random.hpp"

namespace onetree {
namespace {

/// It lies in the North Sea, where no base map shows another town under it.
std::string degrees_text(Point metres) {
  constexpr Point origin{3.5, 55};
  const double narrowing = std::cos(origin.y * std::numbers::pi / 180);
  return fmt::format("[{:.7f}, {:.7f}]", origin.x + metres.x / (metres_per_degree * narrowing),
                     origin.y + metres.y / metres_per_degree);
}

std::string degrees_text(const std::vector<Point>& line) {
  std::vector<std::string> points;
  std::ranges::transform(line, std::back_inserter(points), [](Point point) { return degrees_text(point); });
  return fmt::format("[{}]", fmt::join(points, ", "));
}

std::string feature_text(std::string_view properties, std::string_view type, std::string_view coordinates) {
  return fmt::format(
      R"({{"type": "Feature", "properties": {{{}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})",
      properties, type, coordinates);
}

std::string collection_text(const std::vector<std::string>& features) {
  return fmt::format("{{\"type\": \"FeatureCollection\", \"features\": [\n{}\n]}}\n",
                     fmt::join(features, ",\n"));
}

class TownDrawer {
 public:
  explicit TownDrawer(const Network& town)
      : town_(town), houses_(town.demand.value().vertices), streets_at_(town.graph.vertex_count()) {
    std::vector<bool> is_house(streets_at_.size());
    for (const Vertex v : houses_) {
      is_house[v] = true;
      extent_.add(town.coordinates[v]);
    }
    for (const Edge& edge : town.edges) {
      if (is_house[edge.u] || is_house[edge.v]) continue;
      streets_at_[edge.u].push_back(edge.v);
      streets_at_[edge.v].push_back(edge.u);
    }
  }

  /// Each runs from one junction or dead end to the next.
  [[nodiscard]] std::string streets() const {
    std::vector<std::string> features;
    for (Vertex start = 0; start < streets_at_.size(); ++start) {
      for (Vertex at : streets_at_[start].size() == 2 ? std::vector<Vertex>() : streets_at_[start]) {
        std::vector<Point> line{town_.coordinates[start], town_.coordinates[at]};
        const Vertex second = at;
        Vertex last = start;
        for (; streets_at_[at].size() == 2; line.push_back(town_.coordinates[at]))
          last = std::exchange(at, streets_at_[at][streets_at_[at][0] == last ? 1 : 0]);
        if (std::pair(start, second) > std::pair(at, last)) continue;
        features.push_back(
            feature_text(fmt::format(R"("id": {})", features.size() + 1), "LineString", degrees_text(line)));
      }
    }
    return collection_text(features);
  }

  [[nodiscard]] std::string buildings() const {
    constexpr double floor_of_a_home = 90;
    Random random(1);
    std::vector<std::string> features;
    for (const Vertex v : houses_) {
      const Point middle = town_.coordinates[v];
      const double remoteness = norm(middle - extent_.centre()) / (norm(extent_.size()) / 2);
      const bool is_block = random.chance(1.1 - 2.4 * remoteness);
      const unsigned floors = is_block ? 3 + random.below(4) : 1 + random.below(2);
      Point half = is_block ? Point{8.5, 5.5} : Point{random.uniform(5, 6.5), random.uniform(4, 5)};
      half = std::min(1.0, room_around(v) / norm(half)) * half;
      const Point drive = middle - town_.coordinates[town_.graph.arcs(v).front().head];
      const Point deep = (half.y / norm(drive)) * drive;
      const Point wide = (half.x / norm(drive)) * quarter_turn(drive);
      const std::vector ring{middle + deep + wide, middle - deep + wide, middle - deep - wide,
                             middle + deep - wide, middle + deep + wide};
      const long homes = is_block ? std::lround(4 * half.x * half.y * floors / floor_of_a_home) : 1;
      features.push_back(feature_text(
          fmt::format(R"("id": {}, "floors": {}, "homes": {})", features.size() + 1, floors, homes),
          "Polygon", fmt::format("[{}]", degrees_text(ring))));
    }
    return collection_text(features);
  }

  /// At the junction that is nearest to a place, whose coordinates run from -1 to 1 across the town.
  [[nodiscard]] std::string site(std::string_view properties, Point place) const {
    const Point wanted =
        extent_.centre() + 0.5 * Point{place.x * extent_.size().x, place.y * extent_.size().y};
    Point nearest = extent_.centre() + 10 * extent_.size();
    for (Vertex v = 0; v < streets_at_.size(); ++v) {
      if (streets_at_[v].size() > 2 && norm(town_.coordinates[v] - wanted) < norm(nearest - wanted))
        nearest = town_.coordinates[v];
    }
    return feature_text(properties, "Point", degrees_text(nearest));
  }

 private:
  /// Within this distance, an outline meets no other.
  [[nodiscard]] double room_around(Vertex house) const {
    double room = HUGE_VAL;
    for (const Vertex other : houses_) {
      if (other != house)
        room = std::min(room, 0.49 * norm(town_.coordinates[other] - town_.coordinates[house]));
    }
    return room;
  }

  const Network& town_;
  const std::vector<Vertex>& houses_;
  std::vector<std::vector<Vertex>> streets_at_;
  Extent extent_;
};

}  // namespace

TownLayers town_layers(const Network& town) {
  const TownDrawer drawer(town);
  return {drawer.streets(), drawer.buildings(),
          collection_text({drawer.site(R"("id": "centre", "plot": 1200000)", {0, 0.2}),
                           drawer.site(R"("id": "west", "plot": 300000)", {-0.6, 0.1}),
                           drawer.site(R"("id": "east", "plot": 200000)", {0.7, -0.3})}),
          collection_text({drawer.site(R"("id": "office")", {0, 0.2})})};
}

}  // namespace onetree
