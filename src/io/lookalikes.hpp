#pragma once

#include <optional>
#include <utility>

#include "onetree/names.hpp"

namespace onetree {

/// Two names that a typist probably meant as one: they differ only in letter case, a no-break space, a final
/// full stop, or the way a Western accent is stored.
std::optional<std::pair<Vertex, Vertex>> find_lookalikes(const Names& names);

}  // namespace onetree
