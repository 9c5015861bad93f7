#include "problem/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/prices.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// No project is worth more, and a sum of such amounts still has its cents.
constexpr double most_money = 1e15;

void require_within(const std::optional<double>& value, std::string_view what, double least, double most) {
  if (value && !(*value >= least && *value <= most))
    throw InputError(
        fmt::format("{} is {}, but must be a number from {:g} to {:g}", what, *value, least, most));
}

void require_whole_costs(const Problem& problem) {
  const Finance& finance = problem.parts().finance;
  for (const auto& [value, flag] : {std::pair{finance.loss_cost, "--loss-cost"},
                                    {finance.upkeep, "--upkeep"},
                                    {finance.ramp, "--ramp"}}) {
    if (value && !finance.years)
      throw InputError(fmt::format("{} counts by the year, so it needs --years", flag));
  }
  if (finance.ramp > finance.years)
    throw InputError(
        fmt::format("--ramp {} is longer than --years {}", *finance.ramp, finance.years.value_or(0)));
  if (has_other_costs(problem) && problem.customers().empty())
    throw InputError("the costs of plants and of upkeep need customers: give --buildings or --demand");
  if (has_plant_rates(problem) && !has_column(problem.customers(), &Customer::load))
    throw InputError("--plant-rate needs the customers' loads: give --load or --load-column");
  const auto lacks_loss = [](const Pipe& pipe) { return !pipe.loss; };
  if (finance.loss_cost && (problem.pipes().empty() || std::ranges::any_of(problem.pipes(), lacks_loss)))
    throw InputError("--loss-cost needs --pipes with a column called loss, in W for a metre of each size");
}

void require_whole_cabinets(const Problem& problem) {
  const auto& [sizes, split, run, heading] = problem.parts().cabinets;
  if (sizes.empty() && (split || run))
    throw InputError(fmt::format("{} needs --cabinets", split ? "--split" : "--cabinet-run"));
  if (sizes.empty()) return;
  if (!has_column(problem.customers(), &Customer::load))
    throw InputError("--cabinets needs the customers' loads: give --homes, --load or --load-column");
  if (!problem.pipes().empty() && problem.parts().pipe_prices != PipePrices::add) {
    throw InputError(
        "with --cabinets a trench may hold two cables and is paid once, so give the trench's cost as "
        "--trench-cost, the cables' alone in --pipes, and --pipe-prices add");
  }
  if (problem.parts().finance.reserve)
    throw InputError(
        "with --cabinets the part that pays has cabinets of its own, so --reserve cannot be kept");
  const Pipe& largest = largest_cabinet(problem);
  for (const Customer& customer : problem.customers()) {
    if (customer.load <= largest.capacity * PriceList::rounding) continue;
    throw InputError(fmt::format("{} has a load of {:.10g}, but the largest cabinet, {}, carries {:.10g}",
                                 shown(problem.graph().name(customer.vertex)), customer.load.value_or(0),
                                 shown(largest.size), largest.capacity));
  }
}

}  // namespace

void require_valid_terms(const ProblemParts& parts) {
  constexpr double most_years = 200;
  constexpr double most_load = 1e100;
  constexpr std::size_t longest_currency = 24;
  const auto& [years, interest, budget, currency, reserve, loss_cost, upkeep, ramp] = parts.finance;
  for (const auto& [count, flag] : {std::pair{years, "--years"}, {ramp, "--ramp"}}) {
    require_within(count, flag, 1, most_years);
    if (count && *count != std::floor(*count))
      throw InputError(fmt::format("{} is {}, but must be a whole number", flag, *count));
  }
  require_within(loss_cost, "--loss-cost, for a kWh,", 0, 1e6);
  require_within(upkeep, "--upkeep, in percent,", 0, 100);
  require_within(interest, "--interest, in percent,", 0, 100);
  require_within(budget, "--budget", 0, 1000 * most_money);
  if (currency.size() > longest_currency ||
      std::ranges::any_of(currency, [](unsigned char c) { return c < ' '; }))
    throw InputError("--currency must be a short label on one line, such as EUR");
  if (parts.reach) require_within(parts.reach->max_run, "--max-run", 0, most_load);
  require_within(parts.cabinets.split, "--split", 1, 1e9);
  require_within(parts.cabinets.run, "--cabinet-run", 0, most_load);
  if (!parts.cabinets.sizes.empty()) {
    const PriceList checked(parts.cabinets.sizes);
  }
  require_within(parts.diversity, "--diversity", 0, 1);
  require_within(parts.capacity, "the source's capacity", 0, most_load);
  for (const auto& [source, capacity] : parts.sources)
    require_within(capacity, "the capacity of " + parts.network.graph.name(source), 0, most_load);
  for (const Customer& customer :
       parts.customers ? std::span(*parts.customers) : std::span<const Customer>()) {
    if (const double homes = customer.homes.value_or(0); homes != std::floor(homes)) {
      throw InputError(
          fmt::format("{} has {:.6g} homes, which is no whole number; round() in --homes makes one",
                      shown(parts.network.graph.name(customer.vertex)), homes));
    }
    for (const auto& [amount, what] : {std::pair{customer.revenue, "the revenue of "},
                                       {customer.connection_cost, "the connection cost of "}}) {
      if (std::abs(amount.value_or(0)) > most_money)
        require_within(amount, what + parts.network.graph.name(customer.vertex), -most_money, most_money);
    }
  }
  if (!parts.plant_costs.empty() &&
      parts.plant_costs.size() != std::max<std::size_t>(parts.sources.size(), 1))
    throw InputError("give a plant's cost for each source, or for none");
  for (const auto& [fixed, rate] : parts.plant_costs) {
    require_within(fixed, "--plant-cost", 0, most_money);
    require_within(rate, "--plant-rate", 0, most_money);
  }
}

void require_whole_terms(const Problem& problem) {
  const Finance& finance = problem.parts().finance;
  require_whole_cabinets(problem);
  require_whole_costs(problem);
  const bool has_yearly_costs = finance.loss_cost || finance.upkeep;
  for (const auto& [is_given, flag] : {std::pair{finance.ramp.has_value(), "--ramp"},
                                       {finance.years && !has_yearly_costs, "--years"},
                                       {finance.interest && !has_yearly_costs, "--interest"},
                                       {finance.budget.has_value(), "--budget"},
                                       {finance.reserve, "--reserve"},
                                       {problem.choices().goal == Goal::profit, "--goal profit"}}) {
    if (is_given && !has_revenues(problem))
      throw InputError(fmt::format("{} needs a revenue: give --revenue or --revenue-column", flag));
  }
  if (finance.reserve && problem.pipes().empty())
    throw InputError("--reserve lays larger pipes, so it needs --pipes");
  if (!problem.parts().ducts.empty() &&
      (problem.pipes().empty() || problem.parts().pipe_prices != PipePrices::add) &&
      problem.network().format != "tree")
    throw InputError("--ducts saves the trench and not the cable, so it needs --pipes and --pipe-prices add");
  if (finance.interest > 0 && !finance.years)
    throw InputError("--interest discounts a yearly revenue, so it needs --years");
  if (has_plant_capacity(problem) && !has_column(problem.customers(), &Customer::load))
    throw InputError("a source's capacity needs the customers' loads: give --load or --load-column");
  if (problem.parts().diversity < 1 && !has_column(problem.customers(), &Customer::load))
    throw InputError("--diversity needs the customers' loads: give --load or --load-column");
}

std::vector<std::string> doubtful_terms(const Problem& problem) {
  const Finance& finance = problem.parts().finance;
  std::vector<std::string> warnings;
  for (const auto& [rate, name, least] :
       {std::tuple{finance.interest, "interest", 0.5}, {finance.upkeep, "upkeep", 0.1}}) {
    if (rate > 0 && rate < least)
      warnings.push_back(
          fmt::format("the {0} is in percent, so {1:g} means {1:g}%, not {2:g}%", name, *rate, 100 * *rate));
  }
  if (const std::string& heading = problem.parts().headings.recurring_revenue;
      has_revenues(problem) && !finance.years && !heading.empty()) {
    warnings.push_back(
        fmt::format("the revenue {} recurs, but counts for one year alone; give --years", shown(heading)));
  }
  double revenue = 0;
  double energy = 0;
  for (const Customer& customer : problem.customers()) {
    revenue += customer.revenue.value_or(0);
    energy += customer.energy.value_or(0);
  }
  if (revenue > 0 && energy > 0 && finance.loss_cost > 2 * revenue / energy) {
    warnings.push_back(
        fmt::format("--loss-cost {:g} is for a kWh, not a MWh, and a kWh is sold for only {:.3g}",
                    *finance.loss_cost, revenue / energy));
  }
  return warnings;
}

bool has_plant_capacity(const Problem& problem) {
  const auto has_one = [](const Source& source) { return source.capacity.has_value(); };
  return problem.parts().capacity || std::ranges::any_of(problem.parts().sources, has_one);
}

bool has_other_costs(const Problem& problem) {
  const Finance& finance = problem.parts().finance;
  return has_plant_costs(problem) || has_cabinets(problem) || finance.loss_cost || finance.upkeep ||
         has_column(problem.customers(), &Customer::connection_cost);
}

bool has_bill(const Problem& problem) { return !problem.pipes().empty() || has_other_costs(problem); }

Discount from_the_start(const Finance& finance) {
  return {1, finance.years ? annuity(*finance.years, finance) : 1};
}

Discount from_connecting(const Finance& finance) {
  const double ramp = finance.ramp.value_or(1);
  Discount discount{(1 + annuity(ramp - 1, finance)) / ramp, from_the_start(finance).yearly};
  for (int waited = 1; waited < ramp; ++waited) discount.yearly -= annuity(waited, finance) / ramp;
  return discount;
}

double annuity(double years, const Finance& finance) {
  double sum = 0;
  double discounted = 1;
  for (int year = 0; year < years; ++year) sum += discounted /= 1 + finance.interest.value_or(0) / 100;
  return sum;
}

}  // namespace onetree
