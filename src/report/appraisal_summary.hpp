#pragma once

#include "report/summary.hpp"

// What there is to say of the part that pays as an investment. A table has no rows if it would add nothing.
namespace onetree {

/// The terms that change the money, in few words.
std::vector<std::string> assumed_terms(const Problem& problem, const Wording& words);
/// The costs for a building and for a kWh.
std::vector<std::string> appraisal_remarks(const Appraisal& appraisal, const Wording& words);

/// From the items of the investment down to the profit.
TextTable costs_table(const Problem& problem, const Accounts& accounts, const Wording& words);
/// Years that are alike share a row.
TextTable cash_flow_table(const Appraisal& appraisal, const Wording& brief);
TextTable sensitivity_table(const Appraisal& appraisal, const Wording& words);

}  // namespace onetree
