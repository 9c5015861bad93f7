#include "problem/books.hpp"

#include <algorithm>

#include "problem/plants.hpp"
#include "problem/use.hpp"

namespace onetree {

Books::Books(const Ledger& own_ledger, const Tree& tree) : ledger(own_ledger) {
  const Problem& problem = ledger.problem;
  const std::vector<Vertex> below = terminals_below(tree, problem.network().demand);
  const std::vector<double> plants = capacities_in(problem, tree);
  std::vector<Place> place_of(tree.vertex_count());
  for (const Vertex v : tree.preorder()) {
    if (below[v] == 0 && v != tree.root()) continue;
    place_of[v] = size();
    Line line{v, 0, size() + 1, {}, ledger.entries[v], plants[v], 0, ledger.entries[v].is_signed};
    if (v != tree.root()) {
      line.parent = place_of[tree.parent(v)];
      line.rate = ledger.rate(edge_above(problem.network(), tree, v), tree.links()[v].weight);
      line.depth = lines[line.parent].depth + line.rate.per_price;
    }
    if (ledger.prices && line.rate.is_new)
      line.capacity = std::min(line.capacity, ledger.prices->sizes().back().capacity * PriceList::rounding);
    lines.push_back(line);
  }
  for (Place place = size(); place-- > 1;) {
    Line& above = lines[lines[place].parent];
    above.end = std::max(above.end, lines[place].end);
    above.holds_signed = above.holds_signed || lines[place].holds_signed;
  }
}

double Books::line_cost(Place place, const Peaks& peaks) const {
  return ledger.cost(
      lines[place].rate,
      ledger.prices ? std::min(design_load(peaks), ledger.prices->sizes().back().capacity) : 0);
}

std::vector<Books::Flow> Books::flows(const Served& served) const {
  std::vector<Flow> flows(size());
  for (Place place = size(); place-- > 0;) {
    Flow& flow = flows[place];
    if (served[place] != 0) {
      flow.peaks = flow.peaks + Peaks::of_one(lines[place].entry.load);
      flow.revenue += lines[place].entry.revenue;
    }
    if (flow.peaks.count == 0 || place == 0) continue;
    flow.cost += line_cost(place, flow.peaks);
    Flow& above = flows[lines[place].parent];
    above.peaks.feed(flow.peaks, ledger.diversity);
    above.revenue += flow.revenue;
    above.cost += flow.cost;
  }
  return flows;
}

Books::Account Books::account(const Served& served) const {
  const std::vector<Flow> all = flows(served);
  bool is_allowed = is_within_budget(all[0].cost);
  for (Place place = 0; place < size(); ++place) is_allowed = is_allowed && carries(place, all[place].peaks);
  return {all[0].revenue, all[0].cost, is_allowed};
}

std::vector<Vertex> Books::customers(const Served& served) const {
  std::vector<Vertex> vertices;
  for (Place place = 0; place < size(); ++place) {
    if (served[place] != 0) vertices.push_back(lines[place].vertex);
  }
  return vertices;
}

}  // namespace onetree
