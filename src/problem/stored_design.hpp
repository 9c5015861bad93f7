#pragma once

#include "problem/accounts.hpp"

// From a stored plan's names back to a tree. Both throw InputError for a line or a place that it lacks.
namespace onetree {

Design design_as_planned(const Problem& problem, const Tree& tree, const PlannedLines& part);
/// Absent unless the lines tell every customer's cabinet.
std::optional<ServingAreas> areas_as_planned(const Problem& problem, const Tree& tree,
                                             const PlannedLines& lines, bool keeps_sizes);

}  // namespace onetree
