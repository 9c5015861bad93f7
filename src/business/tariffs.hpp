#pragma once

#include <array>

#include "problem/ledger.hpp"

namespace onetree {

/// Straight lines in the load, of which each size of an arc has one that lies below its cost at its capacity.
/// Customers may be charged for the arc if, for each line, what they pay above its slope fits in its slack.
struct Tariff {
  static constexpr std::size_t lines = 8;

  std::array<double, lines> slope{};
  /// At first the line's value at no load.
  std::array<double, lines> slack{};

  /// That of the line which is least at this load.
  [[nodiscard]] double slope_at(double load) const {
    std::size_t least = 0;
    for (std::size_t k = 1; k < lines; ++k) {
      if (slack[k] + slope[k] * load < slack[least] + slope[least] * load) least = k;
    }
    return slope[least];
  }
};

/// For each arc of the feeders. `factor` is 1 and the budget's price. `planned` is the load that each arc is
/// likely to carry, where its tariff should be highest.
std::vector<Tariff> tariffs_of(const Ledger& ledger, const Graph& feeders, double factor,
                               std::span<const double> planned);

}  // namespace onetree
