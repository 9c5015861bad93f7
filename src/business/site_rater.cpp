#include "business/site_rater.hpp"

#include <queue>

#include "business/best_part.hpp"
#include "graph/leaves.hpp"
#include "tuning/constants.hpp"

namespace onetree {

SiteRater::SiteRater(const Ledger& ledger) : ledger_(ledger) {
  const std::vector<Edge>& edges = ledger.problem.network().edges;
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    const Ledger::Line line = ledger.line(edge, edges[edge].weight);
    costs_.push_back(line.first_rate().cost_at(ledger.price_for(0)));
    lengths_.push_back(line.length);
  }
  const std::vector<bool> is_reached = reached_from(ledger.problem.graph(), ledger.root);
  for (Vertex v = 0; v < is_reached.size(); ++v)
    signed_count_ += is_reached[v] && ledger.entries[v].is_signed ? 1 : 0;
}

SiteRater::Sketch SiteRater::sketch(std::span<const Vertex> sources) const {
  const Ledger built = ledger_.having_paid(sources);
  Tree tree = grown(sources, costs_, tuning::sites::share_of_the_way);
  Sketch best{rated(built, sources, tree), std::move(tree)};
  if (std::isinf(ledger_.max_run)) return best;
  tree = grown(sources, lengths_, 1);
  const Rating of_shortest = rated(built, sources, tree);
  return of_shortest.beats(best.rating) ? Sketch{of_shortest, std::move(tree)} : best;
}

Tree SiteRater::grown(std::span<const Vertex> sources, std::span<const double> weights,
                      double share_of_the_way) const {
  const Graph& graph = ledger_.problem.graph();
  const Vertex hub = ledger_.root;
  std::vector<Tree::Link> links(graph.vertex_count());
  std::vector<double> key(graph.vertex_count(), infinity);
  std::vector<double> way(graph.vertex_count());
  std::priority_queue<std::pair<double, Vertex>, std::vector<std::pair<double, Vertex>>, std::greater<>>
      queue;
  constexpr double joined = -1;
  key[hub] = joined;
  for (const Vertex source : sources) {
    links[source] = {hub, graph.find_arc(hub, source)->edge, 0};
    queue.emplace(key[source] = 0, source);
  }
  while (!queue.empty()) {
    const Vertex tail = queue.top().second;
    queue.pop();
    if (std::exchange(key[tail], joined) == joined) continue;
    for (const Arc& arc : graph.arcs(tail)) {
      const double offer = weights[arc.edge] + (graph.is_leaf(arc.head) ? 0 : share_of_the_way * way[tail]);
      const double own = share_of_the_way < 1 ? offer : way[tail] + weights[arc.edge];
      if (own >= key[arc.head] || !graph.feeds(tail, arc.head, hub)) continue;
      links[arc.head] = {tail, arc.edge, arc.weight};
      way[arc.head] = way[tail] + weights[arc.edge];
      key[arc.head] = own;
      // A leaf feeds none, so it can wait for its best tap.
      if (!graph.is_leaf(arc.head)) queue.emplace(own, arc.head);
    }
  }
  return {hub, std::move(links), graph.names()};
}

// A quick tree shares the loads out badly, so only the sum of the capacities counts for those who must be
// served.
SiteRater::Rating SiteRater::rated(const Ledger& built, std::span<const Vertex> sources,
                                   const Tree& tree) const {
  const Books books(built, tree);
  const Flow all =
      books.flows(has_revenues(built.problem) ? pruned_within_limits(books) : books.everybody()).front();
  Peaks sure;
  for (const Books::Line& line : books.lines) {
    if (line.entry.is_signed && line.may_be_served) sure = sure + Peaks::of_one(line.entry.load);
  }
  double capacity = 0;
  for (const Vertex source : sources) capacity += built.line_above(tree, source).capacity;
  const auto excess = [](double amount, double limit) {
    return amount > limit ? (amount - limit) / (std::abs(amount) + std::abs(limit)) : 0;
  };
  return {signed_count_ - sure.count + excess(sure.design(built.diversity), capacity) +
              excess(all.cost, built.budget),
          all.profit() - built.paid};
}

}  // namespace onetree
