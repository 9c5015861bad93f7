#include "problem/cabinets/street_tree.hpp"

#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

bool is_in_the_street(const Ledger& ledger, Vertex v) {
  const Problem& problem = ledger.problem;
  const auto is_street = [&](const Arc& arc) {
    return !is_hub_edge(problem.network(), arc.edge) &&
           (arc.edge >= problem.links().size() || problem.links()[arc.edge].kind != Link::Kind::service);
  };
  return !ledger.is_own_line(v) && std::ranges::any_of(problem.graph().arcs(v), is_street);
}

}  // namespace

StreetTree::StreetTree(const Books& own_books, const Books::Served& served, bool may_change)
    : books(own_books), wanted_(served), holds_site_(books.size()), max_run_(books.ledger.max_run) {
  using Place = Books::Place;
  std::vector<bool> is_site(books.size());
  std::vector<bool> holds_served(served.begin(), served.end());
  for (Place place = books.size(); place-- > 0;) {
    const Books::Line& line = books.lines[place];
    is_site[place] = is_in_the_street(books.ledger, line.vertex);
    if (is_site[place] || line.is_plant || place == 0) holds_site_[place] = true;
    if (holds_site_[place]) holds_site_[line.parent] = true;
    if (served[place] != 0 && !keeps_run(line.run, max_run_)) max_run_ = HUGE_VAL;
    if (holds_served[place]) holds_served[line.parent] = true;
  }
  const auto end_of_drop = [&](Place place) {
    return holds_site_[place] ? place + 1 : books.lines[place].end;
  };
  const auto is_drop_served = [&](Place place) {
    return holds_site_[place] ? served[place] != 0 : holds_served[place];
  };
  for (Place top = 0; top < books.size() && may_change; top = end_of_drop(top)) {
    for (Place place = top; place < end_of_drop(top) && !is_drop_served(top); ++place)
      wanted_[place] = books.lines[place].may_be_served ? 1 : 0;
  }

  const std::vector<Flow> flows = books.flows(wanted_);
  std::vector<Id> node_at(books.size());
  for (Place place = 0; place < books.size(); place = end_of_drop(place)) {
    const Books::Line& line = books.lines[place];
    if (flows[place].peaks.count == 0 && place > 0) continue;
    const Place foot = holds_site_[place] ? place : line.parent;
    if (holds_site_[place]) {
      node_at[place] = nodes.size();
      nodes.push_back({place, node_at[line.parent], node_at[place] + 1, line.length, false, is_site[place],
                       line.is_plant || place == 0});
      if (wanted_[place] == 0) continue;
    }
    const Flow own = holds_site_[place] ? Flow::of(line.entry) : flows[place];
    Node drop{.place = place,
              .parent = node_at[foot],
              .end = static_cast<Id>(nodes.size() + 1),
              .is_drop = true,
              .is_served = is_drop_served(place),
              .may_change = may_change,
              .load = {1, own.peaks.sum},
              .charge = {own.cost, -own.revenue}};
    if (std::isinf(own.full_cost)) drop.may_change = false;
    for (const Place customer : customers_of(drop)) {
      drop.length = std::max(drop.length, books.lines[customer].run - books.lines[foot].run);
      drop.load.peak = std::max(drop.load.peak, books.lines[customer].entry.load);
      if (books.lines[customer].entry.is_signed) drop.may_change = false;
    }
    if (drop.may_change && !reaches(0, drop.length)) drop.may_change = drop.is_served = false;
    nodes.push_back(drop);
  }
  for (Id id = nodes.size(); id-- > 1;)
    nodes[nodes[id].parent].end = std::max(nodes[nodes[id].parent].end, nodes[id].end);
}

std::vector<Books::Place> StreetTree::customers_of(const Node& drop) const {
  std::vector<Books::Place> customers;
  const Books::Place end = holds_site_[drop.place] ? drop.place + 1 : books.lines[drop.place].end;
  for (Books::Place place = drop.place; place < end; ++place) {
    if (wanted_[place] != 0) customers.push_back(place);
  }
  return customers;
}

bool StreetTree::reaches(double run, double distance) const {
  return keeps_run(distance, books.ledger.problem.parts().cabinets.run.value_or(HUGE_VAL)) &&
         keeps_run(run + distance, max_run_);
}

}  // namespace onetree
