#include "report/assumptions.hpp"

#include <fmt/format.h>

#include <page_files.hpp>

#include "io/text/words.hpp"
#include "problem/use.hpp"

namespace onetree {
namespace {

/// "12 to 90 kW", or one figure where all are alike as they are printed.
template <class Print>
std::string range_text(const std::vector<double>& values, Print print) {
  const auto [least, most] = std::ranges::minmax(values);
  return print(least) == print(most) ? print(least) : fmt::format("{} to {}", print(least), print(most));
}

template <class Items, class Value>
std::vector<double> each_of(const Items& items, Value value) {
  std::vector<double> values;
  for (const auto& item : items) {
    if (const std::optional<double> own = std::invoke(value, item)) values.push_back(*own);
  }
  return values;
}

class AssumptionList {
 public:
  AssumptionList(const Problem& problem, const Solution& result) : problem_(problem), result_(result) {}

  TextTable table() && {
    if (words_.is_for_planners) add_customers();
    add_lines();
    add_plants();
    add_terms();
    if (result_.goal) add("Goal of the search", std::string(goal_name(*result_.goal)));
    add("Version", fmt::format("onetree {}", own_version));
    return std::move(table_);
  }

 private:
  void add(std::string label, std::string value) {
    table_.rows.push_back({std::move(label), std::move(value)});
  }

  /// Nothing, if there are no values.
  void add_range(std::string label, const std::vector<double>& values, std::string_view unit,
                 std::string_view rest = "") {
    if (values.empty()) return;
    add(std::move(label),
        range_text(values, [&](double value) { return words_.figure(value, unit); }) + std::string(rest));
  }

  void add_customers() {
    const std::span<const Customer> customers = problem_.customers();
    const std::string each = " each";
    add(capitalised(words_.terminals()), with_commas(static_cast<double>(customers.size())));
    if (const auto count = std::ranges::count(customers, true, &Customer::is_signed); count > 0)
      add("Signed already", with_commas(static_cast<double>(count)));
    if (has_column(customers, &Customer::probability)) {
      add_range("Chance of signing",
                each_of(customers, [](const Customer& one) { return 100 * one.probability.value(); }), "%");
    } else if (const auto& take_up = result_.take_up) {
      add_range(
          "Take-up", {take_up->least, take_up->most}, "%",
          take_up->least < take_up->most && has_revenues(problem_) ? "; the profit is for the middle" : "");
    } else {
      add("Take-up", has_revenues(problem_) ? "all sign" : "not known");
    }
    add_range("Homes", each_of(customers, &Customer::homes), "", " in each");
    if (!parts_.loads_are_homes)
      add_range("Peak load", each_of(customers, &Customer::load), words_.load_unit(), each);
    if (has_column(customers, &Customer::load)) {
      add("Diversity", parts_.diversity < 1 ? fmt::format("{}", parts_.diversity) : "1, so all peaks add up");
    }
    add_range("Energy", each_of(customers, &Customer::energy), " kWh", " each, a year");
    add_range("Revenue", each_of(customers, &Customer::revenue), words_.money_unit(),
              parts_.finance.years ? " each, a year" : " each, once");
    add_range("Connection", each_of(customers, &Customer::connection_cost), words_.money_unit(),
              " each, once");
  }

  void add_lines() {
    const Network& network = problem_.network();
    if (!network.weight_source.empty())
      add("Cost of a line", words_.are_costs_metres() ? "its length in metres" : network.weight_source);
    for (const auto& [kind, label] : {std::pair{Link::Kind::street, "Rate of a street"},
                                      {Link::Kind::service, "Rate of a service line"}}) {
      std::vector<double> rates;
      for (EdgeId edge = 0; edge < parts_.links.size() && !words_.are_costs_metres(); ++edge) {
        const Link& link = parts_.links[edge];
        if (link.kind == kind && link.length > 0) rates.push_back(network.edges[edge].weight / link.length);
      }
      add_range(label, rates, words_.amount_unit(), " a metre");
    }
    const auto sizes = [](std::span<const Pipe> catalogue) {
      return fmt::format(", in {}", counted(catalogue.size(), "size", "sizes"));
    };
    if (!network.pipes.empty()) {
      add_range(capitalised(words_.pipes()), each_of(network.pipes, &Pipe::price), words_.money_unit(),
                fmt::format(" {}{}", words_.per_length(), sizes(network.pipes)));
      add("Their price", parts_.pipe_prices == PipePrices::add ? "is added to that of the line"
                                                               : "multiplies that of the line");
      add("Sizing", words_.are_pipes_cables ? "by capacity" : "by capacity, with no hydraulic calculation");
    }
    add_range("Cabinets", each_of(parts_.cabinets.sizes, &Pipe::price), words_.money_unit(),
              sizes(parts_.cabinets.sizes));
    if (const auto split = parts_.cabinets.split) add("Split", fmt::format("1 to {:g}", *split));
    if (const auto run = parts_.cabinets.run) add("Longest run from a cabinet", words_.length(*run));
    if (parts_.reach) add("Longest run from a source", words_.length(parts_.reach->max_run));
    if (!network.existing.empty()) add("Laid already", counted(network.existing.size(), "line", "lines"));
    if (!parts_.ducts.empty()) add("Ducts", counted(parts_.ducts.size(), "line", "lines"));
  }

  void add_plants() {
    add_range("Plant", each_of(parts_.plant_costs, &PlantCost::fixed), words_.money_unit(), ", once");
    if (has_plant_rates(problem_)) {
      add_range("Its size", each_of(parts_.plant_costs, &PlantCost::rate), words_.money_unit(),
                " for each" + (words_.load_unit().empty() ? " unit of load" : words_.load_unit()));
    }
    add_range("Capacity of a source",
              parts_.capacity ? std::vector{*parts_.capacity} : each_of(parts_.sources, &Source::capacity),
              words_.load_unit());
  }

  void add_terms() {
    const Finance& finance = parts_.finance;
    if (finance.years) {
      add("Years", fmt::format("{:g}, with the revenue at the end of each", *finance.years));
      add("Interest", fmt::format("{:g}% a year", finance.interest.value_or(0)));
    }
    if (finance.ramp > 1)
      add("Connecting",
          fmt::format("an equal share at the start of each of the first {:g} years", *finance.ramp));
    if (finance.upkeep > 0) {
      add("Upkeep", fmt::format("{:g}% a year of the new lines'{} and plants' cost", *finance.upkeep,
                                has_cabinets(problem_) ? ", cabinets'" : ""));
    }
    if (finance.loss_cost > 0)
      add("Heat loss", fmt::format("{:g}{} for each kWh that the new pipes lose", *finance.loss_cost,
                                   words_.money_unit()));
    if (finance.budget) add("Budget", words_.money(*finance.budget));
    if (has_revenues(problem_) && !problem_.pipes().empty())
      add("Reserve", finance.reserve ? "the sizes have room for the whole plan" : "none for later customers");
  }

  const Problem& problem_;
  const Solution& result_;
  const ProblemParts& parts_ = problem_.parts();
  Wording words_ = Wording(problem_).exact();
  TextTable table_{.rows = {{"Assumption", "Value"}}, .has_words = true};
};

}  // namespace

TextTable assumptions_table(const Problem& problem, const Solution& result) {
  return AssumptionList(problem, result).table();
}

std::string without_folders(std::string text, const Spec* spec) {
  for (const Option& option : spec != nullptr ? spec->options() : std::span<const Option>()) {
    for (const OptionValue& value :
         option.names_files() ? spec->values(option.name) : std::span<const OptionValue>()) {
      // A folder that is itself the input may end in a slash.
      const std::size_t folders = value.text.find_last_of("/\\", value.text.size() - 2) + 1;
      for (std::size_t at = 0; folders > 0 && (at = text.find(value.text, at)) != std::string::npos;
           at += value.text.size() - folders)
        text.erase(at, folders);
    }
  }
  return text;
}

TextTable options_table(const Spec& spec, const Spelling& spelling) {
  TextTable table{.rows = {{"Option", "As given"}}, .has_words = true};
  for (const Option& option : spec.options()) {
    if (option.group == Option::Group::own || option.name == "threads" || !spec.has(option.name)) continue;
    std::vector<std::string> texts;
    for (const OptionValue& value : spec.values(option.name)) {
      const auto own = option.names_files() ? spelling.find(value.text) : spelling.end();
      texts.push_back(own != spelling.end() ? own->second : without_folders(value.text, &spec));
    }
    const auto own = spelling.find(fmt::format("--{}", option.name));
    table.rows.push_back({own != spelling.end() ? own->second : std::string(option.name),
                          fmt::format("{}", fmt::join(texts, "; "))});
  }
  return table.rows.size() > 1 ? table : TextTable();
}

}  // namespace onetree
