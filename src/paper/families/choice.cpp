#include <fmt/format.h>

#include <array>
#include <cmath>

#include "graph/disjoint_sets.hpp"
#include "onetree/error.hpp"
#include "paper/families/constants.hpp"
#include "paper/families/dimension.hpp"
#include "paper/families/family.hpp"
#include "paper/preorder.hpp"

namespace onetree {
namespace {

using FamilyPointer = std::unique_ptr<GraphFamily>;

struct FamilyQuestion {
  const Graph& graph;
  const Graph& original;
  std::span<const Vertex> image_of;
  const PartitionOptions& options;
  Run& run;

  [[nodiscard]] std::string name(Vertex v) const {
    return original.name(static_cast<Vertex>(std::ranges::find(image_of, v) - image_of.begin()));
  }
};

void require_fitting_options(const PartitionOptions& options) {
  constexpr double largest_dimension = 64;
  if (options.dimension && !(*options.dimension >= 0 && *options.dimension <= largest_dimension)) {
    throw InputError(fmt::format("the doubling dimension must be from 0 to {}, not {}", largest_dimension,
                                 *options.dimension));
  }
  if (options.gamma && !(*options.gamma >= 1.1 && *options.gamma <= 1e6))
    throw InputError(fmt::format("gamma must be from 1.1 to 1e6, not {}", *options.gamma));
  if (options.gamma && options.constants == Constants::proven)
    throw InputError("gamma can be set only with tuned constants; the theorem gives the proven one");
  const auto require_family = [&](const char* given, Family family) {
    if (options.family == Family::automatic || options.family == family) return;
    throw InputError(fmt::format("a {} is for the family {}, not {}", given, family_name(family),
                                 family_name(options.family)));
  };
  if (options.decomposition) require_family("decomposition", Family::pathwidth);
  if (options.dimension) require_family("dimension", Family::doubling);
  if (options.decomposition && options.dimension) {
    throw InputError("a decomposition and a dimension are for different families; give one");
  }
}

std::optional<Edge> edge_on_a_cycle(const FamilyQuestion& question) {
  DisjointSets joined(question.original.vertex_count());
  for (Vertex v = 0; v < question.original.vertex_count(); ++v) {
    if (question.image_of[v] == no_vertex) continue;
    for (const Arc& arc : question.original.arcs(v)) {
      if (arc.head < v && !joined.unite(v, arc.head)) return Edge{arc.head, v, arc.weight};
    }
  }
  return std::nullopt;
}

// The bags of a connected set form one run, so contracting it keeps a decomposition valid and no wider.
FamilyPointer given_pathwidth_family(const FamilyQuestion& question, const Decomposition& decomposition) {
  const auto [path, tree_width] = to_path_decomposition(question.original, decomposition);
  std::vector<BagRange> bags_of(question.graph.vertex_count());
  for (Vertex v = 0; v < question.image_of.size(); ++v) {
    if (question.image_of[v] != no_vertex) bags_of[question.image_of[v]].include(path.bags_of[v]);
  }
  return std::make_unique<PathwidthFamily>(
      question.graph, decomposition_from_ranges(std::move(bags_of)),
      tree_width ? fmt::format("was made from the given tree decomposition of width {}", *tree_width)
                 : "was given",
      question.run);
}

/// Null if none is narrow enough.
FamilyPointer found_pathwidth_family(const FamilyQuestion& question, unsigned widest) {
  std::vector<Vertex> input_order;
  std::vector<bool> listed(question.graph.vertex_count());
  for (const Vertex v : question.image_of) {
    if (v == no_vertex || listed[v]) continue;
    listed[v] = true;
    input_order.push_back(v);
  }
  auto path = find_path_decomposition(question.graph, input_order, widest, question.run);
  if (!path) return nullptr;
  return std::make_unique<PathwidthFamily>(question.graph, std::move(*path), "was found by a heuristic",
                                           question.run);
}

FamilyPointer doubling_family(const FamilyQuestion& question) {
  const BallPacking ball = densest_sampled_ball(question.graph, question.run);
  const double estimate = std::log2(static_cast<double>(ball.points));
  const std::optional<double>& given = question.options.dimension;
  // The proofs divide by the dimension, and any upper bound on it will do.
  const double dimension = std::max(1.0, given.value_or(std::ceil(10 * estimate) / 10));
  FamilyChoice choice{.family = Family::doubling, .dimension = dimension, .dimension_is_estimate = !given};
  choice.reason = fmt::format("doubling dimension {} was {}", dimension,
                              given ? "given" : "estimated from sampled balls");
  if (estimate > 2 * dimension) {
    choice.broken_premises.push_back(fmt::format(
        "the doubling dimension is at least {:.3g}, not {}: the ball of radius {:.6g} around {} has {} "
        "points that are "
        "more than half that apart",
        std::floor(50 * estimate) / 100, dimension, ball.radius, question.name(ball.centre), ball.points));
  }
  return std::make_unique<DoublingFamily>(question.graph, std::move(choice));
}

// The tree's ratio grows as alpha^3 tau^2 beta, in terms of the net and the aggregation.
unsigned widest_worth_using(Vertex vertices) {
  const auto promise = [](const Sparsity& net, double distortion) {
    return std::pow(net.alpha, 3) * std::pow(net.tau, 2) * distortion;
  };
  const double general = promise(general_sparsity(vertices), general_distortion(vertices));
  unsigned width = 1;
  while (promise(pathwidth_sparsity(width + 2), pathwidth_distortion(width + 1)) < general) ++width;
  return width;
}

FamilyPointer automatic_family(const FamilyQuestion& question) {
  if (!edge_on_a_cycle(question))
    return std::make_unique<TreeFamily>(question.graph, FamilyChoice{Family::tree, "the graph has no cycle"});
  const unsigned widest = widest_worth_using(question.graph.vertex_count());
  if (!has_wide_piece(question.graph, widest, question.run)) {
    if (auto family = found_pathwidth_family(question, widest)) return family;
  }
  const std::string reason = fmt::format(
      "the graph has cycles, and no path decomposition of width {} or less, which would promise more, was "
      "found",
      widest);
  return std::make_unique<GraphFamily>(question.graph, FamilyChoice{Family::general, reason});
}

}  // namespace

std::string_view family_name(Family family) {
  switch (family) {
    case Family::automatic:
      return "auto";
    case Family::general:
      return "general";
    case Family::tree:
      return "tree";
    case Family::pathwidth:
      return "pathwidth";
    case Family::doubling:
      break;
  }
  return "doubling";
}

std::string_view algorithm_name(Algorithm algorithm) {
  constexpr std::array names{"paper", "nearest", "best"};
  return names.at(static_cast<std::size_t>(algorithm));
}

std::unique_ptr<GraphFamily> settle_family(const Graph& graph, const PartitionOptions& options, Run& run) {
  return settle_family(graph, graph, all_vertices(graph), options, run);
}

std::unique_ptr<GraphFamily> settle_family(const Graph& graph, const Graph& original,
                                           std::span<const Vertex> image_of, const PartitionOptions& options,
                                           Run& run) {
  require_fitting_options(options);
  const FamilyQuestion question{graph, original, image_of, options, run};
  if (options.decomposition) return given_pathwidth_family(question, *options.decomposition);
  if (options.dimension || options.family == Family::doubling) return doubling_family(question);
  if (options.family == Family::automatic) return automatic_family(question);
  if (options.family == Family::pathwidth) {
    // No order is wider than the graph is large.
    if (auto family = found_pathwidth_family(question, no_vertex)) return family;
    throw CheckFailed("the heuristics found no path decomposition");
  }
  const FamilyChoice asked{options.family, "it was asked for"};
  if (options.family == Family::general) return std::make_unique<GraphFamily>(graph, asked);
  if (const auto edge = edge_on_a_cycle(question)) {
    throw InputError(
        fmt::format("the graph is not a tree, as the family tree needs: edge {} - {} closes a cycle",
                    original.name(edge->u), original.name(edge->v)));
  }
  return std::make_unique<TreeFamily>(graph, asked);
}

}  // namespace onetree
