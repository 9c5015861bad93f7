#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "onetree/graph.hpp"

namespace onetree {

/// A rooted tree on some or all of a graph's vertices, in that graph's numbering.
class Tree {
 public:
  /// A vertex's edge towards the root. The root, and a vertex outside the tree, keep the default.
  struct Link {
    Vertex parent = no_vertex;
    EdgeId edge = no_edge;
    double weight = 0;
  };

  Tree() = default;
  /// Takes one link for each name. Throws InputError unless every link leads to the root.
  Tree(Vertex root, std::vector<Link> links, std::shared_ptr<const Names> names);

  [[nodiscard]] Vertex root() const { return root_; }
  /// The size of the numbering; preorder().size() counts the vertices in the tree.
  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(links_.size()); }
  [[nodiscard]] bool contains(Vertex vertex) const {
    return vertex < links_.size() && (vertex == root_ || links_[vertex].parent != no_vertex);
  }
  [[nodiscard]] Vertex parent(Vertex vertex) const { return links_[vertex].parent; }
  [[nodiscard]] std::span<const Link> links() const { return links_; }
  /// The tree's vertices, root first, each subtree in one run.
  [[nodiscard]] std::span<const Vertex> preorder() const { return preorder_; }
  [[nodiscard]] double weight() const { return weight_; }

  [[nodiscard]] const std::shared_ptr<const Names>& names() const { return names_; }
  [[nodiscard]] std::string name(Vertex vertex) const { return (*names_)[vertex]; }

  /// The least subtree that joins the terminals to the root. Throws InputError for one outside the tree.
  [[nodiscard]] Tree subtree(std::span<const Vertex> terminals) const;

 private:
  Vertex root_ = no_vertex;
  std::vector<Link> links_;
  std::vector<Vertex> preorder_;
  double weight_ = 0;
  std::shared_ptr<const Names> names_;
};

/// Prices terminal sets on one tree: O(n) to prepare, then O(k log k) for k terminals. Safe to share between
/// threads, and independent of the tree's lifetime.
class TreeQuery {
 public:
  explicit TreeQuery(const Tree& tree);
  /// The weight of tree.subtree(terminals).
  [[nodiscard]] double cost(std::span<const Vertex> terminals) const;

 private:
  [[nodiscard]] double least_parent_depth(std::size_t first, std::size_t last) const;

  std::shared_ptr<const Names> names_;
  std::vector<Vertex> position_;
  std::vector<double> depth_;
  std::vector<double> parent_depth_;
  std::vector<std::vector<double>> block_minima_;
};

/// The subtree that joins all of the demand, but for vertices that are not in the tree.
Tree served_part(const Tree& tree, const Demand& demand);
/// For each vertex, the probability that the edge above it is needed. The demand must have probabilities.
std::vector<double> use_probabilities(const Tree& tree, const Demand& demand);
/// The exact expected cost of joining the terminals that the demand draws.
double expected_cost(const Tree& tree, const Demand& demand);

}  // namespace onetree
