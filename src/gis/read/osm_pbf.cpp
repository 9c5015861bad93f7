// It keeps libosmium, which is slow to compile, in one file.
#include <osmium/area/assembler.hpp>
#include <osmium/builder/attr.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/reader.hpp>
#include <osmium/osm.hpp>
#include <protozero/pbf_reader.hpp>

#include "gis/read/osm.hpp"

namespace onetree {
namespace {

OsmData::Node plain_node(std::int64_t id, osmium::Location place) {
  return place.valid() ? OsmData::Node{id, place.x(), place.y()} : OsmData::Node{id};
}

// Keys and values lie in turn, each ended by a zero byte. libosmium's iterator would run past the end if a
// damaged file had one more.
OsmData::Tags plain_tags(const osmium::OSMObject& object) {
  const osmium::TagList& list = object.tags();
  std::string_view rest(reinterpret_cast<const char*>(list.data()) + sizeof list,
                        list.byte_size() - sizeof list);
  const auto take = [&] {
    std::string text(rest.substr(0, rest.find('\0')));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    mend_text(text);
    return text;
  };
  OsmData::Tags tags;
  while (!rest.empty()) tags.push_back({take(), take()});
  return tags;
}

// libosmium takes a cut within a block's length, and the zeros of an unfinished download, for the file's end.
void require_whole_blocks(std::string_view bytes) {
  const auto take = [&](std::size_t size) {
    if (size == 0 || size > bytes.size()) throw std::runtime_error("a block is incomplete");
    const std::string_view taken = bytes.substr(0, size);
    bytes.remove_prefix(size);
    return taken;
  };
  while (!bytes.empty()) {
    std::size_t header_size = 0;
    for (const char byte : take(4)) header_size = header_size << 8U | static_cast<unsigned char>(byte);
    protozero::pbf_reader header(take(header_size).data(), header_size);
    bool has_type = false;
    std::size_t size = 0;
    while (header.next()) {
      has_type = has_type || header.tag_and_type() ==
                                 protozero::tag_and_type(1, protozero::pbf_wire_type::length_delimited);
      if (header.tag_and_type() == protozero::tag_and_type(3, protozero::pbf_wire_type::varint)) {
        size = header.get_uint32();
      } else {
        header.skip();
      }
    }
    take(has_type ? size : 0);
  }
}

void add_object(const osmium::OSMObject& object, OsmData& data) {
  if (object.type() == osmium::item_type::node) {
    data.nodes.push_back(plain_node(object.id(), static_cast<const osmium::Node&>(object).location()));
  } else if (object.type() == osmium::item_type::way) {
    OsmData::Way& way = data.ways.emplace_back(OsmData::Way{object.id(), {}, plain_tags(object)});
    for (const osmium::NodeRef& node : static_cast<const osmium::Way&>(object).nodes())
      way.nodes.push_back(plain_node(node.ref(), node.location()));
  } else if (object.type() == osmium::item_type::relation) {
    OsmData::Relation& relation =
        data.relations.emplace_back(OsmData::Relation{object.id(), {}, plain_tags(object)});
    for (const osmium::RelationMember& member : static_cast<const osmium::Relation&>(object).members()) {
      if (member.type() == osmium::item_type::way)
        relation.members.push_back({{member.ref()}, member.role()});
    }
  }
}

}  // namespace

bool looks_like_pbf(std::string_view bytes) {
  return bytes.size() > 6 && bytes.front() == '\0' && bytes.substr(6).starts_with("OSMHeader");
}

OsmData parse_osm_pbf(const InputText& input, Rules rules) {
  OsmData data;
  bool has_history = false;
  try {
    require_whole_blocks(input.content);
    // A pool of its own, because the default one would outlive the call.
    osmium::thread::Pool pool(1);
    osmium::io::Reader reader(osmium::io::File(input.content.data(), input.content.size(), "pbf"), pool);
    has_history = reader.header().has_multiple_object_versions();
    while (osmium::memory::Buffer buffer = reader.read()) {
      for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
        if (object.visible() || rules.are_first) add_object(object, data);
      }
    }
    reader.close();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    input.fail(0, "the map is damaged or cut short: {}", error.what());
  }
  if (has_history) input.fail(0, "this is a history of the map; use an extract of one date");
  return data;
}

bool assemble_rings(const std::vector<std::vector<OsmData::Node>>& walls, Feature& feature) {
  namespace attr = osmium::builder::attr;
  osmium::memory::Buffer buffer(1024);
  std::vector<attr::member_type> members;
  for (const std::vector<OsmData::Node>& wall : walls) {
    std::vector<osmium::NodeRef> nodes;
    nodes.reserve(wall.size());
    for (const auto& [id, x, y] : wall) nodes.emplace_back(id, osmium::Location(x, y));
    members.emplace_back(osmium::item_type::way, std::ssize(members) + 1, "");
    osmium::builder::add_way(buffer, attr::_id(std::ssize(members)), attr::_nodes(nodes));
  }
  const std::size_t relation = osmium::builder::add_relation(buffer, attr::_id(1), attr::_members(members));
  std::vector<const osmium::Way*> ways;
  for (const osmium::Way& way : buffer.select<osmium::Way>()) ways.push_back(&way);

  osmium::area::AssemblerConfig config;
  config.create_empty_areas = false;
  osmium::memory::Buffer areas(1024);
  if (!osmium::area::Assembler(config)(buffer.get<osmium::Relation>(relation), ways, areas) ||
      areas.committed() == 0)
    return false;
  const auto add = [&](const osmium::NodeRefList& ring, bool is_hole) {
    feature.is_hole.push_back(is_hole);
    Line& line = feature.parts.emplace_back();
    for (const osmium::NodeRef& node : ring) line.push_back({node.x() / 1e7, node.y() / 1e7});
  };
  const auto& area = areas.get<osmium::Area>(0);
  for (const osmium::OuterRing& outer : area.outer_rings()) {
    add(outer, false);
    for (const osmium::InnerRing& inner : area.inner_rings(outer)) add(inner, true);
  }
  return true;
}

}  // namespace onetree
