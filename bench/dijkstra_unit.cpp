// Times the yardstick: Boost Graph's Dijkstra on a compressed sparse row graph, with distances and parents.
//
//   bench_dijkstra_unit GRAPH [ROOT]
//
// Prints the median seconds of one search, then the graph's vertex count.
#include <fmt/format.h>

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <chrono>

#include "onetree/io.hpp"

namespace {

struct Length {
  double value;
};
using Yardstick = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Length,
                                                     boost::no_property, std::uint32_t, std::uint32_t>;

Yardstick yardstick_of(const onetree::Graph& graph) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Length> lengths;
  for (onetree::Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const onetree::Arc& arc : graph.arcs(v)) {
      ends.emplace_back(v, arc.head);
      lengths.push_back({arc.weight});
    }
  }
  return {boost::edges_are_sorted, ends.begin(), ends.end(), lengths.begin(), graph.vertex_count()};
}

double median_seconds(const Yardstick& graph, std::uint32_t root) {
  using Clock = std::chrono::steady_clock;
  std::vector<double> distances(num_vertices(graph));
  std::vector<std::uint32_t> parents(num_vertices(graph));
  const auto index = get(boost::vertex_index, graph);
  std::vector<double> times;
  for (double total = 0; times.size() < 7 || total < 0.1; total += times.back()) {
    const auto start = Clock::now();
    boost::dijkstra_shortest_paths(
        graph, root,
        boost::weight_map(get(&Length::value, graph))
            .distance_map(boost::make_iterator_property_map(distances.begin(), index))
            .predecessor_map(boost::make_iterator_property_map(parents.begin(), index)));
    times.push_back(std::chrono::duration<double>(Clock::now() - start).count());
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2 || argc > 3) {
    fmt::print(stderr, "usage: bench_dijkstra_unit GRAPH [ROOT]\n");
    return 2;
  }
  try {
    const onetree::Network network = onetree::read_network(argv[1]);
    const onetree::Vertex root = argc == 3 ? onetree::find_vertex(network, argv[2], "root") : 0;
    fmt::print("{} {}\n", median_seconds(yardstick_of(network.graph), root), network.graph.vertex_count());
  } catch (const std::exception& error) {
    fmt::print(stderr, "error: {}\n", error.what());
    return 2;
  }
}
