#include "onetree/report.hpp"

#include <fmt/format.h>

#include <map>
#include <page_files.hpp>

#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "report/answer.hpp"
#include "report/assumptions.hpp"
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

std::vector<std::string> warnings_of(const Problem& problem, const Solution& result,
                                     const ReportOptions& options) {
  std::vector<std::string> warnings = problem.warnings();
  // A street plan's own warning says more about its islands than the build's does.
  std::ranges::copy_if(result.warnings, std::back_inserter(warnings), [&](const std::string& warning) {
    return problem.links().empty() || warning.find("not connected to the root") == std::string::npos;
  });
  for (std::string& warning : warnings)
    warning = without_folders(respelled(warning, options.spelling), options.spec);
  return warnings;
}

/// Folded into one line, so that the map stays in sight.
std::string folded_warnings_html(const std::vector<std::string>& warnings) {
  if (warnings.empty()) return "";
  return fmt::format(
      "<details class=\"warning\"><summary>{} to read before you build on this</summary>{}</details>",
      counted(warnings.size(), "warning", "warnings"), list_html(warnings));
}

std::string answer_html(const Problem& problem, const Solution& result, const Summary& summary) {
  std::vector<std::string> sentences;
  for (const Sentence& sentence : answer(problem, result, summary))
    sentences.push_back(sentence_html(sentence));
  if (!sentences.empty()) return fmt::format("{}", fmt::join(sentences, " "));
  if (result.evaluation) return sentence_html(summary.proven());
  return sentence_html({{"One tree serves any set of terminals; connecting them all takes ",
                         summary.words.amount(result.tree.weight()), "."}});
}

std::string proven_html(const Summary& summary) {
  std::vector<Sentence> sentences{summary.proven()};
  if (sentences.front().parts.empty()) {
    sentences = {
        {{"No bounds were computed, so this page does not say how near the best possible this is. Run ",
          "onetree evaluate", " to find out."}}};
  }
  for (const std::string& caveat : summary.caveats()) sentences.push_back({{caveat}});
  return list_html(sentences);
}

/// The cards after the first page.
std::string study_html(const Problem& problem, const Solution& result, const Summary& summary,
                       const ReportOptions& options) {
  const auto [costs, cash, sensitivity] = summary.appraisal_tables();
  const auto row = [](const std::string& cards) {
    return cards.empty() ? "" : "<div class=\"cards\">" + cards + "</div>\n";
  };
  const std::string cash_chart =
      cash.rows.empty()
          ? ""
          : R"(<svg id="cash-chart" class="chart" role="img" aria-label="The table's net cash by year"></svg>)";
  TextTable assumptions = assumptions_table(problem, result);
  for (auto& cells : assumptions.rows) cells.back() = without_folders(cells.back(), options.spec);
  std::vector<std::string> remarks = summary.remarks();
  std::ranges::move(summary.whole_plan_remarks(), std::back_inserter(remarks));
  return row(card_html("cash-flow", "Cash flow", cash_chart + table_html(cash)) +
             card_html("sensitivity", "If fewer sign, or prices change", table_html(sensitivity))) +
         row(card_html(
                 "bill",
                 summary.shows_part() ? "The bill of " + summary.part_name() : "The bill, if all connect",
                 table_html(summary.bill())) +
             card_html("assumptions", "Assumptions", table_html(assumptions))) +
         row(card_html("remarks", "The network", list_html(remarks)) +
             card_html(
                 "options", "Inputs and options",
                 options.spec != nullptr ? table_html(options_table(*options.spec, options.spelling)) : ""));
}

std::string about_html(const Network& network, const Scene& scene, const Solution& result) {
  std::string text = fmt::format("The graph has {} vertices and {} edges.", network.graph.vertex_count(),
                                 network.graph.edge_count());
  if (network.built_with.empty())
    text += fmt::format(" Its root is {}.", result.tree.name(result.tree.root()));
  if (!network.format.empty()) text += fmt::format(" Format: {}.", network.format);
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
  const bool is_for_planners = summary.words.is_for_planners;
  const auto levels =
      is_for_planners ? std::nullopt : hierarchy_to_show(problem.graph(), result.tree.root(), run);
  const std::vector<std::string> warnings = warnings_of(problem, result, options);
  std::map<std::string_view, std::string> slots{
      {"title", escape_html(options.title.empty() ? "Network plan" : options.title)},
      {"kind", is_for_planners ? "Network study" : "Universal Steiner tree"},
      {"style", std::string(page_style)},
      {"script", std::string(page_script)},
      {"answer", answer_html(problem, result, summary)},
      {"tiles", tiles_html(key_figures(problem, result, summary))},
      {"warnings", folded_warnings_html(warnings)},
      {"costs",
       card_html("costs", "The costs of " + summary.part_name(), table_html(summary.appraisal_tables()[0]))},
      {"proven", proven_html(summary)},
      {"printed_warnings", card_html("printed-warnings", "Warnings", list_html(warnings))},
      {"study", study_html(problem, result, summary, options)},
      {"open", has_bill(problem) || has_revenues(problem) ? "" : " open"},
      {"proofs", card_html("proofs", "Further proofs", list_html(summary.proofs()))},
      {"comparison", sentence_html(summary.comparison())},
      {"take_up", table_html(summary.take_up_table())},
      {"trees", table_html(summary.trees_table())},
      {"typical", table_html(summary.typical_table())},
      {"credit", escape_html(problem.network().credit)},
      {"about", about_html(problem.network(), scene, result)},
      {"version", std::string(own_version)}};
  slots["data"] = page_data(problem, scene, summary, levels ? &*levels : nullptr);
  return fill_slots(page_html, slots);
}

}  // namespace onetree
