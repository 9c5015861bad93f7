#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "onetree/graph.hpp"
#include "onetree/tree.hpp"

// Checks for the library's boundary. Each throws InputError.
namespace onetree {

struct TakeUp;

/// `role` is what the vertex is to the caller, such as "root".
void require_vertex(Vertex vertex_count, Vertex vertex, std::string_view role);
void require_valid_demand(const Names& names, const Demand& demand);
/// It must run upwards, within 0 to 100.
void require_valid_take_up(const TakeUp& take_up);
/// For each vertex, whether the demand, which is checked, lets it connect.
std::vector<bool> possible_terminals(const Names& names, const std::optional<Demand>& demand);
/// Keeps each vertex's first place.
void drop_repeats(std::vector<Vertex>& vertices);
[[noreturn]] void throw_terminal_outside(const Names& names, Vertex terminal);
/// The tree must span the root's component with edges of the graph. An edge may be heavier than the graph's,
/// which keeps only the lightest of parallel edges.
void require_spanning_tree(const Graph& graph, const Tree& tree);

}  // namespace onetree
