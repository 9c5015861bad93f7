#pragma once

#include "gis/read/gis_table.hpp"

namespace onetree {

struct IdChoice {
  /// Absent where the features go by their own labels or numbers.
  std::optional<std::size_t> column;
  /// Why the column that was meant for it will not do, if there is one.
  std::string doubt;
};

/// The first of the usual id columns in which every feature has a value of its own.
IdChoice usual_id_column(const GisTable& layer, Rules rules, bool takes_names = false);

}  // namespace onetree
