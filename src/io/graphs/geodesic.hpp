#pragma once

#include <cmath>

#include "onetree/network.hpp"

namespace onetree {

/// Whether x and y can be a longitude and a latitude.
inline bool is_in_degrees(Point point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; }

/// The shortest way on the WGS 84 ellipsoid between two points of longitude and latitude in degrees.
double geodesic_metres(Point a, Point b);

}  // namespace onetree
