#pragma once

#include <string>
#include <vector>

#include "gis/join/street_map.hpp"
#include "onetree/problem.hpp"

namespace onetree {

/// The line from a building to a street.
struct Service {
  Place wall;
  Spot spot;
  std::uint32_t street;
  double metres;
  Link::Flag flag = Link::Flag::none;
  /// The building, or a source's number after the buildings.
  std::size_t owner = 0;
  /// How many metres it gave up to keep clear of its neighbours' lines.
  double detour = 0;
};

/// A line from a building to a neighbour's.
struct Tee {
  Place wall;
  std::size_t owner;
  /// The neighbour, and how far from the street along its shortest line.
  std::size_t host;
  double fraction;
};

struct ServiceLines {
  /// The shortest for each building, and then the sources'. A source beside an island also has one to the
  /// main network.
  std::vector<Service> services;
  /// For each building, the one whose lines serve it: itself, or the first at its address.
  std::vector<Vertex> address_of;
  /// What else each may choose.
  std::vector<Service> other_taps;
  std::vector<Tee> tees;
  std::vector<std::string> notices;
  std::vector<std::string> warnings;
};

/// `index` holds all of the map's segments.
ServiceLines find_service_lines(const Site& site, const Ground& ground, const StreetMap& map,
                                const Links& links, const SegmentIndex& index, const JoinOptions& options);

}  // namespace onetree
