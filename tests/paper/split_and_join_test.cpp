#include "paper/split_and_join.hpp"

#include <map>
#include <set>

#include "graph/spanning.hpp"
#include "paper/instances.hpp"
#include "paper/paper_tree.hpp"
#include "paper/preorder.hpp"

namespace onetree::testing {
namespace {

using Vertices = std::vector<Vertex>;
using VertexSet = std::set<Vertex>;

/// As a proven hierarchy with this growth factor has them.
Levels with_child_diameters(Levels built, double gamma) {
  built.promised = HierarchyParameters{.gamma = gamma};
  for (Level& level : built.levels) level.child_diameter = level.diameter / gamma;
  return built;
}

/// Single vertices, these clusters, and the whole. The two lower levels have diameters 1 and `diameter`.
Levels three_levels(const Vertices& cluster_of, double diameter) {
  Vertices singles(cluster_of.size());
  std::iota(singles.begin(), singles.end(), 0U);
  const Clusters middle = clusters_by_label(cluster_of, cluster_of.size());
  return with_child_diameters({{{clusters_by_label(singles, singles.size()), 1},
                                {middle, diameter},
                                {{Vertices(middle.count), 1}, diameter * diameter}}},
                              diameter);
}

JoinedTree joined(const std::vector<Edge>& edges, const Vertices& cluster_of, double diameter) {
  onetree::Run run;
  return split_and_join(Graph(static_cast<Vertex>(cluster_of.size()), edges),
                        three_levels(cluster_of, diameter), run);
}

// Round the square, vertex 3 is 3 + 3 x 2 away. Neither weights alone nor hops alone decide.
TEST(SplitAndJoin, CountsAnEdgeAsItsWeightAndAChildsDiameter) {
  const auto parent_of_3 = [](double direct) {
    return joined({{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 3, direct}}, {0, 1, 2, 3}, 2).parents[3];
  };
  EXPECT_EQ(parent_of_3(6.5), 0);
  EXPECT_EQ(parent_of_3(7.5), 2);
}

// The cluster {e, x, y} leaves by e. The child p enters it at x, and the child q at y.
TEST(SplitAndJoin, LeadsTheHighwayToTheChildOfHighestRank) {
  enum : Vertex { r, e, x, y, p, q, p1, p2 };
  std::vector<Edge> edges{{r, e, 1}, {e, x, 3}, {e, y, 3}, {x, y, 1}, {x, p, 1}, {y, q, 50}, {p, p1, 1}};

  // Both have rank 0, so the farther one is the favourite, and the tie raises the cluster's rank.
  const JoinedTree tied = joined(edges, {r, e, e, e, p, q, p1}, 4);
  EXPECT_EQ(tied.parents, (Parents{no_vertex, r, y, e, x, y, p}));
  EXPECT_EQ(tied.largest_rank, 1);

  // A second leaf gives p rank 1, and the highway moves to x.
  edges.push_back({p, p2, 2});
  const JoinedTree uneven = joined(edges, {r, e, e, e, p, q, p1, p2}, 4);
  EXPECT_EQ(uneven.parents, (Parents{no_vertex, r, e, x, x, y, p, p}));
  EXPECT_EQ(uneven.largest_rank, 1);
}

// The highway is 1 - 2 - 3. Vertex 4 is nearer to the root by the exit, but joins the nearest portal.
TEST(SplitAndJoin, MakesAllOfAHighwayPortals) {
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {2, 3, 2}, {1, 4, 3}, {3, 4, 2.5}, {3, 5, 1}};
  EXPECT_EQ(joined(edges, {0, 1, 1, 1, 1, 5}, 8).parents, (Parents{no_vertex, 0, 1, 2, 3, 3}));
}

/// The procedure of docs/proofs.md word for word, with sets and maps. No two lengths may tie.
class LiteralSplitAndJoin {
 public:
  LiteralSplitAndJoin(const Graph& graph, const Levels& built)
      : tree{Parents(graph.vertex_count(), no_vertex)}, graph_(graph), built_(built) {
    Clusters clusters = built.levels.front().merged;
    cluster_of_.push_back(clusters.cluster_of);
    for (const Level& level : std::span(built.levels).subspan(1)) {
      coarsen(clusters, level.merged);
      cluster_of_.push_back(clusters.cluster_of);
    }
    const Vertices all = all_vertices(graph);
    build({all.begin(), all.end()}, built.levels.size() - 1, {0});
  }

  JoinedTree tree;
  std::size_t highway_edges = 0;

 private:
  struct Child {
    VertexSet vertices;
    VertexSet portals;
    double distance = infinity;
    Vertex exit = no_vertex;
    Vertex landing = no_vertex;
    unsigned rank = 0;
  };
  using Children = std::map<Vertex, Child>;

  void build(const VertexSet& cluster, std::size_t level, const VertexSet& portals) {
    if (level == 0) return;
    const Vertices& child_of = cluster_of_[level - 1];
    Children children;
    for (const Vertex v : cluster) children[child_of[v]].vertices.insert(v);
    for (const Vertex v : portals) {
      children[child_of[v]].portals.insert(v);
      children[child_of[v]].distance = 0;
    }
    const double child_diameter =
        built_.levels[level].diameter / built_.promised.value_or(HierarchyParameters{}).gamma;
    for (std::size_t pass = 0; pass < children.size(); ++pass) {
      for (const Vertex v : cluster) {
        for (const Arc& arc : graph_.arcs(v)) {
          if (!cluster.contains(arc.head)) continue;
          Child& next = children[child_of[arc.head]];
          const double length = children[child_of[v]].distance + arc.weight + child_diameter;
          if (length < next.distance)
            std::tie(next.distance, next.exit, next.landing) = std::tuple(length, arc.head, v);
        }
      }
    }
    std::multimap<double, Child*, std::greater<>> farthest_first;
    for (auto& [id, child] : children) {
      if (child.distance > 0) farthest_first.emplace(child.distance, &child);
    }
    for (const auto& [distance, child] : farthest_first) {
      std::vector<const Child*> below;
      for (const auto& other : farthest_first) {
        if (child->vertices.contains(other.second->landing)) below.push_back(other.second);
      }
      join(*child, below);
    }
    for (const auto& [id, child] : children) build(child.vertices, level - 1, child.portals);
  }

  void join(Child& child, const std::vector<const Child*>& below) {
    tree.parents[child.exit] = child.landing;
    child.portals = {child.exit};
    if (below.empty()) return;
    const Child* const favourite = std::ranges::max(below, {}, &Child::rank);
    child.rank = favourite->rank + (std::ranges::count(below, favourite->rank, &Child::rank) > 1 ? 1 : 0);
    tree.largest_rank = std::max(tree.largest_rank, child.rank);

    std::map<Vertex, std::pair<double, Vertex>> way;
    for (const Vertex v : child.vertices) way[v] = {v == child.exit ? 0 : infinity, no_vertex};
    for (std::size_t pass = 0; pass < way.size(); ++pass) {
      for (const Vertex v : child.vertices) {
        for (const Arc& arc : graph_.arcs(v)) {
          if (way.contains(arc.head)) way[v] = std::min(way[v], {way[arc.head].first + arc.weight, arc.head});
        }
      }
    }
    for (Vertex v = favourite->landing; v != child.exit; v = way[v].second, ++highway_edges) {
      tree.parents[v] = way[v].second;
      child.portals.insert(v);
    }
  }

  const Graph& graph_;
  const Levels& built_;
  std::vector<Vertices> cluster_of_;
};

Graph grid_without_ties(Random& random, Vertex side, double orders_of_magnitude) {
  std::vector<Edge> edges = generate_grid(side, side).edges;
  for (Edge& edge : edges) edge.weight = std::pow(10, random.uniform(0, orders_of_magnitude));
  return {side * side, edges};
}

// A tuned hierarchy has the many levels and children that a proven one lacks at this size.
TEST(SplitAndJoin, MatchesTheProcedureOnDeepHierarchies) {
  std::size_t highway_edges = 0;
  unsigned largest_rank = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Graph graph = grid_without_ties(random, 12, 1);
    onetree::Run run({.seed = seed});
    const Levels built = with_child_diameters(
        build_levels(*settle_family(graph, {Family::general}, run), {Constants::tuned, 0}, run), 4);
    const LiteralSplitAndJoin expected(graph, built);
    const JoinedTree found = split_and_join(graph, built, run);
    ASSERT_EQ(found.parents, expected.tree.parents) << seed;
    ASSERT_EQ(found.largest_rank, expected.tree.largest_rank) << seed;
    highway_edges += expected.highway_edges;
    largest_rank = std::max(largest_rank, found.largest_rank);
  }
  EXPECT_GT(highway_edges, 600);
  EXPECT_GE(largest_rank, 2);
}

TEST(PaperTree, WithProvenConstantsIsSplitAndJoinOfTheProvenHierarchy) {
  std::uint64_t unusual = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Graph graph = grid_without_ties(random, 7, 7);
    const Reduced reduced = reduce(graph, 0);
    const PartitionOptions options{Family::general, Constants::proven};
    onetree::Run run({.seed = seed});
    const Levels built =
        build_levels(*settle_family(reduced.graph, options, run), {Constants::proven, 0}, run);
    const Parents parents = paper_tree(graph, reduced, options, run).parents;
    ASSERT_EQ(parents, LiteralSplitAndJoin(reduced.graph, built).tree.parents) << seed;
    unusual +=
        parents != shortest_path_parents(reduced.graph) && parents != minimum_spanning_parents(reduced.graph)
            ? 1
            : 0;
  }
  EXPECT_GT(unusual, 15);
}

}  // namespace
}  // namespace onetree::testing
