#include "onetree/spec.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "onetree/io.hpp"

namespace onetree {
namespace {

const Option& require_option(std::string_view wanted, std::span<const Option> options) {
  if (const Option* const option = find_option(wanted, options)) return *option;
  throw InputError(fmt::format("there is no option {}", shown(wanted)));
}

std::vector<std::string_view> words_of(const Option& option) {
  std::vector<std::string_view> words;
  for (std::string_view rest = option.value_name; !rest.empty();) {
    words.push_back(rest.substr(0, rest.find('|')));
    rest.remove_prefix(std::min(rest.size(), words.back().size() + 1));
  }
  return words;
}

void require_suitable(const Option& option, const std::string& typed) {
  const auto require = [&](bool suits, std::string_view wanted) {
    if (!suits) throw InputError(fmt::format("--{} must be {}, not {}", option.name, wanted, shown(typed)));
  };
  if (option.type == Option::Type::flag) require(typed == "true" || typed == "false", "true or false");
  if (option.type == Option::Type::number) require(parse_number(trimmed(typed)).has_value(), "a number");
  if (option.type == Option::Type::count || option.type == Option::Type::large_count) {
    const std::uint64_t most = option.type == Option::Type::count ? UINT32_MAX : UINT64_MAX;
    const std::optional<std::uint64_t> whole = parse_count(typed);
    require(whole && *whole <= most, fmt::format("from 0 to {}, and a whole number", most));
  }
  // Nobody should wait for a large map to hear of this.
  if (option.name == "take-up") parse_take_up(typed);
  if (option.type == Option::Type::choice) {
    const std::vector<std::string_view> words = words_of(option);
    require(std::ranges::count(words, typed) > 0, fmt::format("one of {}", fmt::join(words, ", ")));
  }
}

}  // namespace

void Spec::set(std::string_view name, std::vector<OptionValue> values) {
  const Option& option = require_option(name, options_);
  for (const OptionValue& value : values) {
    if (value.is_text()) require_suitable(option, value.text);
  }
  if (option.type == Option::Type::flag && !values.empty() && values.back().text == "false") values.clear();
  values_[option.name] = std::move(values);
}

std::span<const OptionValue> Spec::values(std::string_view name) const {
  const auto found = values_.find(require_option(name, options_).name);
  return found == values_.end() ? std::span<const OptionValue>() : found->second;
}

std::optional<std::string> Spec::text(std::string_view name) const {
  if (has(name)) return values(name).front().text;
  const std::string_view fallback = require_option(name, options_).fallback;
  return fallback.empty() ? std::nullopt : std::optional(std::string(fallback));
}

std::optional<double> Spec::number(std::string_view name) const {
  return parse_number(trimmed(text(name).value_or("")));
}

std::optional<std::uint64_t> Spec::whole_number(std::string_view name) const {
  return parse_count(text(name).value_or(""));
}

std::size_t Spec::place_of_word(std::string_view name) const {
  const std::vector<std::string_view> words = words_of(require_option(name, options_));
  const std::optional<std::string> word = text(name);
  return word ? std::ranges::find(words, *word) - words.begin() : 0;
}

void Spec::start_from(Problem problem, Spec origin) {
  start_ = std::make_shared<const Start>(Start{std::move(problem), std::move(origin)});
}

RunOptions run_options(const Spec& spec) {
  return {spec.whole_number("seed").value(), static_cast<unsigned>(spec.whole_number("threads").value_or(0)),
          spec.number("time-limit").value_or(RunOptions().time_limit)};
}

}  // namespace onetree
