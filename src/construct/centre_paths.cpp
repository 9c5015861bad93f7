// At each scale, from the graph's radius down, every terminal that is farther than that from the tree joins
// it, in random order, where (way there) + price x (depth there) is least. One search, which each new path
// continues, keeps that choice up to date for all vertices.
#include "construct/centre_paths.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"
#include "graph/random.hpp"

namespace onetree {

Parents centre_paths(const Instance& instance, double depth_price, std::uint64_t seed, Run& run) {
  const Graph& graph = instance.graph;
  Random random(seed);
  Parents parents(graph.vertex_count(), no_vertex);
  std::vector<double> depth;
  reserve_large(depth, graph.vertex_count());
  depth.resize(graph.vertex_count(), infinity);
  depth[0] = 0;
  Dijkstra search(graph);
  const std::uint64_t salt = random.next();
  const auto settle = [&] {
    search.run([](Vertex, double) { return Visit::expand; },
               [&](Vertex, const Arc& arc) {
                 // Noise breaks ties evenly; the order of the arcs would send every path along one axis
                 // first.
                 const double noise = 1 + 0.02 * edge_noise(arc.edge, salt);
                 return depth[arc.head] < infinity ? infinity : arc.weight * noise;
               });
  };
  search.add_source(0);
  settle();

  const auto gap = [&](Vertex v) {
    return std::max(0.0, search.distance(v) - depth_price * depth[search.source(v)]);
  };
  std::vector<Vertex> waiting = instance.terminals;
  // Shuffled only within runs, so that the scans below stay in the order of memory.
  std::ranges::sort(waiting);
  constexpr std::size_t run_length = 1024;
  for (std::size_t i = 1; i < waiting.size(); ++i)
    std::swap(waiting[i], waiting[i - random.below(i % run_length + 1)]);
  std::vector<Vertex> path;
  // Twigs are left to the last search, as swaps will redo them anyway.
  constexpr double part_left_to_swaps = 0.9;
  while (static_cast<double>(waiting.size()) >
             part_left_to_swaps * static_cast<double>(instance.terminals.size()) &&
         !run.should_stop()) {
    double scale = 0;
    for (const Vertex v : waiting) scale = std::max(scale, gap(v));
    scale *= random.uniform(0.4, 0.6);
    for (const Vertex centre : waiting) {
      if (depth[centre] < infinity || gap(centre) < scale) continue;
      path.clear();
      for (Vertex v = centre; depth[v] == infinity; v = search.parent(v)) path.push_back(v);
      for (auto v = path.rbegin(); v != path.rend(); ++v) {
        parents[*v] = search.parent(*v);
        depth[*v] = depth[parents[*v]] + graph.find_arc(*v, parents[*v])->weight;
        search.add_source(*v, depth_price * depth[*v]);
      }
      settle();
    }
    std::erase_if(waiting, [&](Vertex v) { return depth[v] < infinity; });
  }
  for (Vertex v = 1; v < graph.vertex_count(); ++v) {
    if (parents[v] == no_vertex) parents[v] = search.parent(v);
  }
  return parents;
}

}  // namespace onetree
