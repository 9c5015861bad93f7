// At each scale, from the graph's radius down, every terminal that is farther than that from the tree joins
// it, in random order, where (way there) + price x (depth there) is least. One search, which each new path
// continues, keeps that choice up to date for all vertices.
//
// Once a large graph has its trunks, it may be split into regions by where each vertex would join them. The
// regions then grow on their own, in parallel.
#include "construct/centre_paths.hpp"

#include <algorithm>

#include "graph/bucket_queue.hpp"
#include "graph/dijkstra.hpp"
#include "graph/parallel.hpp"
#include "graph/random.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

/// What the regions share. Each writes only to its own vertices.
struct Growth {
  const Graph& graph;
  double depth_price;
  std::uint64_t salt;
  Parents parents;
  std::vector<double> depth;
  std::vector<std::uint8_t> region_of;
};

class Region {
 public:
  /// The whole graph.
  Region(Growth& growth, std::vector<Vertex> terminals, Random random)
      : growth_(growth),
        waiting_(std::move(terminals)),
        random_(random),
        search_(growth.graph, BucketQueue(growth.graph)) {
    search_.add_source(0);
    settle();
  }
  /// A part of it, as it stands.
  Region(const Region& whole, std::uint8_t number, Random random)
      : growth_(whole.growth_), number_(number), random_(random), search_(whole.search_) {
    std::ranges::copy_if(whole.waiting_, std::back_inserter(waiting_), [&](Vertex v) { return holds(v); });
  }

  /// Adds scales until this part of the terminals that wait now is on the tree.
  void grow(double part, Run& run) {
    const double left = (1 - part) * static_cast<double>(waiting_.size());
    while (static_cast<double>(waiting_.size()) > left && !run.should_stop()) {
      double scale = 0;
      for (const Vertex v : waiting_) scale = std::max(scale, gap(v));
      scale *= random_.within(tuning::starts::scale_factor);
      for (const Vertex centre : waiting_) {
        if (!is_on_tree(centre) && gap(centre) >= scale) join(centre);
      }
      std::erase_if(waiting_, [&](Vertex v) { return is_on_tree(v); });
    }
  }

  /// Into parts of about one size, each of which holds the ways of its vertices to the tree.
  void split(std::size_t count) const {
    const Vertex size = growth_.graph.vertex_count();
    std::vector<Vertex> joining(size);
    for (Vertex v = 0; v < size; ++v) ++joining[search_.source(v)];
    std::size_t before = 0;
    for (Vertex v = 0; v < size; before += joining[v++])
      growth_.region_of[v] = static_cast<std::uint8_t>((before + joining[v] / 2) * count / (size + 1));
    for (Vertex v = 0; v < size; ++v) growth_.region_of[v] = growth_.region_of[search_.source(v)];
  }

  void join_the_rest() const {
    for (Vertex v = 1; v < growth_.graph.vertex_count(); ++v) {
      if (holds(v) && !is_on_tree(v)) growth_.parents[v] = search_.parent(v);
    }
  }

 private:
  [[nodiscard]] bool holds(Vertex v) const { return growth_.region_of[v] == number_; }
  [[nodiscard]] bool is_on_tree(Vertex v) const { return growth_.depth[v] < infinity; }
  [[nodiscard]] double gap(Vertex v) const {
    return std::max(0.0, search_.distance(v) - growth_.depth_price * growth_.depth[search_.source(v)]);
  }

  void settle() {
    search_.run([&](Vertex v, double) { return growth_.graph.is_leaf(v) ? Visit::skip : Visit::expand; },
                [&](Vertex, const Arc& arc) {
                  const double noise = 1 + tuning::tie_noise * edge_noise(arc.edge, growth_.salt);
                  return !holds(arc.head) || is_on_tree(arc.head) ? infinity : arc.weight * noise;
                });
  }

  void join(Vertex centre) {
    path_.clear();
    for (Vertex v = centre; !is_on_tree(v); v = search_.parent(v)) path_.push_back(v);
    for (auto v = path_.rbegin(); v != path_.rend(); ++v) {
      const Vertex parent = growth_.parents[*v] = search_.parent(*v);
      growth_.depth[*v] = growth_.depth[parent] + growth_.graph.find_arc(*v, parent)->weight;
      search_.add_source(*v, growth_.depth_price * growth_.depth[*v]);
    }
    settle();
  }

  Growth& growth_;
  std::uint8_t number_ = 0;
  std::vector<Vertex> waiting_;
  Random random_;
  DijkstraWith<BucketQueue> search_;
  std::vector<Vertex> path_;
};

std::vector<Vertex> shuffled_terminals(const Instance& instance, Random& random) {
  std::vector<Vertex> terminals;
  terminals.reserve(instance.terminals.size());
  for (Vertex v = 0; v < instance.graph.vertex_count(); ++v) {
    if (instance.may_be_terminal[v] != 0) terminals.push_back(v);
  }
  for (std::size_t i = 1; i < terminals.size(); ++i)
    std::swap(terminals[i], terminals[i - random.below(i % tuning::starts::run_length + 1)]);
  return terminals;
}

}  // namespace

Parents centre_paths(const Instance& instance, double depth_price, std::uint64_t seed, Run& run,
                     bool may_split) {
  const Vertex size = instance.graph.vertex_count();
  Random random(seed);
  Growth growth{instance.graph,           depth_price, random.next(),
                Parents(size, no_vertex), {},          std::vector<std::uint8_t>(size)};
  reserve_large(growth.depth, size);
  growth.depth.resize(size, infinity);
  growth.depth[0] = 0;
  std::vector<Vertex> terminals = shuffled_terminals(instance, random);
  Region whole(growth, std::move(terminals), random);
  if (!may_split || size < tuning::starts::least_split_graph) {
    whole.grow(tuning::starts::part_on_paths, run);
    whole.join_the_rest();
    return std::move(growth.parents);
  }
  whole.grow(tuning::starts::part_on_trunks, run);
  whole.split(tuning::starts::regions);
  for_each_in_turn(tuning::starts::regions, [&](std::size_t number) {
    Region region(whole, static_cast<std::uint8_t>(number), Random(seed, number + 1));
    region.grow(tuning::starts::part_on_paths, run);
    region.join_the_rest();
  });
  return std::move(growth.parents);
}

}  // namespace onetree
