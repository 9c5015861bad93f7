#pragma once

#include "session.hpp"

// The files and the summary that several commands give.
namespace onetree::app {

/// Call before the work starts: refuses a name that promises a format which is not written.
void require_known_formats(const Spec& spec);
/// Call before the search: refuses an output that cannot hold a tree from this root to these terminals.
void require_fitting_outputs(const Spec& spec, const Problem& problem, Vertex root,
                             const std::optional<Demand>& terminals);
void require_bill(const Spec& spec, bool has_bill);

/// Writes the files that were asked for, and prints the summary. Throws CheckFailed if the limit is not met.
void present(Session& session, const Problem& problem, const Solution& solution);

}  // namespace onetree::app
