// Leaves first, each branch hands up one open area. A junction packs those of its branches into as few as
// fit, closes the fuller ones, and hands up the emptiest.
#include "problem/cabinets/first_areas.hpp"

#include <numeric>

namespace onetree {
namespace {

using Id = StreetTree::Id;

struct OpenArea {
  /// One of its nodes, by which the others know it.
  Id label;
  StreetTree::Load load = {};
  /// From its top down to its farthest customer, and to the nearest place from which a cabinet serves them
  /// all.
  double far = -HUGE_VAL;
  double near = HUGE_VAL;
};

class AreaPacker {
 public:
  AreaPacker(const StreetTree& tree, double capacity)
      : tree_(tree),
        capacity_(capacity * PriceList::rounding),
        joined_to_(tree.nodes.size()),
        handed_up_(tree.nodes.size()) {
    std::iota(joined_to_.begin(), joined_to_.end(), 0);
    for (Id id = tree.nodes.size(); id-- > 0;) hand_up(id);
  }

  std::vector<AreaNodes> areas() && {
    std::vector<AreaNodes> areas;
    std::vector<Id> area_of(joined_to_.size(), no_vertex);
    for (Id id = 0; id < joined_to_.size(); ++id) {
      if (tree_.nodes[id].is_plant) continue;
      Id label = id;
      while (joined_to_[label] != label) label = joined_to_[label] = joined_to_[joined_to_[label]];
      if (area_of[label] == no_vertex) {
        area_of[label] = areas.size();
        areas.emplace_back();
      }
      areas[area_of[label]].push_back(id);
    }
    return areas;
  }

 private:
  [[nodiscard]] double fullness(const OpenArea& area) const {
    const std::optional<double>& run = tree_.books.ledger.problem.parts().cabinets.run;
    return std::max(area.load.sum / capacity_, run > 0 ? area.far / run.value_or(1) : 0);
  }

  /// Absent if no cabinet could serve both.
  [[nodiscard]] std::optional<OpenArea> joined(Id at, const OpenArea& a, const OpenArea& b) const {
    OpenArea both{a.label, a.load + b.load, std::max(a.far, b.far)};
    const double run = tree_.run_to(at);
    if (tree_.nodes[at].is_site && tree_.reaches(run, both.far)) both.near = 0;
    for (const auto& [own, other] : {std::pair(&a, &b), {&b, &a}}) {
      if (own->near < both.near &&
          (other->load.drops == 0 || tree_.reaches(run + own->near, own->near + other->far)))
        both.near = own->near;
    }
    const bool fits = both.load.design(tree_.books.ledger.diversity) <= capacity_ && std::isfinite(both.near);
    return fits || a.load.drops == 0 || b.load.drops == 0 ? std::optional(both) : std::nullopt;
  }

  void hand_up(Id id) {
    const StreetTree::Node& node = tree_.nodes[id];
    handed_up_[id] = {id};
    if (node.is_drop && node.is_served) handed_up_[id] = {id, node.load, node.length};
    std::vector<OpenArea> branches;
    for (Id child = id + 1; child < node.end; child = tree_.nodes[child].end) {
      if (!tree_.nodes[child].is_plant) branches.push_back(joined(id, handed_up_[child], {}).value());
    }
    if (branches.empty()) return;
    std::ranges::stable_sort(branches, std::greater(), [&](const OpenArea& area) { return fullness(area); });
    // At a hub of many branches, only the last few are tried.
    constexpr std::size_t most_tried = 16;
    std::vector<OpenArea> packed;
    for (const OpenArea& branch : branches) {
      std::size_t i = packed.size() - std::min(packed.size(), most_tried);
      while (i < packed.size() && !joined(id, packed[i], branch)) ++i;
      if (i == packed.size()) {
        packed.push_back(branch);
      } else {
        packed[i] = joined(id, packed[i], branch).value();
        joined_to_[branch.label] = packed[i].label;
      }
    }
    OpenArea& open = handed_up_[id] =
        std::ranges::min(packed, {}, [&](const OpenArea& area) { return fullness(area); });
    joined_to_[id] = open.label;
    open.far += node.length;
    open.near += node.length;
  }

  const StreetTree& tree_;
  double capacity_;
  std::vector<Id> joined_to_;
  std::vector<OpenArea> handed_up_;
};

}  // namespace

std::vector<AreaNodes> first_areas(const StreetTree& tree, double capacity) {
  return AreaPacker(tree, capacity).areas();
}

}  // namespace onetree
