#include "gis/customer_table.hpp"

#include <fmt/format.h>

#include "io/graphs/vertex_places.hpp"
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
  for (const Customer& customer : all_customers(problem)) {
    const Vertex v = customer.vertex;
    const bool is_reached = tree.contains(v) && ledger.entries[v].is_customer;
    const auto if_reached = [&](const auto& figure) {
      return is_reached ? finite_cell(figure()) : std::nullopt;
    };
    table.features.push_back(
        {0,
         Shape::point,
         {},
         {tree.name(v), is_reached ? std::optional(tree.name(sources[v])) : std::nullopt,
          if_reached([&] { return runs[v]; }), finite_cell(customer.load), if_reached([&] {
            return own_line_cost(ledger, tree, pays[v] ? *accounts.part : accounts.whole, v);
          }),
          finite_cell(ledger.entries[v].is_connected ? std::nullopt : customer.connection_cost),
          accounts.part ? finite_cell(pays[v] ? 1 : 0) : std::nullopt,
          if_reached([&] { return accounts.part ? 100 * accounts.break_even[v] : HUGE_VAL; })}});
  }
  return table;
}

}  // namespace onetree
