#include "bounds/typical.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bounds/witness/cover.hpp"
#include "graph/large_buffer.hpp"
#include "graph/random.hpp"
#include "steiner/quick_steiner.hpp"

#include "tuning/constants.hpp"

namespace onetree {

TypicalSets::TypicalSets(const Kernel& kernel, const Budget& budget, std::uint64_t seed) : kernel_(kernel) {
  std::vector<Vertex> pool;
  for (Vertex v = 0; v < kernel.whole().vertex_count(); ++v) {
    if (kernel.is_possible(v) && kernel.reaches(v) && v != kernel.root()) pool.push_back(v);
  }
  if (pool.empty()) return;
  const double sets =
      std::min(budget.dijkstras(dijkstra_steps(kernel.core())) / tuning::typical::dijkstras_per_set,
               tuning::typical::most_sets);
  const auto vertices = static_cast<double>(pool.size() + 1);
  std::map<std::size_t, double> draws;
  const std::array sizes{4.0, std::sqrt(vertices), vertices / 4};
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    draws[std::clamp<std::size_t>(std::lround(sizes[i]), 1, pool.size())] +=
        tuning::typical::parts_of_draws[i] * sets;
  }
  Random random(seed);
  for (const auto& [size, count] : draws) {
    for (long draw = 0; draw < std::max(1L, std::lround(count)); ++draw) {
      for (std::size_t i = 0; i < size; ++i) std::swap(pool[i], pool[i + random.below(pool.size() - i)]);
      std::vector<Vertex> feet(pool.begin(), pool.begin() + static_cast<std::ptrdiff_t>(size));
      const double fixed_cost = kernel.fold(feet);
      samples_.push_back({size, std::move(feet), fixed_cost, std::nullopt});
    }
  }
}

void TypicalSets::solve(Run& run) {
  tbb::parallel_for(std::size_t{0}, samples_.size(), [&](std::size_t i) {
    if (!run.should_stop())
      samples_[i].steiner_cost =
          samples_[i].fixed_cost + quick_steiner_cost(kernel_.core(), samples_[i].feet);
  });
  release_memory_of(kernel_.core().vertex_count());
}

std::vector<TypicalRatio> TypicalSets::ratios(const Chains& tree) const {
  Cover cover(kernel_.feet());
  cover.set_tree(tree);
  std::vector<TypicalRatio> means;
  int count = 0;
  for (const Sample& sample : samples_) {
    if (!sample.steiner_cost) continue;
    double cost = sample.fixed_cost;
    for (const Vertex v : sample.feet) cost += cover.try_add(v);
    cover.roll_back();
    if (means.empty() || means.back().terminals != sample.terminals) {
      means.push_back({sample.terminals, 0});
      count = 0;
    }
    // The tree's own subtree is a Steiner tree too, so no ratio is below 1.
    const double ratio = cost <= *sample.steiner_cost ? 1 : cost / *sample.steiner_cost;
    ++count;
    means.back().ratio = (means.back().ratio * (count - 1) + ratio) / count;
  }
  return means;
}

}  // namespace onetree
