// Dual ascent where a line's cost depends on its load. Each customer pays for its own load all the way to the
// root, so none can wait for another. Its room on an arc is the least that the lines of the arc's tariff
// leave it. The ball goes next that is smallest and has paid least.
//
// That would take quadratic time and space. So once the potentials are many, each ball stops at the next
// *station* on the plan's way to the root, and all that stop there go on as one group. Each level has fewer
// stations.
//
// A tight bound leaves a line of the plan to those who use it. So until a last pass, the others may pay only
// a part of its marginal slope.
#include "business/load_ascent.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "bounds/verify.hpp"
#include "business/feeders.hpp"
#include "business/tariffs.hpp"
#include "graph/dijkstra.hpp"
#include "graph/plateau_queue.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

class LoadAscent {
 public:
  LoadAscent(const Books& plan, const Books::Served& served, Certificate::Profit prices, Work& work)
      : plan_(plan),
        served_(served),
        ledger_(plan.ledger),
        proof_(std::move(prices)),
        work_(work),
        graph_(feeders_of(ledger_.problem.graph(), ledger_.root, [](const Arc&) { return 0; })),
        search_(graph_),
        marks_(graph_.vertex_count()),
        potential_(graph_.vertex_count()),
        base_(graph_.arcs().size()),
        for_others_(graph_.arcs().size(), infinity) {
    price_arcs();
    const double rate = proof_.capacity_price + ledger_.least_load_charge().weighed(factor_);
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      const Ledger::Entry& entry = ledger_.entries[v];
      if (!entry.is_customer || (v != ledger_.root && graph_.arcs(v).empty())) continue;
      const double prize = entry.revenue - factor_ * entry.cost - ledger_.least_load(v) * rate;
      if (prize <= 0 && !entry.is_signed) continue;
      marks_[v].left = prize;
      if (v == ledger_.root || entry.load == 0) continue;
      proof_.load_groups.push_back({{v}, {}, {}});
      purses_.push_back({{v}});
    }
  }

  LoadDual ascend(double most_potentials) && {
    std::vector<Group> active(purses_.size());
    std::iota(active.begin(), active.end(), 0);
    for (double customers = tuning::proof::fewer_stations; !active.empty();
         customers *= tuning::proof::fewer_stations) {
      choose_stations(customers);
      take_turns(active, potentials_ + tuning::proof::share_of_a_level * (most_potentials - potentials_));
      active = merged_at_stations(active);
    }
    std::ranges::fill(for_others_, infinity);
    for (Group group = 0; group < purses_.size(); ++group) {
      if (!purses_[group].members.empty()) active.push_back(group);
    }
    choose_stations(1);
    take_turns(active, tuning::proof::last_pass * std::max(most_potentials, potentials_));

    double estimate = -ledger_.root_charge().weighed(factor_);
    if (proof_.budget_price > 0) estimate += proof_.budget_price * ledger_.budget;
    if (proof_.capacity_price > 0) estimate += proof_.capacity_price * ledger_.capacity;
    for (const Mark& mark : marks_) estimate += mark.left;
    if (potentials_ > tuning::proof::few_potentials) std::ranges::for_each(proof_.load_groups, shorten);
    return {std::move(proof_), estimate};
  }

 private:
  using Group = std::uint32_t;
  using Base = std::pair<std::uint32_t, double>;

  struct Purse {
    std::vector<Vertex> members;
    /// For each unit of load, as its potential at each member.
    double paid = 0;
    double ball = 1;
    /// The arcs on which groups within it rise, and the highest of their sums.
    std::vector<Base> bases = {};
    Vertex station = no_vertex;
  };
  struct Mark {
    Vertex parent = no_vertex;
    bool is_station = false;
    /// Whether it lies above a member of the group in hand, and above one that the plan serves.
    bool is_on_way = false;
    bool is_used = false;
    /// Of its prize, and what it has paid in its present group.
    double left = 0;
    double paid = 0;
  };

  /// To six digits, which halves a file. The checker counts what that overdraws.
  static void shorten(Certificate::Profit::Group& group) {
    if (group.potentials.empty()) return;
    const double highest = std::ranges::max(group.potentials, {}, &Certificate::Potential::value).value;
    const double scale = std::pow(10.0, std::clamp(5 - std::floor(std::log10(highest)), 0.0, 300.0));
    for (auto& [v, value] : group.potentials) value = std::round(value * scale) / scale;
    std::erase_if(group.potentials, [](const Certificate::Potential& each) { return each.value == 0; });
    group.potentials.shrink_to_fit();
  }

  void price_arcs() {
    const std::vector<Flow> flows = plan_.flows(served_);
    std::vector<double> planned(graph_.arcs().size());
    for (Books::Place place = 1; place < plan_.size(); ++place) {
      const Vertex v = plan_.lines[place].vertex;
      marks_[v].parent = plan_.lines[plan_.lines[place].parent].vertex;
      if (const Arc* const arc = graph_.find_arc(v, marks_[v].parent))
        planned[graph_.index_of(*arc)] = ledger_.diversity * flows[place].peaks.sum;
    }
    tariffs_ = tariffs_of(ledger_, graph_, factor_, planned);
    work_.spend(30 * static_cast<double>(tariffs_.size()));
    for (std::size_t arc = 0; arc < planned.size(); ++arc) {
      if (planned[arc] > 0)
        for_others_[arc] = tuning::proof::slope_for_others * tariffs_[arc].slope_at(planned[arc]);
    }
  }

  /// Each has at least so many customers below it that no other has.
  void choose_stations(double customers) {
    std::vector<double> below(plan_.size());
    for (Books::Place place = plan_.size(); place-- > 1;) {
      const Books::Line& line = plan_.lines[place];
      below[place] += line.entry.is_customer ? 1 : 0;
      marks_[line.vertex].is_station = below[place] >= customers;
      if (below[place] < customers) below[line.parent] += below[place];
    }
  }

  void take_turns(std::span<const Group> groups, double most_potentials) {
    MinQueue turns;
    const auto line_up = [&](Group group) {
      turns.push(purses_[group].ball * std::cbrt(purses_[group].paid), group);
    };
    std::ranges::for_each(groups, line_up);
    while (!turns.empty() && work_.left() > 0) {
      const Group group = turns.pop().item;
      if (take_turn(group, potentials_ > most_potentials)) line_up(group);
    }
  }

  std::vector<Group> merged_at_stations(std::span<const Group> groups) {
    std::map<Vertex, std::vector<Group>> waiting;
    for (const Group group : groups) {
      const Vertex station = std::exchange(purses_[group].station, no_vertex);
      if (station != no_vertex) waiting[station].push_back(group);
    }
    std::vector<Group> next;
    next.reserve(waiting.size());
    for (auto& [station, parts] : waiting)
      next.push_back(parts.size() == 1 ? parts.front() : merged(std::move(parts)));
    return next;
  }

  Group merged(std::vector<Group> parts) {
    Purse all;
    std::vector<Base> tops;
    for (const Group part : parts) {
      take_up(part);
      for (const auto [v, value] : proof_.load_groups[part].potentials) {
        for (const Arc& arc : graph_.arcs(v)) {
          const std::uint32_t index = graph_.index_of(arc);
          if (value > potential_[arc.head])
            tops.emplace_back(index, base_[index] + value - potential_[arc.head]);
        }
      }
      put_down(part);
      const Purse own = std::exchange(purses_[part], {});
      all.members.insert(all.members.end(), own.members.begin(), own.members.end());
      all.ball = std::max(all.ball, own.ball);
      tops.insert(tops.end(), own.bases.begin(), own.bases.end());
    }
    for (const auto& [arc, top] : tops) base_[arc] = std::max(base_[arc], top);
    for (const auto& [arc, top] : tops) {
      if (base_[arc] > 0) all.bases.emplace_back(arc, std::exchange(base_[arc], 0));
    }
    for (const Vertex v : all.members) marks_[v].paid = 0;
    work_.spend(static_cast<double>(tops.size()));
    purses_.push_back(std::move(all));
    proof_.load_groups.push_back({{}, std::move(parts), {}});
    return static_cast<Group>(purses_.size() - 1);
  }

  void take_up(Group group) {
    for (const auto [v, value] : proof_.load_groups[group].potentials) potential_[v] = value;
    for (const auto& [arc, base] : purses_[group].bases) base_[arc] = base;
  }
  void put_down(Group group) {
    for (auto& [v, value] : proof_.load_groups[group].potentials) value = std::exchange(potential_[v], 0);
    for (const auto& [arc, base] : purses_[group].bases) base_[arc] = 0;
  }

  /// Marks the plan's ways from the members to the root, or clears the marks. Returns its steps.
  double mark_ways(const Purse& purse, bool is_on) {
    double steps = 0;
    for (const Vertex member : purse.members) {
      const bool is_used = is_on && served_[plan_.place_of[member]] != 0;
      for (Vertex v = member; v != no_vertex; v = marks_[v].parent, ++steps) {
        Mark& mark = marks_[v];
        if (mark.is_on_way == is_on && (mark.is_used || !is_used)) break;
        mark.is_on_way = is_on;
        mark.is_used = is_used;
      }
    }
    return steps;
  }

  /// By how much more the potential may rise along an arc into `v`.
  [[nodiscard]] double room(Vertex v, const Arc& arc, double per_load) const {
    const std::uint32_t index = graph_.index_of(arc);
    const auto& [slope, slack] = tariffs_[index];
    const double rise = potential_[v] - potential_[arc.head];
    const double top = base_[index] + std::max(0.0, rise);
    double most = marks_[v].is_used ? infinity : std::max(top, for_others_[index]);
    for (std::size_t k = 0; k < Tariff::lines; ++k)
      most = std::min(most, slack[k] * per_load + std::max(top, slope[k]));
    return most - top + std::max(0.0, -rise);
  }

  /// Returns whether the group is to go on.
  bool take_turn(Group group, bool stops_at_station) {
    Purse& purse = purses_[group];
    // One whose prize has run out counts by the share of its load that it has paid for.
    double load = 0;
    double radius = 0;
    for (const Vertex v : purse.members) {
      const double left = ledger_.entries[v].is_signed ? infinity : marks_[v].left;
      if (left > 0 || purse.paid > 0) load += left > 0 ? ledger_.least_load(v) : marks_[v].paid / purse.paid;
      radius = std::max(radius, left / ledger_.least_load(v));
    }
    if (radius <= 0) return false;
    take_up(group);
    work_.spend(mark_ways(purse, true) / 4);

    const double largest = tuning::proof::ball_growth * purse.ball;
    const double per_load = 1 / load;
    bool is_stopping = false;
    bool goes_on = false;
    purse.ball = 0;
    search_.clear();
    for (const Vertex v : purse.members) search_.add_source(v);
    search_.run(
        [&](Vertex v, double distance) {
          ++purse.ball;
          if (distance >= radius || v == ledger_.root) {
            is_stopping = true;
          } else if (stops_at_station && marks_[v].is_station && marks_[v].is_on_way && potential_[v] == 0 &&
                     distance > 0) {
            purse.station = v;
            is_stopping = true;
          } else if (purse.ball > largest && distance > 0) {
            is_stopping = goes_on = true;
          }
          if (is_stopping) radius = std::min(distance, radius);
          return is_stopping ? Visit::stop : Visit::expand;
        },
        [&](Vertex v, const Arc& arc) {
          return is_stopping || search_.distance(arc.head) <= search_.distance(v) ? infinity
                                                                                  : room(v, arc, per_load);
        });
    work_.spend(4 * purse.ball + 10);
    const bool is_moderate = purse.paid + radius < highest_load_potential / 2;
    if (radius > 0 && is_moderate) raise_balls(group, radius, load);
    mark_ways(purse, false);
    put_down(group);
    return goes_on && is_moderate;
  }

  void raise_balls(Group group, double radius, double load) {
    const auto gain = [&](Vertex v) { return std::max(0.0, radius - search_.distance(v)); };
    for (const Vertex v : search_.reached()) {
      for (const Arc& arc : gain(v) > 0 ? graph_.arcs(v) : std::span<const Arc>()) {
        const double more = gain(v) - gain(arc.head);
        if (more <= 0) continue;
        const std::uint32_t index = graph_.index_of(arc);
        const double rise = potential_[v] - potential_[arc.head];
        const double before = base_[index] + std::max(0.0, rise);
        const double after = base_[index] + std::max(0.0, rise + more);
        auto& [slope, slack] = tariffs_[index];
        for (std::size_t k = 0; k < Tariff::lines; ++k)
          slack[k] =
              std::max(0.0, slack[k] - load * (std::max(after, slope[k]) - std::max(before, slope[k])));
      }
    }
    for (const Vertex v : search_.reached()) {
      if (gain(v) > 0 && potential_[v] == 0) {
        proof_.load_groups[group].potentials.push_back({v, 0});
        ++potentials_;
      }
      potential_[v] += gain(v);
    }
    purses_[group].paid += radius;
    for (const Vertex v : purses_[group].members) {
      Mark& mark = marks_[v];
      const double own = ledger_.least_load(v);
      const double amount =
          ledger_.entries[v].is_signed || mark.left / own > radius ? own * radius : mark.left;
      mark.left -= amount;
      mark.paid += amount;
    }
  }

  const Books& plan_;
  const Books::Served& served_;
  const Ledger& ledger_;
  Certificate::Profit proof_;
  double factor_ = 1 + proof_.budget_price;
  Work& work_;
  Graph graph_;
  DijkstraWith<PlateauQueue> search_;
  std::vector<Mark> marks_;
  std::vector<Purse> purses_;
  double potentials_ = 0;
  /// By vertex and by arc, of the group in hand; otherwise 0.
  std::vector<double> potential_;
  std::vector<double> base_;
  /// By arc: its tariff, and what those may pay who do not use it in the plan.
  std::vector<Tariff> tariffs_;
  std::vector<double> for_others_;
};

}  // namespace

LoadDual load_ascent(const Books& plan, const Books::Served& served, Certificate::Profit prices,
                     double potentials, Work& work) {
  return LoadAscent(plan, served, std::move(prices), work).ascend(potentials);
}

}  // namespace onetree
