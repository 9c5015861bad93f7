#pragma once

#include <algorithm>
#include <utility>

#include "graph/run.hpp"

namespace onetree {

/// A budget in steps of a Dijkstra, for one thread. It polls the run as it is spent.
class Work {
 public:
  /// The first `steps_in_any_case` are spent even if the run stops.
  Work(double steps, Run& run, double steps_in_any_case = 0)
      : run_(run), all_(steps), end_(steps), next_poll_(steps_in_any_case) {}

  void spend(double steps) {
    spent_ += steps;
    if (spent_ < next_poll_) return;
    next_poll_ = spent_ + steps_between_polls;
    if (stage != nullptr) run_.report(stage, std::min(1.0, spent_ / all_));
    is_stopped_ = run_.should_stop();
  }
  [[nodiscard]] double left() const { return is_stopped_ ? 0 : end_ - spent_; }
  [[nodiscard]] bool is_stopped() const { return is_stopped_; }

  /// Calls `task` with so many steps left, even if that is more than there are.
  template <class Task>
  void grant(double steps, Task&& task) {
    const double end = std::exchange(end_, spent_ + steps);
    task();
    end_ = end;
  }
  /// The same with no more than there are.
  template <class Task>
  void within(double steps, Task&& task) {
    grant(std::min(steps, end_ - spent_), task);
  }

  /// A literal, if the progress is to be shown.
  const char* stage = nullptr;

 private:
  static constexpr double steps_between_polls = 1e5;

  Run& run_;
  double all_;
  double end_;
  double next_poll_;
  double spent_ = 0;
  bool is_stopped_ = false;
};

}  // namespace onetree
