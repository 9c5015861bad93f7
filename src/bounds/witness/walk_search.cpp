#include "bounds/witness/walk_search.hpp"

#include <algorithm>

#include "tuning/constants.hpp"

namespace onetree {

void WalkSearch::start(double price, double evenness, Random& random) {
  for (const End& offer : offers_) marks_[offer.vertex] = {};
  offers_.clear();
  ends_.clear();
  memories_.clear();
  queue_.clear();
  steps_ = 0;
  price_ = price;
  evenness_ = evenness;

  salt_ = random.next();
  noise_ = tuning::walks::most_noise * random.uniform() * random.uniform();
}

void WalkSearch::add_source(Vertex v) {
  ends_.push_back({v, no_end, 0, 0});
  memories_.emplace_back();
}

void WalkSearch::remember(const Cover& cover, const End& tip, Memory& memory) const {
  if (instance_.may_be_terminal[tip.vertex] == 0) return;
  static_cast<void>(cover.climb(tip.vertex, [&](std::uint32_t chain, double share, double reach) {
    if (reach >= share) return reach;
    std::size_t slot = memory.slot_of(chain);
    if (slot != memory_size) {
      reach = std::max<double>(reach, memory.reaches[slot]);
    } else {
      slot = memory.first_to_expire();
    }
    memory.chains[slot] = chain;
    memory.reaches[slot] = static_cast<float>(std::max(reach, share));
    memory.expiries[slot] =
        static_cast<float>(tip.length + tuning::walks::persistence * memory.reaches[slot]);
    return reach;
  }));
}

}  // namespace onetree
