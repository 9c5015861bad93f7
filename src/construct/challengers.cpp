#include "construct/challengers.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>

#include "bounds/witness/witness.hpp"
#include "tuning/constants.hpp"

namespace onetree {

double Challengers::attack(const Parents& tree, double work) const {
  return search_witness(instance_, Chains(instance_.graph, tree), work, seed_, run_).ratio;
}

double Challengers::first_look_at(const Parents& tree) const {
  return attack(tree, tuning::challenge::first_dijkstras * instance_.size());
}

void Challengers::add(Parents tree) {
  if (std::ranges::count(challengers_, tree, &Challenger::tree) > 0) return;
  const double ratio = first_look_at(tree);
  challengers_.push_back({std::move(tree), ratio, tuning::challenge::first_dijkstras * instance_.size()});
}

void Challengers::challenge(std::vector<Parents>& winners, double& ratio) {
  const auto is_close = [&](const Challenger& each) { return each.ratio < tuning::challenge::close * ratio; };
  tbb::parallel_for_each(challengers_, [&](Challenger& each) {
    while (is_close(each) && each.work < work_ && !run_.should_stop()) {
      each.work = std::min(work_, tuning::challenge::work_growth * each.work);
      each.ratio = std::max(each.ratio, attack(each.tree, each.work));
    }
  });
  // A low ratio means nothing if the attack was cut short.
  if (run_.should_stop()) return;
  std::ranges::stable_sort(challengers_, {}, &Challenger::ratio);
  for (Challenger& each : std::exchange(challengers_, {})) {
    if (!is_close(each) || std::ranges::count(winners, each.tree) > 0) continue;
    winners.insert(each.ratio < ratio ? winners.begin() : winners.end(), std::move(each.tree));
    ratio = std::min(ratio, each.ratio);
  }
}

}  // namespace onetree
