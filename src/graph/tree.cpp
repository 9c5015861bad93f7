#include "onetree/tree.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "graph/compensated_sum.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"

namespace onetree {

Tree::Tree(Vertex root, std::vector<Link> links, std::shared_ptr<const Names> names)
    : root_(root), links_(std::move(links)), names_(std::move(names)) {
  const Vertex count = vertex_count();
  if (!names_ || names_->size() != count) throw InputError("a tree needs one link for each name");
  require_vertex(count, root, "root");
  if (links_[root].parent != no_vertex) throw InputError(fmt::format("the root {} has a parent", name(root)));

  std::vector<Vertex> first_child(count, no_vertex);
  std::vector<Vertex> next_sibling(count, no_vertex);
  std::size_t members = 1;
  for (Vertex v = count; v-- > 0;) {
    const Link& link = links_[v];
    if (link.parent == no_vertex) continue;
    require_vertex(count, link.parent, "parent");
    if (link.weight < 0 || !std::isfinite(link.weight)) {
      throw InputError(fmt::format("the edge above {} has weight {}", name(v), link.weight));
    }
    next_sibling[v] = std::exchange(first_child[link.parent], v);
    ++members;
  }

  preorder_.reserve(members);
  CompensatedSum total;
  std::vector<Vertex> pending{root};
  while (!pending.empty()) {
    Vertex v = pending.back();
    pending.pop_back();
    for (; v != no_vertex; v = first_child[v]) {
      preorder_.push_back(v);
      if (v != root) total += links_[v].weight;
      if (next_sibling[v] != no_vertex) pending.push_back(next_sibling[v]);
    }
  }
  weight_ = total.value();
  if (!std::isfinite(weight_)) throw InputError("the tree's weights overflow when summed; scale them down");
  if (preorder_.size() == members) return;

  std::vector<bool> joined(count);
  for (const Vertex v : preorder_) joined[v] = true;
  Vertex stray = 0;
  while (joined[stray] || links_[stray].parent == no_vertex) ++stray;
  throw InputError(fmt::format("the parents of {} do not lead to the root {}", name(stray), name(root)));
}

Tree Tree::subtree(std::span<const Vertex> terminals) const {
  std::vector<Link> kept(links_.size());
  for (const Vertex terminal : terminals) {
    if (!contains(terminal)) throw_terminal_outside(*names_, terminal);
    for (Vertex v = terminal; v != root_ && kept[v].parent == no_vertex; v = parent(v)) kept[v] = links_[v];
  }
  return {root_, std::move(kept), names_};
}

Tree served_part(const Tree& tree, const Demand& demand) {
  std::vector<Vertex> served = demand.vertices;
  std::erase_if(served, [&](Vertex v) { return !tree.contains(v); });
  return tree.subtree(served);
}

std::vector<double> use_probabilities(const Tree& tree, const Demand& demand) {
  require_valid_demand(*tree.names(), demand);
  if (demand.probabilities.size() != demand.vertices.size())
    throw InputError("the demand has no probabilities");
  std::vector<double> use(tree.vertex_count(), 0);
  for (std::size_t i = 0; i < demand.vertices.size(); ++i) {
    if (tree.contains(demand.vertices[i])) use[demand.vertices[i]] = demand.probabilities[i];
  }
  for (const Vertex v : demand.signed_up) use[v] = tree.contains(v) ? 1 : 0;
  const auto order = tree.preorder();
  for (std::size_t i = order.size(); i-- > 1;) {
    // This form keeps tiny probabilities, which 1 - (1 - a)(1 - b) rounds away.
    double& above = use[tree.parent(order[i])];
    above += (1 - above) * use[order[i]];
  }
  return use;
}

double expected_cost(const Tree& tree, const Demand& demand) {
  const std::vector<double> use = use_probabilities(tree, demand);
  CompensatedSum total;
  for (const Vertex v : tree.preorder().subspan(1)) total += use[v] * tree.links()[v].weight;
  return total.value();
}

}  // namespace onetree
