#pragma once

#include "graph/random.hpp"
#include "problem/cabinets/first_areas.hpp"

namespace onetree {

/// Serving areas with their cables, under a change that can be taken back. It keeps the cost as a running
/// sum.
class AreaLayout {
 public:
  using Id = StreetTree::Id;
  struct Price {
    Charge charge;
    /// The drops that no cabinet serves, and the load that no cable or plant carries.
    double excess = 0;

    void add(const Price& other, double sign) {
      *this = {{charge.invested + sign * other.charge.invested, charge.running + sign * other.charge.running},
               excess + sign * other.excess};
    }
  };
  struct Area {
    AreaNodes nodes;
    /// Absent if it serves nobody.
    std::optional<Id> site = {};
    double draw = 0;
    /// Of its cabinet and its drops.
    Price price = {};
  };

  AreaLayout(const StreetTree& tree, std::vector<AreaNodes> areas);

  [[nodiscard]] const Price& price() const { return price_; }
  /// Some of them are empty.
  [[nodiscard]] const std::vector<Area>& areas() const { return areas_; }
  /// `no_vertex` for a plant.
  [[nodiscard]] std::uint32_t area_of(Id id) const { return area_of_[id]; }
  [[nodiscard]] bool is_served(Id id) const { return is_served_[id]; }
  /// The nodes visited so far.
  [[nodiscard]] double work() const { return static_cast<double>(work_); }
  /// For each of these nodes and for their top, what they serve at or below it. It holds until the next call.
  std::span<const StreetTree::Load> loads_below(const AreaNodes& nodes);

  /// One area, or two, give way to these, and the drops in `toggled` change their mind. Each cabinet takes
  /// its best place, or with `random` any that will do. `confirm` or `undo` must follow.
  void change(std::uint32_t first, std::optional<std::uint32_t> second, std::array<AreaNodes, 2> pieces,
              std::vector<Id> toggled, Random* random);
  void confirm();
  void undo();

 private:
  struct Trench {
    std::optional<double> distribution;
    double feeder = 0;
    std::uint32_t cabinets = 0;
    Price price;
    bool is_changed = false;
  };
  /// What one area's walk knows of a vertex.
  struct Visit {
    /// To the area's farthest customer below it, by another branch than that, and elsewhere.
    std::array<double, 2> down;
    double up;
    /// What the area's lines would cost more with the cabinet here than at the top.
    double extra;
  };

  [[nodiscard]] Price price_of(Id id, std::optional<double> distribution, std::optional<double> feeder) const;
  [[nodiscard]] std::optional<double> design_of(const StreetTree::Load& load) const;
  Trench& changing(Id id);
  void feed(const Area& area, int sign);
  void choose_site(Area& area, const StreetTree::Load& all, Random* random);
  void lay(Area& area, Random* random);
  void lift(const Area& area);
  void settle();

  const StreetTree* tree_;
  PriceList sizes_;
  std::vector<Area> areas_;
  std::vector<std::uint32_t> free_areas_;
  std::vector<std::uint32_t> area_of_;
  std::vector<bool> is_served_;
  std::vector<Trench> trenches_;
  std::vector<StreetTree::Load> loads_;
  std::vector<Visit> visits_;
  Price price_;
  std::uint64_t work_ = 0;

  /// Of the change that is under way.
  std::array<std::optional<std::uint32_t>, 2> replaced_;
  std::array<Area, 2> made_;
  std::vector<Id> toggled_;
  std::vector<std::pair<Id, Trench>> before_;
  Price price_before_;
};

}  // namespace onetree
