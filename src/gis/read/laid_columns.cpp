#include "gis/read/laid_columns.hpp"

#include <cmath>

#include "io/text/unit_reader.hpp"
#include "io/text/words.hpp"

namespace onetree {

std::vector<LaidSize> laid_sizes_in(const GisTable& layer) {
  Cells header;
  for (const Column& column : layer.table.columns) header.push_back(column.name);
  const auto capacity = find_amount_column(header, "capacity");
  const auto size = find_column(header, "size dn");
  NumberColumn numbers(layer.number_marks());
  std::vector<LaidSize> sizes;
  for (const Feature& feature : layer.table.features) {
    LaidSize& own = sizes.emplace_back();
    if (size) own.name = trimmed(layer.value(feature, *size));
    if (!capacity) continue;
    const std::string text(trimmed(layer.value(feature, *capacity)));
    const std::optional<double> number = numbers.parse(text, 0);
    // Surveys write 0 or -1 for a figure that they lack.
    if (number > 0 && number < HUGE_VAL) own = {number, header[*capacity]};
    if (!number && own.name.empty()) own.name = text;
  }
  if (capacity) numbers.finish(InputText{fmt::format("{}: column {}", layer.path, shown(header[*capacity]))});
  return sizes;
}

}  // namespace onetree
