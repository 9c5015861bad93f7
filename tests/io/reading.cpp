#include "reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "io/graphs/draft.hpp"
#include "onetree/error.hpp"

namespace onetree::testing {
namespace {

std::string sorted_and_joined(std::vector<std::string> items) {
  std::ranges::sort(items);
  return fmt::format("{}", fmt::join(items, " "));
}

}  // namespace

std::filesystem::path sample(const std::string& name) {
  return std::filesystem::path(ONETREE_SAMPLES) / name;
}

std::string content_of(const std::filesystem::path& path) { return load_bytes(path).content; }

Network network_from(const std::string& bytes, const ReadOptions& options) {
  InputText input{.name = "input", .content = bytes};
  decompress(input);
  convert_to_utf8(input);
  return parse_network(input, options);
}

std::string edges_of(const Graph& graph) {
  std::vector<std::string> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Arc& arc : graph.arcs(v)) {
      if (graph.name(v) < graph.name(arc.head))
        edges.push_back(fmt::format("{}-{}:{}", graph.name(v), graph.name(arc.head), arc.weight));
    }
  }
  return sorted_and_joined(edges);
}

std::string edges_of(const Tree& tree) {
  std::vector<std::string> edges;
  for (const Vertex v : tree.preorder().subspan(1)) {
    const Tree::Link& link = tree.links()[v];
    edges.push_back(
        fmt::format("{}>{}:{}#{}", tree.name(link.parent), tree.name(v), link.weight, link.edge + 1));
  }
  return sorted_and_joined(edges);
}

::testing::AssertionResult is_refused(const std::function<void()>& call, const std::string& cause) {
  try {
    call();
  } catch (const Error& error) {
    if (std::string(error.what()).find(cause) != std::string::npos) return ::testing::AssertionSuccess();
    return ::testing::AssertionFailure() << "expected \"" << cause << "\" in: " << error.what();
  }
  return ::testing::AssertionFailure() << "accepted, but expected \"" << cause << '"';
}

::testing::AssertionResult is_refused(const std::string& bytes, const std::string& cause,
                                      const ReadOptions& options) {
  return is_refused([&] { network_from(bytes, options); }, cause);
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "onetree-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a folder for the test");
  folder = pattern;
}

std::filesystem::path Scratch::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder / name, std::ios::binary) << bytes;
  return folder / name;
}

}  // namespace onetree::testing
