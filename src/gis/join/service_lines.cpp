// Which streets a building may tap. A map has many scraps of path that join nothing, and a building that
// tapped one would be lost. So the streets that the source reaches, or else the main network, come first.
#include "gis/join/service_lines.hpp"

#include <fmt/format.h>

#include <map>

#include <numeric>
#include "gis/join/service_finder.hpp"
#include "gis/join/tap_choices.hpp"
#include "gis/rules.hpp"
#include "graph/disjoint_sets.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

class ServicePlanner {
 public:
  ServicePlanner(const Site& site, const Ground& ground, const StreetMap& map, const JoinOptions& options)
      : site_(site),
        ground_(ground),
        map_(map),
        options_(options),
        reach_(options.max_service),
        finder_(site, ground, map, reach_, !Rules(options.rules).are_first) {
    lines_.address_of.resize(site.buildings.size());
    std::iota(lines_.address_of.begin(), lines_.address_of.end(), 0U);
  }

  ServiceLines nearest_lines(const SegmentIndex& index) && {
    for (std::size_t i = 0; i < site_.buildings.size() + ground_.source_ids().size(); ++i)
      add(checked(finder_.nearest(index, i), i), i);
    return std::move(lines_);
  }

  ServiceLines free_lines(const Links& links) && {
    find_networks(links);
    const SegmentIndex all(taps_);
    const std::vector<Vertex> beside = networks_beside_buildings(all);
    lines_.services.resize(site_.buildings.size());
    const Vertex main = main_network(beside);
    const std::vector<Vertex> home =
        ground_.source_ids().empty() ? std::vector{main} : serve_sources(all, main, beside);
    const std::optional<SegmentIndex> of_home =
        home.size() < lengths_.size() ? std::optional<SegmentIndex>(std::in_place, taps_of(home))
                                      : std::nullopt;
    const SegmentIndex& served = of_home ? *of_home : all;

    const std::vector<bool> is_connected = use_connections(home);
    const bool has_choices = !Rules(options_.rules).are_before_third;
    if (has_choices) lines_.address_of = finder_.find_addresses(is_connected);
    std::vector<bool> may_choose(site_.buildings.size() + ground_.source_ids().size(), true);
    std::size_t moved = 0;
    for (std::size_t i = 0; i < site_.buildings.size(); ++i) {
      may_choose[i] = !is_connected[i] && lines_.address_of[i] == i;
      if (!may_choose[i]) continue;
      const Service nearest = finder_.nearest(served, i);
      const Service of_any = nearest.metres > reach_ ? checked(finder_.nearest(all, i), i) : nearest;
      const bool is_cut_off = !is_in(home, network_of(of_any.spot.segment));
      lines_.services[i] = is_cut_off ? of_any : finder_.best(served, i, nearest);
      lines_.services[i].owner = i;
      may_choose[i] = !is_cut_off;
      moved += !is_cut_off && !beside.empty() && !is_in(home, beside[i]) ? 1 : 0;
    }
    if (moved > 0)
      lines_.notices.push_back(
          fmt::format("buildings beside an island that join the network instead: {}", moved));
    warn_of(Link::Flag::blocked, "a building or an obstacle is crossed by {}, as no free one is within {} m");
    warn_of(Link::Flag::too_long, "the nearest street is far for {}, beyond {} m");
    if (has_choices)
      add_choices({site_, ground_, map_, finder_, served, laid_connections(home), options_}, may_choose,
                  lines_);
    for (std::size_t i = 0; i < site_.buildings.size(); ++i) {
      lines_.services[i] = lines_.services[lines_.address_of[i]];
      lines_.services[i].owner = i;
    }
    return std::move(lines_);
  }

 private:
  static bool is_in(const std::vector<Vertex>& networks, Vertex network) {
    return std::ranges::find(networks, network) != networks.end();
  }
  void add(Service service, std::size_t owner) {
    service.owner = owner;
    lines_.services.push_back(service);
  }
  Vertex network_of(std::uint32_t segment) { return networks_.find(map_.segments[segment].from); }

  void find_networks(const Links& links) {
    networks_ = DisjointSets(map_.nodes.size());
    for (const auto& segment : map_.segments) networks_.unite(segment.from, segment.to);
    for (const Snap& snap : links.snaps) networks_.unite(snap.end, network_of(snap.spot.segment));
    for (const Tie& tie : links.ties)
      networks_.unite(network_of(tie.from.segment), network_of(tie.to.segment));
    taps_ = map_.flat_segments(ground_);
    const auto takes_taps = [&](const FlatSegment& segment) {
      return site_.streets[map_.street_of(segment.id)].takes_service_lines && !map_.is_connection(segment.id);
    };
    if (std::ranges::any_of(taps_, takes_taps)) std::erase_if(taps_, std::not_fn(takes_taps));
    for (const FlatSegment& segment : taps_)
      lengths_[network_of(segment.id)] += norm(segment.to - segment.from);
  }

  std::vector<FlatSegment> taps_of(const std::vector<Vertex>& networks) {
    std::vector<FlatSegment> taps = taps_;
    std::erase_if(taps, [&](const FlatSegment& segment) { return !is_in(networks, network_of(segment.id)); });
    return taps;
  }

  /// From the building's first corner, which is near enough to count by.
  [[nodiscard]] Approach nearest_to_corner(const SegmentIndex& streets, std::size_t building) const {
    return streets.nearest_to(ground_.flat(finder_.shape(building).front().front()));
  }

  /// Empty if there is only one.
  std::vector<Vertex> networks_beside_buildings(const SegmentIndex& all) {
    std::vector<Vertex> beside(lengths_.size() > 1 ? site_.buildings.size() : 0);
    for (std::size_t i = 0; i < beside.size(); ++i) beside[i] = network_of(nearest_to_corner(all, i).segment);
    return beside;
  }

  /// The longest, unless the one that most buildings lie beside has more within reach.
  Vertex main_network(const std::vector<Vertex>& beside) {
    const auto value = [](const auto& entry) { return entry.second; };
    const Vertex longest = std::ranges::max_element(lengths_, {}, value)->first;
    std::map<Vertex, std::size_t> neighbours{{longest, 0}};
    for (const Vertex network : beside) ++neighbours[network];
    const Vertex busiest = std::ranges::max_element(neighbours, {}, value)->first;
    const auto within_reach = [&](Vertex network) {
      const SegmentIndex streets(taps_of({network}));
      std::size_t count = 0;
      for (std::size_t i = 0; i < beside.size(); ++i)
        count += nearest_to_corner(streets, i).distance <= reach_ ? 1 : 0;
      return count;
    };
    return busiest != longest && within_reach(busiest) > within_reach(longest) ? busiest : longest;
  }

  /// Returns the networks that they join. Sources on separate networks each serve their own, but one that is
  /// beside no building, or would leave the main network without a source, joins that too.
  std::vector<Vertex> serve_sources(const SegmentIndex& all, Vertex main, const std::vector<Vertex>& beside) {
    std::vector<Service> own;
    std::vector<Vertex> home;
    for (std::size_t i = 0, source = site_.buildings.size(); i < ground_.source_ids().size(); ++i, ++source) {
      own.push_back(finder_.best(all, source, checked(finder_.nearest(all, source), source)));
      home.push_back(network_of(own.back().spot.segment));
    }
    const bool main_has_source = is_in(home, main);
    std::optional<SegmentIndex> of_main;
    for (std::size_t i = 0, source = site_.buildings.size(); i < own.size(); ++i, ++source) {
      if (home[i] != main && !(main_has_source && is_in(beside, home[i]))) {
        const SegmentIndex& streets = of_main ? *of_main : of_main.emplace(taps_of({main}));
        if (const Service nearest = finder_.nearest(streets, source); nearest.metres <= reach_) {
          add(finder_.best(streets, source, nearest), source);
          home.push_back(main);
          lines_.notices.push_back(finder_.name(source) +
                                   " lies beside an island, so it joins the main network too");
        }
      }
      add(own[i], source);
    }
    std::ranges::sort(home);
    home.erase(std::unique(home.begin(), home.end()), home.end());
    return home;
  }

  /// Returns for each building whether its line is laid already.
  std::vector<bool> use_connections(const std::vector<Vertex>& home) {
    std::vector<bool> is_connected(site_.buildings.size());
    for (const StreetMap::Run& run : map_.runs) {
      if (run.building == no_vertex || !is_in(home, network_of(run.first))) continue;
      const Spot end{run.end - 1, 1};
      lines_.services[run.building] = {
          map_.nodes[map_.segments[end.segment].to], end, run.street, 0, Link::Flag::none, run.building};
      is_connected[run.building] = true;
    }
    return is_connected;
  }

  std::vector<FlatSegment> laid_connections(const std::vector<Vertex>& home) {
    std::vector<FlatSegment> segments;
    for (std::uint32_t id = 0; id < map_.segments.size(); ++id) {
      if (map_.is_connection(id) && is_in(home, network_of(id)))
        segments.push_back(map_.flat_segment(map_.segments[id], ground_, id));
    }
    return segments;
  }

  /// A wrong coordinate system or swapped axes show as a huge service line.
  Service checked(const Service& service, std::size_t building) {
    constexpr double suspect = 1'000;
    constexpr double absurd = 100'000;
    constexpr std::size_t most_warnings = 3;
    if (service.metres < suspect) return service;
    const std::string text = fmt::format("{}, at {}, is {:.1f} km from the nearest street, at {}",
                                         finder_.name(building), ground_.describe(service.wall),
                                         service.metres / 1000, ground_.describe(map_.place(service.spot)));
    if (service.metres > absurd)
      throw InputError(text +
                       "; check its coordinate system, which --crs can give, and that x comes before y");
    if (lines_.warnings.size() < most_warnings || building >= site_.buildings.size())
      lines_.warnings.push_back(text);
    return service;
  }

  void warn_of(Link::Flag flag, std::string_view pattern) {
    std::vector<std::string> names;
    const std::size_t buildings = site_.buildings.size();
    for (const Service& service : lines_.services) {
      if (service.flag != flag) continue;
      names.push_back(service.owner < buildings ? site_.buildings[service.owner].id
                                                : ground_.source_ids()[service.owner - buildings]);
    }
    if (names.empty()) return;
    lines_.warnings.push_back(fmt::format(
        "{} (--max-service). Each keeps the nearest street, and has the flag '{}' in the layer: {}",
        fmt::format(fmt::runtime(pattern), counted(names.size(), "service line", "service lines"), reach_),
        flag_name(flag), shown_list(names)));
  }

  const Site& site_;
  const Ground& ground_;
  const StreetMap& map_;
  const JoinOptions& options_;
  double reach_;
  ServiceFinder finder_;
  DisjointSets networks_{0};
  /// The segments that a service line may leave, and their length in each network.
  std::vector<FlatSegment> taps_;
  std::map<Vertex, double> lengths_;
  ServiceLines lines_;
};

}  // namespace

ServiceLines find_service_lines(const Site& site, const Ground& ground, const StreetMap& map,
                                const Links& links, const SegmentIndex& index, const JoinOptions& options) {
  ServicePlanner planner(site, ground, map, options);
  return Rules(options.rules).are_first ? std::move(planner).nearest_lines(index)
                                        : std::move(planner).free_lines(links);
}

}  // namespace onetree
