#pragma once

#include "graph/run.hpp"
#include "steiner/instance.hpp"

namespace onetree {

/// One pass of key-path exchange and key-vertex elimination. The result is no dearer.
Tree exchange_key_paths(const SteinerInstance& instance, const Tree& tree);
/// One pass that adds each vertex whose edges make the spanning tree lighter. The result is no dearer.
Tree insert_steiner_vertices(const SteinerInstance& instance, const Tree& tree);
/// Both in turn, until neither gains or `most_passes` are done.
Tree improve_locally(const SteinerInstance& instance, Tree tree, unsigned most_passes, Run& run);

}  // namespace onetree
