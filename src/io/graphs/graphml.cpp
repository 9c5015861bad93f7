// Reads GraphML as a stream. Nested graphs are flattened.
#include <algorithm>
#include <map>
#include <set>

#include "io/graphs/attributed_graph.hpp"
#include "io/text/limits.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"

namespace onetree {
namespace {

class GraphmlReader final : public XmlReader {
 public:
  GraphmlReader(const InputText& input, const ReadRequest& request)
      : XmlReader(input), input_(input), request_(request), graph_(input, request, "GraphML") {}

  Draft read() {
    parse();
    if (graphs_ == 0) input_.fail(0, "there is no <graph>");
    Draft draft = graph_.finish();
    require_known_weights(draft);
    return draft;
  }

 private:
  enum class Kind { other, graph, node, edge, key, value };

  /// An open element. Its name is a node's id, an edge's source, or the name of a key or value.
  struct Element {
    Kind kind = Kind::other;
    std::size_t line = 0;
    std::string name;
    std::string target;
    std::vector<Attribute> attributes;
  };

  void open(std::string_view tag, const char** attributes) override {
    if (open_.empty() && tag != "graphml") input_.fail(line(), "this XML is <{}>, not <graphml>", tag);
    open_.push_back(values_open_ > 0 ? open_drawing(tag, attributes) : open_structure(tag, attributes));
    if (open_.back().kind != Kind::value) return;
    ++values_open_;
    text_.clear();
  }

  Element open_structure(std::string_view tag, const char** attributes) {
    const auto get = [&](std::string_view name) { return std::string(xml_attribute(attributes, name)); };
    if (tag == "data") {
      const std::string key = get("key");
      const auto known = key_names_.find(key);
      return {.kind = Kind::value, .name = known == key_names_.end() ? key : known->second};
    }
    if (tag == "node") return {Kind::node, line(), get("id")};
    if (tag == "edge") {
      if (get("directed") == "true") graph_.set_directed();
      return {Kind::edge, line(), get("source"), get("target")};
    }
    if (tag == "graph") {
      if (open_.size() == 1 && ++graphs_ > 1)
        input_.fail(line(), "there is a second <graph>; give each its own file");
      if (get("edgedefault") == "directed") graph_.set_directed();
      return {Kind::graph};
    }
    if (tag == "key") {
      const std::string name = get("attr.name").empty() ? get("id") : get("attr.name");
      if (name.size() > limits::default_bytes)
        input_.fail(line(), "the key {} has too long a name", shown(name));
      key_names_[get("id")] = name;
      return {Kind::key, line(), name, get("for")};
    }
    if (tag == "default" && open_.back().kind == Kind::key)
      return {.kind = Kind::value, .name = open_.back().name};
    if (tag == "hyperedge") input_.fail(line(), "a <hyperedge> has no place in a graph of ordinary edges");
    return {};
  }

  // yEd keeps a node's place and label in elements of its own, within <data>.
  Element open_drawing(std::string_view tag, const char** attributes) {
    if (tag == "NodeLabel") return {.kind = Kind::value, .name = "label"};
    if (tag == "Geometry") {
      for (const char* axis : {"x", "y"})
        owner().attributes.push_back({axis, std::string(xml_attribute(attributes, axis))});
    }
    return {};
  }

  Element& owner() {
    return *std::find_if(open_.rbegin(), open_.rend() - 1, [](const Element& element) {
      return element.kind != Kind::other && element.kind != Kind::value;
    });
  }

  void characters(std::string_view text) override {
    if (!open_.empty() && open_.back().kind == Kind::value) text_.append(text);
  }

  void close(std::string_view /*tag*/) override {
    Element element = std::move(open_.back());
    open_.pop_back();
    if (element.kind == Kind::value) {
      --values_open_;
      owner().attributes.push_back({std::move(element.name), std::exchange(text_, {})});
    } else if (element.kind == Kind::node) {
      add_defaults(element, node_defaults_);
      graph_.add_vertex(element.name, element.attributes, element.line);
    } else if (element.kind == Kind::edge) {
      add_defaults(element, edge_defaults_);
      graph_.add_edge(element.name, element.target, element.attributes, element.line);
    } else if (element.kind == Kind::key) {
      if (!element.attributes.empty()) keep_default(element);
    } else if (open_.size() <= 1) {
      for (const Attribute& attribute : element.attributes)
        graph_.set_graph_attribute(attribute.name, attribute.value);
    }
  }

  // Every default costs time at every node or edge.
  void keep_default(const Element& key) {
    const Attribute& value = key.attributes[0];
    if (value.name.size() + value.value.size() > limits::default_bytes) return;
    if (key.target != "edge" && key.target != "graph") node_defaults_.push_back(value);
    if (key.target != "node" && key.target != "graph") edge_defaults_.push_back(value);
    if (std::max(node_defaults_.size(), edge_defaults_.size()) > limits::defaults) {
      input_.fail(key.line, "more than the limit of {} keys have a default", limits::defaults);
    }
  }

  static void add_defaults(Element& element, const std::vector<Attribute>& defaults) {
    for (const Attribute& value : defaults) {
      if (std::ranges::count(element.attributes, value.name, &Attribute::name) == 0)
        element.attributes.push_back(value);
    }
  }

  // Numbers without a name may well be the lengths, so neither hops nor a guess will do.
  void require_known_weights(const Draft& draft) const {
    if (!request_.options.weight.empty() || !draft.network.weight_source.empty()) return;
    std::set<std::string> declared;
    for (const auto& key : key_names_) declared.insert(key.second);
    for (const std::string& name : draft.other_numbers) {
      if (declared.contains(name)) continue;
      input_.fail(
          0,
          "the edges have numbers under {}, but no <key> says what they are; use --weight {} if they are "
          "the lengths, or --weight hops",
          shown(name), name);
    }
  }

  const InputText& input_;
  const ReadRequest& request_;
  AttributedGraph graph_;
  std::map<std::string, std::string> key_names_;
  std::vector<Attribute> node_defaults_;
  std::vector<Attribute> edge_defaults_;
  std::vector<Element> open_;
  std::string text_;
  std::size_t values_open_ = 0;
  std::size_t graphs_ = 0;
};

}  // namespace

Draft read_graphml(const InputText& input, const ReadRequest& request) {
  return GraphmlReader(input, request).read();
}

}  // namespace onetree
