#pragma once

#include "problem/appraisal.hpp"
#include "problem/build_order.hpp"
#include "problem/roll_out.hpp"

namespace onetree {

/// All that was decided.
struct Design {
  Tree tree;
  /// With revenues, the customers of the part that pays.
  std::optional<std::vector<Vertex>> served;
  /// For each vertex, the size that its line keeps in that part. Where there is none, it is sized for its
  /// load.
  std::vector<std::string> sizes = {};
  /// With cabinets: those of the whole plan and of the part. Where they are absent, they are placed.
  std::optional<ServingAreas> areas = {};
  std::optional<ServingAreas> part_areas = {};
};

/// What a solution's writers read.
struct Accounts {
  Accounts(const Problem& own_problem, Design own_design, std::span<const Baseline> others = {});

  /// With revenues, the stages of `order` and some beyond them.
  [[nodiscard]] std::vector<BuildOrder::Stage> roll_out() const;

  /// Whether the network to lay is a part that pays, and not the whole plan.
  [[nodiscard]] bool lays_part() const { return part && part->new_customers > 0; }
  [[nodiscard]] const Account& to_lay() const { return lays_part() ? part.value() : whole; }

  Problem problem;
  Design design;
  Account whole;
  /// These with revenues.
  std::optional<Account> part;
  Appraisal appraisal;
  std::vector<double> break_even;
  BuildOrder order;
  /// Of each one's whole plan. Without pipes, or with cabinets, they keep no lines.
  std::vector<Account> baselines;
};

/// If the problem has cabinets and the solution none, places those of the whole plan.
void add_cabinets(const Problem& problem, Solution& solution);

/// Those that the solution carries, or else new ones. Null for a plain graph, which has no customers,
/// sources or limit to account for.
std::shared_ptr<const Accounts> accounts_of(const Problem& problem, const Solution& solution);
/// The same, but it throws InputError without a part that pays.
std::shared_ptr<const Accounts> accounts_with_part(const Problem& problem, const Solution& solution);

}  // namespace onetree
