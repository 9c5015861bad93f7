// From OpenStreetMap's objects to streets and buildings. An extract cuts through both. A street then ends at
// the cut, for nobody knows where it runs from there; a building keeps the walls that are known, and so stays
// a customer. libosmium assembles a relation's rings, but for those that are cut or cross, which are stitched
// here.
#include "gis/read/osm.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "gis/read/map_tags.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

using OsmNodes = std::vector<OsmData::Node>;

const std::string* find_tag(const OsmData::Tags& tags, std::string_view key) {
  const auto found = std::ranges::find(tags, key, &OsmData::Tags::value_type::first);
  return found == tags.end() ? nullptr : &found->second;
}

bool has_tag(const OsmData::Tags& tags, std::string_view key, std::string_view value) {
  const std::string* const found = find_tag(tags, key);
  return found != nullptr && *found == value;
}

bool is_known(const OsmData::Node& node) { return node.x != OsmData::Node::nowhere; }
std::pair<std::int32_t, std::int32_t> spot_of(const OsmData::Node& node) { return {node.x, node.y}; }

bool is_closed(const OsmNodes& nodes) {
  if (nodes.size() < 2) return false;
  return nodes.front().id != 0 ? nodes.front().id == nodes.back().id
                               : spot_of(nodes.front()) == spot_of(nodes.back());
}

Line line_of(std::span<const OsmData::Node> nodes) {
  Line line;
  for (const OsmData::Node& node : nodes) {
    if (is_known(node)) line.push_back({node.x / 1e7, node.y / 1e7});
  }
  return line;
}

// The assembler takes two equal walls for the inside of a building, and both would go.
void drop_repeated_walls(std::vector<OsmNodes>& walls) {
  std::set<std::set<std::pair<std::int32_t, std::int32_t>>> seen;
  std::erase_if(walls, [&](const OsmNodes& wall) {
    std::set<std::pair<std::int32_t, std::int32_t>> spots;
    for (const OsmData::Node& node : wall) spots.insert(spot_of(node));
    return !seen.insert(std::move(spots)).second;
  });
}

/// Joins pieces end to end, each time from the first that is left.
std::vector<OsmNodes> stitched(const std::vector<OsmNodes>& pieces) {
  std::multimap<std::pair<std::int32_t, std::int32_t>, std::size_t> ending_at;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (spot_of(pieces[i].front()) == spot_of(pieces[i].back())) continue;
    ending_at.emplace(spot_of(pieces[i].front()), i);
    ending_at.emplace(spot_of(pieces[i].back()), i);
  }
  std::vector<bool> is_used(pieces.size());
  std::vector<OsmNodes> rings;
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    if (is_used[first]) continue;
    is_used[first] = true;
    OsmNodes& ring = rings.emplace_back(pieces[first]);
    while (spot_of(ring.front()) != spot_of(ring.back())) {
      const auto next = ending_at.lower_bound(spot_of(ring.back()));
      if (next == ending_at.end() || next->first != spot_of(ring.back())) break;
      const std::size_t index = next->second;
      ending_at.erase(next);
      if (is_used[index]) continue;
      is_used[index] = true;
      OsmNodes piece = pieces[index];
      if (spot_of(piece.front()) != spot_of(ring.back())) std::ranges::reverse(piece);
      ring.insert(ring.end(), piece.begin() + 1, piece.end());
    }
  }
  return rings;
}

class OsmLayer {
 public:
  OsmLayer(OsmData data, Rules rules) : data_(std::move(data)), rules_(rules) {
    if (!rules_.are_first) {
      merge_repeats(data_.ways, [](const OsmData::Way& way) { return way.nodes.size(); });
      merge_repeats(data_.relations,
                    [](const OsmData::Relation& relation) { return relation.members.size(); });
    }
    std::erase_if(data_.nodes, [](const OsmData::Node& node) { return !is_known(node); });
    std::ranges::stable_sort(data_.nodes, {}, &OsmData::Node::id);
  }

  FeatureTable streets() && {
    if (rules_.are_first) lose_early_ways(false);
    std::size_t cut = 0;
    table_.has_buildings_beside = std::ranges::any_of(
        data_.ways, [](const OsmData::Way& way) { return find_tag(way.tags, "building") != nullptr; });
    for (const OsmData::Way& way : data_.ways) {
      const bool is_highway = find_tag(way.tags, "highway") != nullptr;
      if (is_highway ? is_area(way) : !is_in_the_way(way.tags)) continue;
      const OsmNodes nodes = placed(way);
      cut += is_highway && !std::ranges::all_of(nodes, is_known) ? 1 : 0;
      add(std::to_string(way.id), way.tags, {.shape = Shape::line, .parts = known_lines(nodes)});
    }
    index_ways();
    for (const OsmData::Relation& relation : data_.relations) {
      if (!has_tag(relation.tags, "type", "multipolygon") || find_tag(relation.tags, "highway") != nullptr ||
          !is_in_the_way(relation.tags))
        continue;
      std::vector<Line> banks;
      for (const OsmData::Member& member : relation.members)
        std::ranges::move(known_lines(placed(way_of(member.way))), std::back_inserter(banks));
      add(fmt::format("r{}", relation.id), relation.tags, {.shape = Shape::line, .parts = std::move(banks)});
    }
    if (cut > 0 && !rules_.are_first)
      table_.notices.push_back(
          fmt::format("{} where the file lacks their nodes", counted(cut, "street ends", "streets end")));
    return finish();
  }

  FeatureTable buildings() && {
    if (rules_.are_first) lose_early_ways(true);
    index_ways();
    for (const OsmData::Relation& relation : data_.relations) add_relation(relation);
    std::ranges::stable_sort(data_.ways, {}, &OsmData::Way::id);
    for (const OsmData::Way& way : data_.ways) {
      if (find_tag(way.tags, "building") == nullptr || has_tag(way.tags, "area", "no") ||
          outer_walls_.contains(way.id))
        continue;
      if (rules_.are_first && !is_closed(way.nodes)) continue;
      const Line ring = line_of(known_wall(way));
      add(std::to_string(way.id), way.tags,
          {.shape = Shape::polygon,
           .parts = std::vector<Line>(ring.empty() ? 0 : 1, ring),
           .is_cut = is_cut(way)});
    }
    if (placeless_ > 0) {
      table_.notices.push_back(fmt::format("{} left out, as the file has none of their nodes",
                                           counted(placeless_, "building is", "buildings are")));
    }
    return finish();
  }

 private:
  /// Overpass lists an object again, bare, if another refers to it; so do extracts that were joined.
  template <class Object, class Size>
  static void merge_repeats(std::vector<Object>& objects, Size size) {
    std::unordered_map<std::int64_t, std::size_t> place_of;
    std::vector<Object> kept;
    for (Object& object : objects) {
      const auto [entry, is_new] = place_of.try_emplace(object.id, kept.size());
      if (is_new) {
        kept.push_back(std::move(object));
        continue;
      }
      Object& first = kept[entry->second];
      if (size(object) > size(first)) std::swap(first, object);
      if (first.tags.empty()) first.tags = std::move(object.tags);
    }
    objects = std::move(kept);
  }

  void index_ways() {
    for (const OsmData::Way& way : data_.ways) way_by_id_.try_emplace(way.id, &way);
  }

  /// A relation's member, unless the file gives its nodes in place.
  [[nodiscard]] const OsmData::Way& way_of(const OsmData::Way& member) const {
    const auto listed = way_by_id_.find(member.id);
    return listed != way_by_id_.end() && member.nodes.empty() ? *listed->second : member;
  }

  [[nodiscard]] bool is_in_the_way(const OsmData::Tags& tags) const {
    return !rules_.are_first && is_obstacle([&](std::string_view key) {
      const std::string* const value = find_tag(tags, key);
      return value == nullptr ? "" : *value;
    });
  }

  [[nodiscard]] std::vector<Line> known_lines(const OsmNodes& nodes) const {
    std::vector<Line> lines;
    for (auto first = nodes.begin(); first != nodes.end();) {
      const auto last = rules_.are_first ? nodes.end() : std::find_if_not(first, nodes.end(), is_known);
      if (Line line = line_of({first, last}); line.size() > 1) lines.push_back(std::move(line));
      first = std::find_if(last, nodes.end(), is_known);
    }
    return lines;
  }

  [[nodiscard]] bool is_area(const OsmData::Way& way) const {
    if (!is_closed(way.nodes) || has_tag(way.tags, "area", "no")) return false;
    if (has_tag(way.tags, "area", "yes") || has_tag(way.tags, "highway", "platform") ||
        has_tag(way.tags, "public_transport", "platform"))
      return true;
    return rules_.are_first && std::ranges::any_of(way.tags, [](const auto& tag) {
             return is_among(tag.first,
                             "aeroway amenity boundary building craft geological historic landuse leisure "
                             "military natural office place shop sport tourism");
           });
  }

  /// The first rules placed ways in batches, so a batch that was full before the first node had no nodes.
  void lose_early_ways(bool for_areas) {
    struct Batch {
      std::size_t ways = 0;
      std::size_t nodes = 0;
      std::size_t tags = 0;
    };
    Batch batch;
    std::size_t lost = 0;
    for (std::size_t i = 0; i < data_.early_ways; ++i) {
      const OsmData::Way& way = data_.ways[i];
      if (way.nodes.size() < 2 || (!for_areas && (is_area(way) || way.tags.empty()))) continue;
      const std::size_t tags = for_areas ? way.tags.size() : 0;
      if (batch.ways == 75'000 || batch.nodes + way.nodes.size() > 1'000'000 || batch.tags + tags > 375'000) {
        lost = i;
        batch = {};
      }
      const auto is_kept = [](const auto& tag) {
        return !is_among(tag.first, "area created_by converted_by note todo fixme FIXME");
      };
      batch = {batch.ways + 1, batch.nodes + way.nodes.size(),
               batch.tags + (for_areas && is_area(way) ? std::ranges::count_if(way.tags, is_kept) : 0)};
    }
    data_.ways.erase(data_.ways.begin(), data_.ways.begin() + static_cast<std::ptrdiff_t>(lost));
  }

  [[nodiscard]] OsmNodes placed(const OsmData::Way& way) const {
    OsmNodes nodes = way.nodes;
    for (OsmData::Node& node : nodes) {
      if (is_known(node)) continue;
      const auto found = std::ranges::lower_bound(data_.nodes, node.id, {}, &OsmData::Node::id);
      if (found != data_.nodes.end() && found->id == node.id) node = *found;
    }
    return nodes;
  }

  [[nodiscard]] bool is_cut(const OsmData::Way& way) const {
    return way.nodes.empty() || !std::ranges::all_of(placed(way), is_known);
  }

  /// A ring stays a ring, though by the first rules only if its tags make it an area.
  [[nodiscard]] OsmNodes known_wall(const OsmData::Way& way) const {
    OsmNodes nodes = placed(way);
    const bool is_ring = rules_.are_first ? is_area(way) : is_closed(nodes);
    if (is_ring) nodes.pop_back();
    std::erase_if(nodes, [](const OsmData::Node& node) { return !is_known(node); });
    if (is_ring && !nodes.empty()) nodes.push_back(nodes.front());
    return nodes;
  }

  void add_relation(const OsmData::Relation& relation) {
    if (!has_tag(relation.tags, "type", "multipolygon") && !has_tag(relation.tags, "type", "boundary"))
      return;
    // In the old style, the relation is bare and its outer way has the tags.
    const bool is_bare = std::ranges::all_of(
        relation.tags, [](const auto& tag) { return is_among(tag.first, "type created_by"); });
    const OsmData::Tags* tags = is_bare ? nullptr : &relation.tags;
    std::vector<const OsmData::Way*> ways;
    std::vector<std::int64_t> outer;
    for (const auto& [given, role] : relation.members) {
      // A part is a storey or a roof, within the outline.
      if (role == "subarea" || (role == "part" && !rules_.are_before_fourth)) continue;
      ways.push_back(&way_of(given));
      if (role != "outer" || !is_closed(ways.back()->nodes)) continue;
      outer.push_back(given.id);
      if (tags == nullptr && !ways.back()->tags.empty()) tags = &ways.back()->tags;
    }
    const bool is_building = tags != nullptr && find_tag(*tags, "building") != nullptr;
    if (!is_building && !rules_.are_first) return;
    std::vector<OsmNodes> pieces;
    for (const OsmData::Way* way : ways) {
      OsmNodes wall = known_wall(*way);
      if (wall.size() < 2 && rules_.are_first) return;
      if (!wall.empty()) pieces.push_back(std::move(wall));
    }
    outer_walls_.insert(outer.begin(), outer.end());
    if (!is_building) return;
    Feature feature{.shape = Shape::polygon};
    feature.is_cut = std::ranges::any_of(ways, [&](const OsmData::Way* way) { return is_cut(*way); });
    if (!rules_.are_before_fourth) drop_repeated_walls(pieces);
    if (rules_.are_before_fourth || feature.is_cut || !assemble_rings(pieces, feature)) {
      for (const OsmNodes& ring : stitched(pieces)) {
        const bool is_whole = spot_of(ring.front()) == spot_of(ring.back());
        if (is_whole || !rules_.are_first) feature.parts.push_back(line_of(ring));
      }
    }
    add(fmt::format("r{}", relation.id), *tags, std::move(feature));
  }

  void add(const std::string& id, const OsmData::Tags& tags, Feature feature) {
    placeless_ += feature.parts.empty() ? 1 : 0;
    if (feature.parts.empty()) return;
    feature.number = std::ssize(table_.labels);
    table_.features.push_back(std::move(feature));
    table_.labels.push_back(id);
    OsmData::Tags& values = values_.emplace_back(tags);
    if (!id.starts_with('r')) values.emplace_back("osm_way_id", id);
    values.emplace_back("osm_id", id.substr(id.starts_with('r') ? 1 : 0));
  }

  FeatureTable finish() {
    std::vector<std::string> keys;
    std::unordered_set<std::string_view> seen;
    for (const OsmData::Tags& tags : values_) {
      for (const auto& tag : tags) {
        if (seen.insert(tag.first).second) keys.push_back(tag.first);
      }
    }
    std::ranges::sort(keys);
    for (const std::string& key : keys) table_.columns.push_back({key});
    table_.crs = wgs84;
    table_.format = GisFormat::osm;
    table_.fetch = [keys, values = std::make_shared<decltype(values_)>(std::move(values_))](
                       std::size_t row, std::size_t column) {
      const std::string* const value = find_tag((*values)[row], keys[column]);
      return value == nullptr ? std::nullopt : std::optional(*value);
    };
    return std::move(table_);
  }

  OsmData data_;
  Rules rules_;
  std::unordered_map<std::int64_t, const OsmData::Way*> way_by_id_;
  /// The ways that a relation stands for.
  std::unordered_set<std::int64_t> outer_walls_;
  FeatureTable table_;
  std::vector<OsmData::Tags> values_;
  std::size_t placeless_ = 0;
};

}  // namespace

FeatureTable read_osm(InputText bytes, bool wants_streets, Rules rules) {
  decompress(bytes);
  const bool is_pbf = looks_like_pbf(bytes.content);
  if (!is_pbf) convert_to_utf8(bytes);
  OsmLayer layer(is_pbf ? parse_osm_pbf(bytes, rules) : parse_osm_xml(bytes, rules), rules);
  std::string().swap(bytes.content);
  return wants_streets ? std::move(layer).streets() : std::move(layer).buildings();
}

}  // namespace onetree
