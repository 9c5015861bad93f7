#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "onetree/problem.hpp"

// Customers do not all peak together. A line or a plant is sized for its *design load*, which lies between
// the diversity times the sum of their peaks, and that sum.
namespace onetree {

/// The peak loads of the customers that one line serves.
struct Peaks {
  std::uint32_t count = 0;
  double sum = 0;
  /// The largest single peak, or design load of a line that this one feeds.
  double floor = 0;

  static Peaks of_one(double load) { return {1, load, load}; }

  [[nodiscard]] double design(double diversity) const {
    return count > 0 ? std::max(floor, sum * (diversity + (1 - diversity) / count)) : 0;
  }
  /// Of both, at one vertex.
  Peaks operator+(const Peaks& other) const {
    return {count + other.count, sum + other.sum, std::max(floor, other.floor)};
  }
  void feed(const Peaks& line, double diversity) {
    *this = *this + Peaks{line.count, line.sum, line.design(diversity)};
  }
  /// Whoever joins these, with a peak of `least_peak` or more, the design load is at least this.
  [[nodiscard]] double least_design(double diversity, double least_peak) const {
    return count > 0 ? std::max(floor, diversity * sum + (1 - diversity) * least_peak) : 0;
  }
};

/// For each vertex, its load; negative for one that has none.
inline std::vector<double> loads_by_vertex(Vertex vertex_count, std::span<const Customer> customers) {
  std::vector<double> load_of(vertex_count, -1);
  for (const Customer& customer : customers) load_of.at(customer.vertex) = customer.load.value_or(-1);
  return load_of;
}

}  // namespace onetree
