#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/input_text.hpp"
#include "onetree/network.hpp"
#include "onetree/tree.hpp"

// read_tree, on a text that is loaded.
namespace onetree {

struct LabelledTree {
  Tree tree;
  /// For the first vertices, or for all.
  std::vector<std::string> labels;
};

LabelledTree parse_tree(InputText input, const std::optional<std::string>& root = {});
Tree parse_tree(InputText input, const Network& network, std::optional<Vertex> root = {});

}  // namespace onetree
