#include "io/graphs/listing.hpp"
#include "io/results/plan_record.hpp"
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
  } else if (problem.parts().diversity < 1) {
    Network network = problem.network();
    network.built_with = with_diversity(network.built_with, problem.parts().diversity);
    write_tree(path, tree, &network);
  } else {
    write_tree(path, tree, &problem.network());
  }
}

void write_part(const std::string& path, const Problem& problem, const Solution& solution) {
  if (is_layer_name(path))
    return write_layer(path, naming_file(path, [&] { return part_layer(problem, solution); }));
  write_plan(path, problem,
             Solution{solution.tree.subtree(accounts_with_part(problem, solution)->part->served)});
}

}  // namespace onetree
