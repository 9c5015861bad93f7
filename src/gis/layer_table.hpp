#pragma once

#include "gis/read/gis_table.hpp"

// A plan's layer as a table of features, and back, by the table of columns.
namespace onetree {

FeatureTable layer_table(const Layer& layer);
/// Throws InputError, naming the feature, for a value that its column cannot hold.
Layer layer_of(GisTable file, bool has_lines = true);

}  // namespace onetree
