#pragma once

#include "io/text/input_text.hpp"
#include "onetree/spec.hpp"

namespace onetree {

/// read_project for a text that is loaded. Its name is its path.
Spec parse_project(const InputText& input);

}  // namespace onetree
