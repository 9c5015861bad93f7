#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "onetree/certificate.hpp"
#include "onetree/project.hpp"
#include "onetree/solution.hpp"

// Using what an earlier run stored. Each file is loaded once, so that it can be tried on several graphs.
namespace onetree {

struct InputText;
class Problem;
class TreeInput;

/// A tree's file or a map layer.
/// The older form of open_plan and open_proof, as are StoredCertificate and read_lone_tree.
class StoredTree {
 public:
  explicit StoredTree(const std::string& path);

  /// As a spanning tree of the plan's graph. Lines that onetree did not write are matched within `tolerance`.
  [[nodiscard]] MatchedTree fitted(const Plan& plan, std::optional<Vertex> root, double tolerance) const;
  /// The same for `verify`, to which a tree that does not fit the graph is a failed check.
  [[nodiscard]] MatchedTree fitted_for_proof(const Plan& plan, std::optional<Vertex> root,
                                             double tolerance) const;

 private:
  std::shared_ptr<const TreeInput> input_;
};

class StoredCertificate {
 public:
  explicit StoredCertificate(const std::string& path);
  /// As read_certificate.
  [[nodiscard]] Certificate fitted(const Graph& graph, const Tree& tree) const;

 private:
  std::shared_ptr<const InputText> bytes_;
};

/// Calls `attempt` with each version of the rules for maps, newest first, until it does not throw. Returns a
/// warning if that took an older one. If none will do, it throws the first CheckFailed, or else the first
/// InputError.
std::optional<std::string> with_fitting_rules(const std::function<void(unsigned rules)>& attempt);

/// A stored tree without its graph.
struct LoneTree {
  /// It has the tree's edges, and what else the file tells: lengths, loads, sources and lines that are laid.
  Plan plan;
  Tree tree;
  std::optional<Layer> layer;
};

LoneTree read_lone_tree(const std::string& path, const std::optional<std::string>& root);

/// What sets of terminals need of one tree. The tree must outlive it.
class PlanParts {
 public:
  /// `layer` is the one that the tree was stored as. With `only_new`, lines that are laid are left out.
  PlanParts(const Problem& problem, const Tree& tree, std::optional<Layer> layer, bool only_new);
  PlanParts(const Plan& plan, const Tree& tree, std::optional<Layer> layer, bool only_new);
  /// The same with the cabinets that a plan was stored with. If it has none, the problem's are placed anew.
  PlanParts(const Problem& problem, const Tree& tree, std::optional<Layer> layer, bool only_new,
            const StoredDesign& design);

  /// These and the signed customers whom the tree reaches, each once.
  [[nodiscard]] std::vector<Vertex> with_signed(std::vector<Vertex> terminals) const;
  /// These and the places of their cabinets, which their lines must reach too.
  [[nodiscard]] std::vector<Vertex> with_cabinets(std::span<const Vertex> terminals) const;
  /// Those of the part that pays: by the problem's revenues, or else as the layer marks it. A budget then
  /// takes the first of them, in the order to build in.
  [[nodiscard]] std::vector<Vertex> paying() const;
  /// The same for the set that `paying` gives, which is laid at the sizes that its profit was worked out
  /// with. A layer that holds none keeps the plan's.
  [[nodiscard]] PlanParts as_priced() const;
  /// Whether the edge above the vertex is a line to lay, and no second one.
  [[nodiscard]] bool is_to_lay(Vertex child) const;
  /// With pipes the rows are sized for these terminals, and else they keep the whole plan's sizes.
  [[nodiscard]] Layer layer(std::span<const Vertex> terminals) const;
  /// Where those would overload a line in the ground, for which only pipes could size a second one, or where
  /// cabinets count that may stand already.
  [[nodiscard]] std::optional<std::string> warning(std::span<const Vertex> terminals) const;
  /// The subtree with the capacities of those rows, as write_tree writes it.
  void write_tree(const std::string& path, std::span<const Vertex> terminals, const Network* network) const;
  /// Of those rows, if they have prices.
  [[nodiscard]] std::optional<Bill> bill(std::span<const Vertex> terminals) const;
  /// After `as_priced`, with each line by its chance. Absent if those are not known.
  [[nodiscard]] std::optional<double> expected_cost(std::span<const Vertex> terminals) const;
  /// After `as_priced`: whether a budget has cut the layer's part short.
  [[nodiscard]] bool is_first_of_part() const;
  [[nodiscard]] bool has_sizes() const;
  /// Whether the sizes are the whole plan's, with room for later customers.
  [[nodiscard]] bool keeps_sizes() const;

 private:
  [[nodiscard]] Layer whole_layer() const;
  /// Leaves only the connections and the cabinets that these need.
  void drop_costs_of_others(Layer& part, std::span<const Vertex> terminals,
                            std::span<const Vertex> with_connected) const;
  /// Whether the problem has the prices, and not only the layer.
  [[nodiscard]] bool is_priced_anew() const;
  /// Absent unless it is below the cost of the part that the layer marks.
  [[nodiscard]] std::optional<double> budget_on_layer() const;

  std::shared_ptr<const Problem> problem_;
  const Tree& tree_;
  std::optional<Layer> layer_;
  /// The cabinets of the whole plan, and those that serve the terminals.
  std::optional<ServingAreas> plan_areas_;
  std::optional<ServingAreas> areas_;
  bool only_new_;
  bool has_prices_;
  /// Whether the layer's rows are those of the part that pays, and whether it has sizes of its own.
  bool is_part_ = false;
  bool has_own_sizes_ = false;
};

}  // namespace onetree
