// An expression on a layer. A map's tags and a table's cells have no types, so each value is a number if it
// looks like one. Where a cell holds text and a number is needed, the feature is worked out again with that
// cell missing, so that coalesce can fill it.
#include "gis/read/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gis/expression/parser.hpp"
#include "gis/read/map_tags.hpp"
#include "gis/read/older_condition.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

class LayerExpression {
 public:
  using Value = expression::Value;

  LayerExpression(const GisTable& layer, const std::string& text, std::string_view option,
                  const Variables& variables, bool gives_number)
      : layer_(layer),
        variables_(variables),
        text_(text),
        gives_number_(gives_number),
        origin_(fmt::format("{}: {} {}", layer.path, option, shown(text))) {}

  Calculation run() && {
    const expression::Scope scope{[&](const std::string& name) { return cell_named(name); },
                                  [&](const expression::Term& term) { return known_numbers(term); }};
    try {
      const expression::Term term =
          expression::parse(text_, gives_number_ ? "expression" : "condition", scope);
      for (std::size_t i = 0; i < results_.size(); ++i)
        results_[i].number = number_for(i, term, !gives_number_);
    } catch (const expression::Refusal& refusal) {
      throw InputError(fmt::format("{}: {}", origin_, refusal.what()));
    }
    for (std::size_t i = 0; i < results_.size() && gives_number_; ++i) {
      if (!results_[i].number && results_[i].doubt.empty()) results_[i].doubt = why_missing(i);
    }
    calculation_.is_one_column = calculation_.columns.size() == 1 && expression::is_one_column(text_);
    return std::move(calculation_);
  }

 private:
  struct Named {
    std::string name;
    /// For each feature.
    std::vector<Value> values;
  };

  std::size_t cell_named(const std::string& name) {
    const std::size_t place = std::ranges::find(cells_, name, &Named::name) - cells_.begin();
    if (place < cells_.size()) return place;
    std::vector<Value> values;
    if (const auto found = variables_.find(name); found != variables_.end() && !layer_.find_column(name)) {
      std::ranges::transform(found->second(), std::back_inserter(values), Value::of_number);
    } else {
      values = typed(name, texts_of(name), static_cast<int>(place));
    }
    cells_.push_back({name, std::move(values)});
    return place;
  }

  std::vector<std::optional<std::string>> texts_of(const std::string& name) {
    const bool may_be_absent = tags_.are_of_a_map() && !name.starts_with('$') && !name.starts_with('@');
    const std::optional<std::size_t> column =
        may_be_absent ? tags_.column_for(name) : layer_.require_column(name);
    std::vector<std::optional<std::string>> texts;
    for (const Feature& feature : layer_.table.features) {
      texts.push_back(column ? layer_.cell(feature, *column) : tags_.packed(feature, name));
      if (gives_number_ && texts.back() && trimmed(*texts.back()).empty()) texts.back().reset();
    }
    if (column) calculation_.columns.push_back(layer_.table.columns[*column].name);
    if (!column && std::ranges::count(texts, std::optional<std::string>()) == std::ssize(texts)) {
      calculation_.warnings.push_back(
          fmt::format("{}: no feature has the tag {}, so it is missing for all", origin_, shown(name)));
    }
    return texts;
  }

  std::vector<Value> typed(const std::string& name, std::vector<std::optional<std::string>> texts, int cell) {
    const bool holds_codes =
        std::ranges::any_of(texts, [](const auto& text) { return text && is_code(*text); });
    const bool is_tag = tags_.are_of_a_map() && layer_.number_marks() == Marks::unknown;
    NumberColumn numbers(is_tag ? Marks::no_thousands : layer_.number_marks());
    std::vector<Value> values(texts.size());
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (!texts[i]) continue;
      Value& value = values[i] = Value::of_text(std::move(texts[i]).value_or(""), cell);
      longest_cell_ = std::max(longest_cell_, value.text.size());
      const std::string_view word = trimmed(value.text);
      // Nothing tells whether a tag's 1,500 has a decimal comma.
      const bool is_unclear = is_tag && word.find(',') != std::string_view::npos && !has_decimal_comma(word);
      std::optional<double> number = holds_codes || is_unclear ? std::nullopt : numbers.parse(word, 0);
      if (!number && !holds_codes) number = value.as_number();
      if (number && std::isfinite(*number))
        std::tie(value.kind, value.number) = std::pair(Value::Kind::number, *number);
      if (!gives_number_ || !is_tag || is_plausible_tag(name, value.as_number().value_or(1))) continue;
      results_[i].doubt = fmt::format("its '{}' is {}, which cannot be right", name, shown(value.text));
      value = {};
    }
    if (!is_tag) numbers.finish(InputText{fmt::format("{}: column '{}'", layer_.path, name)});
    return values;
  }

  std::vector<double> known_numbers(const expression::Term& term) {
    std::vector<double> numbers;
    for (std::size_t i = 0; i < results_.size(); ++i) {
      if (const std::optional<double> number = number_for(i, term, false)) numbers.push_back(*number);
    }
    return numbers;
  }

  std::optional<double> number_for(std::size_t feature, const expression::Term& term, bool is_condition) {
    constexpr std::size_t usual_text = 4096;
    expression::Row row{{}, usual_text + text_.size() + 4 * longest_cell_};
    for (const Named& cell : cells_) row.cells.push_back(cell.values[feature]);
    while (true) {
      const std::optional<double> number = row.number(term(row));
      const std::optional<Value> misfit = std::exchange(row.misfit, std::nullopt);
      if (!misfit || (is_condition && number.value_or(0) != 0)) return number;
      if (misfit->origin < 0) {
        results_[feature].doubt = fmt::format("it comes to {}, which is not a number", shown(misfit->text));
        return number;
      }
      results_[feature].doubt =
          fmt::format("its '{}' is {}, which is not a number", cells_[misfit->origin].name,
                      shown(std::exchange(row.cells[misfit->origin], {}).text));
    }
  }

  [[nodiscard]] std::string why_missing(std::size_t feature) const {
    for (const auto& [name, values] : cells_) {
      if (values[feature].is_missing())
        return name == "$area" ? "it has no whole, closed and flat outline"
                               : fmt::format("its '{}' is empty", name);
    }
    return "the result is null or a division by 0";
  }

  const GisTable& layer_;
  const Variables& variables_;
  const std::string& text_;
  bool gives_number_;
  std::string origin_;
  MapTags tags_{layer_};
  std::vector<Named> cells_;
  std::size_t longest_cell_ = 0;
  Calculation calculation_{std::vector<Calculated>(layer_.table.features.size())};
  std::vector<Calculated>& results_ = calculation_.results;
};

}  // namespace

Matches match_features(const GisTable& layer, const std::string& condition, std::string_view option,
                       const Variables& variables) {
  if (layer.rules().are_before_fourth) return match_by_older_rules(layer, condition, option, variables);
  Calculation tried = LayerExpression(layer, condition, option, variables, false).run();
  Matches matches{.warnings = std::move(tried.warnings)};
  std::size_t doubtful = 0;
  std::string first;
  for (const auto& [number, doubt] : tried.results) {
    if (!doubt.empty() && doubtful++ == 0)
      first =
          fmt::format("feature {}, as {}", layer.label(layer.table.features[matches.holds.size()]), doubt);
    matches.holds.push_back(number.value_or(0) != 0);
    matches.unknown += !number && doubt.empty() ? 1 : 0;
  }
  if (doubtful > 0) {
    matches.warnings.push_back(
        fmt::format("{}: {} {} takes text as missing where it needs a number, for {}: {}", layer.path, option,
                    shown(condition), counted(doubtful, "feature", "features"), first));
  }
  return matches;
}

Calculation calculate(const GisTable& layer, const std::string& text, std::string_view option,
                      const Variables& variables) {
  return LayerExpression(layer, text, option, variables, true).run();
}

}  // namespace onetree
