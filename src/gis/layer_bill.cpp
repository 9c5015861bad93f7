// The bill of a stored layer, which has no problem to ask.
#include <fmt/format.h>

#include <map>
#include <set>

#include "gis/layer.hpp"
#include "onetree/error.hpp"
#include "onetree/text.hpp"
#include "problem/bill.hpp"

namespace onetree {
namespace {

/// The ends of the mains. A source's own line has the kind of a service line, but mains hang from it.
std::set<std::string_view> ends_of_mains(const Layer& layer) {
  std::map<std::string_view, std::string_view> parents;
  std::set<std::string_view> inner;
  for (const LayerRow& row : layer.rows) {
    parents[row.child] = row.parent;
    inner.insert(row.parent);
  }
  std::set<std::string_view> ends;
  for (const LayerRow& row : layer.rows) {
    if (row.kind == kind_name(Link::Kind::service) || !inner.contains(row.child)) continue;
    for (auto end = parents.find(row.child); end != parents.end() && ends.insert(end->first).second;)
      end = parents.find(end->second);
  }
  return ends;
}

}  // namespace

Bill bill_of(const Layer& layer) {
  const bool has_pipes = std::ranges::any_of(layer.rows, has_price);
  BillMaker bill(std::ranges::any_of(
      layer.rows, [](const LayerRow& row) { return row.laid_cost && row.flag != second_line_flag; }));
  const std::set<std::string_view> mains = ends_of_mains(layer);
  std::set<std::string_view> plants;
  std::set<std::string_view> cabinets;
  for (const LayerRow& row : layer.rows) {
    if (!row.price && row.size == overloaded_size) {
      throw InputError(
          fmt::format("the plan has no size for the line {}, as none carries all its customers; give --pipes "
                      "to size it for these",
                      shown(row.id)));
    }
    const Pipe pipe{row.size, 0, row.price.value_or(0)};
    const Pipe feeder{row.feeder_size, 0, row.draw_price.value_or(0)};
    if (row.length > 0 && (has_pipes ? has_price(row) : row.cost > 0)) {
      bill.add_line(!mains.contains(row.child), row.price ? &pipe : nullptr, row.length, cost_as_laid(row),
                    row.draw_price ? &feeder : nullptr);
    }
    if (row.box_cost && cabinets.insert(row.fed_from).second) bill.add_cabinet(row.box_size, *row.box_cost);
    if (row.connection_cost) bill.add_connection(*row.connection_cost);
    if (row.plant_cost && plants.insert(row.parent).second) bill.add_plant(*row.plant_cost);
  }
  return std::move(bill).finish();
}

}  // namespace onetree
