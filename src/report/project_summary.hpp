#pragma once

#include <optional>
#include <string>
#include <vector>

#include "onetree/project.hpp"
#include "problem/bill.hpp"
#include "report/summary.hpp"

// What there is to say of a plan's sources, laid lines, first phase and pipes.
namespace onetree {

/// What the signed customers need.
double first_phase_weight(const Problem& problem, const Tree& tree);
/// On a street plan, in metres; else 0.
double existing_length(const Problem& problem);

/// Whether only its weight tells of some line in use that it is laid.
bool uses_free_edge(const Problem& problem, const Tree& tree, const Account& account);
/// How the lines in the ground are counted.
std::vector<std::string> laid_caveats(const Problem& problem, const Account* to_lay, const Wording& words);
std::vector<std::string> project_remarks(const Problem& problem, const Tree& tree, const Account& account,
                                         bool is_part);
std::string item_title(Item item);
TextTable bill_table(const Bill& bill, const Wording& brief);

}  // namespace onetree
