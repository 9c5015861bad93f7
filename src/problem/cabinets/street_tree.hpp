#pragma once

#include "problem/books.hpp"

namespace onetree {

/// A tree as the search for serving areas sees it, in preorder. A *drop* is all that hangs from one place in
/// the street and has no place for a cabinet itself. It belongs to one area, and costs the same in any.
struct StreetTree {
  using Id = std::uint32_t;
  /// Bounds a design load from above by figures that add up.
  struct Load {
    std::uint32_t drops = 0;
    double sum = 0;
    double peak = 0;

    Load operator+(const Load& other) const {
      return {drops + other.drops, sum + other.sum, std::max(peak, other.peak)};
    }
    Load operator-(const Load& other) const { return {drops - other.drops, sum - other.sum, peak}; }
    [[nodiscard]] double design(double diversity) const {
      return std::min(sum, diversity * sum + (1 - diversity) * peak);
    }
  };
  /// A vertex with the line above it, or a drop.
  struct Node {
    Books::Place place;
    Id parent;
    /// One past its subtree.
    Id end;
    /// Of the line, or to a drop's farthest customer.
    double length = 0;
    bool is_drop = false;
    /// Whether a cabinet may stand here.
    bool is_site = false;
    /// The root and the sources' own lines are in no area.
    bool is_plant = false;
    /// The rest is of a drop.
    bool is_served = false;
    bool may_change = false;
    Load load = {};
    /// Its revenue counts as a running cost below 0.
    Charge charge = {};
  };

  /// Unless the customers `may_change`, only those who are served have drops.
  StreetTree(const Books& own_books, const Books::Served& served, bool may_change);

  /// Those who are served if the drop is.
  [[nodiscard]] std::vector<Books::Place> customers_of(const Node& drop) const;
  [[nodiscard]] double run_to(Id id) const { return books.lines[nodes[id].place].run; }
  /// Whether a cabinet that stands so far along the tree may serve a customer at this distance from it.
  [[nodiscard]] bool reaches(double run, double distance) const;

  const Books& books;
  std::vector<Node> nodes;

 private:
  /// For each place.
  Books::Served wanted_;
  std::vector<bool> holds_site_;
  /// Infinite if the tree itself breaks the limit, which no number of cabinets could mend.
  double max_run_;
};

}  // namespace onetree
