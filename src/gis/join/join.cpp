// Street joining. All searches run on the streets as drawn, and yield spots: where a loose end lands, and
// where a service line leaves. The streets are then split at every spot at once, so no result depends on the
// order of the buildings. A graph edge is a stretch of one line between two junctions, with its whole shape.
#include <fmt/format.h>

#include <set>

#include "gis/join/islands.hpp"
#include "gis/join/plan_builder.hpp"
#include "gis/join/street_map.hpp"
#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

/// Nearer than this, in metres, two places are one.
constexpr double touching = 1e-6;

void require_amount(double value, std::string_view what, std::string_view whose = {}) {
  if (value >= 0 && std::isfinite(value)) return;
  throw InputError(fmt::format("{}{} is {}, but must be a number of 0 or more", what, whose, value));
}

void require_valid_site(const Site& site, const JoinOptions& options) {
  require_amount(options.snap, "the snap distance");
  require_amount(options.service_cost_per_metre, "the cost per metre of service lines");
  for (const Street& street : site.streets) {
    require_amount(street.cost.value_or(street.cost_per_metre), "the cost of street ", street.id);
  }
  for (const Building& building : site.buildings) {
    if (building.probability.has_value() != site.buildings.front().probability.has_value()) {
      throw InputError(fmt::format("of the buildings {} and {}, only one has a probability",
                                   site.buildings.front().id, building.id));
    }
    const double probability = building.probability.value_or(0);
    if (!(probability >= 0 && probability <= 1)) {
      throw InputError(fmt::format("building {} has the probability {}, which is not from 0 to 1",
                                   building.id, probability));
    }
  }
}

/// The shortest line from a building to a street.
struct Service {
  Place wall;
  Spot spot;
  std::uint32_t street;
  double metres;
};

class Joiner {
 public:
  Joiner(const Site& site, const JoinOptions& options)
      : site_(site), options_(options), ground_(site), map_(site, ground_), builder_(site, ground_) {
    if (map_.segments.empty()) throw InputError("there is no street with a length");
  }

  Plan join() {
    const SegmentIndex index(map_.flat_segments(ground_));
    for (std::size_t i = 0; i < site_.buildings.size(); ++i) {
      services_.push_back(find_service(index, ground_.building(i), "building " + site_.buildings[i].id));
      builder_.add_building(site_.buildings[i].id, services_.back().wall);
    }
    if (!site_.source.empty()) services_.push_back(find_service(index, ground_.source(), "the source"));
    const std::vector<Snap> snaps = find_snaps(site_, ground_, map_, index, options_);

    std::vector<Spot> spots;
    spots.reserve(services_.size() + snaps.size());
    for (const Service& service : services_) spots.push_back(service.spot);
    for (const Snap& snap : snaps) spots.push_back(snap.spot);
    const std::vector<Node> feet = map_.split(spots, ground_);
    const auto snap_feet = std::span(feet).subspan(services_.size());

    same_ = DisjointSets(map_.nodes.size());
    for (std::size_t i = 0; i < snaps.size(); ++i) {
      if (ground_.metres(map_.nodes[snaps[i].end], map_.nodes[snap_feet[i]]) < touching)
        same_.unite(snaps[i].end, snap_feet[i]);
    }
    vertex_of_.assign(map_.nodes.size(), no_vertex);
    const std::optional<Vertex> root = add_services(feet);
    const std::size_t gaps = add_gaps(snaps, snap_feet);
    const std::vector<Vertex> vertex_of_segment = add_streets();

    Plan plan = builder_.finish(options_);
    plan.network.root = root;
    describe_buildings(plan);
    auto& notices = plan.network.notices;
    if (gaps > 0)
      notices.push_back(fmt::format("gaps of up to {} m closed between streets: {}", options_.snap, gaps));
    if (map_.dropped_lines > 0)
      notices.push_back(fmt::format("lines without length left out: {}", map_.dropped_lines));
    if (auto warning = describe_islands(plan.network, ground_, map_, vertex_of_segment)) {
      plan.network.warnings.push_back(std::move(*warning));
    }
    plan.network.warnings.insert(plan.network.warnings.end(), far_.begin(), far_.end());
    return plan;
  }

 private:
  Service find_service(const SegmentIndex& index, const std::vector<Path>& shape, const std::string& owner) {
    if (shape.empty()) throw InputError(owner + " has no geometry");
    Service best{};
    double least = std::numeric_limits<double>::infinity();
    for (const Path& ring : shape) {
      for (std::size_t i = ring.size() > 1 ? 1 : 0; i < ring.size(); ++i) {
        const Place& corner = ring[i > 0 ? i - 1 : 0];
        for (const Approach& near : index.nearest(ground_.flat(corner), ground_.flat(ring[i]))) {
          const std::uint32_t street = map_.street_of(near.segment);
          // A duct is often drawn on top of its street.
          const bool is_cheaper =
              site_.streets[street].cost_per_metre < site_.streets[best.street].cost_per_metre;
          const bool is_mid_wall = near.along_query == 0.5 && street == best.street;
          if (near.distance >= least + (is_cheaper || is_mid_wall ? touching : -touching)) continue;
          least = near.distance;
          best = {between(corner, ring[i], near.along_query), {near.segment, near.along_segment}, street};
        }
      }
    }
    best.metres = ground_.metres(best.wall, map_.place(best.spot));
    check_distance(best, owner);
    return best;
  }

  /// A wrong coordinate system or swapped axes show as a huge service line.
  void check_distance(const Service& service, const std::string& owner) {
    constexpr double suspect = 1'000;
    constexpr double absurd = 100'000;
    constexpr std::size_t most_warnings = 3;
    if (service.metres < suspect) return;
    const std::string text = fmt::format("{}, at {}, is {:.1f} km from the nearest street, at {}", owner,
                                         ground_.describe(service.wall), service.metres / 1000,
                                         ground_.describe(map_.place(service.spot)));
    if (service.metres > absurd)
      throw InputError(text +
                       "; check its coordinate system, which --crs can give, and that x comes before y");
    if (far_.size() < most_warnings || owner == "the source") far_.push_back(text);
  }

  Vertex junction(Node node) {
    Vertex& vertex = vertex_of_[same_.find(node)];
    if (vertex == no_vertex) vertex = builder_.add_junction(at(node));
    return vertex;
  }
  const Place& at(Node node) { return map_.nodes[same_.find(node)]; }

  std::optional<Vertex> add_services(const std::vector<Node>& feet) {
    const auto connect = [&](std::size_t i, Vertex vertex) {
      builder_.add_edge(junction(feet[i]), vertex, {at(feet[i]), services_[i].wall}, "service",
                        services_[i].street);
    };
    const std::size_t buildings = site_.buildings.size();
    std::optional<Vertex> root;
    if (!site_.source.empty() && services_.back().metres < touching) {
      root = vertex_of_[same_.find(feet[buildings])] = builder_.add_source(at(feet[buildings]));
    } else if (!site_.source.empty()) {
      root = builder_.add_source(services_.back().wall);
      connect(buildings, *root);
    }
    for (Vertex building = 0; building < buildings; ++building) connect(building, building);
    return root;
  }

  std::size_t add_gaps(const std::vector<Snap>& snaps, std::span<const Node> feet) {
    std::set<std::pair<Vertex, Vertex>> closed;
    for (std::size_t i = 0; i < snaps.size(); ++i) {
      const Vertex end = junction(snaps[i].end);
      const Vertex foot = junction(feet[i]);
      if (end == foot || !closed.insert(std::minmax(end, foot)).second) continue;
      builder_.add_edge(end, foot, {at(snaps[i].end), at(feet[i])}, "gap", snaps[i].street);
    }
    return closed.size();
  }

  /// Returns for each segment an end of the edge that it is part of.
  std::vector<Vertex> add_streets() {
    std::vector<std::uint32_t> visits(map_.nodes.size());
    for (const auto& run : map_.runs) ++visits[same_.find(map_.segments[run.first].from)];
    for (const auto& segment : map_.segments) ++visits[same_.find(segment.to)];
    std::vector<Vertex> vertex_of_segment(map_.segments.size());
    for (const auto& run : map_.runs) {
      Vertex from = junction(map_.segments[run.first].from);
      Path path{at(map_.segments[run.first].from)};
      for (std::uint32_t id = run.first; id < run.end; ++id) {
        const Node node = same_.find(map_.segments[id].to);
        vertex_of_segment[id] = from;
        path.push_back(at(node));
        if (id + 1 < run.end && visits[node] == 1 && vertex_of_[node] == no_vertex) continue;
        builder_.add_edge(from, junction(node), path, "street", run.street);
        from = junction(node);
        path = {at(node)};
      }
    }
    return vertex_of_segment;
  }

  void describe_buildings(Plan& plan) const {
    if (site_.buildings.empty()) return;
    Demand& demand = plan.network.demand.emplace();
    for (const Building& building : site_.buildings) {
      demand.vertices.push_back(static_cast<Vertex>(demand.vertices.size()));
      if (building.probability) demand.probabilities.push_back(*building.probability);
      std::ranges::copy_if(building.shape, std::back_inserter(plan.outlines.emplace_back()),
                           [](const Line& ring) { return ring.size() > 2; });
    }
  }

  const Site& site_;
  const JoinOptions& options_;
  Ground ground_;
  StreetMap map_;
  PlanBuilder builder_;
  /// One for each building, and then the source's.
  std::vector<Service> services_;
  std::vector<std::string> far_;
  /// An end that lies right on another line is the same node as the cut there.
  DisjointSets same_{0};
  std::vector<Vertex> vertex_of_;
};

}  // namespace

Plan join_streets(const Site& site, const JoinOptions& options) {
  require_valid_site(site, options);
  return Joiner(site, options).join();
}

}  // namespace onetree
