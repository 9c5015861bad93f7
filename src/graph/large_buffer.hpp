#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace onetree {

/// reserve(), with a request for huge pages. Faulting small pages in costs as much as parsing their content,
/// and a search over a large graph misses them all the time.
template <class Buffer>
void reserve_large(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  char* const begin = reinterpret_cast<char*>(buffer.data());
  const std::size_t skipped = huge_page - reinterpret_cast<std::uintptr_t>(begin) % huge_page;
  const std::size_t bytes = count * sizeof(*buffer.data());
  if (bytes > 2 * huge_page)
    madvise(begin + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace onetree
