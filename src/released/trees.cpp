// What can be asked of a tree alone. Each function draws up its account, and reads one figure.
#include "business/business_case.hpp"
#include "gis/layer.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

Account carried_account(const Problem& problem, const Tree& tree) {
  Account whole = account(problem, tree);
  require_carried_loads(problem, tree, whole);
  return whole;
}

Solution solution_of(const Problem& problem, const Tree& tree) {
  Solution solution{.tree = tree, .take_up = problem.choices().take_up};
  if (has_revenues(problem)) {
    add_part(problem, solution);
  } else {
    require_carried_loads(problem, tree);
  }
  return solution;
}

}  // namespace

LongestRun longest_run(const Problem& problem, const Tree& tree) {
  return account(problem, tree).longest_run;
}

double design_load(const Problem& problem, const Tree& tree) {
  require_loads(problem.network().demand);
  return account(problem, tree).design_load;
}

Bill bill_of(const Problem& problem, const Tree& tree) {
  if (!has_bill(problem)) {
    require_loads(problem.network().demand);
    throw InputError("a bill needs pipes");
  }
  return carried_account(problem, tree).bill;
}

double priced_cost(const Problem& problem, const Tree& tree) {
  if (!has_bill(problem)) throw InputError("there are no pipes to choose from");
  return account(problem, tree).cost;
}

void require_carried_loads(const Problem& problem, const Tree& tree) {
  if (!problem.pipes().empty()) carried_account(problem, tree);
}

std::optional<Energy> energy_of(const Problem& problem, const Tree& tree) {
  return energy_of(problem, account(problem, tree), tree.root());
}

Layer tree_layer(const Problem& problem, const Tree& tree) {
  return tree_layer(problem, solution_of(problem, tree));
}

void write_plan(const std::string& path, const Problem& problem, const Tree& tree) {
  write_plan(
      path, problem,
      is_layer_name(path) ? naming_file(path, [&] { return solution_of(problem, tree); }) : Solution{tree});
}

}  // namespace onetree
