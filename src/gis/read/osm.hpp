#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "gis/rules.hpp"
#include "io/text/input_text.hpp"
#include "onetree/features.hpp"

namespace onetree {

/// An OpenStreetMap file's objects, in the file's order, which may be any.
struct OsmData {
  using Tags = std::vector<std::pair<std::string, std::string>>;

  /// In the format's own unit, 10^-7 degrees. A way's node may lack its place, or its id.
  struct Node {
    static constexpr std::int32_t nowhere = std::numeric_limits<std::int32_t>::max();
    std::int64_t id = 0;
    std::int32_t x = nowhere;
    std::int32_t y = nowhere;
  };
  struct Way {
    std::int64_t id = 0;
    std::vector<Node> nodes;
    Tags tags;
  };
  /// A way of a relation. It has nodes only if the file gives them in place.
  struct Member {
    Way way;
    std::string role;
  };
  struct Relation {
    std::int64_t id = 0;
    std::vector<Member> members;
    Tags tags;
  };

  std::vector<Node> nodes;
  std::vector<Way> ways;
  std::vector<Relation> relations;
  /// How many ways stand before the first node.
  std::size_t early_ways = 0;
};

OsmData parse_osm_xml(const InputText& input, Rules rules);
OsmData parse_osm_pbf(const InputText& input, Rules rules);
bool looks_like_pbf(std::string_view bytes);

/// Gives the feature the rings that a multipolygon's walls form, and says which are holes. Returns false, and
/// changes nothing, if they are open or cross each other. All nodes must have their places.
bool assemble_rings(const std::vector<std::vector<OsmData::Node>>& walls, Feature& feature);

/// The highways and obstacles, as lines, or else the buildings, of a file's bytes. Its tags are the columns.
FeatureTable read_osm(InputText bytes, bool wants_streets, Rules rules);

}  // namespace onetree
