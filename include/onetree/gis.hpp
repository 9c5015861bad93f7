#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "onetree/network.hpp"
#include "onetree/tree.hpp"

// From streets and buildings to a graph, and from a tree back to a map layer. Only GIS files other than
// OpenStreetMap's, GeoJSON and CSV need GDAL, which is loaded on first use.
namespace onetree {

using Line = std::vector<Point>;

/// What is known of the size of a line in the ground.
struct LaidSize {
  /// The design load that it carries, and the heading that may name its unit.
  std::optional<double> capacity = {};
  std::string heading = {};
  /// Without a capacity, its name in the catalogue.
  std::string name = {};
};

struct Street {
  std::string id;
  std::vector<Line> lines;
  double cost_per_metre = 1;
  /// Of the whole street, spread along its length. It replaces the cost per metre.
  std::optional<double> cost;
  /// Above 0 on a bridge and below 0 in a tunnel, so that a line's end does not snap to what passes it by.
  int level = 0;
  /// False where no service line can leave it, as on a bridge.
  bool takes_service_lines = true;
  /// For a line that is laid already. It costs nothing, and may leave the streets.
  bool is_existing = false;
  /// The id of the building at the last point of such a line, if it is that one's own connection.
  std::string building;
  LaidSize size = {};
  /// With `is_existing`: only its trench is there, so it still needs a cable.
  bool is_duct = false;
};

struct Building {
  /// Becomes the name of its vertex, so no two may be equal.
  std::string id;
  /// A line of one point, or a polygon's closed rings.
  std::vector<Line> shape;
  /// Give each of these for every building or for none.
  std::optional<double> probability;
  std::optional<double> load;
};

/// What a service line may not cross.
struct Obstacle {
  /// A building is one that is no customer, such as a shed.
  enum class Kind { line, area, building };
  /// Lines, or else a polygon's closed rings.
  std::vector<Line> shape;
  Kind kind = Kind::line;
};

/// A planner's layers, all in one coordinate system.
struct Site {
  std::vector<Street> streets;
  std::vector<Building> buildings;
  /// The plant, shaped like a building. Without it the plan has no root.
  std::vector<Line> source;
  /// Whether x and y are longitude and latitude in degrees.
  bool geographic = false;
  /// For a projected system: turns points into longitude and latitude, which gives true lengths.
  std::function<void(std::span<Point>)> to_degrees;
  /// For a plane, which is what is left.
  double metres_per_unit = 1;
  /// As WKT, or empty. It is only passed on.
  std::string crs;
  std::vector<Obstacle> obstacles;
  /// Plants beside `source`, each with an id and a shape.
  std::vector<Building> sources;
};

/// The version of the rules by which a map is read and joined.
inline constexpr unsigned newest_map_rules = 4;

struct JoinOptions {
  /// A line's end joins the lines within this many metres, unless it is joined to them nearby.
  double snap = 0.5;
  double service_cost_per_metre = 1;
  /// An older version gives the graph that a plan stored with it was built on.
  unsigned rules = newest_map_rules;
  /// How far, in metres, a service line may go to avoid buildings, obstacles and islands.
  double max_service = 150;
  /// Whether streets that cross on the ground join there without a shared vertex.
  bool join_crossings = false;
  /// How many metres a line that is laid already may lie from the street that it joins.
  double tolerance = 10;
  /// How many service lines a building or a source has to choose from, each to another stretch of street.
  unsigned taps = 3;
  /// How many metres longer than its shortest they may be.
  double tap_slack = 20;
  /// Whether a building may also join a neighbour's service line, where that is clearly shorter.
  bool tees = false;
};

/// What an edge is on the ground.
/// The older form of Link, which released programs use.
struct Piece {
  /// Made from its geometry, so it is the same in every run.
  std::string id;
  /// "street", "gap" (closed by snapping) "service" (to a building or a source), "existing", or "source" (no
  /// line, but the link from the root to one of several sources).
  std::string kind;
  /// The street that it lies on or leads to: its place in Site::streets, and its id.
  std::size_t street_index = 0;
  std::string street;
  /// In true metres.
  double length = 0;
  /// For a service line that needs a second look: "blocked" if it crosses a building or an obstacle, and else
  /// "long" if it is beyond `max_service`.
  std::string flag;
};

/// Where an island of streets comes nearest to those that are reached.
struct Gap {
  Point middle;
  /// In true metres.
  double width;
  /// On the island.
  std::size_t buildings;
};

/// A network with what a map of it needs. `Plan{network}` suits any network that has coordinates.
/// The older form of Problem, which released programs use. New ones should use that, as a Plan holds no
/// money and no limits. `Problem(plan)` and `problem.plan()` convert.
struct Plan {
  /// In the site's coordinates. Its root is the source, and its demand lists the buildings in order. Its
  /// warnings tell of islands, with the narrowest gaps and the buildings cut off, of crossings, and of
  /// flagged service lines.
  Network network;
  /// One for each edge, or empty.
  std::vector<Piece> pieces;
  /// For each vertex from 0, as far as the buildings go, the rings of its polygon, if it has one.
  std::vector<std::vector<Line>> outlines;
  std::string crs;
  /// The site's, to be drawn.
  std::vector<Obstacle> obstacles;
  /// Those to buildings first, and then the narrowest.
  std::vector<Gap> gaps;
};

/// Joins lines that share a vertex or nearly touch, and offers each building a few short straight lines to
/// the streets. The buildings are leaves of the plan's graph, so a graph that is made anew must keep its
/// roles.
Plan join_streets(const Site& site, const JoinOptions& options = {});

struct LongestRun {
  /// In metres on a street plan, whatever its costs, and else in the graph's weights.
  double length;
  Vertex end;
};

/// The longest way along the tree from its root to a possible terminal.
LongestRun longest_run(const Plan& plan, const Tree& tree);

/// The possible terminals that the tree does not reach.
std::vector<Vertex> left_out(const Plan& plan, const Tree& tree);

/// A tree edge as a map feature, drawn from the parent to the child.
struct LayerRow {
  std::string id;
  std::string parent;
  std::string child;
  std::string kind;
  std::string street;
  double length = 0;
  double cost = 0;
  /// How many are served through it; absent if the plan has no buildings.
  std::optional<std::size_t> buildings;
  /// That at least one of them connects; absent without probabilities.
  std::optional<double> probability;
  Line line;
  /// As in Piece.
  std::string flag;
  /// The one that feeds it, if there are several.
  std::string source;
  /// With signed customers: 0 if it is laid, 1 if they need it, and else 2.
  std::optional<unsigned> phase;
  /// If all connect. A line that is laid has no size or price.
  std::optional<double> load;
  std::string size;
  std::optional<double> price;
  /// What it costs with its pipe, where that is not `cost` times `price`.
  std::optional<double> laid_cost;
  /// With revenues: whether it is in the part that pays, and the take-up in percent from which it is worth
  /// laying, if there is one.
  std::optional<bool> pays;
  std::optional<double> break_even;
  /// With diversity, what the line is sized for.
  std::optional<double> design_load;
  /// The kWh a year that it carries to the whole plan's customers, and those for each metre of it and of all
  /// lines that it feeds.
  std::optional<double> energy;
  std::optional<double> density;
  /// In the part that pays: the figures of those names for that part, and what the line costs there.
  std::optional<std::size_t> part_buildings;
  std::optional<double> part_load;
  std::optional<double> part_design_load;
  std::string part_size;
  std::optional<double> part_price;
  std::optional<double> part_energy;
  std::optional<double> part_density;
  std::optional<double> part_cost;
  /// That it is laid, which is below 1 for a service line whose buildings may not sign.
  std::optional<double> part_chance;
  /// The design load that it can carry once it is laid as planned, and as the part that pays lays it.
  std::optional<double> capacity;
  std::optional<double> part_capacity;
  /// Of a line in the ground: what it carries now, and the `cost` of a second one beside it. If that is
  /// needed, it has the row's size, price and laid cost, and the flag is "second".
  std::optional<double> laid_capacity;
  std::optional<double> second_cost;
  /// What the customer at its end costs to connect, and the plant that it leaves: in the plan, and in the
  /// part.
  std::optional<double> connection_cost;
  std::optional<double> plant_cost;
  std::optional<double> part_connection_cost;
  std::optional<double> part_plant_cost;
  /// As in Network.
  std::string credit;
  /// In the part that pays: the money spent by the time that it is laid, counted as in Profit::cost.
  std::optional<double> invested;
  /// With cabinets, `size` and `price` are the distribution cable's, and this is the one whose area it lies
  /// in.
  std::string cabinet;
  /// The feeder: what the cabinets behind it draw, its size, and that one's price.
  std::optional<double> draw;
  std::string feeder_size;
  std::optional<double> draw_price;
  /// The cabinet of the customer at its end: its name, its junction, its size and its price.
  std::string fed_from;
  std::string box_at;
  std::string box_size;
  std::optional<double> box_cost;
  /// The same in the part that pays.
  std::string part_cabinet;
  std::optional<double> part_draw;
  std::string part_feeder_size;
  std::optional<double> part_draw_price;
  std::string part_fed_from;
  std::string part_box_at;
  std::string part_box_size;
  std::optional<double> part_box_cost;
};

struct Layer {
  std::vector<LayerRow> rows;
  /// As WKT or an authority's code, or empty.
  std::string crs;
  /// Of the format that it was read from.
  unsigned version = 3;
  /// As in Network.
  std::string built_with;
};

/// The edges of a tree of the plan's graph, less the branches that serve no building. Lines that are laid
/// already all stay, with a count of 0 buildings if they are idle.
Layer tree_layer(const Plan& plan, const Tree& tree);
/// The tree that a layer's rows form, on its own.
Tree layer_tree(const Layer& layer);
/// The same in the network's numbering and weights. The branches that were left out grow back by shortest
/// paths, so it spans the root's component. Throws InputError for a foreign edge or a building not served.
Tree layer_tree(const Layer& layer, const Network& network);
/// The rows of a subtree of either, unchanged.
Layer layer_part(const Layer& layer, const Tree& subtree);

/// A layer in a file of a format that docs/layers.md lists.
struct LayerFile {
  std::string path;
  /// Needed only where several layers fit and none has a usual name.
  std::optional<std::string> layer;
};

/// The older form of Spec, for read_plan. New programs should use `load`.
struct PlanFiles {
  LayerFile streets;
  std::optional<LayerFile> buildings;
  /// A layer with a feature for each plant, or else a point in the streets' coordinates.
  std::optional<LayerFile> source;
  std::optional<Point> source_point;
  /// Of the streets: the cost per metre, or else the cost of each whole feature.
  std::optional<std::string> cost_column;
  std::optional<std::string> weight_column;
  /// Of the buildings. The id is by default a unique column with a name like "id", else the feature's number.
  std::optional<std::string> id_column;
  std::optional<std::string> probability_column;
  /// The system of the layers that name none, such as "EPSG:25832", or "planar" for metres on a plane.
  std::optional<std::string> crs;
  /// Conditions in SQL that choose among the features: "owner = 'city' AND kw >= 10".
  std::optional<std::string> streets_where;
  std::optional<std::string> buildings_where;
  /// Whether to leave out what OpenStreetMap's tags show to be no route or no customer.
  bool map_defaults = true;
  /// The polygons to clip the site to, or else a box's opposite corners in the streets' coordinates.
  std::optional<LayerFile> area;
  std::optional<std::pair<Point, Point>> area_box;
  /// A table of the cost per metre for each value of one of the streets' columns.
  std::optional<std::string> street_costs;
  /// Layers of lines or polygons.
  std::vector<LayerFile> obstacles;
  /// More plants than `source` and `source_point`.
  std::vector<LayerFile> sources;
  std::vector<Point> source_points;
  /// Layers of lines that are laid already, or trees' files for these same streets.
  std::vector<LayerFile> existing;
  /// Of the buildings.
  std::optional<std::string> load_column;
};

/// Whether the file's first bytes, or else its name, are those of a GIS format. It does not load GDAL.
bool is_gis_file(const std::string& path);
/// Whether write_layer takes this name: .gpkg, .shp or .geojson.
bool is_layer_name(const std::string& path);

/// Reads local files only, brings them into the streets' coordinate system, and joins them.
Plan read_plan(const PlanFiles& files, const JoinOptions& options = {});
Layer read_layer(const std::string& path);
/// Replaces the file whole or not at all.
void write_layer(const std::string& path, const Layer& layer);
/// The same with a point for each building that the tree leaves out.
void write_left_out(const std::string& path, const Plan& plan, const Tree& tree);
/// The same with a point for each of the plan's gaps.
void write_gaps(const std::string& path, const Plan& plan);

}  // namespace onetree
