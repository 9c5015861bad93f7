#include "onetree/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "session.hpp"

namespace onetree::app {
namespace {

enum class GraphKind {
  grid,
  geometric,
  town,
  tree,
  pathwidth,
  planar,
  cycle,
  fan,
  comb,
  diamond,
  metric,
  tight_tree,
  lower_bound
};

std::span<const Option> generate_options() {
  using enum Option::Type;
  constexpr auto own = Option::Group::own;
  static const std::vector<Option> options{
      {"kind", own, choice,
       "grid|geometric|town|tree|pathwidth|planar|cycle|fan|comb|diamond|metric|tight-tree|lower-bound", ""},
      {"vertices", own, count, "N",
       "How many; approximate for a grid, metric, comb or town, and at most for a diamond (default 2000)"},
      {"size", own, count, "SIDE", "A square grid's side (default 64, and 16 for a metric)"},
      {"rows", own, count, "N", "A grid's rows"},
      {"columns", own, count, "N", "A grid's columns"},
      {"width", own, count, "W", "The most pathwidth", "3"},
      {"weights", own, choice, "unit|random|spread", "1, 1 to 10, or 1 to 10^12 on a log scale", "unit"},
      {"probabilities", own, flag, "", "Give each of a town's buildings a probability of connecting"},
      {"epsilon", own, number, "E", "tight-tree has distortion 4 - 2E (default 0.001)"},
      *find_option("seed"),
      {"output", own, output, "FILE",
       "Its extension gives the format; .graphml keeps coordinates (default: standard output)"},
      {"clusters", own, output, "FILE", "Write the clusters of the paper's example"},
      {"portals", own, output, "FILE", "Write its portals"}};
  return options;
}

struct Generator {
  const Spec& spec;
  GraphKind kind = spec.choice<GraphKind>("kind");
  std::optional<std::uint64_t> vertices = spec.whole_number("vertices");
  std::optional<std::uint64_t> size = spec.whole_number("size");
  std::optional<std::uint64_t> rows = spec.whole_number("rows");
  std::optional<std::uint64_t> columns = spec.whole_number("columns");
  std::optional<double> epsilon = spec.number("epsilon");

  void refuse_flags_of_other_kinds() const {
    using enum GraphKind;
    const auto only_for = [&](bool is_given, std::initializer_list<GraphKind> kinds, const char* message) {
      if (is_given && std::ranges::find(kinds, kind) == kinds.end()) throw InputError(message);
    };
    only_for(size || rows || columns, {grid, metric},
             "--size, --rows and --columns are for a grid or a metric; use --vertices");
    only_for(vertices.has_value(),
             {grid, geometric, town, tree, pathwidth, planar, cycle, fan, comb, diamond, metric},
             "the paper's examples have a fixed size");
    only_for(spec.has("width"), {pathwidth}, "--width is for the kind pathwidth");
    only_for(spec.has("weights"), {grid, tree, pathwidth, planar},
             "--weights is for the kinds grid, tree, pathwidth and planar");
    only_for(spec.has("probabilities"), {town}, "--probabilities is for the kind town");
    only_for(epsilon.has_value(), {tight_tree}, "--epsilon is for the kind tight-tree");
    only_for(spec.has("clusters") || spec.has("portals"), {tight_tree, lower_bound},
             "--clusters and --portals are for the kinds tight-tree and lower-bound");
    if ((vertices && size) || ((vertices || size) && (rows || columns))) {
      throw InputError("give a grid's size once: by --size, by --vertices, or by --rows and --columns");
    }
  }

  [[nodiscard]] AggregationExample make() const {
    const Vertex count = vertices.value_or(2000);
    const auto edge_weights = spec.choice<EdgeWeights>("weights");
    const std::uint64_t seed = spec.whole_number("seed").value();
    const auto square_side = static_cast<Vertex>(std::lround(std::sqrt(count)));
    const Vertex side = vertices ? square_side : size.value_or(kind == GraphKind::metric ? 16 : 64);
    switch (kind) {
      case GraphKind::grid:
        return {generate_grid(rows.value_or(side), columns.value_or(side), edge_weights, seed)};
      case GraphKind::geometric:
        return {generate_geometric(count, seed)};
      case GraphKind::town:
        return {generate_town(count, seed, spec.has("probabilities"))};
      case GraphKind::tree:
        return {generate_tree(count, edge_weights, seed)};
      case GraphKind::pathwidth:
        return {generate_pathwidth(count, spec.whole_number("width").value(), edge_weights, seed)};
      case GraphKind::planar:
        return {generate_planar(count, edge_weights, seed)};
      case GraphKind::diamond:
        return {generate_diamond(count)};
      case GraphKind::metric:
        return {generate_metric(rows.value_or(side), columns.value_or(side))};
      case GraphKind::cycle:
        return {generate_cycle(count)};
      case GraphKind::fan:
        return {generate_fan(count)};
      case GraphKind::comb:
        return {generate_comb(square_side)};
      case GraphKind::tight_tree:
        return epsilon ? generate_tight_tree(*epsilon) : generate_tight_tree();
      case GraphKind::lower_bound:
        break;
    }
    return generate_lower_bound();
  }
};

void run_generate(Session& session) {
  Console& console = session.console;
  const Generator generator{session.spec};
  generator.refuse_flags_of_other_kinds();
  const auto output = session.spec.text("output");
  try {
    if (!output) console.claim_output("-");
  } catch (const InputError&) {
    throw InputError("standard output is taken, so the graph needs a file: give -o");
  }
  const auto [network, cluster_of, portals] = generator.make();
  const Graph& graph = network.graph;
  write_network(output.value_or("-"), network);
  if (const auto portals_path = session.spec.text("portals"))
    write_vertices(*portals_path, portals, *graph.names());
  if (const auto clusters_path = session.spec.text("clusters")) {
    CsvWriter csv(*clusters_path, {"vertex", "cluster"});
    for (Vertex v = 0; v < graph.vertex_count(); ++v) csv.text(graph.name(v)).number(cluster_of[v]).end_row();
    csv.commit();
  }
  console.result(
      {{"vertices", graph.vertex_count()}, {"edges", network.edges.size()}},
      fmt::format("Generated {} vertices and {} edges.\n", graph.vertex_count(), network.edges.size()));
}

}  // namespace

Command generate_command() {
  return {.name = "generate",
          .summary = "Make a graph to try things on",
          .examples =
              "  onetree generate town -o town.graphml\n"
              "  onetree generate grid --size 1000 -o grid.txt\n"
              "  onetree generate pathwidth --vertices 5000 --width 4 --weights random -o strip.csv",
          .arguments =
              {{"KIND",
                "grid, geometric, town, tree, pathwidth or planar; cycle, fan or comb, on which the usual "
                "trees from the root 1 fail; diamond or metric, on which every tree does; or the paper's "
                "examples for aggregate, tight-tree and lower-bound",
                "kind"}},
          .first = "vertices size weights probabilities seed output",
          .groups = {Option::Group::own},
          .run = run_generate,
          .table = generate_options()};
}

}  // namespace onetree::app
