#pragma once

#include "io/text/input_text.hpp"
#include "onetree/features.hpp"

// Tables whose rows have a place: a column of well-known text, or two of coordinates.
namespace onetree {

FeatureTable read_shape_table(const InputText& input);
/// Whether it has such a header.
bool has_places(const InputText& input);
/// The rows of a plan's layer, as a GIS exports them to a table; absent for any other table.
std::optional<FeatureTable> read_plan_table(const InputText& input);

}  // namespace onetree
