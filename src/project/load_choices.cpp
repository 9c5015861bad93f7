// The options that say how to plan, and change no part of the problem.
#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "onetree/io.hpp"
#include "problem/reach.hpp"
#include "project/listed_rows.hpp"
#include "project/load.hpp"
#include "project/named_edges.hpp"

namespace onetree {
namespace {

std::vector<std::vector<Vertex>> listed_scenarios(const Spec& spec, const Network& network) {
  const ListedRows* const rows = rows_of(spec, "scenarios");
  if (rows == nullptr) return read_scenarios(spec.text("scenarios").value(), network);
  VertexFinder finder(network);
  std::vector<std::vector<Vertex>> sets;
  for (const auto& row : *rows) {
    sets.push_back(naming_file(fmt::format("scenario {}", sets.size() + 1),
                               [&] { return vertices_named(finder, row, "customer"); }));
  }
  return sets;
}

std::vector<std::vector<Vertex>> given_scenarios(const Spec& spec, const Problem& problem) {
  const std::vector<Vertex> beyond = beyond_reach(problem);
  if (beyond.empty()) return listed_scenarios(spec, problem.network());
  Network network = problem.network();
  std::ranges::copy(beyond, std::back_inserter(network.demand.value().vertices));
  network.demand = Demand{network.demand->vertices};
  std::vector<std::vector<Vertex>> sets = listed_scenarios(spec, network);
  for (std::vector<Vertex>& set : sets)
    std::erase_if(set, [&](Vertex v) { return std::ranges::binary_search(beyond, v); });
  return sets;
}

// A program gives the bags, and then the pairs of their numbers that are joined.
Decomposition given_decomposition(const Spec& spec, const Network& network) {
  Decomposition decomposition;
  if (const ListedRows* bags = rows_of(spec, "decomposition")) {
    VertexFinder finder(network);
    for (const auto& bag : *bags) decomposition.bags.push_back(vertices_named(finder, bag, "bag vertex"));
    if (const ListedRows* pairs = rows_of(spec, "decomposition", 1)) {
      for (const auto& pair : *pairs)
        decomposition.edges.emplace_back(number_in(pair, 0), number_in(pair, 1));
    }
    return decomposition;
  }
  const std::string path = spec.text("decomposition").value();
  decomposition = read_decomposition(path, network);
  naming_file(path, [&] { require_decomposition(network.graph, decomposition); });
  return decomposition;
}

// A program gives a row for each level, with each vertex's label in the graph's order.
Partitions given_levels(const Spec& spec, const Network& network) {
  if (const ListedRows* rows = rows_of(spec, "hierarchy")) {
    Partitions levels;
    for (const auto& row : *rows) {
      Names labels;
      std::ranges::transform(row, std::back_inserter(levels.emplace_back()),
                             [&](const std::string& label) { return labels.intern(label); });
    }
    return levels;
  }
  return read_levels(spec.text("hierarchy").value(), network);
}

Method method_named(std::string_view word) {
  auto method = Method::automatic;
  while (method_name(method) != word) method = static_cast<Method>(static_cast<int>(method) + 1);
  return method;
}

MatchedTree tree_to_compare(const Spec& spec, const Problem& problem, Vertex root) {
  const OptionValue& lines = spec.values("compare").front();
  if (const ListedRows* ends = rows_of(spec, "compare"))
    return match_edges(edges_between(*ends, problem.network(), "compared").edges, "the tree to compare",
                       problem, root);
  return lines.is_text() ? match_file(lines.text, problem, root, tolerance_of(spec))
                         : match_drawing(lines, spec.systems, problem, root, tolerance_of(spec));
}

}  // namespace

Problem load_choices(const Spec& spec, const Problem& problem, std::optional<Vertex> root) {
  Choices choices = problem.choices();
  choices.method = method_named(spec.text("method").value());
  choices.preset = spec.choice<Preset>("preset");
  choices.bounds = !spec.has("no-bounds");
  choices.partition = {spec.choice<Family>("family"), spec.choice<Constants>("constants"), std::nullopt,
                       spec.number("dimension"), spec.number("gamma")};
  choices.partition.algorithm = spec.choice<Algorithm>("algorithm");
  if (spec.has("hierarchy")) {
    choices.partition.hierarchy = given_levels(spec, problem.network());
    choices.partition.hierarchy_name = spec.values("hierarchy").front().text;
  }
  if (spec.has("decomposition"))
    choices.partition.decomposition = given_decomposition(spec, problem.network());
  choices.goal = spec.choice<Goal>("goal");
  if (const auto take_up = spec.text("take-up")) choices.take_up = parse_take_up(*take_up);
  if (spec.has("scenarios")) choices.scenarios = given_scenarios(spec, problem);
  choices.max_ratio = spec.number("max-ratio");
  if (spec.has("compare")) {
    MatchedTree matched = tree_to_compare(spec, problem, root ? *root : problem.root());
    choices.compare = std::move(matched.tree);
    std::ranges::move(matched.warnings, std::back_inserter(choices.warnings));
  }
  return problem.with(std::move(choices));
}

}  // namespace onetree
