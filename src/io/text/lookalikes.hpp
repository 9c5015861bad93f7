#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "onetree/names.hpp"

namespace onetree {

/// One spelling for texts that look exactly alike: Western accents are split from their letters, as macOS
/// stores them, and a no-break space is a space.
std::string canonical_spelling(std::string_view name);

/// Two names that a typist probably meant as one: they differ only in letter case, a no-break space, a final
/// full stop, or the way a Western accent is stored.
std::optional<std::pair<Vertex, Vertex>> find_lookalikes(const Names& names);

}  // namespace onetree
