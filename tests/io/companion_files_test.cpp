#include <algorithm>
#include <cmath>

#include "io/results/certificate_file.hpp"
#include "io/results/tree_file.hpp"
#include "io/vertices/vertex_files.hpp"
#include "onetree/error.hpp"
#include "problem/changes.hpp"
#include "reading.hpp"

namespace onetree::testing {

/// The stored graph's vertices are a, b, "c d", =e and z.
struct CompanionFiles : ::testing::Test {
  Network network = read_network(sample("stored-graph.csv"));
  Tree tree = read_tree(sample("stored-tree.csv"), network);
  std::string stored_certificate = content_of(sample("stored-certificate-1.txt"));
  VertexFinder finder{network};
  Scratch scratch;
};

TEST_F(CompanionFiles, ListVerticesHoweverTheyWereSaved) {
  for (const char* text :
       {"b\nc d\n", "b\r\n\r\n\"c d\"\rb", "Terminal\nb\nc d\n", "b, c d\n", "# signed up\nb,\nc d,\n",
        "Terminals for May\n\nvertex\nb\nc d\n", "note;ID\nx;b\ny;c d\n", "vertex,\nb,\nc d,\n,\n"}) {
    EXPECT_EQ(parse_vertices({.content = text}, finder, "portal"), (std::vector<Vertex>{1, 2})) << text;
  }
  EXPECT_TRUE(is_refused([&] { parse_vertices({.content = "q\nb\n"}, finder, "portal"); },
                         "line 1: portal 'q' is not"));
  EXPECT_TRUE(is_refused([&] { parse_vertices({.content = "b\nc e\n"}, finder, "portal"); },
                         "line 2: portal 'c e' is not"));
}

TEST(VertexFinder, TakesAnAccentHoweverItIsStored) {
  const Network network = network_from("Caf\u00e9,U\u0308ber,1\nU\u0308ber,c d,1\n");
  EXPECT_EQ(find_vertex(network, "Cafe\u0301"), 0U);
  EXPECT_EQ(find_vertex(network, "\u00dcber"), 1U);
  EXPECT_EQ(find_vertex(network, "c\u00a0d"), 2U);
  for (const char* other : {"Cafe", "caf\u00e9", "\u00fcber"})
    EXPECT_THROW(find_vertex(network, other), InputError);
}

TEST_F(CompanionFiles, ListASetALine) {
  const auto sets = parse_terminal_sets({.content = "a,c d\n\n# remark\nb =e\nz;a;z\n"}, finder);
  ASSERT_EQ(sets.size(), 3U);
  EXPECT_EQ(sets[0].terminals, (std::vector<Vertex>{0, 2}));
  EXPECT_EQ(sets[1].terminals, (std::vector<Vertex>{1, 3}));
  EXPECT_TRUE(sets[2].line == 5 && sets[2].terminals.size() == 2);
}

TEST_F(CompanionFiles, GiveTheDemandHoweverItWasSaved) {
  for (const char* text :
       {"vertex,probability\nb,0.5\nc d,1\n", "b;0,5\nc d;1\n", "b 0,5\n\"c d\" 1\n",
        "Haus;Anteil\nb;0,5\nc d;1\n", "Survey\nProbability\tNote\tNode\n50%\tx\tb\n100 %\ty\tc d\n"}) {
    const Demand demand = demand_of(parse_customers({.content = text}, finder));
    EXPECT_EQ(demand.vertices, (std::vector<Vertex>{1, 2})) << text;
    EXPECT_EQ(demand.probabilities, (std::vector{0.5, 1.0})) << text;
  }
  EXPECT_TRUE(read_demand(sample("terminals.txt"), network).probabilities.empty());
  for (const char* text : {"a,0.5\nb,1.5\n", "a,0.5\nb\n", "a\nb,0.5\n", "a,0.5\na,0.5\n", "a,1\nq,1\n",
                           "a,1\nb,nan\n", "a,1\nb,0,5\n"}) {
    EXPECT_TRUE(is_refused([&] { demand_of(parse_customers({.content = text}, finder)); }, "line 2: "))
        << text;
  }
}

TEST_F(CompanionFiles, GiveEveryVertexOneCluster) {
  EXPECT_EQ(read_clusters(sample("clusters.csv"), network), (std::vector<Vertex>{0, 0, 1, 1, 2}));
  EXPECT_TRUE(is_refused([&] { parse_clusters({.content = "a,x\nb,x\n"}, finder); },
                         "3 vertices have no cluster, such as 'c d'"));
  EXPECT_TRUE(
      is_refused([&] { parse_clusters({.content = "a,x\na,y\n"}, finder); }, "line 2: vertex 'a' is in two"));
}

TEST_F(CompanionFiles, HoldADecompositionAloneOrWithinAnInstance) {
  EXPECT_EQ(read_decomposition(sample("decomposition.td"), network).bags.at(1),
            (std::vector<Vertex>{2, 3, 4}));
  const Decomposition inner = read_decomposition(sample("kite.stp"), read_network(sample("kite.stp")));
  EXPECT_EQ(inner.bags.at(1), (std::vector<Vertex>{2, 3}));
  EXPECT_EQ(inner.edges.at(0), std::pair(0U, 1U));
  for (const char* text : {"s td 4000000000 1 1\n", "s td 2 1 1\nb 1 a\n", "s td 1 1 1\nb 2 a\n",
                           "s td 1 1 1\nb 1 q\n", "b 1 a\n", "s td 3 1 3\nb 1 a\nb 2 b\nb 3 z\n1 2\n"}) {
    EXPECT_THROW(parse_decomposition({.content = text}, finder), InputError) << text;
  }
}

// These files were written by version 0.1.0. They must open for ever, so never change them.
TEST_F(CompanionFiles, ThatWereStoredStillOpen) {
  EXPECT_EQ(edges_of(read_tree(sample("stored-tree.csv"))), "a>b:2#2 b>c d:0.1#3 c d>=e:0#5");
  const Certificate read = read_certificate(sample("stored-certificate-1.txt"), network.graph, tree);
  EXPECT_EQ(read.upper, 1.25);
  EXPECT_EQ(read.terminals, (std::vector<Vertex>{1, 3}));
  EXPECT_EQ(read.chains.at(0).potentials.at(0).value, 0.1);
  write_certificate(scratch.folder / "again", read, network.graph, tree);
  EXPECT_EQ(content_of(scratch.folder / "again"), stored_certificate);
}

TEST(StoredCertificate, OfVersion2ProvesItsRegret) {
  const Network ring = network_from("s a 30\na x 20\nx b 15\nb s 35\n");
  const Tree tree = parse_tree({.content = "s,a\na,x\nx,b\n"}, ring);
  const Certificate read = read_certificate(sample("stored-certificate-2.txt"), ring.graph, tree);
  EXPECT_NEAR(verify(ring.graph, tree, read), 65.0 / 35, 0.01);
  EXPECT_NEAR(read.regret.value().upper, 30, 0.5);
  const Scratch scratch;
  write_certificate(scratch.folder / "again", read, ring.graph, tree);
  EXPECT_EQ(content_of(scratch.folder / "again"), content_of(sample("stored-certificate-2.txt")));
}

TEST_F(CompanionFiles, KeepACertificatesNumbersExactly) {
  Certificate certificate{.upper = INFINITY, .chains = {{1, 2, {}}, {3, 3, {}}}};
  for (const double value : {0.0, 0.1 + 0.2, 5e-324, 1e300, 9007199254740993.0, 1.0 / 3})
    certificate.chains[1].potentials.push_back({2, value});
  write_certificate(scratch.folder / "c", certificate, network.graph, tree);
  const Certificate read = read_certificate(scratch.folder / "c", network.graph, tree);
  EXPECT_TRUE(std::isinf(read.upper) && !read.terminals);
  using Potential = Certificate::Potential;
  EXPECT_TRUE(std::ranges::equal(read.chains.at(1).potentials, certificate.chains[1].potentials, {},
                                 &Potential::value, &Potential::value));
}

TEST_F(CompanionFiles, TieACertificateToItsGraphAndTreeButNotToTheirOrder) {
  const auto open = [&](const std::string& graph_text, const std::string& tree_text) {
    const Network other = network_from(graph_text);
    const Certificate read = parse_certificate({.content = stored_certificate}, other.graph,
                                               parse_tree({.content = tree_text}, other));
    return other.graph.name(read.chains.at(0).bottom);
  };
  const std::string reordered = "z,z,0\n=e,c d,0\nc d,b,0.1\nb,a,2\nc d,a,3";
  EXPECT_EQ(open(reordered, "c d,=e\nb,c d\na,b\n"), "=e");
  EXPECT_TRUE(is_refused([&] { open(reordered + ".1", "c d,=e\nb,c d\na,b\n"); }, "for another graph"));
  EXPECT_TRUE(is_refused([&] { open(reordered, "c d,=e\na,c d\na,b\n"); }, "for another tree"));
  EXPECT_TRUE(is_refused([&] { open(reordered, "c d,=e\nb,c d\nb,a\n"); }, "for another tree"));
}

TEST_F(CompanionFiles, FailTheCheckForAnyDamageToACertificate) {
  const auto open = [&](const std::string& text) {
    parse_certificate({.content = text}, network.graph, tree);
  };
  for (std::size_t at = 0; at + 1 < stored_certificate.size(); ++at) {
    std::string changed = stored_certificate;
    changed[at] = changed[at] == '7' ? '8' : '7';
    EXPECT_THROW(open(changed), CheckFailed) << at;
    EXPECT_THROW(open(stored_certificate.substr(0, at)), CheckFailed) << at;
  }
  EXPECT_THROW(open(stored_certificate + "more\n"), CheckFailed);
  EXPECT_THROW(open(std::string(9, '\0')), CheckFailed);
  EXPECT_TRUE(is_refused([&] { open("onetree certificate 99\n"); }, "has version '99'"));
  EXPECT_THROW(read_certificate(scratch.folder / "absent", network.graph, tree), InputError);
}

}  // namespace onetree::testing
