#pragma once

#include "io/text/input_text.hpp"
#include "onetree/graph.hpp"

namespace onetree {

/// read_pipes for a text that is loaded. It refuses capacities in another unit of power than `load_unit`.
std::vector<Pipe> parse_pipes(const InputText& input, std::string_view load_unit, bool needs_loss = false);

}  // namespace onetree
