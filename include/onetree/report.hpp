#pragma once

#include <string>

#include "onetree/build.hpp"
#include "onetree/options.hpp"
#include "onetree/project.hpp"

// Words and pictures for a tree. For a network that is no street plan, pass `Plan{network}`; without
// coordinates it gets a computed layout. The network's demand says who may be a terminal.
namespace onetree {

class Spec;

struct ReportOptions {
  /// The heading.
  std::string title;
  /// For the warnings.
  Spelling spelling = {};
  /// If given, its options are listed with the assumptions. Of a file, only the name is shown.
  const Spec* spec = nullptr;
};

/// What the command line prints of a result: in a planner's words if the network has a demand.
std::string summary_text(const Plan& plan, const BuildResult& result);

/// The same as the object that `--json` prints.
std::string summary_json(const Plan& plan, const BuildResult& result);
/// A bill as an aligned table, and as an object with the keys `priced_cost`, `bill` and `load_per_metre`.
std::string bill_text(const Plan& plan, const Bill& bill);
std::string bill_json(const Bill& bill);
/// What a certificate that holds with this bound proves, in sentences.
std::string certificate_text(const Plan& plan, const Certificate& certificate, double upper);
/// "1,200 buildings", in the word that suits the plan.
std::string terminals_text(const Plan& plan, std::size_t count);

/// One self-contained page. It shows what the result holds: a tree alone, its evaluation, and the baselines.
/// For a tree from elsewhere, pass `BuildResult{tree, evaluation}`.
std::string report_html(const Plan& plan, const BuildResult& result, const ReportOptions& options = {},
                        const RunOptions& run = {});

/// A still picture of a tree or subtree over its network, with line width by use.
std::string tree_svg(const Plan& plan, const Tree& tree);

}  // namespace onetree
