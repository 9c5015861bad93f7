// A size is a corner: its capacity and its cost. The line through two neighbouring corners serves both, and
// the least of such lines bulges between one pair and the next. So the pairs are chosen to have the planned
// load there.
#include "business/tariffs.hpp"

#include <algorithm>

#include "graph/dijkstra.hpp"
#include "tuning/constants.hpp"

namespace onetree {
namespace {

struct Corner {
  double load;
  double cost;
};

/// For each vertex, the most load that can pass into it. Only in a dead end is that less than at the root.
std::vector<double> loads_beyond(const Ledger& ledger, const Graph& feeders) {
  double all = 0;
  std::vector<double> load(feeders.vertex_count());
  std::vector<std::uint32_t> fed(feeders.vertex_count());
  std::vector<Vertex> done;
  for (const Arc& arc : feeders.arcs()) ++fed[arc.head];
  for (Vertex v = 0; v < load.size(); ++v) {
    all += load[v] = ledger.least_load(v);
    if (fed[v] == 0) done.push_back(v);
  }
  for (std::size_t i = 0; i < done.size(); ++i) {
    for (const Arc& arc : feeders.arcs(done[i])) {
      load[arc.head] += load[done[i]];
      if (--fed[arc.head] == 0) done.push_back(arc.head);
    }
  }
  all = std::min(all, ledger.capacity);
  for (Vertex v = 0; v < load.size(); ++v) load[v] = fed[v] > 0 ? all : std::min(all, load[v]);
  return load;
}

/// Those that carry more than any cheaper one, from the smallest to the first that carries all.
std::vector<Corner> worth_buying(std::span<Corner> corners, double most_load) {
  std::ranges::sort(corners, {}, [](const Corner& corner) { return std::pair(-corner.load, corner.cost); });
  std::vector<Corner> kept;
  for (const Corner& corner : corners) {
    if (!kept.empty() && corner.cost >= kept.back().cost) continue;
    if (corner.load >= most_load) kept.clear();
    kept.push_back(corner);
  }
  std::ranges::reverse(kept);
  return kept;
}

Tariff tariff_below(std::span<const Corner> corners, double most_load, double planned, bool is_dead_end) {
  using namespace tuning::proof;
  Tariff tariff;
  tariff.slack.fill(infinity);
  std::size_t line = 0;
  const auto add_line = [&](std::span<const Corner> served, double slope) {
    for (const auto [load, cost] : served) slope = std::min(slope, cost / std::min(load, most_load));
    for (const auto [load, cost] : served)
      tariff.slack.at(line) =
          std::min(tariff.slack.at(line), std::max(0.0, cost - slope * std::min(load, most_load)));
    tariff.slope.at(line++) = slope;
  };
  const auto chord = [&](std::size_t a, std::size_t b) {
    return (corners[b].cost - corners[a].cost) / (corners[b].load - corners[a].load);
  };
  const std::size_t own = std::ranges::lower_bound(corners, planned, {}, &Corner::load) - corners.begin();
  std::size_t count = corners.size();
  // Nobody needs a dead end for a way round, so its users can pay its whole step.
  if (is_dead_end && count > 0 && count + 3 < 2 * Tariff::lines) {
    add_line(corners.subspan(--count, 1), 0);
    if (own == count && count > 0) {
      const double whole_step =
          (corners[own].cost - corners[own - 1].cost) / (planned - corners[own - 1].load);
      add_line(corners.subspan(--count, 1), std::min(whole_step, steepest_step * chord(own - 1, own)));
    }
  }
  const std::size_t width = std::max<std::size_t>(2, (count + Tariff::lines - 1) / Tariff::lines);
  std::size_t end = own % 2 == 1 && count < 2 * Tariff::lines ? 1 : width;
  for (std::size_t first = 0; first < count; first = std::exchange(end, end + width)) {
    end = std::min(end, count);
    const std::size_t last = std::min(std::max(end - 1, first + 1), corners.size() - 1);
    const double tilt = end <= own ? tilt_below : tilt_above;
    add_line(corners.subspan(first, end - first),
             last > first ? chord(first, last) * (planned > 0 ? tilt : 1) : 0);
  }
  return tariff;
}

}  // namespace

std::vector<Tariff> tariffs_of(const Ledger& ledger, const Graph& feeders, double factor,
                               std::span<const double> planned) {
  const std::vector<Edge>& edges = ledger.problem.network().edges;
  std::vector<std::vector<EdgeId>> parallel(edges.size());
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    if (const Arc* const arc = ledger.problem.graph().find_arc(edges[edge].u, edges[edge].v))
      parallel[arc->edge].push_back(edge);
  }
  const std::vector<double> beyond = loads_beyond(ledger, feeders);
  std::vector<Tariff> tariffs;
  tariffs.reserve(feeders.arcs().size());
  std::vector<Corner> corners;
  for (Vertex v = 0; v < feeders.vertex_count(); ++v) {
    for (const Arc& arc : feeders.arcs(v)) {
      corners.clear();
      double least_slope = infinity;
      for (const EdgeId edge : parallel[arc.edge]) {
        for (const auto& [capacity, charge, per_load] : ledger.offers(edge)) {
          corners.push_back({capacity, charge.weighed(factor)});
          least_slope = std::min(least_slope, per_load.weighed(factor));
        }
      }
      tariffs.push_back(tariff_below(worth_buying(corners, beyond[v]), beyond[v],
                                     planned[feeders.index_of(arc)], beyond[v] < beyond[ledger.root]));
      for (double& slope : tariffs.back().slope) slope += least_slope;
    }
  }
  return tariffs;
}

}  // namespace onetree
