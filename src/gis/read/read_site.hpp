#pragma once

#include "gis/read/gis_table.hpp"
#include "onetree/spec.hpp"

namespace onetree {

/// A file's layer or a frame. `frame_name` is what messages call the second.
GisTable open_layer(const OptionValue& source, LayerRole role, const char* frame_name, Rules rules);
/// Whether lines are given by their geometry, and not by the names of their ends.
bool is_layer(const OptionValue& lines);
/// Whether that holds for some of the lines that an option gives.
bool gives_layers(const Spec& spec, const std::string& option);

/// The one way from features to a street plan. Of the lines that are laid it takes those that are layers,
/// unless the options keep the edges.
ProblemParts read_site(const Spec& spec, const LoadOptions& options);

}  // namespace onetree
