#pragma once

#include <string>

#include "onetree/network.hpp"

namespace onetree {

/// A generated town as GeoJSON in longitude and latitude, which every installation reads.
struct TownLayers {
  std::string streets;
  /// With the columns `id`, `floors` and `homes`.
  std::string buildings;
  /// Three points, with an `id` and the price of the `plot`.
  std::string plots;
  std::string office;
};

/// `town` is from generate_town.
TownLayers town_layers(const Network& town);

}  // namespace onetree
