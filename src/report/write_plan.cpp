#include "io/graphs/listing.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "onetree/solution.hpp"

namespace onetree {

void require_plan_format(const std::string& path) {
  if (is_layer_name(path)) {
    require_writable_layer(path);
  } else if (extension_of(path) != ".svg") {
    require_tree_extension(path);
  }
}

void write_plan(const std::string& path, const Problem& problem, const Solution& solution) {
  const Tree& tree = solution.tree;
  if (is_layer_name(path)) {
    write_layer(path, naming_file(path, [&] { return tree_layer(problem, solution); }));
  } else if (extension_of(path) == ".svg") {
    write_text(path, tree_svg(problem, tree));
  } else {
    write_tree(path, tree, &problem.network());
  }
}

}  // namespace onetree
