#pragma once

#include "steiner/instance.hpp"
#include "steiner/work.hpp"

namespace onetree {

/// One pass of key-path exchange and key-vertex elimination. The result is no dearer.
Tree exchange_key_paths(const SteinerInstance& instance, const Tree& tree);
/// One pass that adds each vertex whose edges make the spanning tree lighter. The result is no dearer.
Tree insert_steiner_vertices(const SteinerInstance& instance, const Tree& tree);
/// Grows the tree to all prizes and prunes it again, if that gains.
Tree reach_for_prizes(const SteinerInstance& instance, const Tree& tree);
/// All in turn, until none gains or `most_passes` are done.
Tree improve_locally(const SteinerInstance& instance, Tree tree, unsigned most_passes, Work& work);

}  // namespace onetree
