#include "onetree/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "graph/components.hpp"
#include "graph/validate.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_finder.hpp"
#include "onetree/error.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"
#include "project/changes.hpp"

namespace onetree {
namespace {

Demand demand_or_all(const Network& network) {
  if (network.demand) return *network.demand;
  Demand all{std::vector<Vertex>(network.graph.vertex_count())};
  std::iota(all.vertices.begin(), all.vertices.end(), 0U);
  std::erase_if(all.vertices, [&](Vertex v) { return !network.sources.empty() && v == network.root; });
  return all;
}

NamedEdges laid_edges_in(const std::string& path, const Network& network) {
  if (auto named = edges_named_in(path, network)) return std::move(*named);
  throw InputError(path +
                   ": lines that onetree did not write can only be joined to a layer of streets; build a "
                   "plan from those with --existing");
}

void adopt_demand(Network& network, Demand demand) {
  require_valid_demand(*network.graph.names(), demand);
  network.demand = std::move(demand);
}

}  // namespace

void set_sources(Plan& plan, std::span<const Vertex> sources) {
  Network& network = plan.network;
  std::vector<Vertex> distinct(sources.begin(), sources.end());
  for (const Vertex v : distinct) require_vertex(network.graph.vertex_count(), v, "source");
  drop_repeats(distinct);
  if (distinct.empty()) throw InputError("the list of sources is empty");
  if (!network.sources.empty()) {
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
    network.edges.push_back({hub, source, 0});
    if (!network.shapes.empty()) network.shapes.emplace_back();
    if (!plan.pieces.empty()) plan.pieces.push_back({.kind = "source"});
  }
  network.graph = Graph(std::move(names), network.edges);
  network.root = hub;
  network.sources = std::move(distinct);
}

void add_existing(Plan& plan, std::span<const EdgeId> edges) {
  Network& network = plan.network;
  for (const EdgeId edge : edges) {
    if (edge >= network.edges.size())
      throw InputError(fmt::format("there is no edge {} to be laid already", edge));
  }
  for (const EdgeId edge : edges) {
    if (is_hub_edge(network, edge)) continue;
    network.edges[edge].weight = 0;
    network.existing.push_back(edge);
    if (edge >= plan.pieces.size()) continue;
    plan.pieces[edge].kind = "existing";
    plan.pieces[edge].flag.clear();
  }
  std::ranges::sort(network.existing);
  network.existing.erase(std::unique(network.existing.begin(), network.existing.end()),
                         network.existing.end());
  network.graph = Graph(*network.graph.names(), network.edges);
}

std::optional<NamedEdges> edges_named_in(const std::string& path, const Network& network) {
  if (!is_gis_file(path)) return parse_named_edges(load_text(path), network);
  const std::optional<Layer> layer = read_layer_if_ours(path);
  if (!layer) return std::nullopt;
  NamedEdges named;
  for (const LayerRow& row : layer->rows) {
    const auto parent = network.graph.names()->find(row.parent);
    const auto child = network.graph.names()->find(row.child);
    if (const Arc* arc = parent && child ? network.graph.find_arc(*parent, *child) : nullptr) {
      named.edges.push_back(arc->edge);
    } else if (row.parent != row.child && named.foreign++ == 0) {
      named.first_fault = fmt::format("{}: the line from {} to {} is not in the network", path,
                                      shown(row.parent), shown(row.child));
    }
  }
  return named;
}

void add_existing(Plan& plan, const std::string& path) {
  const NamedEdges named = laid_edges_in(path, plan.network);
  if (named.foreign > 0) throw InputError(named.first_fault);
  add_existing(plan, named.edges);
}

void add_existing_where_known(Plan& plan, const std::string& path) {
  const NamedEdges named = laid_edges_in(path, plan.network);
  if (named.foreign > 0 && named.edges.empty()) throw InputError(named.first_fault + ", nor is any other");
  if (named.foreign > 0) {
    plan.network.warnings.push_back(
        fmt::format("{}; lines like it, which do not count as laid: {}", named.first_fault, named.foreign));
  }
  add_existing(plan, named.edges);
}

Tree without_laid_costs(const Network& network, const Tree& tree) {
  std::vector<Tree::Link> links(tree.links().begin(), tree.links().end());
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (is_existing(network, edge_above(network, tree, v))) links[v].weight = 0;
  }
  return {tree.root(), std::move(links), tree.names()};
}

void set_demand(Network& network, Demand demand) {
  require_valid_demand(*network.graph.names(), demand);
  if (const std::optional<Demand>& own = network.demand) {
    const std::vector<bool> stays = possible_terminals(*network.graph.names(), demand);
    std::ranges::copy_if(own->signed_up, std::back_inserter(demand.signed_up),
                         [&](Vertex v) { return stays[v]; });
    if (demand.loads.empty() && !own->loads.empty()) demand.loads = loads_of(network, demand.vertices);
  }
  network.demand = std::move(demand);
}

void set_signed(Network& network, std::span<const Vertex> customers) {
  Demand demand = demand_or_all(network);
  demand.signed_up.assign(customers.begin(), customers.end());
  adopt_demand(network, std::move(demand));
}

void set_load(Network& network, double load_of_each) {
  Demand demand = demand_or_all(network);
  demand.loads.assign(demand.vertices.size(), load_of_each);
  adopt_demand(network, std::move(demand));
}

void set_loads(Network& network, const std::map<Vertex, double>& loads) {
  Demand demand = network.demand.value_or(Demand());
  if (!network.demand) {
    for (const auto& [v, load] : loads) demand.vertices.push_back(v);
  }
  demand.loads.clear();
  for (const Vertex v : demand.vertices) {
    const auto found = loads.find(v);
    if (found == loads.end()) throw InputError(fmt::format("{} has no load", network.graph.name(v)));
    demand.loads.push_back(found->second);
  }
  adopt_demand(network, std::move(demand));
}

void set_pipes(Network& network, std::vector<Pipe> pipes) {
  require_loads(network.demand);
  const PriceList checked(pipes);
  network.pipes = std::move(pipes);
}

std::vector<Vertex> terminals_to_join(const Network& network, std::optional<Vertex> root) {
  std::vector<Vertex> listed = network.terminals;
  drop_repeats(listed);
  if (!listed.empty() || !network.demand) return listed;
  const Components components = connected_components(network.graph);
  const Vertex home = root ? components.component_of.at(*root) : main_component(components, network.demand);
  std::vector<Vertex> reached = network.demand->vertices;
  std::erase_if(reached, [&](Vertex v) { return components.component_of[v] != home; });
  return reached;
}

}  // namespace onetree
