// A bound on the ratio holds under every price f(load) that is a sum of a constant, a linear term and terms
// 1 - exp(-rate x load); docs/proofs.md has the proof. A catalogue's price is a staircase, so it is held
// between f and s f. A small linear program finds a good f, and s is then measured, so that nothing rests on
// it.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "bounds/rounding.hpp"
#include "onetree/project.hpp"
#include "onetree/solution.hpp"
#include "problem/laid.hpp"

namespace onetree {
namespace {

/// The sums of peaks that can get one price. With diversity, neighbouring steps overlap.
struct PriceStep {
  double least;
  double most;
  double price;
};

std::vector<PriceStep> steps_that_occur(const PriceList& prices, const Demand& demand, double diversity) {
  double least = std::ranges::min(demand.loads);
  const double total = std::accumulate(demand.loads.begin(), demand.loads.end(), 0.0, add_up);
  std::vector<PriceStep> steps;
  for (const Pipe& pipe : prices.sizes()) {
    const double most = pipe.capacity * PriceList::rounding;
    if (least > most) continue;
    steps.push_back({least, most < diversity * total ? most / diversity : total, pipe.price});
    if (total <= most) break;
    least = pipe.capacity;
  }
  return steps;
}

using Tableau = std::vector<std::vector<double>>;

/// Maximises the last of `count` variables, all of 0 or more, by the simplex method. Each row holds their
/// factors and then a limit of 0 or more on the sum.
std::vector<double> maximise_last(Tableau rows, std::size_t count) {
  constexpr double negligible = 1e-9;
  constexpr int most_pivots = 2000;
  std::vector<double> gains(count + 1);
  gains[count - 1] = -1;
  std::vector<std::size_t> of_column(count);
  std::vector<std::size_t> of_row(rows.size());
  std::iota(of_column.begin(), of_column.end(), 0);
  std::iota(of_row.begin(), of_row.end(), count);
  for (int pivots = 0; pivots < most_pivots; ++pivots) {
    const std::size_t column = std::min_element(gains.begin(), gains.end() - 1) - gains.begin();
    const auto room = [&](const auto& row) {
      return row[column] > negligible ? row[count] / row[column] : HUGE_VAL;
    };
    const auto tightest = std::ranges::min_element(rows, {}, room);
    if (gains[column] > -negligible || std::isinf(room(*tightest))) break;
    std::vector<double>& pivot = *tightest;
    const double size = std::exchange(pivot[column], 1);
    for (double& factor : pivot) factor /= size;
    const auto eliminate = [&](std::vector<double>& row) {
      if (&row == &pivot) return;
      const double share = std::exchange(row[column], 0);
      for (std::size_t i = 0; i <= count; ++i) row[i] -= share * pivot[i];
    };
    std::ranges::for_each(rows, eliminate);
    eliminate(gains);
    std::swap(of_column[column], of_row[tightest - rows.begin()]);
  }
  std::vector<double> values(count);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (of_row[row] < count) values[of_row[row]] = std::max(0.0, rows[row][count]);
  }
  return values;
}

double fitted_factor(const std::vector<PriceStep>& steps) {
  constexpr std::size_t terms = 32;
  const double largest = steps.back().most;
  const auto term = [&](std::size_t i, double load) {
    if (i < 2) return i == 0 ? 1 : load / largest;
    const double scale =
        largest * std::pow(steps.front().most / largest / 4, static_cast<double>(i - 2) / (terms - 3));
    return -std::expm1(-load / scale);
  };
  Tableau rows;
  for (const auto& [least, most, price] : steps) {
    std::vector<double> below_price(terms + 2);
    std::vector<double> above_share(terms + 2);
    for (std::size_t i = 0; i < terms; ++i) {
      below_price[i] = term(i, most) * steps.front().price / price;
      above_share[i] = -term(i, least) * steps.front().price / price;
    }
    below_price[terms + 1] = above_share[terms] = 1;
    // Limits that differ a little keep the method from cycling.
    above_share[terms + 1] = 1e-8 * static_cast<double>(rows.size());
    rows.insert(rows.end(), {below_price, above_share});
  }
  const std::vector<double> factors = maximise_last(std::move(rows), terms + 1);
  const auto f = [&](double load) {
    double sum = 0;
    for (std::size_t i = 0; i < terms; ++i) sum += factors[i] * term(i, load);
    return sum;
  };
  double above = 0;
  double below = 0;
  for (const auto& [least, most, price] : steps) {
    above = std::max(above, f(most) / price);
    below = std::max(below, price / f(least));
  }
  return above * below;
}

double bound_with(double upper, const Demand& demand, std::span<const Pipe> pipes, double diversity) {
  const PriceList prices(pipes);
  if (require_loads(demand).loads.empty()) return upper;
  const std::vector<PriceStep> steps = steps_that_occur(prices, demand, diversity);
  if (steps.empty() || steps.front().price == steps.back().price) return upper;
  if (steps.front().price == 0) return HUGE_VAL;
  // Far more than the rounding of these few sums, and of the loads'.
  constexpr double outwards = 1 + 1e-9;
  return upper * std::fmin(fitted_factor(steps), steps.back().price / steps.front().price) * outwards;
}

}  // namespace

double priced_bound(double upper, const Demand& demand, std::span<const Pipe> pipes) {
  return bound_with(upper, demand, pipes, 1);
}

// With rates from r to R, a line of weight w costs from w (1 + price / R) to w (1 + price / r). The first is
// a catalogue that multiplies, and the second is at most a constant times it.
double priced_bound(const Problem& problem, double upper) {
  const Network& network = problem.network();
  const Demand& demand = require_loads(network.demand);
  const double diversity = problem.parts().diversity;
  // A line's price then follows from more than the load behind it.
  if (problem.parts().finance.loss_cost > 0 || !problem.parts().cabinets.sizes.empty()) return HUGE_VAL;
  // A line that weighs nothing may then cost something.
  const double total = std::accumulate(demand.loads.begin(), demand.loads.end(), 0.0, add_up);
  if (std::ranges::any_of(laid_capacities(problem), [&](double laid) { return laid > 0 && laid < total; }))
    return HUGE_VAL;
  if (problem.parts().pipe_prices == PipePrices::multiply)
    return bound_with(upper, demand, network.pipes, diversity);
  double least = HUGE_VAL;
  double most = 0;
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    const LineRate rate = line_rate(problem, edge, network.edges[edge].weight);
    if (rate.per_price == 0) continue;
    least = std::min(least, rate.fixed / rate.per_price);
    most = std::max(most, rate.fixed / rate.per_price);
  }
  if (least == 0) return HUGE_VAL;
  if (most == 0) return upper;
  std::vector<Pipe> pipes = PriceList(network.pipes).sizes();
  const double spread = (1 + pipes.back().price / least) / (1 + pipes.back().price / most);
  for (Pipe& pipe : pipes) pipe.price += most;
  return bound_with(upper, demand, pipes, diversity) * spread * (1 + 1e-9);
}

}  // namespace onetree
