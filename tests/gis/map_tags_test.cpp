#include <gtest/gtest.h>

#include "gis/read/geojson.hpp"
#include "gis/read/map_tags.hpp"
#include "gis/read/shape_table.hpp"

namespace onetree::testing {
namespace {

TagOf only_tag(const std::string& key, const std::string& value) {
  return [=](std::string_view asked) { return asked == key ? value : ""; };
}

TEST(MapDefaults, LeaveOutMoreSinceTheThirdRules) {
  for (const auto& [key, value] : {std::pair{"motorroad", "yes"},
                                   {"ice_road", "yes"},
                                   {"highway", "via_ferrata"},
                                   {"conveying", "forward"},
                                   {"location", "indoor"},
                                   {"highway", "dismantled"}}) {
    EXPECT_NE(why_no_route(only_tag(key, value), Rules(3)), "") << key;
    EXPECT_EQ(why_no_route(only_tag(key, value), Rules(2)), "") << key;
  }
  EXPECT_EQ(why_no_route(only_tag("conveying", "no"), Rules(3)), "");
  for (const char* value : {"proposed", "destroyed", "razed", "slurry_tank"}) {
    EXPECT_EQ(why_no_customer(only_tag("building", value), Rules(3)), value);
    EXPECT_EQ(why_no_customer(only_tag("building", value), Rules(2)), "");
  }
}

TEST(MapDefaults, KnowAMapsOtherLinesFromThoseThatAPlannerAdded) {
  const std::string line = "\"LINESTRING (0 0, 1 0)\"";
  const InputText input{"t", "wkt,osm_id,highway\n" + line + ",1,path\n" + line + ",2,\n" + line + ",,\n"};
  const GisTable layer("t", read_shape_table(input), Rules(newest_map_rules));
  EXPECT_EQ(MapTags(layer).of_other_kinds("highway"), (std::vector{false, true, false}));
}

TEST(GeoJson, IsRefusedIfItsTableWouldBeHuge) {
  const auto with_keys = [](int count) {
    std::string text = R"({"features": [)";
    for (int i = 0; i < count; ++i)
      text += (i > 0 ? "," : "") + std::string(R"({"properties": {"k)") + std::to_string(i) + R"(": 1}})";
    return text + "]}";
  };
  const FeatureTable table = parse_geojson(with_keys(2500));
  EXPECT_EQ(table.features.back().values.size(), 1U);
  EXPECT_EQ(table.features.back().value(2499), "1");
  EXPECT_THROW(parse_geojson(with_keys(9000)), InputError);
}

}  // namespace
}  // namespace onetree::testing
