#pragma once

#include "io/text/input_text.hpp"
#include "onetree/features.hpp"

// Tables whose rows have a place: a column of well-known text, or two of coordinates.
namespace onetree {

FeatureTable read_shape_table(const InputText& input);
/// Whether it has such a header.
bool has_places(const InputText& input);
/// The rows of a table whose header has these columns, each by one of its words; absent for any other table.
std::optional<FeatureTable> read_table_with(const InputText& input,
                                            std::initializer_list<const char*> columns);

}  // namespace onetree
