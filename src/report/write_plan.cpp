#include "io/graphs/listing.hpp"
#include "io/results/tree_file.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "problem/accounts.hpp"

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
    write_sized_tree(path, tree, &problem.network(), problem.parts().diversity);
  }
}

void write_part(const std::string& path, const Problem& problem, const Solution& solution) {
  if (is_layer_name(path))
    return write_layer(path, naming_file(path, [&] { return part_layer(problem, solution); }));
  const auto accounts = accounts_with_part(problem, solution);
  const Tree part = solution.tree.subtree(accounts->part->served);
  if (extension_of(path) == ".svg") return write_plan(path, problem, Solution{part});
  write_sized_tree(
      path, part, &problem.network(), problem.parts().diversity,
      problem.pipes().empty() ? std::vector<std::optional<double>>() : accounts->part->capacities());
}

}  // namespace onetree
