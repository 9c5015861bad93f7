// The part that pays comes first. The rest of the town is planned around it, and then brought within the
// limits as far as the part lets it. The search of plans serves both on variants of the problem, which have
// no revenues.
#include "construct/profit_plan.hpp"

#include <algorithm>

#include "business/profit_search.hpp"
#include "construct/capacity_search.hpp"
#include "construct/solve.hpp"
#include "graph/span_from.hpp"
#include "problem/changes.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

Problem plain_search_of(const Problem& problem, ProblemParts parts, Vertex root) {
  for (Customer& customer : parts.customers.value())
    customer.revenue = customer.connection_cost = std::nullopt;
  Choices choices = problem.choices();
  choices.root = root;
  choices.bounds = false;
  choices.max_ratio.reset();
  choices.compare.reset();
  if (choices.goal == Goal::profit) choices.goal = Goal::automatic;
  return Problem(std::move(parts)).with(std::move(choices));
}

/// Without what only a map shows.
ProblemParts bare_parts(const Problem& problem) {
  const Network& network = problem.network();
  const ProblemParts& parts = problem.parts();
  return {.network{.graph = network.graph,
                   .edges = network.edges,
                   .root = network.root,
                   .sources = network.sources,
                   .existing = network.existing,
                   .pipes = network.pipes},
          .customers = parts.customers,
          .sources = parts.sources,
          .links = parts.links,
          .pipe_prices = parts.pipe_prices,
          .diversity = parts.diversity,
          .lengths = parts.lengths,
          .reach = parts.reach ? std::optional(Reach{parts.reach->max_run}) : std::nullopt,
          .ducts = parts.ducts};
}

/// The part's lines are laid already, and no pipe or plant is ever full.
Problem around(const Problem& problem, const Tree& part) {
  ProblemParts parts = bare_parts(problem);
  std::vector<EdgeId> laid;
  for (const Vertex v : part.preorder().subspan(1)) laid.push_back(part.links()[v].edge);
  add_existing(parts, laid);
  for (Source& source : parts.sources) source.capacity.reset();
  if (std::vector<Pipe>& pipes = parts.network.pipes; !pipes.empty())
    std::ranges::max_element(pipes, {}, &Pipe::capacity)->capacity = 1e100;
  return plain_search_of(problem, std::move(parts), part.root());
}

Problem favouring(const Problem& problem, Vertex root, std::span<const Vertex> customers) {
  ProblemParts parts = bare_parts(problem);
  std::vector<bool> connects(problem.graph().vertex_count());
  for (const Vertex v : customers) connects[v] = true;
  for (Customer& customer : parts.customers.value()) {
    customer.probability = connects[customer.vertex] ? 1 : tuning::profit::chance_outside;
    if (customer.load && !connects[customer.vertex]) customer.load = 0;
  }
  return plain_search_of(problem.with({}), std::move(parts), root);
}

}  // namespace

PlansForPart::PlansForPart(const Ledger& ledger, std::span<const Vertex> served, const Tree& start,
                           Preset preset, Run& run)
    : variant(favouring(ledger.problem, ledger.root, served)),
      space(
          variant, ledger.root,
          has_plant_capacity(variant) ? SearchSpace::Weights::priced_and_apart : weights_for_plans(variant)) {
  std::vector<std::string> warnings;
  if (space.instance().offers_choice())
    plans.emplace(Aim(variant, space.customers, warnings), space, std::array{&start}, preset, run);
}

Tree tree_for_profit(const Ledger& ledger, std::span<const Tree* const> known, bool is_city, bool is_annealed,
                     Run& run) {
  const Problem& problem = ledger.problem;
  const Preset preset = problem.choices().preset;
  // No small move could pay for a plant, so the search takes it as built.
  const std::vector<Vertex>& sources = problem.network().sources;
  Ledger built = ledger.having_paid(sources.empty() ? std::vector{ledger.root} : sources);
  if (built.budget < 0) built = ledger;
  TreeWithPart best = best_of(built, known);
  const TreeWithPart of_known = built.paid > 0 ? best_of(ledger, known) : best;
  // In a city the annealer can only finish. That search prices all cuts of a long cycle at once.
  for (int round = 0;
       is_city && ledger.prices && round < tuning::profit::city_rounds && !best.part.served.empty();
       ++round) {
    const PlansForPart own(ledger, best.part.served, best.tree, Preset::fast, run);
    if (own.plans) best.offer({built, own.plans->best_tree(0)});
  }
  if (is_city || !is_annealed) best = most_profitable_tree(built, std::move(best), preset, run);
  if (built.paid > 0) {
    best = {ledger, std::move(best.tree)};
    if (of_known.part.beats(best.part)) best = of_known;
  }

  const Tree part = best.tree.subtree(best.part.served);
  std::vector<bool> is_fixed(part.vertex_count());
  for (const Vertex v : part.preorder()) is_fixed[v] = true;
  const Tree rest = with_weights_of(problem, planned_tree(around(problem, part), run));
  const Tree whole = tree_for_all(problem, grafted(part, rest), is_fixed, preset, run);
  const double enough = best.part.profit() - tuning::profit::loss_for_the_rest * std::abs(best.part.profit());
  for (const Tree& tree : {within_runs(problem, whole), whole}) {
    if (have_same_edges(tree, best.tree)) break;
    const Account own = best_part(ledger, tree);
    if (own.breaches.empty() && own.profit() >= enough && !of_known.part.beats(own)) return tree;
  }
  return std::move(best.tree);
}

}  // namespace onetree
