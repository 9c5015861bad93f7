#pragma once

#include "problem/books.hpp"

// Cabinets are to a tree what its sizes are: they follow from it and from the ledger alone, and from no seed.
namespace onetree {

/// For these customers, at the least cost that is found. They break a limit only if no way was found to keep
/// it.
ServingAreas place_cabinets(const Books& books, const Books::Served& served);
/// The fewest of the largest size that can serve these customers on this tree. It is quick.
std::size_t fewest_cabinets(const Books& books, const Books::Served& served);
/// As `place_cabinets`, for the most profit within the budget, starting from these customers. Those whom it
/// gives a cabinet are to be served.
ServingAreas place_paying_cabinets(const Books& books, const Books::Served& start);

/// If the problem has cabinets, lays the cables of these areas, or else of new ones.
void add_cabinets_for(Books& books, const Books::Served& served, const std::optional<ServingAreas>& areas);

}  // namespace onetree
