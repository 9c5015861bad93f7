#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <cstdint>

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

/// A parallel loop over very short jobs. A few thousand of them stay on the calling thread.
template <class Job>
void for_each_in_blocks(std::uint32_t first, std::uint32_t end, const Job& job) {
  constexpr std::uint32_t block = 8192;
  const auto work_on = [&](const tbb::blocked_range<std::uint32_t>& range) {
    for (std::uint32_t index = range.begin(); index < range.end(); ++index) job(index);
  };
  if (first >= end) return;
  const tbb::blocked_range<std::uint32_t> all(first, end, block);
  all.is_divisible() ? tbb::parallel_for(all, work_on) : work_on(all);
}

}  // namespace onetree
