#pragma once

#include "onetree/spec.hpp"
#include "report/summary.hpp"

namespace onetree {

/// All figures that the result rests on, as the problem holds them, and onetree's version.
TextTable assumptions_table(const Problem& problem, const Solution& result);
/// Each of the spec's files by its name alone, since a page that is mailed must not tell the sender's
/// folders.
std::string without_folders(std::string text, const Spec* spec);
/// The inputs and choices as they were given. It has no rows if there are none.
TextTable options_table(const Spec& spec, const Spelling& spelling);

}  // namespace onetree
