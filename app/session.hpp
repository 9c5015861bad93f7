#pragma once

#include <map>
#include <string>
#include <vector>

#include "command.hpp"
#include "console.hpp"
#include "onetree/solution.hpp"
#include "onetree/spec.hpp"

namespace onetree::app {

/// A command line as it was parsed.
struct Typed {
  std::vector<std::string> arguments;
  std::map<std::string_view, std::vector<std::string>> options;
};

/// One run of a command.
class Session {
 public:
  /// Refuses an output that cannot be written, or that is also an input or another output.
  Session(const Command& command, const Typed& typed, Console& own_console);

  /// These load the inputs, tell what was assumed or dropped, and save the project if that was asked for.
  Problem load();
  OpenedPlan open_plan(const std::string& tree);
  OpenedPlan open_proof(const std::string& tree, const std::string& certificate);

  /// For one call of the library.
  [[nodiscard]] RunOptions run_options() { return console.watched(onetree::run_options(spec)); }
  /// Throws InputError if it was not given.
  [[nodiscard]] std::string required(std::string_view option) const;
  /// Those of --terminals and --terminals-file, each once, in the order given. Absent without either.
  [[nodiscard]] std::optional<std::vector<Vertex>> terminals(const Network& network) const;

  Console& console;
  std::vector<std::string> arguments;
  /// It holds only the options that the command uses.
  Spec spec;

 private:
  void refuse_outputs_that_clash() const;
  void finish_loading(const Problem& problem);

  const Command& command_;
  /// The project's file, or empty.
  std::string project_;
  /// With the options that this command does not use.
  Spec whole_;
};

}  // namespace onetree::app
