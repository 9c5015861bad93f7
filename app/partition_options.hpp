#pragma once

#include <optional>
#include <string>

#include "command.hpp"
#include "console.hpp"
#include "onetree/network.hpp"
#include "onetree/partition.hpp"

namespace onetree::app {

/// --family, --constants, --decomposition and --dimension.
class PartitionFlags {
 public:
  explicit PartitionFlags(Constants by_default = Constants::tuned) : options_{.constants = by_default} {}

  void add_options(Command& command);
  /// --check, for the commands that run one step.
  void add_check_option(Command& command);

  /// Reads the decomposition's file.
  [[nodiscard]] PartitionOptions options(const Network& network) const;
  [[nodiscard]] bool should_check() const { return check_; }

  /// Prints one step's result between the lines on its family and its check, and warns of broken premises.
  void print(Console& console, const FamilyChoice& choice, Json object, const std::string& text) const;

 private:
  PartitionOptions options_;
  std::optional<std::string> decomposition_;
  bool check_ = false;
};

}  // namespace onetree::app
