#pragma once

#include <optional>

#include "onetree/solution.hpp"
#include "problem/peaks.hpp"
#include "problem/prices.hpp"

namespace onetree {

/// How an edge's cost follows from the price of its pipe.
struct LineRate {
  /// Otherwise it is laid already, needs no pipe and carries any load.
  bool is_new = false;
  double fixed = 0;
  double per_price = 0;

  [[nodiscard]] double cost_at(double price) const { return fixed + per_price * price; }
};

/// For an edge of the network with this weight.
LineRate line_rate(const Problem& problem, EdgeId edge, double weight);

/// What sets of customers cost in money on one tree. The problem must have pipes, and both must outlive this.
class TreePrices {
 public:
  TreePrices(const Problem& problem, const Tree& tree);

  /// For each vertex, the cost of the line above it when that is sized for these customers: 0 if they do not
  /// need it, and infinite if no size carries them.
  [[nodiscard]] std::vector<double> line_costs(std::span<const Vertex> customers) const;
  [[nodiscard]] double cost(std::span<const Vertex> customers) const;

 private:
  const Tree& tree_;
  PriceList prices_;
  double diversity_;
  std::vector<double> load_of_;
  std::vector<LineRate> rates_;
};

/// The lines' costs at the sizes of the whole plan.
std::vector<double> laid_costs(const Problem& problem, const Tree& tree);

struct SizedLine {
  /// The line is the tree's edge above it.
  Vertex child;
  /// The sum of the peaks, and what the line is sized for.
  double load;
  double design_load;
  /// Absent without pipes, and for a line that is laid already.
  std::optional<Pipe> pipe;
  double cost = 0;
};

/// The lines that these customers need. Throws InputError for one that no size carries.
std::vector<SizedLine> size_lines(const Problem& problem, const Tree& tree,
                                  std::span<const Vertex> customers);
Bill bill_of(const Problem& problem, const Tree& tree, std::span<const Vertex> customers);
/// By the sizes that the rows have. It has no load.
Bill bill_of(const Layer& layer);

}  // namespace onetree
