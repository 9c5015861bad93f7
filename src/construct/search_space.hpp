#pragma once

#include <optional>
#include <vector>

#include "bounds/instance.hpp"
#include "demand/customers.hpp"
#include "graph/search_graph.hpp"
#include "problem/reach.hpp"

namespace onetree {

/// A problem's graph as a search sees it.
class SearchSpace {
  /// Absent where the problem's own weights serve.
  std::optional<Graph> priced_graph_;

 public:
  enum class Weights {
    own,
    /// Each new line's cost with the smallest pipe, if there are pipes.
    priced,
    /// The same, but no line is quite free, so that none is contracted and a tree may leave it out.
    priced_and_apart
  };

  /// The problem must outlive it.
  SearchSpace(const Problem& problem, Vertex root, Weights weights);
  SearchSpace(const SearchSpace&) = delete;
  SearchSpace& operator=(const SearchSpace&) = delete;

  /// As a tree of the problem's graph.
  [[nodiscard]] Tree lift(const Parents& parents) const;
  /// These three as in CostModel. Only a space that keeps the lines apart has plants.
  [[nodiscard]] std::vector<double> priced_lengths() const;
  [[nodiscard]] std::vector<double> plants() const;
  [[nodiscard]] std::optional<RunLimit> run_limit() const;
  /// Made on first use.
  const Instance& instance();

  const Kernel kernel;
  const SearchGraph search;
  const Customers customers;

 private:
  /// For each edge of the core, by its number, the sum over the edges of its street.
  template <class Measure>
  [[nodiscard]] std::vector<double> along_streets(Measure measure) const;

  const Problem& problem_;
  Weights weights_;
  std::optional<Instance> instance_;
};

Instance instance_of(const SearchGraph& search);
SearchSpace::Weights weights_for_plans(const Problem& problem);
/// A tree on the problem's edges, with its weights.
Tree with_weights_of(const Problem& problem, const Tree& tree);

}  // namespace onetree
