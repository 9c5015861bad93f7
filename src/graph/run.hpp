#pragma once

#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <string_view>
#include <thread>

#include "onetree/run.hpp"

namespace onetree {

/// One public call's clock, callback and threads. Any thread may use it; only the one that made it reaches
/// the callback. Polling reads the clock, so do it about once a millisecond of work, not once a vertex.
class Run {
 public:
  explicit Run(RunOptions options = {});

  [[nodiscard]] std::uint64_t seed() const { return options_.seed; }

  /// Runs `work` with the thread count that the options ask for.
  template <class Work>
  auto execute(Work&& work) {
    return tbb::task_arena(thread_count()).execute(work);
  }

  /// Treats this part of the time limit as the whole, until the next call. Not while other threads poll.
  void limit_time_to(double part) { deadline_ = part * options_.time_limit; }

  /// `stage` must be a literal.
  void report(const char* stage, double fraction);
  /// Whether to wind up and return the best result so far.
  [[nodiscard]] bool should_stop();
  /// For work that has nothing to return until it ends: throws Cancelled.
  void throw_if_stopped();
  /// Whether an earlier poll said to stop.
  [[nodiscard]] bool was_stopped() const { return cancelled_ || timed_out_; }

 private:
  using Clock = std::chrono::steady_clock;
  [[nodiscard]] int thread_count() const;

  RunOptions options_;
  std::thread::id owner_ = std::this_thread::get_id();
  Clock::time_point start_ = Clock::now();
  double deadline_ = options_.time_limit;
  double next_callback_ = 0;
  std::atomic<const char*> stage_ = "starting";
  std::atomic<double> fraction_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::atomic<bool> timed_out_ = false;
};

}  // namespace onetree
