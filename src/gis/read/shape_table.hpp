#pragma once

#include "io/text/input_text.hpp"
#include "onetree/features.hpp"

// Tables whose rows have a place: a column of well-known text, or two of coordinates.
namespace onetree {

FeatureTable read_shape_table(const InputText& input);
/// From a spreadsheet's rows, among which the header is still to be found. `name` is for messages.
FeatureTable shapes_of_sheet(const std::string& name, FeatureTable sheet);

}  // namespace onetree
