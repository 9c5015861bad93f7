#include "problem/books.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/compensated_sum.hpp"
#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

void keep_size(Books::Line& line, const std::string& size, std::span<const Pipe> pipes) {
  const auto pipe = std::ranges::find(pipes, size, &Pipe::size);
  if (pipe == pipes.end())
    throw InputError(
        fmt::format("the plan has lines of the size {}, so give --pipes that list it", shown(size)));
  if (!line.is_new) return;
  line.kept = pipe - pipes.begin();
  line.capacity = (line.laid + pipe->capacity) * PriceList::rounding;
}

}  // namespace

Books::Books(const Ledger& own_ledger, const Tree& tree, std::span<const std::string> sizes)
    : ledger(own_ledger), place_of(tree.vertex_count()) {
  const std::vector<Vertex> below = terminals_below(tree, ledger.problem.network().demand);
  lines.reserve(1 + below.size() - std::ranges::count(below, 0));
  for (const Vertex v : tree.preorder()) {
    if (below[v] == 0 && v != tree.root()) continue;
    place_of[v] = size();
    const Place parent = v == tree.root() ? 0 : place_of[tree.parent(v)];
    lines.push_back(
        {ledger.line_above(tree, v), ledger.entries[v], v, parent, size() + 1, ledger.entries[v].is_signed});
    lines.back().run = lines[parent].run + lines.back().length;
    lines.back().may_be_served = ledger.entries[v].is_wanted() && keeps_run(lines.back().run, ledger.max_run);
    if (v < sizes.size() && !sizes[v].empty()) keep_size(lines.back(), sizes[v], ledger.problem.pipes());
  }
  for (Place place = size(); place-- > 1;) {
    Line& above = lines[lines[place].parent];
    above.end = std::max(above.end, lines[place].end);
    above.holds_signed = above.holds_signed || lines[place].holds_signed;
  }
  if (!ledger.reserves) return;
  const std::vector<Flow> whole = flows(everybody());
  for (Place place = 0; place < size(); ++place) lines[place].reserved = whole[place].peaks.floor;
}

Books::Priced Books::priced(Place place, double load) const {
  const Line& line = lines[place];
  const double sized_for = std::max(load, line.reserved);
  if (line.is_free_for(sized_for)) return {};
  if (!ledger.prices || !line.is_new) {
    const double cost = line.fixed + line.per_load * load;
    return {{}, cost, ledger.charge(line, cost, 0)};
  }
  const PriceList& list = ledger.lists.all()[line.list];
  const Pipe& pipe = line.kept ? ledger.problem.pipes()[*line.kept] : list.nearest_to(sized_for - line.laid);
  const double cost = line.cost_at(pipe.price);
  return {line.kept ? *line.kept : list.places()[&pipe - list.sizes().data()], cost,
          ledger.charge(line, cost, pipe.loss.value_or(0))};
}

Flow Books::passed(Place place, Flow flow) const {
  if (flow.peaks.count == 0) return flow;
  const Line& line = lines[place];
  const double load = flow.peaks.floor = flow.peaks.design(ledger.diversity);
  const Priced own = priced(place, load);
  flow.cost += line.chance(flow) * own.charge.invested;
  flow.revenue -= line.chance(flow) * own.charge.running;
  if (!line.is_plant)
    flow.full_cost += line.is_new && !line.kept && load > line.capacity ? HUGE_VAL : own.cost;
  return flow;
}

std::vector<Flow> Books::flows(const Served& served) const {
  std::vector<Flow> flows(size());
  // A million loads of 0.1 must still sum to a capacity, so what each addition rounds off is carried along.
  std::vector<double> lost(size());
  const auto add = [&](Place place, const Flow& more) {
    lost[place] += addition_error(flows[place].peaks.sum, more.peaks.sum);
    flows[place] = flows[place] + more;
  };
  for (Place place = size(); place-- > 0;) {
    if (served[place] != 0) add(place, Flow::of(lines[place].entry));
    Flow& flow = flows[place];
    if (flow.peaks.count == 0) continue;
    lost[lines[place].parent] += place > 0 ? addition_error(flow.peaks.sum, lost[place]) : 0;
    flow.peaks.sum += lost[place];
    flow = passed(place, flow);
    if (place > 0) add(lines[place].parent, flow);
  }
  return flows;
}

Books::Served Books::everybody() const {
  Served served(size());
  for (Place place = 0; place < size(); ++place) served[place] = lines[place].entry.is_customer ? 1 : 0;
  return served;
}

Books::Served Books::serving(std::span<const Vertex> vertices) const {
  Served served(size());
  for (Place place = 0; place < size(); ++place) served[place] = lines[place].entry.is_connected ? 1 : 0;
  for (const Vertex v : vertices) {
    if (lines[place_of.at(v)].vertex == v && ledger.entries[v].is_customer) served[place_of[v]] = 1;
  }
  return served;
}

std::vector<Vertex> Books::customers(const Served& served) const {
  std::vector<Vertex> vertices;
  for (Place place = 0; place < size(); ++place) {
    if (served[place] != 0) vertices.push_back(lines[place].vertex);
  }
  return vertices;
}

}  // namespace onetree
