// The certificate checker. It shares no logic but the rounding with the search, and trusts nothing given.
//
// The chains split the tree's edges into downward paths. A terminal's *share* of a chain is the length of the
// chain that lies on its path to the root, and a terminal set costs the sum, over the chains, of its largest
// share. Each chain has a potential that is 0 at the root and at least the share at every possible terminal.
// Direct any Steiner tree away from the root: along its path to the terminal of largest share, the potential
// rises by that share at least. So if the rises of all chains on an arc never sum to more than `bound` times
// its weight, the tree costs at most `bound` times the Steiner tree. No route uses an arc out of a leaf,
// or out of a vertex that only leaves lead to, so those do not count.
//
// For the regret, a chain's potential may fall short of the shares, and the rises on an arc may exceed its
// weight. A Steiner tree enters each vertex by one arc at most, so the tree costs no more than the Steiner
// tree, the shortfalls, and for each vertex the largest excess of an arc into it.
#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "bounds/rounding.hpp"
#include "bounds/verify.hpp"
#include "graph/parallel.hpp"
#include "graph/validate.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

class Checker {
 public:
  Checker(const Graph& graph, const Tree& tree, const Certificate& certificate)
      : graph_(graph),
        tree_(tree),
        may_be_terminal_(graph.vertex_count(), !certificate.terminals),
        position_(graph.vertex_count()),
        subtree_size_(graph.vertex_count(), 1),
        chain_top_(graph.vertex_count(), no_vertex),
        share_(graph.vertex_count()),
        potential_(graph.vertex_count()),
        rise_into_tail_(graph.arcs().size()) {
    for (const Vertex v : certificate.terminals.value_or(std::vector<Vertex>{})) {
      if (v >= graph.vertex_count()) throw CheckFailed("a listed terminal is not in the graph");
      may_be_terminal_[v] = true;
    }
    const auto order = tree.preorder();
    for (std::size_t i = order.size(); i-- > 1;) {
      position_[order[i]] = static_cast<Vertex>(i);
      subtree_size_[tree.parent(order[i])] += subtree_size_[order[i]];
    }
  }

  void add_chain(const Certificate::Chain& chain, double shortfall) {
    claim_edges(chain);
    if (!(shortfall >= 0) || std::isinf(shortfall)) fail(chain, "has a negative or infinite shortfall");
    shortfalls_ = add_up(shortfalls_, shortfall);
    set_default_potentials(chain, shortfall);
    for (const auto [v, value] : chain.potentials) {
      if (!tree_.contains(v) || v == tree_.root())
        fail(chain, "sets a potential at the root or off the tree");
      // Raising only, from a default that obeys the rules, keeps the rules.
      if (!(value >= potential_[v]) || std::isinf(value)) {
        fail(chain,
             fmt::format("has potential {} at {}, where it needs {}", value, graph_.name(v), potential_[v]));
      }
      raise(v, value);
    }
    // Each arc has one tail, so its sum keeps its order on any threads.
    for_each_in_blocks(0, positive_.size(), [&](std::uint32_t i) { add_rises_into(positive_[i]); });
    for (const Vertex v : positive_) potential_[v] = 0;
    positive_.clear();
  }

  [[nodiscard]] double bound() const {
    require_all_edges();
    double largest = 0;
    for (const Arc& arc : graph_.arcs()) {
      const double rise = rise_into_tail_[graph_.index_of(arc)];
      if (rise > 0 && rise / arc.weight >= largest) largest = std::max(largest, divide_up(rise, arc.weight));
    }
    return std::max(1.0, multiply_up(largest, share_error_));
  }

  [[nodiscard]] double regret() const {
    require_all_edges();
    double regret = shortfalls_;
    for (const Vertex v : tree_.preorder().subspan(1)) {
      double excess = 0;
      for (const Arc& arc : graph_.arcs(v))
        excess = std::max(excess, less_up(rise_into_tail_[graph_.index_of(arc)], arc.weight));
      regret = add_up(add_up(regret, excess), multiply_up(tree_.links()[v].weight, less_up(share_error_, 1)));
    }
    return regret;
  }

 private:
  void require_all_edges() const {
    for (const Vertex v : tree_.preorder().subspan(1)) {
      if (chain_top_[v] == no_vertex) throw CheckFailed(fmt::format("no chain holds {}", graph_.name(v)));
    }
  }

  [[noreturn]] void fail(const Certificate::Chain& chain, std::string_view cause) const {
    throw CheckFailed(fmt::format("the chain from {} {}", graph_.name(chain.top), cause));
  }

  void claim_edges(const Certificate::Chain& chain) {
    if (!tree_.contains(chain.top) || !tree_.contains(chain.bottom))
      throw CheckFailed("a chain is off the tree");
    for (Vertex v = chain.bottom;; v = tree_.parent(v)) {
      if (v == tree_.root()) fail(chain, "is no downward path below the root");
      if (chain_top_[v] != no_vertex) fail(chain, "overlaps another");
      chain_top_[v] = chain.top;
      if (v == chain.top) return;
    }
  }

  // Shares are plain sums. share_error_ bounds the factor by which one may fall short of the true length.
  void set_default_potentials(const Certificate::Chain& chain, double shortfall) {
    double share_rounded_up = 0;
    share_[tree_.parent(chain.top)] = 0;
    for (const Vertex v : tree_.preorder().subspan(position_[chain.top], subtree_size_[chain.top])) {
      share_[v] = share_[tree_.parent(v)];
      if (chain_top_[v] == chain.top) {
        share_[v] += tree_.links()[v].weight;
        share_rounded_up = add_up(share_rounded_up, tree_.links()[v].weight);
        if (share_rounded_up > share_[v] && share_rounded_up / share_[v] >= share_error_) {
          share_error_ = divide_up(share_rounded_up, share_[v]);
        }
      }
      if (may_be_terminal_[v]) raise(v, less_up(share_[v], shortfall));
    }
  }

  void add_rises_into(Vertex v) {
    for (const Arc& arc : graph_.arcs(v)) {
      if (potential_[v] <= potential_[arc.head]) continue;
      if (!tree_.contains(arc.head) || !graph_.feeds(arc.head, v, tree_.root())) continue;
      double& rise = rise_into_tail_[graph_.index_of(arc)];
      rise = add_up(rise, add_up(potential_[v], -potential_[arc.head]));
    }
  }

  void raise(Vertex v, double value) {
    if (potential_[v] == 0 && value > 0) positive_.push_back(v);
    potential_[v] = value;
  }

  const Graph& graph_;
  const Tree& tree_;
  std::vector<bool> may_be_terminal_;
  std::vector<Vertex> position_;
  std::vector<Vertex> subtree_size_;
  std::vector<Vertex> chain_top_;
  std::vector<double> share_;
  std::vector<double> potential_;
  std::vector<Vertex> positive_;
  std::vector<double> rise_into_tail_;
  double share_error_ = 1;
  double shortfalls_ = 0;
};

}  // namespace

double proven_bound(const Graph& graph, const Tree& tree, const Certificate& certificate) {
  Checker checker(graph, tree, certificate);
  for (const Certificate::Chain& chain : certificate.chains) checker.add_chain(chain, 0);
  return checker.bound();
}

double proven_regret(const Graph& graph, const Tree& tree, const Certificate& certificate) {
  if (!certificate.regret) return std::numeric_limits<double>::infinity();
  const auto& [claim, chains, shortfalls] = *certificate.regret;
  if (shortfalls.size() != chains.size()) throw CheckFailed("the regret needs one shortfall for each chain");
  Checker checker(graph, tree, certificate);
  for (std::size_t i = 0; i < chains.size(); ++i) checker.add_chain(chains[i], shortfalls[i]);
  return checker.regret();
}

double verify(const Graph& graph, const Tree& tree, const Certificate& certificate) {
  try {
    require_spanning_tree(graph, tree);
  } catch (const InputError& error) {
    throw CheckFailed(error.what());
  }
  const double bound = proven_bound(graph, tree, certificate);
  if (!(bound <= certificate.upper)) {
    throw CheckFailed(fmt::format("the certificate claims {} but proves only {}", certificate.upper, bound));
  }
  if (const double regret = proven_regret(graph, tree, certificate);
      certificate.regret && !(regret <= certificate.regret->upper)) {
    throw CheckFailed(fmt::format("the certificate claims a regret of {} but proves only {}",
                                  certificate.regret->upper, regret));
  }
  return bound;
}

double verify(const Graph& graph, const Tree& tree, const Certificate& certificate,
              const std::optional<Demand>& demand) {
  const double bound = verify(graph, tree, certificate);
  if (!demand || !certificate.terminals) return bound;
  std::vector<bool> is_left_out = possible_terminals(*graph.names(), demand);
  for (const Vertex v : *certificate.terminals) is_left_out[v] = false;
  std::vector<Vertex> left_out = demand->vertices;
  std::erase_if(left_out, [&](Vertex v) { return !is_left_out[v] || v == tree.root() || !tree.contains(v); });
  if (left_out.empty()) return bound;
  throw CheckFailed(
      fmt::format("the certificate does not cover the demand: it leaves out {} of {}, such as {}; "
                  "if it was made for another demand, give that one",
                  left_out.size(), demand->vertices.size(), graph.name(left_out.front())));
}

}  // namespace onetree
