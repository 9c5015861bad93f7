// The part that would pay if cabinets cost by their load is the start. Its customers and its cabinets are
// then annealed together, at the true costs.
#include "business/cabinet_part.hpp"

#include "business/best_part.hpp"
#include "problem/cabinets/cabling.hpp"
#include "problem/cabinets/placement.hpp"
#include "problem/cabinets/stand_ins.hpp"
#include "problem/use.hpp"

namespace onetree {

PayingPart paying_part_of(const Ledger& ledger, const Tree& tree) {
  if (!has_cabinets(ledger.problem)) return {best_part(ledger, tree), std::nullopt};
  const Books books(ledger, tree);
  const auto priced = [&](ServingAreas areas) {
    Books::Served served(books.size());
    for (Books::Place place = 0; place < books.size(); ++place)
      served[place] = areas.cabinet_of[books.lines[place].vertex] != no_vertex ? 1 : 0;
    Books cabled = books;
    lay_cables(cabled, areas, served);
    PayingPart part{account(cabled, tree, served), std::move(areas)};
    part.account.lines = std::vector<Account::Line>();
    return part;
  };
  const Account start = best_part({with_cabinets_in_prices(ledger.problem), ledger.root}, tree);
  PayingPart best = priced(place_paying_cabinets(books, books.serving(start.served)));
  PayingPart only_signed =
      priced(place_cabinets(books, books.serving(signed_customers(ledger.problem, tree))));
  return only_signed.account.beats(best.account) || !best.account.breaches.empty() ? std::move(only_signed)
                                                                                   : std::move(best);
}

}  // namespace onetree
