#pragma once

#include "io/text/input_text.hpp"
#include "problem/accounts.hpp"

namespace onetree {

/// That of a row whose size and price are those of a second line.
inline constexpr std::string_view second_line_flag = "second";

/// Whether it is laid already, and no part of the layer's tree.
inline bool is_idle(const LayerRow& row) {
  return row.kind == kind_name(Link::Kind::existing) && row.buildings == 0U;
}
/// Gives the layer's rows the loads, sizes and prices of this account.
void write_sizes(Layer& layer, const Problem& problem, const Tree& tree, const Account& account);
/// The same for the costs of its connections, cabinets and plants.
void write_other_costs(Layer& layer, const Problem& problem, const Tree& tree, const Account& account);
inline bool has_price(const LayerRow& row) { return row.price || row.draw_price; }
inline double cost_as_laid(const LayerRow& row) {
  return row.laid_cost.value_or(row.cost * row.price.value_or(1));
}
/// By the sizes that the rows have. It has no load, loss or upkeep. Throws InputError for a line that no size
/// carries.
Bill bill_of(const Layer& layer);
/// The rows of the part that pays, with that part's figures in place of the plan's.
Layer marked_part(Layer layer);
/// Those that end at a customer of that part. The first releases do not tell them from its other rows.
std::vector<const LayerRow*> rows_of_paying(const Layer& layer);
/// Without marks of a part that pays, that is the whole plan.
PlannedLines planned_lines(const Layer& layer, bool of_part);
/// As in StoredDesign::plan.
PlannedLines lines_for_cabinets(const Layer& layer);
/// As layer_tree. Pieces hang from a hub, like several sources.
Tree tree_of_rows(const Layer& layer, bool may_be_in_pieces);

/// A file of lines has at most one of these, and neither if it is somebody else's drawing.
struct StoredLines {
  /// One of onetree's. Its rows have no lines if it was exported as a table.
  std::optional<Layer> layer;
  /// A tree's file or an edge list.
  std::optional<InputText> text;
};

StoredLines read_stored_lines(const std::string& path);

}  // namespace onetree
