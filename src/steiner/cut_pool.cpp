#include "steiner/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "graph/dijkstra.hpp"
#include "tuning/constants.hpp"

namespace onetree {

CutPool::CutPool(const Graph& graph, std::span<const double> prizes, const Dual& start, Work& work)
    : graph_(graph),
      arc_count_(static_cast<Column>(graph.arcs().size())),
      work_(work),
      groups_(start.groups.size()) {
  for (const Arc& arc : graph.arcs()) costs_.push_back(graph.is_leaf(arc.head) ? infinity : arc.weight);
  for (Group group = 0; group < groups_.size() && work.left() > 0; ++group) {
    std::vector<Vertex>& members = groups_[group].members = start.groups[group].customers;
    for (const Group part : start.groups[group].parts) {
      groups_[part].holder = group;
      members.insert(members.end(), groups_[part].members.begin(), groups_[part].members.end());
    }
    double prize = 0;
    for (const Vertex v : members) prize += prizes[v];
    costs_.push_back(prize);
    work.spend(static_cast<double>(members.size()));
  }
  slack_ = costs_;
  VertexSet is_within(graph.vertex_count());
  for (Group group = 0; group < groups_.size() && work.left() > 0; ++group)
    add_levels(group, start.groups[group].potentials, is_within);
  for (const double slack : slack_) pressure_.push_back(-slack);
  carried_.resize(pressure_.size());
}

void CutPool::add_levels(Group group, std::vector<Certificate::Potential> potentials, VertexSet& is_within) {
  std::ranges::stable_sort(potentials, std::greater(), &Certificate::Potential::value);
  std::vector<Column> border;
  for (std::size_t i = 0; i < potentials.size() && work_.left() > 0; ++i) {
    const auto [v, value] = potentials[i];
    is_within[v] = 1;
    for (const Arc& arc : graph_.arcs(v)) {
      if (!is_within[arc.head] && !graph_.is_leaf(arc.head)) border.push_back(graph_.index_of(arc));
    }
    const double next = i + 1 < potentials.size() ? potentials[i + 1].value : 0;
    if (next == value) continue;
    std::erase_if(border, [&](Column arc) { return is_within[graph_.arcs()[arc].head]; });
    draw(append(group, border), value - next);
  }
  for (const Certificate::Potential& potential : potentials) is_within[potential.vertex] = 0;
}

CutPool::Cut& CutPool::append(Group group, std::span<const Column> arcs) {
  const std::size_t first = columns_.size();
  columns_.insert(columns_.end(), arcs.begin(), arcs.end());
  for (Group payer = group; payer != nobody; payer = groups_[payer].holder) {
    if (std::isfinite(costs_[arc_count_ + payer])) columns_.push_back(arc_count_ + payer);
  }
  const auto count = static_cast<std::uint32_t>(columns_.size() - first);
  work_.spend(count);
  return cuts_.emplace_back(Cut{first, count, group});
}

bool CutPool::add(Group group, std::span<const std::uint32_t> arcs) {
  if (arcs.empty()) return false;
  balance(append(group, arcs));
  return cuts_.back().value > 0;
}

double CutPool::served(Group group) const {
  double served = 1;
  for (Group payer = group; payer != nobody; payer = groups_[payer].holder) served -= use(arc_count_ + payer);
  return served;
}

double CutPool::steps_of_a_sweep() const {
  return static_cast<double>(columns_.size() + slack_.size() + 4 * cuts_.size()) /
         tuning::packing::columns_in_a_step;
}

double CutPool::usual_value() const {
  std::vector<double> values{0};
  for (const Cut& cut : cuts_) values.push_back(cut.value);
  const auto usual = values.begin() + 3 * std::ssize(values) / 4;
  std::ranges::nth_element(values, usual);
  return *usual;
}

void CutPool::set_scale(double scale) {
  for (Column column = 0; column < pressure_.size(); ++column) {
    const double change = carried_[column] * (scale * per_scale_ - 1);
    carried_[column] += change;
    pressure_[column] += change;
  }
  scale_ = scale;
  per_scale_ = 1 / scale;
}

void CutPool::draw(Cut& cut, double amount) {
  cut.value += amount;
  for (const Column column : columns_of(cut)) slack_[column] -= amount;
}

// A step of Newton's method, which stops about where the next column would come under pressure.
void CutPool::balance(Cut& cut) {
  // With its sign turned, the highest negative number has the least bit pattern. So the loop has no branch.
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  double twice_pressure = 0;
  std::uint64_t count = 0;
  auto nearest = std::bit_cast<std::uint64_t>(infinity);
  for (const Column column : columns_of(cut)) {
    const double pressure = pressure_[column];
    const std::uint64_t turned = std::bit_cast<std::uint64_t>(pressure) ^ sign;
    twice_pressure += pressure + std::abs(pressure);
    count += turned >> 63U;
    nearest = std::min(nearest, turned);
  }
  const double lack = scale_ - twice_pressure / 2;
  const auto pressed = static_cast<double>(count);
  const double step = count > 0 ? tuning::packing::overshoot * lack / pressed : infinity;
  const double amount = lack > 0 ? std::min(step, (lack + std::bit_cast<double>(nearest)) / (pressed + 1))
                                 : std::max(-cut.value, step);
  if (amount == 0) return;
  cut.value += amount;
  for (const Column column : columns_of(cut)) pressure_[column] += amount;
}

void CutPool::sweep() {
  for (Cut& cut : cuts_) balance(cut);
  for (Column column = 0; column < pressure_.size(); ++column) {
    const double overdraft = pressure_[column] - carried_[column];
    carried_[column] = std::max(0.0, pressure_[column]);
    pressure_[column] = carried_[column] + overdraft;
  }
  work_.spend(steps_of_a_sweep());
}

void CutPool::tidy() {
  std::erase_if(cuts_, [&](const Cut& cut) {
    double sum = 0;
    for (const Column column : cut.value > 0 ? std::span<const Column>() : columns_of(cut))
      sum += use(column);
    return sum > tuning::packing::idle_use;
  });
  random_.shuffle(cuts_);
  std::vector<Column> kept;
  kept.reserve(columns_.size());
  for (Cut& cut : cuts_) {
    kept.insert(kept.end(), columns_of(cut).begin(), columns_of(cut).end());
    cut.first = kept.size() - cut.count;
  }
  columns_ = std::move(kept);
}

double CutPool::make_feasible() {
  slack_ = costs_;
  for (Cut& cut : cuts_) draw(cut, std::floor(std::exchange(cut.value, 0)));
  const auto least_slack = [&](const Cut& cut) {
    double least = infinity;
    for (const Column column : columns_of(cut)) least = std::min(least, slack_[column]);
    return least;
  };
  // A cut that relieves several columns at once goes down first.
  for (const int least_count : {4, 3, 2, 1}) {
    for (Cut& cut : cuts_) {
      double relief = cut.value;
      int count = 0;
      for (const Column column : columns_of(cut)) {
        if (slack_[column] >= 0) continue;
        relief = std::min(relief, -slack_[column]);
        ++count;
      }
      if (count >= least_count) draw(cut, least_count > 1 ? -relief : std::max(-cut.value, least_slack(cut)));
    }
  }
  double bound = 0;
  for (Cut& cut : cuts_) {
    draw(cut, least_slack(cut));
    bound += cut.value;
  }
  return bound;
}

void CutPool::settle(Dual& dual) {
  // Beyond this, sums would no longer be exact.
  const auto is_exact = [](double pressure) { return pressure < 0x1p52; };
  if (!std::ranges::all_of(pressure_, is_exact)) return;
  const double bound = make_feasible();
  if (bound <= dual.bound) return;
  dual.bound = bound;
  dual.slack.assign(slack_.begin(), slack_.begin() + arc_count_);
  std::ranges::fill(dual.left, 0);
  for (Group group = 0; group < groups_.size(); ++group) {
    if (members(group).size() == 1 && groups_[group].holder == nobody)
      dual.left[members(group).front()] = slack_[arc_count_ + group];
  }
  find_potentials(dual);
}

// Every way from the root to a group crosses all of its cuts.
void CutPool::find_potentials(Dual& dual) {
  std::vector<std::vector<const Cut*>> cuts_of(groups_.size());
  for (const Cut& cut : cuts_) cuts_of[cut.group].push_back(&cut);
  std::vector<double> drawn(costs_.size());
  Dijkstra search(graph_);
  for (Group group = 0; group < groups_.size(); ++group) {
    double radius = 0;
    for (const Cut* cut : cuts_of[group]) {
      radius += cut->value;
      for (const Column column : columns_of(*cut)) drawn[column] += cut->value;
    }
    std::vector<Certificate::Potential>& potentials = dual.groups[group].potentials = {};
    search.clear();
    for (const Vertex v : members(group)) search.add_source(v);
    search.run(
        [&](Vertex v, double distance) {
          if (distance < radius) potentials.push_back({v, radius - distance});
          return distance < radius ? Visit::expand : Visit::stop;
        },
        [&](Vertex, const Arc& arc) {
          return graph_.is_leaf(arc.head) ? infinity : drawn[graph_.index_of(arc)];
        });
    for (const Cut* cut : cuts_of[group]) {
      for (const Column column : columns_of(*cut)) drawn[column] = 0;
    }
  }
}

}  // namespace onetree
