#pragma once

#include "gis/read/expression.hpp"

namespace onetree {

/// match_features as versions 1 to 3 of the rules had it, so that their plans keep their features.
Matches match_by_older_rules(const GisTable& layer, const std::string& condition, std::string_view option,
                             const Variables& variables);

}  // namespace onetree
