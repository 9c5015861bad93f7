#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/text/rows.hpp"
#include "onetree/network.hpp"

namespace onetree {

/// Finds the vertex that a person's text means: by id, and else by a label that only one vertex has.
class VertexFinder {
 public:
  /// `place` is what holds the vertices, for messages. The names and labels must outlive this.
  VertexFinder(const Names& names, std::span<const std::string> labels, std::string_view place = "graph")
      : names_(names), labels_(labels), place_(place) {}
  explicit VertexFinder(const Network& network)
      : VertexFinder(*network.graph.names(), network.labels, network.format == "tree" ? "tree" : "graph") {}

  [[nodiscard]] std::optional<Vertex> find(std::string_view text);
  /// Why find() gave nothing. `role` is the message's word for the vertex.
  [[nodiscard]] std::string fault(std::string_view text, std::string_view role) const;
  /// Throws InputError.
  Vertex require(std::string_view text, std::string_view role);
  /// The same for a field of a row, with its line.
  Vertex require(const Rows& row, std::string_view text, std::string_view role);
  /// The vertices of a list such as "a,b,c", "a; b" or "a b". A name that holds the delimiter may be quoted.
  std::vector<Vertex> require_list(std::string_view list, std::string_view role);

  [[nodiscard]] const Names& names() const { return names_; }

 private:
  std::optional<Vertex> find_label(std::string_view text);
  std::optional<Vertex> find_respelled(std::string_view text);

  const Names& names_;
  std::span<const std::string> labels_;
  std::string_view place_;
  /// Made on first use. A label that repeats maps to no_vertex.
  std::unordered_map<std::string_view, Vertex> by_label_;
  /// The same for the canonical spellings of the ids and labels that are not ASCII.
  std::optional<std::unordered_map<std::string, Vertex>> by_spelling_;
};

}  // namespace onetree
