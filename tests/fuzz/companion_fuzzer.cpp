// Every file that goes with a graph: trees, certificates, lists of vertices, demand, clusters, coordinates
// and decompositions. Each input goes to all of them, against the graph of tests/io/samples/stored-graph.csv.
#include <cstdint>
#include <cstdlib>

#include "io/graphs/draft.hpp"
#include "io/results/certificate_file.hpp"
#include "io/results/tree_file.hpp"
#include "io/vertices/vertex_files.hpp"
#include "onetree/error.hpp"

namespace {

template <class Refusal = onetree::InputError, class Parse>
void allow_refusal(const Parse& parse) {
  try {
    parse();
  } catch (const Refusal&) {
    // A refusal is a right answer.
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace onetree;
  static const Network network =
      parse_network({.content = "a,b,50\na,b,2\nb,c d,0.1\na,c d,3\nc d,=e,0\nz,z,1\n"});
  static const Tree tree = parse_tree({.content = "a,b\nb,c d\nc d,=e\n"}, network);
  static const std::vector<std::string> labels{"first", "twin", "twin", "", "last"};
  VertexFinder finder(*network.graph.names(), labels);
  const InputText input{.name = size % 8 == 0 ? "input.xyz" : "input",
                        .content = std::string(data, data + size)};

  allow_refusal<CheckFailed>([&] { parse_certificate(input, network.graph, tree); });
  map_of_certificate(input);
  allow_refusal([&] { parse_tree(input); });
  allow_refusal([&] {
    const Tree read = parse_tree(input, network, size % 2 == 0 ? std::optional<Vertex>(0) : std::nullopt);
    if (read.preorder().size() != (read.contains(0) ? 4 : 1)) std::abort();
  });
  allow_refusal([&] { parse_vertices(input, finder, "terminal"); });
  allow_refusal([&] { parse_terminal_sets(input, finder); });
  allow_refusal([&] { parse_customers(input, finder); });
  allow_refusal([&] { parse_clusters(input, finder); });
  allow_refusal([&] { parse_parts(input, finder); });
  allow_refusal([&] { parse_levels(input, finder); });
  allow_refusal([&] { parse_net(input, finder); });
  allow_refusal([&] { parse_decomposition(input, finder); });
  allow_refusal([&] {
    Draft draft{.names = *network.graph.names()};
    read_coordinates(input, draft);
  });
  return 0;
}
