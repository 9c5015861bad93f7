#pragma once

#include <memory>
#include <span>

#include "paper/aggregation/aggregation.hpp"
#include "paper/nets/nets.hpp"

namespace onetree {

/// Level i of a hierarchy has the scale first_scale * gamma^i, and balls of 1 / alpha of that.
struct Schedule {
  HierarchyParameters parameters;
  /// In units of the lightest edge.
  double first_scale = 1;
  /// The net's Delta, in units of the scale of the level that it coarsens.
  double net_radius = 0;
  AggregationPlan aggregation;
  /// Whether the aggregation needs the clusters' true diameter, as the scale does not bound it.
  bool measures_diameter = false;
  /// The radius of the root's padding, over that of a level's balls.
  double padding = 1;
};

/// One graph as a member of a family: the family's net, aggregation and constants. This class is the general
/// family, and the others replace what they can do better. Any thread may make a net.
class GraphFamily {
 public:
  GraphFamily(const Graph& of_graph, FamilyChoice chosen) : graph(of_graph), choice(std::move(chosen)) {}
  GraphFamily(const GraphFamily&) = delete;
  GraphFamily& operator=(const GraphFamily&) = delete;
  virtual ~GraphFamily() = default;

  /// What the proven nets have.
  [[nodiscard]] virtual Sparsity sparsity() const;
  [[nodiscard]] virtual PortalForest proven_net(double delta, Random& random, Run& run) const;
  /// It may start from `first_centre`, if there is one.
  [[nodiscard]] virtual PortalForest tuned_net(double delta, Vertex first_centre, Random& random) const;

  [[nodiscard]] virtual AggregationOutcome aggregate(const AggregationInstance& instance,
                                                     const ShiftPlan& shifts, Random& random, Run& run) const;
  /// For an instance that is given on its own.
  [[nodiscard]] virtual AggregationPlan plan_for(const AggregationInstance& instance,
                                                 Constants constants) const;
  [[nodiscard]] virtual Schedule schedule(Constants constants, double tuned_gamma) const;

  /// By the plan's algorithm, which may be this family's.
  [[nodiscard]] AggregationOutcome aggregate_by(const AggregationInstance& instance,
                                                const AggregationPlan& plan, Random& random, Run& run) const;
  /// Aggregates, measures the detour, and throws CheckFailed unless some draw keeps the plan's distortion.
  [[nodiscard]] AggregationOutcome aggregate_checked(const AggregationInstance& instance,
                                                     const AggregationPlan& plan, Random& random,
                                                     Run& run) const;

  const Graph& graph;
  const FamilyChoice choice;

 protected:
  /// The theorem's, for so many clusters.
  [[nodiscard]] virtual AggregationPlan proven_plan(Vertex clusters) const;
};

/// The graph is a forest. Trees have no better nets than general graphs do.
class TreeFamily : public GraphFamily {
 public:
  using GraphFamily::GraphFamily;

  [[nodiscard]] AggregationOutcome aggregate(const AggregationInstance& instance, const ShiftPlan& shifts,
                                             Random& random, Run& run) const override;

 protected:
  [[nodiscard]] AggregationPlan proven_plan(Vertex clusters) const override;
};

class PathwidthFamily : public GraphFamily {
 public:
  /// `source` ends the sentence on where the decomposition came from.
  PathwidthFamily(const Graph& of_graph, PathDecomposition decomposition, const std::string& source,
                  Run& run);

  [[nodiscard]] Sparsity sparsity() const override;
  [[nodiscard]] PortalForest proven_net(double delta, Random& random, Run& run) const override;
  [[nodiscard]] PortalForest tuned_net(double delta, Vertex first_centre, Random& random) const override;
  [[nodiscard]] AggregationOutcome aggregate(const AggregationInstance& instance, const ShiftPlan& shifts,
                                             Random& random, Run& run) const override;

  const PathDecomposition path;

 protected:
  [[nodiscard]] AggregationPlan proven_plan(Vertex clusters) const override;

 private:
  PathLayers layers_;
};

/// The choice has the dimension. The tuned net of all graphs is a packing with shifts, as this family's is.
class DoublingFamily : public GraphFamily {
 public:
  using GraphFamily::GraphFamily;

  [[nodiscard]] Sparsity sparsity() const override;
  [[nodiscard]] PortalForest proven_net(double delta, Random& random, Run& run) const override;
  [[nodiscard]] AggregationOutcome aggregate(const AggregationInstance& instance, const ShiftPlan& shifts,
                                             Random& random, Run& run) const override;
  [[nodiscard]] AggregationPlan plan_for(const AggregationInstance& instance,
                                         Constants constants) const override;
  [[nodiscard]] Schedule schedule(Constants constants, double tuned_gamma) const override;

 private:
  [[nodiscard]] double dimension() const { return choice.dimension.value_or(1); }
};

/// Settles the automatic choice. Throws InputError if the graph is not of the family asked for, or for
/// options that do not fit it.
std::unique_ptr<GraphFamily> settle_family(const Graph& graph, const PartitionOptions& options, Run& run);

/// The same for a graph made by dropping whole components of `original` and contracting connected sets.
/// `image_of` gives each original vertex its new one, or no_vertex. The options and the messages speak of the
/// original.
std::unique_ptr<GraphFamily> settle_family(const Graph& graph, const Graph& original,
                                           std::span<const Vertex> image_of, const PartitionOptions& options,
                                           Run& run);

}  // namespace onetree
