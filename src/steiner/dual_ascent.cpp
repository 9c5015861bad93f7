// Wong's dual ascent for the directed cut relaxation, with prizes. A tree from the root enters every vertex
// set that holds a customer whom it serves. So the customer may spend an amount of its prize on such a set,
// if that is taken from the slack of every arc into it. What is spent bounds the objective.
//
// The sets are the balls around a customer, with slack as length, so one Dijkstra raises many at once. The
// smallest ball goes next. Turns grow geometrically, which pays for starting each one afresh. A customer
// whose ball holds another's waits for that one. If that one's prize runs out, those who waited go on as one
// group, or a district that does not pay would take quadratic time and space.
//
// A tight bound raises only balls that the best tree enters once, or not at all if it leaves the customer
// out. So a ball is put off by the *surplus* of the guide's arcs into it, which is its turn's level.
#include "steiner/dual_ascent.hpp"

#include <algorithm>
#include <utility>

#include "graph/dijkstra.hpp"
#include "graph/plateau_queue.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

class Ascent {
 public:
  Ascent(const Graph& graph, std::span<const double> prizes, Vertex root, const AscentOptions& options)
      : graph_(graph), options_(options), search_(graph), marks_(graph.vertex_count()) {
    dual_.root = root;
    dual_.slack.reserve(graph.arcs().size());
    for (const Arc& arc : graph.arcs()) {
      marks_[arc.head].feeds = !graph.is_leaf(arc.head);
      dual_.slack.push_back(marks_[arc.head].feeds ? arc.weight : infinity);
    }
    if (root != no_vertex) marks_[root].is_rooted = true;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (prizes[v] == 0) continue;
      purses_.push_back({.left = prizes[v], .first = v, .last = v});
      if (options.keeps_potentials) dual_.groups.push_back({{v}, {}, {}});
      if (v != root) wake(static_cast<Group>(purses_.size() - 1), static_cast<double>(graph.arcs(v).size()));
    }
  }

  Dual ascend(Work& work) && {
    work.spend(static_cast<double>(graph_.arcs().size()) / 4);
    while (!turns_.empty() && work.left() > 0) {
      const auto [key, group] = turns_.pop();
      const auto level = static_cast<int>(key / level_step);
      const double next = turns_.empty() ? infinity : std::max(key, turns_.top().key) - level * level_step;
      work.spend(take_turn(group, level, tuning::steiner::ball_growth * next));
    }
    dual_.left.resize(graph_.vertex_count());
    dual_.reaching.resize(graph_.vertex_count());
    for (const Purse& purse : purses_) {
      if (purse.left == 0) continue;
      for (Vertex v = purse.first; v != no_vertex; v = marks_[v].next_member) dual_.reaching[v] = 1;
      if (purse.first == purse.last) dual_.left[purse.first] = purse.left;
    }
    return std::move(dual_);
  }

 private:
  using Group = std::uint32_t;
  static constexpr Group nobody = UINT32_MAX;

  /// A turn's key is its level times this, plus the arcs of its ball.
  static constexpr double level_step = 0x1p36;

  struct Purse {
    double left = 0;
    /// Of its members.
    Vertex first = no_vertex;
    Vertex last = no_vertex;
    /// A ball that reaches this vertex will hold about all of the group's.
    Vertex anchor = no_vertex;
    Group first_waiting = nobody;
    /// Of those who wait for the same group as this one.
    Group next_waiting = nobody;
  };
  struct Mark {
    /// The group at work whose anchor it is.
    Group holder = nobody;
    Vertex next_member = no_vertex;
    /// Otherwise no other ball can hold it.
    bool feeds = false;
    /// Known to reach the root without slack.
    bool is_rooted = false;
    /// These three are 0 between the turns.
    bool is_in_ball = false;
    int children_in_ball = 0;
    double potential = 0;
  };

  void wake(Group group, double size) {
    Purse& purse = purses_[group];
    if (purse.anchor == no_vertex && marks_[purse.first].feeds) purse.anchor = purse.first;
    if (purse.anchor != no_vertex && marks_[purse.anchor].holder == nobody)
      marks_[purse.anchor].holder = group;
    turns_.push(size, group);
  }

  void wait(Group group, Group awaited) {
    purses_[group].next_waiting = std::exchange(purses_[awaited].first_waiting, group);
  }

  /// Of the group, which then has none. The list holds until the next call.
  std::span<const Group> take_waiting(Group group) {
    waiting_.clear();
    for (Group other = std::exchange(purses_[group].first_waiting, nobody); other != nobody;
         other = purses_[other].next_waiting)
      waiting_.push_back(other);
    std::ranges::reverse(waiting_);
    return waiting_;
  }

  /// By how many the guide's arcs into the ball become more as it takes in this vertex.
  int take_in(Vertex v) {
    const Vertex parent = options_.guide->parent(v);
    if (parent == no_vertex) return 0;
    marks_[v].is_in_ball = true;
    ++marks_[parent].children_in_ball;
    return (marks_[parent].is_in_ball ? 0 : 1) - marks_[v].children_in_ball;
  }

  void forget_ball() {
    for (const Vertex v : search_.reached()) {
      if (std::exchange(marks_[v].is_in_ball, false)) marks_[options_.guide->parent(v)].children_in_ball = 0;
    }
  }

  /// Returns its steps.
  double take_turn(Group group, int level, double most_arcs) {
    Purse& purse = purses_[group];
    const Tree* const guide = options_.guide;
    if (purse.anchor != no_vertex && marks_[purse.anchor].holder == group)
      marks_[purse.anchor].holder = nobody;
    double arcs = 0;
    Vertex last = no_vertex;
    bool is_stopping = false;
    bool is_put_off = false;
    int surplus = 0;
    search_.clear();
    for (Vertex v = purse.first; v != no_vertex; v = marks_[v].next_member) {
      search_.add_source(v);
      if (guide != nullptr && guide->contains(v)) surplus = -1;
    }
    search_.run(
        [&](Vertex v, double distance) {
          is_stopping = is_put_off = std::min(surplus, tuning::steiner::most_surplus) > level &&
                                     last != no_vertex && distance > search_.distance(last);
          if (is_put_off) return Visit::stop;
          if (guide != nullptr) surplus += take_in(v);
          last = v;
          arcs += static_cast<double>(graph_.arcs(v).size());
          if (purse.anchor == no_vertex && marks_[v].feeds) purse.anchor = v;
          is_stopping = distance >= purse.left || marks_[v].is_rooted || marks_[v].holder != nobody ||
                        (arcs > most_arcs && distance > 0);
          return is_stopping ? Visit::stop : Visit::expand;
        },
        [&](Vertex, const Arc& arc) { return is_stopping ? infinity : dual_.slack[graph_.index_of(arc)]; });
    const double radius = is_stopping ? std::min(search_.distance(last), purse.left) : purse.left;
    const double steps = (radius > 0 ? 2 : 1) * (arcs + static_cast<double>(search_.reached().size())) / 2;
    if (radius > 0) raise_balls(group, radius);
    if (guide != nullptr) forget_ball();
    purse.left -= radius;

    if (purse.left == 0) {
      pool(take_waiting(group), arcs);
    } else if (marks_[last].is_rooted) {
      for (Vertex v = last; v != no_vertex; v = search_.parent(v)) marks_[v].is_rooted = true;
      // A leaf may have got there by another of its edges.
      for (const Group other : take_waiting(group)) turns_.push(0, other);
    } else if (marks_[last].holder != nobody) {
      wait(group, marks_[last].holder);
    } else {
      wake(group,
           arcs + level_step * std::clamp(surplus, 0, is_put_off ? tuning::steiner::most_surplus : level));
    }
    return steps;
  }

  void raise_balls(Group group, double radius) {
    dual_.bound += radius;
    for (const Vertex v : search_.reached()) {
      const double inner = search_.distance(v);
      if (inner >= radius) continue;
      for (const Arc& arc : graph_.arcs(v))
        dual_.slack[graph_.index_of(arc)] -=
            std::max(0.0, std::min(search_.distance(arc.head), radius) - inner);
    }
    if (!options_.keeps_potentials) return;
    std::vector<Certificate::Potential>& potentials = dual_.groups[group].potentials;
    for (const auto [v, value] : potentials) marks_[v].potential = value;
    for (const Vertex v : search_.reached()) {
      if (search_.distance(v) >= radius) continue;
      if (marks_[v].potential == 0) potentials.push_back({v, 0});
      marks_[v].potential += radius - search_.distance(v);
    }
    for (auto& [v, value] : potentials) value = std::exchange(marks_[v].potential, 0);
  }

  // One that cannot be spent needs no help.
  void pool(std::span<const Group> waiting, double size) {
    const bool are_few = static_cast<double>(waiting.size()) * size <= tuning::steiner::most_arcs_apart;
    std::vector<Group> parts;
    for (const Group other : waiting) {
      if (are_few || waiting.size() == 1 || std::isinf(purses_[other].left)) {
        wake(other, size);
      } else {
        parts.push_back(other);
      }
    }
    if (parts.empty()) return;
    const auto pooled = static_cast<Group>(purses_.size());
    purses_.push_back({.anchor = purses_[parts.front()].anchor});
    Purse& purse = purses_.back();
    for (const Group part : parts) {
      for (const Group other : take_waiting(part)) wait(other, pooled);
      const Purse own = std::exchange(purses_[part], {});
      purse.left += own.left;
      (purse.first == no_vertex ? purse.first : marks_[purse.last].next_member) = own.first;
      purse.last = own.last;
    }
    if (options_.keeps_potentials) dual_.groups.push_back({{}, std::move(parts), {}});
    wake(pooled, size);
  }

  const Graph& graph_;
  const AscentOptions& options_;
  Dual dual_;
  DijkstraWith<PlateauQueue> search_;
  std::vector<Mark> marks_;
  std::vector<Purse> purses_;
  std::vector<Group> waiting_;
  MinQueue turns_;
};

}  // namespace

Dual dual_ascent(const Graph& graph, std::span<const double> prizes, Vertex root,
                 const AscentOptions& options, Work& work) {
  return Ascent(graph, prizes, root, options).ascend(work);
}

// Some best tree ends only in vertices whose prizes exceed their edges, so each of its arcs lies on the way
// from such a vertex to the root.
void mark_hopeless_edges(const SteinerInstance& instance, const Dual& dual, double gap, ArcSet& dead) {
  const Graph& graph = instance.graph;
  const std::vector<std::uint32_t>& opposite = instance.opposite;
  const auto within_gap = [&](Vertex, double distance) {
    return distance < gap ? Visit::expand : Visit::stop;
  };
  DijkstraWith<PlateauQueue> to_root(graph);
  to_root.add_source(dual.root);
  to_root.run(within_gap, [&](Vertex, const Arc& arc) { return dual.slack[opposite[graph.index_of(arc)]]; });
  DijkstraWith<PlateauQueue> from_end(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto is_paid_for = [&](const Arc& arc) { return arc.weight < instance.prizes[v]; };
    if (v != dual.root && std::ranges::any_of(graph.arcs(v), is_paid_for)) from_end.add_source(v);
  }
  from_end.run(within_gap, [&](Vertex, const Arc& arc) { return dual.slack[graph.index_of(arc)]; });

  const auto is_hopeless = [&](Vertex tail, Vertex head, std::uint32_t arc) {
    return tail == dual.root || from_end.distance(tail) + dual.slack[arc] + to_root.distance(head) >= gap;
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      const std::uint32_t index = graph.index_of(arc);
      if (is_hopeless(v, arc.head, index) && is_hopeless(arc.head, v, opposite[index])) dead[index] = 1;
    }
  }
}

}  // namespace onetree
