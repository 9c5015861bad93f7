#pragma once

#include <optional>
#include <string>

#include "command.hpp"
#include "onetree/build.hpp"
#include "onetree/network.hpp"

namespace onetree::app {

/// What `build` is to plan for.
class GoalFlags {
 public:
  void add_options(Command& command);

  [[nodiscard]] bool has_max_ratio() const { return max_ratio_.has_value(); }
  /// Refuses a take-up that cannot be read, so that nobody waits for a large map to hear of it.
  void check() const;
  void apply(BuildOptions& options, const Network& network) const;

 private:
  Goal goal_ = Goal::automatic;
  std::optional<std::string> take_up_;
  std::optional<std::string> scenarios_;
  std::optional<double> max_ratio_;
};

}  // namespace onetree::app
