#pragma once

#include "onetree/features.hpp"
#include "problem/accounts.hpp"

namespace onetree {

/// A row for each customer, without a shape. One whom the plan does not reach has only its own figures.
FeatureTable customer_table(const Accounts& accounts);
/// In the order of those rows.
std::vector<Customer> all_customers(const Problem& problem);
/// The same for the cabinets.
FeatureTable cabinet_table(const Problem& problem, const Tree& tree, std::span<const ServingArea> areas);

}  // namespace onetree
