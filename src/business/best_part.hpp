#pragma once

#include "problem/books.hpp"

namespace onetree {

struct Part {
  Books::Served served;
  /// It is not allowed if the signed customers alone break a limit.
  Books::Account account;
};

/// The customers that pay on this tree if all costs are `cost_factor` times as high, and each unit of load
/// costs `pipe_slope` on the lines above. It minds no limit.
Books::Served pruned(const Books& books, double cost_factor, double pipe_slope);

/// The part of the tree that earns most. That is exact without pipes and limits, or for a few customers.
Part best_part(const Books& books);

/// By trying all choices that are not plainly worse than another. Absent if there are too many.
std::optional<Books::Served> exactly_best_part(const Books& books);

}  // namespace onetree
