// The maps that onetree parses itself: OpenStreetMap's XML and PBF, and tables with coordinates or well-known
// text. Any end but sound features or an InputError is a finding.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "gis/read/osm.hpp"
#include "gis/read/shape_table.hpp"
#include "graph/plane.hpp"
#include "onetree/error.hpp"

namespace {

template <class Read>
void require_sound_features(const Read& read) {
  try {
    const onetree::FeatureTable table = read();
    for (const onetree::Feature& feature : table.features) {
      if (feature.values.size() > table.columns.size()) std::abort();
      if (table.fetch && !table.columns.empty()) table.fetch(feature.number, table.columns.size() - 1);
      for (const onetree::Line& line : feature.parts) {
        if (line.empty() || !std::ranges::all_of(line, onetree::is_finite)) std::abort();
      }
    }
  } catch (const onetree::InputError&) {
    // A refusal is a right answer.
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace onetree;
  const InputText input{.name = "input", .content = std::string(data, data + size)};
  const Rules rules(1 + size % newest_map_rules);
  for (const bool wants_streets : {true, false})
    require_sound_features([&] { return read_osm(input, wants_streets, rules); });
  require_sound_features([&] { return read_shape_table(input); });
  require_sound_features([&] {
    return read_table_with(input, {"parent", "child"}).value_or(FeatureTable());
  });
  return 0;
}
