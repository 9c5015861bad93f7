#pragma once

#include <string>
#include <vector>

#include "onetree/build.hpp"
#include "onetree/gis.hpp"

// The page's words and table, which need no script to be read.
namespace onetree {

struct ShownTree {
  std::string name;
  const Tree* tree;
  /// Null without bounds.
  const Evaluation* evaluation;
};

/// The result's tree, and then its baselines.
std::vector<ShownTree> shown_trees(const BuildResult& result);

std::string escape_html(std::string_view text);

std::string verdict_html(const Plan& plan, const std::vector<ShownTree>& trees);
std::string figures_html(const Plan& plan, const ShownTree& shown);
std::string table_html(const Plan& plan, const std::vector<ShownTree>& trees);

}  // namespace onetree
