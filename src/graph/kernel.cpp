// Why the reduction is exact. A branch is the same in every spanning tree. A set that has a terminal in it
// pays at least the way to the nearest one, in any tree, and what it pays beyond that adds the same to both
// sides of a ratio, which only lowers it. A street has no terminal, so a set uses all of it or none.
#include "graph/kernel.hpp"

#include <algorithm>

#include "graph/assembler.hpp"
#include "graph/blob_order.hpp"
#include "graph/dijkstra.hpp"
#include "graph/leaves.hpp"
#include "graph/parallel.hpp"
#include "graph/validate.hpp"

namespace onetree {
namespace {

std::optional<Graph> routes_if_any_leaves(const Graph& input, Vertex root,
                                          const std::vector<bool>& is_possible) {
  require_vertex(input.vertex_count(), root, "root");
  return input.roles().empty() ? std::nullopt : std::optional(routes_from(input, root, is_possible));
}

}  // namespace

Kernel::Kernel(const Graph& input, Vertex root, std::vector<bool> is_possible, const Tree* given)
    : input_(input),
      routes_(routes_if_any_leaves(input, root, is_possible)),
      whole_(routes_ ? *routes_ : input),
      is_possible_(std::move(is_possible)),
      is_stop_(input.vertex_count()),
      inward_(input.vertex_count(), no_vertex),
      foot_of_(input.vertex_count(), no_vertex) {
  is_stop_[root] = true;
  for (const Vertex v : given != nullptr ? given->preorder().subspan(1) : std::span<const Vertex>()) {
    const Tree::Link& link = given->links()[v];
    const Arc* const arc = whole_.find_arc(v, link.parent);
    if (arc != nullptr && link.weight != arc->weight) is_stop_[v] = is_stop_[link.parent] = true;
  }
  const std::vector<Way> ways = cut_branches();
  keep_streets_apart();
  const auto add = [&](Vertex v) {
    foot_of_[v] = static_cast<Vertex>(origin_.size());
    origin_.push_back(v);
    __builtin_prefetch(whole_.arcs(v).data());
  };
  number_in_blobs(whole_, root, foot_of_, origin_, add,
                  [&](Vertex tail, const Arc& arc) { return end_of(tail, arc); });
  assemble_core();
  for (auto v = branch_vertices_.rbegin(); v != branch_vertices_.rend(); ++v)
    foot_of_[*v] = foot_of_[inward_[*v]];
  std::erase_if(branch_vertices_, [&](Vertex v) { return !reaches(v); });
  add_spurs(ways);
}

// Returns the shortest way from each vertex down its branches to a possible terminal.
std::vector<Kernel::Way> Kernel::cut_branches() {
  const Vertex count = whole_.vertex_count();
  std::vector<Vertex> degree(count);
  std::vector<Way> ways(count);
  for (Vertex v = 0; v < count; ++v) {
    degree[v] = static_cast<Vertex>(whole_.arcs(v).size());
    ways[v] = is_possible_[v] ? Way{0, v} : Way{infinity, no_vertex};
  }
  for (Vertex first = 0; first < count; ++first) {
    for (Vertex v = first; degree[v] == 1 && !is_stop_[v]; v = inward_[v]) {
      const Arc& arc =
          *std::ranges::find_if(whole_.arcs(v), [&](const Arc& a) { return degree[a.head] > 0; });
      degree[v] = 0;
      --degree[arc.head];
      inward_[v] = arc.head;
      branch_vertices_.push_back(v);
      const double length = ways[v].length + arc.weight;
      if (length < ways[arc.head].length) ways[arc.head] = {length, ways[v].end};
    }
  }
  for (Vertex v = 0; v < count; ++v) {
    if (inward_[v] == no_vertex && (degree[v] != 2 || ways[v].end != no_vertex || whole_.is_leaf(v)))
      is_stop_[v] = true;
  }
  return ways;
}

Vertex Kernel::end_of(Vertex tail, const Arc& first) const {
  if (is_stop_[first.head]) return first.head;
  return inward_[first.head] != no_vertex ? no_vertex : walk(tail, first, [](Vertex, const Arc&) {});
}

// A graph holds no loop and one edge between two vertices, but a given tree may take any street.
void Kernel::keep_streets_apart() {
  if (std::ranges::count(is_stop_, true) + branch_vertices_.size() == whole_.vertex_count()) return;
  std::vector<Vertex> reached_from(whole_.vertex_count(), no_vertex);
  for (Vertex v = 0; v < whole_.vertex_count(); ++v) {
    if (!is_stop_[v]) continue;
    reached_from[v] = v;
    for (const Arc& arc : whole_.arcs(v)) {
      if (is_stop_[arc.head]) reached_from[arc.head] = v;
    }
    for (const Arc& arc : whole_.arcs(v)) {
      if (is_stop_[arc.head] || inward_[arc.head] != no_vertex) continue;
      if (std::exchange(reached_from[end_of(v, arc)], v) != v) continue;
      is_stop_[arc.head] = true;
      reached_from[arc.head] = v;
    }
  }
}

void Kernel::assemble_core() {
  GraphAssembler assembler(origin_.size(), std::min(whole_.arcs().size(), 4 * origin_.size()));
  std::vector<double> weights;
  constexpr std::size_t ahead = 12;
  for (Vertex v = 0; v < origin_.size(); ++v) {
    if (v + ahead < origin_.size()) __builtin_prefetch(whole_.arcs(origin_[v + ahead]).data());
    for (const Arc& first : whole_.arcs(origin_[v])) {
      if (is_stop_[first.head]) {
        assembler.add_arc({foot_of_[first.head], first.edge, first.weight});
        continue;
      }
      if (inward_[first.head] != no_vertex) continue;
      Arc joined{0, no_edge, 0};
      weights.clear();
      const Vertex end = walk(origin_[v], first, [&](Vertex, const Arc& arc) {
        joined.edge = std::min(joined.edge, arc.edge);
        weights.push_back(arc.weight);
        if (!is_stop_[arc.head]) foot_of_[arc.head] = v;
      });
      joined.head = foot_of_[end];
      // Both directions must round alike.
      if (joined.head < v) std::ranges::reverse(weights);
      for (const double weight : weights) joined.weight += weight;
      assembler.add_arc(joined);
    }
    assembler.end_vertex(role_of(whole_, origin_[v]));
  }
  core_ = std::move(assembler).finish();
}

void Kernel::add_spurs(std::span<const Way> ways) {
  const Vertex count = core_.vertex_count();
  std::vector<Arc> spur_arcs;
  for (Vertex v = 0; v < count; ++v) {
    const auto [length, end] = ways[origin_[v]];
    nearest_.push_back(end);
    feet_.push_back(v != 0 && end != no_vertex ? 1 : 0);
    if (feet_[v] == 0 || length == 0) continue;
    spur_arcs.push_back({v, whole_.find_arc(end, inward_[end])->edge, length});
    origin_.push_back(end);
  }
  if (spur_arcs.empty()) return;
  GraphAssembler assembler(origin_.size(), core_.arcs().size() + 2 * spur_arcs.size());
  for (Vertex v = 0, spur = 0; v < count; ++v) {
    for (const Arc& arc : core_.arcs(v)) assembler.add_arc(arc);
    if (spur < spur_arcs.size() && spur_arcs[spur].head == v) {
      assembler.add_arc({count + spur, spur_arcs[spur].edge, spur_arcs[spur].weight});
      ++spur;
    }
    assembler.end_vertex(role_of(core_, v));
  }
  for (const Arc& arc : spur_arcs) {
    assembler.add_arc(arc);
    assembler.end_vertex();
  }
  with_spurs_ = std::move(assembler).finish();
}

Vertex Kernel::stand_in(Vertex foot) const {
  const std::span arcs = with_spurs().arcs(foot);
  return arcs.size() > core_.arcs(foot).size() ? arcs.back().head : foot;
}

std::vector<std::uint8_t> Kernel::stand_ins() const {
  std::vector<std::uint8_t> stands_in(origin_.size());
  for (Vertex foot = 0; foot < feet_.size(); ++foot) stands_in[stand_in(foot)] = feet_[foot];
  return stands_in;
}

double Kernel::fold(std::vector<Vertex>& terminals) const {
  std::vector<bool> is_needed(whole_.vertex_count());
  double weight = 0;
  std::size_t feet = 0;
  for (Vertex v : terminals) {
    for (; !is_needed[v] && inward_[v] != no_vertex; v = inward_[v]) {
      is_needed[v] = true;
      weight += whole_.find_arc(v, inward_[v])->weight;
    }
    if (is_needed[v]) continue;
    is_needed[v] = true;
    terminals[feet++] = foot_of_[v];
  }
  terminals.resize(feet);
  return weight;
}

Parents Kernel::lower(const Tree& tree) const {
  Parents parents(origin_.size(), no_vertex);
  for (Vertex v = 1; v < parents.size(); ++v) {
    Vertex above = tree.parent(origin_[v]);
    while (!is_stop_[above]) above = tree.parent(above);
    parents[v] = foot_of_[above];
  }
  return parents;
}

Tree Kernel::lift(std::span<const Vertex> parents) const {
  std::vector<Tree::Link> links(whole_.vertex_count());
  // No two vertices walk the same street.
  for_each_in_blocks(1, core_.vertex_count(), [&](Vertex v) {
    if (parents[v] == no_vertex) return;
    const Arc& first = *std::ranges::find_if(whole_.arcs(origin_[v]), [&](const Arc& arc) {
      return end_of(origin_[v], arc) == origin_[parents[v]];
    });
    walk(origin_[v], first, [&](Vertex tail, const Arc& arc) {
      links[tail] = {arc.head, arc.edge, arc.weight};
    });
  });
  for (auto v = branch_vertices_.rbegin(); v != branch_vertices_.rend(); ++v) {
    const Arc& arc = *whole_.find_arc(*v, inward_[*v]);
    if (arc.head == root() || links[arc.head].parent != no_vertex)
      links[*v] = {arc.head, arc.edge, arc.weight};
  }
  return {root(), std::move(links), whole_.names()};
}

}  // namespace onetree
