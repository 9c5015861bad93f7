#pragma once

#include <optional>

#include "graph/random.hpp"
#include "steiner/dual_ascent.hpp"
#include "steiner/reduction.hpp"

namespace onetree {

/// Grows trees for one instance in several ways, and keeps the best. Of equal ones it keeps the last.
class GoodTrees {
 public:
  /// Each gets so many passes of local search.
  GoodTrees(const SteinerInstance& instance, unsigned passes, Random& random, Work& work);

  void offer(Tree tree);
  void improve_and_offer(const Tree& tree);
  /// Along what is left of a tree of the reduction's whole.
  void follow(const Reduction& reduction, const Tree& known);
  /// Along the arcs that an ascent has paid for.
  void follow(const Dual& dual);
  /// Along the arcs that the linear program from this root uses.
  void follow(Vertex root, std::span<const double> use);
  /// Under random weights, which favour what the linear program serves.
  void grow_at_random(const Dual& dual);

  /// A terminal that is no leaf.
  Vertex drawn_root();
  /// The best tree, turned to hang from this terminal.
  [[nodiscard]] Tree best_from(Vertex root) const;

  std::optional<Tree> best;
  double objective = HUGE_VAL;
  /// No tree is better, so one of this objective needs no local search.
  double lower = 0;
  /// Those of all trees that were offered.
  VertexSet vertices;
  /// For each vertex, how much the linear program serves it; empty without one.
  std::vector<double> served;

 private:
  template <class IsWanted, class Length>
  Tree grown(Vertex start, IsWanted is_wanted, Length length);
  void polish(Tree tree);

  const SteinerInstance& instance_;
  unsigned passes_;
  Random& random_;
  Work& work_;
  std::vector<Vertex> terminals_;
};

}  // namespace onetree
