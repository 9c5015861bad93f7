// The best of a few first divisions is annealed. A move joins two areas that meet and cuts them elsewhere, or
// not at all, or cuts one in two. Where the customers may change, it may also take on or give up a branch.
#include "problem/cabinets/placement.hpp"

#include <fmt/format.h>

#include "problem/cabinets/area_layout.hpp"
#include "problem/cabinets/cabling.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

using Id = StreetTree::Id;

class AreaAnnealer {
 public:
  AreaAnnealer(const StreetTree& tree, bool chooses_customers)
      : tree_(tree),
        chooses_customers_(chooses_customers),
        budget_(chooses_customers ? tree.books.ledger.budget : HUGE_VAL),
        sizes_(tree.books.ledger.problem.parts().cabinets.sizes),
        layout_(best_start()),
        best_(layout_) {
    for (Id id = 0; id < tree.nodes.size(); ++id) {
      if (!tree.nodes[id].is_plant) movable_.push_back(id);
    }
  }

  AreaLayout annealed() && {
    using namespace tuning::cabinets;
    const auto size = static_cast<double>(movable_.size());
    const bool is_small = size < small_tree;
    const double work = std::min(least_work + visits * size, ample_work + visits_in_a_city * size);
    const std::size_t rounds = movable_.empty() ? 0 : (is_small ? small_rounds : 1);
    for (std::size_t round = 0; round < rounds; ++round) {
      layout_ = best_;
      cool(usual_cost() * (is_small ? small_heats[round % small_heats.size()] : first_heat),
           work / static_cast<double>(rounds), is_small);
      keep_if_best();
    }
    return std::move(best_);
  }

 private:
  /// How far a price is from the limits, without the rounding of its running sums.
  [[nodiscard]] std::pair<double, double> violation(const AreaLayout::Price& price) const {
    return {std::round(1e6 * price.excess) / 1e6, std::max(0.0, price.charge.invested - budget_)};
  }
  [[nodiscard]] bool beats(const AreaLayout::Price& a, const AreaLayout::Price& b) const {
    return std::pair(violation(a), a.charge.total() + 1e-12 * std::abs(a.charge.total())) <
           std::pair(violation(b), b.charge.total());
  }
  void keep_if_best() {
    if (beats(layout_.price(), best_.price())) best_ = layout_;
  }

  [[nodiscard]] AreaLayout best_start() const {
    std::vector<double> capacities;
    for (const Pipe& size : sizes_.sizes()) capacities.push_back(size.capacity);
    if (const auto& cables = tree_.books.ledger.prices;
        cables && cables->sizes().back().capacity < capacities.back())
      capacities.push_back(cables->sizes().back().capacity);
    std::optional<AreaLayout> best;
    for (const double capacity : capacities) {
      AreaLayout layout(tree_, first_areas(tree_, capacity));
      if (!best || beats(layout.price(), best->price())) best = std::move(layout);
    }
    return std::move(best).value();
  }

  /// What a move may be worth: a cabinet, and an area's cables and customers.
  [[nodiscard]] double usual_cost() const {
    const Ledger& ledger = tree_.books.ledger;
    double sum = 0;
    for (const StreetTree::Node& node : tree_.nodes) {
      if (node.may_change && tree_.nodes.size() < tuning::cabinets::small_tree)
        sum += std::abs(node.charge.total());
      if (!node.is_drop && ledger.prices)
        sum += tree_.books.lines[node.place].per_price * ledger.price_for(0);
    }
    return sizes_.sizes().front().price + sum / static_cast<double>(best_.areas().size());
  }

  void cool(double heat, double work, bool keeps_each_best) {
    using namespace tuning::cabinets;
    const double start = layout_.work();
    for (double done = 0; done < 1; done = (layout_.work() - start) / work) {
      const AreaLayout::Price before = layout_.price();
      propose();
      const auto [excess, overspent] = violation(layout_.price());
      const auto [old_excess, old_overspent] = violation(before);
      // A limit is never broken further. The money that is given up to keep it rises from a little to any.
      const double relief =
          (old_overspent - overspent + (old_excess - excess) * heat) * std::pow(1e12, done) / 20;
      const double allowance = relief + random_.exponential(heat * std::pow(last_heat, done));
      if (excess > old_excess || (excess == old_excess && overspent > old_overspent) ||
          (layout_.price().charge.total() - before.charge.total() > allowance &&
           (excess == old_excess || chooses_customers_))) {
        layout_.undo();
        continue;
      }
      layout_.confirm();
      if (keeps_each_best) keep_if_best();
    }
  }

  /// One that meets it at a vertex.
  std::optional<std::uint32_t> neighbour_of(std::uint32_t area) {
    const AreaNodes& nodes = layout_.areas()[area].nodes;
    std::optional<std::uint32_t> chosen;
    std::uint32_t count = 0;
    const auto offer = [&](Id id) {
      const std::uint32_t other = layout_.area_of(id);
      if (other != area && other != no_vertex && random_.below(++count) == 0) chosen = other;
    };
    const auto offer_children = [&](Id id) {
      for (Id child = id + 1; child < tree_.nodes[id].end; child = tree_.nodes[child].end) offer(child);
    };
    const Id top = tree_.nodes[nodes.front()].parent;
    offer(top);
    offer_children(top);
    std::ranges::for_each(nodes, offer_children);
    return chosen;
  }

  /// A node whose branch and whose rest each fit a cabinet, or else any.
  Id cut_for(const AreaNodes& nodes) {
    const std::span<const StreetTree::Load> loads = layout_.loads_below(nodes);
    const StreetTree::Load all = loads[tree_.nodes[nodes.front()].parent];
    const auto fits = [&](const StreetTree::Load& load) {
      return load.design(tree_.books.ledger.diversity) <=
             sizes_.sizes().back().capacity * PriceList::rounding;
    };
    Id chosen = nodes[random_.below(nodes.size())];
    if (random_.chance(tuning::cabinets::chance_of_rare_move)) return chosen;
    // Most nodes have next to nothing below them, and no cabinet pays for that.
    double weights = 0;
    for (const Id id : nodes) {
      if (!fits(loads[id]) || !fits(all - loads[id])) continue;
      const double weight = 1 + std::min(loads[id].drops, all.drops - loads[id].drops);
      weights += weight;
      if (random_.uniform() * weights < weight) chosen = id;
    }
    return chosen;
  }

  /// The branch of this node, now and then with others from the same vertex, and the rest.
  std::array<AreaNodes, 2> cut_at(const AreaNodes& nodes, Id cut) {
    const bool takes_more = random_.chance(tuning::cabinets::chance_of_several_branches);
    std::array<AreaNodes, 2> pieces;
    Id end = 0;
    for (const Id id : nodes) {
      if (id == cut ||
          (takes_more && tree_.nodes[id].parent == tree_.nodes[cut].parent && random_.chance(0.5)))
        end = tree_.nodes[id].end;
      pieces[id < end ? 0 : 1].push_back(id);
    }
    return pieces;
  }

  /// Those in one branch, or beside it, that must change for all of them to be served, or none.
  std::vector<Id> drops_to_toggle(const AreaNodes& nodes, Id top) {
    const bool serves = random_.chance(0.5);
    const bool is_inside = !random_.chance(tuning::cabinets::chance_of_rare_move);
    std::vector<Id> drops;
    for (const Id id : nodes) {
      const bool is_below = top <= id && id < tree_.nodes[top].end;
      if (is_below == is_inside && tree_.nodes[id].may_change && layout_.is_served(id) != serves)
        drops.push_back(id);
    }
    return drops;
  }

  void propose() {
    using namespace tuning::cabinets;
    const Id any = movable_[random_.below(movable_.size())];
    const std::uint32_t first = layout_.area_of(any);
    const bool toggles = chooses_customers_ && random_.chance(chance_of_other_customers);
    const bool stays = toggles && !random_.chance(chance_of_several_branches);
    const std::optional<std::uint32_t> second =
        stays || random_.chance(chance_of_rare_move) ? std::nullopt : neighbour_of(first);
    AreaNodes nodes = layout_.areas()[first].nodes;
    if (second) {
      const AreaNodes& more = layout_.areas()[*second].nodes;
      std::ranges::inplace_merge(nodes, nodes.insert(nodes.end(), more.begin(), more.end()));
    }
    const Id cut = stays ? any : cut_for(nodes);
    std::vector<Id> toggled = toggles ? drops_to_toggle(nodes, cut) : std::vector<Id>();
    std::array<AreaNodes, 2> pieces = stays || random_.chance(chance_of_rare_move)
                                          ? std::array<AreaNodes, 2>{std::move(nodes), {}}
                                          : cut_at(nodes, cut);
    if (random_.chance(0.5)) std::swap(pieces[0], pieces[1]);
    layout_.change(first, second, std::move(pieces), std::move(toggled),
                   random_.chance(chance_of_rare_move) ? &random_ : nullptr);
  }

  const StreetTree& tree_;
  bool chooses_customers_;
  double budget_;
  PriceList sizes_;
  AreaLayout layout_;
  AreaLayout best_;
  std::vector<Id> movable_;
  Random random_{1};
};

ServingAreas annealed_areas(const Books& books, const Books::Served& served, bool chooses_customers) {
  const StreetTree tree(books, served, chooses_customers);
  const AreaLayout layout = AreaAnnealer(tree, chooses_customers).annealed();
  std::vector<const AreaLayout::Area*> in_order;
  for (const AreaLayout::Area& area : layout.areas()) {
    if (area.site) in_order.push_back(&area);
  }
  std::ranges::sort(in_order, {},
                    [](const AreaLayout::Area* area) { return std::pair(area->site, area->nodes.front()); });
  ServingAreas areas{{}, std::vector<std::uint32_t>(books.place_of.size(), no_vertex)};
  for (const AreaLayout::Area* const area : in_order) {
    for (const Id id : area->nodes) {
      if (!layout.is_served(id)) continue;
      for (const Books::Place place : tree.customers_of(tree.nodes[id]))
        areas.cabinet_of[books.lines[place].vertex] = areas.cabinets.size();
    }
    areas.cabinets.push_back({fmt::format("C{}", areas.cabinets.size() + 1),
                              books.lines[tree.nodes[area->site.value()].place].vertex});
  }
  return areas;
}

}  // namespace

ServingAreas place_cabinets(const Books& books, const Books::Served& served) {
  return annealed_areas(books, served, false);
}

std::size_t fewest_cabinets(const Books& books, const Books::Served& served) {
  const StreetTree tree(books, served, false);
  return first_areas(tree, largest_cabinet(books.ledger.problem).capacity).size();
}

ServingAreas place_paying_cabinets(const Books& books, const Books::Served& start) {
  return annealed_areas(books, start, true);
}

void add_cabinets_for(Books& books, const Books::Served& served, const std::optional<ServingAreas>& areas) {
  if (has_cabinets(books.ledger.problem))
    lay_cables(books, areas ? *areas : place_cabinets(books, served), served);
}

}  // namespace onetree
