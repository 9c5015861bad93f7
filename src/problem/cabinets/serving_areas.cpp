#include "problem/accounts.hpp"
#include "problem/bill.hpp"
#include "problem/use.hpp"

namespace onetree {

std::vector<ServingArea> serving_areas(const Problem& problem, const Solution& solution, bool of_part) {
  if (!has_cabinets(problem)) return {};
  const Tree& tree = solution.tree;
  const auto accounts = of_part ? accounts_with_part(problem, solution) : accounts_of(problem, solution);
  const Account& account = of_part ? accounts->part.value() : accounts->whole;
  const Ledger ledger(problem, tree.root());
  std::vector<ServingArea> areas;
  std::vector<BillMaker> bills(account.cabinets.size(), BillMaker(true));
  for (const auto& [name, vertex, size, customers, load, draw, reach] : account.cabinets) {
    bills[areas.size()].add_cabinet(size.size, size.price);
    areas.push_back({name, vertex, size, {}, load, draw, reach.length});
  }
  for (const Vertex v : tree.preorder()) {
    const Account::Line& line = account.lines[v];
    const Account::Trench& trench = account.trenches[v];
    if (trench.cabinet != no_vertex) areas[trench.cabinet].customers.push_back(v);
    if (trench.cables.area == no_vertex || line.cost == 0) continue;
    const Pipe* const feeder = account.feeder(v);
    bills[trench.cables.area].add_line(ledger.is_service(edge_above(problem.network(), tree, v)),
                                       account.pipe(v), line.length,
                                       line.cost - (feeder != nullptr ? feeder->price * line.length : 0));
  }
  for (std::size_t i = 0; i < areas.size(); ++i) areas[i].bill = std::move(bills[i]).finish();
  std::erase_if(areas, [](const ServingArea& area) { return area.customers.empty(); });
  return areas;
}

}  // namespace onetree
