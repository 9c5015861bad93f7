#pragma once

#include <span>
#include <vector>

#include "onetree/certificate.hpp"
#include "steiner/instance.hpp"
#include "steiner/work.hpp"

namespace onetree {

/// In whole units. Any tree from the root has an objective of at least `bound`, plus the slack of its arcs,
/// plus what is `left` of the prizes that it forgoes.
struct Dual {
  Vertex root = no_vertex;
  double bound = 0;
  /// For each arc, as a step towards the root.
  std::vector<double> slack;
  /// For each vertex; 0 for one that has joined a group.
  std::vector<double> left;
  /// The root, and those whose prizes are not spent. The best tree serves about these.
  VertexSet reaching;
  std::vector<Certificate::Profit::Group> groups;
};

struct AscentOptions {
  bool keeps_potentials = false;
  /// From the root. The bound tends to be highest if this is the best tree.
  const Tree* guide = nullptr;
};

/// For weights and prizes in whole units. An arc may lack its opposite. Without a root, all prizes get spent.
/// The result is valid also if the work runs out.
Dual dual_ascent(const Graph& graph, std::span<const double> prizes, Vertex root,
                 const AscentOptions& options, Work& work);

/// Marks both arcs of edges that no tree needs to get less than `gap` above the dual's bound.
void mark_hopeless_edges(const SteinerInstance& instance, const Dual& dual, double gap, ArcSet& dead);

}  // namespace onetree
