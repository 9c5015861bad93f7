#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string_view>

namespace onetree {

struct Progress {
  std::string_view stage;
  /// Of this stage, from 0 to 1.
  double fraction;
};

/// What every long call takes. The same input and seed give the same result at any thread count, unless the
/// call is stopped. A stopped call returns the best result it has, or throws Cancelled if it has none.
struct RunOptions {
  std::uint64_t seed = 1;
  /// 0 uses every core.
  unsigned threads = 0;
  /// In seconds.
  double time_limit = std::numeric_limits<double>::infinity();
  /// Called several times a second, on the calling thread only. Return false to stop.
  std::function<bool(const Progress&)> progress;
};

/// A budget of work, not of seconds. `standard` is the command line's "default".
enum class Preset { fast, standard, strong };

}  // namespace onetree
