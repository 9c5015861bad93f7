// The only place that knows in which order the options apply: the graph, the lines that are laid, the
// sources, the customers, their loads, who has signed, the leaves, the pipes, the capacities, the terms of
// money, who is within reach of the root, and then the choices.
#include "project/load.hpp"

#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "gis/read/customer_amounts.hpp"
#include "io/results/pipe_files.hpp"
#include "io/text/numbers.hpp"
#include "io/text/sheets.hpp"
#include "io/vertices/vertex_files.hpp"
#include "onetree/text.hpp"
#include "problem/changes.hpp"
#include "problem/laid.hpp"
#include "problem/prices.hpp"
#include "problem/reach.hpp"
#include "problem/use.hpp"
#include "project/listed_rows.hpp"
#include "project/named_edges.hpp"
#include "project/record.hpp"

namespace onetree {
namespace {

bool has_any(const Spec& spec, std::initializer_list<Option::Group> groups) {
  return std::ranges::any_of(all_options(), [&](const Option& option) {
    return std::ranges::count(groups, option.group) > 0 && spec.has(option.name);
  });
}

ProblemParts read_graph(const Spec& spec, const LoadOptions& options, bool has_layers) {
  if (!spec.has("graph")) throw InputError("no graph or streets are given");
  const ReadOptions reading{spec.text("format").value_or(""), spec.text("weight").value_or(""),
                            spec.text("coordinates").value_or(""), run_options(spec).threads,
                            spec.text("crs").value_or("")};
  const std::string path = spec.text("graph").value();
  if (!has_layers) return with_prizes_as_revenues(parts_of(read_network(path, reading)));
  if (!reading.format.empty() || !reading.coordinates.empty())
    throw InputError(path + ": --format and --coordinates are for graph files, not for street layers");
  ProblemParts parts = read_site(spec, options);
  parts.network.built_with = Record(spec, options).text();
  return parts;
}

/// The options that give lines in the ground.
constexpr std::array<std::pair<std::string_view, Link::Kind>, 2> laid_options{
    {{"ducts", Link::Kind::duct}, {"existing", Link::Kind::existing}}};

// `has_read_map` says that its reader has joined the layers, but for existing lines where the edges are kept.
void lay_lines(const Spec& spec, const LoadOptions& options, bool has_read_map, ProblemParts& parts) {
  for (const auto& [option, kind] : laid_options) {
    for (const OptionValue& lines : spec.values(option)) {
      if (has_read_map && (!options.keeps_edges || kind == Link::Kind::duct) && is_layer(lines)) continue;
      if (const auto* const ends = std::get_if<ListedRows>(&lines.held)) {
        add_laid_ends(parts, kind, *ends);
      } else if (lines.is_text()) {
        add_laid_file(parts, kind, lines.text, options.keeps_edges, spec.systems, tolerance_of(spec));
      } else if (options.keeps_edges) {
        add_laid_lines(parts, kind, lines, spec.systems, tolerance_of(spec));
      } else {
        throw InputError("the graph has no streets to join the laid lines to");
      }
    }
  }
}

std::vector<Vertex> given_roots(const Spec& spec, const Network& network) {
  VertexFinder finder(network);
  if (const ListedRows* rows = rows_of(spec, "root")) return vertices_named(finder, rows->at(0), "root");
  std::vector<Vertex> roots;
  for (const OptionValue& root : spec.values("root")) roots.push_back(finder.require(root.text, "root"));
  return roots;
}

bool was_ever_given(const Spec& spec, const std::string& name) {
  return spec.has(name) || (spec.start() != nullptr && spec.start()->origin.has(name));
}

std::map<Vertex, double> numbers_by_vertex(const ListedRows& rows, VertexFinder& finder) {
  std::map<Vertex, double> numbers;
  for (const auto& row : rows) numbers[finder.require(row.at(0), "vertex")] = number_in(row, 1);
  return numbers;
}

/// Whether an expression is to be worked out, as it is new or may build on an amount that is.
bool needs_calculation(const Spec& spec) {
  const Spec& before = spec.start() != nullptr ? spec.start()->origin : Spec();
  const auto is_calculated = [&](const CustomerColumn& column) {
    return is_expression(spec.has(column.name) ? spec : before, column);
  };
  const auto is_new = [&](const CustomerColumn& column) {
    return !column.is_probability && spec.has(column.name) &&
           spec.text(column.name) != before.text(column.name);
  };
  for (const auto& [name, field] : plant_options) {
    if (is_expression(spec, name) && spec.text(name) != before.text(name)) return true;
  }
  return std::ranges::any_of(customer_columns, is_new) &&
         std::ranges::any_of(customer_columns, [&](const auto& column) {
           return !column.is_probability && is_calculated(column);
         });
}

std::vector<Customer> customers_in_file(const Spec& spec, bool calculates, UnitReader& units,
                                        ProblemParts& parts) {
  const std::string path = spec.text("demand").value();
  VertexFinder finder(parts.network);
  Customer stand_ins = stand_ins_of(spec);
  for (const CustomerColumn& column : customer_columns) {
    if (!calculates && is_expression(spec, column)) (stand_ins.*column.field).reset();
  }
  if (!calculates)
    return read_table(
        path, [&](const InputText& input) { return parse_customers(input, finder, stand_ins, &units); });
  CustomerCells file = read_table(
      path, [&](const InputText& input) { return parse_customer_cells(input, finder, stand_ins, &units); });
  std::vector<Customer> customers = std::move(file.customers);
  const auto name_of = [&](std::size_t i) {
    return "vertex " + shown(parts.network.graph.name(customers[i].vertex));
  };
  std::ranges::move(calculate_amounts(customers, {path, std::move(file.cells), Rules(newest_map_rules)}, spec,
                                      {}, units, name_of),
                    std::back_inserter(parts.network.warnings));
  return customers;
}

// A stored plan without its graph does not know those whom it could not reach.
std::vector<Vertex> signed_in_file(const std::string& path, bool may_lack_some, Network& network) {
  if (!may_lack_some || network.format != "tree") return read_vertices(path, network);
  std::vector<std::string> unknown;
  std::vector<Vertex> known = read_table(path, [&](const InputText& input) {
    VertexFinder finder(network);
    unknown.clear();
    return parse_vertices(input, finder, "vertex", &unknown);
  });
  if (!unknown.empty()) {
    network.warnings.push_back(
        fmt::format("{}: {} of the signed customers {} not in the plan, and so not served, such as {}", path,
                    unknown.size(), unknown.size() == 1 ? "is" : "are", shown(unknown.front())));
  }
  return known;
}

// An option of a column's own name gives a number to all, or fills the empty cells of those who have their
// own. Its expression is over the buildings' columns, which the map's reader has done, or else the demand's.
void list_customers(const Spec& spec, UnitReader& units, ProblemParts& parts) {
  const bool has_buildings = was_ever_given(spec, "buildings") || was_ever_given(spec, "buildings-layer");
  bool calculates = false;
  for (const CustomerColumn& column : customer_columns) {
    if (has_buildings || !is_expression(spec, column)) continue;
    calculates = true;
    if (spec.has("demand") && rows_of(spec, "demand") == nullptr) continue;
    throw InputError(
        fmt::format("--{} must be a number, not {}; an expression needs the columns of --buildings "
                    "or of a file for --demand",
                    column.name, shown(spec.text(column.name).value())));
  }
  if (std::exchange(parts.loads_are_homes, false)) {
    for (Customer& customer : parts.customers.value()) customer.load.reset();
  }
  if (!parts.network.prizes.empty() && spec.has("demand")) {
    parts.customers.reset();
    parts.network.prizes.clear();
    parts.network.warnings.emplace_back("the file's prizes do not count, as the demand names the customers");
  }
  Customer in_file{};
  VertexFinder finder(parts.network);
  if (const ListedRows* rows = rows_of(spec, "demand")) {
    std::vector<Customer> customers;
    for (const auto& row : *rows) {
      customers.push_back({finder.require(row.at(0), "demand vertex")});
      if (row.size() > 1) customers.back().probability = number_in(row, 1);
    }
    set_customers(parts, std::move(customers));
  } else if (const auto path = spec.text("demand")) {
    std::vector<Customer> customers = customers_in_file(spec, calculates, units, parts);
    in_file = customers.front();
    naming_file(*path, [&] { set_customers(parts, std::move(customers)); });
  }
  for (const CustomerColumn& column : customer_columns) {
    if (column.is_probability) continue;
    const bool have_their_own =
        in_file.*column.field || was_ever_given(spec, fmt::format("{}-column", column.name));
    if (const ListedRows* rows = rows_of(spec, column.name)) {
      set_for_each(parts, column, numbers_by_vertex(*rows, finder));
    } else if (const auto each = spec.number(column.name); each && !have_their_own) {
      set_for_all(parts, column, *each);
    } else {
      continue;
    }
    units.factor(column, "", "");
  }
  parts.loads_are_homes = parts.customers && has_column(*parts.customers, &Customer::homes) &&
                          !has_column(*parts.customers, &Customer::load);
  for (Customer& customer : parts.loads_are_homes ? std::span(*parts.customers) : std::span<Customer>())
    customer.load = customer.homes;
  if (const ListedRows* rows = rows_of(spec, "signed")) {
    set_signed(parts, vertices_named(finder, rows->at(0), "signed customer"));
  } else if (const auto path = spec.text("signed")) {
    const std::vector<Vertex> signed_up = signed_in_file(*path, spec.has("paying"), parts.network);
    naming_file(*path, [&] { set_signed(parts, signed_up); });
  }
}

void limit_sources(const Spec& spec, ProblemParts& parts) {
  if (const ListedRows* rows = rows_of(spec, "capacity")) {
    VertexFinder finder(parts.network);
    for (const auto& [v, capacity] : numbers_by_vertex(*rows, finder)) {
      const auto source = std::ranges::find(parts.sources, v, &Source::vertex);
      if (source == parts.sources.end())
        throw InputError(
            fmt::format("{} has a capacity, but is not one of several sources", parts.network.graph.name(v)));
      source->capacity = capacity;
    }
  } else if (const auto each = spec.number("capacity")) {
    set_capacity(parts, *each, !was_ever_given(spec, "capacity-column"));
  }
}

// An expression is over the sources' columns, which the map's reader has done.
void price_plants(const Spec& spec, bool has_map, ProblemParts& parts) {
  for (const auto& [name, field] : plant_options) {
    if (const ListedRows* rows = rows_of(spec, name)) {
      VertexFinder finder(parts.network);
      std::map<Vertex, double> costs = numbers_by_vertex(*rows, finder);
      if (parts.sources.empty())
        throw InputError(fmt::format("there is only one source, so --{} must be a number", name));
      set_plant_costs(parts, field, 0);
      for (std::size_t i = 0; i < parts.sources.size(); ++i) {
        const auto own = costs.extract(parts.sources[i].vertex);
        if (!own)
          throw InputError(fmt::format("the source {} has no --{}",
                                       shown(parts.network.graph.name(parts.sources[i].vertex)), name));
        parts.plant_costs[i].*field = own.mapped();
      }
      if (!costs.empty())
        throw InputError(fmt::format("{} has a --{}, but is no source",
                                     shown(parts.network.graph.name(costs.begin()->first)), name));
    } else if (const auto each = spec.number(name)) {
      set_plant_costs(parts, field, *each);
    } else if (spec.has(name) && (!has_map || parts.plant_costs.empty())) {
      throw InputError(fmt::format(
          "--{} must be a number, not {}; an expression needs the columns of a layer for --source", name,
          shown(spec.text(name).value())));
    }
  }
}

void set_terms(const Spec& spec, Finance& finance) {
  for (const auto& [name, field] : {std::pair{"years", &Finance::years},
                                    {"interest", &Finance::interest},
                                    {"budget", &Finance::budget},
                                    {"loss-cost", &Finance::loss_cost},
                                    {"upkeep", &Finance::upkeep},
                                    {"ramp", &Finance::ramp}}) {
    if (spec.has(name)) finance.*field = spec.number(name);
  }
  finance.reserve = finance.reserve || spec.has("reserve");
  if (const auto currency = spec.text("currency")) finance.currency = *currency;
}

std::vector<Pipe> sizes_in(const ListedRows& rows) {
  std::vector<Pipe> sizes;
  for (const auto& row : rows) {
    const auto extra = [&](std::size_t place) {
      return place < row.size() && !row[place].empty() ? std::optional(number_in(row, place)) : std::nullopt;
    };
    sizes.push_back({row.at(0), number_in(row, 1), number_in(row, 2), extra(3), extra(4)});
  }
  const PriceList checked(sizes);
  return sizes;
}

// A program gives rows of figures, or a named table whose first row is its header.
std::vector<Pipe> given_pipes(const Spec& spec, UnitReader& units, const ProblemParts& parts) {
  const ListedRows* const rows = rows_of(spec, "pipes");
  const std::string name = spec.text("pipes").value();
  if (const Unit weights = unit_of(parts.network.weight_source);
      parts.links.empty() && weights.kind == "length")
    units.metres_in_a_weight = weights.factor;
  const auto parse = [&](const InputText& input) {
    return parse_pipes(
        input, units,
        spec.has("loss-cost") || (parts.customers && has_column(*parts.customers, &Customer::energy)));
  };
  if (rows == nullptr) return read_table(name, parse);
  if (!name.empty()) return parse({name, csv_text(*rows)});
  units.headings.pipes.clear();
  return sizes_in(*rows);
}

void set_cabinets(const Spec& spec, UnitReader& units, Cabinets& cabinets) {
  if (const auto name = spec.text("cabinets")) {
    const ListedRows* const rows = rows_of(spec, "cabinets");
    const auto parse = [&](const InputText& input) { return parse_cabinets(input, units); };
    Cabinets given = rows == nullptr ? read_table(*name, parse)
                     : name->empty() ? Cabinets{sizes_in(*rows)}
                                     : parse({*name, csv_text(*rows)});
    cabinets = {std::move(given.sizes), cabinets.split, cabinets.run, std::move(given.heading)};
  }
  if (spec.has("split")) cabinets.split = spec.number("split");
  if (spec.has("cabinet-run")) cabinets.run = spec.number("cabinet-run");
}

/// Whether the weights are prices, and no lengths or factors for a hard street.
bool are_weights_money(const ProblemParts& parts) {
  constexpr double least_price = 5;
  const Unit unit = unit_of(parts.network.weight_source);
  if (unit.kind.starts_with("money")) return true;
  if (parts.links.empty()) return unit.name.ends_with(" cost") || unit.name.ends_with(" price");
  double weight = 0;
  double length = 0;
  for (EdgeId edge = 0; edge < parts.links.size(); ++edge) {
    weight += parts.network.edges[edge].weight;
    length += parts.network.edges[edge].weight > 0 ? parts.links[edge].length : 0;
  }
  return weight > least_price * length;
}

void say_what_laid_lines_lack(ProblemParts& parts) {
  if (parts.network.existing.empty()) return;
  const auto [note, warning] = unknown_sizes(Problem(parts));
  if (!note.empty()) parts.network.notices.push_back(note);
  if (!warning.empty()) parts.network.warnings.push_back(warning);
}

/// One root is a choice, which changes no part.
bool names_sources(const Spec& spec, const ProblemParts& parts) {
  return spec.values("root").size() > 1 || rows_of(spec, "root") != nullptr ||
         (spec.has("root") && !parts.sources.empty());
}

Problem changed(const Spec& spec, const LoadOptions& options, bool has_read_map, ProblemParts parts) {
  restore_customers(parts);
  if (const auto max_run = spec.number("max-run"))
    parts.reach = Reach{.max_run = *max_run, .root = parts.reach ? parts.reach->root : std::nullopt};
  lay_lines(spec, options, has_read_map, parts);
  if (names_sources(spec, parts)) set_sources(parts, given_roots(spec, parts.network));
  UnitReader units(parts.headings, spec.text("currency").value_or(parts.finance.currency));
  list_customers(spec, units, parts);
  if (spec.has("leaves")) make_leaves(parts);
  if (spec.has("pipes")) parts.network.pipes = given_pipes(spec, units, parts);
  set_cabinets(spec, units, parts.cabinets);
  std::move(units).finish(parts);
  if (const auto unit = spec.text("load-unit")) name_load_unit(parts.headings, *unit);
  settle_load_unit(parts);
  settle_plant_rates(parts);
  if (spec.has("pipe-prices")) parts.pipe_prices = spec.choice<PipePrices>("pipe-prices");
  if (spec.has("diversity")) parts.diversity = spec.number("diversity").value();
  limit_sources(spec, parts);
  price_plants(spec, is_map(spec), parts);
  set_terms(spec, parts.finance);
  require_fitting_currency(parts);
  if (spec.has("pipes") && !was_ever_given(spec, "pipe-prices") &&
      parts.pipe_prices == PipePrices::multiply && are_weights_money(parts)) {
    parts.network.warnings.emplace_back(
        "the streets' costs look like money, and each is multiplied by a pipe's price; give --pipe-prices "
        "add if both are money, or --pipe-prices multiply if one is a factor");
  }
  if (spec.has("pipes") || spec.has("existing")) say_what_laid_lines_lack(parts);
  return Problem(std::move(parts));
}

/// What made the problem that the spec starts from, and then the spec's own options.
Spec with_origin(const Spec& spec) {
  Spec whole = spec.start()->origin;
  for (const Option& option : all_options()) {
    if (!spec.has(option.name)) continue;
    // Lines that were laid stay so.
    const auto kept = option.name == "existing" || option.name == "ducts" ? whole.values(option.name)
                                                                          : std::span<const OptionValue>();
    std::vector<OptionValue> values(kept.begin(), kept.end());
    std::ranges::copy(spec.values(option.name), std::back_inserter(values));
    whole.set(option.name, std::move(values));
  }
  if (spec.systems != nullptr) whole.systems = spec.systems;
  return whole;
}

Problem unrooted(const Spec& spec, const LoadOptions& options) {
  const bool has_layers = is_map(spec);
  const bool joins_layers = has_layers && !options.keeps_edges;
  if (spec.start() == nullptr)
    return changed(spec, options, has_layers, read_graph(spec, options, has_layers));
  if ((has_layers && options.rules != newest_map_rules) || (joins_layers && gives_layers(spec, "existing")) ||
      (has_layers && gives_layers(spec, "ducts")) || (has_layers && needs_calculation(spec)))
    return unrooted(with_origin(spec), options);
  const Problem& start = spec.start()->problem;
  if (names_sources(spec, start.parts()) || spec.has("existing") || spec.has("ducts") ||
      has_any(spec, {Option::Group::customers, Option::Group::money}))
    return changed(spec, options, false, start.parts());
  return start;
}

}  // namespace

bool is_map(const Spec& spec) {
  if (spec.start() != nullptr) return is_map(spec.start()->origin);
  if (!spec.has("graph")) return false;
  return has_any(spec, {Option::Group::streets, Option::Group::routes}) || spec.has("existing-layer") ||
         spec.has("ducts-layer") ||
         (spec.text("format").value_or("").empty() && is_layer(spec.values("graph").front()));
}

double tolerance_of(const Spec& spec) {
  return spec.start() == nullptr || spec.has("tolerance") ? spec.number("tolerance").value()
                                                          : tolerance_of(spec.start()->origin);
}

Problem load_parts(const Spec& spec, const LoadOptions& options) {
  const Problem problem = unrooted(spec, options);
  const Network& network = problem.network();
  std::optional<Vertex> root;
  if (spec.has("root"))
    root = names_sources(spec, problem.parts()) ? network.root : given_roots(spec, network).front();
  const std::optional<Reach>& reach = problem.parts().reach;
  if (!reach) return problem.with({root});
  // The default root depends on the customers, so it is settled before some are left out.
  if (!root) root = reach->root && network.sources.empty() ? *reach->root : choose_root(network).vertex;
  const bool is_named = spec.has("root") || root != network.root;
  return within_reach_of(problem.with({is_named ? root : std::nullopt}), *root);
}

Problem load(const Spec& spec, const LoadOptions& options) {
  return load_choices(spec, load_parts(spec, options));
}

}  // namespace onetree
