// Prints, as a Markdown table, what each family's hierarchy promises and what it measures as the graph grows.
#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <ctime>

#include "onetree/generate.hpp"
#include "onetree/partition.hpp"

namespace {

using namespace onetree;

// Rows and columns lie at random gaps, so this is a subset of the plane in the taxicab metric, whose doubling
// dimension is 2. A subset's is at most twice that.
Graph uneven_grid(Vertex side, EdgeWeights weights) {
  const std::vector<Edge> gaps = generate_grid(1, 2 * side + 1, weights).edges;
  std::vector<Edge> edges = generate_grid(side, side).edges;
  for (Edge& edge : edges)
    edge.weight = gaps[edge.v == edge.u + 1 ? edge.u % side : side + edge.u / side].weight;
  return {side * side, edges};
}

// Each family stays at one width or dimension.
Graph family_graph(Family family, Vertex vertices, EdgeWeights weights) {
  const auto side = static_cast<Vertex>(std::lround(std::sqrt(vertices)));
  if (family == Family::general) return generate_grid(side, side, weights).graph;
  if (family == Family::tree) return generate_tree(vertices, weights).graph;
  if (family == Family::pathwidth) return generate_pathwidth(vertices, 3, weights).graph;
  return uneven_grid(side, weights);
}

void print_row(Family family, Constants constants, const Graph& graph) {
  PartitionOptions options{family, constants};
  if (family == Family::doubling) options.dimension = 4;
  Hierarchy result;
  double seconds = std::numeric_limits<double>::infinity();
  for (int repeat = 0; repeat < 3; ++repeat) {
    const std::clock_t start = std::clock();
    result = hierarchy(graph, std::nullopt, options, {.threads = 1});
    seconds = std::min(seconds, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  const auto cell = [&](auto member) {
    const auto text = [](double value) {
      return value < 100 || value >= 1e7 ? fmt::format("{:.3g}", value) : fmt::format("{:.0f}", value);
    };
    const std::string measured = text(static_cast<double>(result.measured.*member));
    return result.promised ? text(static_cast<double>((*result.promised).*member)) + " / " + measured
                           : measured;
  };
  fmt::print("| {} | {} | {} | {} | {} | {} | {} | {:.1f} |\n", family_name(family), graph.vertex_count(),
             result.levels.size(), cell(&HierarchyParameters::alpha), cell(&HierarchyParameters::tau),
             cell(&HierarchyParameters::beta), cell(&HierarchyParameters::gamma),
             1e6 * seconds / graph.vertex_count());
  std::fflush(stdout);
}

}  // namespace

int main() {
  for (const Constants constants : {Constants::proven, Constants::tuned}) {
    // The paper's constants need weights over many orders of magnitude to give several levels.
    const EdgeWeights weights = constants == Constants::proven ? EdgeWeights::spread : EdgeWeights::random;
    fmt::print(
        "{}\n\n| Family | n | Levels | alpha | tau | beta | gamma | µs a vertex "
        "|\n|---|--:|--:|--:|--:|--:|--:|--:|\n",
        constants == Constants::proven ? "Proven constants, promised / measured:"
                                       : "\nTuned constants, measured:");
    for (const Family family : {Family::general, Family::tree, Family::pathwidth, Family::doubling}) {
      for (const Vertex vertices : {1000, 10000, 100000})
        print_row(family, constants, family_graph(family, vertices, weights));
    }
  }
}
