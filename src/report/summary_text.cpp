#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "onetree/report.hpp"
#include "report/answer.hpp"
#include "report/assumptions.hpp"
#include "report/key_figures.hpp"
#include "report/project_summary.hpp"
#include "report/summary.hpp"

namespace onetree {
namespace {

std::string lines_of(const std::vector<std::string>& sentences) {
  return sentences.empty() ? "" : fmt::format("{}\n", fmt::join(sentences, "\n"));
}

/// Breaks the lines at blanks, so that they fit a screen.
std::string wrapped(std::string text) {
  constexpr std::size_t screen_width = 100;
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = std::min(text.find('\n', start), text.size());
    if (const std::size_t blank = text.rfind(' ', start + screen_width);
        end - start > screen_width && blank != std::string::npos && blank > start)
      text[end = blank] = '\n';
    start = end + 1;
  }
  return text;
}

std::string paragraphs(std::vector<std::string> blocks) {
  std::erase(blocks, "");
  return fmt::format("{}", fmt::join(blocks, "\n"));
}

std::string figure_rows(std::vector<KeyFigure> figures) {
  std::erase_if(figures, [](const KeyFigure& figure) { return figure.is_in_answer; });
  std::size_t width = 0;
  for (const KeyFigure& figure : figures) width = std::max(width, figure.label.size());
  std::string text;
  for (const KeyFigure& figure : figures) {
    text += fmt::format("  {:<{}}   {}{}\n", figure.label, width, figure.value,
                        figure.remark.empty() ? "" : " (" + figure.remark + ")");
  }
  return text;
}

std::string opening_lines(const Summary& summary, const Problem& problem, const Solution& result) {
  const Graph& graph = problem.graph();
  const Tree& tree = result.tree;
  std::string text;
  for (const Sentence& sentence : answer(problem, result, summary)) text += sentence.plain() + '\n';
  if (!summary.words.is_for_planners) {
    text = fmt::format("Graph  {} vertices, {} edges\nTree   {} vertices, root {}\n", graph.vertex_count(),
                       graph.edge_count(), tree.preorder().size(), shown(tree.name(tree.root())));
  }
  if (!result.paper) return text;
  const PaperSummary& paper = *result.paper;
  text += fmt::format("Paper  family {} ({}), {} levels\n", family_name(paper.family), paper.reason,
                      paper.levels);
  if (paper.algorithm != Algorithm::paper)
    text += fmt::format("       with the algorithm {} in place of its aggregation\n",
                        algorithm_name(paper.algorithm));
  if (paper.gamma_condition) text += "       " + condition_text(*paper.gamma_condition) + "\n";
  if (!paper.ratio_bound) return text;
  text += fmt::format("       the theorem bounds the ratio by {:.0f}\n",
                      round_to_decimals(*paper.ratio_bound, 0, Rounding::up));
  if (*paper.ratio_bound >= static_cast<double>(trivial_bound(tree))) {
    text += fmt::format("       that tells nothing at this size, where any shortest-path tree is within {}\n",
                        trivial_bound(tree));
  }
  return text;
}

std::string proof_text(const Problem& problem, const Certificate& certificate, double upper,
                       bool is_carried) {
  std::vector<std::string> sentences;
  if (certificate.terminals) {
    sentences.push_back(fmt::format("It speaks only of the {} vertices that it lists as the demand.",
                                    certificate.terminals->size()));
  }
  sentences.push_back(
      std::isinf(upper)
          ? "The certificate proves no finite bound."
          : fmt::format("{}, this tree costs at most {} times the best possible {}.",
                        certificate.terminals ? "Whichever possible terminals connect" : "Whoever connects",
                        upper_bound_text(upper), Wording(problem).bounded_cost()));
  if (certificate.regret) {
    sentences.push_back(fmt::format("It never costs more than {} above the best possible {}.",
                                    Wording(problem).amount(certificate.regret->upper, Rounding::up),
                                    Wording(problem).bounded_cost()));
  }
  if (std::string text = Wording(problem).assumption(); !text.empty()) sentences.push_back(std::move(text));
  if (!problem.pipes().empty())
    sentences.push_back(priced_bound_sentence(is_carried ? priced_bound(problem, upper) : HUGE_VAL));
  return lines_of(sentences);
}

}  // namespace

std::string aligned(const TextTable& table) {
  if (table.rows.empty()) return "";
  std::vector<std::size_t> widths(table.rows.front().size());
  for (const auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : table.rows) {
    text += fmt::format("{:<{}}", row.front(), widths.front());
    for (std::size_t i = 1; i < row.size(); ++i)
      text += table.has_words ? "   " + row[i] : fmt::format("{:>{}}", row[i], widths[i] + 3);
    text += '\n';
  }
  return text + lines_of(table.notes);
}

std::string summary_text(const Problem& problem, const Solution& result) {
  const Summary summary(problem, result);
  // A planner's figures are those of one network, and a researcher's a comparison.
  const bool is_for_planners = summary.words.is_for_planners;
  std::vector<std::string> closing = summary.caveats();
  if (const Sentence proven = summary.proven(); !proven.parts.empty())
    closing.insert(closing.begin(), proven.plain());
  if (const Sentence comparison = summary.comparison(); !comparison.parts.empty() && !summary.shows_part())
    closing.insert(closing.begin(), comparison.plain());
  return paragraphs({wrapped(opening_lines(summary, problem, result)),
                     is_for_planners ? wrapped(figure_rows(key_figures(problem, result, summary)))
                                     : aligned(summary.trees_table()),
                     wrapped(lines_of(closing))});
}

std::string details_text(const Problem& problem, const Solution& result) {
  const Summary summary(problem, result);
  std::vector<std::string> blocks{lines_of(summary.remarks())};
  for (const TextTable& table : summary.appraisal_tables()) blocks.push_back(aligned(table));
  const Sentence comparison = summary.shows_part() ? summary.comparison() : Sentence();
  std::vector<std::string> proofs;
  std::ranges::transform(summary.proofs(), std::back_inserter(proofs), &Sentence::plain);
  blocks.insert(
      blocks.end(),
      {aligned(summary.bill()),
       summary.words.is_for_planners ? aligned(assumptions_table(problem, result)) : "",
       lines_of(summary.whole_plan_remarks()),
       (comparison.parts.empty() ? "" : comparison.plain() + '\n') + aligned(summary.take_up_table()),
       aligned(summary.typical_table()), lines_of(proofs),
       summary.words.is_for_planners ? aligned(summary.trees_table()) : ""});
  return paragraphs(std::move(blocks));
}

std::string bill_text(const Problem& problem, const Bill& bill) {
  return aligned(bill_table(bill, Wording(problem)));
}

std::string certificate_text(const Problem& problem, const Certificate& certificate, double upper) {
  return proof_text(problem, certificate, upper, true);
}

std::string certificate_text(const Problem& problem, const Tree& tree, const Certificate& certificate,
                             double upper) {
  return proof_text(problem, certificate, upper,
                    !prices_each_set(problem) || std::isfinite(account(problem, tree).cost));
}

std::string money_text(const Problem& problem, double amount) {
  return Wording(problem).exact().money(amount);
}

std::string weight_text(const Problem& problem, double weight, std::optional<Rounding> rounding) {
  return Wording(problem).amount(weight, rounding);
}

std::string terminals_text(const Problem& problem, std::size_t count) {
  return Wording(problem).counted(static_cast<double>(count));
}

}  // namespace onetree
