#pragma once

#include "io/text/input_text.hpp"
#include "onetree/certificate.hpp"

namespace onetree {

/// read_certificate, on a file's bytes.
Certificate parse_certificate(InputText bytes, const Graph& graph, const Tree& tree);
/// Its Certificate::built_with; empty if it has none, or cannot be read.
std::string record_of_certificate(InputText bytes);

}  // namespace onetree
