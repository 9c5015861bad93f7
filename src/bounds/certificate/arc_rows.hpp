#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "onetree/graph.hpp"

#include "tuning/constants.hpp"

namespace onetree {

/// The level from 0 up at which `excess(level)`, a sum and how steeply it falls, is down to `room`. Newton's
/// method, from the last level.
template <class Real, class Excess>
Real level_for(Real room, Real level, Excess excess) {
  for (int round = 0; round < 8; ++round) {
    const auto [above, slope] = excess(level);
    if (std::abs(above - room) <= static_cast<Real>(1e-3) * room || (level == 0 && above < room)) break;
    level = slope == 0 ? 0 : std::max<Real>(0, level + (above - room) / slope);
  }
  return level;
}

/// What the linear programs for the ratio and the regret share: on each arc, the chains' rises must fit into
/// its room. A variable is one chain's potential at one place.
class ArcRows {
 public:
  /// One chain's rise along an edge, and its dual: the chain's flow there.
  struct Term {
    std::uint32_t from;
    std::uint32_t to;
    /// The rise that changes the flow by 1.
    float inertia;
    float flow = 0;
  };
  /// An edge. No flow exceeds the cap of its direction.
  struct Row {
    std::uint32_t first_term;
    std::uint32_t term_count;
    Vertex from;
    Vertex to;
    float weight;
    /// Whether `to` is a leaf, so that what rises backward takes no room.
    bool is_one_way;
    float forward_cap = 0;
    float backward_cap = 0;
    [[nodiscard]] bool has_flow() const { return forward_cap > 0 || backward_cap > 0; }
  };

  /// Lengths are in this unit, so that single precision holds them.
  ArcRows(const Graph& graph, double unit) : graph_(&graph), unit_(unit) {}
  [[nodiscard]] double unit() const { return unit_; }
  /// A long chain's potential has further to move, so its steps grow with this power of its length.
  [[nodiscard]] float inertia_for(double chain_length, double power) const {
    return static_cast<float>(3 * std::pow(0.1 + chain_length / unit_, power));
  }

  /// From the tail's variable to the head's. Call `sort` after the last one.
  void add(Vertex tail, const Arc& arc, Term term);
  void sort();

  [[nodiscard]] std::size_t term_count() const { return terms_.size(); }
  [[nodiscard]] std::span<Row> rows() { return rows_; }
  [[nodiscard]] std::span<const Row> rows() const { return rows_; }
  [[nodiscard]] std::span<const Term> terms_of(const Row& row) const {
    return std::span(terms_).subspan(row.first_term, row.term_count);
  }

  /// The sums of the rises forward and backward.
  template <class Value>
  [[nodiscard]] std::pair<double, double> loads(const Row& row, Value value) const {
    double forward = 0;
    double net = 0;
    for (const Term& term : terms_of(row)) {
      const double rise = value(term.to) - value(term.from);
      forward += std::max(0.0, rise);
      net += rise;
    }
    return {forward, row.is_one_way ? 0 : forward - net};
  }

  /// The flows follow the rises of `ahead`, and are capped at the level that sheds exactly the excess over
  /// `room`. Returns whether any is left.
  template <class Ahead>
  bool update_flows(Row& row, float room, float most_flow, Ahead ahead) {
    const std::span terms = std::span(terms_).subspan(row.first_term, row.term_count);
    float forward = 0;
    float net = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const Term& term = terms[i];
      pulls_[i] = term.flow * term.inertia + static_cast<float>(ahead(term.to) - ahead(term.from));
      forward += std::max(pulls_[i], 0.F);
      net += pulls_[i];
    }
    const float backward = row.is_one_way ? 0 : forward - net;
    if (forward > room || backward > room || row.has_flow())
      cap_flows(row, {forward, backward}, room, most_flow);
    return row.has_flow();
  }

 private:
  void cap_flows(Row& row, std::pair<float, float> pulls, float room, float most_flow);

  const Graph* graph_;
  double unit_;
  std::vector<Term> terms_;
  /// Until the terms are sorted, each one's arc: into a leaf, or else from the lesser vertex.
  std::vector<std::uint32_t> arc_of_term_;
  std::vector<Row> rows_;
  std::vector<float> pulls_;
};

}  // namespace onetree
