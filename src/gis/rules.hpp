#pragma once

#include <algorithm>
#include <cmath>

#include "onetree/error.hpp"
#include "onetree/gis.hpp"

namespace onetree {

/// Where the versions of the rules for reading and joining a map differ. A stored plan names the junctions
/// and weights of the graph that it was built on, so every version's graph can still be made.
struct Rules {
  /// Throws InputError for an unknown version.
  explicit Rules(unsigned number, double snap = JoinOptions().snap)
      : version(number),
        are_first(version == 1),
        arc_tolerance(are_first ? HUGE_VAL : std::min(0.05, std::max(0.001, snap / 2))) {
    if (version < 1 || version > newest_map_rules) throw InputError("these rules for maps are unknown");
  }

  unsigned version;
  /// Version 1 keeps OpenStreetMap's deleted and repeated objects, draws a street across its missing nodes,
  /// takes a closed street with another tag for an area, loses many ways that stand before their nodes, and
  /// drops some buildings that are cut or lie in other relations. It rewrites ids that look like dates, takes
  /// fractions for ids, guesses among shortened columns, takes any streets without a system for metres, and
  /// snaps without limit. It takes every way and building of a map, follows arcs in steps of 4 degrees, and
  /// leads each service line to the nearest street.
  bool are_first;
  /// Versions 1 and 2 read 1.100 among semicolons as 1.1, and no column by a name with a unit. They divide
  /// whole numbers without a remainder, know neither booleans nor the case of other letters than ASCII's, and
  /// name no building by `name`. They keep a map's untagged features and some more ways and buildings, and
  /// place a building in an area by the middle of its box alone. They take laid lines as they are drawn, and
  /// join one only to the street that is nearest to it. Each building has one service line, all of its own.
  bool are_before_third = version < 3;
  /// Versions 1 to 3 compare a function's result as text in a condition, and know no absent or packed tag.
  /// They stitch a map's rings by their ends alone, keep a way that was uploaded twice, and take $area by
  /// each ring's corners, also of one that is cut. They convert no street's cost, offer one tap on each
  /// stretch of street, and keep sources on one point apart.
  bool are_before_fourth = version < 4;
  /// How far, in metres, the chords that stand for an arc may lie from it.
  double arc_tolerance;
};

inline constexpr const char* older_rules_warning =
    "an earlier onetree built this plan, so the map was read as that one read it; build it again to get "
    "today's reading";

}  // namespace onetree
