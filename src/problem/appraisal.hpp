#pragma once

#include "onetree/appraisal.hpp"
#include "problem/account.hpp"

namespace onetree {

std::vector<CashYear> cash_flow(const Account::Outlay& outlay, const Finance& finance);
/// The discounted sum by the end of each year. `slack` is a share of the revenues that is added.
std::vector<double> balances(std::span<const CashYear> cash, const Finance& finance, double slack = 0);
/// The first year from whose end on the discounted cash never falls below 0 again. It needs years.
std::optional<double> payback_year(std::span<const CashYear> cash, const Finance& finance);
std::optional<double> internal_rate(std::span<const CashYear> cash);

/// `part` is the account of `served` in these books, and `ledger` is theirs. Its chances are tried at other
/// take-ups, and then put back.
Appraisal appraise(Ledger& ledger, const Books& books, const Books::Served& served, const Account& part);

}  // namespace onetree
