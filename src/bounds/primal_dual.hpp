#pragma once

#include <span>

#include "bounds/packing_program.hpp"

namespace onetree {

/// Moves a packing program's potentials towards loads of at most target x weight.
class PrimalDual {
 public:
  /// The program must have a term.
  explicit PrimalDual(PackingProgram program);

  /// A few iterations. Returns false if the target is met already.
  bool advance(double target);
  [[nodiscard]] double steps() const { return steps_; }
  [[nodiscard]] Potentials potentials(std::size_t chain_count) const;

 private:
  static constexpr int surveys_until_idle = 3;

  struct Variable {
    double step = 0;
    double inflow = 0;
  };
  /// Flows and their caps are in units of the row's step.
  struct Row {
    double step = 0;
    double forward_cap = 0;
    double backward_cap = 0;
    int quiet_surveys = surveys_until_idle;
    [[nodiscard]] bool has_flow() const { return forward_cap > 0 || backward_cap > 0; }
  };

  [[nodiscard]] std::span<const PackingProgram::Term> terms_of(std::size_t row) const;
  double survey(double target);
  void update_flows(std::uint32_t row, double target);
  void push(std::uint32_t variable, double flow);
  void update_values();

  PackingProgram program_;
  /// The values, extrapolated by their last move.
  std::vector<double> ahead_;
  std::vector<Variable> variables_;
  std::vector<std::uint8_t> is_moving_;
  std::vector<std::uint32_t> moving_;
  std::vector<double> flows_;
  std::vector<Row> rows_;
  std::vector<std::uint32_t> active_;
  double steps_ = 0;
};

}  // namespace onetree
