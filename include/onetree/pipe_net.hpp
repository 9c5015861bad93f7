#pragma once

#include <vector>

#include "onetree/problem.hpp"

namespace onetree {

/// A sized plan at the hour of its sources' design loads, as a hydraulic program takes it. It has no line
/// without length or flow. The ends of a line without length are one node, named by the vertex nearer the
/// source.
struct PipeNet {
  struct Section {
    Vertex from;
    Vertex to;
    double length;
    /// It has a diameter. A line that is laid already has the size for its capacity, or else for its load.
    /// With a second line, it is one pipe that stands for both.
    Pipe pipe;
  };
  struct Consumer {
    Vertex customer;
    Vertex node;
    /// The customer's share of its source's design load, by its peak.
    double watts;
  };

  std::vector<Vertex> sources;
  /// Each comes after the one that feeds it.
  std::vector<Section> sections;
  std::vector<Consumer> consumers;
};

/// Loads are in kW unless a heading names another unit. Throws InputError without pipes, or for a size in
/// use that has no diameter.
PipeNet pipe_net(const Problem& problem, const Tree& tree);
/// The same for the part that pays, at its own sizes.
PipeNet pipe_net(const Problem& problem, const BuildResult& solution);

}  // namespace onetree
