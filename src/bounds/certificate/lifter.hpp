#pragma once

#include "bounds/certificate/potentials.hpp"
#include "graph/kernel.hpp"

namespace onetree {

/// Turns potentials on the kernel into chains of a certificate for the whole graph.
class Lifter {
 public:
  explicit Lifter(const Kernel& kernel);

  /// The tree on the first `count` vertices of the kernel: the core, or that with its spurs. Its shares are
  /// rounded as the checker rounds them on the whole.
  [[nodiscard]] Chains chains_of(const Tree& tree, Vertex count) const;
  /// First one for each of the chains of the core, in their order, and then the side chains.
  [[nodiscard]] std::vector<Certificate::Chain> lift(const Tree& tree, const Instance& instance,
                                                     const Chains& chains, Potentials potentials) const;

 private:
  /// A vertex that the core lacks, `part` of the way from a core vertex to the `end` of a street. In a branch
  /// there is no end, and the way leads to the nearest possible terminal.
  struct Member {
    Vertex vertex;
    Vertex end;
    double part;
  };
  struct Height {
    double value = 0;
    /// The default of the possible terminals at this foot.
    double floor = 0;
  };

  struct Scratch {
    std::vector<Height> heights;
    std::vector<Vertex> touched;
    std::vector<Certificate::Potential> listed;
  };

  /// It uses that chain's potentials up.
  Certificate::Chain lift_chain(const Tree& tree, const Instance& instance, const Chains& chains,
                                std::uint32_t chain, Potentials& potentials, Scratch& scratch) const;
  void add_branches(Vertex foot, Vertex end, double depth, double weight_factor);
  void list_members(Vertex v, std::span<const Height> heights,
                    std::vector<Certificate::Potential>& listed) const;
  void add_side_chains(const Tree& tree, std::vector<Certificate::Chain>& chains) const;

  const Kernel& kernel_;
  std::vector<std::uint32_t> first_member_{0};
  std::vector<Member> members_;
};

}  // namespace onetree
