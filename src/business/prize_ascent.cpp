// Dual ascent with prizes. Each customer spends its prize on raising the balls around it, which takes slack
// from the arcs that leave them towards the root, until it reaches the root or has spent all. What is left
// bounds the profit.
//
// The smallest ball goes next. A customer whose ball holds another's waits for that one. If that one's prize
// runs out, those who waited go on as one group with one potential, or a district that does not pay would
// take quadratic time and space.
//
// A tight bound raises only balls that the best network enters once, or not at all if it leaves the customer
// out. So a ball is put off by the *surplus* of the guide's arcs into it, which is its turn's level.
#include "business/prize_ascent.hpp"

#include <cmath>
#include <utility>

#include "graph/dijkstra.hpp"
#include "steiner/whole_units.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

double total_weight(const Graph& graph) {
  double total = std::numeric_limits<double>::min();
  for (const Arc& arc : graph.arcs()) total += arc.weight;
  return total;
}

class PrizeAscent {
 public:
  PrizeAscent(const Relaxation& relaxation, const Tree& guide)
      : graph_(relaxation.graph),
        guide_(guide),
        units_(total_weight(graph_)),
        search_(graph_),
        holder_(graph_.vertex_count(), nobody),
        is_rooted_(graph_.vertex_count()),
        potential_(graph_.vertex_count()),
        is_in_ball_(graph_.vertex_count()) {
    const Vertex root = guide.root();
    is_rooted_[root] = true;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      for (const Arc& arc : graph_.arcs(v))
        slack_.push_back(graph_.feeds(arc.head, v, root) ? units_.of(arc.weight) : infinity);
      const double prize = relaxation.prizes[v];
      if (prize == 0) continue;
      groups_.push_back({{v}, {}, {}});
      purses_.push_back({.left = std::isinf(prize) ? prize : units_.of(prize) + 1, .members = {v}});
      wake(static_cast<Group>(purses_.size() - 1), static_cast<double>(graph_.arcs(v).size()));
    }
  }

  PrizeDual ascend(Run& run) && {
    const double most_work = tuning::profit::ascent.steps(static_cast<double>(graph_.arcs().size()) + 1000);
    for (double next_poll = tuning::profit::least_ascent; !turns_.empty() && work_ < most_work;) {
      const auto [key, group] = turns_.pop();
      const auto level = static_cast<int>(key / level_step);
      const double next = turns_.empty() ? infinity : std::max(key, turns_.top().key) - level * level_step;
      take_turn(group, level, tuning::profit::ball_growth * next);
      if (work_ < next_poll) continue;
      if (run.should_stop()) break;
      next_poll = work_ + 1e5;
    }
    PrizeDual dual{std::move(groups_), {}};
    for (Certificate::Profit::Group& group : dual.groups) {
      for (Certificate::Potential& potential : group.potentials)
        potential.value = units_.to_weight(potential.value);
    }
    for (const Purse& purse : purses_) {
      if (purse.left > 0)
        dual.reaching.insert(dual.reaching.end(), purse.members.begin(), purse.members.end());
    }
    return dual;
  }

 private:
  using Group = std::uint32_t;
  static constexpr Group nobody = UINT32_MAX;

  /// A turn's key is its level times this, plus the arcs of its ball.
  static constexpr double level_step = 0x1p36;

  struct Purse {
    double left;
    std::vector<Vertex> members;
    /// A ball that reaches this vertex will hold about all of the group's.
    Vertex anchor = no_vertex;
    std::vector<Group> waiting;
  };

  void wake(Group group, double size) {
    Purse& purse = purses_[group];
    if (purse.anchor == no_vertex && !is_dead_end(purse.members.front()))
      purse.anchor = purse.members.front();
    if (purse.anchor != no_vertex && holder_[purse.anchor] == nobody) holder_[purse.anchor] = group;
    turns_.push(size, group);
  }

  [[nodiscard]] bool is_dead_end(Vertex v) const { return graph_.is_leaf(v) || graph_.arcs(v).size() == 1; }

  /// By how many the guide's arcs into the ball become more as it takes in this vertex.
  int take_in(Vertex v) {
    is_in_ball_[v] = true;
    if (guide_.parent(v) == no_vertex) return 0;
    int more = is_in_ball_[guide_.parent(v)] ? 0 : 1;
    for (const Arc& arc : graph_.arcs(v))
      more -= is_in_ball_[arc.head] && guide_.parent(arc.head) == v ? 1 : 0;
    return more;
  }

  void take_turn(Group group, int level, double most_arcs) {
    Purse& purse = purses_[group];
    if (purse.anchor != no_vertex && holder_[purse.anchor] == group) holder_[purse.anchor] = nobody;
    double arcs = 0;
    Vertex last = no_vertex;
    bool is_stopping = false;
    bool is_put_off = false;
    int surplus = std::ranges::any_of(purse.members, [&](Vertex v) { return guide_.contains(v); }) ? -1 : 0;
    search_.clear();
    for (const Vertex v : purse.members) search_.add_source(v);
    search_.run(
        [&](Vertex v, double distance) {
          is_put_off = std::min(surplus, tuning::profit::most_surplus) > level && last != no_vertex &&
                       distance > search_.distance(last);
          is_stopping = is_put_off;
          if (is_put_off) return Visit::stop;
          surplus += take_in(v);
          last = v;
          arcs += static_cast<double>(graph_.arcs(v).size());
          if (purse.anchor == no_vertex && !is_dead_end(v)) purse.anchor = v;
          is_stopping = distance >= purse.left || is_rooted_[v] || holder_[v] != nobody ||
                        (arcs > most_arcs && distance > 0);
          return is_stopping ? Visit::stop : Visit::expand;
        },
        [&](Vertex, const Arc& arc) { return is_stopping ? infinity : slack_[graph_.index_of(arc)]; });
    work_ += arcs + static_cast<double>(purse.members.size());
    const double radius = std::min(search_.distance(last), purse.left);
    raise_balls(group, radius);
    for (const Vertex v : search_.reached()) is_in_ball_[v] = false;
    purse.left -= radius;

    if (purse.left == 0) return pool(std::exchange(purse.waiting, {}), arcs);
    if (is_rooted_[last]) {
      for (Vertex v = last; v != no_vertex; v = search_.parent(v)) is_rooted_[v] = true;
      // A leaf may have got there by another of its edges.
      for (const Group other : std::exchange(purse.waiting, {})) turns_.push(0, other);
    } else if (holder_[last] != nobody) {
      purses_[holder_[last]].waiting.push_back(group);
    } else {
      wake(group,
           arcs + level_step * std::clamp(surplus, 0, is_put_off ? tuning::profit::most_surplus : level));
    }
  }

  void raise_balls(Group group, double radius) {
    if (radius == 0) return;
    std::vector<Certificate::Potential>& potentials = groups_[group].potentials;
    for (const auto [v, value] : potentials) potential_[v] = value;
    for (const Vertex v : search_.reached()) {
      const double inner = search_.distance(v);
      if (inner >= radius) continue;
      if (potential_[v] == 0) potentials.push_back({v, 0});
      potential_[v] += radius - inner;
      for (const Arc& arc : graph_.arcs(v))
        slack_[graph_.index_of(arc)] -= std::max(0.0, std::min(search_.distance(arc.head), radius) - inner);
    }
    for (auto& [v, value] : potentials) value = std::exchange(potential_[v], 0);
  }

  void pool(std::vector<Group> parts, double size) {
    if (static_cast<double>(parts.size()) * size <= tuning::profit::most_arcs_apart || parts.size() == 1) {
      for (const Group part : parts) wake(part, size);
      return;
    }
    Purse pooled{0, {}, purses_[parts.front()].anchor, {}};
    for (const Group part : parts) {
      const Purse own = std::exchange(purses_[part], {});
      pooled.left += own.left;
      pooled.members.insert(pooled.members.end(), own.members.begin(), own.members.end());
      pooled.waiting.insert(pooled.waiting.end(), own.waiting.begin(), own.waiting.end());
    }
    purses_.push_back(std::move(pooled));
    groups_.push_back({{}, std::move(parts), {}});
    wake(static_cast<Group>(purses_.size() - 1), size);
  }

  const Graph& graph_;
  const Tree& guide_;
  WholeUnits units_;
  Dijkstra search_;
  std::vector<double> slack_;
  /// The group at work whose anchor each vertex is.
  std::vector<Group> holder_;
  std::vector<bool> is_rooted_;
  /// All 0 between the turns.
  std::vector<double> potential_;
  std::vector<bool> is_in_ball_;
  std::vector<Certificate::Profit::Group> groups_;
  std::vector<Purse> purses_;
  MinQueue turns_;
  double work_ = 0;
};

}  // namespace

PrizeDual prize_ascent(const Relaxation& relaxation, const Tree& guide, Run& run) {
  return PrizeAscent(relaxation, guide).ascend(run);
}

}  // namespace onetree
