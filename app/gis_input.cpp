#include "gis_input.hpp"

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree::app {
namespace {

std::optional<Point> parse_source_point(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const auto x = parse_number(trimmed(text.substr(0, comma)));
  const auto y = parse_number(trimmed(text.substr(comma + 1)));
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

}  // namespace

void GisInput::add_options(Command& command) {
  command.heading("Streets (a GIS layer, a drawing or OpenStreetMap) as the graph");
  command.option("--buildings", buildings_, "FILE",
                 "Points, polygons or a table with coordinates: who may connect");
  command.option("--source", source_, "FILE|X,Y",
                 "The plant: one feature, or a point in the streets' system");
  command.option("--snap", snap_, "METRES", "Join a line's end to lines this near (default 0.5)");
  command.option("--layer", files_.streets.layer, "NAME", "The streets' layer, in a file of several");
  command.option("--buildings-layer", buildings_layer_, "NAME", "The buildings' layer");
  command.option("--source-layer", source_layer_, "NAME", "The source's layer");
  command.option("--id-column", files_.id_column, "NAME",
                 "The buildings' names (default: id, uid, ..., fid)");
  command.option("--probability-column", files_.probability_column, "NAME",
                 "How likely a building is to connect (default: probability)");
  command.option("--cost-column", files_.cost_column, "NAME",
                 "A street's cost per metre; 0 for existing duct");
  command.option("--service-cost", service_cost_, "COST", "Of a metre of service line (default 1)");
}

bool GisInput::applies_to(const std::string& path, const ReadOptions& reading) const {
  const bool is_asked_for = buildings_ || buildings_layer_ || source_ || source_layer_ || snap_ ||
                            service_cost_ || files_.streets.layer || files_.id_column ||
                            files_.probability_column || files_.cost_column;
  return is_asked_for || (reading.format.empty() && is_gis_file(path));
}

std::optional<Plan> GisInput::load(const std::string& path, const ReadOptions& reading,
                                   unsigned rules) const {
  if (!applies_to(path, reading)) return std::nullopt;
  if (!reading.format.empty() || !reading.coordinates.empty()) {
    throw InputError(path + ": --format and --coordinates are for graph files, not for street layers");
  }
  PlanFiles files = files_;
  files.streets.path = path;
  if (!reading.weight.empty() && reading.weight != "geodesic") files.weight_column = reading.weight;
  // A layer that is named without a file is in the streets' file.
  if (buildings_ || buildings_layer_) files.buildings = {buildings_.value_or(path), buildings_layer_};
  if (source_) files.source_point = parse_source_point(*source_);
  if (!files.source_point && (source_ || source_layer_))
    files.source = {source_.value_or(path), source_layer_};

  if (!reading.crs.empty()) files.crs = reading.crs;

  JoinOptions options{.rules = rules};
  options.snap = snap_.value_or(options.snap);
  options.service_cost_per_metre = service_cost_.value_or(options.service_cost_per_metre);
  return read_plan(files, options);
}

}  // namespace onetree::app
