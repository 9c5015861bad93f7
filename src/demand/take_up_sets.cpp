#include "demand/take_up_sets.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <set>

#include "problem/account.hpp"
#include "steiner/solve.hpp"

namespace onetree {
namespace {

constexpr std::uint64_t measuring_stream = 202;

/// A kind's sets do not depend on which other kinds there are.
Random random_for(std::uint64_t seed, Spread spread, double percent, std::size_t index) {
  const std::uint64_t of_spread = Random(seed, measuring_stream).next() + static_cast<std::uint64_t>(spread);
  return Random(Random(of_spread, std::bit_cast<std::uint64_t>(percent)).next(), index);
}

}  // namespace

std::string_view spread_name(Spread spread) {
  constexpr std::array names{"scattered", "neighbourhood", "probabilities", "scenarios"};
  return names.at(static_cast<std::size_t>(spread));
}

TakeUpSets::TakeUpSets(const Customers& customers, const std::optional<TakeUp>& take_up,
                       const std::vector<Scenario>& scenarios, double count, SolverBudget budget, Run& run)
    : customers_(customers) {
  if (customers.count() == 0) return;
  const auto sets = [&](double factor) { return static_cast<std::size_t>(std::ceil(factor * count)); };
  if (!scenarios.empty()) kinds_.push_back({Spread::scenarios, 0});
  for (const Scenario& scenario : thinned(scenarios, sets(32)))
    samples_.push_back({0, no_vertex, scenario, {}});
  if (customers.has_probabilities()) add_kind({Spread::probabilities, 0}, Scenario(sets(1)));
  std::set<double> percents{10, 25, 50, 75, 100};
  if (take_up) percents.insert({take_up->least, take_up->most});
  percents.erase(0);
  // The more connect, the less the sets differ. Neighbourhoods differ most, and are the quickest to solve.
  for (const double percent : percents) {
    constexpr double steady_size = 200;
    const double part =
        (1 - percent / 100) * std::min(1.0, steady_size / static_cast<double>(size_at(percent)));
    add_kind({Spread::scattered, percent}, Scenario(std::max<std::size_t>(1, sets(part))));
  }
  for (const double percent : {2, 5, 10, 25}) {
    if (percent * static_cast<double>(customers.count()) < 100 && percent < 25) continue;
    Random random = random_for(run.seed(), Spread::neighbourhood, percent, no_vertex);
    constexpr double steady_size = 3000;
    const double part = 2 * std::min(1.0, steady_size / static_cast<double>(size_at(percent)));
    add_kind({Spread::neighbourhood, percent}, spread_centres(customers, sets(part), false, random));
  }

  // With a choice of taps, a proof takes so long that most of the work for it would be in vain.
  if (!customers.kernel.core().roles().empty()) budget.least_steps /= 3;
  tbb::enumerable_thread_specific<NearestCustomers> nearest(std::cref(customers));
  tbb::parallel_for(std::size_t{0}, samples_.size(), [&](std::size_t i) {
    if (run.should_stop()) return;
    run.report("pricing take-ups", static_cast<double>(i) / static_cast<double>(samples_.size()));
    Sample& sample = samples_[i];
    const Kind& kind = kinds_[sample.kind];
    const auto first = std::ranges::lower_bound(samples_, sample.kind, {}, &Sample::kind) - samples_.begin();
    Random random = random_for(run.seed(), kind.spread, kind.percent, i - first);
    sample.terminals = customers.with_signed(draw(sample, nearest.local(), random));
    Scenario feet = sample.terminals;
    const double branches = customers.kernel.fold(feet);
    feet.insert(feet.begin(), 0);
    sample.hindsight = branches + solve_steiner(customers.kernel.core(), feet, budget, run).objective;
  });
  std::erase_if(samples_, [](const Sample& sample) { return !sample.hindsight; });
}

void TakeUpSets::add_kind(Kind kind, std::span<const Vertex> centres) {
  for (const Vertex centre : centres) samples_.push_back({kinds_.size(), centre, {}, {}});
  kinds_.push_back(kind);
}

std::size_t TakeUpSets::size_at(double percent) const {
  return std::max(1L, std::lround(percent / 100 * static_cast<double>(customers_.count())));
}

Scenario TakeUpSets::draw(const Sample& sample, NearestCustomers& nearest, Random& random) const {
  const auto [spread, percent] = kinds_[sample.kind];
  if (spread == Spread::scenarios) return sample.terminals;
  if (spread == Spread::probabilities) return those_who_connect(customers_, customers_.vertices, 0, random);
  return sample_of(spread == Spread::scattered
                       ? customers_.vertices
                       : nearest.around(sample.centre, size_at(percent / neighbourhood_take_up)),
                   size_at(percent), random);
}

std::vector<std::vector<TakeUpCost>> TakeUpSets::costs(std::span<const Tree* const> trees,
                                                       const Problem& problem) const {
  std::vector<std::vector<double>> paid(trees.size());
  std::vector priced(trees.size(), std::vector<double>(samples_.size()));
  std::vector laid = priced;
  std::optional<Ledger> ledger;
  if (prices_each_set(problem)) ledger.emplace(problem, trees.front()->root()).reserves = false;
  tbb::parallel_for(std::size_t{0}, trees.size(), [&](std::size_t t) {
    const TreeQuery query(*trees[t]);
    for (const Sample& sample : samples_) paid[t].push_back(query.cost(sample.terminals));
    if (!ledger) return;
    const Books books(*ledger, *trees[t]);
    const Account whole = account(books, *trees[t], books.everybody());
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      const std::vector<Flow> flows = books.flows(books.serving(samples_[i].terminals));
      priced[t][i] = flows[0].full_cost;
      for (Books::Place place = 1; place < books.size(); ++place)
        laid[t][i] += flows[place].peaks.count > 0 ? whole.lines[books.lines[place].vertex].cost : 0;
    }
  });
  std::vector<std::vector<TakeUpCost>> means(trees.size());
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const Sample& sample = samples_[i];
    const Kind& kind = kinds_[sample.kind];
    double hindsight = *sample.hindsight;
    for (const std::vector<double>& costs : paid) hindsight = std::min(hindsight, costs[i]);
    for (std::size_t t = 0; t < trees.size(); ++t) {
      if (i == 0 || samples_[i - 1].kind != sample.kind)
        means[t].push_back({kind.spread, kind.percent, 0, 0, 0, 0});
      TakeUpCost& sum = means[t].back();
      ++sum.sets;
      sum.terminals += static_cast<double>(sample.terminals.size());
      sum.cost += paid[t][i];
      sum.hindsight += hindsight;
      sum.priced_cost += priced[t][i];
      sum.laid_cost += laid[t][i];
    }
  }
  for (std::vector<TakeUpCost>& of_tree : means) {
    for (TakeUpCost& mean : of_tree) {
      for (double* sum : {&mean.terminals, &mean.cost, &mean.hindsight, &mean.priced_cost, &mean.laid_cost})
        *sum /= static_cast<double>(mean.sets);
      if (mean.percent == 0) mean.percent = 100 * mean.terminals / static_cast<double>(customers_.count());
    }
  }
  return means;
}

}  // namespace onetree
