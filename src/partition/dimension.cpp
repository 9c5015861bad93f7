#include "partition/dimension.hpp"

#include <algorithm>

#include "graph/random.hpp"
#include "partition/portal_forest.hpp"
#include "partition/preorder.hpp"

namespace onetree {
namespace {

// Outermost first, which packs more tightly than starting at the centre.
std::size_t count_greedy_net(Dijkstra& search, std::span<const Vertex> ball, double spacing) {
  std::size_t points = 0;
  search.clear();
  for (auto v = ball.rbegin(); v != ball.rend(); ++v) {
    if (search.distance(*v) <= spacing) continue;
    ++points;
    search.add_source(*v);
    search.run(expand_every_vertex, lengths_within(search, spacing));
  }
  return points;
}

}  // namespace

BallPacking densest_sampled_ball(const Graph& graph, Run& run) {
  constexpr int samples = 12;
  constexpr std::size_t largest_ball = 16384;
  BallPacking densest;
  if (graph.vertex_count() == 0) return densest;
  const Vertex hub =
      std::ranges::max(all_vertices(graph), {}, [&](Vertex v) { return graph.arcs(v).size(); });
  Random random(0);
  Dijkstra around(graph);
  Dijkstra cover(graph);
  for (int sample = 0; sample < samples; ++sample) {
    run.throw_if_stopped();
    const Vertex centre = sample == 0 ? hub : random.below(graph.vertex_count());
    std::vector<Vertex> nearest;
    around.clear();
    around.add_source(centre);
    around.run([&](Vertex v, double) {
      nearest.push_back(v);
      return nearest.size() < largest_ball ? Visit::expand : Visit::stop;
    });
    for (std::size_t size = nearest.size(); size > densest.points; size /= 2) {
      const double radius = around.distance(nearest[size - 1]);
      const std::size_t points = count_greedy_net(cover, std::span(nearest).first(size), radius / 2);
      if (points > densest.points) densest = {points, centre, radius};
    }
  }
  return densest;
}

}  // namespace onetree
