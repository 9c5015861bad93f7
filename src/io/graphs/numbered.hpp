#pragma once

#include <cstdint>
#include <string_view>

#include "io/graphs/draft.hpp"
#include "io/text/rows.hpp"

// For the formats that number their vertices from 1 and state their counts. Each takes a field of the current
// row, and fails with that row's line.
namespace onetree {

/// `what` is the count's name for the message.
std::uint64_t count_field(const Rows& rows, std::size_t field, std::string_view what);
/// Refuses a claim that the file is far too short for.
Vertex vertex_count_field(const Rows& rows, std::size_t field);
Vertex vertex_field(const Rows& rows, std::size_t field, Vertex vertex_count);
double weight_field(const Rows& rows, std::size_t field);
void require_no_more_fields(const Rows& rows, std::size_t count);
/// Compares what the file holds with what its header said.
void require_stated_count(const InputText& input, std::uint64_t found, std::uint64_t stated,
                          std::string_view what);
/// Where no mark ends a file, a cut within its last number leaves the counts right; this says so.
void note_open_last_line(const InputText& input, Draft& draft);

}  // namespace onetree
