#include "gis/read/customer_amounts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

/// An amount is worked out when it is first needed, so that each may build on the others.
class AmountCalculator {
 public:
  AmountCalculator(std::span<Customer> customers, const GisTable& layer, const Spec& spec,
                   Variables variables, UnitReader& units,
                   const std::function<std::string(std::size_t)>& name_of)
      : customers_(customers),
        layer_(layer),
        spec_(spec),
        variables_(std::move(variables)),
        units_(units),
        name_of_(name_of) {
    for (const CustomerColumn& column : customer_columns) {
      if (column.is_probability) continue;
      std::string name = fmt::format("${}", column.name);
      std::ranges::replace(name, '-', '_');
      variables_[name] = [this, &column] { return values_of(column); };
      if (column.field == &Customer::energy && (spec.has("energy") || customers.front().energy))
        variables_["kwh"] = variables_["$energy"];
    }
  }

  std::vector<std::string> run() && {
    for (const CustomerColumn& column : customer_columns) settle(column);
    return std::move(warnings_);
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): once, from the loads to the homes.
  std::vector<double> values_of(const CustomerColumn& column) {
    settle(column);
    const std::optional<double> for_all = spec_.number(column.name);
    const bool is_given = customers_.front().*column.field || for_all;
    if (!is_given && column.field == &Customer::load && (spec_.has("homes") || customers_.front().homes))
      return values_of(*std::ranges::find(customer_columns, &Customer::homes, &CustomerColumn::field));
    if (!is_given)
      throw InputError(
          fmt::format("${0} needs a number or an expression for --{0}, or --{0}-column", column.name));
    std::vector<double> values;
    values.reserve(customers_.size());
    for (const Customer& customer : customers_)
      values.push_back((customer.*column.field).value_or(for_all.value_or(0)));
    return values;
  }

  void settle(const CustomerColumn& column) {
    if (!is_expression(spec_, column)) return;
    const auto [state, is_new] = is_settled_.emplace(column.name, false);
    if (state->second) return;
    if (!is_new)
      throw InputError(fmt::format("the expression of --{} depends on its own result", column.name));
    const std::string option = fmt::format("--{}", column.name);
    const std::string text = spec_.text(column.name).value();
    const Calculation calculation = calculate(layer_, text, option, variables_);
    const std::vector<Calculated>& results = calculation.results;
    warnings_.insert(warnings_.end(), calculation.warnings.begin(), calculation.warnings.end());
    const double factor = factor_for(column, calculation);
    Cases failed;
    Cases doubtful;
    for (std::size_t i = 0; i < customers_.size(); ++i) {
      std::optional<double>& amount = customers_[i].*column.field;
      if (amount && !std::isnan(*amount)) continue;
      amount = results[i].number;
      if (amount) *amount *= factor;
      Cases& cases = amount ? doubtful : failed;
      if (!results[i].doubt.empty() && cases.count++ == 0)
        cases.first = fmt::format("{}, as {}", name_of_(i), results[i].doubt);
    }
    const std::string origin = fmt::format("{}: {} {}", layer_.path, option, shown(text));
    if (failed.count > 0) {
      throw InputError(fmt::format("{} gives no number for {}{}; coalesce(value, 0) fills such a gap", origin,
                                   failed.first, failed.others()));
    }
    if (doubtful.count > 0)
      warnings_.push_back(
          fmt::format("{} takes a value as missing for {}{}", origin, doubtful.first, doubtful.others()));
    state->second = true;
  }

  /// A column that is only handed on keeps its unit. In a sum, it counts as it stands.
  double factor_for(const CustomerColumn& column, const Calculation& calculation) {
    const auto has_own = [&](const Customer& customer) {
      return !std::isnan((customer.*column.field).value_or(NAN));
    };
    // One that fills a column's gaps is in that column's unit of load.
    const bool fills_gaps = std::ranges::any_of(customers_, has_own);
    if (fills_gaps && (column.field == &Customer::load || !calculation.is_one_column)) return 1;
    return units_.factor(column, layer_.path, calculation.is_one_column ? calculation.columns.front() : "");
  }

  struct Cases {
    std::size_t count = 0;
    std::string first;

    [[nodiscard]] std::string others() const {
      return count > 1 ? fmt::format(", and for {} more", count - 1) : "";
    }
  };

  std::span<Customer> customers_;
  const GisTable& layer_;
  const Spec& spec_;
  Variables variables_;
  UnitReader& units_;
  const std::function<std::string(std::size_t)>& name_of_;
  /// False for one that is being worked out.
  std::map<std::string_view, bool> is_settled_;
  std::vector<std::string> warnings_;
};

}  // namespace

bool is_expression(const Spec& spec, const CustomerColumn& column) {
  return !column.is_probability && is_expression(spec, column.name);
}

bool is_expression(const Spec& spec, std::string_view option) {
  return spec.has(option) && spec.values(option).front().is_text() && !spec.number(option);
}

Customer stand_ins_of(const Spec& spec) {
  Customer stand_ins{};
  for (const CustomerColumn& column : customer_columns) {
    if (!column.is_probability)
      stand_ins.*column.field = is_expression(spec, column) ? NAN : spec.number(column.name);
  }
  return stand_ins;
}

std::vector<double> amounts_of(const GisTable& layer, const Spec& spec, const std::string& name,
                               UnitReader::Amount amount, UnitReader& units,
                               std::vector<std::string>& warnings) {
  const std::string text = spec.text(name).value();
  const std::string origin = fmt::format("--{} {}", name, shown(text));
  if (const auto each = spec.number(name)) {
    if (!(*each >= 0) || std::isinf(*each)) throw InputError(origin + " must be a number of 0 or more");
    return std::vector(layer.table.features.size(), *each);
  }
  const Calculation calculation = calculate(layer, text, "--" + name);
  std::ranges::copy(calculation.warnings, std::back_inserter(warnings));
  const double factor =
      calculation.is_one_column ? units.factor(amount, layer.path, calculation.columns.front()) : 1;
  std::vector<double> amounts;
  bool has_warned = false;
  for (const auto& [number, doubt] : calculation.results) {
    const Feature& feature = layer.table.features[amounts.size()];
    if (!number)
      layer.fail(feature, fmt::format("{} gives no number, as {}; coalesce(value, 0) fills such a gap",
                                      origin, doubt));
    if (*number < 0) layer.fail(feature, fmt::format("{} gives {}, which is below 0", origin, *number));
    if (!doubt.empty() && !std::exchange(has_warned, true)) {
      warnings.push_back(fmt::format("{}: {} takes a value as missing, first for feature {}, as {}",
                                     layer.path, origin, layer.label(feature), doubt));
    }
    amounts.push_back(factor * *number);
  }
  return amounts;
}

std::vector<std::string> calculate_amounts(std::span<Customer> customers, const GisTable& layer,
                                           const Spec& spec, Variables variables, UnitReader& units,
                                           const std::function<std::string(std::size_t)>& name_of) {
  return AmountCalculator(customers, layer, spec, std::move(variables), units, name_of).run();
}

}  // namespace onetree
