// Lowers the sum of the chains' shortfalls and of the arcs' overloads, by Chambolle and Pock's primal-dual
// method. Any potentials prove a bound, so every iterate does.
//
// In the dual, each chain sends one unit of flow from the root to its terminals and earns their shares, and
// each arc costs its weight times its largest flow. That is the worst set and its tree, in fractions.
#include "bounds/certificate/regret_program.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "tuning/constants.hpp"

namespace onetree {

class RegretProgram::Writer {
 public:
  Writer(RegretProgram& program, const Chains& tree)
      : program_(program),
        graph_(program.instance_.graph),
        tree_(tree),
        search_(graph_),
        variable_at_(graph_.vertex_count()) {}

  void add_chain(std::uint32_t chain) {
    const auto next = [&] { return static_cast<std::uint32_t>(program_.variables_.size()); };
    Block block{chain, next()};
    double arcs = 0;
    for_each_share(program_.instance_, tree_, chain, [&](Vertex v, double share) {
      add_variable(v, share / program_.arcs_.unit());
      search_.add_source(v, -2 * share);
    });
    block.first_other = next();
    for (const Vertex v : tree_.subtree(tree_.chains[chain]))
      arcs += static_cast<double>(graph_.arcs(v).size());
    arcs *= tuning::regret::width;
    search_.run([&](Vertex v, double distance) {
      if (distance >= 0) return Visit::stop;
      if (variable_at_[v] != 0) return Visit::expand;
      if (v == 0 || graph_.is_leaf(v) || static_cast<double>(graph_.arcs(v).size()) > arcs)
        return Visit::skip;
      arcs -= static_cast<double>(graph_.arcs(v).size());
      add_variable(v, 0);
      return Visit::expand;
    });
    search_.clear();
    block.last = next();
    if (block.first < block.last) add_terms(program_.blocks_.emplace_back(block));
  }

 private:
  void add_variable(Vertex v, double share) {
    variable_at_[v] = static_cast<std::uint32_t>(program_.variables_.size());
    const double start = tuning::regret::first_part * share;
    program_.variables_.push_back({start, start, start});
    program_.vertex_of_.push_back(v);
    program_.share_of_.push_back(share);
  }

  void add_terms(const Block& block) {
    const float inertia =
        program_.arcs_.inertia_for(tree_.length(tree_.chains[block.chain]), tuning::regret::step_power);
    for (std::uint32_t own = block.first; own < block.last; ++own) {
      const Vertex v = program_.vertex_of_[own];
      for (const Arc& arc : graph_.arcs(v)) {
        const std::uint32_t other = variable_at_[arc.head];
        if (other == 0 ? !graph_.is_leaf(arc.head) : v < arc.head)
          program_.arcs_.add(v, arc, {own, other, inertia});
      }
      program_.variables_[own].step = inertia / static_cast<float>(2 * graph_.arcs(v).size());
    }
    for (std::uint32_t own = block.first; own < block.last; ++own) variable_at_[program_.vertex_of_[own]] = 0;
  }

  RegretProgram& program_;
  const Graph& graph_;
  const Chains& tree_;
  Dijkstra search_;
  std::vector<std::uint32_t> variable_at_;
};

RegretProgram::RegretProgram(const Instance& instance, const Chains& tree, double most_size)
    : instance_(instance),
      fixed_shortfalls_(tree.chains.size()),
      arcs_(instance.graph, mean_weight(instance, tree)),
      variables_(1),
      vertex_of_(1),
      share_of_(1) {
  std::vector<std::uint32_t> order(tree.chains.size() - 1);
  std::iota(order.begin(), order.end(), 1);
  // By octaves, so that the variables stay in the order of memory.
  std::ranges::stable_sort(order, {}, [&](std::uint32_t chain) {
    return std::bit_width(tree.subtree(tree.chains[chain]).size());
  });
  Writer writer(*this, tree);
  for (const std::uint32_t chain : order) {
    if (size() < most_size) {
      writer.add_chain(chain);
      continue;
    }
    double& shortfall = fixed_shortfalls_[chain];
    for_each_share(instance, tree, chain,
                   [&](Vertex, double share) { shortfall = std::max(shortfall, share); });
  }
  arcs_.sort();
}

// The unit of flow goes to the terminals that fall furthest short, and lifts them to one level.
void RegretProgram::update_values(Block& block) {
  for (std::uint32_t i = block.first; i < block.last; ++i) {
    Variable& variable = variables_[i];
    variable.ahead = variable.value - variable.step * std::exchange(variable.inflow, 0);
  }
  const double part_of_mean = 1 / (1 + tuning::regret::memory * iterations_);
  block.shortfall = level_for(1.0, block.shortfall, [&](double level) {
    std::pair<double, double> sums;
    for (std::uint32_t i = block.first; i < block.first_other; ++i) {
      const double lack = share_of_[i] - level - variables_[i].ahead;
      if (lack <= 0) continue;
      sums.first += lack / variables_[i].step;
      sums.second += 1 / variables_[i].step;
    }
    return sums;
  });
  for (std::uint32_t i = block.first; i < block.last; ++i) {
    Variable& variable = variables_[i];
    const double value =
        i < block.first_other ? std::max(variable.ahead, share_of_[i] - block.shortfall) : variable.ahead;
    variable.ahead = 2 * value - variable.value;
    variable.value += tuning::program::overshoot * (value - variable.value);
    variable.mean += part_of_mean * (value - variable.mean);
  }
}

void RegretProgram::iterate() {
  for (ArcRows::Row& row : arcs_.rows()) {
    if (!arcs_.update_flows(row, row.weight, 1, [&](std::uint32_t i) { return variables_[i].ahead; }))
      continue;
    for (const ArcRows::Term& term : arcs_.terms_of(row)) {
      variables_[term.to].inflow += term.flow;
      variables_[term.from].inflow -= term.flow;
    }
  }
  for (Block& block : blocks_) update_values(block);
  ++iterations_;
}

double RegretProgram::shortfall_of(const Block& block) const {
  double shortfall = 0;
  for (std::uint32_t i = block.first; i < block.first_other; ++i)
    shortfall = std::max(shortfall, share_of_[i] - std::max(0.0, variables_[i].mean));
  return shortfall;
}

double RegretProgram::bound() const {
  std::vector<double> overload(instance_.graph.vertex_count());
  for (const ArcRows::Row& row : arcs_.rows()) {
    const auto [forward, backward] =
        arcs_.loads(row, [&](std::uint32_t i) { return std::max(0.0, variables_[i].mean); });
    overload[row.to] = std::max(overload[row.to], forward - row.weight);
    overload[row.from] = std::max(overload[row.from], backward - row.weight);
  }
  double total = std::accumulate(overload.begin(), overload.end(), 0.0);
  for (const Block& block : blocks_) total += shortfall_of(block);
  return std::accumulate(fixed_shortfalls_.begin(), fixed_shortfalls_.end(), total * arcs_.unit());
}

Potentials RegretProgram::potentials() const {
  Potentials result{.raised = decltype(result.raised)(fixed_shortfalls_.size()),
                    .shortfalls = fixed_shortfalls_};
  for (const Block& block : blocks_) {
    result.shortfalls[block.chain] = shortfall_of(block) * arcs_.unit();
    for (std::uint32_t i = block.first; i < block.last; ++i) {
      if (variables_[i].mean > 0)
        result.raised[block.chain].push_back({vertex_of_[i], variables_[i].mean * arcs_.unit()});
    }
  }
  return result;
}

std::vector<double> RegretProgram::traffic() const {
  std::vector<double> traffic(instance_.graph.vertex_count());
  for (const ArcRows::Row& row : arcs_.rows()) {
    traffic[row.to] += row.forward_cap;
    traffic[row.from] += row.backward_cap;
  }
  return traffic;
}

}  // namespace onetree
