#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "onetree/options.hpp"

namespace onetree::app {

class Session;

/// A command, by the options that it takes from the table. Lists of names have blanks between.
struct Command {
  struct Argument {
    std::string name;
    std::string help;
    /// The option that it gives, if any.
    std::string_view option = {};
  };

  std::string name;
  std::string summary;
  std::string examples;
  std::vector<Argument> arguments;
  /// The options of the first screen of help, and the others that are in none of its groups.
  std::string_view first;
  std::string_view more;
  std::vector<Option::Group> groups;
  /// These work too, but the help leaves them out.
  std::vector<Option::Group> unlisted_groups;
  /// Whether it lets all other choices of `build` pass, so that they can be typed again as they are.
  bool takes_choices_of_build = false;
  /// For -o, in place of the table's.
  std::string output_help;
  void (*run)(Session& session) = nullptr;
  std::span<const Option> table = all_options();

  [[nodiscard]] bool lists(const Option& option) const;
  [[nodiscard]] bool uses(const Option& option) const;
  [[nodiscard]] bool is_first(const Option& option) const;
};

inline const Command::Argument graph_argument{
    "GRAPH", "A graph's file, a layer of streets, or a project's .toml; - is standard input", "graph"};

// Each is defined in the file of its name.
Command example_command();
Command build_command();
Command query_command();
Command evaluate_command();
Command verify_command();
Command steiner_command();
Command info_command();
Command generate_command();
Command net_command();
Command aggregate_command();
Command hierarchy_command();

class Console;
/// Parses the arguments and runs the chosen command, which reports failure by throwing. Returns the exit
/// status of help, version or bad usage.
int run_command_line(int argc, char** argv, Console& console);

}  // namespace onetree::app
