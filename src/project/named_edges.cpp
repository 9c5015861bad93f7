#include "project/named_edges.hpp"

#include <fmt/format.h>

#include "gis/drawing.hpp"
#include "gis/layer.hpp"
#include "io/results/tree_file.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"
#include "problem/changes.hpp"

namespace onetree {
namespace {

/// Absent for a layer that onetree did not write.
std::optional<NamedEdges> edges_named_in(const std::string& path, const Network& network) {
  if (!is_gis_file(path)) return parse_named_edges(load_text(path), network);
  const std::optional<Layer> layer = read_layer_if_ours(path);
  if (!layer) return std::nullopt;
  NamedEdges named;
  for (const LayerRow& row : layer->rows) {
    const auto parent = network.graph.names()->find(row.parent);
    const auto child = network.graph.names()->find(row.child);
    if (const Arc* arc = parent && child ? network.graph.find_arc(*parent, *child) : nullptr) {
      named.edges.push_back(arc->edge);
    } else if (row.parent != row.child && named.foreign++ == 0) {
      named.first_fault = fmt::format("{}: the line from {} to {} is not in the network", path,
                                      shown(row.parent), shown(row.child));
    }
  }
  return named;
}

}  // namespace

void add_existing_file(ProblemParts& parts, const std::string& path, bool may_lack_some) {
  const std::optional<NamedEdges> named = edges_named_in(path, parts.network);
  if (!named) {
    throw InputError(path +
                     ": lines that onetree did not write can only be joined to a layer of streets; build a "
                     "plan from those with --existing");
  }
  if (named->foreign > 0) {
    if (!may_lack_some) throw InputError(named->first_fault);
    if (named->edges.empty()) throw InputError(named->first_fault + ", nor is any other");
    parts.network.warnings.push_back(
        fmt::format("{}; lines like it, which do not count as laid: {}", named->first_fault, named->foreign));
  }
  add_existing(parts, named->edges);
}

MatchedTree match_file(const std::string& path, const Problem& problem, Vertex root, double tolerance) {
  const std::optional<NamedEdges> named = edges_named_in(path, problem.network());
  if (named && named->foreign == 0) return match_edges(named->edges, path, problem, root);
  if (named && !is_gis_file(path)) throw InputError(named->first_fault);
  return match_drawing(LayerFile{path}, nullptr, problem, root, tolerance);
}

}  // namespace onetree
