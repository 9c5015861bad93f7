// How fast files are read and a tree is written, on grids of two sizes a factor of ten apart. Reading
// includes building the graph. The argument is the grid's side.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "graph/random.hpp"
#include "onetree/io.hpp"

namespace {

using namespace onetree;

struct ScratchFile {
  explicit ScratchFile(const char* extension)
      : path(std::filesystem::temp_directory_path() /
             fmt::format("onetree-bench-{}{}", getpid(), extension)) {}
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { std::filesystem::remove(path); }

  void count_bytes(benchmark::State& state) const {
    const auto megabytes = static_cast<double>(std::filesystem::file_size(path)) / 1e6;
    state.counters["MB"] = benchmark::Counter(megabytes, benchmark::Counter::kIsIterationInvariantRate);
  }

  std::filesystem::path path;
};

Network weighted_grid(Vertex side, const char* name_prefix) {
  Random random(1);
  Network network;
  Names names;
  for (Vertex v = 0; v < side * side; ++v) {
    names.intern(fmt::format("{}{}", name_prefix, v + 1));
    if (v % side > 0) network.edges.push_back({v - 1, v, 1.0 + random.below(1000)});
    if (v >= side) network.edges.push_back({v - side, v, 1.0 + random.below(1000)});
  }
  network.graph = Graph(std::move(names), network.edges);
  return network;
}

void read_grid(benchmark::State& state, const char* extension, const char* name_prefix) {
  const ScratchFile file(extension);
  write_network(file.path, weighted_grid(static_cast<Vertex>(state.range(0)), name_prefix));
  while (state.KeepRunning()) benchmark::DoNotOptimize(read_network(file.path).edges.size());
  file.count_bytes(state);
}

void write_grid_tree(benchmark::State& state) {
  const Graph graph = weighted_grid(static_cast<Vertex>(state.range(0)), "").graph;
  std::vector<Tree::Link> links(graph.vertex_count());
  for (Vertex v = 1; v < links.size(); ++v) {
    const Arc& arc = graph.arcs(v).front();
    links[v] = {arc.head, arc.edge, arc.weight};
  }
  const Tree tree(0, std::move(links), graph.names());
  const ScratchFile file(".csv");
  while (state.KeepRunning()) write_tree(file.path, tree);
  file.count_bytes(state);
}

void two_sizes(benchmark::internal::Benchmark* run) {
  run->Arg(316)
      ->Arg(1000)
      ->Iterations(3)
      ->Unit(benchmark::kMillisecond)
      ->MeasureProcessCPUTime()
      ->UseRealTime();
}

BENCHMARK_CAPTURE(read_grid, edge_list, ".txt", "")->Apply(two_sizes);
BENCHMARK_CAPTURE(read_grid, stp, ".stp", "")->Apply(two_sizes);
BENCHMARK_CAPTURE(read_grid, csv_with_words, ".csv", "node_")->Apply(two_sizes);
BENCHMARK(write_grid_tree)->Apply(two_sizes);

}  // namespace

BENCHMARK_MAIN();
