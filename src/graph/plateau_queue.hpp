#pragma once

#include "graph/min_queue.hpp"

namespace onetree {

/// A MinQueue for a search in which most arcs have no length. Entries with the key that was last taken wait
/// in a list of their own.
class PlateauQueue {
 public:
  [[nodiscard]] bool empty() const { return next_ == level_.size() && later_.empty(); }
  void clear() {
    level_.clear();
    later_.clear();
    next_ = 0;
    key_ = 0;
  }

  [[gnu::always_inline]] void push(double key, std::uint32_t item) {
    if (key == key_) {
      level_.push_back(item);
    } else {
      later_.push(key, item);
    }
  }

  /// No key may be below the last one taken.
  MinQueue::Entry pop() {
    if (next_ < level_.size()) return {key_, level_[next_++]};
    const MinQueue::Entry first = later_.pop();
    key_ = first.key;
    return first;
  }

 private:
  std::vector<std::uint32_t> level_;
  std::size_t next_ = 0;
  double key_ = 0;
  MinQueue later_;
};

}  // namespace onetree
