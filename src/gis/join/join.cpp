// Street joining. All searches run on the streets as drawn, and yield spots: where a loose end lands, and
// where a service line leaves. The streets are then split at every spot at once, so no result depends on the
// order of the buildings. A graph edge is a stretch of one line between two junctions, with its whole shape.
#include "gis/join/join.hpp"

#include <fmt/format.h>

#include <set>

#include <numeric>
#include "gis/join/islands.hpp"
#include "gis/join/laid_lines.hpp"
#include "gis/join/plan_builder.hpp"
#include "gis/join/service_lines.hpp"
#include "gis/join/ties.hpp"
#include "gis/rules.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "problem/changes.hpp"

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
  require_amount(options.max_service, "the reach of service lines");
  require_amount(options.tolerance, "the tolerance");
  require_amount(options.tap_slack, "--tap-slack");
  if (options.taps == 0) throw InputError("--taps is 0, but a building needs at least 1");
  for (const Street& street : site.streets) {
    require_amount(street.cost.value_or(street.cost_per_metre), "the cost of street ", street.id);
  }
}

class Joiner {
 public:
  Joiner(const Site& site, const JoinOptions& options)
      : site_(site),
        options_(options),
        ground_(site),
        tidies_laid_lines_(!Rules(options.rules).are_before_third &&
                           std::ranges::any_of(site.streets, &Street::is_existing)),
        map_(site, ground_, tidies_laid_lines_ ? std::max(options.snap, connection_reach) : options.snap),
        builder_(site, ground_) {
    const auto is_street = [&](const StreetMap::Run& run) { return !site.streets[run.street].is_existing; };
    if (std::ranges::none_of(map_.runs, is_street)) throw InputError("there is no street with a length");
    if (tidies_laid_lines_) tidy_laid_lines(site, ground_, options, map_);
  }

  ProblemParts join() {
    const SegmentIndex index(map_.flat_segments(ground_));
    Links links = find_links(site_, ground_, map_, index, options_);
    std::optional<Ties> ties;
    if (std::ranges::any_of(site_.streets, &Street::is_existing))
      std::ranges::copy(ties.emplace(site_, ground_, map_, options_).of_lines(),
                        std::back_inserter(links.ties));
    ServiceLines lines = find_service_lines(site_, ground_, map_, links, index, options_);
    services_ = std::move(lines.services);
    address_of_ = std::move(lines.address_of);
    first_other_tap_ = services_.size();
    std::ranges::copy(lines.other_taps, std::back_inserter(services_));
    for (Vertex building = 0; building < site_.buildings.size(); ++building)
      builder_.add_building(site_.buildings[building].id, place_of(building));
    for (const Service& service : services_) {
      if (const auto tie = ties ? ties->from_street(service.spot) : std::nullopt) links.ties.push_back(*tie);
    }
    if (!links.open.empty()) lines.warnings.push_back(describe_crossings(links.open));

    const std::vector<Gap> gaps = split_streets(links);
    const std::vector<Vertex> sources = add_sources();
    add_service_lines(sources, gaps, lines.tees);
    const std::size_t closed = add_gaps(std::span(gaps).first(links.snaps.size()));
    add_gaps(std::span(gaps).subspan(links.snaps.size()));
    const std::vector<Vertex> vertex_of_segment = add_streets();

    ProblemParts plan = builder_.finish(options_);
    if (!sources.empty()) set_sources(plan, sources);
    describe_buildings(plan);
    auto& notices = plan.network.notices;
    if (closed > 0)
      notices.push_back(fmt::format("gaps of up to {} m closed between streets: {}", options_.snap, closed));
    if (links.joined > 0) notices.push_back(fmt::format("crossings joined: {}", links.joined));
    std::ranges::copy(lines.notices, std::back_inserter(notices));
    if (map_.dropped_lines > 0)
      notices.push_back(fmt::format("lines without length left out: {}", map_.dropped_lines));
    if (auto warning = describe_islands(plan.network, ground_, map_, vertex_of_segment, plan.gaps)) {
      plan.network.warnings.push_back(std::move(*warning));
    }
    std::ranges::copy(lines.warnings, std::back_inserter(plan.network.warnings));
    return plan;
  }

 private:
  struct Gap {
    Node from;
    Node to;
    std::uint32_t street;
  };

  /// Returns the snaps, and then the ties.
  std::vector<Gap> split_streets(const Links& links) {
    std::vector<Spot> spots;
    spots.reserve(services_.size() + links.snaps.size() + 2 * links.ties.size());
    for (const Service& service : services_) spots.push_back(service.spot);
    for (const Snap& snap : links.snaps) spots.push_back(snap.spot);
    for (const Tie& tie : links.ties) spots.insert(spots.end(), {tie.from, tie.to});
    feet_ = map_.split(spots, ground_);
    same_ = DisjointSets(map_.nodes.size());
    vertex_of_.assign(map_.nodes.size(), no_vertex);

    std::vector<Gap> gaps;
    const auto add = [&](const Gap& gap, double as_one) {
      if (ground_.metres(map_.nodes[gap.from], map_.nodes[gap.to]) < as_one) same_.unite(gap.from, gap.to);
      gaps.push_back(gap);
    };
    auto foot = feet_.begin() + std::ssize(services_);
    for (const Snap& snap : links.snaps) add({snap.end, *foot++, snap.street}, touching);
    // Each end of a tie may have moved to a node nearby.
    for (const Tie& tie : links.ties) add({*foot++, *foot++, tie.street}, 2 * touching_metres);
    visits_.resize(map_.nodes.size());
    for (const auto& run : map_.runs) ++visits_[same_.find(map_.segments[run.first].from)];
    for (const auto& segment : map_.segments) ++visits_[same_.find(segment.to)];
    return gaps;
  }

  [[nodiscard]] std::string describe_crossings(const std::vector<Crossing>& crossings) const {
    constexpr std::size_t most_shown = 5;
    std::string text = fmt::format(
        "streets cross on one level without a shared vertex in {}, which --join-crossings joins. Such as:",
        counted(crossings.size(), "place", "places"));
    for (std::size_t i = 0; i < std::min(crossings.size(), most_shown); ++i)
      text += "\n  " + ground_.describe(map_.place(crossings[i].first));
    return text;
  }

  Vertex junction(Node node) {
    Vertex& vertex = vertex_of_[same_.find(node)];
    if (vertex == no_vertex) vertex = builder_.add_junction(at(node));
    return vertex;
  }
  const Place& at(Node node) { return map_.nodes[same_.find(node)]; }

  /// A point stays where it is, also if its address's line ends elsewhere.
  [[nodiscard]] const Place& place_of(Vertex building) const {
    const std::vector<Path>& shape = ground_.building(building);
    return shape.size() == 1 && shape[0].size() == 1 ? shape[0][0] : services_[building].wall;
  }

  void connect(std::size_t service, Vertex vertex, const Place& end) {
    Path path{at(feet_[service]), services_[service].wall};
    // A source's second line may leave from another wall.
    if (norm(end.drawn - path.back().drawn) > 0) path.push_back(end);
    builder_.add_edge(junction(feet_[service]), vertex, path, Link::Kind::service, services_[service].street,
                      services_[service].flag);
  }

  std::vector<Vertex> add_sources() {
    std::vector<Vertex> sources;
    Place place{};
    for (std::size_t i = site_.buildings.size(); i < first_other_tap_; ++i) {
      const std::size_t source = services_[i].owner - site_.buildings.size();
      if (source == sources.size()) {
        Vertex& at_foot = vertex_of_[same_.find(feet_[i])];
        const bool is_on_street = services_[i].metres < touching && at_foot == no_vertex;
        place = is_on_street ? at(feet_[i]) : services_[i].wall;
        sources.push_back(builder_.add_source(ground_.source_ids()[source], place));
        if (is_on_street) at_foot = sources.back();
        if (is_on_street) continue;
      }
      connect(i, sources.back(), place);
    }
    return sources;
  }

  /// For each first building at an address, where its lines end: in itself, or in an entrance for all.
  std::vector<Vertex> add_entrances() {
    std::vector<Vertex> ends(site_.buildings.size());
    std::iota(ends.begin(), ends.end(), 0U);
    for (Vertex building = 0; building < ends.size(); ++building) {
      const Vertex first = address_of_[building];
      if (first != building && ends[first] == first)
        ends[first] = builder_.add_entrance(services_[first].wall);
    }
    for (Vertex building = 0; building < ends.size(); ++building) {
      const Vertex end = ends[address_of_[building]];
      if (end == building) continue;
      builder_.add_edge(end, building, {place_of(building), place_of(building)}, kind_of_line(building),
                        services_[building].street);
    }
    return ends;
  }

  /// Those at an address whose connection is laid are its customers: all, unless the laid lines name some.
  void find_customers() {
    std::set<std::string_view> named;
    for (const Street& street : site_.streets) {
      if (!street.is_duct) named.insert(street.building);
    }
    std::vector<bool> is_laid(site_.buildings.size());
    std::vector<bool> names_some(is_laid.size());
    for (const StreetMap::Run& run : map_.runs) {
      if (run.building == no_vertex || site_.streets[run.street].is_duct) continue;
      if (same_.find(feet_[run.building]) == same_.find(map_.segments[run.end - 1].to))
        is_laid[run.building] = true;
    }
    for (Vertex building = 0; building < is_laid.size(); ++building) {
      if (named.contains(site_.buildings[building].id)) names_some[address_of_[building]] = true;
    }
    for (Vertex building = 0; building < is_laid.size(); ++building) {
      const Vertex address = address_of_[building];
      is_customer_.push_back(is_laid[address] &&
                             (!names_some[address] || named.contains(site_.buildings[building].id)));
    }
  }

  /// Of a building's last line, which has no length if its connection is laid.
  [[nodiscard]] Link::Kind kind_of_line(Vertex building) const {
    return is_customer_[building] ? Link::Kind::existing : Link::Kind::service;
  }

  // A connection that is laid already ends in its building, unless others share its end.
  std::vector<bool> end_laid_connections(std::span<const Gap> gaps) {
    std::vector<std::uint32_t> taps(map_.nodes.size());
    for (std::size_t i = 0; i < services_.size(); ++i) ++taps[same_.find(feet_[i])];
    for (const Gap& gap : Rules(options_.rules).are_before_third ? std::span<const Gap>() : gaps) {
      ++taps[same_.find(gap.from)];
      ++taps[same_.find(gap.to)];
    }
    std::vector<bool> is_connected(site_.buildings.size());
    for (const StreetMap::Run& run : map_.runs) {
      const Node end = same_.find(map_.segments[run.end - 1].to);
      if (run.building == no_vertex || same_.find(feet_[run.building]) != end || visits_[end] + taps[end] > 2)
        continue;
      vertex_of_[end] = run.building;
      is_connected[run.building] = true;
    }
    return is_connected;
  }

  /// Draws a building's shortest line in pieces, between the neighbours' tees. Returns the vertex at each.
  std::vector<std::pair<Vertex, Place>> connect_past(Vertex building, Vertex end, std::span<const Tee> tees) {
    const Service& service = services_[building];
    const Place start = at(feet_[building]);
    std::pair<Vertex, Place> last{junction(feet_[building]), start};
    Link::Flag flag = service.flag;
    const auto draw_to = [&](Vertex next, const Place& place) {
      builder_.add_edge(last.first, next, {last.second, place},
                        next == building ? kind_of_line(building) : Link::Kind::service, service.street,
                        std::exchange(flag, Link::Flag::none));
      last = {next, place};
    };
    std::vector<std::pair<Vertex, Place>> joints;
    for (const Tee& tee : tees) {
      const Place place = between(start, service.wall, tee.fraction);
      if (ground_.metres(last.second, place) > touching_metres) draw_to(builder_.add_junction(place), place);
      joints.push_back(last);
    }
    draw_to(end, service.wall);
    return joints;
  }

  void add_service_lines(std::span<const Vertex> sources, std::span<const Gap> gaps, std::vector<Tee>& tees) {
    find_customers();
    const std::vector<bool> is_connected = end_laid_connections(gaps);
    std::vector<Vertex> ends = add_entrances();
    ends.insert(ends.end(), sources.begin(), sources.end());
    std::ranges::stable_sort(tees, {}, [](const Tee& tee) { return std::pair(tee.host, tee.fraction); });
    auto next_tee = tees.begin();
    for (Vertex building = 0; building < site_.buildings.size(); ++building) {
      if (is_connected[building] || address_of_[building] != building) continue;
      const auto first_tee = next_tee;
      while (next_tee != tees.end() && next_tee->host == building) ++next_tee;
      auto tee = first_tee;
      for (const auto& [joint, place] : connect_past(building, ends[building], {first_tee, next_tee})) {
        builder_.add_edge(joint, ends[tee->owner], {place, tee->wall}, Link::Kind::service,
                          services_[building].street);
        ++tee;
      }
    }
    for (std::size_t i = first_other_tap_; i < services_.size(); ++i)
      connect(i, ends[services_[i].owner], services_[i].wall);
  }

  std::size_t add_gaps(std::span<const Gap> gaps) {
    std::set<std::pair<Vertex, Vertex>> closed;
    for (const auto& [from, to, street] : gaps) {
      const Vertex end = junction(from);
      const Vertex foot = junction(to);
      if (end == foot || !closed.insert(std::minmax(end, foot)).second) continue;
      builder_.add_edge(end, foot, {at(from), at(to)}, Link::Kind::gap, street);
    }
    return closed.size();
  }

  /// Returns for each segment an end of the edge that it is part of.
  std::vector<Vertex> add_streets() {
    std::vector<Vertex> vertex_of_segment(map_.segments.size());
    for (const auto& run : map_.runs) {
      Vertex from = junction(map_.segments[run.first].from);
      Path path{at(map_.segments[run.first].from)};
      for (std::uint32_t id = run.first; id < run.end; ++id) {
        const Node node = same_.find(map_.segments[id].to);
        vertex_of_segment[id] = from;
        path.push_back(at(node));
        if (id + 1 < run.end && visits_[node] == 1 && vertex_of_[node] == no_vertex) continue;
        const Street& street = site_.streets[run.street];
        const Link::Kind laid = street.is_duct ? Link::Kind::duct : Link::Kind::existing;
        builder_.add_edge(from, junction(node), path, street.is_existing ? laid : Link::Kind::street,
                          run.street);
        from = junction(node);
        path = {at(node)};
      }
    }
    return vertex_of_segment;
  }

  void describe_buildings(ProblemParts& plan) const {
    if (site_.buildings.empty()) return;
    // The warning about islands counts them by the network's demand.
    std::vector<Vertex>& vertices = plan.network.demand.emplace().vertices;
    plan.customers.emplace();
    for (const Building& building : site_.buildings) {
      vertices.push_back(static_cast<Vertex>(vertices.size()));
      plan.customers->push_back({vertices.back()});
      std::ranges::copy_if(building.shape, std::back_inserter(plan.outlines.emplace_back()),
                           [](const Line& ring) { return ring.size() > 2; });
    }
  }

  const Site& site_;
  const JoinOptions& options_;
  Ground ground_;
  bool tidies_laid_lines_;
  StreetMap map_;
  PlanBuilder builder_;
  /// The shortest lines, and from `first_other_tap_` on the others.
  std::vector<Service> services_;
  std::size_t first_other_tap_ = 0;
  std::vector<Vertex> address_of_;
  std::vector<bool> is_customer_;
  /// The node that each service line leaves, and then those of the gaps.
  std::vector<Node> feet_;
  /// How often lines come to each node.
  std::vector<std::uint32_t> visits_;
  /// An end that lies right on another line is the same node as the cut there.
  DisjointSets same_{0};
  std::vector<Vertex> vertex_of_;
};

}  // namespace

ProblemParts join_site(const Site& site, const JoinOptions& options) {
  require_valid_site(site, options);
  return Joiner(site, options).join();
}

}  // namespace onetree
