#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace onetree {

/// A priority queue for Dijkstra-like searches, without decrease-key: push again and skip stale entries.
///
/// Entries that arrive in order wait in a plain list, and only the others in a four-way heap. On equal
/// weights the heap stays empty, so a search runs at breadth-first speed with no special case.
class MinQueue {
 public:
  struct Entry {
    double key;
    std::uint32_t item;
  };

  [[nodiscard]] bool empty() const { return heap_.empty() && ordered_.empty(); }
  void clear() {
    heap_.clear();
    ordered_.clear();
    next_ = 0;
  }

  void push(double key, std::uint32_t item) {
    if (ordered_.empty() || key >= ordered_.back().key) {
      ordered_.push_back({key, item});
      return;
    }
    std::size_t hole = heap_.size();
    heap_.emplace_back();
    for (; hole > 0 && key < heap_[(hole - 1) / 4].key; hole = (hole - 1) / 4) {
      heap_[hole] = heap_[(hole - 1) / 4];
    }
    heap_[hole] = {key, item};
  }

  [[nodiscard]] const Entry& top() const { return heap_is_first() ? heap_.front() : ordered_[next_]; }

  Entry pop() { return heap_is_first() ? pop_heap() : pop_ordered(); }

 private:
  [[nodiscard]] bool heap_is_first() const {
    return !heap_.empty() && (ordered_.empty() || heap_.front().key < ordered_[next_].key);
  }

  Entry pop_ordered() {
    const Entry first = ordered_[next_++];
    // Reusing the front keeps a long search inside the cache.
    if (next_ == ordered_.size() || (next_ >= 1024 && 4 * next_ >= 3 * ordered_.size())) {
      ordered_.erase(ordered_.begin(), ordered_.begin() + static_cast<std::ptrdiff_t>(next_));
      next_ = 0;
    }
    return first;
  }

  Entry pop_heap() {
    Entry* const heap = heap_.data();
    const Entry first = heap[0];
    const std::size_t size = heap_.size() - 1;
    const Entry last = heap[size];
    std::size_t hole = 0;
    for (std::size_t child = 1; child < size; child = 4 * hole + 1) {
      // The slot at `size` still holds `last`, so a full group may include it.
      if (child + 3 <= size) {
        const std::size_t left = child + (heap[child + 1].key < heap[child].key ? 1 : 0);
        const std::size_t right = child + (heap[child + 3].key < heap[child + 2].key ? 3 : 2);
        child = heap[right].key < heap[left].key ? right : left;
      } else if (heap[child + 1].key < heap[child].key) {
        ++child;
      }
      if (heap[child].key >= last.key) break;
      heap[hole] = heap[child];
      hole = child;
    }
    heap[hole] = last;
    heap_.pop_back();
    return first;
  }

  std::vector<Entry> heap_;
  std::vector<Entry> ordered_;
  std::size_t next_ = 0;
};

}  // namespace onetree
