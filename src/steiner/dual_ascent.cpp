// Wong's dual ascent for the directed cut relaxation. Direct a Steiner tree towards the root: it leaves every
// vertex set that holds a terminal and not the root. So an amount may be added to the bound if it is taken
// from the slack of every arc that leaves such a set, and no slack turns negative.
//
// The sets are the balls around a terminal, with slack as length, so one Dijkstra raises many at once. The
// terminal with the smallest ball goes next. It retires when its ball holds the root, or a terminal that is
// still active, whose sets are smaller and so cheaper to raise. Turns grow geometrically, which pays for
// starting each one afresh.
#include "steiner/dual_ascent.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"

namespace onetree {
namespace {

class Ascent {
 public:
  Ascent(const SteinerInstance& instance, DualSolution& dual)
      : graph_(instance.graph), dual_(dual), roles_(graph_.vertex_count(), Role::none), search_(graph_) {
    for (const Vertex terminal : instance.terminals) roles_[terminal] = Role::active;
    roles_[dual.root] = Role::rooted;
  }

  /// Grows the terminal's ball until it holds more than `most_arcs` arcs. Returns how many it holds.
  double take_turn(Vertex terminal, double most_arcs) {
    double arcs = 0;
    Vertex last = terminal;
    bool stopping = false;
    roles_[terminal] = Role::none;
    search_.clear();
    search_.add_source(terminal);
    search_.run(
        [&](Vertex v, double) {
          last = v;
          if (roles_[v] == Role::none) arcs += static_cast<double>(graph_.arcs(v).size());
          stopping = roles_[v] != Role::none || arcs > most_arcs;
          return stopping ? Visit::stop : Visit::expand;
        },
        [&](Vertex, const Arc& arc) { return stopping ? infinity : dual_.slack[graph_.index_of(arc)]; });
    raise_balls(search_.distance(last));
    if (roles_[last] == Role::none) roles_[terminal] = Role::active;
    if (roles_[last] == Role::rooted) {
      for (Vertex v = last; v != no_vertex; v = search_.parent(v)) roles_[v] = Role::rooted;
    }
    return arcs;
  }

  [[nodiscard]] bool is_active(Vertex terminal) const { return roles_[terminal] == Role::active; }

 private:
  /// A rooted vertex is known to reach the root without slack.
  enum class Role : std::uint8_t { none, active, rooted };

  void raise_balls(double radius) {
    dual_.bound += radius;
    for (const Vertex v : search_.reached()) {
      const double inner = search_.distance(v);
      if (inner >= radius) continue;
      for (const Arc& arc : graph_.arcs(v)) {
        const double outer = std::min(search_.distance(arc.head), radius);
        dual_.slack[graph_.index_of(arc)] -= std::max(0.0, outer - inner);
      }
    }
  }

  const Graph& graph_;
  DualSolution& dual_;
  std::vector<Role> roles_;
  Dijkstra search_;
};

}  // namespace

DualSolution dual_ascent(const SteinerInstance& instance, Vertex root, const WholeUnits& units, double growth,
                         Run& run) {
  const Graph& graph = instance.graph;
  DualSolution dual{root, 0, units.of(graph)};
  Ascent ascent(instance, dual);
  MinQueue turns;
  for (const Vertex terminal : instance.terminals) {
    if (terminal != root) turns.push(static_cast<double>(graph.arcs(terminal).size()), terminal);
  }
  // Balls can overlap without end, as when terminals hang from long edges. Then each gets one last turn, and
  // if that is still too much the bound stays as it is.
  const double work_for_turns = 8 * static_cast<double>(graph.arcs().size()) / (growth - 1);
  const double work_limit = 2e5 + 4 * work_for_turns;
  constexpr double work_between_polls = 1e5;
  double work = 0;
  double next_poll = work_between_polls;
  while (!turns.empty() && work < work_limit) {
    const auto [size, terminal] = turns.pop();
    const bool is_last = turns.empty() || work > work_for_turns;
    const double arcs =
        ascent.take_turn(terminal, is_last ? infinity : growth * std::max(size, turns.top().key));
    if (ascent.is_active(terminal)) turns.push(arcs, terminal);
    work += arcs;
    if (work < next_poll) continue;
    if (run.should_stop()) break;
    next_poll = work + work_between_polls;
  }
  return dual;
}

std::vector<double> reversed_slack(const Graph& graph, const DualSolution& dual) {
  // Arcs are sorted by head, so those into a vertex come up in the order of those out of it.
  std::vector<std::uint32_t> seen(graph.vertex_count());
  std::vector<double> reversed(dual.slack.size());
  for (const Arc& arc : graph.arcs()) {
    reversed[graph.index_of(arc)] = dual.slack[graph.index_of(graph.arcs(arc.head)[seen[arc.head]++])];
  }
  return reversed;
}

// An arc of a tree without idle leaves lies on the way from some terminal to the root.
SubInstance without_hopeless_edges(const SteinerInstance& instance, const DualSolution& dual,
                                   const WholeUnits& units, const Tree& tree) {
  const Graph& graph = instance.graph;
  const double gap = units.of(tree) - dual.bound;
  const std::vector<double> reversed = reversed_slack(graph, dual);
  const auto within_gap = [&](Vertex, double distance) {
    return distance < gap ? Visit::expand : Visit::stop;
  };
  Dijkstra to_root(graph);
  to_root.add_source(dual.root);
  to_root.run(within_gap, [&](Vertex, const Arc& arc) { return reversed[graph.index_of(arc)]; });
  Dijkstra from_terminal(graph);
  for (const Vertex terminal : instance.terminals) {
    if (terminal != dual.root) from_terminal.add_source(terminal);
  }
  from_terminal.run(within_gap, [&](Vertex, const Arc& arc) { return dual.slack[graph.index_of(arc)]; });

  const auto is_hopeful = [&](Vertex tail, Vertex head, double slack) {
    return from_terminal.distance(tail) + slack + to_root.distance(head) < gap || tree.parent(tail) == head;
  };
  return sub_instance(instance, [&](Vertex v, const Arc& arc) {
    const std::uint32_t index = graph.index_of(arc);
    return is_hopeful(v, arc.head, dual.slack[index]) || is_hopeful(arc.head, v, reversed[index]);
  });
}

}  // namespace onetree
