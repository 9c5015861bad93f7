#pragma once

#include <span>

#include "graph/run.hpp"
#include "onetree/partition.hpp"
#include "partition/path_decomposition.hpp"

namespace onetree {

/// A graph's family, with what that family's algorithms need to know.
struct GraphFamily {
  FamilyChoice choice;
  /// For the pathwidth family.
  PathDecomposition path;
  /// For the doubling family, as in `choice`.
  double dimension = 0;
};

/// Settles the automatic choice. Throws InputError if the graph is not of the family asked for, or for
/// options that do not fit it.
GraphFamily settle_family(const Graph& graph, const PartitionOptions& options, Run& run);

/// The same for a graph made by dropping whole components of `original` and contracting connected sets.
/// `image_of` gives each original vertex its new one, or no_vertex. The options and the messages speak of the
/// original.
GraphFamily settle_family(const Graph& graph, const Graph& original, std::span<const Vertex> image_of,
                          const PartitionOptions& options, Run& run);

}  // namespace onetree
