#include "problem/account.hpp"

#include <fmt/format.h>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/bill.hpp"
#include "problem/cabinets/cabling.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

using Limit = Breach::Limit;

/// In W for a metre.
double loss_above(const Account& account, Vertex v) {
  double loss = 0;
  for (const Pipe* const pipe : {account.pipe(v), account.feeder(v)})
    loss += pipe != nullptr ? pipe->loss.value_or(0) : 0;
  return loss;
}

/// Sets the line's design load, and returns its greater load with what it may be.
std::pair<double, double> add_cables(Account& account, const Books& books, Books::Place place,
                                     const Books::Priced& priced) {
  const Books::Line& line = books.lines[place];
  const Cables& cables = books.cables[place];
  account.trenches[line.vertex] = {cables, priced.feeder_size, books.cabinet_of[place]};
  if (books.cabinet_of[place] != no_vertex) account.trenches[line.vertex].run = run_through(books, place);
  account.lines[line.vertex].design_load = (line.is_plant ? cables.feeder : cables.distribution).value_or(0);
  const double load = std::max(cables.distribution, cables.feeder).value_or(0);
  return {load, load - priced.excess};
}

void count_cabinets(Account& account, const Books& books) {
  const std::optional<double>& run = books.ledger.problem.parts().cabinets.run;
  account.cabinets = books.cabinets;
  for (const Cabinet& cabinet : books.cabinets) {
    if (cabinet.customers == 0) continue;
    account.outlay.cabinets += cabinet.size.price;
    if (cabinet.load > cabinet.size.capacity * PriceList::rounding)
      account.breaches.push_back({Limit::cabinet, cabinet.vertex, cabinet.load, cabinet.size.capacity});
    if (run && !keeps_run(cabinet.reach.length, *run))
      account.breaches.push_back({Limit::cabinet_run, cabinet.reach.end, cabinet.reach.length, *run});
  }
}

void add_line(Account& account, const Books& books, Books::Place place, const Flow& flow) {
  const Books::Line& line = books.lines[place];
  Account::Line& own = account.lines[line.vertex];
  const Books::Priced priced = books.priced(place, flow.peaks.floor);
  own = {flow.peaks.count, priced.size, flow.peaks.sum,
         flow.peaks.floor, line.length, line.is_plant ? 0 : priced.cost,
         line.chance(flow)};
  own.laid = line.laid;
  const auto [load, capacity] = books.cables.empty() ? std::pair(own.design_load, line.capacity)
                                                     : add_cables(account, books, place, priced);
  const std::size_t kind = line.is_service ? 1 : 0;
  account.outlay.lines[kind] += own.chance * own.cost;
  account.outlay.watts[kind] += own.chance * line.length * loss_above(account, line.vertex);
  if (load <= capacity) return;
  const bool is_kept = line.kept || (!books.cables.empty() && books.cables[place].kept_feeder);
  if ((own.size || priced.feeder_size) && !is_kept) {
    own.size = account.sizes.size() - 1;
    own.cost = HUGE_VAL;
  }
  const Limit limit = is_kept ? Limit::size : Limit::pipe;
  account.breaches.push_back({line.is_new ? limit : Limit::plant, line.vertex, load, capacity});
}

void add_totals(Account& account, const Books& books, const Tree& tree) {
  const Problem& problem = books.ledger.problem;
  const bool has_hub = !problem.parts().sources.empty() && tree.root() == problem.network().root;
  if (!has_hub) account.plants = {{tree.root()}};
  for (const Source& source : has_hub ? std::span(problem.parts().sources) : std::span<const Source>())
    account.plants.push_back({source.vertex});
  Account::Plant* plant = nullptr;
  for (Books::Place place = has_hub ? 1 : 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    const Account::Line& own = account.lines[line.vertex];
    if (!account.is_used(line.vertex)) continue;
    if (has_hub ? line.parent == 0 : place == 0) {
      plant = &*std::ranges::find(account.plants, line.vertex, &Account::Plant::source);
      *plant = {line.vertex, own.customers, 0, own.design_load, books.priced(place, own.design_load).cost};
      account.outlay.plants += plant->cost;
      account.design_load += own.design_load;
    }
    plant->weight += tree.links()[line.vertex].weight;
    const bool has_cable = own.size || account.feeder(line.vertex) != nullptr;
    const double new_length = line.is_new && (line.laid == 0 || has_cable) ? line.length : 0;
    account.length += new_length;
    account.duct_length += line.is_duct ? new_length : 0;
    account.second_length += line.laid > 0 ? new_length : 0;
    account.second_cost += line.laid > 0 ? own.cost : 0;
  }
}

void add_bill(Account& account, const Books& books, const Tree& tree) {
  const Problem& problem = books.ledger.problem;
  BillMaker bill(problem.parts().pipe_prices == PipePrices::add);
  double load = 0;
  double watts = 0;
  double kept_up = 0;
  // Whether a new line lies on the way from the root.
  std::vector<bool> is_behind_new(books.size());
  for (Books::Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    const Account::Line& own = account.lines[line.vertex];
    if (own.connection) bill.add_connection(*own.connection);
    const Pipe* const pipe = account.pipe(line.vertex);
    const Pipe* const feeder = account.feeder(line.vertex);
    const bool is_new = line.length > 0 && (pipe != nullptr || feeder != nullptr || own.cost > 0);
    is_behind_new[place] = is_behind_new[line.parent] || is_new;
    if (!is_new) continue;
    bill.add_line(books.ledger.is_service(edge_above(problem.network(), tree, line.vertex)), pipe,
                  line.length, own.cost, feeder);
    load += is_behind_new[line.parent] ? 0 : own.load;
    watts += line.length * loss_above(account, line.vertex);
    kept_up += own.cost;
  }
  for (const Account::Plant& plant : account.plants) {
    if (has_plant_costs(problem) && plant.customers > 0) bill.add_plant(plant.cost);
    kept_up += plant.cost;
  }
  for (const Cabinet& cabinet : account.cabinets) {
    if (cabinet.customers > 0) bill.add_cabinet(cabinet.size.size, cabinet.size.price);
  }
  kept_up += account.outlay.cabinets;
  const Finance& finance = problem.parts().finance;
  const double years = from_the_start(finance).yearly;
  if (finance.loss_cost > 0 && watts > 0 && std::isfinite(kept_up))
    bill.add_yearly(Item::loss, "kWh a year", watts * yearly_kwh_of_a_watt,
                    finance.loss_cost.value_or(0) * years);
  if (finance.upkeep > 0 && kept_up > 0 && std::isfinite(kept_up))
    bill.add_yearly(Item::upkeep, "lines and plants", kept_up, finance.upkeep.value_or(0) / 100 * years);
  account.bill = std::move(bill).finish();
  account.bill.load = load;
  account.cost = account.bill.cost;
}

void add_branches(Account& account, const Books& books, const Books::Served& served) {
  for (const Customer& customer : books.ledger.problem.customers()) {
    const Books::Place place = books.place_of[customer.vertex];
    const Books::Line& line = books.lines[place];
    if (served[place] == 0 || line.vertex != customer.vertex) continue;
    account.lines[customer.vertex].energy = customer.energy.value_or(0);
    if (line.entry.is_connected) continue;
    account.lines[customer.vertex].connection = customer.connection_cost;
    account.homes += customer.homes.value_or(0);
    account.outlay.customers += line.entry.chance;
    account.outlay.homes += line.entry.share * customer.homes.value_or(0);
    account.outlay.connections += line.entry.share * line.entry.connection;
    account.outlay.revenue += line.entry.share * customer.revenue.value_or(0);
    account.outlay.energy += line.entry.share * customer.energy.value_or(0);
  }
  for (Books::Place place = books.size(); place-- > 1;) {
    Account::Line& own = account.lines[books.lines[place].vertex];
    Account::Line& above = account.lines[books.lines[books.lines[place].parent].vertex];
    above.branch_length += own.branch_length += own.length;
    above.energy += own.energy;
  }
}

}  // namespace

std::optional<double> Account::capacity(Vertex v) const {
  const double all = lines[v].laid + (lines[v].size ? pipe(v)->capacity : 0) +
                     (feeder(v) != nullptr ? feeder(v)->capacity : 0);
  return all > 0 && std::isfinite(all) ? std::optional(all) : std::nullopt;
}

std::vector<std::optional<double>> Account::capacities() const {
  std::vector<std::optional<double>> all(lines.size());
  for (Vertex v = 0; v < all.size(); ++v) all[v] = capacity(v);
  return all;
}

std::size_t Account::cabinet_count() const {
  return std::ranges::count_if(cabinets, [](const Cabinet& cabinet) { return cabinet.customers > 0; });
}

std::vector<Vertex> Account::opened() const {
  std::vector<Vertex> sources;
  for (const Plant& plant : plants) {
    if (plant.customers > 0) sources.push_back(plant.source);
  }
  return sources;
}

const Breach* Account::breach_of(Limit limit) const {
  const auto found = std::ranges::find(breaches, limit, &Breach::limit);
  return found == breaches.end() ? nullptr : &*found;
}

Account account(const Books& books, const Tree& tree, const Books::Served& served) {
  const Ledger& ledger = books.ledger;
  const std::vector<Flow> flows = books.flows(served);
  Account account{.served = books.customers(served),
                  .lines = std::vector<Account::Line>(tree.vertex_count()),
                  .cost = flows[0].full_cost,
                  .expected_cost = flows[0].cost,
                  .revenue = flows[0].revenue,
                  .load = flows[0].peaks.sum,
                  .longest_run{0, tree.root()}};
  if (!books.cables.empty()) account.trenches.resize(tree.vertex_count());
  account.sizes = ledger.problem.network().pipes;
  account.sizes.push_back({std::string(overloaded_size), HUGE_VAL, HUGE_VAL});
  for (Books::Place place = 0; place < books.size(); ++place) {
    const Books::Line& line = books.lines[place];
    if (flows[place].is_used()) add_line(account, books, place, flows[place]);
    account.new_customers += served[place] != 0 && !line.entry.is_connected ? 1 : 0;
    if (const double run = served[place] != 0 ? run_through(books, place) : 0;
        run > account.longest_run.length)
      account.longest_run = {run, line.vertex};
  }
  count_cabinets(account, books);
  add_totals(account, books, tree);
  add_branches(account, books, served);
  if (has_bill(ledger.problem)) add_bill(account, books, tree);
  if (const auto [run, end] = account.longest_run; !keeps_run(run, ledger.max_run))
    account.breaches.push_back({Limit::run, end, run, ledger.max_run});
  if (account.expected_cost > ledger.budget * PriceList::rounding)
    account.breaches.push_back({Limit::budget, tree.root(), account.expected_cost, ledger.budget});
  return account;
}

Account account(const Ledger& ledger, const Tree& tree, const std::optional<ServingAreas>& areas) {
  Books books(ledger, tree);
  add_cabinets_for(books, books.everybody(), areas);
  Account whole = account(books, tree, books.everybody());
  // The budget is that of the part that pays.
  if (whole.breach_of(Limit::budget) != nullptr) whole.breaches.pop_back();
  return whole;
}

Account account(const Problem& problem, const Tree& tree) {
  return account(Ledger(problem, tree.root()), tree);
}

std::optional<Energy> energy_of(const Problem& problem, const Account& account, Vertex root) {
  if (!has_column(problem.customers(), &Customer::energy)) return std::nullopt;
  const Account::Line& all = account.lines[root];
  Energy energy{all.energy, all.density()};
  const bool has_losses =
      std::ranges::any_of(problem.pipes(), [](const Pipe& pipe) { return pipe.loss.has_value(); });
  if (!has_losses || account.breach_of(Limit::pipe) != nullptr) return energy;
  double watts = 0;
  for (Vertex v = 0; v < account.lines.size(); ++v) {
    const Pipe* const pipe = account.pipe(v);
    if (pipe != nullptr && !pipe->loss)
      throw InputError(fmt::format("the pipe {} has no loss, but others have one", shown(pipe->size)));
    watts += loss_above(account, v) * account.lines[v].length;
  }
  energy.loss = watts * yearly_kwh_of_a_watt;
  return energy;
}

std::optional<Homes> homes_of(const Problem& problem, const Account& account, bool is_part) {
  if (!has_column(problem.customers(), &Customer::homes)) return std::nullopt;
  const double cost = is_part ? account.expected_cost : account.cost;
  const auto for_each_of = [&](double homes) {
    return homes > 0 && std::isfinite(cost) ? std::optional(cost / homes) : std::nullopt;
  };
  return Homes{account.homes, account.outlay.homes, for_each_of(account.homes),
               for_each_of(account.outlay.homes)};
}

}  // namespace onetree
