#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/graphs/draft.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/text/numbers.hpp"

namespace onetree {

struct Attribute {
  std::string name;
  std::string value;
};

/// Makes a draft from vertices and edges that carry named attributes, as in GML, GraphML and JSON. It is the
/// one place that knows what the attributes mean.
class AttributedGraph {
 public:
  AttributedGraph(const InputText& input, const ReadRequest& request, std::string format);

  void set_graph_attribute(std::string_view name, std::string_view value);
  void set_directed() { draft_.directed = true; }
  void add_vertex(std::string_view id, const std::vector<Attribute>& attributes, std::size_t line);
  void add_edge(std::string_view source, std::string_view target, const std::vector<Attribute>& attributes,
                std::size_t line);
  /// For formats in which the ends are attributes too.
  void add_edge(std::vector<Attribute> attributes, std::size_t line);
  [[nodiscard]] Draft finish();

 private:
  enum class Role { other, weight, graph_edge, shape };

  /// One attribute, over all edges.
  struct Column {
    Role role = Role::other;
    bool has_numbers = false;
    bool has_text = false;
    /// Only for possible weights: the values of the edges from the first, up to the first fault.
    std::vector<double> weights;
    std::string fault;
    NumberColumn numbers;
  };

  Column& column(const std::string& name);
  void add_value(Column& column, std::string_view value, std::size_t line);
  void choose_weights();
  void settle_vertices();

  const InputText& input_;
  const ReadRequest& request_;
  Draft draft_;
  std::vector<bool> is_declared_;
  std::map<std::string, Column, std::less<>> columns_;
  std::optional<std::string> root_;
  VertexPlaces places_;
  /// The attribute that the file says is in metres.
  std::string metric_attribute_;
};

/// The value of the first attribute with one of these names, such as "lon lng", in lower case or else in any.
std::optional<std::string_view> find_attribute(const std::vector<Attribute>& attributes,
                                               std::string_view names);

}  // namespace onetree
