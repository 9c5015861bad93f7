#pragma once

#include <optional>
#include <string>

#include "command.hpp"
#include "onetree/network.hpp"
#include "onetree/partition.hpp"

namespace onetree::app {

/// --family, --constants, --decomposition and --dimension.
class PartitionFlags {
 public:
  explicit PartitionFlags(Constants by_default = Constants::tuned) : options_{.constants = by_default} {}

  void add_options(Command& command);

  /// Reads the decomposition's file.
  [[nodiscard]] PartitionOptions options(const Network& network) const;
  [[nodiscard]] Constants constants() const { return options_.constants; }

 private:
  PartitionOptions options_;
  std::optional<std::string> decomposition_;
};

}  // namespace onetree::app
