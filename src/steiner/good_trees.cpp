#include "steiner/good_trees.hpp"

#include <array>

#include "steiner/local_search.hpp"
#include "steiner/path_heuristic.hpp"

namespace onetree {

GoodTrees::GoodTrees(const SteinerInstance& instance, unsigned passes, Random& random, Work& work)
    : vertices(instance.prizes.size()),
      instance_(instance),
      passes_(passes),
      random_(random),
      work_(work),
      terminals_(instance.terminals()) {}

void GoodTrees::offer(Tree tree) {
  for (const Vertex v : tree.preorder()) vertices[v] = 1;
  const double own = instance_.objective(tree);
  if (own > objective) return;
  objective = own;
  best = std::move(tree);
}

void GoodTrees::polish(Tree tree) {
  const unsigned passes = instance_.objective(tree) > lower ? passes_ : 0;
  offer(improve_locally(instance_, std::move(tree), passes, work_));
}

void GoodTrees::improve_and_offer(const Tree& tree) { polish(span_and_prune(instance_, vertices_of(tree))); }

template <class IsWanted, class Length>
Tree GoodTrees::grown(Vertex start, IsWanted is_wanted, Length length) {
  VertexSet wanted(vertices.size());
  for (Vertex v = 0; v < wanted.size(); ++v)
    wanted[v] = instance_.is_terminal(v) || (instance_.has_prize(v) && is_wanted(v)) ? 1 : 0;
  work_.spend(4 * instance_.size());
  return grow_by_shortest_paths(instance_, std::array{start}, wanted, length);
}

void GoodTrees::follow(const Reduction& reduction, const Tree& known) {
  const auto is_known = [&](Vertex v) { return known.contains(reduction.origin(v)); };
  offer(grown(0, is_known, [&](Vertex tail, const Arc& arc) {
    constexpr double discount = 1e-3;
    return is_known(tail) && is_known(arc.head) ? discount * arc.weight : arc.weight;
  }));
}

void GoodTrees::follow(const Dual& dual) {
  polish(grown(
      dual.root, [&](Vertex v) { return dual.reaching[v]; },
      [&](Vertex, const Arc& arc) {
        constexpr double share_of_weight = 0.1;
        return dual.slack[instance_.opposite[instance_.graph.index_of(arc)]] + share_of_weight * arc.weight;
      }));
}

void GoodTrees::follow(Vertex root, std::span<const double> use) {
  const Graph& graph = instance_.graph;
  served.assign(graph.vertex_count(), 0);
  for (Vertex v = 0; v < served.size(); ++v) {
    for (const Arc& arc : graph.arcs(v)) served[v] = std::min(1.0, served[v] + use[graph.index_of(arc)]);
  }
  std::vector<double> factor(served.size());
  for (const double noise : {0.0, 0.3, 0.6}) {
    if (objective <= lower || work_.is_stopped()) return;
    const double enough = 0.5 + random_.uniform(-noise, noise) / 2;
    for (double& value : factor) value = random_.uniform(1, 1 + noise);
    polish(grown(
        root, [&](Vertex v) { return served[v] > enough; },
        [&](Vertex, const Arc& arc) {
          return arc.weight * factor[arc.head] * (1.05 - use[instance_.opposite[graph.index_of(arc)]]);
        }));
  }
}

void GoodTrees::grow_at_random(const Dual& dual) {
  const double noise = random_.uniform();
  const double guidance = random_.chance(0.5) && !served.empty() ? random_.uniform() : 0;
  const double loyalty = random_.chance(0.7) ? random_.uniform(0.5, 1) : 0;
  // Noise on vertices makes some attractive as forks, where noise on edges would average out.
  std::vector<double> factor(vertices.size());
  for (Vertex v = 0; v < factor.size(); ++v) {
    constexpr double discount = 0.6;
    factor[v] = 1 - noise * random_.uniform();
    if (guidance > 0) factor[v] *= 1 - guidance * served[v];
    if (best.value().contains(v) && random_.chance(loyalty)) factor[v] *= discount;
  }
  polish(grown(
      drawn_root(), [&](Vertex v) { return random_.chance(served.empty() ? dual.reaching[v] : served[v]); },
      [&](Vertex tail, const Arc& arc) { return arc.weight * (factor[tail] + factor[arc.head]); }));
}

Vertex GoodTrees::drawn_root() {
  const Vertex drawn = terminals_[random_.below(terminals_.size())];
  return instance_.graph.is_leaf(drawn) ? 0 : drawn;
}

Tree GoodTrees::best_from(Vertex root) const {
  std::vector<Tree::Link> links(best.value().links().begin(), best.value().links().end());
  Tree::Link above;
  for (Vertex v = root; v != no_vertex;) {
    const Tree::Link old = std::exchange(links[v], above);
    above = {std::exchange(v, old.parent), old.edge, old.weight};
  }
  return {root, std::move(links), instance_.graph.names()};
}

}  // namespace onetree
