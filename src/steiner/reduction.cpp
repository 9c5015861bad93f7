// Each rule looks at one vertex and keeps at least one best tree. A *feeder* is a neighbour that is no leaf.
#include "steiner/reduction.hpp"

#include <algorithm>
#include <deque>

#include "graph/assembler.hpp"
#include "graph/dijkstra.hpp"
#include "steiner/whole_units.hpp"

namespace onetree {

class Reduction::Reducer {
 public:
  Reducer(Reduction& result, std::vector<double> prizes, const ArcSet& dead)
      : result_(result),
        whole_(result.whole_),
        root_(result.root_),
        prizes_(std::move(prizes)),
        vertices_(whole_.vertex_count()) {
    prizes_[root_] = infinity;
    halves_.reserve(whole_.arcs().size());
    for (Vertex v = 0; v < whole_.vertex_count(); ++v) {
      for (const Arc& arc : whole_.arcs(v)) {
        if (arc.head < v || (!dead.empty() && dead[whole_.index_of(arc)])) continue;
        result_.ends_.emplace_back(v, arc.head);
        weights_.push_back(arc.weight);
        for (const Vertex end : {v, arc.head}) {
          halves_.push_back({end, std::exchange(vertices_[end].first, halves_.size())});
          ++vertices_[end].degree;
        }
      }
    }
  }

  void reduce() {
    // Those behind an entrance fold into it first, which leaves it a leaf like any other.
    for (Vertex v = 0; v < whole_.roles().size(); ++v) {
      if (whole_.roles()[v] != Role::leaf || vertices_[v].degree != 1) continue;
      const Way only = ways_from(v).front();
      if (whole_.roles()[only.to] == Role::entrance) fold(v, only);
    }
    for (Vertex v = 0; v < whole_.vertex_count(); ++v) wake(v);
    // A hub beside a long chain would be looked at again and again.
    const std::size_t most_steps = 30 * (halves_.size() + vertices_.size());
    for (; !awake_.empty() && steps_ < most_steps; awake_.pop_front()) {
      const Vertex v = awake_.front();
      vertices_[v].is_awake = false;
      if (vertices_[v].degree > 0) try_rules(v);
    }
  }

  /// In the order of a search from the root, which keeps neighbours near in memory.
  void assemble() {
    std::vector<Vertex>& origin = result_.origin_ = {root_};
    std::vector<Vertex> number(vertices_.size(), no_vertex);
    number[root_] = 0;
    for (std::size_t i = 0; i < origin.size(); ++i) {
      if (whole_.is_leaf(origin[i])) continue;
      for (const Way& way : ways_from(origin[i])) {
        if (number[way.to] != no_vertex) continue;
        number[way.to] = static_cast<Vertex>(origin.size());
        origin.push_back(way.to);
      }
    }
    std::vector<double> kept_prizes;
    GraphAssembler assembler(origin.size(), 3 * origin.size());
    for (const Vertex v : origin) {
      for (const Way& way : ways_from(v)) {
        if (number[way.to] != no_vertex && !(whole_.is_leaf(v) && whole_.is_leaf(way.to)))
          assembler.add_arc({number[way.to], way.edge, way.weight});
      }
      assembler.end_vertex(whole_.is_leaf(v) ? Role::leaf : Role::through);
      kept_prizes.push_back(std::exchange(prizes_[v], 0));
    }
    result_.instance = {std::move(assembler).finish(), std::move(kept_prizes)};
    for (const double forgone : prizes_) result_.paid += forgone;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  static constexpr double gone = -1;

  /// Edge e has the halves 2e and 2e + 1, each in the list of its own end.
  struct Half {
    Vertex end;
    std::uint32_t next;
  };
  struct Junction {
    std::uint32_t first = none;
    std::uint32_t degree = 0;
    /// Its place among the ways, if the vertex in hand has one to it.
    std::uint32_t place = 0;
    bool is_awake = false;
  };
  struct Way {
    Vertex to;
    EdgeId edge;
    double weight;
  };

  [[nodiscard]] Item item_of(EdgeId edge) const { return whole_.vertex_count() + edge; }
  [[nodiscard]] std::uint32_t half_at(Vertex v, EdgeId edge) const {
    return 2 * edge + (halves_[std::size_t{2} * edge].end == v ? 0 : 1);
  }

  void wake(Vertex v) {
    if (!std::exchange(vertices_[v].is_awake, true)) awake_.push_back(v);
  }

  void remove(EdgeId edge) {
    weights_[edge] = gone;
    for (const std::uint32_t half : {2 * edge, 2 * edge + 1}) {
      --vertices_[halves_[half].end].degree;
      wake(halves_[half].end);
    }
  }

  /// It also drops loops, and the heavier of parallel edges.
  const std::vector<Way>& ways_from(Vertex v) {
    ways_.clear();
    for (std::uint32_t* link = &vertices_[v].first; *link != none; ++steps_) {
      const std::uint32_t half = *link;
      Way way{halves_[half ^ 1U].end, half / 2, weights_[half / 2]};
      if (way.weight == gone) {
        *link = halves_[half].next;
        continue;
      }
      link = &halves_[half].next;
      std::uint32_t& place = vertices_[way.to].place;
      if (place < ways_.size() && ways_[place].to == way.to) {
        if (way.weight < ways_[place].weight) std::swap(way, ways_[place]);
        remove(way.edge);
      } else if (way.to == v) {
        remove(way.edge);
      } else {
        place = static_cast<std::uint32_t>(ways_.size());
        ways_.push_back(way);
      }
    }
    return ways_;
  }

  void try_rules(Vertex v) {
    const std::vector<Way>& ways = ways_from(v);
    Way lightest{no_vertex, none, infinity};
    double second = infinity;
    for (const Way& way : ways) {
      if (whole_.is_leaf(way.to)) continue;
      second = std::min(second, std::max(way.weight, lightest.weight));
      if (way.weight < lightest.weight) lightest = way;
    }
    if (lightest.to == no_vertex) {
      for (const Way& way : v == root_ ? std::span<const Way>() : ways) remove(way.edge);
    } else if (v != root_ && ways.size() == 1) {
      fold(v, lightest);
    } else if (whole_.is_leaf(v)) {
      drop_useless_taps(v);
    } else if (prizes_[v] >= lightest.weight && is_sure(v, lightest, second)) {
      contract(v, lightest);
    } else if (ways.size() == 2 && prizes_[v] <= lightest.weight) {
      bypass(v, ways[0], ways[1]);
    }
  }

  /// A tap is useless if it costs the whole prize, or no less than one from a terminal.
  void drop_useless_taps(Vertex v) {
    Way sure{no_vertex, none, prizes_[v]};
    for (const Way& way : ways_) {
      if (std::isinf(prizes_[way.to]) && way.weight < sure.weight) sure = way;
    }
    for (const Way& way : ways_) {
      if (way.weight >= sure.weight && way.edge != sure.edge) remove(way.edge);
    }
  }

  /// Whether some best tree has the lightest edge to a feeder if it has either end. The prize here covers it.
  /// A tree with both ends could swap that edge for the first on its own way between them.
  bool is_sure(Vertex v, const Way& lightest, double second) {
    if (prizes_[lightest.to] >= lightest.weight || (std::isinf(second) && v != root_)) return true;
    if (!std::isinf(prizes_[v])) return false;
    // So it could for a way on to another terminal, if that is no heavier than the second edge.
    constexpr int most_looks = 16;
    std::uint32_t half = vertices_[lightest.to].first;
    for (int look = 0; look < most_looks && half != none; ++look, half = halves_[half].next) {
      const Vertex beyond = halves_[half ^ 1U].end;
      if (weights_[half / 2] != gone && beyond != v && !whole_.is_leaf(beyond) &&
          std::isinf(prizes_[beyond]) && lightest.weight + weights_[half / 2] <= second)
        return true;
    }
    return false;
  }

  void fold(Vertex v, const Way& only) {
    if (prizes_[v] <= only.weight) return remove(only.edge);
    join(only.to, v, only);
  }

  void join(Vertex kept, Vertex other, const Way& by) {
    remove(by.edge);
    const double prize = prizes_[kept] + std::exchange(prizes_[other], 0) - by.weight;
    prizes_[kept] = prize < WholeUnits::too_many ? prize : infinity;
    result_.paid += by.weight;
    result_.followers_.emplace_back(other, kept);
    result_.followers_.emplace_back(item_of(by.edge), kept);
  }

  void contract(Vertex v, const Way& by) {
    const bool keeps_own = vertices_[v].degree >= vertices_[by.to].degree;
    const Vertex kept = keeps_own ? v : by.to;
    const Vertex other = keeps_own ? by.to : v;
    join(kept, other, by);
    if (other == root_) root_ = kept;
    std::uint32_t* link = &vertices_[other].first;
    for (; *link != none; link = &halves_[*link].next) {
      halves_[*link].end = kept;
      wake(halves_[*link ^ 1U].end);
    }
    *link = vertices_[kept].first;
    vertices_[kept].first = std::exchange(vertices_[other].first, none);
    vertices_[kept].degree += std::exchange(vertices_[other].degree, 0);
  }

  /// The vertex is of use only in passing, so the first edge takes the place of the second at its far end.
  void bypass(Vertex v, const Way& first, const Way& second) {
    remove(second.edge);
    const std::uint32_t moved = half_at(v, first.edge);
    halves_[moved] = {second.to, std::exchange(vertices_[second.to].first, moved)};
    ++vertices_[second.to].degree;
    vertices_[v].first = none;
    vertices_[v].degree = 0;
    weights_[first.edge] = std::min(first.weight + second.weight - prizes_[v], WholeUnits::too_many);
    result_.paid += std::exchange(prizes_[v], 0);
    result_.followers_.emplace_back(item_of(second.edge), item_of(first.edge));
    result_.followers_.emplace_back(v, item_of(first.edge));
    wake(first.to);
  }

  Reduction& result_;
  const Graph& whole_;
  Vertex root_;
  std::vector<double> prizes_;
  std::vector<Junction> vertices_;
  std::vector<Half> halves_;
  std::vector<double> weights_;
  std::deque<Vertex> awake_;
  std::vector<Way> ways_;
  std::size_t steps_ = 0;
};

Reduction::Reduction(const Graph& whole, Vertex root, std::vector<double> prizes, const ArcSet& dead)
    : whole_(whole), root_(root) {
  Reducer reducer(*this, std::move(prizes), dead);
  reducer.reduce();
  reducer.assemble();
}

Tree Reduction::lift(const Tree& tree) const {
  const Vertex count = whole_.vertex_count();
  std::vector<std::uint8_t> is_taken(count + ends_.size());
  for (const Vertex v : tree.preorder()) {
    is_taken[origin_[v]] = 1;
    if (v != 0) is_taken[count + tree.links()[v].edge] = 1;
  }
  for (std::size_t i = followers_.size(); i-- > 0;)
    is_taken[followers_[i].first] = is_taken[followers_[i].second];
  ArcSet is_laid(whole_.arcs().size());
  for (std::size_t edge = 0; edge < ends_.size(); ++edge) {
    if (!is_taken[count + edge]) continue;
    const auto [u, v] = ends_[edge];
    is_laid[whole_.index_of(*whole_.find_arc(u, v))] = is_laid[whole_.index_of(*whole_.find_arc(v, u))] = 1;
  }
  std::vector<Tree::Link> links(count);
  for (std::vector<Vertex> pending{root_}; !pending.empty();) {
    const Vertex v = pending.back();
    pending.pop_back();
    for (const Arc& arc : whole_.arcs(v)) {
      if (!is_laid[whole_.index_of(arc)] || arc.head == links[v].parent) continue;
      links[arc.head] = {v, arc.edge, arc.weight};
      pending.push_back(arc.head);
    }
  }
  return {root_, std::move(links), whole_.names()};
}

// Without the edge a tree falls in two, and some stretch of the way round joins them through vertices that
// the tree did not have. So a way counts by its dearest stretch, less the prizes within that.
void mark_needless_edges(const SteinerInstance& instance, ArcSet& dead) {
  struct Label {
    double dearest = infinity;
    /// Of the stretches that go on from here.
    double open = 0;
    bool is_settled = false;
    /// From the start, if there is one.
    const Arc* direct = nullptr;
  };
  const Graph& graph = instance.graph;
  const std::vector<std::uint32_t>& opposite = instance.opposite;
  std::vector<Label> labels(graph.vertex_count());
  std::vector<Vertex> reached;
  MinQueue queue;
  for (Vertex start = 0; start < graph.vertex_count(); ++start) {
    if (graph.is_leaf(start)) continue;
    double heaviest = 0;
    for (const Arc& arc : graph.arcs(start)) {
      if (!dead[graph.index_of(arc)]) heaviest = std::max(heaviest, arc.weight);
    }
    labels[start].dearest = 0;
    reached.assign(1, start);
    queue.clear();
    queue.push(0, start);
    for (std::size_t steps = 0; !queue.empty() && steps < 20 + 10 * graph.arcs(start).size();) {
      const Vertex v = queue.pop().item;
      if (std::exchange(labels[v].is_settled, true)) continue;
      constexpr std::size_t most_arcs = 200;
      const auto arcs = graph.arcs(v);
      for (const Arc& arc : v == start ? arcs : arcs.first(std::min(arcs.size(), most_arcs))) {
        ++steps;
        Label& next = labels[arc.head];
        const double stretch = labels[v].open + arc.weight;
        const double dearest = std::max(labels[v].dearest, stretch);
        if (dearest > std::min(heaviest, next.dearest) || next.is_settled || dead[graph.index_of(arc)])
          continue;
        if (std::isinf(next.dearest)) reached.push_back(arc.head);
        next = {dearest, std::max(0.0, stretch - instance.prizes[arc.head]), false,
                v == start ? &arc : next.direct};
        if (!graph.is_leaf(arc.head)) queue.push(dearest, arc.head);
        if (v != start && next.direct != nullptr)
          dead[graph.index_of(*next.direct)] = dead[opposite[graph.index_of(*next.direct)]] = 1;
      }
    }
    for (const Vertex v : reached) labels[v] = {};
  }
}

}  // namespace onetree
