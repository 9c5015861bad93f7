#include "gis/join/plan_builder.hpp"

#include <fmt/format.h>

#include "gis/join/laid_sizes.hpp"
#include "gis/line_ids.hpp"
#include "gis/rules.hpp"
#include "onetree/error.hpp"

namespace onetree {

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
  return add_vertex(hashed_name('j', hash_of_place(place.drawn, site_.geographic), is_taken), place);
}

Vertex PlanBuilder::add_entrance(const Place& place) { return entrances_.emplace_back(add_junction(place)); }

void PlanBuilder::add_edge(Vertex from, Vertex to, const Path& path, Link::Kind kind, std::uint32_t street,
                           Link::Flag flag) {
  Line& shape = plan_.network.shapes.emplace_back();
  for (const Place& place : path) shape.push_back(place.drawn);
  const auto is_taken = [&](const std::string& id) { return !edge_ids_.insert(id).second; };
  const std::string_view building = to < site_.buildings.size() ? site_.buildings[to].id : std::string_view();
  plan_.links.push_back({kind, line_id(shape, site_.geographic, building, is_taken), street,
                         site_.streets[street].id, ground_.metres(path), flag});
  plan_.network.edges.push_back({from, to, 0});
  const std::size_t half = path.size() / 2;
  middles_.push_back(ground_.flat(between(path[half - 1], path[half], 0.5)));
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
    if (link.kind == Link::Kind::existing || link.kind == Link::Kind::duct) {
      (link.kind == Link::Kind::duct ? plan_.ducts : plan_.network.existing)
          .push_back(static_cast<EdgeId>(edge));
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
  add_laid_sizes(site_, ground_, options, middles_, plan_);
  std::vector<Role> roles;
  if (!Rules(options.rules).are_before_third) {
    roles.resize(site_.buildings.size(), Role::leaf);
    roles.resize(names_.size());
    for (const Vertex entrance : entrances_) roles[entrance] = Role::entrance;
  }
  plan_.network.graph = Graph(std::move(names_), plan_.network.edges, std::move(roles));
  plan_.network.geographic = site_.geographic;
  plan_.network.format = "streets";
  plan_.network.crs = site_.crs;
  plan_.obstacles = site_.obstacles;
  return std::move(plan_);
}

}  // namespace onetree
