#include "steiner/key_paths.hpp"

#include <algorithm>
#include <numeric>

#include "graph/leaves.hpp"

namespace onetree {

KeyPaths::KeyPaths(const SteinerInstance& instance, const Tree& tree)
    : nodes_(tree.preorder().size()),
      has_leaves_(!instance.graph.roles().empty()),
      nearest_(instance.graph),
      base_(tree.vertex_count(), no_vertex) {
  const auto order = tree.preorder();
  for (Position p = 0; p < order.size(); ++p) base_[order[p]] = p;
  for (auto p = static_cast<Position>(order.size()); p-- > 0;) {
    Node& node = nodes_[p];
    node.end = std::max(node.end, p + 1);
    const bool is_key = instance.has_prize(order[p]) || nodes_[p + 1].end != node.end;
    node.key = is_key ? p : nodes_[p + 1].key;
    nodes_[node.key].top = p;
    if (p == 0) break;
    nodes_[node.key].length += tree.links()[order[p]].weight;
    Position& parent_end = nodes_[base_[tree.parent(order[p])]].end;
    parent_end = std::max(parent_end, node.end);
  }
  std::vector<Position> below;
  for (Position p = 1; p < order.size(); ++p) {
    if (nodes_[p].key != p) continue;
    double removed = nodes_[p].length;
    if (!instance.has_prize(order[p])) {
      children(p, below);
      for (const Position child : below) removed += nodes_[child].length;
    }
    reach_ = std::max(reach_, removed);
  }
  find_regions(instance.graph, tree);
}

void KeyPaths::children(Position key, std::vector<Position>& found) const {
  found.clear();
  for (Position p = key + 1; p < nodes_[key].end; p = nodes_[p].end) found.push_back(nodes_[p].key);
}

void KeyPaths::find_regions(const Graph& graph, const Tree& tree) {
  for (const Vertex v : tree.preorder()) nearest_.add_source(v);
  nearest_.run(
      [&](Vertex, double distance) { return distance < farthest_on(reach_) ? Visit::expand : Visit::stop; },
      route_length(graph));
  first_member_.assign(nodes_.size() + 2, 0);
  for (const Vertex v : nearest_.reached()) {
    base_[v] = base_[nearest_.source(v)];
    ++first_member_[base_[v] + 2];
  }
  std::partial_sum(first_member_.begin(), first_member_.end(), first_member_.begin());
  members_.resize(nearest_.reached().size());
  for (const Vertex v : nearest_.reached()) members_[first_member_[base_[v] + 1]++] = v;
}

}  // namespace onetree
