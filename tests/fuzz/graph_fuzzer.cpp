// Every graph format, through detection, decompression and decoding. The input's length picks the options, so
// that ordinary files serve as seeds. Any end but a sound network or an InputError is a finding.
#include <array>
#include <cstdint>
#include <cstdlib>

#include "io/graphs/draft.hpp"
#include "onetree/error.hpp"

namespace {

bool is_sound(const onetree::Network& network) {
  const onetree::Vertex count = network.graph.vertex_count();
  const auto is_all_or_none = [](std::size_t size, std::size_t all) { return size == 0 || size == all; };
  bool sound = count > 0 && network.root.value_or(0) < count && !network.weight_source.empty() &&
               is_all_or_none(network.coordinates.size(), count) &&
               is_all_or_none(network.labels.size(), count) &&
               is_all_or_none(network.shapes.size(), network.edges.size());
  for (const onetree::Vertex terminal : network.terminals) sound = sound && terminal < count;
  for (const onetree::Edge& edge : network.edges) {
    for (const onetree::Vertex end : {edge.u, edge.v}) {
      const std::string name = network.graph.name(end);
      sound = sound && !name.empty() && network.graph.names()->find(name) == end;
    }
  }
  return sound;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array weights{"", "", "", "", "", "", "hops", "geodesic", "abs", "length", "4"};
  constexpr std::array formats{"edges", "stp", "dimacs", "metis", "mtx", "gml", "graphml", "json"};
  const std::size_t format = size % 37;
  try {
    onetree::InputText input{.name = "input", .content = std::string(data, data + size)};
    onetree::decompress(input);
    onetree::convert_to_utf8(input);
    const onetree::ReadOptions options{.format = format < formats.size() ? formats[format] : "",
                                       .weight = weights[size % weights.size()]};
    if (!is_sound(onetree::parse_network(input, options))) std::abort();
  } catch (const onetree::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
