#include "bounds/prospector.hpp"

#include <algorithm>

namespace onetree {

void Prospector::start(double price, double caution, Random& random) {
  constexpr double most_noise = 0.2;

  for (const Lead& offer : offers_) marks_[offer.vertex] = {};
  offers_.clear();
  leads_.clear();
  memories_.clear();
  queue_.clear();
  steps_ = 0;
  price_ = price;
  caution_ = caution;

  salt_ = random.next();
  noise_ = most_noise * random.uniform() * random.uniform();
}

void Prospector::add_source(Vertex v) {
  leads_.push_back({v, no_lead, 0, 0});
  memories_.emplace_back();
}

void Prospector::remember(const Cover& cover, const Lead& lead, Memory& memory) const {
  if (instance_.may_be_terminal[lead.vertex] == 0) return;
  static_cast<void>(cover.climb(lead.vertex, [&](std::uint32_t chain, double share, double reach) {
    if (reach >= share) return reach;
    std::size_t slot = memory.slot_of(chain);
    if (slot != memory_size) {
      reach = std::max<double>(reach, memory.reaches[slot]);
    } else {
      slot = std::ranges::min_element(memory.expiries) - memory.expiries.begin();
    }
    // A long chain may be met again far along the walk.
    constexpr double persistence = 3;
    memory.chains[slot] = chain;
    memory.reaches[slot] = static_cast<float>(std::max(reach, share));
    memory.expiries[slot] = static_cast<float>(lead.length + persistence * memory.reaches[slot]);
    return reach;
  }));
}

}  // namespace onetree
