#pragma once

#include "problem/ledger.hpp"

namespace onetree {

/// A tree with the ledger's figures on it, less the branches without a customer. A *place* is a position in
/// its preorder, so each subtree is one run of places, and the root is place 0.
struct Books {
  using Place = std::uint32_t;
  /// For each place, whether its customer is served.
  using Served = std::vector<std::uint8_t>;

  struct Line {
    Vertex vertex;
    Place parent;
    /// One past its subtree.
    Place end;
    /// Of the edge above it.
    LineRate rate;
    Ledger::Entry entry;
    /// The most design load that may pass, by its pipe or its plant.
    double capacity;
    /// The sum of `per_price` from the root to here.
    double depth;
    bool holds_signed;
  };

  /// What a set of customers makes of one line and all below it.
  struct Flow {
    Peaks peaks;
    double revenue = 0;
    /// An overloaded line counts with the largest size.
    double cost = 0;
  };

  struct Account {
    double revenue = 0;
    double cost = 0;
    /// Whether it keeps to the budget and to every capacity.
    bool is_allowed = false;

    [[nodiscard]] double profit() const { return revenue - cost; }
    [[nodiscard]] bool beats(const Account& other) const {
      return is_allowed && (!other.is_allowed || profit() > other.profit());
    }
  };

  /// The ledger must outlive it.
  Books(const Ledger& own_ledger, const Tree& tree);

  [[nodiscard]] Place size() const { return static_cast<Place>(lines.size()); }
  [[nodiscard]] double design_load(const Peaks& peaks) const { return peaks.design(ledger.diversity); }
  [[nodiscard]] bool carries(Place place, const Peaks& peaks) const {
    return design_load(peaks) <= lines[place].capacity;
  }
  [[nodiscard]] double line_cost(Place place, const Peaks& peaks) const;
  [[nodiscard]] bool is_within_budget(double cost) const {
    return cost <= ledger.budget * PriceList::rounding;
  }
  [[nodiscard]] std::vector<Flow> flows(const Served& served) const;
  [[nodiscard]] Account account(const Served& served) const;
  [[nodiscard]] std::vector<Vertex> customers(const Served& served) const;

  const Ledger& ledger;
  std::vector<Line> lines;
};

}  // namespace onetree
