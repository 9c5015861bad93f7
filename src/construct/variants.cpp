#include "construct/variants.hpp"

#include <algorithm>

#include "problem/changes.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

Problem plain_search_of(const Problem& problem, ProblemParts parts, Vertex root) {
  for (Customer& customer : parts.customers.value()) customer.revenue.reset();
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
          .reach = parts.reach ? std::optional(Reach{parts.reach->max_run}) : std::nullopt};
}

}  // namespace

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

Tree with_weights_of(const Problem& problem, const Tree& tree) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (const Vertex v : tree.preorder().subspan(1))
    links[v].weight = problem.network().edges[links[v].edge].weight;
  return {tree.root(), std::move(links), problem.graph().names()};
}

}  // namespace onetree
