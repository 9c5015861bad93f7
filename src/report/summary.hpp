#pragma once

#include <string>
#include <vector>

#include "onetree/build.hpp"
#include "problem/accounts.hpp"
#include "report/wording.hpp"

namespace onetree {

struct ShownTree {
  /// The baseline's method, or `automatic` for the result's own tree.
  Method method;
  std::string name;
  const Tree* tree;
  /// Null without bounds.
  const Evaluation* evaluation;
  /// Of its whole plan; null for a plain graph.
  const Account* account;
  bool has_loose_bound = false;
};

/// Text cells. The first row is the header, and the first column holds the labels.
struct TextTable {
  std::vector<std::vector<std::string>> rows;
  /// Sentences on how to read it.
  std::vector<std::string> notes;
  /// The rows that sum up others.
  std::vector<std::size_t> sums = {};
  /// Whether the cells are words, and so stand to the left.
  bool has_words = false;
};

/// A sentence whose figures may be stressed: its parts are in turn plain and stressed.
struct Sentence {
  [[nodiscard]] std::string plain() const;
  std::vector<std::string> parts;
};

/// A shortest-path tree and a minimum spanning tree of these vertices have no larger ratio.
inline std::size_t trivial_bound(const Tree& tree) {
  return std::max<std::size_t>(tree.preorder().size(), 2) - 1;
}

/// In columns, with its notes below.
std::string aligned(const TextTable& table);

/// What there is to say of a result, for the terminal and the page alike. Both arguments must outlive it.
class Summary {
 public:
  Summary(const Problem& problem, const Solution& result);

  /// Of the possible terminals.
  [[nodiscard]] std::size_t reached() const;
  [[nodiscard]] std::size_t possible() const;
  /// What it costs to connect every possible terminal.
  [[nodiscard]] double cost_of_all(const Tree& tree) const;
  [[nodiscard]] bool has_probabilities() const;

  /// This tree, the planner's and hindsight at each take-up. It has no rows if those were not measured.
  [[nodiscard]] TextTable take_up_table() const;
  /// A column for each tree.
  [[nodiscard]] TextTable trees_table() const;
  /// The same for a plain graph's typical ratios. It has no rows if those were not measured.
  [[nodiscard]] TextTable typical_table() const;

  /// How this tree compares with the user's own, or else with the planner's. It has no parts without either.
  [[nodiscard]] Sentence comparison() const;
  /// Of the network to lay. It has no rows without pipes.
  [[nodiscard]] TextTable bill() const;
  /// Of the part that pays: its costs, its cash flow and its sensitivity. Each may have no rows.
  [[nodiscard]] std::array<TextTable, 3> appraisal_tables() const;
  /// The one line on what is proven: the limit on profit if there is one, and else the guarantee. It has no
  /// parts without bounds.
  [[nodiscard]] Sentence proven() const;
  /// What must be read with the answer: what was assumed, who is left out, and whether a limit is met.
  [[nodiscard]] std::vector<std::string> caveats() const;
  /// The proofs that neither of those has.
  [[nodiscard]] std::vector<Sentence> proofs() const;
  /// Of the network to lay: its sources, loads and phases, and the longest run.
  [[nodiscard]] std::vector<std::string> remarks() const;
  /// Where that network is a part: what the whole plan takes.
  [[nodiscard]] std::vector<std::string> whole_plan_remarks() const;
  [[nodiscard]] bool shows_part() const { return accounts && accounts->lays_part(); }
  [[nodiscard]] std::string part_name() const {
    return result_.planned_sizes ? "the part as planned" : "the part that pays";
  }
  /// There must be accounts.
  [[nodiscard]] const Account& to_lay() const { return accounts->to_lay(); }

  Wording words;
  /// Null for a plain graph.
  std::shared_ptr<const Accounts> accounts;
  /// The result's tree, the one to compare and the planner's if it has them, and then the other baselines.
  std::vector<ShownTree> trees;

 private:
  /// Those two, if they and this tree have costs at the same take-ups.
  [[nodiscard]] std::vector<const ShownTree*> rivals() const;
  /// "overloads a plant", or empty.
  [[nodiscard]] std::string breaches_text(const ShownTree& shown) const;
  /// " in metres of trench" where a ratio could be taken for one of money, or empty.
  [[nodiscard]] std::string if_priced() const { return has_pipes() ? " " + words.bounded_cost() : ""; }
  [[nodiscard]] Sentence comparison_with(const ShownTree& rival) const;
  [[nodiscard]] bool has_pipes() const { return !problem_.pipes().empty(); }
  /// In money if the pipes price each set.
  [[nodiscard]] double cost_in(const TakeUpCost& row) const {
    return prices_each_set(problem_) ? row.laid_cost : row.cost;
  }
  [[nodiscard]] bool bounds_profit() const { return result_.profit && result_.profit->upper; }
  /// What the certificate proves of the ratio. There must be bounds.
  [[nodiscard]] Sentence guarantee() const;
  [[nodiscard]] std::string max_ratio_sentence() const;
  [[nodiscard]] std::string witness_sentence() const;
  [[nodiscard]] std::string regret_sentence(const Regret& regret) const;

  const Problem& problem_;
  const Solution& result_;
};

}  // namespace onetree
