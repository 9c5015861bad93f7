#include "report/appraisal_summary.hpp"

#include <fmt/format.h>

#include "report/project_summary.hpp"

namespace onetree {

std::vector<std::string> assumed_terms(const Problem& problem, const Wording& words) {
  const Finance& finance = problem.parts().finance;
  std::vector<std::string> yearly;
  if (finance.loss_cost > 0)
    yearly.push_back(
        fmt::format("{:g}{} for each kWh that the new pipes lose", *finance.loss_cost, words.money_unit()));
  if (finance.upkeep > 0)
    yearly.push_back(fmt::format("{:g}% of the new lines'{} and plants' cost for upkeep", *finance.upkeep,
                                 has_cabinets(problem) ? ", cabinets'" : ""));
  std::vector<std::string> sentences;
  if (!yearly.empty()) {
    sentences.push_back(fmt::format("Each year, it pays {}{}.", fmt::join(yearly, ", and "),
                                    has_revenues(problem) ? ". That has come off what it earns" : ""));
  }
  if (finance.ramp > 1) {
    sentences.push_back(
        fmt::format("An equal share of the {} connects at the start of each of the first {:g} years. Their "
                    "service lines and "
                    "connections are paid for then, and the cost is a present value.",
                    words.terminals(), *finance.ramp));
  }
  if (has_plant_costs(problem) && !problem.network().existing.empty())
    sentences.emplace_back("A plant counts in full, even if laid lines start from it.");
  if (has_cabinets(problem) && !problem.network().existing.empty())
    sentences.emplace_back("Every cabinet counts in full, even where lines are laid already.");
  return sentences;
}

std::vector<std::string> appraisal_remarks(const Appraisal& appraisal, const Wording& words) {
  std::vector<std::string> remarks;
  if (appraisal.irr)
    remarks.push_back(fmt::format("Its internal rate of return is {:.1f}%.", *appraisal.irr));
  if (appraisal.cost_per_building) {
    remarks.push_back(fmt::format("It invests {} for each {} that it passes{}.",
                                  words.money(*appraisal.cost_per_building), words.terminal,
                                  appraisal.cost_per_kwh
                                      ? fmt::format(", and all its costs come to {:.3g}{} for each kWh sold",
                                                    *appraisal.cost_per_kwh, words.money_unit())
                                      : ""));
  }
  const std::optional<double>& needed = appraisal.sensitivity.break_even;
  remarks.push_back(!needed       ? "It makes a loss even if all sign."
                    : *needed > 0 ? fmt::format("It breaks even at a take-up of {:.1f}%.",
                                                round_to_decimals(*needed * (1 - 1e-12), 1, Rounding::up))
                                  : "It makes no loss even if nobody else signs.");
  return remarks;
}

TextTable costs_table(const Problem& problem, const Appraisal& appraisal, const Wording& words) {
  if (!has_other_costs(problem)) return {};
  TextTable table{{{"Costs", "Present value"}}, {"Each service line and connection counts by its chance."}};
  for (const auto& [item, cost] : items_of(appraisal.costs)) {
    if (cost != 0) table.rows.push_back({item_title(item), words.money(cost)});
  }
  table.rows.push_back({"In all", words.money(appraisal.costs.total())});
  return table;
}

TextTable cash_flow_table(const Appraisal& appraisal, const Wording& words) {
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
