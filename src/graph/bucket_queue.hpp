#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

#include "graph/min_queue.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// A MinQueue that is in order only to within the weight of a light edge, and about twice as fast for that. A
/// search that pushes each improvement still ends with exact distances, but may visit a vertex twice.
///
/// The keys of the next few buckets wait in plain lists. Those of the present bucket and of far ones go to an
/// exact queue, so no spread of weights makes a search much slower than with that alone.
class BucketQueue {
 public:
  explicit BucketQueue(const Graph& graph) {
    std::vector<double> sample;
    for (std::size_t arc = 0; arc < graph.arcs().size(); arc += 1 + graph.arcs().size() / 512)
      sample.push_back(graph.arcs()[arc].weight);
    std::ranges::sort(sample);
    if (!sample.empty()) buckets_per_unit_ = 1 / std::max(sample[sample.size() / 10], 1e-300);
  }

  [[nodiscard]] bool empty() const { return filled_ == 0 && next_ == present_.size() && exact_.empty(); }
  void clear() {
    while (!empty()) pop();
  }

  void push(double key, std::uint32_t item) {
    const double ahead = key * buckets_per_unit_ - bucket_;
    if (!(ahead >= 1 && ahead < ring_size)) return exact_.push(key, item);
    const auto step = static_cast<unsigned>(ahead);
    ring_[(place_ + step) % ring_size].push_back({key, item});
    filled_ |= std::uint64_t{1} << step;
  }

  MinQueue::Entry pop() {
    if (next_ < present_.size()) return present_[next_++];
    const double first_exact =
        exact_.empty() ? std::numeric_limits<double>::infinity() : exact_.top().key * buckets_per_unit_;
    if (filled_ == 0) {
      bucket_ = std::floor(first_exact);
      return exact_.pop();
    }
    const int step = std::countr_zero(filled_);
    if (first_exact < bucket_ + step) return exact_.pop();
    bucket_ += step;
    place_ = (place_ + step) % ring_size;
    filled_ = filled_ >> step & ~std::uint64_t{1};
    present_.clear();
    present_.swap(ring_[place_]);
    next_ = 1;
    return present_.front();
  }

 private:
  static constexpr unsigned ring_size = 64;

  double buckets_per_unit_ = 1;
  /// The number of the present bucket, and its place in the ring.
  double bucket_ = 0;
  unsigned place_ = 0;
  /// Bit i tells whether the bucket i ahead holds anything.
  std::uint64_t filled_ = 0;
  std::array<std::vector<MinQueue::Entry>, ring_size> ring_;
  std::vector<MinQueue::Entry> present_;
  std::size_t next_ = 0;
  MinQueue exact_;
};

}  // namespace onetree
