#include "graph/validate.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "onetree/build.hpp"
#include "onetree/error.hpp"

namespace onetree {

void require_vertex(Vertex vertex_count, Vertex vertex, std::string_view role) {
  if (vertex >= vertex_count) {
    throw InputError(
        fmt::format("the {} has index {}, but there are {} vertices", role, vertex, vertex_count));
  }
}

void require_valid_demand(const Names& names, const Demand& demand) {
  // So that no sum overflows.
  constexpr double largest_load = 1e100;
  if (!demand.probabilities.empty() && demand.probabilities.size() != demand.vertices.size()) {
    throw InputError(fmt::format("the demand has {} vertices but {} probabilities", demand.vertices.size(),
                                 demand.probabilities.size()));
  }
  if (!demand.loads.empty() && demand.loads.size() != demand.vertices.size()) {
    throw InputError(
        fmt::format("the demand has {} vertices but {} loads", demand.vertices.size(), demand.loads.size()));
  }
  std::vector<bool> listed(names.size());
  for (std::size_t i = 0; i < demand.vertices.size(); ++i) {
    const Vertex v = demand.vertices[i];
    require_vertex(names.size(), v, "demand's vertex");
    if (listed[v]) throw InputError(fmt::format("the demand lists vertex {} twice", names[v]));
    listed[v] = true;
    if (!demand.probabilities.empty() && !(demand.probabilities[i] >= 0 && demand.probabilities[i] <= 1)) {
      throw InputError(fmt::format("vertex {} has probability {}, which is not between 0 and 1", names[v],
                                   demand.probabilities[i]));
    }
    if (!demand.loads.empty() && !(demand.loads[i] >= 0 && demand.loads[i] <= largest_load)) {
      throw InputError(
          fmt::format("{} has the load {}, which is not a number of 0 or more", names[v], demand.loads[i]));
    }
  }
  for (const Vertex v : demand.signed_up) {
    require_vertex(names.size(), v, "signed customer");
    if (!listed[v]) throw InputError(fmt::format("{} has signed, but is not in the demand", names[v]));
  }
}

std::vector<bool> possible_terminals(const Names& names, const std::optional<Demand>& demand) {
  std::vector<bool> possible(names.size(), !demand);
  if (!demand) return possible;
  require_valid_demand(names, *demand);
  for (const Vertex v : demand->vertices) possible[v] = true;
  return possible;
}

void require_valid_take_up(const TakeUp& take_up) {
  for (const double percent : {take_up.least, take_up.most}) {
    if (!(percent >= 0 && percent <= 100))
      throw InputError(fmt::format("a take-up is a percentage from 0 to 100, not {}", percent));
  }
  if (take_up.least > take_up.most) {
    throw InputError(fmt::format("the take-up runs from {} down to {}; give the lower percentage first",
                                 take_up.least, take_up.most));
  }
}

void drop_repeats(std::vector<Vertex>& vertices) {
  std::unordered_set<Vertex> seen;
  std::size_t kept = 0;
  for (const Vertex v : vertices) {
    if (seen.insert(v).second) vertices[kept++] = v;
  }
  vertices.resize(kept);
}

void throw_terminal_outside(const Names& names, Vertex terminal) {
  require_vertex(names.size(), terminal, "terminal");
  throw InputError(fmt::format("terminal {} is not in the tree", names[terminal]));
}

void require_spanning_tree(const Graph& graph, const Tree& tree) {
  if (tree.vertex_count() != graph.vertex_count() || tree.preorder().empty()) {
    throw InputError(fmt::format("the tree is numbered for {} vertices, but the graph has {}",
                                 tree.vertex_count(), graph.vertex_count()));
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!tree.contains(v)) continue;
    const Tree::Link& link = tree.links()[v];
    bool has_link = v == tree.root();
    for (const Arc& arc : graph.arcs(v)) {
      if (!tree.contains(arc.head) && graph.feeds(v, arc.head, tree.root())) {
        throw InputError(
            fmt::format("the tree misses vertex {}, a neighbour of {}", graph.name(arc.head), graph.name(v)));
      }
      if (arc.head != link.parent) continue;
      has_link = true;
      if (!graph.feeds(link.parent, v, tree.root())) {
        throw InputError(fmt::format("the tree reaches {} through {}, which no route may pass through",
                                     graph.name(v), graph.name(link.parent)));
      }
      if (link.weight < arc.weight) {
        throw InputError(fmt::format("tree edge {} - {} weighs {}, but {} in the graph",
                                     graph.name(link.parent), graph.name(v), link.weight, arc.weight));
      }
    }
    if (!has_link) {
      throw InputError(
          fmt::format("tree edge {} - {} is not in the graph", graph.name(link.parent), graph.name(v)));
    }
  }
}

}  // namespace onetree
