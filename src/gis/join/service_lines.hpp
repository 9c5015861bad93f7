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
};

struct ServiceLines {
  /// One for each building, and then the sources'. A source beside an island also has one to the main
  /// network.
  std::vector<Service> services;
  std::vector<std::string> notices;
  std::vector<std::string> warnings;
};

/// `index` holds all of the map's segments.
ServiceLines find_service_lines(const Site& site, const Ground& ground, const StreetMap& map,
                                const Links& links, const SegmentIndex& index, const JoinOptions& options);

}  // namespace onetree
