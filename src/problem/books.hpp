#pragma once

#include "problem/ledger.hpp"
#include "problem/peaks.hpp"

namespace onetree {

/// What some customers make of one line and of all below it.
struct Flow {
  Peaks peaks;
  /// These two are present values, with each customer and line by its chance, and a line that is overloaded
  /// at the largest size. The running costs come off the revenue.
  double revenue = 0;
  double cost = 0;
  /// Of the lines alone, if all of them sign; infinite if no size carries some line.
  double full_cost = 0;
  /// That any of them signs.
  double chance = 0;
  /// Whether a cabinet stands below, which needs the line even if none of the customers does.
  bool has_cabinet = false;

  [[nodiscard]] bool is_used() const { return peaks.count > 0 || has_cabinet; }
  static Flow of(const Ledger::Entry& entry) {
    return {Peaks::of_one(entry.load), entry.revenue, entry.cost, 0, entry.chance};
  }
  /// Of both, at one vertex.
  Flow operator+(const Flow& other) const {
    return {peaks + other.peaks,
            revenue + other.revenue,
            cost + other.cost,
            full_cost + other.full_cost,
            chance + other.chance - chance * other.chance,
            has_cabinet || other.has_cabinet};
  }
  [[nodiscard]] double profit() const { return revenue - cost; }
};

/// What runs in one trench if there are cabinets.
struct Cables {
  /// The design load between one cabinet and its customers, and what the cabinets further out draw.
  std::optional<double> distribution;
  std::optional<double> feeder;
  /// The serving area that the first belongs to.
  std::uint32_t area = no_vertex;
  /// As Books::Line::kept.
  std::optional<std::uint32_t> kept_feeder = {};

  [[nodiscard]] bool is_laid() const { return distribution || feeder; }
};

/// A cabinet with its serving area. One without customers is not built.
struct Cabinet {
  std::string name;
  Vertex vertex;
  Pipe size;
  std::uint32_t customers = 0;
  double load = 0;
  double draw = 0;
  /// From it to its farthest customer.
  LongestRun reach{};
};

/// A tree with the ledger's figures on it, less the branches without a customer. A *place* is a position in
/// its preorder, so each subtree is one run of places, and the root is place 0.
struct Books {
  using Place = std::uint32_t;
  /// For each place, whether its customer is served.
  using Served = std::vector<std::uint8_t>;

  /// A vertex, with the edge above it.
  struct Line : Ledger::Line {
    const Ledger::Entry& entry;
    Vertex vertex;
    Place parent;
    /// One past its subtree.
    Place end;
    bool holds_signed;
    /// Whether it is a customer within the limit on runs, who has signed or brings no loss.
    bool may_be_served = false;
    /// The length from the root.
    double run = 0;
    /// It is sized for at least this design load.
    double reserved = 0;
    /// The place in the catalogue of a size that it keeps, whatever its load.
    std::optional<std::uint32_t> kept = {};

    [[nodiscard]] double chance(const Flow& flow) const { return is_service ? flow.chance : 1; }
  };

  /// The ledger must outlive it. `sizes` are as in Design. Throws InputError for one that the pipes lack.
  Books(const Ledger& own_ledger, const Tree& tree, std::span<const std::string> sizes = {});

  [[nodiscard]] Place size() const { return static_cast<Place>(lines.size()); }
  /// One line or plant for a design load, if it is built.
  struct Priced {
    /// Its place in the catalogue; absent where no pipe is needed.
    std::optional<std::uint32_t> size;
    double cost = 0;
    Charge charge = {};
    /// With cabinets, `size` is the distribution cable's. The excess is the load that it or a plant cannot
    /// carry.
    std::optional<std::uint32_t> feeder_size = {};
    double excess = 0;
  };
  /// A line that has its cables keeps them, whatever the load.
  [[nodiscard]] Priced priced(Place place, double load) const;
  /// The same for a line that holds these cables, or for a plant that feeds them.
  [[nodiscard]] Priced priced(Place place, const Cables& own) const;
  /// The flow that gathers at a place, once it has passed the line above. Its floor is then its design load.
  [[nodiscard]] Flow passed(Place place, Flow flow) const;
  /// For each place, what has passed its line.
  [[nodiscard]] std::vector<Flow> flows(const Served& served) const;

  [[nodiscard]] Served everybody() const;
  /// Those of the vertices that are customers in this tree, and all who are connected already.
  [[nodiscard]] Served serving(std::span<const Vertex> vertices) const;
  [[nodiscard]] std::vector<Vertex> customers(const Served& served) const;

  const Ledger& ledger;
  std::vector<Line> lines;
  /// For each vertex; 0 where it has none.
  std::vector<Place> place_of;
  /// `lay_cables` fills these for one set of customers. The first two are for each place.
  std::vector<Cables> cables;
  std::vector<std::uint32_t> cabinet_of;
  std::vector<Cabinet> cabinets;
};

/// Its place in the catalogue. Throws InputError if that lacks it.
std::uint32_t kept_size(const std::string& size, std::span<const Pipe> catalogue, std::string_view option);

}  // namespace onetree
