// The lines that a building may take in place of its shortest. The nearest street is often a back lane that
// nobody else needs, so the search gets the shortest free line to each of a few stretches of street, and to
// each arm of one that bends around the building.
//
// The search knows no geometry. So that it cannot choose two lines that cross or run side by side, only one
// of them is offered: a building's shortest before all others, then a tee, and else the likelier to be taken.
#include "gis/join/tap_choices.hpp"

#include <tbb/parallel_for.h>

#include <map>

#include "gis/join/clashes.hpp"
#include "gis/join/stretches.hpp"
#include "gis/rules.hpp"

namespace onetree {
namespace {

/// A tee must save this part of the building's shortest line, and these metres.
constexpr double least_tee_part = 0.2;
constexpr double least_tee_metres = 3;
constexpr std::size_t most_tees = 2;
/// A tee keeps this far from the neighbour's wall, and from the street.
constexpr double tee_clearance = 1;
/// More lines are found than wanted, to offer those that are likeliest to be taken.
constexpr std::size_t spare_offers = 6;
/// About what it takes to dig a stretch of street, in metres.
constexpr double usual_stretch = 100;
/// Two taps are on different arms of a stretch if the way between them is this many times the straight one,
/// and these metres more than the longer tap adds.
constexpr double least_bend = 1.25;
constexpr double least_way_between_arms = 40;

struct Offer {
  /// From the street or the neighbour's line to the wall.
  FlatSegment line;
  Service service;
  /// The lower is offered first.
  double price = 0;
  bool is_tee = false;
  /// Set for a tee onto a line that is not laid yet.
  std::optional<Tee> tee;
};

class TapChooser {
 public:
  TapChooser(const TapSetting& setting, const std::vector<bool>& may_choose, ServiceLines& lines)
      : setting_(setting),
        options_(setting.options),
        may_choose_(may_choose),
        lines_(lines),
        stretches_(setting.map, setting.ground) {
    for (std::size_t i = 0; i < lines.services.size(); ++i) {
      const Service& service = lines.services[i];
      if (service.owner >= building_count() || lines.address_of[i] == i) offers_.push_back(offer_of(service));
    }
    first_other_ = offers_.size();
    if (options_.tees) hosts_.emplace(tee_hosts());
  }

  void choose() {
    std::vector<std::vector<Offer>> found(first_other_);
    tbb::parallel_for(std::size_t{0}, first_other_, [&](std::size_t i) {
      const Service& shortest = offers_[i].service;
      // A source beside an island has two, of which the last is its shortest.
      const bool is_last = i + 1 == first_other_ || offers_[i + 1].service.owner != shortest.owner;
      if (!may_choose_[shortest.owner] || !is_last || shortest.flag == Link::Flag::blocked) return;
      ServiceFinder::View view = setting_.finder.view_from(shortest.owner);
      if (options_.taps > 1 && shortest.flag == Link::Flag::none) found[i] = other_taps(view, offers_[i]);
      if (hosts_ && shortest.owner < building_count())
        std::ranges::move(tees(view, shortest), std::back_inserter(found[i]));
    });
    for (std::vector<Offer>& own : found) std::ranges::move(own, std::back_inserter(offers_));
    charge_for_lonely_streets();
    // By place, so that nothing depends on the order of the buildings.
    std::ranges::sort(offers_.begin() + static_cast<std::ptrdiff_t>(first_other_), offers_.end(), {},
                      [](const Offer& offer) {
                        return std::tuple(!offer.is_tee, offer.price, offer.line.to.x, offer.line.to.y,
                                          offer.line.from.x, offer.line.from.y);
                      });
    accept_those_that_do_not_clash();
  }

 private:
  [[nodiscard]] std::size_t building_count() const { return lines_.address_of.size(); }

  [[nodiscard]] Offer offer_of(const Service& service) const { return {setting_.line_of(service), service}; }

  /// The shortest free line to each group of segments, as far as there are `wanted` within the limit.
  template <class GroupOf>
  static std::vector<FreeLine> shortest_lines(Sight& sight, const SegmentIndex& index, double limit,
                                              std::size_t wanted, GroupOf group_of) {
    struct Group {
      FreeLine nearest{0, {.distance = HUGE_VAL}};
      Point foot{};
      std::vector<FlatSegment> segments;
    };
    std::map<Vertex, Group> by_number;
    std::vector<FlatSegment> near = index.in_box(sight.extent().widened(limit));
    std::ranges::sort(near, {}, &FlatSegment::id);
    for (const FlatSegment& segment : near) {
      if (group_of(segment.id) == no_vertex) continue;
      const FreeLine line = sight.nearest_line(segment);
      if (line.approach.distance > limit) continue;
      Group& group = by_number[group_of(segment.id)];
      group.segments.push_back(segment);
      if (line.approach.distance >= group.nearest.approach.distance) continue;
      group.nearest = line;
      group.foot = between(segment.from, segment.to, line.approach.along_segment);
    }
    std::vector<const Group*> groups;
    groups.reserve(by_number.size());
    for (const auto& entry : by_number) groups.push_back(&entry.second);
    std::ranges::stable_sort(groups, {}, [](const Group* group) { return group->nearest.approach.distance; });

    std::vector<FreeLine> lines;
    for (const Group* group : groups) {
      if (group->nearest.approach.distance > limit) break;
      const bool is_free = sight.is_free(sight.start_of(group->nearest), group->foot);
      const std::optional<FreeLine> line =
          is_free ? group->nearest : sight.shortest_line(group->segments, limit);
      if (!line) continue;
      lines.push_back(*line);
      std::ranges::stable_sort(lines, {}, [](const FreeLine& each) { return each.approach.distance; });
      if (lines.size() >= wanted) limit = lines[wanted - 1].approach.distance;
    }
    return lines;
  }

  /// For the segments on a stretch's further arms, a number for each arm, which is above those of the
  /// stretches.
  [[nodiscard]] std::map<std::uint32_t, Vertex> arms_near(Sight& sight, const Service& first,
                                                          double reach) const {
    if (Rules(options_.rules).are_before_fourth) return {};
    struct Foot {
      double distance;
      Point point;
      Spot spot;
      bool is_on_further_arm = false;
    };
    const auto foot_at = [&](double distance, Spot spot) {
      return Foot{distance, setting_.ground.flat(setting_.map.place(spot)), spot};
    };
    std::vector<Foot> feet;
    for (const FlatSegment& segment : setting_.streets.in_box(sight.extent().widened(reach))) {
      const Approach near = sight.nearest_line(segment).approach;
      if (near.distance <= reach && !setting_.site.streets[setting_.map.street_of(segment.id)].is_existing)
        feet.push_back(foot_at(near.distance, {segment.id, near.along_segment}));
    }
    std::ranges::sort(feet, {}, [](const Foot& foot) {
      return std::tuple(foot.distance, foot.point.x, foot.point.y, foot.spot.segment);
    });
    // The nearest foot on each arm.
    std::vector<Foot> heads{foot_at(first.metres, first.spot)};
    std::map<std::uint32_t, Vertex> arms;
    for (const Foot& foot : feet) {
      const auto shares_stretch = [&](const Foot& head) {
        return stretches_.of(head.spot.segment) == stretches_.of(foot.spot.segment);
      };
      auto head = std::ranges::find_if(heads, [&](const Foot& each) {
        return shares_stretch(each) && stretches_.way_between(each.spot, foot.spot) <
                                           std::max(least_bend * norm(each.point - foot.point),
                                                    least_way_between_arms + foot.distance - each.distance);
      });
      if (head == heads.end())
        head = heads.insert(
            head, {foot.distance, foot.point, foot.spot, std::ranges::any_of(heads, shares_stretch)});
      if (head->is_on_further_arm)
        arms[foot.spot.segment] = static_cast<Vertex>(setting_.map.segments.size() + head->spot.segment);
    }
    return arms;
  }

  [[nodiscard]] std::vector<Offer> other_taps(ServiceFinder::View& view, const Offer& shortest) const {
    const Service& first = shortest.service;
    const double limit = std::min(first.metres - first.detour + options_.tap_slack, options_.max_service);
    // The plane's metres are only nearly true ones.
    const double reach = 1.01 * limit;
    const std::map<std::uint32_t, Vertex> arms = arms_near(view.sight, first, reach);
    const auto stretch = [&](std::uint32_t id) {
      if (const auto arm = arms.find(id); arm != arms.end()) return arm->second;
      return stretches_.of(id) == stretches_.of(first.spot.segment) ? no_vertex : stretches_.of(id);
    };
    std::vector<Offer> offers;
    for (const FreeLine& line :
         shortest_lines(view.sight, setting_.streets, reach, options_.taps - 1 + spare_offers, stretch)) {
      Offer offer = offer_of(setting_.finder.service_of(view.walls[line.wall], line.approach));
      offer.service.owner = first.owner;
      // Another arm seldom spares a street, so it takes no other stretch's place.
      offer.price = offer.service.metres - first.metres +
                    (arms.contains(line.approach.segment) ? 3 * usual_stretch : 0);
      // Several stretches may come nearest at the junction where they meet.
      const auto has_its_foot = [&](const Offer& other) {
        return norm(other.line.from - offer.line.from) < trench_apart;
      };
      if (offer.service.metres <= limit && !has_its_foot(shortest) &&
          std::ranges::none_of(offers, has_its_foot) && !runs_along_a_street(offer.line, setting_.streets))
        offers.push_back(offer);
    }
    return offers;
  }

  /// A stretch that many may tap is likely to be dug anyway, which is worth a longer line.
  void charge_for_lonely_streets() {
    std::vector<double> tappers(setting_.map.segments.size());
    for (std::size_t i = 0; i < offers_.size(); ++i) {
      if (!offers_[i].is_tee)
        tappers[stretches_.of(offers_[i].service.spot.segment)] += i < first_other_ ? 1 : 0.5;
    }
    for (Offer& offer : std::span(offers_).subspan(first_other_)) {
      if (!offer.is_tee) offer.price += usual_stretch / tappers[stretches_.of(offer.service.spot.segment)];
    }
  }

  /// The middle parts of the buildings' shortest lines, numbered by their offers, and then those that are
  /// laid.
  [[nodiscard]] std::vector<FlatSegment> tee_hosts() const {
    std::vector<FlatSegment> hosts;
    const auto add = [&](const FlatSegment& line, std::size_t id) {
      const double margin = tee_clearance / norm(line.to - line.from);
      if (margin < 0.5)
        hosts.push_back({between(line.from, line.to, margin), between(line.from, line.to, 1 - margin),
                         static_cast<std::uint32_t>(id)});
    };
    for (std::size_t i = 0; i < first_other_; ++i) {
      const Service& service = offers_[i].service;
      if (service.owner < building_count() && may_choose_[service.owner] &&
          service.flag != Link::Flag::blocked)
        add(offers_[i].line, i);
    }
    for (std::size_t i = 0; i < setting_.connections.size(); ++i)
      add(setting_.connections[i], first_other_ + i);
    return hosts;
  }

  [[nodiscard]] std::vector<Offer> tees(ServiceFinder::View& view, const Service& first) const {
    const double limit = std::min(first.metres - std::max(least_tee_part * first.metres, least_tee_metres),
                                  options_.max_service);
    if (limit < 0) return {};
    const auto host = [&](std::uint32_t id) {
      return id < first_other_ && offers_[id].service.owner == first.owner ? no_vertex : id;
    };
    std::vector<Offer> offers;
    for (const auto& [wall, approach] : shortest_lines(view.sight, *hosts_, limit, 2 * most_tees, host)) {
      const bool is_laid = approach.segment >= first_other_;
      const FlatSegment& whole =
          is_laid ? setting_.connections[approach.segment - first_other_] : offers_[approach.segment].line;
      const double margin = tee_clearance / norm(whole.to - whole.from);
      const double fraction = std::lerp(margin, 1 - margin, approach.along_segment);
      const Place start = between(view.walls[wall].first, view.walls[wall].second, approach.along_query);
      Offer offer{{between(whole.from, whole.to, fraction), setting_.ground.flat(start)},
                  {},
                  approach.distance,
                  true};
      if (is_laid) {
        offer.service = setting_.finder.service_of(
            view.walls[wall], {whole.id, fraction, approach.along_query, approach.distance});
      } else {
        offer.tee = Tee{start, first.owner, offers_[approach.segment].service.owner, fraction};
      }
      offer.service.owner = first.owner;
      offers.push_back(offer);
    }
    return offers;
  }

  void accept_those_that_do_not_clash() {
    std::vector<FlatSegment> segments;
    for (const Offer& offer : offers_)
      segments.push_back({offer.line.from, offer.line.to, static_cast<std::uint32_t>(segments.size())});
    const SegmentIndex index(segments);
    std::vector<bool> is_accepted(first_other_, true);
    is_accepted.resize(offers_.size());
    std::vector<std::array<std::size_t, 2>> taken(may_choose_.size());
    for (std::size_t i = first_other_; i < offers_.size(); ++i) {
      const Offer& offer = offers_[i];
      std::size_t& count = taken[offer.service.owner][offer.is_tee ? 1 : 0];
      if (count >= (offer.is_tee ? most_tees : options_.taps - 1)) continue;
      const auto clashes = [&](const FlatSegment& other) {
        // A building takes one of its lines, but a source may take several.
        const std::size_t owner = offers_[other.id].service.owner;
        if (!is_accepted[other.id] || (owner == offer.service.owner && owner < building_count()))
          return false;
        return clash(offer.line, other);
      };
      if (std::ranges::any_of(index.in_box(extent_of(offer.line.from, offer.line.to).widened(trench_apart)),
                              clashes))
        continue;
      is_accepted[i] = true;
      ++count;
      if (offer.tee) {
        lines_.tees.push_back(*offer.tee);
      } else {
        lines_.other_taps.push_back(offer.service);
      }
    }
  }

  const TapSetting& setting_;
  const JoinOptions& options_;
  const std::vector<bool>& may_choose_;
  ServiceLines& lines_;
  Stretches stretches_;
  /// The shortest lines, and from `first_other_` on the others.
  std::vector<Offer> offers_;
  std::size_t first_other_ = 0;
  std::optional<SegmentIndex> hosts_;
};

}  // namespace

void add_choices(const TapSetting& setting, const std::vector<bool>& may_choose, ServiceLines& lines) {
  if (setting.options.taps > 1) untangle(setting, may_choose, lines);
  if (setting.options.taps > 1 || setting.options.tees) TapChooser(setting, may_choose, lines).choose();
}

}  // namespace onetree
