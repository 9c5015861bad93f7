#pragma once

#include <string>

#include "onetree/build.hpp"
#include "onetree/gis.hpp"

// Words and pictures for a tree. For a network that is no street plan, pass `Plan{network}`; without
// coordinates it gets a computed layout. The network's demand says who may be a terminal.
namespace onetree {

struct ReportOptions {
  /// Usually the input's name.
  std::string title;
};

/// What the command line prints of a result: in a planner's words if the network has a demand.
std::string summary_text(const Plan& plan, const BuildResult& result);

/// One self-contained page. It shows what the result holds: a tree alone, its evaluation, and the baselines.
/// For a tree from elsewhere, pass `BuildResult{tree, evaluation}`.
std::string report_html(const Plan& plan, const BuildResult& result, const ReportOptions& options = {},
                        const RunOptions& run = {});

/// A still picture of a tree or subtree over its network, with line width by use.
std::string tree_svg(const Plan& plan, const Tree& tree);

}  // namespace onetree
