// OpenStreetMap's XML, also as editors and Overpass write it: with deleted objects, and with coordinates
// inside ways and relations.
#include <cmath>

#include "gis/read/osm.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"

namespace onetree {
namespace {

class OsmXmlReader final : public XmlReader {
 public:
  OsmXmlReader(const InputText& input, Rules rules) : XmlReader(input), input_(input), rules_(rules) {}

  OsmData read() {
    parse();
    return std::move(data_);
  }

 private:
  enum class Within { other, way, relation, remark };

  std::int64_t id_of(const char** attributes, std::string_view name) const {
    const std::string_view text = xml_attribute(attributes, name);
    const bool is_new = text.starts_with('-');
    const auto number = parse_count(text.substr(is_new ? 1 : 0));
    if (!text.empty() && !(number && *number <= std::numeric_limits<std::int64_t>::max()))
      input_.fail(line(), "the {} {} is no whole number", name, shown(text));
    return (is_new ? -1 : 1) * static_cast<std::int64_t>(number.value_or(0));
  }

  OsmData::Node node_of(const char** attributes, std::string_view id_name) const {
    OsmData::Node node{id_of(attributes, id_name)};
    const std::string_view lon = xml_attribute(attributes, "lon");
    const std::string_view lat = xml_attribute(attributes, "lat");
    if (lon.empty() && lat.empty()) return node;
    const double x = parse_number(trimmed(lon)).value_or(NAN);
    const double y = parse_number(trimmed(lat)).value_or(NAN);
    if (!(std::abs(x) <= 180 && std::abs(y) <= 90))
      input_.fail(line(), "{}, {} is no longitude and latitude", shown(lon), shown(lat));
    node.x = static_cast<std::int32_t>(std::floor(x * 1e7 + 0.5));
    node.y = static_cast<std::int32_t>(std::floor(y * 1e7 + 0.5));
    return node;
  }

  void open_object(std::string_view tag, const char** attributes) {
    within_ = tag == "remark" ? Within::remark : Within::other;
    const bool is_deleted =
        xml_attribute(attributes, "action") == "delete" || xml_attribute(attributes, "visible") == "false";
    if (is_deleted && !rules_.are_first) return;
    if (tag == "node") {
      data_.nodes.push_back(node_of(attributes, "id"));
    } else if (tag == "way") {
      within_ = Within::way;
      data_.ways.push_back({id_of(attributes, "id")});
      if (data_.nodes.empty()) ++data_.early_ways;
    } else if (tag == "relation") {
      within_ = Within::relation;
      data_.relations.push_back({id_of(attributes, "id")});
    }
  }

  void open_part(std::string_view tag, const char** attributes) {
    const bool is_of_way = within_ == Within::way;
    is_in_member_ = !is_of_way && tag == "member" && xml_attribute(attributes, "type") == "way";
    if (tag == "tag") {
      (is_of_way ? data_.ways.back().tags : data_.relations.back().tags)
          .emplace_back(xml_attribute(attributes, "k"), xml_attribute(attributes, "v"));
    } else if (is_in_member_) {
      data_.relations.back().members.push_back(
          {{id_of(attributes, "ref")}, std::string(xml_attribute(attributes, "role"))});
    } else if (is_of_way && tag == "nd") {
      data_.ways.back().nodes.push_back(node_of(attributes, "ref"));
    }
  }

  void open(std::string_view tag, const char** attributes) override {
    ++depth_;
    if (depth_ == 1 && tag != "osm") input_.fail(line(), "this XML is <{}>, not <osm>", tag);
    if (depth_ == 2) open_object(tag, attributes);
    if (within_ != Within::way && within_ != Within::relation) return;
    if (depth_ == 3) open_part(tag, attributes);
    if (depth_ == 4 && is_in_member_ && tag == "nd")
      data_.relations.back().members.back().way.nodes.push_back(node_of(attributes, "ref"));
  }

  void characters(std::string_view text) override {
    if (within_ == Within::remark && depth_ == 2) remark_ += text;
  }

  // Overpass ends a query that ran out of time or memory with a remark, and a file that looks whole.
  void close(std::string_view /*tag*/) override {
    if (depth_-- == 2 && !rules_.are_first && remark_.find("runtime error") != std::string::npos)
      input_.fail(line(), "the download is incomplete: {}", shown(trimmed(remark_)));
    if (depth_ == 1) remark_.clear();
  }

  const InputText& input_;
  Rules rules_;
  OsmData data_;
  std::size_t depth_ = 0;
  Within within_ = Within::other;
  bool is_in_member_ = false;
  std::string remark_;
};

}  // namespace

OsmData parse_osm_xml(const InputText& input, Rules rules) { return OsmXmlReader(input, rules).read(); }

}  // namespace onetree
