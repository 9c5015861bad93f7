#include "onetree/report.hpp"

#include <fmt/format.h>

#include <map>
#include <page_files.hpp>

#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "report/page_data.hpp"
#include "report/summary_html.hpp"

namespace onetree {
namespace {

/// In one pass, so that a name from the input is never taken for a slot.
std::string fill_slots(std::string_view page, const std::map<std::string_view, std::string>& slots) {
  std::string filled;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    filled.append(page.substr(0, open)).append(slots.at(page.substr(open + 2, close - open - 2)));
    page.remove_prefix(close + 2);
  }
  return filled.append(page);
}

std::string warnings_html(const Problem& problem, const Solution& result, const Spelling& spelling) {
  std::string text;
  std::vector<std::string> warnings = problem.warnings();
  // A street plan's own warning says more about its islands than the build's does.
  std::ranges::copy_if(result.warnings, std::back_inserter(warnings), [&](const std::string& warning) {
    return problem.links().empty() || warning.find("not connected to the root") == std::string::npos;
  });
  if (warnings.empty()) return "";
  // Folded into one line, so that the map stays in sight.
  for (const std::string& warning : warnings)
    text += fmt::format("<p>Warning: {}</p>", escape_html(respelled(warning, spelling)));
  return fmt::format(
      "<details class=\"warning\"><summary>{} to read before you build on this</summary>{}</details>",
      counted(warnings.size(), "warning", "warnings"), text);
}

std::string about_html(const Network& network, const Scene& scene, const Solution& result) {
  std::string text = fmt::format("{} vertices and {} edges, rooted at {}.", network.graph.vertex_count(),
                                 network.graph.edge_count(), result.tree.name(result.tree.root()));
  if (!network.format.empty()) text += fmt::format(" Format: {}.", network.format);
  if (!network.weight_source.empty()) text += fmt::format(" Cost: {}.", network.weight_source);
  if (scene.is_computed) text += " The layout is computed; distances on it are not costs.";
  if (scene.guessed > 0)
    text += fmt::format(" Vertices without coordinates ({}) are drawn near their neighbours.", scene.guessed);
  if (result.stopped) text += " The search was stopped early.";
  return escape_html(text);
}

/// A run that was stopped still gets its page, without the levels.
std::optional<Hierarchy> hierarchy_to_show(const Graph& graph, Vertex root, const RunOptions& run) {
  try {
    return hierarchy(graph, root, {.family = Family::general}, run);
  } catch (const Cancelled&) {
    return std::nullopt;
  }
}

}  // namespace

std::string report_html(const Problem& problem, const Solution& result, const ReportOptions& options,
                        const RunOptions& run) {
  const Scene scene(problem, result.tree);
  const Summary summary(problem, result);
  const auto levels = hierarchy_to_show(problem.graph(), result.tree.root(), run);
  const auto [costs, cash, sensitivity] = summary.appraisal_tables();
  std::map<std::string_view, std::string> slots{
      {"title", escape_html(options.title.empty() ? "Network plan" : options.title)},
      {"style", std::string(page_style)},
      {"script", std::string(page_script)},
      {"verdict", verdict_html(summary, problem, result)},
      {"comparison", comparison_html(summary)},
      {"proofs", proofs_html(summary)},
      {"remarks",
       list_html(summary.caveats()) + list_html(summary.remarks()) + list_html(summary.whole_plan_remarks())},
      {"warnings", warnings_html(problem, result, options.spelling)},
      {"take_up", table_html(summary.take_up_table())},
      {"table", table_html(summary.trees_table()) + table_html(summary.typical_table())},
      {"bill", table_html(summary.bill())},
      {"costs", table_html(costs)},
      {"cash_flow", table_html(cash)},
      {"sensitivity", table_html(sensitivity)},
      {"credit", escape_html(problem.network().credit)},
      {"about", about_html(problem.network(), scene, result)}};
  slots["data"] = page_data(problem, scene, summary, levels ? &*levels : nullptr);
  return fill_slots(page_html, slots);
}

}  // namespace onetree
