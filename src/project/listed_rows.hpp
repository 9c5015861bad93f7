#pragma once

#include <fmt/format.h>

#include "io/text/numbers.hpp"
#include "io/vertices/vertex_finder.hpp"
#include "onetree/error.hpp"
#include "onetree/spec.hpp"
#include "onetree/text.hpp"

// The rows that a program gives in place of an option's file.
namespace onetree {

using ListedRows = OptionValue::Rows;

/// Null unless a program gave the option as rows.
inline const ListedRows* rows_of(const Spec& spec, std::string_view name, std::size_t index = 0) {
  return index < spec.values(name).size() ? std::get_if<ListedRows>(&spec.values(name)[index].held) : nullptr;
}

inline double number_in(const std::vector<std::string>& row, std::size_t place) {
  if (const auto number = parse_number(row.at(place))) return *number;
  throw InputError(fmt::format("{} has {} for a number", shown(row.front()), shown(row[place])));
}

inline std::vector<Vertex> vertices_named(VertexFinder& finder, std::span<const std::string> names,
                                          std::string_view role) {
  std::vector<Vertex> vertices;
  for (const std::string& name : names) vertices.push_back(finder.require(name, role));
  return vertices;
}

}  // namespace onetree
