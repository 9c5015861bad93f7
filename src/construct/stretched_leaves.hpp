#pragma once

#include "bounds/instance.hpp"

namespace onetree {

/// Gives a shorter way to each leaf that the tree reaches by many times its distance, where it has one that
/// changes no other customer's route.
void shorten_ways_to_leaves(const Instance& instance, Parents& parents);

}  // namespace onetree
