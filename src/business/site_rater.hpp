#pragma once

#include "problem/books.hpp"

namespace onetree {

/// Says in a few passes over the graph roughly what a choice of sources earns, if their plants are built.
class SiteRater {
 public:
  struct Rating {
    /// How far those who must be served are from being within the limits.
    double shortfall = 0;
    double profit = 0;

    [[nodiscard]] bool beats(const Rating& other) const {
      return std::pair(-shortfall, profit) > std::pair(-other.shortfall, other.profit);
    }
  };
  struct Sketch {
    Rating rating;
    /// It reaches what those sources do.
    Tree tree;
  };

  /// The ledger must outlive it.
  explicit SiteRater(const Ledger& ledger);

  [[nodiscard]] Sketch sketch(std::span<const Vertex> sources) const;

 private:
  [[nodiscard]] Tree grown(std::span<const Vertex> sources, std::span<const double> weights,
                           double share_of_the_way) const;
  [[nodiscard]] Rating rated(const Ledger& built, std::span<const Vertex> sources, const Tree& tree) const;

  const Ledger& ledger_;
  /// For each edge, in its smallest size.
  std::vector<double> costs_;
  std::vector<double> lengths_;
  double signed_count_ = 0;
};

}  // namespace onetree
