#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

namespace onetree {

/// A parallel loop that hands out the indices in rising order. With the longest jobs first, the threads end
/// together.
template <class Job>
void for_each_in_turn(std::size_t count, const Job& job) {
  std::atomic<std::size_t> next = 0;
  tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int) {
    for (std::size_t index = next++; index < count; index = next++) job(index);
  });
}

}  // namespace onetree
