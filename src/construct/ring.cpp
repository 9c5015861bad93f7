#include "construct/ring.hpp"

namespace onetree {

void Ring::follow(const Cycle& cycle) {
  const auto size = static_cast<std::uint32_t>(cycle.size);
  stops.resize(size + 2);
  weights.resize(size + 1);
  distance.resize(size + 2);
  position_of_cut.resize(size);
  std::uint32_t down = 0;
  std::uint32_t up = size;
  for (std::uint32_t cut = size; cut-- > 0;) {
    const bool on_first_side = cycle.masses[cut] > 0;
    const std::uint32_t position = position_of_cut[cut] = on_first_side ? down++ : up--;
    stops[on_first_side ? position + 1 : position] = cycle.vertices[cut];
    weights[position] = cycle.weights[cut];
  }
  stops.front() = stops.back() = cycle.apex;
  new_edge = down;
  weights[new_edge] = cycle.new_weight;
  distance[0] = 0;
  for (std::uint32_t edge = 0; edge <= size; ++edge) distance[edge + 1] = distance[edge] + weights[edge];
}

}  // namespace onetree
