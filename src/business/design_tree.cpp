#include "business/design_tree.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace onetree {
namespace {

/// Where exp(-mass) is as good as 0.
constexpr float certain = 32;

/// Eight to each power of two, and rising with the load.
std::size_t band_of(double load) {
  return (std::bit_cast<std::uint32_t>(static_cast<float>(load)) << 1U) >> 21U;
}

/// With infinity's.
constexpr std::size_t band_count = 8 * 255 + 1;

using Needs = std::array<float, 2>;

/// Nobody needs less room than a line has that has none, which is -1.
Needs needs_of(const DesignTree::Loads& moved) {
  const auto need = [](const DesignTree::Load& load) {
    return load.count > 0 ? static_cast<float>(load.sum) : -2;
  };
  return {need(moved[0]), need(moved[1])};
}

DesignTree::Loads with(const DesignTree::Loads& loads, const DesignTree::Loads& other, int sign) {
  return {loads[0].with(other[0], sign), loads[1].with(other[1], sign)};
}

bool fits(const Needs& needs, const Needs& room) { return needs[0] < room[0] && needs[1] < room[1]; }

}  // namespace

DesignTree::DesignTree(const Ledger& ledger, const Design& design)
    : ledger_(&ledger),
      graph_(&ledger.problem.graph()),
      nodes_(graph_->vertex_count()),
      steps_(nodes_.size()),
      minds_children_(ledger.diversity < 1 || std::isfinite(ledger.max_run)) {
  const Tree& tree = design.tree;
  for (const Arc& arc : graph_->arcs()) {
    lines_.resize(std::max<std::size_t>(lines_.size(), arc.edge + 1));
    lines_[arc.edge] = {ledger.line(arc.edge, arc.weight)};
  }
  nodes_[tree.root()].edge = static_cast<EdgeId>(lines_.size());
  lines_.push_back({ledger.line_above(tree, tree.root())});
  for (const PriceList& list : ledger.lists.all()) {
    const std::size_t first_band = first_size_.size();
    double above = 0;
    for (const Pipe& pipe : list.sizes()) {
      const double capacity = &pipe == &list.sizes().back() ? HUGE_VAL : pipe.capacity * PriceList::rounding;
      first_size_.resize(first_band + band_of(capacity) + 1, static_cast<std::uint32_t>(sizes_.size()));
      sizes_.push_back({std::exchange(above, capacity), capacity, pipe.price,
                        ledger.reserves ? 0 : list.slope_at(pipe.capacity), pipe.loss.value_or(0)});
    }
  }
  if (sizes_.empty()) sizes_.push_back({0, HUGE_VAL, 0, 0, 0});
  first_size_.resize(std::max(first_size_.size(), band_count));
  for (const Vertex v : design.served.value()) nodes_[v].is_served = true;
  for (std::size_t i = tree.preorder().size(); i-- > 0;) {
    const Vertex v = tree.preorder()[i];
    Node& node = nodes_[v];
    if (ledger.entries[v].is_customer) node.loads[whole] = node.loads[whole].with(load_of(v), 1);
    if (node.is_served) node.loads[part] = node.loads[part].with(load_of(v), 1);
    totals_.revenue += node.is_served ? ledger.entries[v].revenue : 0;
    totals_.price.cost += node.is_served ? ledger.entries[v].cost : 0;
    if (i > 0) {
      const Vertex above = steps_[v].parent = tree.parent(v);
      node.edge = graph_->find_arc(v, above)->edge;
      steps_[above].vertices += steps_[v].vertices;
      nodes_[above].loads = with(nodes_[above].loads, node.loads, 1);
    }
    settle(v);
  }
}

Design DesignTree::design() const {
  Parents parents(steps_.size());
  std::vector<Vertex> served;
  for (Vertex v = 0; v < steps_.size(); ++v) {
    parents[v] = parent(v);
    if (nodes_[v].is_served) served.push_back(v);
  }
  return {tree_from_parents(*graph_, ledger_->root, parents), std::move(served)};
}

DesignTree::Load DesignTree::load_of(Vertex customer) const {
  const Ledger::Entry& entry = ledger_->entries[customer];
  return {entry.load, static_cast<float>(entry.chance < 1 ? -std::log1p(-entry.chance) : certain), 1};
}

inline const DesignTree::Size& DesignTree::size_of(const Line& line, double load) const {
  std::size_t size = first_size_[line.list * band_count + band_of(load)];
  while (load > sizes_[size].capacity) ++size;
  return sizes_[size];
}

inline double DesignTree::design_load(const Load& load) const {
  return ledger_->diversity == 1
             ? load.sum
             : Peaks{static_cast<std::uint32_t>(load.count), load.sum}.design(ledger_->diversity);
}

inline Charge DesignTree::charge(const Line& line, const Load& load, double design_load,
                                 double sized_for) const {
  if (load.count == 0 || line.is_free_for(sized_for)) return {};
  const double chance = line.is_service && load.mass < certain ? -std::expm1(-load.mass) : 1;
  const Size& size = size_of(line, sized_for - line.laid);
  return ledger_->charge(line, chance * (line.cost_at(size.price) + line.per_load * design_load),
                         chance * size.loss);
}

inline DesignTree::Price DesignTree::price(EdgeId edge, const Loads& loads,
                                           const std::array<double, 2>& design_loads) const {
  const Line& line = lines_[edge];
  const double above = std::max(0.0, design_loads[part] - line.knee);
  const Charge own = charge(line, loads[part], design_loads[part],
                            std::max(design_loads[part], design_loads[ledger_->reserves ? whole : part]));
  const Charge of_all = charge(line, loads[whole], design_loads[whole], design_loads[whole]);
  return {own.invested, own.running + whole_share_ * of_all.total() + line.stiffness / 2 * above * above};
}

inline DesignTree::Price DesignTree::price(EdgeId edge, const Loads& loads) const {
  return price(edge, loads, {design_load(loads[part]), design_load(loads[whole])});
}

Charge DesignTree::charge_above(Vertex v, const Load& load) const {
  const double own = design_load(load);
  return charge(lines_[nodes_[v].edge], load, own,
                ledger_->reserves ? std::max(own, design_load(nodes_[v].loads[whole])) : own);
}

DesignTree::Price DesignTree::slope_above(Vertex v) const {
  const Node& node = nodes_[v];
  const Line& line = lines_[node.edge];
  const double slope = size_of(line, node.design_loads[node.loads[part].count > 0 ? part : whole]).slope;
  const double share = ledger_->diversity;
  return {ledger_->charge(line, share * line.first_rate().per_price * slope, 0).total(),
          share * line.stiffness * std::max(0.0, node.design_loads[part] - line.knee) +
              ledger_->charge(line, share * line.per_load, 0).total()};
}

void DesignTree::mind_children(Vertex v) {
  Node& node = nodes_[v];
  const Ledger::Entry& entry = ledger_->entries[v];
  auto& loads = node.design_loads;
  loads = {std::max(loads[part], node.is_served ? entry.load : 0), std::max(loads[whole], entry.load)};
  double height = node.is_served ? 0 : -HUGE_VAL;
  for (const Arc& arc : graph_->arcs(v)) {
    if (parent(arc.head) != v) continue;
    const Node& child = nodes_[arc.head];
    loads = {std::max(loads[part], child.design_loads[part]),
             std::max(loads[whole], child.design_loads[whole])};
    height = std::max(height, child.height);
  }
  node.height = height + lines_[node.edge].length;
  work_ += graph_->arcs(v).size();
}

bool DesignTree::settle(Vertex v) {
  Node& node = nodes_[v];
  Step& step = steps_[v];
  const Line& line = lines_[node.edge];
  const std::tuple before(node.design_loads, node.height);
  const Price old = node.price;
  node.design_loads = {design_load(node.loads[part]), design_load(node.loads[whole])};
  if (minds_children_) mind_children(v);
  node.price = price(node.edge, node.loads, node.design_loads);
  totals_.price.add(node.price, old);
  totals_.overloaded -= node.is_overloaded ? 1 : 0;
  node.is_overloaded = node.design_loads[part] > line.capacity;
  totals_.overloaded += node.is_overloaded ? 1 : 0;
  for (const std::size_t of : {part, whole}) {
    const double load = node.design_loads[of];
    Size size = line.is_free_for(load) ? Size{-line.laid, 0} : size_of(line, load - line.laid);
    size.above += line.laid;
    size.capacity += line.laid;
    const double knee = of == part ? line.knee : HUGE_VAL;
    const bool is_plain = node.loads[of].count > 0 && !line.is_service && line.per_load == 0 && load < knee;
    constexpr double safe = 0.9999;
    step.room_up[of] =
        is_plain ? static_cast<float>(std::min(safe * (std::min(size.capacity, knee) - load), 1e30)) : -1;
    step.room_down[of] = is_plain ? static_cast<float>(std::min(safe * (load - size.above), 1e30)) : -1;
  }
  work_ += 4;
  return before != std::tuple(node.design_loads, node.height);
}

void DesignTree::set_terms(double whole_share, double usual_toll, double tolerance, double step) {
  whole_share_ = whole_share;
  std::vector<double> loads(lines_.size());
  for (const Node& node : nodes_) {
    if (node.edge != no_edge) loads[node.edge] = node.design_loads[part];
  }
  // So that a capacity of 0 has a penalty too.
  const double least_capacity = 1e-3 * nodes_[ledger_->root].loads[whole].sum + 1e-100;
  for (EdgeId edge = 0; edge < lines_.size(); ++edge) {
    Line& line = lines_[edge];
    if (std::isinf(line.capacity)) continue;
    const double excess =
        line.capacity - std::min(line.capacity, line.knee) + step * (loads[edge] - line.capacity);
    const double toll = line.stiffness * std::max(0.0, excess);
    line.stiffness = usual_toll / (tolerance * std::max(line.capacity, least_capacity));
    line.knee = line.capacity - toll / line.stiffness;
  }
  for (Vertex v = 0; v < nodes_.size(); ++v) {
    if (nodes_[v].edge != no_edge) settle(v);
  }
}

// The end with fewer vertices below it cannot be an ancestor of the other, so it climbs. Which one that is
// cannot be predicted, so it is chosen by masks and not by a branch.
std::uint32_t DesignTree::find_apex(Swap& swap) {
  std::uint32_t edges = 0;
  std::uint32_t steps = 0;
  Vertex own = swap.child;
  for (Vertex other = swap.parent; own != other; ++steps) {
    const auto climbs =
        static_cast<Vertex>((std::int64_t{steps_[own].vertices} - steps_[other].vertices) >> 63U);
    own ^= (own ^ parent(own)) & climbs;
    other ^= (other ^ parent(other)) & ~climbs;
    edges -= climbs;
  }
  swap.apex = own;
  work_ += steps;
  return edges;
}

std::optional<DesignTree::Price> DesignTree::price_of_tap(const Swap& swap) const {
  const Node& leaf = nodes_[swap.child];
  const Loads& street = nodes_[parent(swap.child)].loads;
  const auto falls_idle = [&](std::size_t of) {
    return street[of].count > 0 && street[of].count == leaf.loads[of].count;
  };
  if (falls_idle(part) || falls_idle(whole)) return std::nullopt;
  Price change;
  change.add(price(swap.edge, leaf.loads), leaf.price);
  return change;
}

DesignTree::Price DesignTree::estimate(const Swap& swap) {
  const Loads& moved = nodes_[swap.cut].loads;
  Price change;
  work_ += 8;
  if (moved[whole].count == 0) return change;
  // On the way up to the cut, each edge turns round and carries the rest of the branch.
  change = price(swap.edge, moved);
  for (Vertex v = swap.child;; v = parent(v), work_ += 4) {
    const Node& old = nodes_[v];
    change.add(v == swap.cut ? Price() : price(old.edge, with(moved, old.loads, -1)), old.price);
    if (v == swap.cut) break;
  }
  const Needs needs = needs_of(moved);
  const auto walk = [&](Vertex from, std::array<float, 2> Step::*room, int sign) {
    for (Vertex v = from; v != swap.apex; v = parent(v)) {
      if (fits(needs, steps_[v].*room)) continue;
      change.add(price(nodes_[v].edge, with(nodes_[v].loads, moved, sign)), nodes_[v].price);
      work_ += 4;
    }
  };
  walk(parent(swap.cut), &Step::room_down, -1);
  walk(swap.parent, &Step::room_up, 1);
  return change;
}

void DesignTree::begin_change(bool may_be_undone) {
  keeps_before_ = may_be_undone;
  before_.clear();
  totals_before_ = totals_;
}

DesignTree::Node& DesignTree::changing(Vertex v) {
  if (keeps_before_) before_.emplace_back(v, nodes_[v], steps_[v]);
  work_ += keeps_before_ ? 1 : 0;
  return nodes_[v];
}

void DesignTree::undo() {
  for (; !before_.empty(); before_.pop_back()) {
    const auto& [v, node, step] = before_.back();
    nodes_[v] = node;
    steps_[v] = step;
  }
  totals_ = totals_before_;
}

void DesignTree::shift(Vertex from, Vertex until, const Loads& moved, int sign, Vertex vertices) {
  const std::array sums{static_cast<float>(sign * moved[part].sum),
                        static_cast<float>(sign * moved[whole].sum)};
  const Needs needs = needs_of(moved);
  for (Vertex v = from; v != until; v = parent(v), ++work_) {
    Node& node = changing(v);
    Step& step = steps_[v];
    step.vertices += sign * vertices;
    if (vertices > 0 && moved[whole].count == 0) continue;
    node.loads = with(node.loads, moved, sign);
    if (vertices == 0 || ledger_->diversity < 1 || !fits(needs, sign > 0 ? step.room_up : step.room_down)) {
      settle(v);
      continue;
    }
    for (const std::size_t of : {part, whole}) {
      node.design_loads[of] = node.loads[of].sum;
      if (step.room_up[of] < 0) continue;
      step.room_up[of] -= sums[of];
      step.room_down[of] += sums[of];
    }
    if (minds_children_ && moved[part].count > 0) mind_children(v);
  }
}

void DesignTree::apply(const Swap& swap) {
  begin_change(!estimates_exactly(swap));
  const Loads moved = nodes_[swap.cut].loads;
  const Vertex vertices = steps_[swap.cut].vertices;
  const Vertex left = parent(swap.cut);
  std::tuple turned(swap.parent, vertices, swap.edge, moved);
  for (Vertex v = swap.child; v != left;) {
    Node& node = changing(v);
    const auto [above, below, edge, loads] =
        std::tuple(steps_[v].parent, steps_[v].vertices, node.edge, node.loads);
    std::tie(steps_[v].parent, steps_[v].vertices, node.edge, node.loads) = turned;
    turned = {v, vertices - below, edge, with(moved, loads, -1)};
    v = above;
  }
  for (Vertex v = swap.cut; v != swap.parent; v = parent(v)) settle(v);
  shift(left, swap.apex, moved, -1, vertices);
  shift(swap.parent, swap.apex, moved, 1, vertices);
  for (Vertex v = swap.apex; keeps_before_ && v != no_vertex; v = parent(v)) {
    changing(v);
    if (!settle(v)) break;
  }
}

void DesignTree::serve(std::span<const Vertex> branch, std::span<const std::uint8_t> is_served) {
  begin_change(true);
  const Vertex top = branch.front();
  const Load old = nodes_[top].loads[part];
  for (const Vertex v : branch) {
    Node& node = changing(v);
    const int more = is_served[v] - (node.is_served ? 1 : 0);
    totals_.revenue += more * ledger_->entries[v].revenue;
    totals_.price.cost += more * ledger_->entries[v].cost;
    node.is_served = is_served[v] != 0;
    node.loads[part] = node.is_served ? load_of(v) : Load();
  }
  for (std::size_t i = branch.size(); i-- > 0;) {
    settle(branch[i]);
    if (i == 0) break;
    Load& above = nodes_[parent(branch[i])].loads[part];
    above = above.with(nodes_[branch[i]].loads[part], 1);
  }
  const Load now = nodes_[top].loads[part];
  shift(parent(top), no_vertex, {Load{now.sum - old.sum, now.mass - old.mass, now.count - old.count}, Load()},
        1, 0);
}

}  // namespace onetree
