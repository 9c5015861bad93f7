#include "demand/cost_model.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

#include "bounds/chains.hpp"

namespace onetree {
namespace {

/// Where exp(-mass) is as good as 0.
constexpr double mass_of_certainty = 16;
constexpr std::uint64_t model_stream = 201;

double mass_of(double probability) { return std::min(-std::log1p(-probability), mass_of_certainty); }

/// The model's parts for one tree, before their shares.
struct CostParts {
  std::array<double, CostModel::level_count> levels{};
  double sets = 0;
};

CostParts cost_parts(const CostModel& model, const Graph& graph, std::span<const Vertex> parents) {
  const std::vector<double> weights = weights_above(graph, parents);
  CostParts parts;
  std::vector<double> below = model.masses;
  const auto add_edges = [&](double weight, double mass) {
    for (std::size_t i = 0; i < parts.levels.size() && model.levels[i].rate > 0; ++i)
      parts.levels[i] -= weight * std::expm1(-model.levels[i].rate * mass);
  };
  // Most edges serve a small, whole number of customers, and those are priced together.
  std::array<double, 256> weight_serving{};
  for (const Vertex v : leaves_first(parents)) {
    if (v == 0) continue;
    below[parents[v]] += below[v];
    if (below[v] < weight_serving.size() && below[v] == std::floor(below[v])) {
      weight_serving[static_cast<std::size_t>(below[v])] += weights[v];
    } else {
      add_edges(weights[v], below[v]);
    }
  }
  for (std::size_t count = 1; count < weight_serving.size(); ++count)
    add_edges(weight_serving[count], static_cast<double>(count));
  std::vector<const Scenario*> last_user(parents.size());
  for (const Scenario& set : model.sets) {
    for (Vertex v : set) {
      for (; v != 0 && std::exchange(last_user[v], &set) != &set; v = parents[v]) parts.sets += weights[v];
    }
  }
  return parts;
}

void add_levels(CostModel& model, const TakeUp& take_up, const Customers& customers, const Reduced& reduced) {
  model.masses.resize(reduced.graph.vertex_count());
  for (std::size_t i = 0; i < customers.count(); ++i) {
    model.masses[reduced.reduced_of[customers.vertices[i]]] +=
        customers.has_probabilities() ? mass_of(customers.probabilities[i]) : 1;
  }
  if (customers.has_probabilities()) {
    model.levels.front().rate = 1;
    return;
  }
  // No take-up at all is planned for as the limit of a small one.
  const double least_probability = 0.1 / static_cast<double>(customers.count());
  const std::size_t count = take_up.least == take_up.most ? 1 : model.levels.size();
  for (std::size_t i = 0; i < count; ++i) {
    const double percent =
        std::lerp(take_up.least, take_up.most, static_cast<double>(i) / (CostModel::level_count - 1));
    model.levels[i].rate = mass_of(std::max(percent / 100, least_probability));
  }
}

std::vector<Scenario> drawn_neighbourhoods(const TakeUp& take_up, const Customers& customers,
                                           const Reduced& reduced, std::size_t count, Run& run) {
  // Sizes are even on a logarithmic scale. A large town is also rolled out a few streets at a time.
  constexpr double smallest_share = 0.02;
  constexpr double largest_share = 0.25;
  constexpr double a_few_streets = 200;
  const auto all = static_cast<double>(customers.count());
  const double most_share = customers.has_probabilities() ? 1 : take_up.most / 100 / neighbourhood_take_up;
  const double largest = std::max(1.0, all * std::min(largest_share, most_share));
  const double smallest =
      std::clamp(std::min(largest * smallest_share / largest_share, a_few_streets), 1.0, largest);

  Random random(run.seed(), model_stream);
  const std::vector<Vertex> centres = spread_centres(customers, reduced, count, true, random);
  const std::uint64_t seed = random.next();
  std::vector<Scenario> sets(count);
  tbb::enumerable_thread_specific<NearestCustomers> nearest(std::cref(customers));
  tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
    if (run.should_stop()) return;
    constexpr double golden_step = 0.6180339887498949;
    const double size =
        smallest * std::pow(largest / smallest, std::fmod(golden_step * static_cast<double>(i), 1));
    Random own(seed, i);
    sets[i] = those_who_connect(customers, nearest.local().around(centres[i], std::lround(size)),
                                neighbourhood_take_up, own);
  });
  return sets;
}

/// The part of the cost that goes to the sets.
double part_for_sets(const Aim& aim, const Customers& customers) {
  constexpr double balance = 0.3;
  // Given scenarios alone say nothing about the customers that they leave out.
  constexpr double nearly_all = 0.99;
  if (aim.scenarios.empty()) return aim.goal == Goal::balanced ? balance : 0;
  return aim.take_up || customers.has_probabilities() ? 0.5 : nearly_all;
}

}  // namespace

double CostModel::cost(const Graph& graph, std::span<const Vertex> parents) const {
  const CostParts parts = cost_parts(*this, graph, parents);
  double total = set_share * parts.sets;
  for (std::size_t i = 0; i < levels.size(); ++i) total += levels[i].share * parts.levels[i];
  return total;
}

CostModel cost_model(const Aim& aim, const Customers& customers, const Reduced& reduced,
                     std::span<const Vertex> reference, std::size_t drawn_sets, Run& run) {
  CostModel model;
  const TakeUp take_up = aim.take_up.value_or(TakeUp{});
  add_levels(model, take_up, customers, reduced);
  // Each set takes memory at every vertex.
  constexpr std::size_t given_per_drawn = 8;
  const double for_sets = part_for_sets(aim, customers);
  model.sets = aim.scenarios.empty() && for_sets > 0
                   ? drawn_neighbourhoods(take_up, customers, reduced, drawn_sets, run)
                   : thinned(aim.scenarios, given_per_drawn * drawn_sets);
  for (Scenario& set : model.sets) {
    for (Vertex& v : set) v = reduced.reduced_of[v];
  }

  // Each part counts by how it changes in percent, so that a low take-up matters as much as a high one.
  const CostParts parts = cost_parts(model, reduced.graph, reference);
  const auto used_levels = std::ranges::count_if(parts.levels, [](double cost) { return cost > 0; });
  for (std::size_t i = 0; i < model.levels.size(); ++i) {
    if (parts.levels[i] > 0)
      model.levels[i].share = (1 - for_sets) / static_cast<double>(used_levels) / parts.levels[i];
  }
  if (parts.sets > 0) model.set_share = for_sets / parts.sets;
  return model;
}

}  // namespace onetree
