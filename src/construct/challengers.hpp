#pragma once

#include <vector>

#include "bounds/instance.hpp"
#include "graph/run.hpp"

namespace onetree {

/// Trees that a search started from, or that cost little to build. The search lowers a smooth objective,
/// which on some graphs leads away from a low worst case, so its result must stand against these.
class Challengers {
 public:
  /// `work` is the most that the search for one tree's witness may take.
  Challengers(const Instance& instance, double work, std::uint64_t seed, Run& run)
      : instance_(instance), work_(work), seed_(seed), run_(run) {}

  /// A ratio that the tree has at least, found quickly.
  [[nodiscard]] double first_look_at(const Parents& tree) const;
  void add(Parents tree);
  /// Adds to the winners, whose first has this ratio, each tree for which no clearly higher one is found. One
  /// with a lower ratio comes first, and lowers `ratio`.
  void challenge(std::vector<Parents>& winners, double& ratio);

 private:
  struct Challenger {
    Parents tree;
    double ratio = 1;
    double work = 0;
  };
  [[nodiscard]] double attack(const Parents& tree, double work) const;

  const Instance& instance_;
  double work_;
  std::uint64_t seed_;
  Run& run_;
  std::vector<Challenger> challengers_;
};

}  // namespace onetree
