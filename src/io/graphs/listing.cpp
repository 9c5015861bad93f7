#include "io/graphs/listing.hpp"

#include <cmath>
#include <numeric>

#include "io/graphs/vertex_places.hpp"
#include "io/graphs/weights.hpp"

namespace onetree {

Listing::Listing(const Tree& tree, const Network* source)
    : names(*tree.names()),
      network(source),
      is_tree(true),
      root(tree.root()),
      vertices(tree.preorder().begin(), tree.preorder().end()) {
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    edges.push_back({link.parent, v, link.weight});
    graph_edges.push_back(link.edge);
  }
}

Listing::Listing(const Network& source)
    : names(*source.graph.names()),
      network(&source),
      is_tree(false),
      root(source.root),
      vertices(names.size()),
      edges(source.edges),
      graph_edges(edges.size(), no_edge) {
  std::iota(vertices.begin(), vertices.end(), 0U);
}

std::string_view Listing::label(Vertex vertex) const {
  return network != nullptr && vertex < network->labels.size() ? network->labels[vertex] : std::string_view();
}

std::string Listing::crs() const {
  if (network == nullptr || network->coordinates.empty()) return {};
  return system_of(*network);
}

bool Listing::is_in_metres() const { return network != nullptr && weights_are_metres(*network); }

std::optional<Point> Listing::point(Vertex vertex) const {
  if (network == nullptr || vertex >= network->coordinates.size()) return std::nullopt;
  const Point place = network->coordinates[vertex];
  return std::isfinite(place.x) && std::isfinite(place.y) ? std::optional(place) : std::nullopt;
}

}  // namespace onetree
