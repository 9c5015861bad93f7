#pragma once

#include "graph/kernel.hpp"

namespace onetree {

/// The kernel with its spurs as the searches want it: with zero-weight edges contracted. The bounds keep
/// them, as a tree that is given may cross a zero-weight component at a cost.
class SearchGraph {
 public:
  explicit SearchGraph(const Kernel& kernel);

  [[nodiscard]] const Kernel& kernel() const { return kernel_; }
  [[nodiscard]] bool is_contracted() const { return contracted_.has_value(); }
  [[nodiscard]] const Graph& graph() const { return contracted_ ? contracted_->graph : kernel_.with_spurs(); }
  /// For a vertex of the kernel.
  [[nodiscard]] Vertex vertex_for(Vertex v) const { return contracted_ ? contracted_->reduced_of[v] : v; }
  /// For a possible terminal of the whole.
  [[nodiscard]] Vertex foot_of(Vertex v) const { return vertex_for(kernel_.foot_of(v)); }
  /// For each vertex, how many possible terminals it stands for.
  [[nodiscard]] std::vector<Vertex> terminal_counts() const;

  /// As the kernel's own.
  [[nodiscard]] Parents lower(const Tree& tree) const;
  [[nodiscard]] Tree lift(std::span<const Vertex> parents) const;

 private:
  const Kernel& kernel_;
  std::optional<Reduced> contracted_;
};

}  // namespace onetree
