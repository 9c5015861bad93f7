#include "gis/stored.hpp"

#include "gis/read/gis_table.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"

namespace onetree {

StoredTree::StoredTree(const std::string& path) : text_{path} {
  if (is_gis_file(path)) {
    layer_ = read_layer(path);
  } else {
    text_ = load_text(path);
  }
}

Tree StoredTree::fitted(const Network& network, std::optional<Vertex> root) const {
  if (!layer_) return parse_tree(text_, network, root);
  Tree tree = naming_file(text_.name, [&] { return layer_tree(*layer_, network); });
  if (root.value_or(tree.root()) != tree.root())
    text_.fail(0, "this tree's root is {}", shown(tree.name(tree.root())));
  return tree;
}

Tree StoredTree::fitted_for_proof(const Network& network, std::optional<Vertex> root) const {
  try {
    return fitted(network, root);
  } catch (const InputError& error) {
    throw CheckFailed(error.what());
  }
}

}  // namespace onetree
