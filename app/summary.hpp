#pragma once

#include "console.hpp"
#include "onetree/build.hpp"
#include "onetree/gis.hpp"

namespace onetree::app {

/// Prints a built or evaluated tree's figures, beside the baselines' if the result has them.
void print_summary(Console& console, const Plan& plan, const BuildResult& result);

}  // namespace onetree::app
