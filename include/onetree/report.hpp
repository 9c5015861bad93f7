#pragma once

#include <string>

#include "onetree/build.hpp"
#include "onetree/gis.hpp"

// Pictures of a tree. For a network that is no street plan, pass `Plan{network}`; without coordinates it gets
// a computed layout. The network's demand says who may be a terminal.
namespace onetree {

struct ReportOptions {
  /// Usually the input's name.
  std::string title;
};

/// One self-contained page. It shows what the result holds: a tree alone, its evaluation, and the baselines.
/// For a tree from elsewhere, pass `BuildResult{tree, evaluation}`.
std::string report_html(const Plan& plan, const BuildResult& result, const ReportOptions& options = {},
                        const RunOptions& run = {});

/// A still picture of a tree or subtree over its network, with line width by use.
std::string tree_svg(const Plan& plan, const Tree& tree);

}  // namespace onetree
