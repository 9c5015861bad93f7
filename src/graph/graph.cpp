#include "onetree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "graph/assembler.hpp"
#include "graph/large_buffer.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

// Leaves headroom for the sums of distances, and the products with ratios, that the algorithms form.
constexpr double largest_total_weight = 1e290;

void require_valid_edges(const Names& names, std::span<const Edge> edges) {
  if (edges.size() >= no_edge / 2) throw InputError(fmt::format("too many edges: {}", edges.size()));
  const Vertex vertex_count = names.size();
  double total = 0;
  for (const Edge& edge : edges) {
    if (edge.u >= vertex_count || edge.v >= vertex_count) {
      throw InputError(fmt::format("edge {} has an end at index {}, but there are {} vertices",
                                   &edge - edges.data(), std::max(edge.u, edge.v), vertex_count));
    }
    if (edge.weight < 0 || !std::isfinite(edge.weight)) {
      throw InputError(fmt::format("edge {} - {} has weight {}; weights must be finite and not negative",
                                   names[edge.u], names[edge.v], edge.weight));
    }
    total += edge.weight;
  }
  if (total > largest_total_weight) {
    throw InputError(fmt::format("the weights sum to more than {}, so costs would overflow; scale them down",
                                 largest_total_weight));
  }
}

void require_valid_roles(const Names& names, std::span<const Edge> edges, std::span<const Role> roles) {
  if (roles.size() != names.size())
    throw InputError(fmt::format("there are {} roles for {} vertices", roles.size(), names.size()));
  std::vector<Vertex> degree(names.size());
  for (const Edge& edge : edges) {
    ++degree[edge.u];
    ++degree[edge.v];
  }
  for (const auto& [u, v, weight] : edges) {
    for (const auto& [entrance, other] : {std::pair(u, v), {v, u}}) {
      if (roles[entrance] != Role::entrance || roles[other] == Role::through) continue;
      if (roles[other] == Role::leaf && weight == 0 && degree[other] == 1) continue;
      throw InputError(
          fmt::format("{} lies behind the entrance {}, so it must be a leaf with one edge, of weight 0",
                      names[other], names[entrance]));
    }
  }
}

std::vector<Role> unless_all_through(std::vector<Role> roles) {
  const bool is_plain = std::ranges::all_of(roles, [](Role role) { return role == Role::through; });
  return is_plain ? std::vector<Role>() : std::move(roles);
}

}  // namespace

Arc* keep_lightest_arcs(Arc* begin, Arc* end) {
  if (std::adjacent_find(begin, end, [](const Arc& a, const Arc& b) { return a.head >= b.head; }) == end) {
    return end;
  }
  std::sort(begin, end, [](const Arc& a, const Arc& b) {
    return std::tie(a.head, a.weight, a.edge) < std::tie(b.head, b.weight, b.edge);
  });
  return std::unique(begin, end, [](const Arc& a, const Arc& b) { return a.head == b.head; });
}

Graph::Graph(Names names, std::span<const Edge> edges)
    : names_(std::make_shared<const Names>(std::move(names))) {
  require_valid_edges(*names_, edges);
  const Vertex count = names_->size();
  // Shifted by two, so that filling the rows leaves each entry at its row's start.
  reserve_large(first_arc_, std::size_t{count} + 2);
  first_arc_.assign(std::size_t{count} + 2, 0);
  for (const Edge& edge : edges) {
    if (edge.u == edge.v) continue;
    ++first_arc_[edge.u + 2];
    ++first_arc_[edge.v + 2];
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  reserve_large(arcs_, first_arc_.back());
  arcs_.resize(first_arc_.back());
  for (EdgeId id = 0; id < edges.size(); ++id) {
    const auto [u, v, weight] = edges[id];
    if (u == v) continue;
    const double unsigned_weight = std::abs(weight);  // -0 becomes 0
    arcs_[first_arc_[u + 1]++] = {v, id, unsigned_weight};
    arcs_[first_arc_[v + 1]++] = {u, id, unsigned_weight};
  }
  first_arc_.pop_back();

  std::uint32_t kept = 0;
  for (Vertex v = 0; v < count; ++v) {
    Arc* const begin = arcs_.data() + first_arc_[v];
    Arc* const end = keep_lightest_arcs(begin, arcs_.data() + first_arc_[v + 1]);
    if (kept != first_arc_[v]) std::copy(begin, end, arcs_.data() + kept);
    first_arc_[v] = kept;
    kept += static_cast<std::uint32_t>(end - begin);
  }
  first_arc_[count] = kept;
  arcs_.resize(kept);
  arcs_.shrink_to_fit();
}

Graph::Graph(Names names, std::span<const Edge> edges, std::vector<Role> roles)
    : Graph(std::move(names), edges) {
  if (!roles.empty()) require_valid_roles(*names_, edges, roles);
  roles_ = unless_all_through(std::move(roles));
}

// A root that lies behind an entrance gets out by it.
bool Graph::leaf_feeds(Vertex tail, Vertex head, Vertex root) const {
  if (tail == root) return true;
  return roles_[tail] == Role::entrance &&
         (is_leaf(head) || (root != no_vertex && is_leaf(root) && find_arc(root, tail) != nullptr));
}

const Arc* Graph::find_arc(Vertex tail, Vertex head) const {
  const auto row = arcs(tail);
  const auto found = std::ranges::lower_bound(row, head, {}, &Arc::head);
  return found != row.end() && found->head == head ? &*found : nullptr;
}

GraphAssembler::GraphAssembler(std::size_t vertex_estimate, std::size_t arc_estimate) {
  reserve_large(graph_.first_arc_, vertex_estimate + 1);
  reserve_large(graph_.arcs_, arc_estimate);
}

void GraphAssembler::end_vertex(Role role) {
  if (role != Role::through || !graph_.roles_.empty()) {
    graph_.roles_.resize(graph_.vertex_count());
    graph_.roles_.push_back(role);
  }
  Arc* const all = graph_.arcs_.data();
  const Arc* const end = keep_lightest_arcs(all + graph_.first_arc_.back(), all + graph_.arcs_.size());
  graph_.arcs_.resize(end - all);
  graph_.first_arc_.push_back(static_cast<std::uint32_t>(graph_.arcs_.size()));
}

Graph GraphAssembler::finish(std::shared_ptr<const Names> names) && {
  graph_.names_ =
      names ? std::move(names) : std::make_shared<const Names>(Names::numbered(graph_.vertex_count()));
  return std::move(graph_);
}

}  // namespace onetree
