#include "problem/changes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/leaves.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// Null where a vertex is none of them.
std::vector<Customer*> by_vertex(const Names& names, std::vector<Customer>& customers) {
  std::vector<Customer*> at(names.size());
  for (Customer& customer : customers) at.at(customer.vertex) = &customer;
  return at;
}

void sign(const Names& names, std::vector<Customer>& customers, std::span<const Vertex> signed_up) {
  const std::vector<Customer*> at = by_vertex(names, customers);
  for (Customer& customer : customers) customer.is_signed = false;
  for (const Vertex v : signed_up) {
    require_vertex(names.size(), v, "signed customer");
    if (at[v] == nullptr) throw InputError(fmt::format("{} has signed, but is not in the demand", names[v]));
    at[v]->is_signed = true;
  }
}

/// Adds the edges to a list that is in rising order.
void dig_for_free(ProblemParts& parts, std::span<const EdgeId> edges, std::vector<EdgeId>& list,
                  Link::Kind kind) {
  Network& network = parts.network;
  while (parts.links.empty() && parts.lengths.size() < network.edges.size())
    parts.lengths.push_back(network.edges[parts.lengths.size()].weight);
  for (const EdgeId edge : edges) {
    if (edge >= network.edges.size())
      throw InputError(fmt::format("there is no edge {} to be laid already", edge));
    if (is_hub_edge(network, edge)) continue;
    network.edges[edge].weight = 0;
    list.push_back(edge);
    if (edge >= parts.links.size()) continue;
    parts.links[edge].kind = kind;
    parts.links[edge].flag = Link::Flag::none;
  }
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  network.graph = Graph(*network.graph.names(), network.edges, network.graph.roles());
}

}  // namespace

std::vector<Customer>& customers_or_all(ProblemParts& parts) {
  if (parts.customers) return *parts.customers;
  std::vector<Customer>& all = parts.customers.emplace();
  for (Vertex v = 0; v < parts.network.graph.vertex_count(); ++v) {
    if (parts.sources.empty() || v != parts.network.root) all.push_back({v});
  }
  return all;
}

std::vector<Customer> customers_of(const Names& names, const Demand& demand) {
  require_valid_demand(names, demand);
  std::vector<Customer> customers;
  for (std::size_t i = 0; i < demand.vertices.size(); ++i) {
    Customer& customer = customers.emplace_back(Customer{demand.vertices[i]});
    if (!demand.probabilities.empty()) customer.probability = demand.probabilities[i];
    if (!demand.loads.empty()) customer.load = demand.loads[i];
  }
  sign(names, customers, demand.signed_up);
  return customers;
}

Demand demand_of(std::span<const Customer> customers) {
  Demand demand;
  for (const Customer& customer : customers) {
    demand.vertices.push_back(customer.vertex);
    if (customer.probability) demand.probabilities.push_back(chance_of_any(customer, *customer.probability));
    if (customer.load) demand.loads.push_back(*customer.load);
    if (customer.is_signed) demand.signed_up.push_back(customer.vertex);
  }
  return demand;
}

ProblemParts parts_of(Network network) {
  ProblemParts parts{std::move(network)};
  if (parts.network.demand)
    parts.customers = customers_of(*parts.network.graph.names(), *parts.network.demand);
  for (const Vertex v : parts.network.sources) parts.sources.push_back({v});
  return parts;
}

ProblemParts with_prizes_as_revenues(ProblemParts parts) {
  Network& network = parts.network;
  if (network.prizes.empty()) return parts;
  std::vector<Customer>& customers = parts.customers.emplace();
  for (const Vertex v : terminals_without_prizes(network))
    customers.push_back({.vertex = v, .is_signed = true, .revenue = 0});
  for (const auto [v, value] : network.prizes) customers.push_back({.vertex = v, .revenue = value});
  network.notices.emplace_back("the terminals' prizes count as revenues");
  return parts;
}

void set_sources(ProblemParts& parts, std::span<const Vertex> sources) {
  Network& network = parts.network;
  std::vector<Vertex> distinct(sources.begin(), sources.end());
  for (const Vertex v : distinct) require_vertex(network.graph.vertex_count(), v, "source");
  drop_repeats(distinct);
  if (distinct.empty()) throw InputError("the list of sources is empty");
  if (!parts.sources.empty()) {
    if (distinct.size() == 1 && distinct[0] == network.root) return;
    throw InputError("the inputs have several sources already, so no other root can be named");
  }
  network.root = distinct[0];
  if (distinct.size() == 1) return;

  Names names = *network.graph.names();
  const Vertex hub = add_hub_name(names);
  if (!network.coordinates.empty()) network.coordinates.push_back(network.coordinates[distinct[0]]);
  if (!network.labels.empty()) network.labels.emplace_back();
  for (const Vertex source : distinct) {
    parts.sources.push_back({source, parts.capacity});
    network.edges.push_back({hub, source, 0});
    if (!network.shapes.empty()) network.shapes.emplace_back();
    if (!parts.links.empty()) parts.links.push_back({Link::Kind::source});
  }
  std::vector<Role> roles = network.graph.roles();
  for (const Vertex source : distinct) open_to_routes(network.graph, source, roles);
  if (!roles.empty()) roles.push_back(Role::through);
  network.graph = Graph(std::move(names), network.edges, std::move(roles));
  parts.capacity.reset();
  if (!parts.plant_costs.empty())
    parts.plant_costs.resize(distinct.size(), PlantCost(parts.plant_costs.front()));
  network.root = hub;
  network.sources = std::move(distinct);
}

void add_existing(ProblemParts& parts, std::span<const EdgeId> edges, std::span<const LaidSize> sizes) {
  // An edge that is laid has lost its weight.
  std::map<EdgeId, double> weights;
  for (const LaidLine& line : parts.laid) weights.emplace(line.edge, line.weight);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const EdgeId edge = edges[i];
    if ((!sizes[i].capacity && sizes[i].name.empty()) || is_hub_edge(parts.network, edge)) continue;
    const bool has_lost_it = is_existing(parts.network, edge);
    const double weight = !has_lost_it
                              ? parts.network.edges.at(edge).weight
                              : (parts.links.empty() ? parts.lengths.at(edge) : parts.links[edge].length);
    parts.laid.push_back({edge, weights.try_emplace(edge, weight).first->second, sizes[i]});
  }
  dig_for_free(parts, edges, parts.network.existing, Link::Kind::existing);
}

void add_ducts(ProblemParts& parts, std::span<const EdgeId> edges) {
  std::vector<EdgeId> empty(edges.begin(), edges.end());
  std::ranges::sort(empty);
  for (LaidLine& line : parts.laid)
    line.weight = std::ranges::binary_search(empty, line.edge) ? 0 : line.weight;
  std::erase_if(empty, [&](EdgeId edge) { return is_existing(parts.network, edge); });
  dig_for_free(parts, empty, parts.ducts, Link::Kind::duct);
}

void set_customers(ProblemParts& parts, std::vector<Customer> customers) {
  const Names& names = *parts.network.graph.names();
  require_valid_customers(names, customers);
  std::vector<Customer> earlier = std::move(parts.customers).value_or(std::vector<Customer>());
  const std::vector<Customer*> before = by_vertex(names, earlier);
  for (Customer& customer : customers) {
    const Customer* const own = before[customer.vertex];
    customer.is_signed = customer.is_signed || (own != nullptr && own->is_signed);
    for (const auto& [name, field, is_probability, may_be_negative] : customer_columns) {
      if (is_probability || customer.*field || !has_column(earlier, field)) continue;
      if (own == nullptr) throw InputError(fmt::format("{} has no {}", names[customer.vertex], name));
      customer.*field = own->*field;
    }
  }
  parts.customers = std::move(customers);
}

void make_leaves(ProblemParts& parts) {
  if (!parts.customers)
    throw InputError("--leaves makes the demand's vertices leaves, so it needs a --demand");
  Network& network = parts.network;
  std::vector<Role> roles = network.graph.roles();
  roles.resize(network.graph.vertex_count());
  for (const Customer& customer : *parts.customers) {
    if (roles[customer.vertex] == Role::through) roles[customer.vertex] = Role::leaf;
  }
  for (const Source& source : parts.sources) roles[source.vertex] = Role::through;
  if (!parts.sources.empty()) roles[network.root.value()] = Role::through;
  network.graph = Graph(*network.graph.names(), network.edges, std::move(roles));
}

void set_signed(ProblemParts& parts, std::span<const Vertex> signed_up) {
  sign(*parts.network.graph.names(), customers_or_all(parts), signed_up);
}

void set_for_all(ProblemParts& parts, const CustomerColumn& column, double value) {
  for (Customer& customer : customers_or_all(parts)) customer.*column.field = value;
}

void set_for_each(ProblemParts& parts, const CustomerColumn& column, const std::map<Vertex, double>& values) {
  if (!parts.customers) {
    parts.customers.emplace();
    for (const auto& [v, value] : values) parts.customers->push_back({v});
  }
  for (Customer& customer : *parts.customers) {
    const auto found = values.find(customer.vertex);
    if (found == values.end())
      throw InputError(fmt::format("{} has no {}", parts.network.graph.name(customer.vertex), column.name));
    customer.*column.field = found->second;
  }
}

void set_plant_costs(ProblemParts& parts, double PlantCost::*field, double cost) {
  parts.plant_costs.resize(std::max<std::size_t>(parts.sources.size(), 1));
  for (std::size_t place = 0; place < parts.plant_costs.size(); ++place)
    parts.plant_costs[place].*field =
        cost *
        (field == &PlantCost::fixed && place < parts.plant_counts.size() ? parts.plant_counts[place] : 1);
}

void set_capacity(ProblemParts& parts, double capacity, bool overrides) {
  const auto set = [&](std::optional<double>& own, std::size_t place) {
    if (overrides || !own)
      own = capacity * (place < parts.plant_counts.size() ? parts.plant_counts[place] : 1);
  };
  if (parts.sources.empty()) set(parts.capacity, 0);
  for (std::size_t place = 0; place < parts.sources.size(); ++place)
    set(parts.sources[place].capacity, place);
}

}  // namespace onetree
