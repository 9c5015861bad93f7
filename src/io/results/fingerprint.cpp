#include "io/results/fingerprint.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace onetree {
namespace {

// SplitMix64's step. Random has one too, but that one is free to change.
std::uint64_t fold(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) + 0x9e3779b97f4a7c15U;
  hash = (hash ^ (hash >> 30U)) * 0xbf58476d1ce4e5b9U;
  hash = (hash ^ (hash >> 27U)) * 0x94d049bb133111ebU;
  return hash ^ (hash >> 31U);
}

std::uint64_t word_of(double number) { return number == 0 ? 0 : std::bit_cast<std::uint64_t>(number); }

std::uint64_t hash_of_edge(std::uint64_t one, std::uint64_t other, double weight) {
  return fold(fold(fold(0, one), other), word_of(weight));
}

}  // namespace

Fingerprints::Fingerprints(const Names& names) : of_name_(names.size()) {
  for (Vertex v = 0; v < names.size(); ++v) {
    for (const char c : names[v]) of_name_[v] = fold(of_name_[v], static_cast<unsigned char>(c));
  }
}

std::uint64_t Fingerprints::of(const Graph& graph) const {
  std::uint64_t sum = std::accumulate(of_name_.begin(), of_name_.end(), std::uint64_t{0});
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (arc.head < v) continue;
      const auto [low, high] = std::minmax(of_name_[v], of_name_[arc.head]);
      sum += hash_of_edge(low, high, arc.weight);
    }
  }
  return sum;
}

std::vector<Arc> Fingerprints::edges_in_order(const Graph& graph) const {
  std::vector<Vertex> vertices(graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0U);
  std::ranges::sort(vertices, {}, [&](Vertex v) { return of_name_[v]; });
  std::vector<Arc> edges;
  for (const Vertex v : vertices) {
    const auto first = std::ssize(edges);
    std::ranges::copy_if(graph.arcs(v), std::back_inserter(edges),
                         [&](const Arc& arc) { return of_name_[arc.head] > of_name_[v]; });
    std::ranges::sort(edges.begin() + first, edges.end(), {},
                      [&](const Arc& arc) { return of_name_[arc.head]; });
  }
  return edges;
}

std::uint64_t Fingerprints::of(const Tree& tree) const {
  std::uint64_t sum = of_name_.at(tree.root());
  for (Vertex v = 0; v < tree.vertex_count(); ++v) {
    const Tree::Link& link = tree.links()[v];
    if (link.parent != no_vertex) sum += hash_of_edge(of_name_.at(link.parent), of_name_.at(v), link.weight);
  }
  return sum;
}

std::uint64_t Fingerprints::of(const Certificate& certificate) const {
  std::uint64_t hash = fold(0, word_of(certificate.upper));
  hash = fold(hash, certificate.terminals ? certificate.terminals->size() + 1 : 0);
  if (certificate.terminals) {
    for (const Vertex v : *certificate.terminals) hash = fold(hash, of_name_.at(v));
  }
  const auto fold_chains = [&](const std::vector<Certificate::Chain>& chains) {
    for (const Certificate::Chain& chain : chains) {
      hash =
          fold(fold(fold(hash, of_name_.at(chain.top)), of_name_.at(chain.bottom)), chain.potentials.size());
      for (const Certificate::Potential& potential : chain.potentials) {
        hash = fold(fold(hash, of_name_.at(potential.vertex)), word_of(potential.value));
      }
    }
  };
  fold_chains(certificate.chains);
  if (const auto& regret = certificate.regret) {
    hash = fold(hash, word_of(regret->upper));
    fold_chains(regret->chains);
    for (const double shortfall : regret->shortfalls) hash = fold(hash, word_of(shortfall));
  }
  if (const auto& proof = certificate.profit) {
    for (const double number : {proof->upper, proof->budget_price, proof->capacity_price, proof->pipe_slope})
      hash = fold(hash, word_of(number));
    for (const auto* groups : {&proof->groups, &proof->load_groups}) {
      if (groups == &proof->load_groups && !groups->empty()) hash = fold(hash, groups->size());
      for (const auto& [customers, parts, potentials] : *groups) {
        hash = fold(fold(fold(hash, customers.size()), parts.size()), potentials.size());
        for (const Vertex v : customers) hash = fold(hash, of_name_.at(v));
        for (const std::uint32_t part : parts) hash = fold(hash, part);
        for (const auto& [v, value] : potentials) hash = fold(fold(hash, of_name_.at(v)), word_of(value));
      }
    }
  }
  for (const char c : certificate.built_with) hash = fold(hash, static_cast<unsigned char>(c));
  return hash;
}

}  // namespace onetree
