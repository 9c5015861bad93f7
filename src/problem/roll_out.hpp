#pragma once

#include "problem/books.hpp"

namespace onetree {

/// For each vertex, the take-up from which its line is worth laying, as a share: 0 for a signed customer's,
/// and infinite if none will do. All chances rise and fall together. With pipes, a line of the served part
/// keeps its size there, and any other has that of the whole plan.
std::vector<double> break_even_take_ups(const Books& books, const Books::Served& served);

/// By what factor all revenues would have to rise for some part of the tree to pay. Absent if there are none.
std::optional<double> break_even_factor(const Books& books, const Tree& tree);

}  // namespace onetree
