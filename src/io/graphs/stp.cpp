// SteinLib's STP format, and PACE 2018's, which is the same without the first line.
#include <algorithm>
#include <unordered_map>

#include "io/graphs/listing.hpp"
#include "io/graphs/numbered.hpp"
#include "io/graphs/plain_edges.hpp"
#include "io/graphs/weights.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace onetree {
namespace {

constexpr std::string_view stp_magic = "33d32945";

class StpReader {
 public:
  StpReader(const InputText& input, const ReadRequest& request) : rows_(input), request_(request) {}

  Draft read() {
    draft_.network.format = "STP";
    use_weights_ = use_own_weights(rows_.input(), request_, true, draft_);
    for (advance("EOF"); !is_word(rows_[0], "eof"); advance("EOF")) {
      if (is_word(rows_[0], stp_magic)) continue;
      if (!is_word(rows_[0], "section")) rows_.fail("expected SECTION or EOF, but found {}", shown(rows_[0]));
      read_section(lower_case(rows_[1]));
    }
    if (!has_graph_) rows_.input().fail(0, "there is no SECTION Graph");
    if (rows_.next() && !rows_.is_comment())
      draft_.network.warnings.emplace_back("what follows EOF was not read");
    return std::move(draft_);
  }

 private:
  void advance(std::string_view awaited) {
    do {
      if (!rows_.next()) rows_.fail("the file ends before its {}; is it cut short?", awaited);
    } while (rows_.is_comment());
  }

  bool next_in_section() {
    advance("END");
    return !is_word(rows_[0], "end");
  }

  [[nodiscard]] Vertex vertex(std::size_t field) const {
    return vertex_field(rows_, field, draft_.names.size());
  }

  void read_section(const std::string& name) {
    if (name == "graph") return read_graph();
    if (name == "terminals") return read_terminals();
    if (name == "coordinates") return read_points();
    if (!is_among(name, "comment comments tree")) {
      draft_.network.notices.push_back(fmt::format("the section {} was not read", shown(rows_[1])));
    }
    while (next_in_section()) {
    }
  }

  void read_graph() {
    if (std::exchange(has_graph_, true)) rows_.fail("there is a second SECTION Graph");
    std::vector<Edge>& edges = draft_.network.edges;
    std::optional<std::uint64_t> stated;
    while (next_in_section()) {
      const std::string key = lower_case(rows_[0]);
      if (key == "e" || key == "a") {
        draft_.directed = draft_.directed || key == "a";
        edges.push_back({vertex(1), vertex(2), use_weights_ ? weight_field(rows_, 3) : 1});
        require_no_more_fields(rows_, key == "a" ? 5 : 4);  // An arc may give its reverse's weight too.
      } else if (key == "nodes" && draft_.names.size() == 0) {
        draft_.names = Names::numbered(vertex_count_field(rows_, 1));
      } else if (key == "edges" || key == "arcs") {
        const bool is_first = !stated && edges.empty();
        stated = stated.value_or(0) + count_field(rows_, 1, "the number of edges");
        if (!is_first || key == "arcs") continue;
        edges = read_plain_edges(rows_, {'E', true, 1, draft_.names.size()}, request_.options.threads);
      } else if (key != "obstacles") {
        rows_.fail("{} has no place here in SECTION Graph", shown(rows_[0]));
      }
    }
    if (stated) require_stated_count(rows_.input(), edges.size(), *stated, "edges");
  }

  void read_terminals() {
    Network& network = draft_.network;
    std::optional<std::uint64_t> stated;
    std::size_t found = 0;
    std::unordered_map<Vertex, bool> listed;
    while (next_in_section()) {
      const std::string key = lower_case(rows_[0]);
      if (key == "terminals") {
        stated = count_field(rows_, 1, "the number of terminals");
      } else if (key == "root" || key == "rootp") {
        network.root = vertex(1);
      } else if (key == "t" || key == "tp") {
        network.terminals.push_back(vertex(1));
        const bool has_prize = key == "tp";
        if (const auto [earlier, is_new] = listed.emplace(vertex(1), has_prize);
            !is_new && (has_prize || earlier->second))
          rows_.fail("terminal {} is listed twice, and with a prize", shown(rows_[1]));
        if (has_prize) network.prizes.push_back({vertex(1), prize()});
        ++found;
      } else {
        rows_.fail("{} has no place in SECTION Terminals", shown(rows_[0]));
      }
    }
    // Some files count the root among the terminals without listing it as one.
    if (stated && !(network.root && *stated == found + 1)) {
      require_stated_count(rows_.input(), found, *stated, "terminals");
    }
  }

  [[nodiscard]] double prize() const {
    const std::optional<double> value = parse_number(rows_[2]);
    if (rows_.size() < 3) rows_.fail("the prize is missing");
    if (!value || !(*value >= 0) || std::isinf(*value))
      rows_.fail("the prize must be a finite number that is not negative, but is {}", shown(rows_[2]));
    require_no_more_fields(rows_, 3);
    return *value;
  }

  void read_points() {
    while (next_in_section()) {
      const auto x = parse_number(rows_[2]);
      const auto y = rows_.size() == 3 ? 0.0 : parse_number(rows_[3]);
      if (!x || !y) rows_.fail("expected DD, a vertex and its coordinates");
      draft_.set_point(vertex(1), {*x, *y});
    }
  }

  Rows rows_;
  const ReadRequest& request_;
  Draft draft_;
  bool use_weights_ = true;
  bool has_graph_ = false;
};

}  // namespace

bool looks_like_stp(const InputText& input) {
  Rows rows(input);
  while (rows.next() && rows.is_comment()) {
  }
  return is_word(rows[0], stp_magic) || (is_word(rows[0], "section") && rows.size() == 2 &&
                                         is_among(lower_case(rows[1]), "comment comments graph terminals"));
}

Draft read_stp(const InputText& input, const ReadRequest& request) {
  return StpReader(input, request).read();
}

void write_stp(OutputFile& file, const Network& network) {
  const Graph& graph = network.graph;
  file.print("33D32945 STP File, STP Format Version 1.0\n\nSECTION Graph\nNodes {}\nEdges {}\n",
             graph.vertex_count(), network.edges.size());
  for (const Edge& edge : network.edges) {
    file.print("E {} {} {}\n", graph.name(edge.u), graph.name(edge.v), edge.weight);
  }
  file.print("END\n\nSECTION Terminals\nTerminals {}\n", network.terminals.size());
  std::unordered_map<Vertex, double> prizes;
  for (const auto [v, value] : network.prizes) prizes[v] += value;
  if (network.root) file.print("Root{} {}\n", prizes.empty() ? "" : "P", graph.name(*network.root));
  for (const Vertex terminal : network.terminals) {
    if (prizes.contains(terminal)) {
      file.print("TP {} {}\n", graph.name(terminal), prizes[terminal]);
    } else {
      file.print("T {}\n", graph.name(terminal));
    }
  }
  if (!network.coordinates.empty()) file.write("END\n\nSECTION Coordinates\n");
  for (Vertex v = 0; v < network.coordinates.size(); ++v) {
    file.print("DD {} {} {}\n", graph.name(v), network.coordinates[v].x, network.coordinates[v].y);
  }
  file.write("END\n\nEOF\n");
}

}  // namespace onetree
