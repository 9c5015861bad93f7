#include "report/page_figures.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "gis/point_tables.hpp"
#include "io/text/numbers.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

using nlohmann::json;

/// No more digits than are shown, which keeps a large page small. JSON has null for infinity.
json shown_number(std::optional<double> value) {
  if (!value || !(std::abs(*value) < 1e15)) return {};
  if (std::abs(*value) >= 100 || *value == std::round(*value)) return std::llround(*value);
  return parse_number(fmt::format("{:.3g}", *value)).value();
}

/// One without any value is left out.
template <class Value>
void add_column(json& figures, const std::string& label, std::string_view unit, Value value) {
  json values = json::array();
  for (std::size_t i = 0; i < figures["vertices"].size(); ++i) values.push_back(value(i));
  if (std::ranges::all_of(values, &json::is_null)) return;
  figures["columns"].push_back({{"label", label}, {"unit", unit}, {"values", std::move(values)}});
}

}  // namespace

json line_figures(const Problem& problem, const Summary& summary) {
  const Accounts& accounts = *summary.accounts;
  const Wording& words = summary.words;
  std::vector<Vertex> ends;
  const auto is_in_part = [&](Vertex v) { return accounts.lays_part() && accounts.part.value().is_used(v); };
  std::ranges::copy_if(accounts.design.tree.preorder().subspan(1), std::back_inserter(ends),
                       [&](Vertex v) { return is_in_part(v) || accounts.whole.is_used(v); });
  json figures{{"vertices", ends}, {"columns", json::array()}};
  const auto add = [&](const std::string& label, std::string_view unit, bool is_known, auto value) {
    if (!is_known) return;
    add_column(figures, label, unit, [&](std::size_t i) -> json {
      return value(is_in_part(ends[i]) ? accounts.part.value() : accounts.whole, ends[i]);
    });
  };
  const auto add_number = [&](const std::string& label, std::string_view unit, bool is_known, auto field) {
    add(label, unit, is_known,
        [&](const Account& own, Vertex v) { return shown_number(std::invoke(field, own.lines[v])); });
  };
  const auto size_of = [](const Pipe* pipe) { return pipe != nullptr ? json(pipe->size) : json(); };
  add("Figures of", "", accounts.lays_part(),
      [&](const Account& /*own*/, Vertex v) { return is_in_part(v) ? "the part" : "the whole plan"; });
  add("Size", "", true, [&](const Account& own, Vertex v) { return size_of(own.pipe(v)); });
  add("Feeder", "", true, [&](const Account& own, Vertex v) { return size_of(own.feeder(v)); });
  add_number("Length", words.length_unit(), words.has_lengths(), &Account::Line::length);
  add_number("Cost", words.money_unit(), words.money_unit() != words.length_unit() || !words.has_lengths(),
             &Account::Line::cost);
  add_number(capitalised(words.terminals()) + " behind it", "", true, &Account::Line::customers);
  add_number("Design load", words.load_unit(), has_column(problem.customers(), &Customer::load),
             &Account::Line::design_load);
  add_number("Heat density", " kWh " + words.per_length(), has_column(problem.customers(), &Customer::energy),
             &Account::Line::density);
  add("Pays from", "% take-up", accounts.part.has_value(),
      [&](const Account& /*own*/, Vertex v) { return shown_number(100 * accounts.break_even[v]); });
  return figures;
}

json customer_figures(const Problem& problem, const Summary& summary) {
  const Wording& words = summary.words;
  const std::vector<Customer> customers = all_customers(problem);
  const FeatureTable table = customer_table(*summary.accounts);
  json figures{{"vertices", json::array()}, {"columns", json::array()}};
  for (const Customer& customer : customers) figures["vertices"].push_back(customer.vertex);
  const auto cell = [&](std::size_t i, std::string_view name) {
    return table.features[i].value(std::ranges::find(table.columns, name, &Column::name) -
                                   table.columns.begin());
  };
  const auto add_text = [&](const std::string& label, std::string_view name) {
    add_column(figures, label, "",
               [&](std::size_t i) { return cell(i, name) ? json(cell(i, name).value()) : json(); });
  };
  const auto add_number = [&](const std::string& label, std::string_view unit, std::string_view name) {
    add_column(figures, label, unit,
               [&](std::size_t i) { return shown_number(parse_number(cell(i, name).value_or(""))); });
  };
  const auto add_given = [&](const std::string& label, std::string_view unit, auto field) {
    add_column(figures, label, unit, [&](std::size_t i) { return shown_number(customers[i].*field); });
  };
  add_column(figures, "In " + summary.part_name(), "", [&](std::size_t i) {
    return cell(i, "pays") ? json(cell(i, "pays") == "1" ? "yes" : "no") : json();
  });
  add_given("Homes", "", &Customer::homes);
  if (!problem.parts().loads_are_homes) add_number("Peak load", words.load_unit(), "load");
  add_given("Energy", " kWh a year", &Customer::energy);
  add_given("Revenue", words.money_unit() + (problem.parts().finance.years ? " a year" : ""),
            &Customer::revenue);
  add_number("Its own line", words.money_unit(), "line_cost");
  add_number("Connection", words.money_unit(), "connection_cost");
  if (!problem.parts().sources.empty()) add_text("Source", "source");
  add_text("Cabinet", "cabinet");
  add_number("Run", words.length_unit(), "run");
  add_number("Pays from", "% take-up", "break_even");
  return figures;
}

}  // namespace onetree
