#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

namespace onetree {

/// A proof that a tree costs at most `upper` times the best possible, for every terminal set.
/// docs/certificate.md gives the argument.
struct Certificate {
  struct Potential {
    Vertex vertex;
    double value;
  };
  /// The tree path from `bottom` up to `top`, with the edge above `top`, and where its potential is above the
  /// default.
  struct Chain {
    Vertex top;
    Vertex bottom;
    std::vector<Potential> potentials;
  };
  /// A second proof: that the tree costs at most `upper` more than the best possible, for every terminal set.
  struct Regret {
    double upper;
    std::vector<Chain> chains;
    /// For each chain, by how much its default potentials lie below the shares.
    std::vector<double> shortfalls;
  };

  /// A third proof: that no network on the graph earns more than `upper`, whichever customers it serves.
  struct Profit {
    /// Customers, or earlier groups, whose lines cost at least the least of these potentials at one of them.
    struct Group {
      std::vector<Vertex> customers;
      std::vector<std::uint32_t> parts;
      std::vector<Potential> potentials;
    };
    double upper = 0;
    /// What the proof charges for each unit of the budget and of the plants' capacity.
    double budget_price = 0;
    double capacity_price = 0;
    /// The slope of a line that lies below the pipes' prices.
    double pipe_slope = 0;
    std::vector<Group> groups;
    /// These come first. Their potentials are for each unit of load, and each customer pays the one at
    /// itself.
    std::vector<Group> load_groups = {};
  };

  /// Infinite if the ratio is unbounded.
  double upper = 1;
  /// The only vertices that may be terminals; all may if absent.
  std::optional<std::vector<Vertex>> terminals;
  std::vector<Chain> chains;
  std::optional<Regret> regret;
  /// As in Network. The proof does not rest on it.
  std::string built_with;
  std::optional<Profit> profit;
};

/// The bound that the certificate's potentials prove, recomputed with outward rounding. Throws CheckFailed if
/// the tree does not span the root's component, a rule is broken, or the bound or the regret is above the
/// one claimed.
double verify(const Graph& graph, const Tree& tree, const Certificate& certificate);
/// The same for this demand, if there is one: a certificate that leaves out a part of it fails.
double verify(const Graph& graph, const Tree& tree, const Certificate& certificate,
              const std::optional<Demand>& demand);

}  // namespace onetree
