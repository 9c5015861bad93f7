#include "problem/books.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "graph/compensated_sum.hpp"
#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

void keep_size(Books::Line& line, const std::string& size, std::span<const Pipe> pipes) {
  const std::uint32_t kept = kept_size(size, pipes, "--pipes");
  if (!line.is_new) return;
  line.kept = kept;
  line.capacity = (line.laid + pipes[kept].capacity) * PriceList::rounding;
}

}  // namespace

std::uint32_t kept_size(const std::string& size, std::span<const Pipe> catalogue, std::string_view option) {
  const auto found = std::ranges::find(catalogue, size, &Pipe::size);
  if (found == catalogue.end())
    throw InputError(fmt::format("the plan has the size {}, so give {} that list it", shown(size), option));
  return found - catalogue.begin();
}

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
  if (!cables.empty() && cables[place].is_laid()) return priced(place, cables[place]);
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

// A line in the ground takes the distribution first, and then as much of the feeder as it can.
Books::Priced Books::priced(Place place, const Cables& own) const {
  const Line& line = lines[place];
  if (!own.is_laid()) return {};
  Priced all;
  double loss = 0;
  if (!ledger.prices || !line.is_new) {
    all.cost = line.fixed + line.per_load * own.feeder.value_or(0);
    all.excess = std::max(0.0, own.feeder.value_or(0) - line.capacity);
  } else {
    const PriceList& list = ledger.lists.all()[line.list];
    double room = line.laid * PriceList::rounding;
    double price = 0;
    const auto size_for = [&](double load,
                              std::optional<std::uint32_t> size) -> std::optional<std::uint32_t> {
      const double rest = load - std::exchange(room, std::max(0.0, room - load));
      if (line.laid > 0 && rest <= 0) return std::nullopt;
      if (!size) size = list.places()[&list.nearest_to(rest) - list.sizes().data()];
      const Pipe& pipe = ledger.problem.pipes()[*size];
      price += pipe.price;
      loss += pipe.loss.value_or(0);
      all.excess += std::max(0.0, rest - pipe.capacity * PriceList::rounding);
      return size;
    };
    if (own.distribution) all.size = size_for(*own.distribution, line.kept);
    if (own.feeder) all.feeder_size = size_for(*own.feeder, own.kept_feeder);
    if (all.size || all.feeder_size) all.cost = line.cost_at(price);
  }
  all.charge = ledger.charge(line, all.cost, loss);
  return all;
}

Flow Books::passed(Place place, Flow flow) const {
  if (!flow.is_used()) return flow;
  const Line& line = lines[place];
  const double load = flow.peaks.floor = flow.peaks.design(ledger.diversity);
  const Priced own = priced(place, load);
  flow.cost += line.chance(flow) * own.charge.invested;
  flow.revenue -= line.chance(flow) * own.charge.running;
  const bool is_overloaded = cables.empty() && line.is_new && !line.kept && load > line.capacity;
  if (!line.is_plant) flow.full_cost += is_overloaded ? HUGE_VAL : own.cost;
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
  for (const Cabinet& cabinet : cabinets) {
    const auto [invested, running] = ledger.charge({}, cabinet.size.price, 0);
    if (cabinet.customers > 0)
      add(place_of[cabinet.vertex], {{}, -running, invested, cabinet.size.price, 0, true});
  }
  for (Place place = size(); place-- > 0;) {
    if (served[place] != 0) add(place, Flow::of(lines[place].entry));
    Flow& flow = flows[place];
    if (!flow.is_used()) continue;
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
