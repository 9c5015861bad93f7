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

  /// Throws InputError unless there is a pipe, and each has a capacity and a price. In choosing, each W that
  /// a size loses adds `loss_price` to its price.
  explicit PriceList(std::span<const Pipe> pipes, double loss_price = 0);

  /// The cheapest that carries the load, or null.
  [[nodiscard]] const Pipe* pipe_for(double load) const;
  /// The same, or else the largest.
  [[nodiscard]] const Pipe& nearest_to(double load) const {
    const Pipe* pipe = sizes_.data();
    while (pipe != &sizes_.back() && load > pipe->capacity * rounding) ++pipe;
    return *pipe;
  }
  /// What the price rises by for each unit of load around here, with the steps smoothed out.
  [[nodiscard]] double slope_at(double load) const;
  [[nodiscard]] const std::vector<Pipe>& sizes() const { return sizes_; }
  /// Of each size, in the catalogue.
  [[nodiscard]] const std::vector<std::uint32_t>& places() const { return places_; }

 private:
  std::vector<Pipe> sizes_;
  std::vector<std::uint32_t> places_;
};

/// The sizes worth buying differ with what a line's loss weighs against its price. These are all such lists.
class PriceLists {
 public:
  PriceLists() = default;
  PriceLists(std::span<const Pipe> pipes, bool minds_loss);

  [[nodiscard]] std::uint32_t place_for(double loss_price) const;
  [[nodiscard]] const std::vector<PriceList>& all() const { return lists_; }

 private:
  std::vector<PriceList> lists_;
  /// The price of loss from which each list after the first holds.
  std::vector<double> starts_;
};

/// Throws InputError unless the demand gives the loads that pipes need.
const Demand& require_loads(const std::optional<Demand>& demand);

}  // namespace onetree
