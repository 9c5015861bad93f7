#include "problem/stored_design.hpp"

#include <fmt/format.h>

#include <map>

#include "onetree/error.hpp"
#include "onetree/text.hpp"

namespace onetree {
namespace {

PlannedLines lines_in(const Account& account, const Tree& tree) {
  std::vector<bool> is_served(tree.vertex_count());
  for (const Vertex v : account.served) is_served[v] = true;
  const auto name_of = [](const Pipe* pipe) { return pipe != nullptr ? pipe->size : ""; };
  PlannedLines lines;
  for (const Vertex v : tree.preorder().subspan(1)) {
    if (!account.is_used(v)) continue;
    PlannedLine& line =
        lines.emplace_back(PlannedLine{tree.name(tree.parent(v)), tree.name(v), name_of(account.pipe(v)),
                                       name_of(account.feeder(v)), is_served[v]});
    const Cabinet* const cabinet = account.cabinet_of(v);
    if (cabinet == nullptr) continue;
    line.cabinet = cabinet->name;
    line.cabinet_at = tree.name(cabinet->vertex);
    line.cabinet_size = cabinet->size.size;
  }
  return lines;
}

/// The lower ends of its edges, from its child up.
std::vector<Vertex> ends_of(const PlannedLine& line, const Tree& tree) {
  std::vector<Vertex> ends;
  for (Vertex v = tree.names()->find(line.child).value_or(no_vertex); v != no_vertex; v = tree.parent(v)) {
    if (tree.name(v) == line.parent && !ends.empty()) return ends;
    ends.push_back(v);
  }
  throw InputError(fmt::format("the planned line from {} to {} is not in the tree", shown(line.parent),
                               shown(line.child)));
}

/// No line tells of that one.
bool has_customer_at_root(const Problem& problem, const Tree& tree) {
  return std::ranges::count(problem.customers(), tree.root(), &Customer::vertex) > 0;
}

}  // namespace

StoredDesign stored_design(const Problem& problem, const Solution& solution, bool keeps_part) {
  StoredDesign design;
  if (!keeps_part && !has_cabinets(problem)) return design;
  const auto accounts = accounts_of(problem, solution);
  if (has_cabinets(problem)) design.plan = lines_in(accounts->whole, solution.tree);
  if (!keeps_part) return design;
  design.part = lines_in(
      !accounts ? account(problem, solution.tree) : accounts->part.value_or(accounts->whole), solution.tree);
  return design;
}

Design design_as_planned(const Problem& problem, const Tree& tree, const PlannedLines& part) {
  Design design{tree, std::vector<Vertex>(), std::vector<std::string>(tree.vertex_count())};
  if (has_customer_at_root(problem, tree)) design.served = {tree.root()};
  for (const PlannedLine& line : part) {
    if (!line.cabinet.empty() && !has_cabinets(problem))
      throw InputError("the plan has cabinets, so give --cabinets");
    const std::vector<Vertex> ends = ends_of(line, tree);
    for (const Vertex v : ends) design.sizes[v] = line.size != overloaded_size ? line.size : "";
    if (line.serves) design.served->push_back(ends.front());
  }
  design.part_areas = areas_as_planned(problem, tree, part, true);
  return design;
}

std::optional<ServingAreas> areas_as_planned(const Problem& problem, const Tree& tree,
                                             const PlannedLines& lines, bool keeps_sizes) {
  ServingAreas areas{{},
                     std::vector<std::uint32_t>(tree.vertex_count(), no_vertex),
                     std::vector<std::string>(keeps_sizes ? tree.vertex_count() : 0)};
  std::map<std::string_view, std::uint32_t> places;
  for (const PlannedLine& line : lines) {
    const std::vector<Vertex> ends = ends_of(line, tree);
    for (const Vertex v : keeps_sizes ? std::span(ends) : std::span<const Vertex>())
      areas.feeder_sizes[v] = line.feeder_size;
    if (line.cabinet.empty()) continue;
    const Vertex at = tree.names()->find(line.cabinet_at).value_or(no_vertex);
    const auto [place, is_new] = places.emplace(line.cabinet, areas.cabinets.size());
    if (is_new) areas.cabinets.push_back({line.cabinet, at, keeps_sizes ? line.cabinet_size : ""});
    if (at == no_vertex || !tree.contains(at) || at != areas.cabinets[place->second].vertex) {
      throw InputError(
          fmt::format("the line to {} has the cabinet {} at {}, where the plan has no such cabinet",
                      shown(line.child), shown(line.cabinet), shown(line.cabinet_at)));
    }
    areas.cabinet_of[ends.front()] = place->second;
  }
  return areas.cabinets.empty() || has_customer_at_root(problem, tree) ? std::nullopt
                                                                       : std::optional(std::move(areas));
}

}  // namespace onetree
