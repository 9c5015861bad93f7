#include "bounds/chains.hpp"

#include "graph/parallel.hpp"

namespace onetree {

std::vector<Vertex> leaves_first(std::span<const Vertex> parents) {
  const auto count = static_cast<Vertex>(parents.size());
  std::vector<Vertex> waiting(count, 0);
  for (Vertex v = 1; v < count; ++v) ++waiting[parents[v]];
  std::vector<Vertex> order;
  order.reserve(count);
  for (Vertex start = count; start-- > 0;) {
    for (Vertex v = start; waiting[v] == 0; v = parents[v]) {
      order.push_back(v);
      waiting[v] = no_vertex;
      if (v == 0) break;
      --waiting[parents[v]];
    }
  }
  return order;
}

std::vector<double> weights_above(const Graph& graph, std::span<const Vertex> parents) {
  std::vector<double> weights(parents.size(), 0);
  for_each_in_blocks(1, parents.size(),
                     [&](Vertex v) { weights[v] = graph.find_arc(v, parents[v])->weight; });
  return weights;
}

Chains::Chains(const Graph& graph, std::span<const Vertex> parents)
    : Chains(parents, weights_above(graph, parents)) {}

Chains::Chains(std::span<const Vertex> parents, std::vector<double> weights, Vertex first_spur)
    : weight_above(std::move(weights)), places(parents.size()), preorder(parents.size(), 0) {
  const auto count = static_cast<Vertex>(parents.size());
  std::vector<Vertex> order = leaves_first(parents);
  order.pop_back();
  std::vector<Vertex> size(count, 1);
  std::vector<Vertex> heaviest(count, no_vertex);
  for (const Vertex v : order) {
    const Vertex parent = parents[v];
    size[parent] += size[v];
    if (parent != 0 && v < first_spur && (heaviest[parent] == no_vertex || size[v] > size[heaviest[parent]]))
      heaviest[parent] = v;
  }

  chains.push_back({0, 0, 0, count});
  anchors.emplace_back();
  std::vector<Vertex> next_free(count, 1);
  for (auto v = order.rbegin(); v != order.rend(); ++v) {
    const Vertex parent = parents[*v];
    Vertex position = next_free[parent];
    if (heaviest[parent] == *v) {
      Chain& chain = chains[places[parent].chain];
      position = chain.last - size[*v];
      chain.bottom = *v;
      places[*v] = {places[parent].chain, parent, places[parent].share + weight_above[*v]};
    } else {
      next_free[parent] += size[*v];
      places[*v] = {static_cast<std::uint32_t>(chains.size()), parent, weight_above[*v]};
      chains.push_back({*v, *v, position, position + size[*v]});
      anchors.push_back(places[parent]);
    }
    preorder[position] = *v;
    next_free[*v] = position + 1;
  }
}

}  // namespace onetree
