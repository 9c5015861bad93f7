#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "onetree/names.hpp"

namespace onetree {

/// An edge between two regions. It stands for the path through it from one region's base to the other's.
struct Bridge {
  double length;
  Vertex near;
  Vertex far;
};

/// Skew heaps of bridges, shortest on top, in one pool. A heap is named by its top.
class BridgeHeaps {
 public:
  using Heap = std::uint32_t;
  static constexpr Heap empty = no_vertex;

  Heap push(Heap heap, const Bridge& bridge) {
    nodes_.push_back({bridge});
    return merge(heap, static_cast<Heap>(nodes_.size() - 1));
  }
  [[nodiscard]] const Bridge& top(Heap heap) const { return nodes_[heap].bridge; }
  Heap pop(Heap heap) { return merge(nodes_[heap].left, nodes_[heap].right); }

  Heap merge(Heap a, Heap b) {
    Heap merged = empty;
    Heap* slot = &merged;
    while (a != empty && b != empty) {
      if (top(b).length < top(a).length) std::swap(a, b);
      Node& node = nodes_[a];
      *slot = a;
      a = std::exchange(node.right, node.left);
      slot = &node.left;
    }
    *slot = a != empty ? a : b;
    return merged;
  }

 private:
  struct Node {
    Bridge bridge;
    Heap left = empty;
    Heap right = empty;
  };
  std::vector<Node> nodes_;
};

}  // namespace onetree
