#pragma once

#include <cstddef>

#include "system/system.hpp"

namespace onetree {

/// reserve(), with a request for huge pages. Faulting small pages in costs as much as parsing their content,
/// and a search over a large graph misses them all the time.
template <class Buffer>
void reserve_large(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
  platform::ask_for_huge_pages(buffer.data(), count * sizeof(*buffer.data()));
}

/// Between two steps on a graph of so many vertices. What one thread frees is otherwise kept from the others.
inline void release_memory_of(std::size_t vertices) {
  constexpr std::size_t worth_the_page_faults = 400'000;
  if (vertices >= worth_the_page_faults) platform::release_free_memory();
}

}  // namespace onetree
