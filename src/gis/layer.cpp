#include "gis/layer.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "gis/whole_lines.hpp"
#include "graph/plane.hpp"
#include "graph/span_from.hpp"
#include "io/graphs/geodesic.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/results/plan_record.hpp"
#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/laid.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// For an edge of a network that is no street plan.
Link plain_link(const Problem& problem, EdgeId edge, const Line& line) {
  const Network& network = problem.network();
  const Link::Kind if_new = is_duct(problem, edge) ? Link::Kind::duct : Link::Kind::edge;
  Link link{is_existing(network, edge) ? Link::Kind::existing : if_new, std::to_string(edge + 1)};
  for (std::size_t i = 1; i < line.size(); ++i) {
    link.length += network.geographic ? geodesic_metres(line[i - 1], line[i]) : norm(line[i] - line[i - 1]);
  }
  return link;
}

LayerRow row_of(const Problem& problem, EdgeId edge, Vertex parent, Vertex child, Line line) {
  const Network& network = problem.network();
  for (const Vertex end : {parent, child}) {
    if (!is_finite(network.coordinates[end]))
      throw InputError(
          fmt::format("a map layer needs coordinates, and {} has none", network.graph.name(end)));
  }
  const Link link = edge < problem.links().size() ? problem.links()[edge] : plain_link(problem, edge, line);
  return {.id = link.id,
          .parent = network.graph.name(parent),
          .child = network.graph.name(child),
          .kind = std::string(kind_name(link.kind)),
          .street = link.street,
          .length = link.length,
          .line = std::move(line),
          .flag = std::string(flag_name(link.flag)),
          .credit = network.credit};
}

void flag_second_line(LayerRow& row, bool is_second) {
  if (is_second || row.flag == second_line_flag) row.flag = is_second ? second_line_flag : "";
}

/// `edges` has each row's.
void write_laid_sizes(std::vector<LayerRow>& rows, std::span<const EdgeId> edges, const Problem& problem) {
  const std::vector<double> capacities = laid_capacities(problem);
  std::map<EdgeId, const LaidLine*> lines;
  for (const LaidLine& line : problem.parts().laid) lines[line.edge] = &line;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto line = lines.find(edges[i]);
    if (line == lines.end() || capacities[edges[i]] == 0) continue;
    rows[i].capacity = rows[i].laid_capacity = capacities[edges[i]];
    rows[i].second_cost = line->second->weight;
  }
}

auto figures_of_plan(LayerRow& row) {
  return std::tie(row.buildings, row.load, row.design_load, row.size, row.price, row.capacity, row.energy,
                  row.density, row.connection_cost, row.plant_cost, row.cabinet, row.draw, row.feeder_size,
                  row.draw_price, row.fed_from, row.box_at, row.box_size, row.box_cost);
}

auto figures_of_part(LayerRow& row) {
  return std::tie(row.part_buildings, row.part_load, row.part_design_load, row.part_size, row.part_price,
                  row.part_capacity, row.part_energy, row.part_density, row.part_connection_cost,
                  row.part_plant_cost, row.part_cabinet, row.part_draw, row.part_feeder_size,
                  row.part_draw_price, row.part_fed_from, row.part_box_at, row.part_box_size,
                  row.part_box_cost);
}

/// Calls `write(row, child, line)` with each row's line in the account. A row may be several edges.
template <class Write>
void for_each_row(Layer& layer, const Tree& tree, const Account& account, Write write) {
  for (LayerRow& row : layer.rows) {
    const auto child = tree.names()->find(row.child);
    if (!child || is_idle(row)) continue;
    Account::Line line = account.lines[*child];
    for (Vertex v = tree.parent(*child);
         account.is_used(*child) && v != tree.root() && tree.name(v) != row.parent; v = tree.parent(v)) {
      line.cost += account.lines[v].cost;
      line.branch_length += account.lines[v].length;
    }
    write(row, *child, line);
  }
}

void write_cabinets(LayerRow& row, const Tree& tree, const Account& account, Vertex child) {
  const Cables cables = account.trenches.empty() ? Cables() : account.trenches[child].cables;
  row.cabinet = cables.area != no_vertex ? account.cabinets[cables.area].name : "";
  row.draw = cables.feeder;
  const Cabinet* const own = account.cabinet_of(child);
  row.fed_from = own != nullptr ? own->name : "";
  row.box_at = own != nullptr ? tree.name(own->vertex) : "";
  row.box_size = own != nullptr ? own->size.size : "";
  row.box_cost = own != nullptr ? std::optional(own->size.price) : std::nullopt;
}

/// Where one stands, in the plan or in its part.
std::vector<Vertex> places_of_cabinets(const Accounts& accounts) {
  std::vector<Vertex> places;
  for (const Cabinet& cabinet : accounts.whole.cabinets) places.push_back(cabinet.vertex);
  for (const Cabinet& cabinet :
       accounts.part ? std::span(accounts.part->cabinets) : std::span<const Cabinet>())
    places.push_back(cabinet.vertex);
  return places;
}

void write_own_figures(Layer& layer, const Problem& problem, const Tree& tree, const Account& account) {
  if (has_column(problem.customers(), &Customer::load)) write_sizes(layer, problem, tree, account);
  write_other_costs(layer, problem, tree, account);
  if (!has_column(problem.customers(), &Customer::energy)) return;
  for_each_row(layer, tree, account, [](LayerRow& row, Vertex, const Account::Line& line) {
    row.energy = line.energy;
    row.density = line.density();
  });
}

void write_accounts(Layer& layer, const Problem& problem, const Accounts& accounts) {
  const Tree& tree = accounts.design.tree;
  if (accounts.part) {
    // The part's figures pass through the plan's columns, which are then written again.
    write_own_figures(layer, problem, tree, *accounts.part);
    for_each_row(layer, tree, *accounts.part, [&](LayerRow& row, Vertex child, const Account::Line& line) {
      row.pays = line.customers > 0;
      if (std::isfinite(accounts.break_even[child])) row.break_even = 100 * accounts.break_even[child];
      if (line.customers == 0) return;
      figures_of_part(row) = figures_of_plan(row);
      row.part_buildings = line.customers;
      row.part_cost = line.cost;
      row.part_chance = line.chance;
      row.invested = accounts.order.invested[child];
    });
  }
  write_own_figures(layer, problem, tree, accounts.whole);
}

}  // namespace

void write_sizes(Layer& layer, const Problem& problem, const Tree& tree, const Account& account) {
  const bool adds = problem.parts().pipe_prices == PipePrices::add;
  for_each_row(layer, tree, account, [&](LayerRow& row, Vertex child, const Account::Line& line) {
    if (!account.is_used(child)) return;
    const Pipe* const pipe = account.pipe(child);
    const Pipe* const feeder = account.feeder(child);
    const bool is_sized = pipe != nullptr || feeder != nullptr;
    const bool is_priced = is_sized && std::isfinite(line.cost);
    row.load = line.load;
    row.design_load = problem.parts().diversity < 1 ? std::optional(line.design_load) : std::nullopt;
    if (has_cabinets(problem)) row.design_load = account.trenches[child].cables.distribution;
    row.size = pipe != nullptr ? pipe->size : "";
    row.price = is_priced && pipe != nullptr ? std::optional(pipe->price) : std::nullopt;
    row.feeder_size = feeder != nullptr ? feeder->size : "";
    row.draw_price = is_priced && feeder != nullptr ? std::optional(feeder->price) : std::nullopt;
    const bool is_second = line.laid > 0 && is_sized;
    row.laid_cost = is_priced && (adds || is_second) ? std::optional(line.cost) : std::nullopt;
    if (!problem.pipes().empty()) row.capacity = account.capacity(child);
    flag_second_line(row, is_second);
  });
  layer.built_with = with_diversity(layer.built_with, problem.parts().diversity);
}

void write_other_costs(Layer& layer, const Problem& problem, const Tree& tree, const Account& account) {
  std::map<std::string, double> plants;
  for (const Account::Plant& plant : account.plants) {
    if (has_plant_costs(problem)) plants[tree.name(plant.source)] = plant.cost;
  }
  for_each_row(layer, tree, account, [&](LayerRow& row, Vertex child, const Account::Line& line) {
    write_cabinets(row, tree, account, child);
    const auto plant = plants.find(row.parent);
    row.connection_cost = line.connection;
    row.plant_cost =
        plant != plants.end() && account.is_used(child) ? std::optional(plant->second) : std::nullopt;
  });
}

Layer marked_part(Layer layer) {
  std::erase_if(layer.rows, [](const LayerRow& row) { return !row.part_chance || row.pays != true; });
  for (LayerRow& row : layer.rows) {
    // That is the chance of all the plan's customers behind it.
    if (row.buildings != row.part_buildings) row.probability.reset();
    figures_of_plan(row) = figures_of_part(row);
    const double multiplied = row.cost * row.price.value_or(0);
    const bool differs = std::abs(row.part_cost.value_or(0) - multiplied) > 1e-9 * multiplied;
    row.laid_cost = has_price(row) && (row.laid_cost || differs) ? row.part_cost : std::nullopt;
    flag_second_line(row, row.laid_capacity && has_price(row));
  }
  return layer;
}

std::vector<const LayerRow*> rows_of_paying(const Layer& layer) {
  std::map<std::string_view, std::size_t> passed_on;
  for (const LayerRow& row : layer.rows) passed_on[row.parent] += row.part_buildings.value_or(0);
  std::vector<const LayerRow*> rows;
  for (const LayerRow& row : layer.rows) {
    if (row.pays == true && row.part_buildings != passed_on[row.child]) rows.push_back(&row);
  }
  return rows;
}

PlannedLines planned_lines(const Layer& layer, bool of_part) {
  const bool has_part =
      of_part && std::ranges::any_of(layer.rows, [](const LayerRow& row) { return row.pays.has_value(); });
  const auto paying = has_part ? rows_of_paying(layer) : std::vector<const LayerRow*>();
  PlannedLines lines;
  for (const LayerRow& row : layer.rows) {
    if (is_idle(row) || (has_part && row.pays != true)) continue;
    lines.push_back(has_part ? PlannedLine{row.parent, row.child, row.part_size, row.part_feeder_size,
                                           std::ranges::binary_search(paying, &row), row.part_fed_from,
                                           row.part_box_at, row.part_box_size}
                             : PlannedLine{row.parent, row.child, row.size, row.feeder_size, true,
                                           row.fed_from, row.box_at, row.box_size});
  }
  return lines;
}

PlannedLines lines_for_cabinets(const Layer& layer) {
  const auto has_cabinet = [](const LayerRow& row) { return !row.fed_from.empty(); };
  return std::ranges::any_of(layer.rows, has_cabinet) ? planned_lines(layer, false) : PlannedLines();
}

Layer part_layer(const Problem& problem, const Solution& solution) {
  accounts_with_part(problem, solution);
  return marked_part(tree_layer(problem, solution));
}

Layer tree_layer(const Problem& problem, const Solution& solution) {
  const Tree& tree = solution.tree;
  const Network& network = problem.network();
  if (network.coordinates.size() != tree.vertex_count()) {
    throw InputError("a map layer needs the coordinates of the tree's vertices");
  }
  const std::vector<Vertex> below = terminals_below(tree, network.demand);
  std::vector<double> use;
  if (has_column(problem.customers(), &Customer::probability)) use = use_probabilities(tree, *network.demand);

  const std::vector<Vertex> source_of = sources_above(problem, tree);
  const std::vector<Vertex> signed_below = terminals_below(tree, Demand{signed_customers(problem, tree)});
  const bool has_phases = !signed_customers(problem, tree).empty();

  Layer layer{.crs = system_of(network),
              .built_with = with_diversity(network.built_with, problem.parts().diversity)};
  std::vector<bool> is_listed(network.edges.size());
  std::vector<EdgeId> edges;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (below[v] == 0) continue;
    const EdgeId edge = edge_above(network, tree, v);
    if (is_hub_edge(network, edge)) continue;
    is_listed[edge] = true;
    edges.push_back(edge);
    LayerRow& row =
        layer.rows.emplace_back(row_of(problem, edge, tree.parent(v), v, line_to(network, tree, v)));
    row.cost = tree.links()[v].weight;
    if (network.demand) row.buildings = below[v];
    if (!use.empty()) row.probability = use[v];
    if (!network.sources.empty()) row.source = tree.name(source_of[v]);
    if (has_phases) row.phase = is_existing(network, edge) ? 0 : (signed_below[v] > 0 ? 1 : 2);
  }
  for (const EdgeId edge : network.existing) {
    if (is_listed[edge]) continue;
    edges.push_back(edge);
    LayerRow& row = layer.rows.emplace_back(
        row_of(problem, edge, network.edges[edge].u, network.edges[edge].v, line_of_edge(network, edge)));
    row.buildings = 0;
    if (has_phases) row.phase = 0;
  }
  write_laid_sizes(layer.rows, edges, problem);
  const auto accounts = accounts_of(problem, solution);
  join_at_unused_taps(layer.rows, edges, problem, tree,
                      accounts ? places_of_cabinets(*accounts) : std::vector<Vertex>());
  if (accounts) write_accounts(layer, problem, *accounts);
  return layer;
}

Tree layer_tree(const Layer& layer) { return tree_of_rows(layer, false); }

Tree tree_of_rows(const Layer& layer, bool may_be_in_pieces) {
  if (std::ranges::all_of(layer.rows, is_idle))
    throw InputError("the layer has no lines, so it holds no tree");
  auto names = std::make_shared<Names>();
  std::vector<Tree::Link> links;
  std::set<Vertex> sources;
  for (const LayerRow& row : layer.rows) {
    if (is_idle(row)) continue;
    const Vertex parent = names->intern(row.parent);
    const Vertex child = names->intern(row.child);
    links.resize(names->size());
    if (links[child].parent != no_vertex) throw InputError(fmt::format("two lines lead to {}", row.child));
    links[child] = {parent, no_edge, row.cost};
    if (row.source == row.parent) sources.insert(parent);
  }
  for (Vertex v = 0; v < links.size() && may_be_in_pieces; ++v) {
    if (links[v].parent == no_vertex) sources.insert(v);
  }
  if (sources.size() > 1) {
    const Vertex hub = add_hub_name(*names);
    links.emplace_back();
    for (const Vertex source : sources) links[source] = {hub, no_edge, 0};
  }
  const auto root = std::ranges::find(links, no_vertex, &Tree::Link::parent) - links.begin();
  if (root == std::ssize(links)) throw InputError("the lines form a cycle: every end is some line's child");
  return {static_cast<Vertex>(root), std::move(links), std::move(names)};
}

Tree layer_tree(const Layer& layer, const Network& network) {
  const Tree own = layer_tree(layer);
  const Graph& graph = network.graph;
  const auto mismatch = [](const std::string& what) {
    return InputError(what +
                      "; give the streets, buildings, source and options that the layer was built from");
  };
  const auto counterpart = [&](const std::string& name) {
    if (const auto found = graph.names()->find(name)) return *found;
    throw mismatch(fmt::format("the layer's point {} is not in the network", name));
  };
  std::vector<Tree::Link> links(graph.vertex_count());
  const std::vector<std::vector<EdgeId>> edges = edges_of_rows(layer, network, {});
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const LayerRow& row = layer.rows[i];
    if (is_idle(row)) continue;
    Vertex tail = counterpart(row.parent);
    if (const Vertex child = counterpart(row.child); edges[i].empty()) {
      throw mismatch(
          fmt::format("the layer's line from {} to {} is not in the network", row.parent, graph.name(child)));
    }
    for (const EdgeId edge : edges[i]) {
      const Vertex head = network.edges[edge].u ^ network.edges[edge].v ^ tail;
      const Arc* const arc = graph.find_arc(head, std::exchange(tail, head));
      if (arc != nullptr) links[head] = {arc->head, arc->edge, arc->weight};
    }
  }
  Vertex root = counterpart(own.name(own.root()));
  if (network.root && std::ranges::count(network.sources, root) > 0) root = *network.root;
  // A plant that feeds nothing grows back like any idle branch, as it did in the build.
  for (const Vertex source : root == network.root ? std::span(network.sources) : std::span<const Vertex>()) {
    if (links[source].parent == no_vertex && own.names()->find(graph.name(source)))
      links[source] = {root, graph.find_arc(source, root)->edge, 0};
  }
  const Tree stored(root, std::move(links), graph.names());
  Tree whole = span_from(graph, stored, layer.version > 1);
  for (const Vertex v :
       network.demand ? std::span<const Vertex>(network.demand->vertices) : whole.preorder()) {
    if (whole.contains(v) && !stored.contains(v))
      throw mismatch(fmt::format("the layer does not reach {}", graph.name(v)));
  }
  return whole;
}

Layer layer_part(const Layer& layer, const Tree& subtree) {
  Layer part{.crs = layer.crs, .built_with = layer.built_with};
  for (const LayerRow& row : layer.rows) {
    const auto child = subtree.names()->find(row.child);
    if (child && subtree.contains(*child) && !is_idle(row)) part.rows.push_back(row);
  }
  return part;
}

}  // namespace onetree
