#include "gis/read/read_site.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "gis/join/join.hpp"
#include "gis/read/customer_amounts.hpp"
#include "gis/read/feature_choice.hpp"
#include "gis/read/feature_ids.hpp"
#include "gis/read/laid_columns.hpp"
#include "gis/read/map_tags.hpp"
#include "gis/read/outline_area.hpp"
#include "gis/read/site_system.hpp"
#include "gis/read/street_costs.hpp"
#include "io/graphs/credit.hpp"
#include "io/text/words.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

double drawn_length(const std::vector<Line>& lines) {
  double length = 0;
  for (const Line& line : lines) length += length_of(line);
  return length;
}

std::vector<Line> box_ring(Point a, Point b) {
  if (!is_finite(a) || !is_finite(b) || a.x == b.x || a.y == b.y)
    throw InputError(fmt::format("the box from {}, {} to {}, {} has no area", a.x, a.y, b.x, b.y));
  return {{a, {b.x, a.y}, b, {a.x, b.y}, a}};
}

bool is_from_openstreetmap(const GisTable& layer) {
  const auto credit = layer.find_column("credit");
  return MapTags(layer).are_of_a_map() ||
         (credit && !layer.table.features.empty() &&
          layer.value(layer.table.features.front(), *credit) == openstreetmap_credit);
}

std::string column_option(const CustomerColumn& column) { return fmt::format("{}-column", column.name); }

JoinOptions join_options(const Spec& spec, unsigned rules) {
  return {.snap = spec.number("snap").value(),
          .service_cost_per_metre = spec.number("service-cost").value(),
          .rules = rules,
          .max_service = spec.number("max-service").value(),
          .join_crossings = spec.has("join-crossings"),
          .tolerance = spec.number("tolerance").value(),
          .taps = static_cast<unsigned>(spec.whole_number("taps").value()),
          .tap_slack = spec.number("tap-slack").value(),
          .tees = spec.has("tees")};
}

class SiteReader {
 public:
  SiteReader(const Spec& spec, const LoadOptions& options)
      : spec_(spec), options_(join_options(spec, options.rules)), rules_(options.rules, options_.snap) {
    if (const auto weight = spec.text("weight"); weight != "" && weight != "geodesic")
      weight_column_ = weight;
    if (!options.keeps_edges) existing_ = layers_of("existing");
    for (auto* lines : {&existing_, &ducts_}) std::erase_if(*lines, std::not_fn(is_layer));
  }

  ProblemParts read() {
    require_sound_choices();
    GisTable& streets = *open_all(layers_of("graph"), LayerRole::streets, "the streets").at(0);
    const auto of_buildings = open_all(layers_of("buildings"), LayerRole::buildings, "the buildings");
    GisTable* const buildings = of_buildings.empty() ? nullptr : of_buildings.front();
    const auto plants = open_all(layers_of("source"), LayerRole::source, "the source");
    const auto areas = open_all(layers_of("area"), LayerRole::area, "the area");
    const auto obstacles = open_all(layers_of("obstacles"), LayerRole::obstacles, "the obstacles");
    const auto existing = open_all(existing_, LayerRole::existing, "the existing lines");
    const auto ducts = open_all(ducts_, LayerRole::ducts, "the ducts");
    const SiteSystem system(spec_.systems, spec_.text("crs") == "" ? std::nullopt : spec_.text("crs"),
                            rules_);
    const std::string system_name = system.settle(layers_, site_);

    read_area(areas);
    FeatureChoice choice(spec_, rules_, site_, area_.get());
    choice.choose_streets(streets);
    if (buildings != nullptr) choice.choose_buildings(*buildings);
    for (GisTable* layer : obstacles) choice.add_obstacles(*layer);
    for (const GisTable& layer : layers_) pass_on_notices(layer);
    std::ranges::move(choice.notices, std::back_inserter(notices_));
    std::ranges::move(choice.warnings, std::back_inserter(warnings_));
    site_.obstacles = std::move(choice.obstacles);

    if (buildings == nullptr && streets.table.has_buildings_beside && !spec_.has("demand")) {
      notices_.push_back(fmt::format(
          "{} has buildings, which are not used; to connect them, give the same file as --buildings too",
          streets.path));
    }

    read_streets(streets, choice.has_defaults());
    if (buildings != nullptr) read_buildings(*buildings);
    for (GisTable* layer : existing) read_existing(*layer, false);
    for (GisTable* layer : ducts) read_existing(*layer, true);
    for (GisTable* layer : plants) read_sources(*layer);
    for (std::vector<Line>& shape : shapes_of("source")) site_.sources.push_back({"", std::move(shape)});
    if (!rules_.are_before_fourth) unite_sources();
    name_sources();
    const std::string inputs =
        buildings != nullptr ? fmt::format("{} with {}", streets.path, buildings->path) : streets.path;
    ProblemParts parts = naming_file(inputs, [&] { return joined(); });
    parts.network.format = fmt::format("{} ({})", gis_format_name(streets.table.format), system_name);
    describe(parts.network, buildings != nullptr);
    std::move(units_).finish(parts);
    return parts;
  }

 private:
  /// What an option gives in place of a layer: a source's point, an area's box, or a program's shapes.
  [[nodiscard]] static std::optional<OptionValue::Shapes> shapes_in(std::string_view name,
                                                                    const OptionValue& value) {
    if (const auto* const shapes = std::get_if<OptionValue::Shapes>(&value.held)) return *shapes;
    const std::vector<double> at = parse_numbers(value.text);
    if (name == "source" && at.size() == 2) return OptionValue::Shapes{{Line{{at[0], at[1]}}}};
    if (name == "area" && at.size() == 4)
      return OptionValue::Shapes{box_ring({at[0], at[1]}, {at[2], at[3]})};
    return std::nullopt;
  }

  [[nodiscard]] OptionValue::Shapes shapes_of(std::string_view name) const {
    OptionValue::Shapes all;
    for (const OptionValue& value : spec_.values(name))
      std::ranges::move(shapes_in(name, value).value_or(OptionValue::Shapes()), std::back_inserter(all));
    return all;
  }

  /// With the layers that NAME-layer names. One that is named without a file is in the streets' file.
  [[nodiscard]] std::vector<OptionValue> layers_of(const std::string& name) const {
    std::vector<OptionValue> layers;
    std::ranges::copy_if(spec_.values(name), std::back_inserter(layers),
                         [&](const OptionValue& value) { return !shapes_in(name, value); });
    const auto names = spec_.values(name == "graph" ? "layer" : name + "-layer");
    if (names.empty()) return layers;
    if (layers.size() <= 1)
      layers.resize(names.size(),
                    layers.empty() ? spec_.values("graph").front() : OptionValue(layers.front()));
    if (names.size() > 1 && names.size() != layers.size())
      throw InputError("with several files, name a layer for each of them, or for none");
    for (std::size_t i = 0; i < layers.size(); ++i) layers[i].layer = names[i % names.size()].text;
    return layers;
  }

  [[nodiscard]] std::ptrdiff_t price_lists() const {
    return std::ranges::count(std::array{spec_.has("trench-cost"), spec_.has("cost-column"),
                                         spec_.has("street-costs"), weight_column_.has_value()},
                              true);
  }

  void require_sound_choices() const {
    if (price_lists() > 1)
      throw InputError(
          "give a cost per metre or a weight, not both: one of --trench-cost, --cost-column, --street-costs "
          "and --weight");
    const auto is_named = [&](const CustomerColumn& column) { return spec_.has(column_option(column)); };
    if (layers_of("buildings").empty() && (spec_.has("id-column") || spec_.has("buildings-where") ||
                                           std::ranges::any_of(customer_columns, is_named)))
      throw InputError("a column of the buildings is named, but no buildings are given");
    if (spec_.has("capacity-column") && layers_of("source").empty())
      throw InputError("--capacity-column names a column of the sources, but no layer of them is given");
    if (rules_.are_first && (!layers_of("obstacles").empty() || !existing_.empty() || !ducts_.empty() ||
                             options_.join_crossings || options_.max_service != JoinOptions().max_service))
      throw InputError(
          "the first rules know no obstacles, existing lines, crossings or reach of service lines");
  }

  [[nodiscard]] ProblemParts joined() const {
    ProblemParts parts = join_site(site_, options_);
    for (std::size_t i = 0; i < customers_.size(); ++i) {
      for (const CustomerColumn& column : customer_columns)
        (*parts.customers)[i].*column.field = customers_[i].*column.field;
    }
    parts.plant_counts = plant_counts_;
    parts.plant_costs = costs_;
    for (std::size_t i = 0; i < capacities_.size(); ++i) {
      if (!std::isnan(capacities_[i]))
        (parts.sources.empty() ? parts.capacity : parts.sources.at(i).capacity) = capacities_[i];
    }
    if (parts.customers) require_valid_customers(*parts.network.graph.names(), *parts.customers, "building");
    return parts;
  }

  std::vector<GisTable*> open_all(const std::vector<OptionValue>& sources, LayerRole role,
                                  const char* frame_name) {
    std::vector<GisTable*> opened;
    opened.reserve(sources.size());
    for (const OptionValue& source : sources) opened.push_back(&open(source, role, frame_name));
    return opened;
  }

  void require_coordinates_in_metres(const GisTable& layer) const {
    if (rules_.are_before_fourth || spec_.text("crs").value_or("planar") != "planar" ||
        !layer.table.crs.empty())
      return;
    for (const Column& column : layer.table.columns) {
      const Unit unit = unit_of(column.name);
      if (unit.kind == "length" && unit.factor != 1 && is_among(unit.name, "x y easting northing"))
        throw InputError(fmt::format("{}: a plane's coordinates are in metres, but the column is called {}",
                                     layer.path, shown(column.name)));
    }
  }

  /// Keeps the features whose geometry suits the role.
  GisTable& open(const OptionValue& source, LayerRole role, const char* frame_name) {
    GisTable& layer = layers_.emplace_back(open_layer(source, role, frame_name, rules_));
    require_coordinates_in_metres(layer);
    const auto is_unfit = [&](const Feature& feature) { return !suits(role, feature.shape); };
    std::vector<Feature>& features = layer.table.features;
    const auto unfit = std::ranges::find_if(features, is_unfit);
    const std::string first = unfit == features.end() ? "" : layer.label(*unfit);
    const std::size_t dropped = std::erase_if(features, is_unfit);
    const std::string_view wanted = shapes_for(role);
    // Nothing may have been laid yet.
    if (features.empty() && (role != LayerRole::existing || dropped > 0))
      throw InputError(fmt::format("{}: the layer has no {}", layer.path, wanted));
    if (dropped > 0) {
      (role != LayerRole::streets || layer.table.format == GisFormat::frame ? warnings_ : notices_)
          .push_back(fmt::format("{}: features left out as they are no {}: {}, such as feature {}",
                                 layer.path, wanted, dropped, first));
    }
    return layer;
  }

  // A program is not shown notices, and all that is assumed of a frame is worth knowing.
  void pass_on_notices(const GisTable& layer) {
    for (const std::string& notice : layer.table.notices)
      (layer.table.format == GisFormat::frame ? warnings_ : notices_)
          .push_back(fmt::format("{}: {}", layer.path, notice));
  }

  void describe(Network& network, bool has_buildings) {
    if (const auto column = spec_.text("cost-column"))
      network.weight_source = fmt::format("metres times '{}'", *column);
    if (const auto text = spec_.text("trench-cost")) network.weight_source = "metres times " + shown(*text);
    if (weight_column_) network.weight_source = fmt::format("the streets' '{}'", *weight_column_);
    if (const auto path = spec_.text("street-costs"))
      network.weight_source = "metres times the costs in " + *path;
    if (price_lists() > 0 && has_buildings && options_.service_cost_per_metre == 1)
      notices_.emplace_back("service lines cost 1 a metre; --service-cost sets another price");
    if (std::ranges::any_of(layers_, is_from_openstreetmap)) network.credit = openstreetmap_credit;
    network.notices.insert(network.notices.begin(), notices_.begin(), notices_.end());
    network.warnings.insert(network.warnings.begin(), warnings_.begin(), warnings_.end());
  }

  void read_area(const std::vector<GisTable*>& layers) {
    OptionValue::Shapes polygons = shapes_of("area");
    for (GisTable* layer : layers) {
      for (Feature& feature : layer->table.features) {
        const Extent extent = extent_of(feature.parts);
        if (!is_finite(extent.size())) layer->fail(feature, "it lies outside the streets' coordinate system");
        polygons.push_back(std::move(feature.parts));
      }
    }
    // Files round their coordinates, so a street that was drawn on the edge may lie this far beyond it.
    constexpr double slack_in_metres = 0.02;
    const double slack = slack_in_metres / (site_.geographic ? metres_per_degree : site_.metres_per_unit);
    if (!polygons.empty()) area_ = std::make_unique<ClipArea>(polygons, rules_.are_before_third ? 0 : slack);
  }

  [[nodiscard]] std::vector<double> prices_of(const GisTable& streets) {
    if (const auto path = spec_.text("street-costs"))
      return read_street_costs(*path, streets, units_, warnings_);
    if (spec_.has("trench-cost"))
      return amounts_of(streets, spec_, "trench-cost", UnitReader::Amount::price, units_, warnings_);
    const auto name = weight_column_ ? weight_column_ : spec_.text("cost-column");
    if (!name) return std::vector(streets.table.features.size(), 1.0);
    const std::size_t column = streets.require_column(*name);
    const auto amount = weight_column_ ? UnitReader::Amount::weight : UnitReader::Amount::price;
    return streets.numbers(
        column, false, {},
        rules_.are_before_fourth ? 1 : units_.factor(amount, streets.path, streets.heading(column)));
  }

  void read_streets(GisTable& layer, bool has_defaults) {
    const auto id = usual_id_column(layer, rules_).column;
    const std::vector<double> prices = prices_of(layer);
    MapTags tags(layer);
    const bool is_tagged = !rules_.are_first && tags.has("highway");
    for (Feature& feature : layer.table.features) {
      const double price = prices[site_.streets.size()];
      Street& street = site_.streets.emplace_back();
      street.id = id ? layer.text(feature, *id) : layer.label(feature);
      const double whole = drawn_length(feature.parts);
      street.lines = area_ ? area_->clipped(feature.parts) : std::move(feature.parts);
      street.level = level_of(tags.of(feature), is_tagged);
      street.takes_service_lines = !has_defaults || !is_bridge_or_tunnel(tags.of(feature));
      if (weight_column_) {
        street.cost = area_ && whole > 0 ? price * drawn_length(street.lines) / whole : price;
      } else {
        street.cost_per_metre = price;
      }
    }
  }

  void read_buildings(GisTable& layer) {
    const bool is_map = layer.table.format == GisFormat::osm;
    const auto id_column = spec_.text("id-column");
    const auto [id, doubt] = id_column ? IdChoice{layer.require_column(*id_column)}
                                       : usual_id_column(layer, rules_, !rules_.are_before_third);
    std::optional<std::size_t> probability;
    const Customer stand_ins = stand_ins_of(spec_);
    customers_.resize(layer.table.features.size());
    for (const CustomerColumn& column : customer_columns) {
      std::optional<std::size_t> found;
      if (const auto name = spec_.text(column_option(column))) {
        found = layer.require_column(*name);
      } else if (column.is_probability && !is_map) {
        found = layer.find_column(column.name);
      }
      const std::vector<double> numbers =
          found ? layer.numbers(*found, column.is_probability, stand_ins.*column.field,
                                units_.factor(column, layer.path, layer.heading(*found)))
                : std::vector<double>();
      for (std::size_t i = 0; i < numbers.size(); ++i) customers_[i].*column.field = numbers[i];
      if (column.is_probability) probability = found;
    }
    for (const Feature& feature : layer.table.features)
      site_.buildings.push_back({id ? layer.text(feature, *id) : layer.label(feature)});
    const auto name_of = [&](std::size_t i) { return "building " + shown(site_.buildings[i].id); };
    std::ranges::move(
        calculate_amounts(customers_, layer, spec_, area_variable(layer, site_), units_, name_of),
        std::back_inserter(warnings_));
    for (std::size_t i = 0; i < customers_.size(); ++i)
      site_.buildings[i].shape = std::move(layer.table.features[i].parts);
    std::string named_by = is_map                       ? "OpenStreetMap id"
                           : layer.table.labels.empty() ? "feature number"
                                                        : "the index";
    if (id) named_by = fmt::format("'{}'", layer.table.columns[*id].name);
    const std::string notice = fmt::format(
        "{}: the buildings are named by {}, such as {}{}", layer.path, named_by, site_.buildings.front().id,
        probability ? fmt::format(", with probabilities from '{}'", layer.table.columns[*probability].name)
                    : "");
    if (doubt.empty()) return notices_.push_back(notice);
    warnings_.push_back(fmt::format("{}; {}. Mend that, or choose with --id-column", notice, doubt));
  }

  // In a layer of onetree's, a line's child may be a building.
  void read_existing(GisTable& layer, bool are_ducts) {
    const auto id = usual_id_column(layer, rules_).column;
    const auto child = layer.find_column("child");
    const std::vector<LaidSize> sizes =
        are_ducts ? std::vector<LaidSize>(layer.table.features.size()) : laid_sizes_in(layer);
    for (Feature& feature : layer.table.features) {
      site_.streets.push_back({.id = id ? layer.text(feature, *id) : layer.label(feature),
                               .lines = std::move(feature.parts),
                               .is_existing = true,
                               .building = child ? layer.value(feature, *child) : "",
                               .size = sizes[&feature - layer.table.features.data()],
                               .is_duct = are_ducts});
    }
  }

  /// NaN stands for --capacity, which is in the loads' unit where the column names another.
  std::vector<double> capacities_in(const GisTable& layer, std::size_t column) {
    const std::string& heading = units_.headings.plants = layer.heading(column);
    const std::optional<double> each = spec_.number("capacity");
    return layer.numbers(column, false, each && !unit_of(heading).kind.empty() ? NAN : each);
  }

  /// Empty unless an expression gives some.
  std::vector<PlantCost> costs_in(const GisTable& layer) {
    std::vector<PlantCost> costs;
    for (const auto& [name, field] : plant_options) {
      if (!is_expression(spec_, name)) continue;
      if (!shapes_of("source").empty())
        throw InputError(
            fmt::format("--{} reads the sources' columns, but a source is given as a bare point", name));
      const std::vector<double> amounts = amounts_of(
          layer, spec_, std::string(name),
          field == &PlantCost::rate ? UnitReader::Amount::rate : UnitReader::Amount::cost, units_, warnings_);
      costs.resize(amounts.size());
      for (std::size_t i = 0; i < costs.size(); ++i) costs[i].*field = amounts[i];
    }
    return costs;
  }

  void read_sources(GisTable& layer) {
    auto id = usual_id_column(layer, rules_).column;
    if (const auto name = layer.find_column("name");
        name && (!id || is_word(layer.table.columns[*id].name, "fid")))
      id = name;
    const auto column = spec_.text("capacity-column");
    const std::vector<double> capacities =
        column ? capacities_in(layer, layer.require_column(*column)) : std::vector<double>();
    const std::vector<PlantCost> costs = costs_in(layer);
    for (Feature& feature : layer.table.features) {
      const std::string name = id ? layer.value(feature, *id) : layer.label(feature);
      const std::size_t row = &feature - layer.table.features.data();
      const std::size_t count = feature.shape == Shape::point ? feature.parts.size() : 1;
      if (column) capacities_.resize(capacities_.size() + count, capacities[row]);
      if (!costs.empty()) costs_.resize(costs_.size() + count, costs[row]);
      if (feature.shape != Shape::point || feature.parts.size() == 1) {
        site_.sources.push_back({name, std::move(feature.parts)});
        continue;
      }
      for (Line& point : feature.parts) site_.sources.push_back({"", {std::move(point)}});
    }
  }

  // A register has a row for each boiler, and one line cannot be fed by two sources.
  void unite_sources() {
    std::vector<Building> sites;
    std::vector<double> capacities;
    std::vector<PlantCost> costs;
    if (!capacities_.empty()) capacities_.resize(site_.sources.size(), NAN);
    for (std::size_t i = 0; i < site_.sources.size(); ++i) {
      const auto has_its_shape = [&](const Building& other) {
        return std::ranges::equal(other.shape, site_.sources[i].shape, [](const Line& a, const Line& b) {
          return std::ranges::equal(a, b, [](Point p, Point q) { return p.x == q.x && p.y == q.y; });
        });
      };
      const std::size_t place = std::ranges::find_if(sites, has_its_shape) - sites.begin();
      if (place == sites.size()) sites.push_back(site_.sources[i]);
      plant_counts_.resize(sites.size());
      ++plant_counts_[place];
      if (!costs_.empty()) {
        costs.resize(sites.size(), {0, costs_[i].rate});
        costs[place].fixed += costs_[i].fixed;
        if (costs[place].rate != costs_[i].rate)
          throw InputError(
              fmt::format("the sources at the point of {} differ in --plant-rate", shown(sites[place].id)));
      }
      if (capacities_.empty()) continue;
      capacities.resize(sites.size());
      if (plant_counts_[place] > 1 && std::isnan(capacities[place]) != std::isnan(capacities_[i]))
        throw InputError(fmt::format("of the sources at the point of {}, only some have a capacity",
                                     shown(sites[place].id)));
      capacities[place] += capacities_[i];
    }
    if (sites.size() < site_.sources.size())
      notices_.emplace_back("sources on one point are one, with the sum of their capacities");
    site_.sources = std::move(sites);
    capacities_ = std::move(capacities);
    costs_ = std::move(costs);
  }

  // A bare number would be a building's name too.
  void name_sources() {
    for (std::size_t i = 0; i < site_.sources.size(); ++i) {
      std::string& id = site_.sources[i].id;
      if (site_.sources.size() == 1) id = "source";
      if (std::ranges::all_of(id, is_digit)) id = fmt::format("source{}", i + 1);
    }
  }

  const Spec& spec_;
  JoinOptions options_;
  /// Of the sources that come from layers, which are the first.
  std::vector<double> capacities_;
  std::vector<PlantCost> costs_;
  std::vector<unsigned> plant_counts_;
  Rules rules_;
  std::optional<std::string> weight_column_;
  std::vector<OptionValue> existing_;
  std::vector<OptionValue> ducts_ = layers_of("ducts");
  UnitReader units_{{}, spec_.text("currency").value_or("")};
  /// The buildings' numbers.
  std::vector<Customer> customers_;
  /// The streets come first.
  std::deque<GisTable> layers_;
  std::unique_ptr<ClipArea> area_;
  Site site_;
  std::vector<std::string> notices_;
  std::vector<std::string> warnings_;
};

}  // namespace

GisTable open_layer(const OptionValue& source, LayerRole role, const char* frame_name, Rules rules) {
  if (const auto* const frame = std::get_if<OptionValue::Frame>(&source.held)) {
    if (auto features = (*frame)(rules.version)) return {frame_name, std::move(*features), rules};
  }
  return {source.text, read_features({source.text, source.layer}, role, rules), rules};
}

bool is_layer(const OptionValue& lines) {
  return std::holds_alternative<OptionValue::Frame>(lines.held) ||
         (lines.is_text() && has_shapes(lines.text));
}

bool gives_layers(const Spec& spec, const std::string& option) {
  return spec.has(option + "-layer") || std::ranges::any_of(spec.values(option), is_layer);
}

ProblemParts read_site(const Spec& spec, const LoadOptions& options) {
  return SiteReader(spec, options).read();
}

}  // namespace onetree
