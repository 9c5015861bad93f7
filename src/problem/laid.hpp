#pragma once

#include "problem/account.hpp"

// What the lines in the ground carry, and whom they serve already.
namespace onetree {

/// For each edge, the design load that it carries as it lies: 0 if it is not laid, or of no known size. It is
/// empty if no line has a size.
std::vector<double> laid_capacities(const Problem& problem);

/// Whether the customer's own line is in the ground.
bool is_connected(const Problem& problem, Vertex customer);

/// The note on the lines that are taken to carry any load, and the warning of sizes that no pipe has.
struct UnknownSizes {
  std::string note;
  std::string warning;
};
UnknownSizes unknown_sizes(const Problem& problem);

/// Without pipes no second line can be sized, so this warns of the lines that would need one. Those above the
/// vertices that are `relieved` have theirs.
std::optional<std::string> laid_overload(const Problem& problem, const Tree& tree, const Account& account,
                                         std::span<const Vertex> relieved = {});

}  // namespace onetree
