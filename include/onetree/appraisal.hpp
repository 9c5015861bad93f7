#pragma once

#include <optional>
#include <vector>

// What a council or an investor asks of the part that pays. Each customer and service line counts by its
// chance.
namespace onetree {

/// Present values. Loss and upkeep have come off `Profit::revenue`, and the others are `Profit::cost`.
struct Costs {
  double mains = 0;
  double service_lines = 0;
  double connections = 0;
  double plants = 0;
  double loss = 0;
  double upkeep = 0;
  double cabinets = 0;

  [[nodiscard]] double total() const {
    return mains + service_lines + connections + plants + loss + upkeep + cabinets;
  }
};

/// What falls due at the end of a year, before discounting. Year 0 is the start.
struct CashYear {
  double invested = 0;
  double revenue = 0;
  /// Loss and upkeep.
  double running = 0;

  [[nodiscard]] double net() const { return revenue - running - invested; }
};

/// The profit of one network, with its customers and sizes unchanged, if one figure turns out otherwise.
struct Sensitivity {
  struct Trial {
    double percent;
    double profit;
  };
  /// At take-ups of 10 to 100% of those who have not signed.
  std::vector<Trial> take_up;
  /// With all revenues, or all costs, 20% lower and higher.
  std::vector<Trial> revenue;
  std::vector<Trial> cost;
  /// The take-up in percent from which it makes no loss. Absent if it loses even when all sign.
  std::optional<double> break_even;
};

struct Appraisal {
  Costs costs;
  /// From year 0. Without years, all falls in that one.
  std::vector<CashYear> cash_flow;
  /// The interest in percent at which the profit is 0. Absent unless there is exactly one.
  std::optional<double> irr;
  /// All costs over the kWh that are sold, both discounted. It needs years and energies.
  std::optional<double> cost_per_kwh;
  /// What is invested, over the buildings that could sign.
  std::optional<double> cost_per_building;
  Sensitivity sensitivity;
};

}  // namespace onetree
