#include "problem/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"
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

}  // namespace

void require_valid_terms(const ProblemParts& parts) {
  constexpr double most_years = 200;
  constexpr double most_load = 1e100;
  constexpr std::size_t longest_currency = 24;
  const auto& [years, interest, budget, currency, reserve] = parts.finance;
  require_within(years, "--years", 1, most_years);
  if (years && *years != std::floor(*years))
    throw InputError(fmt::format("--years is {}, but must be a whole number", *years));
  require_within(interest, "--interest, in percent,", 0, 100);
  require_within(budget, "--budget", 0, 1000 * most_money);
  if (currency.size() > longest_currency ||
      std::ranges::any_of(currency, [](unsigned char c) { return c < ' '; }))
    throw InputError("--currency must be a short label on one line, such as EUR");
  if (parts.reach) require_within(parts.reach->max_run, "--max-run", 0, most_load);
  require_within(parts.diversity, "--diversity", 0, 1);
  require_within(parts.capacity, "the source's capacity", 0, most_load);
  for (const auto& [source, capacity] : parts.sources)
    require_within(capacity, "the capacity of " + parts.network.graph.name(source), 0, most_load);
  for (const Customer& customer :
       parts.customers ? std::span(*parts.customers) : std::span<const Customer>()) {
    if (std::abs(customer.revenue.value_or(0)) > most_money)
      require_within(customer.revenue, "the revenue of " + parts.network.graph.name(customer.vertex),
                     -most_money, most_money);
  }
}

void require_whole_terms(const Problem& problem) {
  const Finance& finance = problem.parts().finance;
  for (const auto& [is_given, flag] : {std::pair{finance.years.has_value(), "--years"},
                                       {finance.interest.has_value(), "--interest"},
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

bool has_plant_capacity(const Problem& problem) {
  const auto has_one = [](const Source& source) { return source.capacity.has_value(); };
  return problem.parts().capacity || std::ranges::any_of(problem.parts().sources, has_one);
}

double annuity(double years, const Finance& finance) {
  double sum = 0;
  double discounted = 1;
  for (int year = 0; year < years; ++year) sum += discounted /= 1 + finance.interest.value_or(0) / 100;
  return sum;
}

}  // namespace onetree
