#pragma once

#include "io/text/unit_reader.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// read_pipes for a text that is loaded. The capacities stay in their own unit, whose heading is noted.
std::vector<Pipe> parse_pipes(const InputText& input, UnitReader& units, bool needs_loss = false);
/// Only its sizes and its heading.
Cabinets parse_cabinets(const InputText& input, UnitReader& units);

}  // namespace onetree
