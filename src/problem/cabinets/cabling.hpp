#pragma once

#include "problem/books.hpp"

namespace onetree {

/// What a cabinet of this load takes from the source.
inline double draw_of(double load, const Cabinets& cabinets) {
  return std::ceil(load / cabinets.split.value_or(1) / PriceList::rounding);
}

/// Gives the books the cables and the cabinets that these customers need. Each of them must have a cabinet.
/// Throws InputError if two areas share a line, or one reaches from one source to another.
void lay_cables(Books& books, const ServingAreas& areas, const Books::Served& served);

/// From the source, through the cabinet.
double run_through(const Books& books, Books::Place customer);

}  // namespace onetree
