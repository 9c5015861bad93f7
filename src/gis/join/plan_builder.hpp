#pragma once

#include <unordered_set>

#include "gis/join/ground.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// Collects a plan's vertices and edges.
class PlanBuilder {
 public:
  PlanBuilder(const Site& site, const Ground& ground) : site_(site), ground_(ground) {}

  /// Throws InputError if the id is empty or taken.
  Vertex add_building(const std::string& id, const Place& place);
  Vertex add_source(std::string name, const Place& place);
  Vertex add_junction(const Place& place);
  /// Where the line to several buildings at one address ends.
  Vertex add_entrance(const Place& place);
  void add_edge(Vertex from, Vertex to, const Path& path, Link::Kind kind, std::uint32_t street,
                Link::Flag flag = Link::Flag::none);

  ProblemParts finish(const JoinOptions& options);

 private:
  Vertex add_vertex(const std::string& name, const Place& place);
  void price_edges(const JoinOptions& options);

  const Site& site_;
  const Ground& ground_;
  Names names_;
  std::vector<Vertex> entrances_;
  std::vector<Point> middles_;
  std::unordered_set<std::string> edge_ids_;
  ProblemParts plan_;
};

}  // namespace onetree
