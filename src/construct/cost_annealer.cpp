// Each step closes one cycle and breaks it again anywhere, with chances that fall exponentially with the
// cost. A street of many short pieces is thus crossed in one step, where single swaps would creep along it.
#include "construct/cost_annealer.hpp"

#include <algorithm>
#include <cmath>

#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// An index of `changes`, or its size to change nothing.
std::size_t draw_cut(std::span<const float> changes, float temperature, Random& random) {
  const float reach =
      std::min(0.F, *std::ranges::min_element(changes)) + tuning::plans::out_of_reach * temperature;
  const auto drawn = [&](float change) {
    return change + temperature * static_cast<float>(std::log(random.exponential(1) + 1e-300));
  };
  std::size_t cut = changes.size();
  float least = drawn(0);
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (!(changes[i] <= reach)) continue;
    const float value = drawn(changes[i]);
    if (value >= least) continue;
    least = value;
    cut = i;
  }
  return cut;
}

}  // namespace

CostAnnealer::CostAnnealer(const Instance& instance, const CostModel& model, const Parents& start)
    : graph_(instance.graph), tree_(graph_, model, start) {
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    for (const Arc& arc : graph_.arcs(v)) {
      if (arc.head > v && !tree().has_edge(v, arc.head)) chords_.emplace_back(v, arc);
    }
  }
}

void CostAnnealer::try_chord(std::pair<Vertex, Arc>& chord, float temperature, Random& random,
                             const Penalty* penalty) {
  tree().trace_cycle(chord.first, chord.second, cycle_);
  const std::span<float> changes = tree_.price_cuts(cycle_);
  const auto penalties = penalty != nullptr ? penalty->pool.price_cuts(cycle_) : std::span<const float>();
  for (std::size_t i = 0; i < penalties.size(); ++i)
    changes[i] += static_cast<float>(penalty->price) * penalties[i];
  const std::span<const float> allowed = cycle_.only_cut ? changes.subspan(*cycle_.only_cut, 1) : changes;
  std::size_t drawn = draw_cut(allowed, temperature, random);
  if (drawn < allowed.size() && tree_.bars(cycle_.only_cut.value_or(drawn)))
    drawn = draw_cut(allowed, temperature, random);
  if (drawn == allowed.size()) return;
  const std::size_t cut = cycle_.only_cut.value_or(drawn);
  const Vertex dropped = cycle_.vertices[cut];
  chord = {dropped, *graph_.find_arc(dropped, tree().parent(dropped))};
  tree_.swap(cycle_, cut);
  if (penalties.empty()) return;
  penalty->pool.follow_swap(tree(), cut);
  if (penalties[cut] != 0) penalty->changed.push_back(dropped);
}

double CostAnnealer::anneal(double heat, double sweeps, double work, Random& random, Run& run,
                            const Penalty* penalty) {
  const auto chords = static_cast<double>(chords_.size());
  // The model's cost is about 1, so this is the cost of a town's block, or of an edge where cycles outnumber
  // them.
  const double block = 1 / std::min<double>(chords, graph_.vertex_count());
  const auto steps = [&] { return tree_.steps() + (penalty != nullptr ? penalty->pool.steps() : 0); };
  const double first_steps = steps();
  constexpr double steps_per_poll = 1e5;
  double next_poll = 0;
  for (double tries = 0;; ++tries) {
    const double spent = steps() - first_steps;
    const double progress = std::max(tries / chords / sweeps, spent / work);
    if (!(progress < 1)) return spent;
    if (spent >= next_poll) {
      next_poll = spent + steps_per_poll;
      if (penalty == nullptr) run.report("lowering the expected cost", progress);
      if (run.should_stop()) return spent;
    }
    const double sweeps_in_all = progress > 0 ? tries / chords / progress : 0;
    const double warmth =
        std::clamp(sweeps_in_all / tuning::plans::sweeps_to_set - tuning::plans::cool_margin, 0.0, 1.0);
    const double temperature = heat * block * warmth * std::max(0.0, 1 - progress / tuning::plans::warm_part);
    try_chord(chords_[next_chord_++ % chords_.size()], static_cast<float>(temperature), random, penalty);
  }
}

}  // namespace onetree
