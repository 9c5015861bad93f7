#pragma once

#include <string>

#include "onetree/gis.hpp"

namespace onetree {

/// Throws InputError now if write_layer could not replace this file and its companions.
void require_writable_layer(const std::string& path);
/// Throws InputError now if the format could not hold a tree of this plan that joins the demand to the root.
void require_layer_fits(const std::string& path, const Plan& plan, Vertex root,
                        const std::optional<Demand>& demand);

}  // namespace onetree
