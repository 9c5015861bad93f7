#pragma once

#include <fmt/format.h>

#include <cmath>

#include "graph/plane.hpp"
#include "graph/random.hpp"

// Junctions and lines are named by a hash of where they are, so a name outlasts a change of seed, of the
// features' order, or of a far part of the layer.
namespace onetree {

/// Decimal places of a drawn coordinate that give about a millimetre.
inline int decimals_for(bool geographic) { return geographic ? 8 : 3; }

inline std::uint64_t hash_of_place(Point drawn, bool geographic) {
  const Point units = std::pow(10.0, decimals_for(geographic)) * drawn;
  return Random(std::llround(units.x), std::llround(units.y)).next();
}

template <class IsTaken>
std::string hashed_name(char prefix, std::uint64_t hash, IsTaken is_taken) {
  for (;; hash = Random::mix(hash + 1)) {
    std::string name = fmt::format("{}{:012x}", prefix, hash >> 16U);
    if (!is_taken(name)) return name;
  }
}

/// `building` is the id of the one that it ends in, if any, as several may stand on one point.
template <class IsTaken>
std::string line_id(std::span<const Point> line, bool geographic, std::string_view building,
                    IsTaken is_taken) {
  // A sum, so that the direction in which a line was drawn does not matter.
  std::uint64_t hash = 0;
  for (const Point point : line) hash += hash_of_place(point, geographic);
  for (const unsigned char letter : building) hash = Random::mix(hash + letter);
  return hashed_name('p', Random::mix(hash), is_taken);
}

}  // namespace onetree
