#include "io/graphs/vertex_places.hpp"

#include <algorithm>
#include <cmath>

#include "io/graphs/geodesic.hpp"
#include "io/text/numbers.hpp"
#include "io/text/wkt.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

/// What the name of a system tells, without a database of systems.
struct SystemName {
  explicit SystemName(std::string_view crs) {
    const std::string lower = lower_case(trimmed(crs));
    const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
    const bool is_spelled_out = (has("[") && has("]")) || has("+proj=");
    if (is_spelled_out) {
      text = trimmed(crs);
      is_geographic =
          !has("projcs[") && !has("projcrs[") && (has("geogc") || has("longlat") || has("latlong"));
    } else if (has("epsg:") || parse_count(lower)) {
      const std::size_t first = std::min(lower.find_first_not_of(' ', lower.rfind(':') + 1), lower.size());
      code = parse_count(
                 std::string_view(lower).substr(first, lower.find_first_not_of("0123456789", first) - first))
                 .value_or(0);
      if (code > 0) text = fmt::format("EPSG:{}", code);
    } else if (has("crs84") || has("longlat") || has("latlong") || lower.starts_with("geog") ||
               column_key(lower) == "wgs84") {
      text = "EPSG:4326";
      is_geographic = true;
    } else if (lower.starts_with("esri:")) {
      text = trimmed(crs);
    }
  }

  /// As GDAL takes it, or empty if it is not understood.
  std::string text;
  std::uint64_t code = 0;
  bool is_geographic = false;
};

// No town lies within 360 m of a projection's origin, but a made-up example may.
bool is_geographic_for(const SystemName& system, const Network& network) {
  if (network.coordinates.empty() || !are_degrees(network.coordinates)) return false;
  if (system.code == 0) return system.is_geographic;
  if (system.code >= 4000 && system.code < 5000) return true;
  StepSizes steps;
  for (const Edge& edge : network.edges) steps.add(network.coordinates[edge.u], network.coordinates[edge.v]);
  return steps.are_absurd_as_metres();
}

void turn_shapes(Network& network) {
  if (network.coordinates.empty()) network.shapes.clear();
  if (network.shapes.empty()) return;
  network.shapes.resize(network.edges.size());
  for (std::size_t i = 0; i < network.edges.size(); ++i) {
    std::vector<Point>& shape = network.shapes[i];
    const Point start = network.coordinates[network.edges[i].u];
    const auto from_start = [&](Point point) { return std::hypot(point.x - start.x, point.y - start.y); };
    if (shape.size() < 2) shape = {start, network.coordinates[network.edges[i].v]};
    if (from_start(shape.back()) < from_start(shape.front())) std::ranges::reverse(shape);
  }
}

}  // namespace

void VertexPlaces::place(Vertex vertex, std::optional<Point> degrees, std::optional<Point> plane) {
  for (const auto& [points, point] : {std::pair{&degrees_, degrees}, {&plane_, plane}}) {
    if (!point || !std::isfinite(point->x) || !std::isfinite(point->y)) continue;
    if (points->size() <= vertex) points->resize(vertex + 1, {NAN, NAN});
    (*points)[vertex] = *point;
  }
}

void VertexPlaces::finish(Draft& draft, const ReadOptions& options) && {
  Network& network = draft.network;
  for (std::vector<Point>* points : {&degrees_, &plane_}) {
    if (!points->empty()) points->resize(draft.names.size(), {NAN, NAN});
  }
  if (crs_.empty()) crs_ = options.crs;
  network.coordinates = std::move(plane_);
  adopt_graph_system(network, crs_);
  if (!degrees_.empty() && !network.crs.empty() && !network.geographic) {
    // A projected OSMnx graph has its nodes in degrees too, but not its lines.
    if (are_degrees(degrees_)) draft.degrees = std::move(degrees_);
  } else if (!degrees_.empty()) {
    // Degrees win over x and y, which may be a drawing's.
    network.coordinates = std::move(degrees_);
    adopt_graph_system(network, crs_);
    if (!network.geographic && !crs_.empty()) network.shapes.clear();
    if (!network.geographic) network.crs.clear();
    network.geographic = are_degrees(network.coordinates);
  }
  turn_shapes(network);
}

void adopt_graph_system(Network& network, std::string_view crs) {
  const SystemName system(crs);
  network.geographic = is_geographic_for(system, network);
  const bool is_misnamed = !network.geographic && (system.is_geographic || system.code == 4326);
  network.crs = network.coordinates.empty() || is_misnamed ? "" : system.text;
}

std::string system_of(const Network& network) {
  return network.crs.empty() && network.geographic ? "EPSG:4326" : network.crs;
}

void require_system_name(std::string_view crs) {
  if (crs.empty() || is_word(crs, "planar") || !SystemName(crs).text.empty()) return;
  throw InputError(
      fmt::format("the coordinate system {} is not understood; give a code such as EPSG:25832", shown(crs)));
}

std::vector<Point> parse_edge_shape(std::string_view text) {
  std::optional<Geometry> geometry = parse_wkt(text);
  if (!geometry || geometry->shape != Shape::line || geometry->parts.size() != 1) return {};
  return std::move(geometry->parts.front());
}

}  // namespace onetree
