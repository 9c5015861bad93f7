// Chambolle and Pock's primal-dual method, for the certificate's linear program.
//
// Each term has a flow, its dual. The flows of an overloaded arc are capped at the level that sheds exactly
// the excess, and they pull the potentials at their ends together. Most arcs have room to spare, and are
// looked at only now and then.
#include "bounds/primal_dual.hpp"

#include <algorithm>
#include <cmath>

namespace onetree {
namespace {

/// The level above which the flows in direction `sign` sum to `room`, by Newton's method from the last one.
double cap_for(std::span<const double> flows, double sign, double room, double level) {
  for (int round = 0; round < 8; ++round) {
    double above = 0;
    int count = 0;
    for (const double flow : flows) {
      const double excess = sign * flow - level;
      above += std::max(excess, 0.0);
      count += excess > 0 ? 1 : 0;
    }
    if (std::abs(above - room) <= 1e-3 * room) break;
    level = count == 0 ? 0 : std::max(0.0, level + (above - room) / count);
  }
  return level;
}

}  // namespace

PrimalDual::PrimalDual(PackingProgram program)
    : program_(std::move(program)),
      ahead_(program_.values),
      variables_(ahead_.size()),
      is_moving_(ahead_.size()),
      flows_(program_.terms.size()),
      rows_(program_.rows.size() - 1) {
  std::vector<double> weights(rows_.size());
  for (std::size_t row = 0; row < rows_.size(); ++row) weights[row] = program_.rows[row].weight;
  const auto median = weights.begin() + static_cast<std::ptrdiff_t>(weights.size() / 2);
  std::ranges::nth_element(weights, median);
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    // A step of 1 / weight would tie the ends of a very light edge together so stiffly that neither moves.
    rows_[row].step = 1 / std::sqrt(0.2 + program_.rows[row].weight / *median);
    for (const auto [from, to] : terms_of(row)) {
      variables_[from].step += rows_[row].step;
      variables_[to].step += rows_[row].step;
    }
  }
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    variables_[i].step = program_.is_free[i] && variables_[i].step > 0 ? 0.5 / variables_[i].step : 0;
  }
}

bool PrimalDual::advance(double target) {
  constexpr int iterations_per_survey = 6;
  if (survey(target) <= 1.002 * target) return false;
  for (int i = 0; i < iterations_per_survey; ++i) {
    for (const std::uint32_t row : active_) update_flows(row, target);
    update_values();
  }
  return true;
}

Potentials PrimalDual::potentials(std::size_t chain_count) const {
  Potentials result{decltype(result.raised)(chain_count)};
  for (const auto& site : program_.sites) {
    const double value = program_.values[site.variable];
    if (value > site.default_value) result.raised[site.chain].push_back({site.vertex, value});
  }
  return result;
}

std::span<const PackingProgram::Term> PrimalDual::terms_of(std::size_t row) const {
  const std::uint32_t first = program_.rows[row].first_term;
  return std::span(program_.terms).subspan(first, program_.rows[row + 1].first_term - first);
}

// Returns the ratio of the present values, and chooses the rows for the next iterations.
double PrimalDual::survey(double target) {
  active_.clear();
  double ratio = 1;
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    double forward = 0;
    double net = 0;
    for (const auto [from, to] : terms_of(row)) {
      const double rise = program_.values[to] - program_.values[from];
      forward += std::max(rise, 0.0);
      net += rise;
    }
    const double load = std::max(forward, forward - net) / program_.rows[row].weight;
    ratio = std::max(ratio, load);
    Row& state = rows_[row];
    state.quiet_surveys = state.has_flow() || load > 0.9 * target ? 0 : state.quiet_surveys + 1;
    if (state.quiet_surveys < surveys_until_idle) active_.push_back(row);
  }
  steps_ += static_cast<double>(program_.terms.size());
  return ratio;
}

void PrimalDual::update_flows(std::uint32_t row, double target) {
  const auto terms = terms_of(row);
  const std::span flows(flows_.data() + program_.rows[row].first_term, terms.size());
  double forward = 0;
  double net = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    flows[i] += ahead_[terms[i].to] - ahead_[terms[i].from];
    forward += std::max(flows[i], 0.0);
    net += flows[i];
  }
  Row& state = rows_[row];
  const double room = target * program_.rows[row].weight;
  state.forward_cap = forward > room ? cap_for(flows, 1, room, state.forward_cap) : 0;
  state.backward_cap = forward - net > room ? cap_for(flows, -1, room, state.backward_cap) : 0;
  steps_ += static_cast<double>(terms.size() * (state.has_flow() ? 4 : 1));
  for (std::size_t i = 0; i < terms.size(); ++i) {
    flows[i] = std::clamp(flows[i], -state.backward_cap, state.forward_cap);
    if (flows[i] == 0) continue;
    push(terms[i].to, state.step * flows[i]);
    push(terms[i].from, -state.step * flows[i]);
  }
}

void PrimalDual::push(std::uint32_t variable, double flow) {
  variables_[variable].inflow += flow;
  if (is_moving_[variable] != 0) return;
  is_moving_[variable] = 1;
  moving_.push_back(variable);
}

void PrimalDual::update_values() {
  std::size_t kept = 0;
  for (const std::uint32_t i : moving_) {
    const double before = program_.values[i];
    const double after = std::max(program_.floors[i], before - variables_[i].step * variables_[i].inflow);
    variables_[i].inflow = 0;
    program_.values[i] = after;
    ahead_[i] = 2 * after - before;
    is_moving_[i] = after != before ? 1 : 0;
    moving_[kept] = i;
    kept += is_moving_[i];
  }
  steps_ += static_cast<double>(moving_.size());
  moving_.resize(kept);
}

}  // namespace onetree
