#pragma once

#include <cstddef>
#include <cstdint>

// What a reader accepts. docs/formats.md states these.
namespace onetree::limits {

/// Of a file, before or after decompression.
inline constexpr std::uint64_t file_bytes = std::uint64_t{16} << 30U;
/// Beyond `free_expansion_bytes`, a compressed file may be at most `expansion` times its own size.
inline constexpr std::size_t free_expansion_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t expansion = 500;
inline constexpr std::uint64_t vertices = 2'000'000'000;
/// A header may claim one vertex for each byte of its file, and this many more.
inline constexpr std::uint64_t unlisted_vertices = 5'000'000;
inline constexpr std::size_t fields_per_line = 10'000'000;
/// Of GML lists, XML elements and JSON values.
inline constexpr std::size_t nesting = 100;
/// GraphML keys with a default, and the length of a key's name or of a default that is of use here.
inline constexpr std::size_t defaults = 200;
inline constexpr std::size_t default_bytes = 200;

}  // namespace onetree::limits
