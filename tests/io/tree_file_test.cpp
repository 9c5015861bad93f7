#include "io/results/tree_file.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>

#include "io/text/output_file.hpp"
#include "reading.hpp"
#include "support/random_graphs.hpp"

namespace onetree::testing {
namespace {

Network star_of_awkward_names() {
  Names names;
  Network network;
  for (const char* name :
       {"#root",    "=1+1",   "'=1+1", "''",         "+x",    "-x",     "-5",    "@a", "a,b",
        "a;b",      "\"q\"",  " pad ", "two\nlines", "cr\r",  "\ttab",  "007",   "7",  "Köln",
        "<b>&amp;", "back\\", "%",     "parent",     "child", "vertex", "sep=;", "{}", "à"}) {
    const Vertex v = names.intern(name);
    if (v > 0) network.edges.push_back({0, v, v / 3.0});
  }
  network.graph = Graph(names, network.edges);
  return network;
}

}  // namespace

TEST(TreeFile, KeepsEveryNameWeightAndEdgeInEveryFormat) {
  const Scratch scratch;
  Random random(1);
  const Network network = star_of_awkward_names();
  const Tree tree = random_spanning_tree(random, network.graph, 0);
  for (const char* name : {"t.csv", "t.graphml", "t.JSON", "t.ost"}) {
    write_tree(scratch.folder / name, tree, &network);
    EXPECT_EQ(edges_of(read_tree(scratch.folder / name, network)), edges_of(tree)) << name;
    if (name != std::string("t.ost")) {
      EXPECT_EQ(edges_of(read_tree(scratch.folder / name)), edges_of(tree)) << name;
    }
  }
  const std::string csv = content_of(scratch.folder / "t.csv");
  for (const char* formula : {",=", ",\"=", ",+", ",-x", ",@"})
    EXPECT_EQ(csv.find(formula), std::string::npos) << formula;

  write_vertices(scratch.folder / "v.txt", tree.preorder(), *tree.names());
  EXPECT_TRUE(std::ranges::equal(read_vertices(scratch.folder / "v.txt", network), tree.preorder()));
  for (const char* name : {"g.txt", "g.graphml", "g.json"}) {
    write_network(scratch.folder / name, network);
    EXPECT_EQ(edges_of(read_network(scratch.folder / name).graph), edges_of(network.graph)) << name;
  }
}

TEST(TreeFile, SurvivesARoundTripOnRandomGraphs) {
  const Scratch scratch;
  Random random(2);
  for (int round = 0; round < 100; ++round) {
    const Vertex count = 1 + random.below(12);
    Network network{.edges =
                        random_connected_edges(random, count, random.below(20), random_weight_kind(random))};
    network.graph = Graph(count, network.edges);
    const Tree tree = random_spanning_tree(random, network.graph, random.below(count));
    const auto path = scratch.folder / std::array{"t.csv", "t.graphml", "t.json"}[round % 3];
    write_tree(path, tree);
    for (const Tree& read : {read_tree(path), read_tree(path, network)}) {
      ASSERT_EQ(edges_of(read), edges_of(tree));
      ASSERT_EQ(read.name(read.root()), tree.name(tree.root()));
    }
    const auto graph_path = scratch.folder / std::array{"g.csv", "g.graphml", "g.txt", "g.stp"}[round % 4];
    write_network(graph_path, network);
    ASSERT_EQ(edges_of(read_network(graph_path).graph), edges_of(network.graph));
  }
}

TEST(TreeFile, IsMatchedToTheGraphsOwnEdges) {
  const Network network = network_from("a b 50\na b 2\nb c 1\nb c 1\n");
  const auto read = [&](const char* text, std::optional<Vertex> root = {}) {
    return edges_of(parse_tree({.content = text}, network, root));
  };
  EXPECT_EQ(read("b a\nb c\n", 0), "a>b:2#2 b>c:1#3");
  EXPECT_EQ(read("parent,child,weight,edge\na,b,2.0,2.0\nb,c,1.0,4.0\n"), "a>b:2#2 b>c:1#4");
  EXPECT_EQ(read("a b 50\nb c 1\n"), "a>b:50#1 b>c:1#3");
  EXPECT_EQ(read("Child;Edge;Weight;Parent\nb;1;2,0000000000001;a\nc;4;1;b\n"), "a>b:2#2 b>c:1#4");
  EXPECT_EQ(read("parent,child,weight\n,a,0\na,b,2\nb,c,1\n", 2), "b>a:2#2 c>b:1#3");
}

TEST(TreeFile, ThatIsNoSpanningTreeIsRefusedWithTheCause) {
  const Network network = network_from("a b 1\nb c 2\nc a 3\nc d 4\n");
  for (const auto& fault : std::vector<std::pair<std::string, std::string>>{
           {"a b\nb c\nc a\nc d\n", "line 3: the edge 'c' - 'a' closes a cycle through 'a', 'b', 'c'"},
           {"a b\nb a\n", "line 2: the edge 'b' - 'a' closes a cycle"},
           {"a b\nb c\n", "misses vertex d"},
           {"a b\nc d\n", "line 2: the tree is in pieces"},
           {"a b\nb c\nb d\n", "line 3: tree edge 'b' - 'd' is not in the graph"},
           {"a b\nb x\n", "line 2: tree edge 'b' - 'x' is foreign"},
           {"a b 1\nb c 2.5\nc d 4\n", "line 2: tree edge 'b' - 'c' weighs 2.5, but 2 in the graph"},
           {"a b\nc b\nc d\n", "--root"},
       }) {
    EXPECT_TRUE(is_refused([&] { parse_tree({.content = fault.first}, network); }, fault.second));
  }
  EXPECT_TRUE(is_refused([] { parse_tree({.content = "parent,child\na,b\n"}); }, "no weights"));
}

TEST(Graphml, KeepsANetworksCoordinatesRootAndDemand) {
  const Scratch scratch;
  Network network = read_network(sample("kite.graphml"));
  network.terminals = {1, 2};
  network.weight_source = "lengths in metres";
  write_network(scratch.folder / "g.graphml", network);
  const Network read = read_network(scratch.folder / "g.graphml");
  EXPECT_TRUE(read.root == network.root && read.terminals == network.terminals &&
              read.labels == network.labels);
  EXPECT_TRUE(read.demand->vertices == network.demand->vertices &&
              read.demand->probabilities == network.demand->probabilities);
  EXPECT_TRUE(read.coordinates[0].x == 7 && read.coordinates[0].y == 8 && read.shapes[0].size() == 3);
  EXPECT_TRUE(read.weight_source.ends_with("in metres"));
}

TEST(OutputFile, AppearsWholeOrNotAtAll) {
  const Scratch scratch;
  const auto path = scratch.write("out.csv", "old");
  chmod(path.c_str(), 0600);
  std::filesystem::create_symlink(path, scratch.folder / "link.csv");
  OutputFile(path).write(std::string(1 << 20, 'x'));
  EXPECT_EQ(content_of(path), "old");
  OutputFile file(scratch.folder / "link.csv");
  file.write("new");
  file.commit();
  EXPECT_EQ(content_of(path), "new");
  EXPECT_EQ(static_cast<unsigned>(std::filesystem::status(path).permissions()), 0600U);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder), {}), 2);
  EXPECT_TRUE(is_refused([&] { OutputFile(scratch.folder / "no/such").commit(); }, "no/such: cannot write"));
}

}  // namespace onetree::testing
