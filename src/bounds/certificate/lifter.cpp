// Along a street a potential runs straight from one end's value to the other's, and it stays level in what
// hangs from there. In a foot's branches it makes up what it lacks of the share within the length of the
// spur. The edges that the core's tree lacks form side chains, whose potentials are their shares. So no arc
// carries more for its weight than one of the kernel does. Nothing rests on that: the checker measures the
// result.
#include "bounds/certificate/lifter.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <cmath>

namespace onetree {

Lifter::Lifter(const Kernel& kernel) : kernel_(kernel) {
  const Graph& whole = kernel.whole();
  const auto divide_from = [&](std::size_t first, double length) {
    for (Member& member : std::span(members_).subspan(first))
      member.part = member.part < length ? member.part / length : 1;
  };
  for (Vertex v = 0; v < kernel.core().vertex_count(); ++v) {
    const Vertex origin = kernel.origin(v);
    add_branches(origin, no_vertex, 0, 1);
    double nearest = infinity;
    for (const Member& member : std::span(members_).subspan(first_member_.back())) {
      if (kernel.is_possible(member.vertex)) nearest = std::min(nearest, member.part);
    }
    divide_from(first_member_.back(), nearest);
    for (const Arc& first : whole.arcs(origin)) {
      if (kernel.inward(first.head) != no_vertex || kernel.is_in_core(first.head)) continue;
      const std::size_t first_on_street = members_.size();
      const Vertex end = kernel.foot_of(kernel.walk(origin, first, [](Vertex, const Arc&) {}));
      double length = 0;
      kernel.walk(origin, first, [&](Vertex, const Arc& arc) {
        length += arc.weight;
        if (kernel.is_in_core(arc.head)) return;
        members_.push_back({arc.head, end, length});
        add_branches(arc.head, end, length, 0);
      });
      divide_from(first_on_street, length);
    }
    first_member_.push_back(static_cast<std::uint32_t>(members_.size()));
  }
}

void Lifter::add_branches(Vertex foot, Vertex end, double depth, double weight_factor) {
  std::size_t next = members_.size();
  for (Member above{foot, end, depth};; above = members_[next++]) {
    for (const Arc& arc : kernel_.whole().arcs(above.vertex)) {
      if (kernel_.inward(arc.head) == above.vertex)
        members_.push_back({arc.head, end, above.part + weight_factor * arc.weight});
    }
    if (next == members_.size()) return;
  }
}

Chains Lifter::chains_of(const Tree& tree, Vertex count) const {
  Parents parents = kernel_.lower(tree);
  parents.resize(count);
  std::vector<double> street;
  const auto add_street_above = [&](Vertex v, double sum) {
    street.clear();
    for (Vertex on = kernel_.origin(v); on != kernel_.origin(parents[v]); on = tree.parent(on))
      street.push_back(tree.links()[on].weight);
    for (auto weight = street.rbegin(); weight != street.rend(); ++weight) sum += *weight;
    return sum;
  };
  std::vector<double> weights(count);
  for (Vertex v = 1; v < count; ++v) weights[v] = add_street_above(v, 0);
  Chains chains(parents, std::move(weights), kernel_.core().vertex_count());
  for (const Vertex v : std::span(chains.preorder).subspan(1)) {
    Chains::Place& place = chains.places[v];
    const Chains::Place& above = chains.places[place.parent];
    if (above.chain == place.chain) {
      place.share = add_street_above(v, above.share);
    } else {
      chains.anchors[place.chain] = above;
    }
  }
  return chains;
}

void Lifter::list_members(Vertex v, std::span<const Height> heights,
                          std::vector<Certificate::Potential>& listed) const {
  const auto [own, floor] = heights[v];
  const auto list = [&, floor = floor](Vertex vertex, double value) {
    if (value > (kernel_.is_possible(vertex) ? floor : 0)) listed.push_back({vertex, value});
  };
  list(kernel_.origin(v), own);
  for (std::uint32_t i = first_member_[v]; i < first_member_[v + 1]; ++i) {
    const auto [vertex, end, part] = members_[i];
    if (end == no_vertex) {
      list(vertex, own < floor ? std::lerp(own, floor, part) : own);
    } else if (std::pair(own, v) > std::pair(heights[end].value, end)) {
      // A street that ends in a leaf is no way out of it, so the kernel allowed any fall along that.
      list(vertex, kernel_.core().is_leaf(end) ? own : std::lerp(own, heights[end].value, part));
    }
  }
}

Certificate::Chain Lifter::lift_chain(const Tree& tree, const Instance& instance, const Chains& chains,
                                      std::uint32_t chain, Potentials& potentials, Scratch& scratch) const {
  const Vertex core_size = kernel_.core().vertex_count();
  auto& [heights, touched, listed] = scratch;
  heights.resize(core_size);
  touched.clear();
  listed.clear();
  const Chains::Chain& own = chains.chains[chain];
  double floor = 0;
  for (const Vertex v : chains.subtree(own)) {
    if (chains.places[v].chain == chain) floor = less_up(chains.places[v].share, potentials.shortfall(chain));
    if (v >= core_size || kernel_.feet()[v] == 0 || floor == 0) continue;
    heights[v] = {instance.may_be_terminal[v] != 0 ? floor : 0, floor};
    touched.push_back(v);
  }
  for (const auto [v, value] : std::exchange(potentials.raised[chain], {})) {
    if (v >= core_size || value <= heights[v].value) continue;
    if (heights[v].floor == 0) touched.push_back(v);
    heights[v].value = value;
  }
  for (const Vertex v : touched) list_members(v, heights, listed);
  for (const Vertex v : touched) heights[v] = {};
  Vertex top = kernel_.origin(own.top);
  while (!kernel_.is_in_core(tree.parent(top))) top = tree.parent(top);
  return {top, kernel_.origin(own.bottom), listed};
}

std::vector<Certificate::Chain> Lifter::lift(const Tree& tree, const Instance& instance, const Chains& chains,
                                             Potentials potentials) const {
  std::vector<std::uint32_t> in_core;
  for (std::uint32_t chain = 1; chain < chains.chains.size(); ++chain) {
    if (chains.chains[chain].top < kernel_.core().vertex_count()) in_core.push_back(chain);
  }
  std::vector<Certificate::Chain> lifted(in_core.size());
  // Each lane needs a height for every vertex, so there are few.
  constexpr std::size_t lanes = 2;
  constexpr std::size_t run_length = 16;
  std::atomic<std::size_t> next = 0;
  tbb::parallel_for(std::size_t{0}, lanes, [&](std::size_t) {
    Scratch scratch;
    for (std::size_t first = 0; (first = next.fetch_add(run_length)) < in_core.size();) {
      for (std::size_t i = first; i < std::min(first + run_length, in_core.size()); ++i)
        lifted[i] = lift_chain(tree, instance, chains, in_core[i], potentials, scratch);
    }
  });
  add_side_chains(tree, lifted);
  return lifted;
}

void Lifter::add_side_chains(const Tree& tree, std::vector<Certificate::Chain>& chains) const {
  struct Node {
    Vertex size = 1;
    Vertex heaviest = no_vertex;
    Vertex top = no_vertex;
    bool is_aside = true;
    bool holds_terminal = false;
    bool holds_other = false;
  };
  std::vector<Node> nodes(tree.vertex_count());
  const std::span order = tree.preorder();
  for (std::size_t i = order.size(); i-- > 1;) {
    Node& node = nodes[order[i]];
    Node& above = nodes[tree.parent(order[i])];
    node.is_aside = node.is_aside && !kernel_.is_in_core(order[i]);
    above.is_aside = above.is_aside && node.is_aside;
    above.size += node.size;
    above.holds_terminal |= node.holds_terminal |= kernel_.is_possible(order[i]);
    above.holds_other |= node.holds_other |= !kernel_.is_possible(order[i]);
    if (above.heaviest == no_vertex || node.size > nodes[above.heaviest].size) above.heaviest = order[i];
  }
  std::vector<double> share(tree.vertex_count());
  for (std::size_t i = 1; i < order.size(); ++i) {
    const Vertex top = order[i];
    if (!nodes[top].is_aside || nodes[top].top != no_vertex) continue;
    Certificate::Chain& chain = chains.emplace_back(Certificate::Chain{top, top, {}});
    for (Vertex v = top; v != no_vertex; v = nodes[v].heaviest) nodes[chain.bottom = v].top = top;
    if (!nodes[top].holds_terminal || !nodes[top].holds_other) continue;
    share[tree.parent(top)] = 0;
    for (const Vertex v : order.subspan(i, nodes[top].size)) {
      share[v] = share[tree.parent(v)] + (nodes[v].top == top ? tree.links()[v].weight : 0);
      if (share[v] > 0 && !kernel_.is_possible(v) && kernel_.reaches(v))
        chain.potentials.push_back({v, share[v]});
    }
  }
}

}  // namespace onetree
