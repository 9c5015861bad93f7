#pragma once

#include "paper/levels.hpp"
#include "paper/measure.hpp"

// What making a hierarchy and measuring a given one share.
namespace onetree {

/// Levels with their clusters on the whole graph.
struct Stack {
  FamilyChoice choice;
  Levels built;
  std::vector<Clusters> partitions;
};

void require_root_of(const Graph& graph, std::optional<Vertex> root);

std::vector<DiameterRange> level_diameters(const Graph& graph, const Stack& stack, Run& run);

/// It uses the stack's partitions up. Throws CheckFailed if a level breaks what was promised of it.
Hierarchy measured_stack(const Graph& graph, Stack& stack, std::span<const DiameterRange> diameters,
                         std::optional<Vertex> root, Run& run);

}  // namespace onetree
