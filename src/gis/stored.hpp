#pragma once

#include <optional>
#include <string>

#include "io/text/input_text.hpp"
#include "onetree/gis.hpp"

namespace onetree {

/// A tree's file or a map layer, loaded once so that it can be tried on several graphs.
class StoredTree {
 public:
  explicit StoredTree(const std::string& path);

  /// As a spanning tree of the network.
  [[nodiscard]] Tree fitted(const Network& network, std::optional<Vertex> root) const;
  /// The same for `verify`, to which a tree that does not fit the graph is a failed check.
  [[nodiscard]] Tree fitted_for_proof(const Network& network, std::optional<Vertex> root) const;

 private:
  InputText text_;
  std::optional<Layer> layer_;
};

}  // namespace onetree
