#include <algorithm>
#include <array>
#include <cmath>

#include "graph/central_vertex.hpp"
#include "io/graphs/draft.hpp"
#include "io/graphs/vertex_places.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/output_file.hpp"
#include "io/text/sheets.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree {
namespace {

using DraftReader = Draft (*)(const InputText&, const ReadRequest&);

DraftReader reader_named(const std::string& format) {
  constexpr std::array<std::pair<std::string_view, DraftReader>, 8> readers{{
      {"edges edgelist csv tsv txt", read_edge_list},
      {"stp pace", read_stp},
      {"dimacs", read_dimacs},
      {"metis", read_metis},
      {"mtx", read_matrix_market},
      {"gml", read_gml},
      {"graphml", read_graphml},
      {"json", read_json},
  }};
  for (const auto& [names, reader] : readers) {
    if (is_among(lower_case(format), names)) return reader;
  }
  throw InputError(fmt::format(
      "the format {} is unknown; use edges, stp, dimacs, metis, mtx, gml, graphml or json", shown(format)));
}

// Null if no mark of a format is there.
DraftReader reader_by_marks(const InputText& input) {
  constexpr std::size_t opening_length = 200;
  const std::string opening = lower_case(trimmed(input.content).substr(0, opening_length));
  if (opening.empty()) input.fail(0, "the file is empty");
  const auto opens_with = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::any_of(marks, [&](std::string_view mark) { return opening.starts_with(mark); });
  };
  if (opens_with({"<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"})) return read_graphml;
  if (opens_with({"%%matrixmarket", "%matrixmarket"})) return read_matrix_market;
  if (opening[0] == '{' && trimmed(std::string_view(opening).substr(1)).starts_with('"')) return read_json;
  if (opens_with({"digraph ", "graph ", "strict "}) && opening.find('{') < opening.find('\n')) {
    input.fail(0, "DOT is written for drawing, and is not read; use CSV, GraphML or JSON");
  }
  if (opens_with({"*vertices ", "*network "}))
    input.fail(0, "Pajek's format is not read; export GraphML or GML");
  if (opens_with({"onetree certificate "})) input.fail(0, "this is a certificate, not a graph or a tree");
  if (looks_like_stp(input)) return read_stp;
  if (looks_like_dimacs(input)) return read_dimacs;
  if (looks_like_gml(input)) return read_gml;
  if (looks_like_dxf(input) || looks_like_shape_table(input))
    input.fail(
        0, "this is a layer of shapes, not a list of edges; it is read as streets, from a file by its name");
  return nullptr;
}

bool has_metis_name(const InputText& input) {
  std::filesystem::path name = input.name;
  if (is_among(extension_of(name), ".gz .bz2 .xz .zst")) name.replace_extension();
  return is_among(extension_of(name), ".graph .mgraph .metis");
}

void note_what_was_dropped(const Draft& draft, Network& network) {
  if (draft.directed) network.notices.emplace_back("the edges are directed, and were read as undirected");
  if (network.edges.size() == network.graph.edge_count()) return;
  const std::size_t loops =
      std::ranges::count_if(network.edges, [](const Edge& edge) { return edge.u == edge.v; });
  const std::size_t repeats = network.edges.size() - loops - network.graph.edge_count();
  if (loops > 0) network.notices.push_back("dropped " + counted(loops, "loop", "loops"));
  if (repeats > 0) {
    network.notices.push_back(fmt::format("dropped {}; the lightest between two vertices is kept",
                                          counted(repeats, "parallel edge", "parallel edges")));
  }
}

}  // namespace

Draft read_draft(const InputText& input, const ReadRequest& request) {
  const std::string& format = request.options.format;
  const DraftReader reader =
      format.empty() || format == "auto" ? reader_by_marks(input) : reader_named(format);
  if (reader != nullptr) return reader(input, request);
  // METIS has no mark. An edge list all but never passes its checks: each edge twice, and the counts right.
  if (!request.as_tree && looks_like_metis(input)) {
    try {
      Draft draft = read_metis(input, request);
      if (!draft.network.edges.empty() || has_metis_name(input)) return draft;
    } catch (const InputError& error) {
      if (has_metis_name(input))
        throw InputError(
            fmt::format("{} (read as METIS; for an edge list use --format edges)", error.what()));
    }
  }
  return read_edge_list(input, request);
}

Network finish_network(const InputText& input, Draft draft, const ReadOptions& options) {
  require_system_name(options.crs);
  const Vertex count = draft.names.size();
  if (count == 0) input.fail(0, "the file holds no vertices");
  Network& network = draft.network;
  network.notices.insert(network.notices.begin(), input.notices.begin(), input.notices.end());
  if (!options.coordinates.empty()) read_coordinates(load_text(options.coordinates), draft);
  if (!network.coordinates.empty()) network.coordinates.resize(count, {NAN, NAN});
  if (!options.crs.empty() && network.crs.empty() && !network.geographic)
    adopt_graph_system(network, options.crs);
  if (!network.labels.empty()) network.labels.resize(count);
  if (network.weight_source.empty())
    compute_weights(input, network.edges.empty() ? "hops" : options.weight, draft);
  try {
    network.graph = Graph(std::move(draft.names), network.edges);
  } catch (const InputError& error) {
    input.fail(0, "{}", error.what());
  }
  note_what_was_dropped(draft, network);
  return std::move(network);
}

Network parse_network(InputText input, const ReadOptions& options) {
  Draft draft = read_draft(input, {options});
  std::string().swap(input.content);
  return finish_network(input, std::move(draft), options);
}

Network read_network(const std::filesystem::path& path, const ReadOptions& options) {
  return read_table(path, [&](InputText input) { return parse_network(std::move(input), options); });
}

RootChoice choose_root(const Network& network) {
  if (network.root) return {*network.root, "the file's root"};
  if (!network.terminals.empty()) return {network.terminals.front(), "the file's first terminal"};
  return {central_to_demand(network.graph, network.demand),
          network.demand ? "a central vertex of the demand" : "a central vertex"};
}

}  // namespace onetree
