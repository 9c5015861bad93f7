// Chambolle and Pock's primal-dual method, for the certificate's linear program.
//
// Each term has a flow, its dual. The flows of an overloaded arc are capped at the level that sheds exactly
// the excess, and they pull the potentials at their ends together. Most arcs have room to spare, and are
// looked at only now and then.
#include "bounds/certificate/primal_dual.hpp"

#include <algorithm>
#include <limits>

#include "tuning/constants.hpp"

namespace onetree {

PrimalDual::PrimalDual(PackingProgram program)
    : program_(std::move(program)),
      means_(program_.values),
      variables_(means_.size()),
      is_moving_(variables_.size()),
      quiet_checks_(program_.arcs.rows().size(), checks_until_idle) {
  for (const ArcRows::Row& row : program_.arcs.rows()) {
    for (const ArcRows::Term& term : program_.arcs.terms_of(row)) {
      variables_[term.from].step += 1 / term.inertia;
      variables_[term.to].step += 1 / term.inertia;
    }
  }
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const float stiffness = variables_[i].step;
    variables_[i] = {program_.values[i], program_.is_free[i] && stiffness > 0 ? 0.5F / stiffness : 0};
  }
}

bool PrimalDual::advance(double target) {
  if (choose_rows(target) <= tuning::program::target_is_met * target) {
    means_ = program_.values;
    return false;
  }
  const auto ahead = [&](std::uint32_t variable) { return variables_[variable].ahead; };
  for (int i = 0; i < tuning::program::iterations_per_check; ++i) {
    for (const std::uint32_t index : active_) {
      ArcRows::Row& row = program_.arcs.rows()[index];
      const auto room = static_cast<float>(target) * row.weight;
      steps_ += row.term_count;
      if (!program_.arcs.update_flows(row, room, std::numeric_limits<float>::max(), ahead)) continue;
      steps_ += 3 * row.term_count;
      for (const ArcRows::Term& term : program_.arcs.terms_of(row)) {
        if (term.flow == 0) continue;
        push(term.to, term.flow);
        push(term.from, -term.flow);
      }
    }
    update_values();
  }
  const double part_of_mean = 1 / (1 + tuning::program::memory * checks_++);
  for (std::size_t i = 0; i < means_.size(); ++i)
    means_[i] += part_of_mean * (program_.values[i] - means_[i]);
  return true;
}

Potentials PrimalDual::potentials(std::size_t chain_count) const {
  Potentials result{decltype(result.raised)(chain_count)};
  for (const auto& site : program_.sites) {
    const double value = means_[site.variable] * program_.arcs.unit();
    if (value > site.default_value) result.raised[site.chain].push_back({site.vertex, value});
  }
  return result;
}

// Returns the ratio of the present values.
double PrimalDual::choose_rows(double target) {
  active_.clear();
  double ratio = 1;
  for (std::uint32_t index = 0; index < quiet_checks_.size(); ++index) {
    const ArcRows::Row& row = program_.arcs.rows()[index];
    const auto [forward, backward] =
        program_.arcs.loads(row, [&](std::uint32_t i) { return program_.values[i]; });
    const double load = std::max(forward, backward) / row.weight;
    ratio = std::max(ratio, load);
    std::uint8_t& quiet = quiet_checks_[index];
    quiet = row.has_flow() || load > tuning::program::quiet_load * target
                ? 0
                : std::min<int>(quiet + 1, checks_until_idle);
    if (quiet < checks_until_idle) active_.push_back(index);
  }
  steps_ += static_cast<double>(program_.arcs.term_count());
  return ratio;
}

void PrimalDual::push(std::uint32_t variable, float flow) {
  variables_[variable].inflow += flow;
  if (is_moving_[variable] != 0) return;
  is_moving_[variable] = 1;
  moving_.push_back(variable);
}

void PrimalDual::update_values() {
  std::size_t kept = 0;
  for (const std::uint32_t i : moving_) {
    Variable& variable = variables_[i];
    const double before = program_.values[i];
    const double after =
        std::max(program_.floors[i], before - variable.step * std::exchange(variable.inflow, 0));
    // It may overshoot its floor too. Holding it there makes a long run diverge.
    program_.values[i] = before + tuning::program::overshoot * (after - before);
    variable.ahead = 2 * after - before;
    is_moving_[i] = after != before ? 1 : 0;
    moving_[kept] = i;
    kept += is_moving_[i];
  }
  steps_ += static_cast<double>(moving_.size());
  moving_.resize(kept);
}

}  // namespace onetree
