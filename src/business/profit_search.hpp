#pragma once

#include "graph/run.hpp"
#include "onetree/build.hpp"
#include "problem/ledger.hpp"

namespace onetree {

/// The network that earns most of those found, as a tree on its own vertices alone. It earns no less than the
/// best part of any of the `known` spanning trees, of which there must be one.
Tree most_profitable_tree(const Ledger& ledger, std::span<const Tree* const> known, Preset preset, Run& run);

}  // namespace onetree
