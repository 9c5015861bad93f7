#include "gis/point_tables.hpp"

#include <fmt/format.h>

#include "io/graphs/vertex_places.hpp"
#include "problem/bill.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::optional<std::string> finite_cell(const std::optional<double>& number) {
  return number && std::isfinite(*number) ? std::optional(fmt::format("{}", *number)) : std::nullopt;
}

/// Of the service lines that nobody else may use.
std::optional<double> own_line_cost(const Ledger& ledger, const Tree& tree, const Account& account,
                                    Vertex customer) {
  std::optional<double> cost;
  for (Vertex v = customer; v != tree.root(); v = tree.parent(v)) {
    if (ledger.customers_behind(edge_above(ledger.problem.network(), tree, v)) != std::vector{customer})
      break;
    cost = cost.value_or(0) + account.lines[v].cost;
  }
  return cost;
}

/// "12 fibres: 4067; trench: 4612", cheapest first.
std::string lengths_text(const Bill& bill) {
  std::vector<BillRow> sizes;
  for (const BillRow& row : bill.rows) {
    if (row.item == item_name(Item::cabinets)) continue;
    const auto same = std::ranges::find(sizes, row.size, &BillRow::size);
    (same != sizes.end() ? *same : sizes.emplace_back(BillRow{row.size, row.price})).length += row.length;
  }
  std::ranges::stable_sort(sizes, {}, &BillRow::price);
  std::string text;
  for (const BillRow& row : sizes)
    text += fmt::format("{}{}: {:.0f}", text.empty() ? "" : "; ", row.size, row.length);
  return text;
}

}  // namespace

std::vector<Customer> all_customers(const Problem& problem) {
  std::vector<Customer> all(problem.customers().begin(), problem.customers().end());
  if (const auto& reach = problem.parts().reach)
    all.insert(all.end(), reach->beyond.begin(), reach->beyond.end());
  std::ranges::sort(all, {}, &Customer::vertex);
  return all;
}

FeatureTable customer_table(const Accounts& accounts) {
  const Problem& problem = accounts.problem;
  const Tree& tree = accounts.design.tree;
  const Ledger ledger(problem, tree.root());
  const std::vector<Vertex> sources = sources_above(problem, tree);
  std::vector<double> runs(tree.vertex_count());
  for (const Vertex v : tree.preorder().subspan(1))
    runs[v] = runs[tree.parent(v)] + accounts.whole.lines[v].length;
  std::vector<bool> pays(tree.vertex_count());
  for (const Vertex v : accounts.part ? std::span(accounts.part->served) : std::span<const Vertex>())
    pays[v] = true;

  using enum Column::Type;
  FeatureTable table{.name = "customers",
                     .crs = system_of(problem.network()),
                     .columns = {{"id"},
                                 {"source"},
                                 {"run", real},
                                 {"load", real},
                                 {"line_cost", real},
                                 {"connection_cost", real},
                                 {"pays", integer},
                                 {"break_even", real}},
                     .shape = Shape::point};
  if (has_cabinets(problem)) table.columns.push_back({"cabinet"});
  for (const Customer& customer : all_customers(problem)) {
    const Vertex v = customer.vertex;
    std::optional<std::string> source;
    std::optional<double> run;
    std::optional<double> line_cost;
    std::optional<double> break_even;
    if (tree.contains(v) && ledger.entries[v].is_customer) {
      const Account& own = pays[v] ? *accounts.part : accounts.whole;
      source = tree.name(sources[v]);
      run = own.trenches.empty() ? runs[v] : own.trenches[v].run;
      line_cost = own_line_cost(ledger, tree, own, v);
      if (accounts.part) break_even = 100 * accounts.break_even[v];
    }
    auto& values = table.features.emplace_back(Feature{0, Shape::point}).values;
    values = {tree.name(v),
              source,
              finite_cell(run),
              finite_cell(customer.load),
              finite_cell(line_cost),
              finite_cell(ledger.entries[v].is_connected ? std::nullopt : customer.connection_cost),
              accounts.part ? finite_cell(pays[v] ? 1 : 0) : std::nullopt,
              finite_cell(break_even)};
    if (!has_cabinets(problem)) continue;
    const Cabinet* const cabinet = accounts.to_lay().cabinet_of(v);
    values.push_back(cabinet != nullptr ? std::optional(cabinet->name) : std::nullopt);
  }
  return table;
}

FeatureTable cabinet_table(const Problem& problem, const Tree& tree, std::span<const ServingArea> areas) {
  using enum Column::Type;
  FeatureTable table{.name = "cabinets",
                     .crs = system_of(problem.network()),
                     .columns = {{"cabinet"},
                                 {"junction"},
                                 {"size"},
                                 {"capacity", real},
                                 {"load", real},
                                 {"buildings", integer},
                                 {"draw", real},
                                 {"reach", real},
                                 {"price", real},
                                 {"length", real},
                                 {"cost", real},
                                 {"bill"}},
                     .shape = Shape::point};
  for (const auto& [name, vertex, size, customers, load, draw, reach, bill] : areas) {
    table.features.push_back(
        {0,
         Shape::point,
         {},
         {name, tree.name(vertex), size.size, finite_cell(size.capacity), finite_cell(load),
          std::to_string(customers.size()), finite_cell(draw), finite_cell(reach), finite_cell(size.price),
          finite_cell(bill.length), finite_cell(bill.cost), lengths_text(bill)}});
  }
  return table;
}

}  // namespace onetree
