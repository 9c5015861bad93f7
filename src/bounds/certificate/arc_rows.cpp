#include "bounds/certificate/arc_rows.hpp"

#include <numeric>

namespace onetree {

void ArcRows::add(Vertex tail, const Arc& arc, Term term) {
  const bool is_forward = graph_->is_leaf(arc.head) || (tail < arc.head && !graph_->is_leaf(tail));
  if (!is_forward) std::swap(term.from, term.to);
  arc_of_term_.push_back(graph_->index_of(is_forward ? arc : *graph_->find_arc(arc.head, tail)));
  terms_.push_back(term);
}

void ArcRows::sort() {
  std::vector<std::uint32_t> next(graph_->arcs().size() + 1, 0);
  for (const std::uint32_t arc : arc_of_term_) ++next[arc + 1];
  pulls_.resize(std::ranges::max(next));
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (Vertex v = 0; v < graph_->vertex_count(); ++v) {
    for (const Arc& arc : graph_->arcs(v)) {
      const std::uint32_t first = next[graph_->index_of(arc)];
      const std::uint32_t count = next[graph_->index_of(arc) + 1] - first;
      if (count > 0)
        rows_.push_back(
            {first, count, v, arc.head, static_cast<float>(arc.weight / unit_), graph_->is_leaf(arc.head)});
    }
  }
  std::vector<Term> sorted(terms_.size());
  for (std::size_t i = 0; i < terms_.size(); ++i) sorted[next[arc_of_term_[i]]++] = terms_[i];
  terms_ = std::move(sorted);
  arc_of_term_ = std::vector<std::uint32_t>();
}

void ArcRows::cap_flows(Row& row, std::pair<float, float> pulls, float room, float most_flow) {
  const std::span terms = std::span(terms_).subspan(row.first_term, row.term_count);
  const auto cap_for = [&](float sign, float last) {
    return std::min(most_flow, level_for(room, last, [&](float level) {
                      std::pair<float, float> sums;
                      for (std::size_t i = 0; i < terms.size(); ++i) {
                        const float excess = sign * pulls_[i] - level * terms[i].inertia;
                        sums.first += std::max(excess, 0.F);
                        sums.second += excess > 0 ? terms[i].inertia : 0;
                      }
                      return sums;
                    }));
  };
  row.forward_cap = pulls.first > room ? cap_for(1, row.forward_cap) : 0;
  row.backward_cap = pulls.second > room ? cap_for(-1, row.backward_cap) : 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const float flow = std::clamp(pulls_[i] / terms[i].inertia, -row.backward_cap, row.forward_cap);
    // A flow that has ended stays at 0, so that its row can rest.
    terms[i].flow = flow == 0 ? 0 : terms[i].flow + tuning::program::overshoot * (flow - terms[i].flow);
  }
}

}  // namespace onetree
