#include "report/answer.hpp"

#include <fmt/format.h>

#include "io/text/words.hpp"
#include "onetree/text.hpp"
#include "problem/sites.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

std::string occasion(const Problem& problem, const Solution& result) {
  if (has_column(problem.customers(), &Customer::probability)) return "At the given probabilities";
  if (!result.take_up) return "If all sign";
  return fmt::format("At a take-up of {:g}%", (result.take_up->least + result.take_up->most) / 2);
}

std::vector<Sentence> if_nothing_pays(const Problem& problem, const Solution& result, const Wording& words) {
  const std::optional<double>& budget = problem.parts().finance.budget;
  std::vector<Sentence> sentences{{{occasion(problem, result) + ", ", "no part of this plan pays",
                                    budget ? " within the budget." : "."}}};
  if (const double cost = result.profit.value().cost; cost > 0)
    sentences.push_back({{"Those who are connected already need lines for ", words.money(cost), "."}});
  const std::optional<double>& factor = result.profit.value().break_even_factor;
  if (!factor || *factor < 1) return sentences;
  const std::optional<double> first = problem.customers().front().revenue;
  const bool is_uniform =
      std::ranges::all_of(problem.customers(), [&](const Customer& each) { return each.revenue == first; });
  if (is_uniform) {
    // The quotient's last digit is rounding.
    const double needed = *factor * first.value_or(0) * (1 - 1e-12);
    sentences.push_back(
        {{"A first part would break even at a revenue of ", words.money(needed, Rounding::up),
          fmt::format(" from each {}{}.", words.terminal, problem.parts().finance.years ? " a year" : "")}});
  } else {
    sentences.push_back({{"A first part would break even if the revenues were ",
                          upper_bound_text(*factor) + " times", " as high."}});
  }
  return sentences;
}

std::vector<Sentence> paying_part(const Problem& problem, const Solution& result, const Account& part,
                                  const Wording& words) {
  const Profit& profit = result.profit.value();
  if (profit.customers.empty() && result.planned_sizes)
    return {{{"As planned, ", "nobody new is served", "."}}};
  if (profit.customers.empty()) return if_nothing_pays(problem, result, words);
  const std::string within = problem.parts().finance.budget ? " within the budget" : "";
  const Sentence verdict{{fmt::format("{}, the {} makes a {} of ", occasion(problem, result),
                                      result.planned_sizes ? "part as planned" : "best part" + within,
                                      profit.lower < 0 ? "loss" : "profit"),
                          words.money(std::abs(profit.lower)), "."}};
  Sentence passed{{"It passes ", words.counted(static_cast<double>(profit.customers.size())), ""}};
  double possible = static_cast<double>(part.new_customers);
  double expected = part.outlay.customers;
  if (const auto homes = homes_of(problem, part, true)) {
    possible = homes->passed;
    expected = homes->connected;
    passed.parts.back() = fmt::format(" with {} {}", with_commas(possible), possible == 1 ? "home" : "homes");
  }
  if (expected < possible * (1 - 1e-9)) {
    const std::string count = expected < 10 ? fmt::format("{:.2g}", expected) : with_commas(expected);
    passed.parts.back() +=
        fmt::format(", of which {} {} expected to sign", count, count == "1" ? "is" : "are");
  }
  passed.parts.back() += '.';
  return {verdict, passed};
}

/// A junction's name is made up, and the only source of a map is called just that.
std::string origin_text(const Problem& problem, const Tree& tree, const Account& whole) {
  const Network& network = problem.network();
  if (!network.sources.empty()) {
    const std::size_t count = has_candidates(problem) ? whole.opened().size() : network.sources.size();
    return count > 1 ? fmt::format(", from {} sources,", count) : "";
  }
  return problem.links().empty() ? fmt::format(", from the source {},", shown(tree.name(tree.root()))) : "";
}

}  // namespace

Sentence whole_plan(const Problem& problem, const Solution& result, const Account& whole,
                    const Wording& words) {
  const auto reached = static_cast<double>(whole.served.size());
  const auto possible = static_cast<double>(problem.customers().size() + beyond_reach(problem).size());
  Sentence sentence{{result.profit ? "The whole plan for " : "A plan for ",
                     (reached < possible ? with_commas(reached) + " of " : "") + words.counted(possible),
                     origin_text(problem, result.tree, whole) + ' '}};
  const std::string length = words.length(whole.length - whole.duct_length);
  const std::string cost = words.money(whole.cost);
  if (words.has_lengths()) {
    sentence.parts.back() += "takes ";
    sentence.parts.insert(
        sentence.parts.end(),
        {length,
         problem.network().existing.empty() && whole.duct_length == 0 ? " of trench" : " of new trench"});
  }
  if (std::isinf(whole.cost)) {
    sentence.parts.back() +=
        words.has_lengths() ? " and overloads the largest pipe" : "overloads the largest pipe";
  } else if (cost != length || !words.has_lengths()) {
    sentence.parts.back() += words.has_lengths() ? " and costs " : "costs ";
    sentence.parts.insert(sentence.parts.end(), {cost, ""});
  }
  sentence.parts.back() += " if all connect.";
  return sentence;
}

Sentence profit_bound(const Problem& problem, double upper) {
  const Wording words(problem);
  const std::optional<Reach>& reach = problem.parts().reach;
  return {{fmt::format("Proven: no network on {}{}{} earns more than ",
                       problem.links().empty() ? "this graph" : "these streets",
                       words.has_named_leaves() ? " that passes through no customer" : "",
                       reach ? " with runs of at most " + words.exact().length(reach->max_run) : ""),
           words.money(upper, Rounding::up), problem.parts().finance.budget ? " within the budget." : "."}};
}

std::string profit_bound_text(const Problem& problem, double upper) {
  return profit_bound(problem, upper).plain();
}

std::vector<Sentence> answer(const Problem& problem, const Solution& result, const Summary& summary) {
  if (!problem.network().demand) return {};
  const Accounts& accounts = *summary.accounts;
  std::vector<Sentence> sentences =
      accounts.part ? paying_part(problem, result, *accounts.part, summary.words) : std::vector<Sentence>();
  if (!summary.shows_part()) sentences.push_back(whole_plan(problem, result, accounts.whole, summary.words));
  return sentences;
}

}  // namespace onetree
