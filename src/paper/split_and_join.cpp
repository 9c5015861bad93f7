// From a hierarchy to a spanning tree, after Busch, Dutta, Radhakrishnan, Rajaraman and Srinivasagopalan,
// "Split and Join: Strong Partitions and Universal Steiner Trees for Graphs".
//
// A cluster's portals are its vertices that are in the tree already; at the top that is the root. Grow a
// shortest-path forest over the cluster's children from those that hold portals, and add its edges. A child's
// exit is its end of the edge to its parent. Ranks are given leaves first, as in union by rank. Each child
// adds a highway, a shortest path from where its highest-ranking child enters to its exit, and the highway
// becomes its portals. A path to the portals so leaves the highways at most log2 n times. Then recurse into
// the children, in parallel.
//
// The proof needs a forest edge to count as its weight plus the children's diameter bound. Tuned constants
// have no such bound, and grow the forest by true distance from the portals.
#include "paper/split_and_join.hpp"

#include <fmt/format.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <cmath>

#include "graph/dijkstra.hpp"

namespace onetree {
namespace {

/// An order of the vertices in which every cluster of every level is one run.
class NestedOrder {
 public:
  struct Run {
    Vertex begin = 0;
    Vertex size = 0;
  };

  explicit NestedOrder(const std::vector<Level>& levels) : runs_(levels.size()) {
    runs_.front().assign(levels.front().merged.count, {0, 1});
    for (std::size_t level = 1; level < levels.size(); ++level) {
      const Clusters& merged = levels[level].merged;
      runs_[level].resize(merged.count);
      for (Vertex child = 0; child < merged.cluster_of.size(); ++child) {
        Run& parent = runs_[level][merged.cluster_of[child]];
        runs_[level - 1][child].begin =
            std::exchange(parent.size, parent.size + runs_[level - 1][child].size);
      }
    }
    for (std::size_t level = levels.size() - 1; level > 0; --level) {
      const std::vector<Vertex>& parent_of = levels[level].merged.cluster_of;
      for (Vertex child = 0; child < parent_of.size(); ++child)
        runs_[level - 1][child].begin += runs_[level][parent_of[child]].begin;
    }
    vertices_.resize(runs_.front().size());
    for (Vertex v = 0; v < vertices_.size(); ++v) vertices_[runs_.front()[v].begin] = v;
  }

  [[nodiscard]] Run run(std::size_t level, Vertex cluster) const { return runs_[level][cluster]; }
  [[nodiscard]] std::span<const Vertex> vertices(Run run) const {
    return {vertices_.data() + run.begin, run.size};
  }
  [[nodiscard]] bool holds(Run run, Vertex v) const { return runs_.front()[v].begin - run.begin < run.size; }

 private:
  std::vector<std::vector<Run>> runs_;
  std::vector<Vertex> vertices_;
};

class SplitAndJoin {
 public:
  SplitAndJoin(const Graph& graph, const Levels& hierarchy, Run& run)
      : graph_(graph),
        hierarchy_(hierarchy),
        run_(run),
        order_(hierarchy.levels),
        labels_(graph.vertex_count()),
        parents_(graph.vertex_count(), no_vertex) {
    for (std::size_t level = 1; level < hierarchy.levels.size(); ++level)
      children_.emplace_back(hierarchy.levels[level].merged);
  }

  JoinedTree build() && {
    descend(hierarchy_.levels.size() - 1, 0);
    JoinedTree tree{std::move(parents_)};
    for (const Scratch& scratch : scratches_)
      tree.largest_rank = std::max(tree.largest_rank, scratch.largest_rank);
    return tree;
  }

 private:
  /// Clusters are disjoint, so all threads share one array of these.
  struct Label {
    double distance;
    Vertex towards_source;
    /// Among the children of the cluster at hand.
    Vertex child;
  };
  struct Child {
    NestedOrder::Run run;
    double distance = infinity;
    /// The ends of the edge to its parent, or no_vertex if it holds portals.
    Vertex exit = no_vertex;
    Vertex landing = no_vertex;
    /// Where its favourite child lands.
    Vertex entry = no_vertex;
    unsigned favourite_rank = 0;
    unsigned rank = 0;
  };
  struct Scratch {
    MinQueue queue;
    std::vector<Child> children;
    /// The children without portals, each after its parent.
    std::vector<Vertex> joined;
    unsigned largest_rank = 0;
  };

  [[nodiscard]] bool is_portal(Vertex v) const { return v == 0 || parents_[v] != no_vertex; }

  void descend(std::size_t level, Vertex cluster) {
    constexpr Vertex worth_sharing = 4096;
    const Vertex size = order_.run(level, cluster).size;
    if (size == 1) return;
    const auto children = children_[level - 1][cluster];
    if (children.size() > 1) join_children(level, cluster, scratches_.local());
    if (size < worth_sharing) {
      for (const Vertex child : children) descend(level - 1, child);
      return;
    }
    run_.throw_if_stopped();
    tbb::parallel_for_each(children.begin(), children.end(),
                           [&](Vertex child) { descend(level - 1, child); });
  }

  void join_children(std::size_t level, Vertex cluster, Scratch& scratch) {
    scratch.children.clear();
    scratch.joined.clear();
    std::size_t without_portals = 0;
    for (const Vertex id : children_[level - 1][cluster]) {
      const auto index = static_cast<Vertex>(scratch.children.size());
      Child& child = scratch.children.emplace_back(Child{order_.run(level - 1, id)});
      for (const Vertex v : order_.vertices(child.run)) {
        labels_[v] = {infinity, no_vertex, index};
        if (is_portal(v)) child.distance = 0;
      }
      without_portals += child.distance > 0 ? 1 : 0;
    }
    if (without_portals == 0) return;
    if (const std::optional<double> child_diameter = hierarchy_.levels[level].child_diameter) {
      grow_by_cluster_hops(order_.run(level, cluster), *child_diameter, scratch);
    } else {
      grow_by_distance(order_.run(level, cluster), without_portals, scratch);
    }
    for (auto index = scratch.joined.rbegin(); index != scratch.joined.rend(); ++index) {
      const Child& child = scratch.children[*index];
      add_highway(child, scratch.queue);
      scratch.largest_rank = std::max(scratch.largest_rank, child.rank);
      Child& parent = scratch.children[labels_[child.landing].child];
      if (parent.entry == no_vertex || child.rank > parent.favourite_rank) {
        parent.entry = child.landing;
        parent.rank = parent.favourite_rank = child.rank;
      } else if (child.rank == parent.favourite_rank) {
        parent.rank = child.rank + 1;
      }
    }
  }

  /// Settles the run's vertices from those queued, until `is_last` says to stop.
  template <class IsLast>
  void search(NestedOrder::Run run, MinQueue& queue, IsLast&& is_last) {
    while (!queue.empty()) {
      const auto [distance, v] = queue.pop();
      if (distance > labels_[v].distance) continue;
      if (is_last(v)) break;
      for (const Arc& arc : graph_.arcs(v)) {
        if (!order_.holds(run, arc.head)) continue;
        Label& label = labels_[arc.head];
        const double length = distance + arc.weight;
        // Of two equal ways, the one whose last edge is lighter shares more. A metric would else get stars.
        if (length == label.distance && distance < length &&
            distance > labels_[label.towards_source].distance)
          label.towards_source = v;
        if (length >= label.distance) continue;
        label.distance = length;
        label.towards_source = v;
        queue.push(label.distance, arc.head);
      }
    }
    queue.clear();
  }

  void grow_by_distance(NestedOrder::Run run, std::size_t without_portals, Scratch& scratch) {
    for (const Child& child : scratch.children) {
      if (child.distance > 0) continue;
      for (const Vertex v : order_.vertices(child.run)) {
        if (is_portal(v)) scratch.queue.push(labels_[v].distance = 0, v);
      }
    }
    search(run, scratch.queue, [&](Vertex v) {
      const Label& label = labels_[v];
      Child& child = scratch.children[label.child];
      if (child.distance < infinity) return false;
      child = {child.run, label.distance, v, label.towards_source};
      scratch.joined.push_back(label.child);
      return scratch.joined.size() == without_portals;
    });
  }

  void grow_by_cluster_hops(NestedOrder::Run run, double child_diameter, Scratch& scratch) {
    for (Vertex index = 0; index < scratch.children.size(); ++index) {
      if (scratch.children[index].distance == 0) scratch.queue.push(0, index);
    }
    while (!scratch.queue.empty()) {
      const auto [distance, index] = scratch.queue.pop();
      if (distance > scratch.children[index].distance) continue;
      if (distance > 0) scratch.joined.push_back(index);
      for (const Vertex v : order_.vertices(scratch.children[index].run)) {
        for (const Arc& arc : graph_.arcs(v)) {
          if (!order_.holds(run, arc.head)) continue;
          Child& next = scratch.children[labels_[arc.head].child];
          const double length = distance + arc.weight + child_diameter;
          if (length >= next.distance) continue;
          next = {next.run, length, arc.head, v};
          scratch.queue.push(length, labels_[arc.head].child);
        }
      }
    }
  }

  void add_highway(const Child& child, MinQueue& queue) {
    parents_[child.exit] = child.landing;
    if (child.entry == no_vertex || child.entry == child.exit) return;
    for (const Vertex v : order_.vertices(child.run)) labels_[v].distance = infinity;
    queue.push(labels_[child.exit].distance = 0, child.exit);
    search(child.run, queue, [&](Vertex v) { return v == child.entry; });
    for (Vertex v = child.entry; v != child.exit; v = parents_[v]) parents_[v] = labels_[v].towards_source;
  }

  const Graph& graph_;
  const Levels& hierarchy_;
  Run& run_;
  NestedOrder order_;
  /// From level 1 up.
  std::vector<ClusterMembers> children_;
  std::vector<Label> labels_;
  Parents parents_;
  tbb::enumerable_thread_specific<Scratch> scratches_;
};

}  // namespace

JoinedTree split_and_join(const Graph& graph, const Levels& hierarchy, Run& run) {
  return SplitAndJoin(graph, hierarchy, run).build();
}

std::string condition_text(const GammaCondition& condition) {
  const auto [gamma, needed, holds] = condition;
  return fmt::format(
      "gamma = {:.6g} {} the proof's condition, gamma >= 2 (R + 2) = {:g} for ranks up to R = {:g}{}", gamma,
      holds ? (*holds ? "meets" : "does not meet") : "may not meet", needed, needed / 2 - 2,
      holds ? "" : "; a build tells");
}

std::optional<JoinBounds> join_bounds(const HierarchyParameters& promised, unsigned largest_rank,
                                      Vertex vertices) {
  const double gamma = promised.gamma;
  if (gamma < least_gamma(largest_rank)) return std::nullopt;
  const double alpha = padded_alpha(promised.alpha);
  const auto tau = static_cast<double>(promised.tau);
  const double stretch = 5 + 4 * tau * std::ceil(alpha * gamma) / gamma;
  const double scales = 1 + std::ceil(std::log(alpha * vertices) / std::log(gamma));
  return JoinBounds{stretch, stretch * (1 + 2 * alpha * gamma * tau * scales)};
}

}  // namespace onetree
