#include "problem/cabinets/area_layout.hpp"

#include "problem/cabinets/cabling.hpp"

namespace onetree {

AreaLayout::AreaLayout(const StreetTree& tree, std::vector<AreaNodes> areas)
    : tree_(&tree),
      sizes_(tree.books.ledger.problem.parts().cabinets.sizes),
      area_of_(tree.nodes.size(), no_vertex),
      trenches_(tree.nodes.size()),
      loads_(tree.nodes.size()),
      visits_(tree.nodes.size()) {
  for (const StreetTree::Node& node : tree.nodes) is_served_.push_back(node.is_served);
  // The farthest come first, so that the others know the feeders that pass them.
  std::ranges::reverse(areas);
  for (AreaNodes& nodes : areas) {
    for (const Id id : nodes) area_of_[id] = areas_.size();
    lay(areas_.emplace_back(Area{std::move(nodes)}), nullptr);
  }
  settle();
  before_.clear();
}

std::span<const StreetTree::Load> AreaLayout::loads_below(const AreaNodes& nodes) {
  work_ += nodes.size();
  loads_[tree_->nodes[nodes.front()].parent] = {};
  for (const Id id : nodes) loads_[id] = is_served_[id] ? tree_->nodes[id].load : StreetTree::Load();
  for (std::size_t i = nodes.size(); i-- > 0;) {
    const Id id = nodes[i];
    StreetTree::Load& above = loads_[tree_->nodes[id].parent];
    above = above + loads_[id];
  }
  return loads_;
}

AreaLayout::Price AreaLayout::price_of(Id id, std::optional<double> distribution,
                                       std::optional<double> feeder) const {
  const Books::Priced priced = tree_->books.priced(tree_->nodes[id].place, Cables{distribution, feeder});
  return {priced.charge, priced.excess};
}

std::optional<double> AreaLayout::design_of(const StreetTree::Load& load) const {
  return load.drops > 0 ? std::optional(load.design(tree_->books.ledger.diversity)) : std::nullopt;
}

AreaLayout::Trench& AreaLayout::changing(Id id) {
  if (!trenches_[id].is_changed) before_.emplace_back(id, trenches_[id]);
  trenches_[id].is_changed = true;
  return trenches_[id];
}

void AreaLayout::feed(const Area& area, int sign) {
  price_.add(area.price, sign);
  if (!area.site) return;
  for (Id id = *area.site;; id = tree_->nodes[id].parent) {
    Trench& trench = changing(id);
    trench.feeder += sign * area.draw;
    trench.cabinets += sign;
    if (id == 0) return;
  }
}

// A step away from the top turns one line's distribution cable round, and lays the feeder beside it.
void AreaLayout::choose_site(Area& area, const StreetTree::Load& all, Random* random) {
  // Dearer than any cable. Of equal places, the median by load is taken.
  constexpr double price_of_excess = 1e12;
  constexpr double price_of_moment = 1e-9;
  const std::vector<StreetTree::Node>& nodes = tree_->nodes;
  const Id top = nodes[area.nodes.front()].parent;
  const auto farthest = [&](Id id) {
    return nodes[id].length + (nodes[id].is_drop ? 0 : visits_[id].down[0]);
  };
  visits_[top] = {{-HUGE_VAL, -HUGE_VAL}, -HUGE_VAL, 0};
  for (const Id id : area.nodes) visits_[id] = visits_[top];
  for (std::size_t i = area.nodes.size(); i-- > 0;) {
    const Id id = area.nodes[i];
    if (loads_[id].drops == 0) continue;
    std::array<double, 2>& down = visits_[nodes[id].parent].down;
    down = {std::max(down[0], farthest(id)), std::max(down[1], std::min(down[0], farthest(id)))};
  }
  double least = HUGE_VAL;
  const auto offer = [&](Id id) {
    const Visit& visit = visits_[id];
    if (!nodes[id].is_site || !tree_->reaches(tree_->run_to(id), std::max(visit.down[0], visit.up))) return;
    const double cost = random != nullptr ? random->uniform() : visit.extra;
    if (cost < least) std::tie(least, area.site) = std::pair(cost, id);
  };
  offer(top);
  for (const Id id : area.nodes) {
    if (nodes[id].is_drop || loads_[id].drops == 0) continue;
    const Visit& above = visits_[nodes[id].parent];
    const Trench& trench = trenches_[id];
    Price more = price_of(id, design_of(all - loads_[id]), trench.feeder + area.draw);
    more.add(price_of(id, design_of(loads_[id]),
                      trench.cabinets > 0 ? std::optional(trench.feeder) : std::nullopt),
             -1);
    visits_[id].up = nodes[id].length + std::max(above.up, above.down[above.down[0] == farthest(id) ? 1 : 0]);
    visits_[id].extra = above.extra + more.charge.total() + price_of_excess * more.excess +
                        price_of_moment * nodes[id].length * (all.sum - 2 * loads_[id].sum);
    offer(id);
  }
}

void AreaLayout::lay(Area& area, Random* random) {
  if (area.nodes.empty()) return;
  const Ledger& ledger = tree_->books.ledger;
  const std::vector<StreetTree::Node>& nodes = tree_->nodes;
  const Id top = nodes[area.nodes.front()].parent;
  const StreetTree::Load all = loads_below(area.nodes)[top];
  if (all.drops == 0) return;
  const double load = all.design(ledger.diversity);
  const Pipe& size = sizes_.nearest_to(load);
  area.draw = draw_of(load, ledger.problem.parts().cabinets);
  choose_site(area, all, random);
  const bool fits = area.site && load <= size.capacity * PriceList::rounding;
  area.price = {ledger.charge({}, size.price, 0), fits ? 0.0 : all.drops};
  const Id site = area.site.emplace(area.site.value_or(top));
  for (const Id id : area.nodes) {
    if (loads_[id].drops == 0) continue;
    if (nodes[id].is_drop) {
      area.price.add({nodes[id].charge}, 1);
    } else {
      changing(id).distribution =
          design_of(id <= site && site < nodes[id].end ? all - loads_[id] : loads_[id]);
    }
  }
  feed(area, 1);
}

void AreaLayout::lift(const Area& area) {
  for (const Id id : area.nodes) {
    if (trenches_[id].distribution) changing(id).distribution.reset();
  }
  feed(area, -1);
}

void AreaLayout::settle() {
  work_ += before_.size();
  for (const auto& [id, old] : before_) {
    Trench& trench = trenches_[id];
    trench.is_changed = false;
    if (trench.distribution == old.distribution && trench.feeder == old.feeder &&
        (trench.cabinets > 0) == (old.cabinets > 0))
      continue;
    trench.price =
        price_of(id, trench.distribution, trench.cabinets > 0 ? std::optional(trench.feeder) : std::nullopt);
    price_.add(trench.price, 1);
    price_.add(old.price, -1);
  }
}

void AreaLayout::change(std::uint32_t first, std::optional<std::uint32_t> second,
                        std::array<AreaNodes, 2> pieces, std::vector<Id> toggled, Random* random) {
  price_before_ = price_;
  replaced_ = {first, second};
  lift(areas_[first]);
  if (second) lift(areas_[*second]);
  toggled_ = std::move(toggled);
  for (const Id id : toggled_) is_served_[id].flip();
  for (const std::size_t i : {0, 1}) lay(made_[i] = {std::move(pieces[i])}, random);
  settle();
}

void AreaLayout::confirm() {
  before_.clear();
  for (const std::optional<std::uint32_t>& place : replaced_) {
    if (place) areas_[free_areas_.emplace_back(*place)] = {};
  }
  for (Area& area : made_) {
    if (area.nodes.empty()) continue;
    if (free_areas_.empty()) {
      free_areas_.push_back(areas_.size());
      areas_.emplace_back();
    }
    for (const Id id : area.nodes) area_of_[id] = free_areas_.back();
    areas_[free_areas_.back()] = std::move(area);
    free_areas_.pop_back();
  }
}

void AreaLayout::undo() {
  for (const auto& [id, old] : before_) trenches_[id] = old;
  before_.clear();
  for (const Id id : toggled_) is_served_[id].flip();
  price_ = price_before_;
}

}  // namespace onetree
