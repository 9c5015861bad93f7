#pragma once

#include "report/summary.hpp"

// What there is to say of the part that pays as an investment. A table has no rows if it would add nothing.
namespace onetree {

/// What was assumed of the costs beside lines, each as a sentence.
std::vector<std::string> assumed_terms(const Problem& problem, const Wording& words);
/// The return, the costs for a kWh and a building, and the take-up that it needs.
std::vector<std::string> appraisal_remarks(const Appraisal& appraisal, const Wording& words);

TextTable costs_table(const Problem& problem, const Appraisal& appraisal, const Wording& words);
/// Years that are alike share a row.
TextTable cash_flow_table(const Appraisal& appraisal, const Wording& words);
TextTable sensitivity_table(const Appraisal& appraisal, const Wording& words);

}  // namespace onetree
