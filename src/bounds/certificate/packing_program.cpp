#include "bounds/certificate/packing_program.hpp"

#include "tuning/constants.hpp"

namespace onetree {
namespace {

class ProgramWriter {
 public:
  ProgramWriter(const Instance& instance, const Chains& tree)
      : instance_(instance),
        graph_(instance.graph),
        tree_(tree),
        cells_(graph_.vertex_count()),
        program_{ArcRows(graph_, mean_weight(instance, tree))} {}

  [[nodiscard]] std::size_t term_count() const { return program_.arcs.term_count(); }

  void add_chain(std::uint32_t chain, std::span<const Certificate::Potential> raised) {
    inertia_ = program_.arcs.inertia_for(tree_.length(tree_.chains[chain]), tuning::program::step_power);
    for_each_share(instance_, tree_, chain, [&](Vertex v, double share) {
      cells_[v].value = cells_[v].floor = share;
      touched_.push_back(v);
    });
    if (const Vertex spur = tree_.chains[chain].top; spur >= instance_.first_spur) {
      cells_[spur].variable = add_variable(cells_[spur].value, false);
      add_term(spur, graph_.arcs(spur).front());
      return clear();
    }
    for (const auto [v, value] : raised) cells_[v].value = value;
    for (const auto& potential : raised) free_vertex(potential.vertex);
    for (const Vertex v : touched_) {
      for (const Arc& arc : graph_.arcs(v)) {
        if (cells_[arc.head].value < cells_[v].value && !graph_.is_leaf(arc.head)) free_vertex(v);
      }
    }
    widen_region();
    for (const Vertex v : region_) {
      program_.sites.push_back({chain, v, cells_[v].variable, cells_[v].floor});
      for (const Arc& arc : graph_.arcs(v)) add_term(v, arc);
    }
    clear();
  }

  PackingProgram finish() && {
    program_.arcs.sort();
    return std::move(program_);
  }

 private:
  static constexpr std::uint32_t no_variable = no_vertex;

  struct Cell {
    double value = 0;
    double floor = 0;
    std::uint32_t variable = no_variable;
    bool is_free = false;
  };

  void clear() {
    for (const Vertex v : touched_) cells_[v] = {};
    for (const Vertex v : region_) cells_[v] = {};
    touched_.clear();
    region_.clear();
    region_arcs_ = 0;
  }

  std::uint32_t add_variable(double value, bool is_free) {
    program_.values.push_back(value / program_.arcs.unit());
    program_.floors.push_back(is_free ? 0 : program_.values.back());
    program_.is_free.push_back(is_free);
    return static_cast<std::uint32_t>(program_.values.size() - 1);
  }

  // A zero-weight edge allows no rise, so its whole component shares the variable.
  void free_vertex(Vertex first) {
    if (cells_[first].is_free || instance_.distance[first] == 0) return;
    const std::uint32_t variable = add_variable(cells_[first].value, true);
    const auto join = [&](Vertex v) {
      cells_[v].variable = variable;
      cells_[v].is_free = true;
      program_.floors[variable] = std::max(program_.floors[variable], cells_[v].floor / program_.arcs.unit());
      region_.push_back(v);
      region_arcs_ += graph_.arcs(v).size();
    };
    join(first);
    for (std::size_t i = region_.size() - 1; i < region_.size(); ++i) {
      for (const Arc& arc : graph_.arcs(region_[i])) {
        const bool is_two_way = !graph_.is_leaf(first) && !graph_.is_leaf(arc.head);
        if (arc.weight == 0 && is_two_way && !cells_[arc.head].is_free) join(arc.head);
      }
    }
  }

  // Breadth first and by a count of arcs, so that a short chain beside a hub does not take in the hub.
  void widen_region() {
    const std::size_t most_arcs = region_arcs_ + region_arcs_ / 4 + 8;
    for (std::size_t i = 0; i < region_.size() && region_arcs_ < most_arcs; ++i) {
      for (const Arc& arc : graph_.arcs(region_[i])) {
        if (graph_.is_leaf(arc.head)) continue;
        if (region_arcs_ + graph_.arcs(arc.head).size() <= most_arcs) free_vertex(arc.head);
      }
    }
  }

  void add_term(Vertex v, const Arc& arc) {
    Cell& other = cells_[arc.head];
    if (other.variable == cells_[v].variable || (other.is_free && arc.head < v)) return;
    if (graph_.is_leaf(arc.head) && !other.is_free && other.value == 0) return;
    if (other.variable == no_variable) {
      other.variable = add_variable(other.value, false);
      touched_.push_back(arc.head);
    }
    program_.arcs.add(v, arc, {cells_[v].variable, other.variable, inertia_});
  }

  const Instance& instance_;
  const Graph& graph_;
  const Chains& tree_;
  std::vector<Cell> cells_;
  std::vector<Vertex> touched_;
  std::vector<Vertex> region_;
  std::size_t region_arcs_ = 0;
  float inertia_ = 1;
  PackingProgram program_;
};

}  // namespace

std::optional<PackingProgram> program_around(const Instance& instance, const Chains& tree,
                                             const Potentials& potentials, double most_terms) {
  ProgramWriter writer(instance, tree);
  for (std::uint32_t chain = 1; chain < tree.chains.size(); ++chain) {
    writer.add_chain(chain, potentials.raised[chain]);
    if (static_cast<double>(writer.term_count()) > most_terms) return std::nullopt;
  }
  return std::move(writer).finish();
}

}  // namespace onetree
