#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "onetree/report.hpp"
#include "report/answer.hpp"
#include "report/project_summary.hpp"
#include "report/summary.hpp"

namespace onetree {
namespace {

std::string lines_of(const std::vector<std::string>& sentences) {
  return sentences.empty() ? "" : fmt::format("{}\n", fmt::join(sentences, "\n"));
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
                                    Wording(problem).upper_amount(certificate.regret->upper),
                                    Wording(problem).bounded_cost()));
  }
  if (std::string text = Wording(problem).assumption(); !text.empty()) sentences.push_back(std::move(text));
  if (!problem.pipes().empty())
    sentences.push_back(priced_bound_sentence(is_carried ? priced_bound(problem, upper) : HUGE_VAL));
  return lines_of(sentences);
}

}  // namespace

std::string aligned(const TextTable& table) {
  std::vector<std::size_t> widths(table.rows.front().size());
  for (const auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : table.rows) {
    text += fmt::format("{:<{}}", row.front(), widths.front());
    for (std::size_t i = 1; i < row.size(); ++i) text += fmt::format("{:>{}}", row[i], widths[i] + 3);
    text += '\n';
  }
  return text + lines_of(table.notes);
}

std::string summary_text(const Problem& problem, const Solution& result) {
  const Summary summary(problem, result);
  std::vector<std::string> blocks{opening_lines(summary, problem, result) + lines_of(summary.remarks())};
  if (const TextTable bill = summary.bill(); !bill.rows.empty()) blocks.push_back(aligned(bill));
  for (const TextTable& table : summary.appraisal_tables())
    blocks.push_back(table.rows.empty() ? "" : aligned(table));
  blocks.push_back(lines_of(summary.whole_plan_remarks()));
  if (const TextTable table = summary.take_up_table(); !table.rows.empty()) {
    const Sentence comparison = summary.comparison();
    blocks.push_back((comparison.parts.empty() ? "" : comparison.plain() + '\n') + aligned(table));
  }
  std::vector<std::string> verdict = summary.proofs();
  if (result.evaluation) verdict.insert(verdict.begin(), summary.guarantee().plain());
  blocks.insert(blocks.end(), {aligned(summary.trees_table()), lines_of(verdict)});
  // A planner reads the sentences first, and a researcher the table.
  if (summary.words.is_for_planners) std::swap(blocks.back(), blocks[blocks.size() - 2]);
  std::erase(blocks, "");
  return fmt::format("{}", fmt::join(blocks, "\n"));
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

std::string money_text(const Problem& problem, double amount) { return Wording(problem).money(amount); }

std::string terminals_text(const Problem& problem, std::size_t count) {
  return Wording(problem).counted(static_cast<double>(count));
}

}  // namespace onetree
