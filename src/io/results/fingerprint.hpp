#pragma once

#include <cstdint>
#include <vector>

#include "onetree/certificate.hpp"

namespace onetree {

/// Hashes that depend on names and numbers only, not on the numbering of vertices or the order of edges.
/// Stored certificates hold them, so they must never change; docs/certificate.md defines them.
class Fingerprints {
 public:
  explicit Fingerprints(const Names& names);

  [[nodiscard]] std::uint64_t of(const Graph& graph) const;
  [[nodiscard]] std::uint64_t of(const Tree& tree) const;
  [[nodiscard]] std::uint64_t of(const Certificate& certificate) const;
  /// An arc of each edge, in an order that depends on the names alone.
  [[nodiscard]] std::vector<Arc> edges_in_order(const Graph& graph) const;

 private:
  std::vector<std::uint64_t> of_name_;
};

}  // namespace onetree
