#include "graph/run.hpp"

#include <tbb/info.h>

#include <algorithm>

#include "onetree/error.hpp"

namespace onetree {

Run::Run(RunOptions options) : options_(std::move(options)) {
  if (!(options_.time_limit >= 0)) throw InputError("the time limit must be 0 seconds or more");
}

int Run::thread_count() const {
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  return static_cast<int>(options_.threads == 0 ? cores : std::min(options_.threads, cores));
}

void Run::report(const char* stage, double fraction) {
  stage_ = stage;
  fraction_ = fraction;
  static_cast<void>(should_stop());
}

bool Run::should_stop() {
  constexpr double seconds_between_callbacks = 0.05;
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  if (elapsed >= deadline_) timed_out_ = true;
  if (options_.progress && std::this_thread::get_id() == owner_ && elapsed >= next_callback_) {
    next_callback_ = elapsed + seconds_between_callbacks;
    if (!options_.progress({stage_.load(), std::clamp(fraction_.load(), 0.0, 1.0)})) cancelled_ = true;
  }
  return cancelled_ || elapsed >= deadline_;
}

void Run::throw_if_stopped() {
  if (should_stop()) throw Cancelled();
}

}  // namespace onetree
