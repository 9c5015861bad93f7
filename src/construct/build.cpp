#include "onetree/build.hpp"

#include <fmt/format.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>

#include "construct/paper_tree.hpp"
#include "construct/search.hpp"
#include "construct/selection.hpp"
#include "graph/span_from.hpp"
#include "graph/spanning.hpp"
#include "graph/validate.hpp"

namespace onetree {
namespace {

class Builder {
 public:
  Builder(const Graph& graph, Vertex root, const BuildOptions& options, Run& run)
      : graph_(graph), options_(options), run_(run), reduced_(reduce(graph, root)) {}

  BuildResult build() && {
    warn_of_islands();
    std::vector<Tree> trees =
        options_.method == Method::automatic ? searched_trees() : std::vector{named_tree()};
    if (options_.bounds) {
      bound_and_select(std::move(trees));
    } else {
      result_.tree = std::move(trees.front());
      result_.baselines.clear();
    }
    result_.stopped = run_.was_stopped();
    return std::move(result_);
  }

 private:
  void warn_of_islands() {
    constexpr std::size_t most_named = 5;
    std::vector<std::string> named;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (reduced_.reduced_of[v] != no_vertex) continue;
      if (++left_out_ <= most_named) named.push_back(graph_.name(v));
    }
    if (left_out_ == 0) return;
    result_.warnings.push_back(
        fmt::format("{} of {} vertices {} not connected to the root, and left out: {}{}", left_out_,
                    graph_.vertex_count(), left_out_ == 1 ? "is" : "are", fmt::join(named, ", "),
                    left_out_ > most_named ? ", ..." : ""));
  }

  Tree named_tree() {
    if (options_.method == Method::shortest_path)
      return expand(graph_, reduced_, shortest_path_parents(reduced_.graph));
    if (options_.method == Method::minimum_spanning) {
      return expand(graph_, reduced_, minimum_spanning_parents(reduced_.graph));
    }
    PaperTree paper = paper_tree(graph_, reduced_, options_.partition, run_);
    std::ranges::copy(paper.summary.broken_premises, std::back_inserter(result_.warnings));
    result_.paper = std::move(paper.summary);
    return expand(graph_, reduced_, paper.parents);
  }

  // Branches that serve no demand are regrown in one fixed way, so that a file without them names the same
  // tree.
  [[nodiscard]] Tree finished(const Parents& parents) const {
    Tree tree = expand(graph_, reduced_, parents);
    return options_.demand ? span_from(graph_, served_part(tree, *options_.demand)) : tree;
  }

  std::vector<Tree> searched_trees() {
    if (options_.partition.constants == Constants::proven) {
      result_.warnings.emplace_back(
          "the paper's tree is only a start here; the method 'paper' keeps it and its proven bound");
    }
    instance_.emplace(reduced_, options_.demand);
    constexpr double part_of_time_for_search = 0.7;
    if (options_.bounds) run_.limit_time_to(part_of_time_for_search);
    std::vector<Tree> trees;
    for (const Parents& parents : search_trees(graph_, reduced_, *instance_, options_, run_)) {
      trees.push_back(finished(parents));
    }
    run_.limit_time_to(1);

    const bool has_probabilities = options_.demand && !options_.demand->probabilities.empty();
    if (options_.bounds || has_probabilities) {
      result_.baselines = {{Method::shortest_path, {}, {}}, {Method::minimum_spanning, {}, {}}};
      tbb::parallel_invoke(
          [&] { result_.baselines[0].tree = finished(instance_->shortest_paths); },
          [&] { result_.baselines[1].tree = finished(minimum_spanning_parents(reduced_.graph)); });
    }
    if (has_probabilities)
      trees.front() = cheapest_in_expectation(trees.front(), result_.baselines, *options_.demand);
    return trees;
  }

  void bound_and_select(std::vector<Tree> trees) {
    if (reduced_.graph.vertex_count() + left_out_ < graph_.vertex_count()) {
      instance_.reset();
      reduced_ = reduce(graph_, reduced_.original_root, ZeroEdges::keep);
    }
    if (!instance_) instance_.emplace(reduced_, options_.demand);
    select_with_bounds(Evaluator(graph_, reduced_, *instance_, options_.demand, run_), options_,
                       std::move(trees), result_);
  }

  const Graph& graph_;
  const BuildOptions& options_;
  Run& run_;
  Reduced reduced_;
  std::optional<Instance> instance_;
  std::size_t left_out_ = 0;
  BuildResult result_;
};

}  // namespace

BuildResult build(const Graph& graph, Vertex root, const BuildOptions& options,
                  const RunOptions& run_options) {
  if (options.demand) require_valid_demand(*graph.names(), *options.demand);
  Run run(run_options);
  return run.execute([&] { return Builder(graph, root, options, run).build(); });
}

}  // namespace onetree
