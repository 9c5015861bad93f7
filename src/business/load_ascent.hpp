#pragma once

#include "onetree/certificate.hpp"
#include "problem/books.hpp"
#include "steiner/work.hpp"

namespace onetree {

struct LoadDual {
  /// With its load groups.
  Certificate::Profit proof;
  /// About what it proves, for comparing prices.
  double estimate;
};

/// The potentials that bound the profit at these prices of the limits, minding every size. They are valid for
/// any plan, and lowest if that is the best. Customers go on in groups so that there are about so many.
LoadDual load_ascent(const Books& plan, const Books::Served& served, Certificate::Profit prices,
                     double potentials, Work& work);

}  // namespace onetree
