#include "io/graphs/geodesic.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/srs/spheroid.hpp>
// The formulas need the spheroid first.
#include <boost/geometry/formulas/andoyer_inverse.hpp>
#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <numbers>
#include <tuple>
#include <utility>

namespace onetree {

double geodesic_metres(Point a, Point b) {
  // One order, so that an edge and its reverse get the very same length.
  if (std::tie(b.x, b.y) < std::tie(a.x, a.y)) std::swap(a, b);
  const auto measure = [&](auto formula) {
    constexpr double radian = std::numbers::pi / 180;
    return formula
        .apply(0.0, a.y * radian, std::remainder(b.x - a.x, 360) * radian, b.y * radian,
               boost::geometry::srs::spheroid<double>())
        .distance;
  };
  // Vincenty's iteration is good to a millimetre, but does not converge between nearly opposite points.
  constexpr double nearly_opposite = 19.9e6;
  const double rough = measure(boost::geometry::formula::andoyer_inverse<double, true, false>());
  if (rough > nearly_opposite) return rough;
  const double exact = measure(boost::geometry::formula::vincenty_inverse<double, true, false>());
  return std::isfinite(exact) ? exact : rough;
}

}  // namespace onetree
