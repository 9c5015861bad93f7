#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "console.hpp"
#include "graph_input.hpp"
#include "partition_options.hpp"

namespace onetree::app {

/// What the commands net, aggregate and hierarchy share.
struct PaperStep {
  explicit PaperStep(Constants by_default) : flags(by_default) {}

  /// `rows` names the output's columns.
  void add_shared_options(Command& command, const std::string& rows);
  /// Prints the result between the lines on its family and its check, and warns of broken premises.
  void print(const FamilyChoice& choice, Json object, const std::string& text);

  Console console;
  GraphInput input;
  PartitionFlags flags;
  std::optional<std::string> output;
  bool check = false;
};

/// Six digits, rounded in the direction that keeps a claim true.
std::string claim_text(double value, bool is_upper_bound = true);

std::string promise_heading();
std::string promise_row(std::string_view what, std::optional<double> promised, double measured);

}  // namespace onetree::app
