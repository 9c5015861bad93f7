#include <fmt/format.h>

#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "onetree/output.hpp"
#include "problem/accounts.hpp"

namespace onetree {

void require_plan_format(const std::string& path) {
  if (is_layer_name(path)) {
    require_writable_layer(path);
  } else if (!is_among(extension_of(path), ".svg .ost")) {
    require_no_foreign_extension(path, ".gpkg, .shp, .geojson, .csv, .graphml, .json, .dot, .ost or .svg");
  }
}

std::optional<std::string> report_name_warning(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension.empty() || is_among(extension, ".html .htm")) return std::nullopt;
  return fmt::format("{}: the report is HTML, whatever its name; call it .html{}", path,
                     extension == ".pdf" ? ", and print it to PDF from a browser" : "");
}

void write_plan(const std::string& path, const Problem& problem, const Solution& solution) {
  const Tree& tree = solution.tree;
  if (is_layer_name(path)) {
    write_layer(path, naming_file(path, [&] { return tree_layer(problem, solution); }));
  } else if (extension_of(path) == ".svg") {
    write_text(path, tree_svg(problem, tree));
  } else {
    require_plan_format(path);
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
