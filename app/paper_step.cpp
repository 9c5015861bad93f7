#include "paper_step.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include "onetree/text.hpp"

namespace onetree::app {

Command paper_step(Command command, const std::string& rows) {
  using enum Option::Group;
  command.arguments = {graph_argument};
  command.groups = {input, paper, run};
  command.unlisted_groups = {streets, routes, laid};
  command.output_help = "Write CSV rows " + rows;
  return command;
}

Problem load_for_step(Session& session, const char* constants) {
  Spec& spec = session.spec;
  if (spec.has("alpha") && !spec.has("from")) throw InputError("--alpha is for the measuring of --from");
  for (const Option& option : all_options()) {
    if (option.is_for_making() && spec.has(option.name) && spec.has("from"))
      throw InputError(fmt::format("--{} is for making a result, but --from only measures one", option.name));
  }
  if (!spec.has("constants")) spec.set("constants", spec.has("from") ? "tuned" : constants);
  return session.load();
}

void print_step(Session& session, const FamilyChoice& choice, Json object, const std::string& text) {
  Console& console = session.console;
  for (const std::string& premise : choice.broken_premises) {
    console.warn(
        fmt::format("a premise of the theorem is broken: {}; the figures below hold anyway", premise));
  }
  const std::string constants = session.required("constants");
  object["family"] = family_name(choice.family);
  object["reason"] = choice.reason;
  object["constants"] = constants;
  if (choice.width) object["width"] = *choice.width;
  if (choice.dimension) {
    object["dimension"] = *choice.dimension;
    object["dimension_is_estimate"] = choice.dimension_is_estimate;
  }
  object["broken_premises"] = choice.broken_premises;
  object["seconds"] = console.seconds();
  std::string opening;
  if (!session.spec.has("from")) {
    opening =
        fmt::format("Family {}: {}.\nConstants: {}.\n", family_name(choice.family), choice.reason, constants);
    if (const std::string algorithm = object.value("algorithm", "paper"); algorithm != "paper")
      opening += fmt::format("Algorithm: {}, in place of the paper's aggregation.\n", algorithm);
  }
  console.result(object, fmt::format("{}{}{}", opening, text,
                                     session.spec.has("check") ? "The independent check passed.\n" : ""));
}

std::string claim_text(double value, bool is_upper_bound) {
  return fmt::format("{:.6g}", round_to_digits(value, 6, is_upper_bound ? Rounding::up : Rounding::down));
}

std::string promise_heading() { return fmt::format("{:<34}{:>12}{:>12}\n", "", "promised", "measured"); }

std::string promise_row(std::string_view what, std::optional<double> promised, double measured) {
  return fmt::format("{:<34}{:>12}{:>12}\n", what,
                     promised && std::isfinite(*promised) ? claim_text(*promised) : "-",
                     std::isnan(measured) ? "-" : claim_text(measured));
}

}  // namespace onetree::app
