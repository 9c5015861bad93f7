#include "demand/cost_model.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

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
  double penalties = 0;
};

/// Adds the levels' costs of the edges above `order`, in which each vertex comes before its parent. Their
/// masses move up as it goes.
template <class Parent, class Weight>
void add_level_costs(const CostModel& model, std::span<const Vertex> order, Parent parent,
                     Weight weight_above, std::vector<double>& below, CostParts& parts) {
  const auto add_edges = [&](double weight, double mass) {
    for (std::size_t i = 0; i < parts.levels.size() && model.levels[i].rate > 0; ++i)
      parts.levels[i] -= weight * std::expm1(-model.levels[i].rate * mass);
  };
  // Most edges serve a small, whole number of customers, and those are priced together.
  std::array<double, 256> weight_serving{};
  for (const Vertex v : order) {
    below[parent(v)] += below[v];
    if (below[v] < weight_serving.size() && below[v] == std::floor(below[v])) {
      weight_serving[static_cast<std::size_t>(below[v])] += weight_above(v);
    } else {
      add_edges(weight_above(v), below[v]);
    }
  }
  for (std::size_t count = 1; count < weight_serving.size(); ++count)
    add_edges(weight_serving[count], static_cast<double>(count));
}

CostParts cost_parts(const CostModel& model, const Graph& graph, std::span<const Vertex> parents) {
  std::vector<double> weights = weights_above(graph, parents);
  CostParts parts;
  std::vector<Vertex> order = leaves_first(parents);
  order.pop_back();
  std::vector<Peaks> loads = model.loads;
  for (const Vertex v : loads.empty() ? std::span<Vertex>() : order) {
    loads[parents[v]].feed(loads[v], model.diversity);
    const double load = loads[v].design(model.diversity);
    weights[v] *= model.base_price;
    parts.penalties += parents[v] == 0 ? model.plant_penalty(v, load) : 0;
    const double length = model.priced_length(*graph.find_arc(v, parents[v]));
    for (auto step = model.steps.begin(); step != model.steps.end() && step->above < load; ++step)
      (step->is_penalty ? parts.penalties : weights[v]) += length * step->rise;
  }
  std::vector<double> below = model.masses;
  add_level_costs(
      model, order, [&](Vertex v) { return parents[v]; }, [&](Vertex v) { return weights[v]; }, below, parts);
  std::vector<const Scenario*> last_user(parents.size());
  for (const Scenario& set : model.sets) {
    for (Vertex v : set) {
      for (; v != 0 && std::exchange(last_user[v], &set) != &set; v = parents[v]) parts.sets += weights[v];
    }
  }
  return parts;
}

double weighted_sum(const CostModel& model, const CostParts& parts) {
  double total = model.set_share * parts.sets + parts.penalties;
  for (std::size_t i = 0; i < model.levels.size(); ++i) total += model.levels[i].share * parts.levels[i];
  return total;
}

void set_rates(CostModel& model, const TakeUp& take_up, const Customers& customers) {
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

/// Gives the feet their masses, and returns the levels' costs in the branches.
CostParts add_masses(CostModel& model, const Customers& customers, const SearchGraph& search) {
  const Kernel& kernel = search.kernel();
  std::vector<double> below(customers.graph.vertex_count());
  for (std::size_t i = 0; i < customers.count(); ++i)
    below[customers.vertices[i]] = customers.has_probabilities() ? mass_of(customers.probabilities[i]) : 1;
  for (const Vertex v : customers.signed_up) {
    if (!customers.has_probabilities()) below[v] += std::ceil(mass_of_certainty / model.levels.front().rate);
  }
  CostParts parts;
  add_level_costs(
      model, kernel.branch_vertices(), [&](Vertex v) { return kernel.inward(v); },
      [&](Vertex v) { return model.base_price * customers.graph.find_arc(v, kernel.inward(v))->weight; },
      below, parts);
  model.masses.resize(search.graph().vertex_count());
  for (Vertex foot = 0; foot < kernel.core().vertex_count(); ++foot)
    model.masses[search.vertex_for(foot)] += below[kernel.origin(foot)];
  return parts;
}

std::vector<Scenario> drawn_neighbourhoods(const TakeUp& take_up, const Customers& customers,
                                           std::size_t count, Run& run) {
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
  const std::vector<Vertex> centres = spread_centres(customers, count, true, random);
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

void add_loads(CostModel& model, const Customers& customers, const SearchGraph& search) {
  model.loads.resize(search.graph().vertex_count());
  const Kernel& kernel = search.kernel();
  std::vector<Peaks> below(customers.graph.vertex_count());
  for (const Vertex v : customers.vertices) below[v] = Peaks::of_one(customers.load_of[v]);
  for (const Vertex v : kernel.branch_vertices()) below[kernel.inward(v)].feed(below[v], model.diversity);
  for (Vertex foot = 0; foot < kernel.core().vertex_count(); ++foot) {
    Peaks& all = model.loads[search.vertex_for(foot)];
    all = all + below[kernel.origin(foot)];
  }
}

void add_prices(CostModel& model, const PriceList& prices, const Customers& customers,
                const SearchGraph& search, std::span<const Vertex> reference) {
  // Above the rounding of the search's sums.
  constexpr double rounding = 1 + 1e-9;
  const Pipe* const smallest = prices.pipe_for(customers.least_load);
  if (smallest == nullptr) return;
  const Pipe& largest = prices.sizes().back();
  // Sizes that are all free are planned for by their length.
  if (model.priced_lengths.empty() && largest.price > 0)
    model.base_price = std::max(smallest->price, 1e-6 * largest.price);
  for (const Pipe* size = smallest; size != &largest; ++size)
    model.steps.push_back({size->capacity * rounding, size[1].price - size->price});
  double length = 0;
  for (Vertex v = 1; v < reference.size(); ++v)
    length += model.priced_length(*search.graph().find_arc(v, reference[v]));
  // It keeps rising, so that a swap that only lessens an overload pays too.
  for (const double factor : {rounding, 1.1, 1.25, 1.5, 2.0, 3.0, 5.0})
    model.steps.push_back(
        {factor * largest.capacity, CostModel::overload_penalty / (length > 0 ? length : 1), true});
}

}  // namespace

double CostModel::cost(const Graph& graph, std::span<const Vertex> parents) const {
  return fixed_cost + weighted_sum(*this, cost_parts(*this, graph, parents));
}

CostModel cost_model(const Aim& aim, const Customers& customers, const SearchGraph& search,
                     std::span<const Vertex> reference, std::size_t drawn_sets, Run& run,
                     std::vector<double> priced_lengths, std::vector<double> plants) {
  CostModel model{
      .diversity = aim.diversity, .plants = std::move(plants), .priced_lengths = std::move(priced_lengths)};
  if (aim.prices) add_prices(model, *aim.prices, customers, search, reference);
  if (!model.steps.empty() || !model.plants.empty()) add_loads(model, customers, search);
  const TakeUp take_up = aim.take_up.value_or(TakeUp{});
  set_rates(model, take_up, customers);
  CostParts in_branches = add_masses(model, customers, search);
  // Each set takes memory at every vertex.
  constexpr std::size_t given_per_drawn = 8;
  const double for_sets = part_for_sets(aim, customers);
  model.sets = aim.scenarios.empty() && for_sets > 0
                   ? drawn_neighbourhoods(take_up, customers, drawn_sets, run)
                   : thinned(aim.scenarios, given_per_drawn * drawn_sets);
  for (Scenario& set : model.sets) {
    set = customers.with_signed(std::move(set));
    in_branches.sets += model.base_price * search.kernel().fold(set);
    for (Vertex& v : set) v = search.vertex_for(v);
  }

  // Each part counts by how it changes in percent, so that a low take-up matters as much as a high one.
  CostParts parts = cost_parts(model, search.graph(), reference);
  parts.sets += in_branches.sets;
  for (std::size_t i = 0; i < model.levels.size(); ++i) parts.levels[i] += in_branches.levels[i];
  const auto used_levels = std::ranges::count_if(parts.levels, [](double cost) { return cost > 0; });
  for (std::size_t i = 0; i < model.levels.size(); ++i) {
    if (parts.levels[i] > 0)
      model.levels[i].share = (1 - for_sets) / static_cast<double>(used_levels) / parts.levels[i];
  }
  if (parts.sets > 0) model.set_share = for_sets / parts.sets;
  model.fixed_cost = weighted_sum(model, in_branches);
  return model;
}

}  // namespace onetree
