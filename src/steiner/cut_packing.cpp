// An ascent never takes back what it has spent, which costs it about a hundredth of a town's network. Here
// sweeps over a pool of cuts alternate with a search for new ones. Each group sends as much flow to the root
// as it is served, within the use of the arcs. Where that fails, the vertices that it reached are a new cut.
#include "steiner/cut_packing.hpp"

#include <algorithm>
#include <utility>

#include "graph/dijkstra.hpp"
#include "steiner/cut_pool.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

class CutFinder {
 public:
  CutFinder(const Graph& graph, Vertex root, CutPool& pool, Work& work)
      : graph_(graph),
        root_(root),
        pool_(pool),
        work_(work),
        marks_(graph.vertex_count()),
        flow_(graph.arcs().size()) {}

  void find_cuts(int round) {
    for (Mark& mark : marks_) mark.sink = 0;
    marks_[root_].sink = infinity;
    // The first groups have the longest ways to go.
    const std::size_t first = std::size_t{2654435761} * static_cast<std::size_t>(round);
    for (std::size_t i = 0; i < pool_.group_count() && work_.left() > 0; ++i)
      send_flow(static_cast<CutPool::Group>((first + i) % pool_.group_count()));
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr double thin = tuning::packing::thinnest_path;

  /// How a search got to a vertex: by an arc, or backwards against an arc's flow.
  struct Step {
    Vertex from = no_vertex;
    std::uint32_t arc = 0;
    bool is_backwards = false;
  };
  struct Mark {
    std::uint32_t search = 0;
    Step step;
    /// A flow of so much may end here, as any cut behind it has been looked for.
    double sink = 0;
    double outflow = 0;
    std::uint32_t first_inflow = none;
  };
  struct Inflow {
    std::uint32_t arc;
    Vertex tail;
    std::uint32_t next;
  };

  void send_flow(CutPool::Group group) {
    using namespace tuning::packing;
    const std::span<const Vertex> members = pool_.members(group);
    double need = pool_.served(group) - least_lack;
    double sent = 0;
    begin_search(members, need);
    for (int cuts = 0, paths = 0; sent < need && cuts < most_cuts && paths < most_paths;) {
      if (finds_sink(need)) {
        const double amount = augment(need - sent);
        sent = amount < need - sent ? sent + amount : need;
        ++paths;
        if (sent < need) begin_search(members, need);
      } else if (pool_.add(group, border())) {
        need = pool_.served(group) - least_lack;
        ++cuts;
        for (const Step& step : blocked_) try_arc(step, need);
      } else {
        break;
      }
    }
    for (const Inflow& in : inflows_) {
      marks_[graph_.arcs()[in.arc].head].first_inflow = none;
      marks_[in.tail].outflow += std::exchange(flow_[in.arc], 0);
    }
    for (const Inflow& in : inflows_) {
      Mark& mark = marks_[in.tail];
      if (std::exchange(mark.outflow, 0) >= sent - thin) mark.sink = std::max(mark.sink, sent);
    }
    inflows_.clear();
    if (members.size() == 1) marks_[members.front()].sink = std::max(marks_[members.front()].sink, need);
  }

  void begin_search(std::span<const Vertex> sources, double need) {
    ++search_;
    reached_.clear();
    blocked_.clear();
    scanned_ = bordered_ = 0;
    end_ = no_vertex;
    for (const Vertex v : sources) visit(v, {}, need);
    work_.spend(static_cast<double>(sources.size()));
  }

  void visit(Vertex v, const Step& step, double need) {
    Mark& mark = marks_[v];
    if (std::exchange(mark.search, search_) == search_) return;
    mark.step = step;
    reached_.push_back(v);
    if (mark.sink > 0 && mark.sink >= need - thin) end_ = v;
  }

  void try_arc(const Step& step, double need) {
    if (pool_.signed_use(step.arc) - flow_[step.arc] > thin) visit(graph_.arcs()[step.arc].head, step, need);
  }

  bool finds_sink(double need) {
    std::size_t steps = 0;
    for (; scanned_ < reached_.size() && end_ == no_vertex; ++scanned_) {
      const Vertex v = reached_[scanned_];
      steps += 1 + graph_.arcs(v).size();
      for (const Arc& arc : graph_.arcs(v)) try_arc({v, graph_.index_of(arc)}, need);
      for (std::uint32_t in = marks_[v].first_inflow; in != none; in = inflows_[in].next) {
        if (flow_[inflows_[in].arc] > thin) visit(inflows_[in].tail, {v, inflows_[in].arc, true}, need);
      }
    }
    work_.spend(static_cast<double>(steps) / 3);
    return end_ != no_vertex;
  }

  double augment(double amount) {
    for (Step step = marks_[end_].step; step.from != no_vertex; step = marks_[step.from].step)
      amount = std::min(amount, step.is_backwards ? flow_[step.arc] : pool_.use(step.arc) - flow_[step.arc]);
    for (Vertex v = end_; marks_[v].step.from != no_vertex; v = marks_[v].step.from) {
      const auto [from, arc, is_backwards] = marks_[v].step;
      if (!is_backwards && flow_[arc] == 0)
        inflows_.push_back({arc, from, std::exchange(marks_[v].first_inflow, inflows_.size())});
      flow_[arc] += is_backwards ? -amount : amount;
    }
    return amount;
  }

  /// Of the vertices that the last search reached.
  std::span<const std::uint32_t> border() {
    for (; bordered_ < reached_.size(); ++bordered_) {
      for (const Arc& arc : graph_.arcs(reached_[bordered_])) {
        if (!graph_.is_leaf(arc.head)) blocked_.push_back({reached_[bordered_], graph_.index_of(arc)});
      }
    }
    std::erase_if(blocked_,
                  [&](const Step& step) { return marks_[graph_.arcs()[step.arc].head].search == search_; });
    border_.resize(blocked_.size());
    std::ranges::transform(blocked_, border_.begin(), &Step::arc);
    return border_;
  }

  const Graph& graph_;
  Vertex root_;
  CutPool& pool_;
  Work& work_;
  std::vector<Mark> marks_;
  /// Of the search in hand, which goes on after a new cut.
  std::uint32_t search_ = 0;
  std::vector<Vertex> reached_;
  std::size_t scanned_ = 0;
  std::size_t bordered_ = 0;
  Vertex end_ = no_vertex;
  std::vector<Step> blocked_;
  std::vector<std::uint32_t> border_;
  /// Of the group in hand.
  std::vector<double> flow_;
  std::vector<Inflow> inflows_;
};

}  // namespace

std::vector<double> pack_cuts(const Graph& graph, std::span<const double> prizes, Dual& dual, Work& work) {
  using namespace tuning::packing;
  std::optional<CutPool> made;
  bool is_whole = false;
  // Each of the least sweeps would take a quarter of what it takes to list the cuts.
  work.within(work.left() * columns_in_a_step / least_sweeps, [&] {
    made.emplace(graph, prizes, dual, work);
    is_whole = work.left() > 0;
  });
  CutPool& pool = *made;
  const double usual = pool.usual_value();
  if (!is_whole || usual == 0 || work.left() < least_sweeps * pool.steps_of_a_sweep()) return {};
  CutFinder finder(graph, dual.root, pool, work);
  const double all_work = work.left();
  for (int round = 0; round < rounds && work.left() > last_sweeps * pool.steps_of_a_sweep(); ++round) {
    const double progress = std::max(1.0 * round / rounds, 1 - work.left() / all_work);
    pool.set_scale(first_scale * usual * std::pow(last_scale / first_scale, progress));
    for (int sweep = 0; sweep < sweeps_in_a_round; ++sweep) pool.sweep();
    pool.tidy();
    if (progress < progress_for_new_cuts) finder.find_cuts(round);
  }
  for (int sweep = 0; sweep < last_sweeps && !work.is_stopped(); ++sweep) pool.sweep();
  std::vector<double> use(graph.arcs().size());
  for (std::uint32_t arc = 0; arc < use.size(); ++arc) use[arc] = std::min(1.0, pool.use(arc));
  pool.settle(dual);
  return use;
}

}  // namespace onetree
