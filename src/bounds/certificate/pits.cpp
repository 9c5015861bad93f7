#include "bounds/certificate/pits.hpp"

#include <algorithm>

namespace onetree {

// The water rises from the lowest vertex up. One that was not raised always drains.
void PitFiller::fill(std::span<const Vertex> slopes, std::vector<Vertex>& ridges) {
  const auto is_higher = [&](Vertex a, Vertex b) { return labels_[a].potential > labels_[b].potential; };
  std::erase_if(ridges, [&](Vertex v) { return labels_[v].potential > labels_[v].start; });
  std::ranges::stable_sort(ridges, is_higher);
  auto ridge = ridges.rbegin();
  std::size_t standing = 0;
  for (auto v = slopes.rbegin(); v != slopes.rend(); ++v) {
    for (; ridge != ridges.rend() && !is_higher(*ridge, *v); ++ridge) {
      if (standing > 0) standing -= flood_from(*ridge);
    }
    const double height = labels_[*v].potential;
    bool drains = false;
    bool meets_pit = false;
    for (const Arc& arc : graph_.arcs(*v)) {
      const PackingLabel& other = labels_[arc.head];
      meets_pit |= other.water == PackingLabel::Water::stands;
      drains |= other.water == PackingLabel::Water::drains ||
                (other.potential == other.start && other.start <= height);
    }
    labels_[*v].water = drains ? PackingLabel::Water::drains : PackingLabel::Water::stands;
    standing += drains ? 0 : 1;
    if (drains && meets_pit) standing -= flood_from(*v);
  }
  for (; ridge != ridges.rend() && standing > 0; ++ridge) standing -= flood_from(*ridge);
}

std::size_t PitFiller::flood_from(Vertex outlet) {
  flooded_.assign(1, outlet);
  for (std::size_t i = 0; i < flooded_.size(); ++i) {
    for (const Arc& arc : graph_.arcs(flooded_[i])) {
      PackingLabel& other = labels_[arc.head];
      if (other.water != PackingLabel::Water::stands) continue;
      other.water = PackingLabel::Water::drains;
      other.potential = labels_[outlet].potential;
      flooded_.push_back(arc.head);
    }
  }
  return flooded_.size() - 1;
}

}  // namespace onetree
