// The summary's sentences on what is proven, and on what must be read with that.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "problem/sites.hpp"
#include "report/answer.hpp"
#include "report/appraisal_summary.hpp"
#include "report/project_summary.hpp"
#include "report/summary.hpp"

namespace onetree {

Sentence Summary::guarantee() const {
  const double upper = result_.evaluation->worst_case.upper;
  if (std::isinf(upper))
    return {{fmt::format("This {} has ", words.tree), "no proven limit",
             fmt::format(" on its cost against the best possible {}.", words.bounded_cost())}};
  return {{words.is_for_planners
               ? fmt::format("Proven: whoever connects, {} costs ", shows_part() ? "the whole plan" : "it")
               : "Proven: for any set, this tree costs ",
           fmt::format("at most {} times", upper_bound_text(upper)),
           fmt::format(" the best possible {}.", words.bounded_cost())}};
}

Sentence Summary::proven() const {
  if (bounds_profit()) return profit_bound(problem_, result_.profit.value().upper.value());
  return result_.evaluation ? guarantee() : Sentence();
}

std::string Summary::witness_sentence() const {
  const WorstCase& worst = result_.evaluation->worst_case;
  const auto& [terminals, cheaper, tree_cost] = result_.evaluation->witness;
  if (terminals.empty())
    return fmt::format("Its worst case is at least {} times.", lower_bound_text(worst.lower));
  if (std::isinf(worst.lower)) {
    return fmt::format(
        "The ratio is unbounded: the {} pays {} to reach {}, whose distance from the {} is {}.", words.tree,
        words.amount(tree_cost), shown(result_.tree.name(terminals.front())), words.root,
        words.amount(cheaper.weight()));
  }
  return fmt::format("The worst set{}, of {}, costs {} where {} would do: {} times{}.",
                     worst.exact ? "" : " found", words.counted(static_cast<double>(terminals.size())),
                     words.amount(tree_cost), words.amount(cheaper.weight()), lower_bound_text(worst.lower),
                     if_priced());
}

std::string Summary::regret_sentence(const Regret& regret) const {
  const double whole = cost_of_all(result_.tree);
  std::string text = fmt::format("It never costs more than {} above the best possible{}",
                                 words.amount(regret.upper, Rounding::up), if_priced());
  if (whole > 0)
    text += fmt::format(", which is {} of the whole network", upper_percent_text(regret.upper, whole));
  if (regret.lower > 0)
    text += fmt::format("; a set was found that costs {} more", words.amount(regret.lower, Rounding::down));
  return text + '.';
}

std::string Summary::max_ratio_sentence() const {
  std::string verdict = result_.meets_max_ratio() ? "met" : "not met";
  if (!result_.meets_max_ratio() && result_.goal)
    verdict +=
        fmt::format(": no {} within it was found, and this one has the lowest certificate", words.tree);
  return fmt::format("The limit of {}{} is {}.", result_.max_ratio.value(), if_priced(), verdict);
}

std::vector<std::string> Summary::caveats() const {
  std::vector<std::string> said;
  if (result_.evaluation && !bounds_profit() && !words.assumption().empty())
    said.push_back(words.assumption());
  if (result_.evaluation && std::isinf(result_.evaluation->worst_case.lower))
    said.push_back(witness_sentence());
  if (result_.profit && result_.profit->optimal && !result_.profit->customers.empty())
    said.emplace_back("The search has also shown that none earns more than this one.");
  if (result_.worst_case_is_optimal) {
    said.push_back(fmt::format(
        "No other spanning tree has a lower worst case{}. That is proven by a search of them all.",
        if_priced()));
  }
  if (result_.max_ratio) said.push_back(max_ratio_sentence());
  std::ranges::move(assumed_terms(problem_, words), std::back_inserter(said));
  std::ranges::move(laid_caveats(problem_, accounts ? &to_lay() : nullptr, words), std::back_inserter(said));
  if (has_pipes() && accounts && uses_free_edge(problem_, result_.tree, to_lay()))
    said.emplace_back("An edge of weight 0 counts as laid already: it gets no pipe, and carries any load.");
  if (words.is_for_planners && reached() < possible()) {
    said.push_back(fmt::format("Left out, as no street joins them to the source: {}.",
                               words.counted(static_cast<double>(possible() - reached()))));
  }
  if (const auto& reach = problem_.parts().reach; reach && !reach->beyond.empty()) {
    said.push_back(fmt::format("Left out, as even their shortest route is longer than {}: {}.",
                               words.exact().length(reach->max_run),
                               words.counted(static_cast<double>(reach->beyond.size()))));
  }
  if (const std::size_t flagged = flagged_lines(problem_, result_.tree).size(); flagged > 0)
    said.push_back(
        fmt::format("Flagged, to be routed by hand: {}.", counted(flagged, "service line", "service lines")));
  return said;
}

std::vector<Sentence> Summary::proofs() const {
  std::vector<Sentence> said;
  const auto say = [&](std::string text) {
    if (!text.empty()) said.push_back({{std::move(text)}});
  };
  if (bounds_profit() && has_candidates(problem_))
    say("The limit on profit holds whichever sites a network opens.");
  if (const std::optional<Evaluation>& bounds = result_.evaluation) {
    if (bounds_profit()) {
      said.push_back(guarantee());
      say(words.assumption());
    }
    if (bounds->regret) say(regret_sentence(*bounds->regret));
    if (has_pipes()) {
      say(priced_bound_sentence(
          std::isinf(accounts->whole.cost) ? HUGE_VAL : priced_bound(problem_, bounds->worst_case.upper)));
    }
    if (bounds->worst_case.lower > 1 && std::isfinite(bounds->worst_case.lower)) say(witness_sentence());
  }
  if (const auto& cheaper = result_.passed_over) {
    say(fmt::format("A max ratio of {} would allow one that costs about {} on average.",
                    upper_bound_text(cheaper->upper), difference_text(1 - cheaper->saving)));
  }
  if (result_.goal == Goal::expected && !result_.max_ratio)
    say("The search aimed at the expected cost, and not at the worst case.");
  return said;
}

}  // namespace onetree
