#pragma once

#include <span>
#include <vector>

#include "onetree/problem.hpp"

namespace onetree {

/// The sizes worth buying: each carries more than the one before, and costs more.
class PriceList {
 public:
  /// A sum of loads may exceed a capacity by this factor, which is rounding.
  static constexpr double rounding = 1 + 1e-12;

  /// Throws InputError unless there is a pipe, and each has a capacity and a price.
  explicit PriceList(std::span<const Pipe> pipes);

  /// The cheapest that carries the load, or null.
  [[nodiscard]] const Pipe* pipe_for(double load) const;
  [[nodiscard]] const std::vector<Pipe>& sizes() const { return sizes_; }

 private:
  std::vector<Pipe> sizes_;
};

/// Throws InputError unless the demand gives the loads that pipes need.
const Demand& require_loads(const std::optional<Demand>& demand);
/// For each vertex, its load; negative for one that has none.
std::vector<double> loads_by_vertex(Vertex vertex_count, std::span<const Customer> customers);

/// For each vertex, the load of these customers on the edge above it; negative where none of them needs it.
std::vector<double> loads_through(const Tree& tree, std::span<const Vertex> customers,
                                  std::span<const double> load_of);

}  // namespace onetree
