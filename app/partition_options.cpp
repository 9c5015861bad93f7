#include "partition_options.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "onetree/error.hpp"
#include "onetree/io.hpp"
#include "partition/path_decomposition.hpp"

namespace onetree::app {

void PartitionFlags::add_options(Command& command) {
  command.heading("The paper's construction");
  std::vector<std::pair<std::string, Family>> families;
  for (const Family family :
       {Family::automatic, Family::general, Family::tree, Family::pathwidth, Family::doubling}) {
    families.emplace_back(family_name(family), family);
  }
  command.choice("--family", options_.family, families, "Whose algorithms to run (default auto)");
  command.choice("--constants", options_.constants,
                 {{"tuned", Constants::tuned}, {"proven", Constants::proven}},
                 fmt::format("Small ones with measured bounds, or the theorems' (default {})",
                             options_.constants == Constants::tuned ? "tuned" : "proven"));
  command.option("--decomposition", decomposition_, "FILE",
                 "A path or tree decomposition in PACE's .td format (default: a heuristic's)");
  command.option("--dimension", options_.dimension, "D", "The doubling dimension (default: an estimate)");
}

void PartitionFlags::add_check_option(Command& command) {
  command.flag("--check", check_, "Check the result again from the definitions; takes quadratic time");
}

PartitionOptions PartitionFlags::options(const Network& network) const {
  PartitionOptions options = options_;
  if (!decomposition_) return options;
  options.decomposition = read_decomposition(*decomposition_, network);
  // The library would refuse it too, but cannot name the file.
  try {
    to_path_decomposition(network.graph, *options.decomposition);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", *decomposition_, error.what()));
  }
  return options;
}

void PartitionFlags::print(Console& console, const FamilyChoice& choice, Json object,
                           const std::string& text) const {
  for (const std::string& premise : choice.broken_premises) {
    console.warn(
        fmt::format("a premise of the theorem is broken: {}; the figures below hold anyway", premise));
  }
  const char* const constants = options_.constants == Constants::tuned ? "tuned" : "proven";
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
  console.result(
      object, fmt::format("Family {}: {}.\nConstants: {}.\n{}{}", family_name(choice.family), choice.reason,
                          constants, text, check_ ? "The independent check passed.\n" : ""));
}

}  // namespace onetree::app
