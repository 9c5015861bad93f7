#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace onetree {

/// A priority queue that tells keys apart to six digits only. A key and its item then fit one integer, so the
/// heap needs no branch to compare them. Of equal keys, the lower item comes first.
class WalkQueue {
 public:
  [[nodiscard]] bool empty() const { return size_ == 0; }
  void clear() { std::fill_n(heap_.begin(), std::exchange(size_, 0), unused); }

  void push(double key, std::uint32_t item) {
    if (heap_.size() < size_ + 5) heap_.resize(2 * size_ + 64, unused);
    const auto bits = std::bit_cast<std::uint64_t>(key);
    const std::uint64_t ordered = (bits & sign) != 0 ? ~bits : bits | sign;
    rise(size_++, (ordered & key_bits) | item);
  }

  [[nodiscard]] double top_key() const {
    const std::uint64_t ordered = heap_.front() & key_bits;
    return std::bit_cast<double>((ordered & sign) != 0 ? ordered & ~sign : ~ordered);
  }

  // The last entry nearly always belongs at the bottom, so the hole goes all the way down first.
  std::uint32_t pop() {
    std::uint64_t* const heap = heap_.data();
    const auto item = static_cast<std::uint32_t>(heap[0]);
    const std::uint64_t last = std::exchange(heap[--size_], unused);
    if (size_ == 0) return item;
    std::size_t hole = 0;
    for (std::size_t child = 1; child < size_; child = 4 * hole + 1) {
      const std::size_t left = child + (heap[child + 1] < heap[child] ? 1 : 0);
      const std::size_t right = child + (heap[child + 3] < heap[child + 2] ? 3 : 2);
      const std::uint64_t of_left = std::min(heap[child], heap[child + 1]);
      const std::uint64_t of_right = std::min(heap[child + 2], heap[child + 3]);
      heap[hole] = std::min(of_left, of_right);
      hole = left + (right - left) * (of_right < of_left ? 1 : 0);
    }
    rise(hole, last);
    return item;
  }

 private:
  static constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  static constexpr std::uint64_t key_bits = ~std::uint64_t{0} << 32U;
  static constexpr std::uint64_t unused = ~std::uint64_t{0};

  void rise(std::size_t hole, std::uint64_t entry) {
    for (; hole > 0 && entry < heap_[(hole - 1) / 4]; hole = (hole - 1) / 4)
      heap_[hole] = heap_[(hole - 1) / 4];
    heap_[hole] = entry;
  }

  /// Beyond `size_` it holds `unused`, so that every group of four children is whole.
  std::vector<std::uint64_t> heap_;
  std::size_t size_ = 0;
};

}  // namespace onetree
