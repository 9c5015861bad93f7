#include "io/vertices/vertex_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/validate.hpp"
#include "io/text/sheets.hpp"
#include "io/text/words.hpp"
#include "io/vertices/vertex_table.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

std::vector<Vertex> vertices_of_row(const Rows& row, VertexFinder& finder, std::string_view role) {
  try {
    return finder.require_list(row.raw(), role);
  } catch (const InputError& error) {
    row.fail("{}", error.what());
  }
}

double parse_probability(const Rows& row, std::string_view text, bool is_in_percent) {
  if (text.empty()) row.fail("the probability is missing");
  std::string_view digits = text;
  const bool is_percent = take_percent_sign(digits) || is_in_percent;
  const auto number = NumberColumn(Marks::no_thousands).parse(digits, row.line());
  const double probability = number.value_or(-1) / (is_percent ? 100 : 1);
  if (!(probability >= 0 && probability <= 1))
    row.fail("the probability {} is not a number from 0 to 1", shown(text));
  return probability;
}

struct AmountColumn {
  CustomerColumn column;
  std::size_t place;
  NumberColumn parser;
  double factor;
};

// A column "energy" may as well say gas or oil, and any may be in a unit that only an expression can convert.
std::vector<AmountColumn> amount_columns(const InputText& input, const Table& table, const Customer& if_empty,
                                         UnitReader* units) {
  UnitReader own_units;
  std::vector<AmountColumn> amounts;
  for (const CustomerColumn& column : customer_columns) {
    const auto place =
        find_amount_column(table.header(), fmt::format("{0} {0}kw {0}kwh", column_key(column.name)));
    if (!place || column.is_probability) continue;
    const std::string& heading = table.header()[*place];
    const auto has_digit = [&](const Cells& row) {
      return *place < row.size() && std::ranges::any_of(row[*place], is_digit);
    };
    if ((column.field == &Customer::energy && std::ranges::none_of(table.sample(), has_digit)) ||
        (if_empty.*column.field && !UnitReader::is_convertible(column, heading)))
      continue;
    amounts.push_back({column, *place, table.number_column(),
                       (units != nullptr ? *units : own_units).factor(column, input.name, heading)});
  }
  return amounts;
}

constexpr std::string_view probability_words = "probability prob p chance";

std::string customer_words() {
  std::string words = fmt::format("{} demand", probability_words);
  for (const CustomerColumn& column : customer_columns) words += " " + column_key(column.name);
  return words;
}

double probability_in_row(const VertexTable& table) {
  const Cells& header = table.table().header();
  const std::size_t place = table.column(0).value();
  return parse_probability(table.row(), table.value(0),
                           place < header.size() && heading_of(header[place]).unit == "%");
}

/// Reads each row's vertex and amounts, and leaves the rest of the row to `complete(customer)`.
template <class Complete>
std::vector<Customer> customers_in_rows(const InputText& input, VertexTable& table, VertexFinder& finder,
                                        std::span<AmountColumn> amounts, const Customer& if_empty,
                                        Complete complete) {
  std::vector<Customer> customers;
  std::vector<bool> is_listed(finder.names().size());
  while (table.next()) {
    const Rows& row = table.row();
    Customer customer{finder.require(row, table.name(), "vertex")};
    table.require_no_excess();
    if (is_listed[customer.vertex]) row.fail("vertex {} is listed twice", shown(table.name()));
    is_listed[customer.vertex] = true;
    for (auto& [column, place, parser, factor] : amounts)
      customer.*column.field =
          row[place].empty() && if_empty.*column.field
              ? if_empty.*column.field
              : factor * parse_amount(row, place, parser, column.name, column.may_be_negative);
    complete(customer);
    customers.push_back(customer);
  }
  for (const AmountColumn& amount : amounts) amount.parser.finish(input);
  if (customers.empty()) input.fail(0, "the file lists no vertex");
  return customers;
}

/// With the text that they stand in, for messages.
std::pair<InputText, std::vector<TerminalSet>> sets_in(const std::filesystem::path& path,
                                                       const Network& network) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) {
    return std::pair(InputText{input.name}, parse_terminal_sets(input, finder));
  });
}

}  // namespace

std::vector<Vertex> parse_vertices(const InputText& input, VertexFinder& finder, std::string_view role,
                                   std::vector<std::string>* unknown) {
  std::vector<Vertex> vertices;
  for (VertexTable table(input, finder, {}); table.next();) {
    const bool has_columns = table.table().header().size() > 1;
    try {
      if (has_columns) vertices.push_back(finder.require(table.row(), table.name(), role));
      if (!has_columns)
        std::ranges::copy(vertices_of_row(table.row(), finder, role), std::back_inserter(vertices));
    } catch (const InputError&) {
      if (unknown == nullptr) throw;
      unknown->emplace_back(has_columns ? table.name() : trimmed(table.row().raw()));
    }
  }
  drop_repeats(vertices);
  return vertices;
}

std::vector<TerminalSet> parse_terminal_sets(const InputText& input, VertexFinder& finder) {
  std::vector<TerminalSet> sets;
  for (Rows rows(input, ',', Rows::Quotes::csv); rows.next();) {
    const std::string_view first = rows[0].substr(0, rows[0].find_first_of(" \t;"));
    const bool is_failed_formula =
        is_among(lower_case(first), "#n/a #ref! #value! #name? #div/0! #num! #null!");
    if (rows.is_comment() && !is_failed_formula && !finder.find(first) && !finder.find(rows[0])) continue;
    if (rows.line() == 1 && rows.names_delimiter()) continue;
    const bool is_header = rows.size() == 1 && is_among(column_key(rows[0]), "terminals set sets");
    if (sets.empty() && is_header && !finder.find(rows[0])) continue;
    std::vector<Vertex> terminals = vertices_of_row(rows, finder, "terminal");
    drop_repeats(terminals);
    if (!terminals.empty()) sets.push_back({rows.line(), std::move(terminals)});
  }
  if (sets.empty()) input.fail(0, "the file lists no terminal set");
  return sets;
}

std::vector<Customer> parse_customers(const InputText& input, VertexFinder& finder, const Customer& if_empty,
                                      UnitReader* units) {
  VertexTable table(input, finder, {customer_words()});
  const Cells& header = table.table().header();
  std::vector<AmountColumn> amounts = amount_columns(input, table.table(), if_empty, units);
  bool has_probabilities = table.has_column(0) && header.size() > 1 &&
                           std::ranges::count(amounts, table.column(0), &AmountColumn::place) == 0;
  if (header.size() > 1 && !has_probabilities && amounts.empty())
    input.fail(table.table().header_line(),
               "none of the columns {} is called probability or load, or revenue", shown_list(header));
  bool is_first = true;
  return customers_in_rows(input, table, finder, amounts, if_empty, [&](Customer& customer) {
    if (!table.value(0).empty() && !has_probabilities && amounts.empty()) {
      if (!is_first) table.row().fail("this row has a probability, but those above have none");
      has_probabilities = true;
    }
    if (has_probabilities) customer.probability = probability_in_row(table);
    is_first = false;
  });
}

CustomerCells parse_customer_cells(const InputText& input, VertexFinder& finder, const Customer& if_empty,
                                   UnitReader* units) {
  // The other columns may have any names, so the vertices' column alone must show the header.
  VertexTable table(input, finder, {customer_words() + " vertex node id building name"});
  const Cells& header = table.table().header();
  const bool has_probabilities = find_column(header, probability_words).has_value();
  FeatureTable cells{.format = GisFormat::csv, .marks = table.table().marks()};
  for (const std::string& name : header) cells.columns.push_back({name});
  const auto complete = [&](Customer& customer) {
    if (has_probabilities) customer.probability = probability_in_row(table);
    const Rows& row = table.row();
    Feature& feature = cells.features.emplace_back(Feature{static_cast<std::int64_t>(row.line())});
    for (std::size_t place = 0; place < header.size(); ++place) feature.values.emplace_back(row[place]);
  };
  std::vector<AmountColumn> amounts = amount_columns(input, table.table(), if_empty, units);
  std::vector<Customer> customers = customers_in_rows(input, table, finder, amounts, if_empty, complete);
  return {std::move(customers), std::move(cells)};
}

std::vector<Vertex> read_vertices(const std::filesystem::path& path, const Network& network) {
  return read_vertices(path, network, "vertex");
}

std::vector<Vertex> read_vertices(const std::filesystem::path& path, const Network& network,
                                  std::string_view role) {
  VertexFinder finder(network);
  return read_table(path, [&](const InputText& input) { return parse_vertices(input, finder, role); });
}

std::vector<Vertex> find_vertices(const Network& network, std::string_view list, std::string_view role) {
  return VertexFinder(network).require_list(list, role);
}

std::vector<TerminalSet> read_terminal_sets(const std::filesystem::path& path, const Network& network,
                                            const Tree& tree) {
  const auto [input, sets] = sets_in(path, network);
  for (const auto& [line, terminals] : sets) {
    for (const Vertex v : terminals) {
      if (!tree.contains(v)) input.fail(line, "terminal {} is not in the tree", shown(tree.name(v)));
    }
  }
  return sets;
}

Demand read_demand(const std::filesystem::path& path, const Network& network) {
  VertexFinder finder(network);
  return demand_of(read_table(path, [&](const InputText& input) { return parse_customers(input, finder); }));
}

std::vector<std::vector<Vertex>> read_scenarios(const std::filesystem::path& path, const Network& network) {
  auto [input, sets] = sets_in(path, network);
  const std::vector<bool> may_connect = possible_terminals(*network.graph.names(), network.demand);
  std::vector<std::vector<Vertex>> scenarios;
  for (TerminalSet& set : sets) {
    for (const Vertex v : set.terminals) {
      if (!may_connect[v]) input.fail(set.line, "{} is not in the demand", shown(network.graph.name(v)));
    }
    scenarios.push_back(std::move(set.terminals));
  }
  return scenarios;
}

}  // namespace onetree
