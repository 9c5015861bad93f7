#pragma once

#include "io/text/input_text.hpp"
#include "onetree/certificate.hpp"

namespace onetree {

/// read_certificate, on a file's bytes.
Certificate parse_certificate(InputText bytes, const Graph& graph, const Tree& tree);

}  // namespace onetree
