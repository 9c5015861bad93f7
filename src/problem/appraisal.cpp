#include "problem/appraisal.hpp"

#include <cmath>

namespace onetree {
namespace {

/// In a year, of the mains and plants at 0, and of the service lines at 1.
double yearly_loss(const Account::Outlay& outlay, const Finance& finance, std::size_t kind) {
  return outlay.watts[kind] * yearly_kwh_of_a_watt * finance.loss_cost.value_or(0);
}

double yearly_upkeep(const Account::Outlay& outlay, const Finance& finance, std::size_t kind) {
  return (outlay.lines[kind] + (kind == 0 ? outlay.plants + outlay.cabinets : 0)) *
         finance.upkeep.value_or(0) / 100;
}

Costs present_costs(const Account::Outlay& outlay, const Finance& finance) {
  const double years = from_the_start(finance).yearly;
  const auto [once, own_years] = from_connecting(finance);
  return {outlay.lines[0],
          once * outlay.lines[1],
          once * outlay.connections,
          outlay.plants,
          years * yearly_loss(outlay, finance, 0) + own_years * yearly_loss(outlay, finance, 1),
          years * yearly_upkeep(outlay, finance, 0) + own_years * yearly_upkeep(outlay, finance, 1),
          outlay.cabinets};
}

/// Where `value` is below 0 at `low` and not at `high`.
template <class Value>
double crossing(double low, double high, int halvings, Value value) {
  for (int i = 0; i < halvings; ++i) (value((low + high) / 2) < 0 ? low : high) = (low + high) / 2;
  const double below = value(low);
  return low + (high - low) * below / (below - value(high));
}

void try_take_ups(Sensitivity& sensitivity, Ledger& ledger, const Books& books, const Books::Served& served) {
  std::vector<std::pair<const Customer*, double>> undecided;
  double mean = 0;
  double homes = 0;
  for (const Customer& customer : ledger.problem.customers()) {
    const Books::Place place = books.place_of[customer.vertex];
    const Ledger::Entry& entry = ledger.entries[customer.vertex];
    if (served[place] == 0 || books.lines[place].vertex != customer.vertex || entry.is_signed) continue;
    undecided.emplace_back(&customer, entry.share);
    const double own = std::max(1.0, customer.homes.value_or(1));
    homes += own;
    mean += (entry.share - mean) * own / homes;
  }
  // Chances that differ shrink together towards 0, or their complements do, so that their mean is the
  // take-up.
  const auto profit_at = [&](double percent) {
    const double share = percent / 100;
    for (const auto& [customer, chance] : undecided) {
      ledger.set_chance(*customer, share < mean   ? chance * share / mean
                                   : share > mean ? 1 - (1 - chance) * (1 - share) / (1 - mean)
                                                  : chance);
    }
    return books.flows(served)[0].profit();
  };
  constexpr int step = 10;
  std::optional<double> last_loss;
  for (int percent = 0; percent <= 100; percent += step) {
    const double profit = profit_at(percent);
    if (percent > 0) sensitivity.take_up.push_back({1.0 * percent, profit});
    if (profit < 0) last_loss = percent;
  }
  if (last_loss < 100)
    sensitivity.break_even = last_loss ? crossing(*last_loss, *last_loss + step, 8, profit_at) : 0;
  for (const auto& [customer, chance] : undecided) ledger.set_chance(*customer, chance);
}

}  // namespace

std::vector<CashYear> cash_flow(const Account::Outlay& outlay, const Finance& finance) {
  std::vector<CashYear> cash(1 + static_cast<std::size_t>(finance.years.value_or(0)));
  const double ramp = finance.ramp.value_or(1);
  const auto running = [&](std::size_t kind) {
    return yearly_loss(outlay, finance, kind) + yearly_upkeep(outlay, finance, kind);
  };
  for (std::size_t i = 0; i < cash.size(); ++i) {
    const auto year = static_cast<double>(i);
    if (year < ramp) cash[i].invested = (outlay.lines[1] + outlay.connections) / ramp;
    const double connected = finance.years ? std::min(year, ramp) / ramp : 1;
    cash[i].revenue = connected * outlay.revenue;
    if (year > 0) cash[i].running = running(0) + connected * running(1);
  }
  cash.front().invested += outlay.lines[0] + outlay.plants + outlay.cabinets;
  return cash;
}

std::vector<double> balances(std::span<const CashYear> cash, const Finance& finance, double slack) {
  std::vector<double> sums;
  double balance = 0;
  double discounted = 1;
  for (const CashYear& year : cash) {
    sums.push_back(balance += discounted * (year.net() + slack * std::abs(year.revenue)));
    discounted /= 1 + finance.interest.value_or(0) / 100;
  }
  return sums;
}

std::optional<double> payback_year(std::span<const CashYear> cash, const Finance& finance) {
  if (!finance.years) return std::nullopt;
  const std::vector<double> sums = balances(cash, finance, PriceList::rounding - 1);
  std::optional<double> since;
  for (std::size_t year = 0; year < sums.size(); ++year)
    since = sums[year] < 0 ? std::nullopt : std::optional(since.value_or(year));
  return since;
}

std::optional<double> internal_rate(std::span<const CashYear> cash) {
  const auto worth = [&](double discount) {
    double sum = 0;
    for (std::size_t year = cash.size(); year-- > 0;) sum = sum * discount + cash[year].net();
    return sum;
  };
  // From an interest of 100 million percent down to one of -95%. Cash that turns twice has several rates.
  constexpr double step = 1.02;
  constexpr int steps = 850;
  std::optional<double> rate;
  double low = 1e-6;
  for (int i = 0; i < steps; ++i, low *= step) {
    const bool loses = worth(low) < 0;
    if (loses == (worth(low * step) < 0)) continue;
    if (!loses || rate) return std::nullopt;
    rate = 100 * (1 / crossing(low, low * step, 30, worth) - 1);
  }
  return rate;
}

Appraisal appraise(Ledger& ledger, const Books& books, const Books::Served& served, const Account& part) {
  const Finance& finance = ledger.problem.parts().finance;
  Appraisal appraisal{present_costs(part.outlay, finance), cash_flow(part.outlay, finance)};
  appraisal.irr = internal_rate(appraisal.cash_flow);
  const double years = from_connecting(finance).yearly;
  const double costs = appraisal.costs.total();
  if (finance.years && part.outlay.energy > 0) appraisal.cost_per_kwh = costs / (years * part.outlay.energy);
  if (part.new_customers > 0)
    appraisal.cost_per_building = part.expected_cost / static_cast<double>(part.new_customers);
  for (const double percent : {-20, 20}) {
    appraisal.sensitivity.revenue.push_back(
        {percent, part.profit() + percent / 100 * years * part.outlay.revenue});
    appraisal.sensitivity.cost.push_back({percent, part.profit() - percent / 100 * costs});
  }
  try_take_ups(appraisal.sensitivity, ledger, books, served);
  return appraisal;
}

}  // namespace onetree
