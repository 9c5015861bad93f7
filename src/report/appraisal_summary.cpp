#include "report/appraisal_summary.hpp"

#include <fmt/format.h>

#include "report/project_summary.hpp"

namespace onetree {

std::vector<std::string> assumed_terms(const Problem& problem, const Wording& words) {
  const Finance& finance = problem.parts().finance;
  std::vector<std::string> terms;
  if (has_revenues(problem) && words.money_unit() == " m")
    terms.emplace_back("costs and revenues in metres of trench");
  if (finance.years) {
    terms.push_back(fmt::format("{} at {:g}% interest",
                                counted(static_cast<std::size_t>(*finance.years), "year", "years"),
                                finance.interest.value_or(0)));
  }
  if (finance.ramp > 1) terms.push_back(fmt::format("{:g} years to connect", *finance.ramp));
  if (finance.upkeep > 0) terms.push_back(fmt::format("{:g}% upkeep a year", *finance.upkeep));
  if (finance.loss_cost > 0)
    terms.push_back(fmt::format("{:g}{} for a lost kWh", *finance.loss_cost, words.money_unit()));
  if (finance.budget) terms.push_back("a budget of " + words.exact().money(*finance.budget));
  if (finance.reserve) terms.emplace_back("sizes with room for the whole plan");
  std::vector<std::string> sentences;
  if (!terms.empty()) sentences.push_back(fmt::format("Assumed: {}.", fmt::join(terms, ", ")));
  if (has_plant_costs(problem) && !problem.network().existing.empty())
    sentences.emplace_back("A plant counts in full, even if laid lines start from it.");
  if (has_cabinets(problem) && !problem.network().existing.empty())
    sentences.emplace_back("Every cabinet counts in full, even where lines are laid already.");
  return sentences;
}

std::vector<std::string> appraisal_remarks(const Appraisal& appraisal, const Wording& words) {
  if (!appraisal.cost_per_building) return {};
  return {fmt::format("It invests {} for each {} that it passes{}.",
                      words.money(*appraisal.cost_per_building), words.terminal,
                      appraisal.cost_per_kwh
                          ? fmt::format(", and all its costs come to {:.3g}{} for each kWh sold",
                                        *appraisal.cost_per_kwh, words.money_unit())
                          : "")};
}

TextTable costs_table(const Problem& problem, const Accounts& accounts, const Wording& words) {
  const Account& part = accounts.to_lay();
  const Finance& finance = problem.parts().finance;
  const Costs& costs = accounts.appraisal.costs;
  TextTable table{{{"The account", finance.years ? "Present value" : "Amount"}}, {}};
  const auto add = [&](std::string label, double amount) {
    table.rows.push_back({std::move(label), words.exact().money(amount)});
  };
  const auto add_items = [&](bool are_yearly) {
    for (const auto& [item, cost] : items_of(costs)) {
      if (cost != 0 && (item >= Item::loss) == are_yearly) add(item_title(item), are_yearly ? -cost : cost);
    }
  };
  const auto add_sum = [&](std::string label, double amount) {
    table.sums.push_back(table.rows.size());
    add(std::move(label), amount);
  };
  add_items(false);
  add_sum("Investment", part.expected_cost);
  if (const double running = costs.loss + costs.upkeep; running > 0) {
    add("Revenues", part.revenue + running);
    add_items(true);
  }
  add_sum("Earnings", part.revenue);
  add_sum("Profit: earnings less investment", part.profit());
  if (part.outlay.customers < static_cast<double>(part.new_customers) || part.outlay.homes < part.homes) {
    table.notes.emplace_back(
        "Mains count in full. Service lines, connections and revenues count only for those expected to "
        "sign.");
  }
  return table;
}

TextTable cash_flow_table(const Appraisal& appraisal, const Wording& brief) {
  const Wording words = brief.exact();
  const std::vector<CashYear>& cash = appraisal.cash_flow;
  if (cash.size() < 2) return {};
  TextTable table{{{"End of year", "Invested", "Revenue", "Loss and upkeep", "Net"}},
                  {"These are for each year, before discounting. Year 0 is the start."}};
  const auto cells = [&](std::size_t year) {
    return std::vector{words.money(cash[year].invested), words.money(cash[year].revenue),
                       words.money(cash[year].running), words.money(cash[year].net())};
  };
  for (std::size_t first = 0, end = 1; first < cash.size(); first = end++) {
    while (end < cash.size() && cells(end) == cells(first)) ++end;
    auto& row = table.rows.emplace_back(cells(first));
    row.insert(row.begin(),
               end > first + 1 ? fmt::format("{} to {}", first, end - 1) : std::to_string(first));
  }
  return table;
}

TextTable sensitivity_table(const Appraisal& appraisal, const Wording& words) {
  const Sensitivity& sensitivity = appraisal.sensitivity;
  TextTable table{{{"If it turns out so", "Profit"}}, {"This is the same network, with the same sizes."}};
  for (const auto& [percent, profit] : sensitivity.take_up)
    table.rows.push_back({fmt::format("Take-up of {:g}%", percent), words.money(profit)});
  for (const auto& [name, trials] :
       {std::pair{"Revenues", &sensitivity.revenue}, {"Costs", &sensitivity.cost}}) {
    for (const auto& [percent, profit] : *trials) {
      table.rows.push_back(
          {fmt::format("{} {:g}% {}", name, std::abs(percent), percent < 0 ? "lower" : "higher"),
           words.money(profit)});
    }
  }
  return table;
}

}  // namespace onetree
