#pragma once

#include "onetree/spec.hpp"

namespace onetree {

Spec spec_of(const PlanFiles& files, const JoinOptions& options);

}  // namespace onetree
