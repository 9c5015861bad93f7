#include "gis/read/feature_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/text/words.hpp"

namespace onetree {
namespace {

struct IdFaults {
  std::size_t count = 0;
  std::string first;
};

IdFaults faults_of_ids(const GisTable& layer, std::size_t column) {
  IdFaults faults;
  std::unordered_map<std::string, const Feature*> seen;
  for (const Feature& feature : layer.table.features) {
    const std::string value = layer.value(feature, column);
    const auto [entry, is_new] = seen.try_emplace(value, &feature);
    if ((is_new && !value.empty()) || faults.count++ > 0) continue;
    faults.first = value.empty() ? fmt::format("it is empty for feature {}", layer.label(feature))
                                 : fmt::format("features {} and {} both have {}", layer.label(*entry->second),
                                               layer.label(feature), shown(value));
  }
  return faults;
}

// Floats lose digits and gain exponents on their way through other programs.
bool is_poor_float(const GisTable& layer, std::size_t column) {
  if (layer.table.columns[column].type != Column::Type::real) return false;
  const auto full_id = layer.find_column("full_id");
  return (full_id && faults_of_ids(layer, *full_id).count == 0) ||
         std::ranges::any_of(layer.table.features, [&](const Feature& feature) {
           return layer.value(feature, column).find_first_of(".e") != std::string::npos;
         });
}

}  // namespace

IdChoice usual_id_column(const GisTable& layer, Rules rules, bool takes_names) {
  IdChoice choice;
  if (!layer.table.labels.empty()) return choice;
  // A column that mostly repeats, beside a true id, was not meant to name: `uid` may be a mapper's.
  bool is_doubt_idle = false;
  for (const std::string_view name :
       {"id", "building_id", "uid", "osm_id", "osmid", "full_id", "objectid", "gml_id", "name", "fid"}) {
    if ((name == "full_id" && rules.are_first) ||
        (name == "name" && !takes_names && layer.table.format != GisFormat::kml))
      continue;
    const auto column = layer.find_column(name);
    if (!column || (!rules.are_first && is_poor_float(layer, *column))) continue;
    const IdFaults faults = faults_of_ids(layer, *column);
    if (faults.count == 0) {
      choice.column = column;
      if (is_doubt_idle && name != "fid" && name != "name") choice.doubt.clear();
      return choice;
    }
    // A new layer has an `id` that nobody fills in.
    if (!choice.doubt.empty() || (name == "name" && takes_names) ||
        faults.count == layer.table.features.size())
      continue;
    choice.doubt =
        fmt::format("'{}' cannot name them, as {}", layer.table.columns[*column].name, faults.first);
    is_doubt_idle = 2 * faults.count > layer.table.features.size();
  }
  return choice;
}

}  // namespace onetree
