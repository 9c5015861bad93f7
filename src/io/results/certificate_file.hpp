#pragma once

#include "io/text/input_text.hpp"
#include "onetree/certificate.hpp"
#include "onetree/network.hpp"

namespace onetree {

/// read_certificate, on a file's bytes.
Certificate parse_certificate(InputText bytes, const Graph& graph, const Tree& tree);

/// What a certificate tells of the map that it was made on. Both are empty if it does not, or cannot be read.
struct CertifiedMap {
  std::string built_with;
  std::vector<double> weights;
};

CertifiedMap map_of_certificate(InputText bytes);
/// The network with those of the weights that differ from its own only as installations do; absent if there
/// is nothing to change.
std::optional<Network> with_certified_weights(const Network& network, std::span<const double> weights);

}  // namespace onetree
