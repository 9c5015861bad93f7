// The reader of GeoJSON that serves without GDAL. Any end but sound features or an InputError is a finding.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "gis/read/geojson.hpp"
#include "graph/plane.hpp"
#include "onetree/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace onetree;
  try {
    const FeatureTable table = parse_geojson({reinterpret_cast<const char*>(data), size});
    for (const Feature& feature : table.features) {
      if (std::ranges::any_of(feature.columns, [&](std::size_t i) { return i >= table.columns.size(); }))
        std::abort();
      for (const Line& line : feature.parts) {
        if (line.empty() || !std::ranges::all_of(line, is_finite)) std::abort();
      }
    }
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
