// Node-link JSON, as NetworkX and D3 use it: {"graph": {...}, "nodes": [{"id": ...}], "edges": [{"source":
// ..., "target": ...}]}, with "links" accepted for "edges".
#include <nlohmann/json.hpp>

#include "io/graphs/attributed_graph.hpp"
#include "io/graphs/listing.hpp"
#include "io/text/limits.hpp"
#include "io/text/plain_json.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

// The events of nlohmann's SAX parser, which gives no lines except in its own errors.
class NodeLinkEvents {
 public:
  NodeLinkEvents(const InputText& input, AttributedGraph& graph) : input_(input), graph_(graph) {}

  static bool null() { return true; }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return scalar(text); }
  bool string(const std::string& value) {
    return scalar(tuple_.empty() ? value : fmt::format("'{}'", value));
  }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return true; }

  bool key(const std::string& name) {
    (depth_ == 1 ? section_ : key_) = name;
    if (depth_ == 1 && is_in_edges()) has_edges_ = true;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return enter(); }
  bool start_array(std::size_t /*size*/) {
    if (depth_ == record_depth - 1) require_no_record();
    if (!tuple_.empty() || (depth_ == record_depth && is_among(key_, "id source target"))) add_to_tuple("(");
    return enter();
  }
  bool end_array() {
    --depth_;
    if (!tuple_.empty()) tuple_ += ')';
    if (!tuple_.empty() && depth_ == record_depth) scalar(std::exchange(tuple_, {}));
    return true;
  }
  bool end_object() {
    if (depth_-- != record_depth) return true;
    if (section_ == "nodes") graph_.add_vertex(find_attribute(record_, "id").value_or(""), record_, 0);
    if (is_in_edges()) graph_.add_edge(record_, 0);
    record_.clear();
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const std::exception& error) {
    constexpr std::size_t longest = 200;
    const std::string_view cause = error.what();
    input_.fail(0, "the JSON is malformed or cut short: {}", cause.substr(cause.find(' ') + 1, longest));
  }

  [[nodiscard]] bool has_edges() const { return has_edges_; }

 private:
  static constexpr std::size_t record_depth = 3;

  [[nodiscard]] bool is_in_edges() const { return section_ == "edges" || section_ == "links"; }

  void require_no_record() const {
    if (is_in_edges() || section_ == "nodes")
      input_.fail(0, "each item of {} must be an object", shown(section_));
  }

  bool enter() {
    if (++depth_ > limits::nesting)
      input_.fail(0, "values are nested deeper than the limit of {}", limits::nesting);
    return true;
  }

  // NetworkX writes a tuple as a list. Its name is what Python prints, as in NetworkX's GraphML.
  void add_to_tuple(std::string_view item) {
    if (!tuple_.empty() && !tuple_.ends_with('(')) tuple_ += ", ";
    tuple_ += item;
  }

  bool scalar(const std::string& value) {
    if (value.find('\0') != std::string::npos) input_.fail(0, "the text {} holds a zero byte", shown(value));
    if (!tuple_.empty()) add_to_tuple(value);
    if (depth_ < record_depth) require_no_record();
    if (depth_ == 1) graph_.set_graph_attribute(section_, value);
    if (depth_ == 2 && section_ == "graph") graph_.set_graph_attribute(key_, value);
    if (depth_ == record_depth && (is_in_edges() || section_ == "nodes")) record_.push_back({key_, value});
    return true;
  }

  const InputText& input_;
  AttributedGraph& graph_;
  std::size_t depth_ = 0;
  std::string section_;
  std::string key_;
  std::string tuple_;
  std::vector<Attribute> record_;
  bool has_edges_ = false;
};

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

Draft read_json(const InputText& input, const ReadRequest& request) {
  AttributedGraph graph(input, request, "node-link JSON");
  NodeLinkEvents events(input, graph);
  const std::string& json = input.content;
  if (json.find("NaN") == std::string::npos && json.find("Infinity") == std::string::npos) {
    nlohmann::json::sax_parse(json, &events);
  } else {
    nlohmann::json::sax_parse(with_plain_numbers(json), &events);
  }
  if (!events.has_edges()) input.fail(0, R"(this JSON has no list of "edges" or "links")");
  return graph.finish();
}

void write_json(OutputFile& file, const Listing& listing) {
  const auto id = [&](Vertex v) { return json_string(listing.names[v]); };
  std::vector<std::string> about;
  if (listing.root) about.push_back("\"root\": " + id(*listing.root));
  if (listing.is_in_metres()) about.emplace_back(R"("unit": "m")");
  if (!listing.crs().empty()) about.push_back("\"crs\": " + json_string(listing.crs()));
  if (!listing.built_with().empty()) about.push_back("\"built_with\": " + json_string(listing.built_with()));
  file.print("{{\n\"directed\": {},\n\"multigraph\": {},\n\"graph\": {{{}}},\n\"nodes\": [", listing.is_tree,
             !listing.is_tree, fmt::join(about, ", "));
  for (const Vertex v : listing.vertices) {
    file.print("{}\n  {{\"id\": {}", v == listing.vertices[0] ? "" : ",", id(v));
    if (!listing.label(v).empty()) file.print(R"(, "label": {})", json_string(listing.label(v)));
    if (const auto point = listing.point(v)) file.print(R"(, "x": {}, "y": {})", point->x, point->y);
    file.write("}");
  }
  file.write("\n],\n\"edges\": [");
  for (std::size_t i = 0; i < listing.edges.size(); ++i) {
    const Edge& edge = listing.edges[i];
    file.print("{}\n  {{\"source\": {}, \"target\": {}, \"weight\": {}", i == 0 ? "" : ",", id(edge.u),
               id(edge.v), edge.weight);
    if (listing.graph_edges[i] != no_edge) file.print(R"(, "edge": {})", listing.graph_edges[i] + 1);
    file.write("}");
  }
  file.write("\n]\n}\n");
}

}  // namespace onetree
