#include "gis/join/plan_builder.hpp"

#include <fmt/format.h>

#include "graph/random.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

template <class IsTaken>
std::string hashed_name(char prefix, std::uint64_t hash, IsTaken is_taken) {
  for (;; hash = Random::mix(hash + 1)) {
    std::string name = fmt::format("{}{:012x}", prefix, hash >> 16U);
    if (!is_taken(name)) return name;
  }
}

}  // namespace

std::uint64_t PlanBuilder::hash_of(const Place& place) const {
  const Point units = std::pow(10.0, ground_.decimals()) * place.drawn;
  return Random(std::llround(units.x), std::llround(units.y)).next();
}

Vertex PlanBuilder::add_vertex(const std::string& name, const Place& place) {
  plan_.network.coordinates.push_back(place.drawn);
  return names_.intern(name);
}

Vertex PlanBuilder::add_building(const std::string& id, const Place& place) {
  if (id.empty()) throw InputError(fmt::format("the building at {} has no id", ground_.describe(place)));
  if (names_.find(id)) throw InputError(fmt::format("two buildings have the id '{}'", id));
  return add_vertex(id, place);
}

Vertex PlanBuilder::add_source(std::string name, const Place& place) {
  if (name.empty()) name = "source";
  while (names_.find(name)) name += '_';
  return add_vertex(name, place);
}

Vertex PlanBuilder::add_junction(const Place& place) {
  const auto is_taken = [&](const std::string& name) { return names_.find(name).has_value(); };
  return add_vertex(hashed_name('j', hash_of(place), is_taken), place);
}

void PlanBuilder::add_edge(Vertex from, Vertex to, const Path& path, Link::Kind kind, std::uint32_t street,
                           Link::Flag flag) {
  // A sum, so that the direction in which a line was drawn does not matter.
  std::uint64_t hash = 0;
  Line& shape = plan_.network.shapes.emplace_back();
  for (const Place& place : path) {
    hash += hash_of(place);
    shape.push_back(place.drawn);
  }
  // Flats in one house share a service line's geometry.
  if (to < site_.buildings.size()) {
    for (const unsigned char letter : site_.buildings[to].id) hash = Random::mix(hash + letter);
  }
  const auto is_taken = [&](const std::string& id) { return !edge_ids_.insert(id).second; };
  plan_.links.push_back({kind, hashed_name('p', Random::mix(hash), is_taken), street,
                         site_.streets[street].id, ground_.metres(path), flag});
  plan_.network.edges.push_back({from, to, 0});
}

void PlanBuilder::price_edges(const JoinOptions& options) {
  std::vector<double> street_length(site_.streets.size());
  for (const Link& link : plan_.links) {
    if (link.kind == Link::Kind::street) street_length[link.street_index] += link.length;
  }
  bool is_priced = false;
  for (std::size_t edge = 0; edge < plan_.links.size(); ++edge) {
    const Link& link = plan_.links[edge];
    const Street& street = site_.streets[link.street_index];
    if (link.kind == Link::Kind::existing) {
      plan_.network.existing.push_back(static_cast<EdgeId>(edge));
      continue;
    }
    const double length = street_length[link.street_index];
    double rate = street.cost && length > 0 ? *street.cost / length : street.cost_per_metre;
    if (link.kind == Link::Kind::service) rate = options.service_cost_per_metre;
    plan_.network.edges[edge].weight = rate * link.length;
    is_priced = is_priced || rate != 1;
  }
  plan_.network.weight_source = is_priced ? "the streets' costs" : "length in metres";
}

ProblemParts PlanBuilder::finish(const JoinOptions& options) {
  price_edges(options);
  plan_.network.graph = Graph(std::move(names_), plan_.network.edges);
  plan_.network.geographic = site_.geographic;
  plan_.network.format = "streets";
  plan_.network.crs = site_.crs;
  plan_.obstacles = site_.obstacles;
  return std::move(plan_);
}

}  // namespace onetree
