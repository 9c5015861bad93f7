#pragma once

#include <fmt/format.h>

#include <span>
#include <string>

#include "onetree/error.hpp"
#include "onetree/partition.hpp"

// What measuring someone else's net, aggregation or hierarchy has in common.
namespace onetree {

struct BrokenRule {
  /// What it rules out: nothing, split and join, or measuring too.
  enum class Bars { nothing, joining, measuring };
  Bars bars;
  /// It starts with the rule's name.
  std::string text;
};

/// Throws for a rule that is broken, as partition.hpp says. Otherwise the choice lists them.
inline FamilyChoice choice_for_given(std::string reason, std::span<const BrokenRule> broken, bool check) {
  FamilyChoice choice{Family::general, std::move(reason)};
  for (const auto& [bars, text] : broken) {
    if (check) throw CheckFailed(text);
    if (bars == BrokenRule::Bars::measuring) throw InputError(text);
    choice.broken_premises.push_back(text);
  }
  return choice;
}

/// The user's alpha, or the usual one. Throws InputError if it is out of range.
inline double alpha_for_given(std::optional<double> alpha) {
  if (alpha && !(*alpha >= 1 && *alpha <= 1e12))
    throw InputError(fmt::format("alpha must be from 1 to 1e12, not {}", *alpha));
  return alpha.value_or(4);
}

}  // namespace onetree
