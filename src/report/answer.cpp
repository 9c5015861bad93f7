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
    const double needed = round_amount(*factor * first.value_or(0) * (1 - 1e-12), Rounding::up);
    sentences.push_back(
        {{"A first part would break even at a revenue of ", words.money(needed),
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
  const Finance& finance = problem.parts().finance;
  const std::string within = finance.budget ? " within the budget" : "";
  std::vector<Sentence> sentences{
      {{fmt::format("{}, the {} serves ", occasion(problem, result),
                    result.planned_sizes ? "part as planned" : "best part" + within),
        words.counted(static_cast<double>(profit.customers.size())),
        profit.lower < 0 ? " at a loss of " : " at a profit of ", words.money(std::abs(profit.lower)), "."}}};
  const std::string trench =
      words.has_lengths() ? fmt::format("takes {} of trench, ", words.length(part.length - part.duct_length))
                          : "";
  Sentence& details =
      sentences.emplace_back(Sentence{{fmt::format("It {}costs ", trench), words.money(profit.cost),
                                       " and earns ", words.money(profit.revenue), ""}});
  if (finance.years) {
    details.parts.back() =
        fmt::format(" in {}{}", counted(static_cast<std::size_t>(*finance.years), "year", "years"),
                    finance.interest > 0 ? fmt::format(", discounted at {:g}%", *finance.interest) : "");
    details.parts.back() +=
        profit.payback_years ? ", so it is paid back in " : ", so it is not paid back by then";
    if (profit.payback_years)
      details.parts.insert(details.parts.end(),
                           {fmt::format("year {:g}", std::max(1.0, *profit.payback_years)), ""});
  }
  details.parts.back() += '.';
  if (result.take_up || has_column(problem.customers(), &Customer::probability))
    details.parts.back() += " A revenue and its service line count by their chance, and the mains in full.";
  return sentences;
}

std::string names_of(const Tree& tree, std::span<const Vertex> sites) {
  constexpr std::size_t most_named = 8;
  std::string text;
  for (std::size_t i = 0; i < std::min(sites.size(), most_named); ++i)
    text += (i == 0 ? "" : (i + 1 == sites.size() ? " and " : ", ")) + shown(tree.name(sites[i]));
  return sites.size() > most_named ? fmt::format("{} and {} more", text, sites.size() - most_named) : text;
}

Sentence sites(const Problem& problem, const Solution& result, const Summary& summary) {
  Sentence sentence{{fmt::format("Of the {} candidate sites, {} opens ", problem.network().sources.size(),
                                 summary.shows_part() ? "that part" : "that plan"),
                     names_of(result.tree, summary.to_lay().opened()), "."}};
  const std::optional<OtherSites>& other = result.other_sites;
  if (other && summary.shows_part() == has_revenues(problem)) {
    sentence.parts.back() +=
        fmt::format(" The best other choice that was found, {}, {} {} {}.",
                    names_of(result.tree, other->sources), has_revenues(problem) ? "earns" : "costs",
                    summary.words.money(other->difference), has_revenues(problem) ? "less" : "more");
  }
  return sentence;
}

}  // namespace

Sentence whole_plan(const Problem& problem, const Solution& result, const Account& whole,
                    const Wording& words) {
  const Network& network = problem.network();
  const auto reached = static_cast<double>(whole.served.size());
  const auto possible = static_cast<double>(problem.customers().size() + beyond_reach(problem).size());
  Sentence sentence{
      {result.profit ? "The whole plan, for " : "A plan for ",
       (reached < possible ? with_commas(reached) + " of " : "") + words.counted(possible),
       network.sources.empty()
           ? fmt::format(", from the source {}, ", shown(result.tree.name(result.tree.root())))
           : fmt::format(", from {}, ",
                         counted(has_candidates(problem) ? whole.opened().size() : network.sources.size(),
                                 "source", "sources"))}};
  const std::string length = words.length(whole.length - whole.duct_length);
  const std::string cost = words.money(whole.cost);
  if (words.has_lengths()) {
    sentence.parts.back() += "takes ";
    sentence.parts.insert(
        sentence.parts.end(),
        {length, network.existing.empty() && whole.duct_length == 0 ? " of trench" : " of new trench"});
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

std::string profit_bound_text(const Problem& problem, double upper) {
  const Wording words(problem);
  const Rounding outwards = upper < 0 ? Rounding::down : Rounding::up;
  return fmt::format("No network on {}{} earns more than {}{}{}. That is proven.",
                     problem.links().empty() ? "this graph" : "these streets",
                     problem.parts().reach ? fmt::format(" with runs of at most {}",
                                                         words.length(problem.parts().reach->max_run))
                                           : "",
                     words.money(std::copysign(round_amount(std::abs(upper), outwards), upper) + 0.0),
                     problem.parts().finance.budget ? " within the budget" : "",
                     has_candidates(problem) ? ", whichever sites it opens" : "");
}

std::vector<Sentence> answer(const Problem& problem, const Solution& result, const Summary& summary) {
  if (!problem.network().demand) return {};
  const Accounts& accounts = *summary.accounts;
  std::vector<Sentence> sentences =
      accounts.part ? paying_part(problem, result, *accounts.part, summary.words) : std::vector<Sentence>();
  if (has_candidates(problem) && summary.shows_part()) sentences.push_back(sites(problem, result, summary));
  if (result.profit && result.profit->upper)
    sentences.push_back({{profit_bound_text(problem, *result.profit->upper)}});
  if (result.profit && result.profit->optimal && !result.profit->customers.empty())
    sentences.push_back({{"The search has also shown that none earns more than this one."}});
  if (summary.shows_part()) return sentences;
  sentences.push_back(whole_plan(problem, result, accounts.whole, summary.words));
  if (has_candidates(problem)) sentences.push_back(sites(problem, result, summary));
  return sentences;
}

}  // namespace onetree
