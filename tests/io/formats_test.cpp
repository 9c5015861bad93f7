#include <algorithm>

#include "io/graphs/geodesic.hpp"
#include "reading.hpp"

namespace onetree::testing {

TEST(Formats, AreToldApartByContent) {
  for (const std::string extension :
       {"txt", "csv", "edgelist", "stp", "gr", "graph", "mtx", "gml", "graphml", "json"}) {
    std::string text = content_of(sample("kite." + extension));
    EXPECT_EQ(edges_of(network_from(text).graph), "1-2:2.5 1-3:9 2-3:4 3-4:1") << extension;
    EXPECT_EQ(edges_of(network_from(text, {.weight = "hops"}).graph), "1-2:1 1-3:1 2-3:1 3-4:1") << extension;
    EXPECT_TRUE(is_refused(text, "--weight 'height'", {.weight = "height"})) << extension;
    std::ranges::replace(text, '\n', '\r');
    EXPECT_EQ(edges_of(network_from("\xEF\xBB\xBF" + text).graph), "1-2:2.5 1-3:9 2-3:4 3-4:1") << extension;
  }
}

TEST(Formats, WithCountsOrAnEndMarkAreRefusedWhereverTheyAreCut) {
  for (const std::string format : {"stp", "dimacs", "metis", "mtx", "gml", "graphml", "json"}) {
    const std::string text = content_of(sample("kite." + std::string(format == "dimacs"  ? "gr"
                                                                     : format == "metis" ? "graph"
                                                                                         : format)));
    for (std::size_t size = 0; size + 1 < text.size(); ++size) {
      ASSERT_TRUE(is_refused(text.substr(0, size), "input: ", {.format = format})) << format << size;
      // METIS has no mark, and its first lines alone may be a valid edge list.
      if (size > text.size() / 2 && format != "metis") {
        ASSERT_TRUE(is_refused(text.substr(0, size), "input: ")) << format << size;
      }
    }
  }
}

TEST(Formats, NameTheLineAndCauseOfAFault) {
  const auto graphml = [](const std::string& body) {
    return "<graphml><graph>" + body + "</graph></graphml>";
  };
  std::string deep_gml = "graph [";
  std::string deep_xml = "<graphml>";
  for (int i = 0; i < 1000; ++i) {
    deep_gml += " a [";
    deep_xml += "<a>";
  }
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"p tw 4000000000 1\n1 2\n", "line 1: the header claims 4000000000 vertices"},
           {"SECTION Graph\nNodes 2000000000\n", "line 2: the header claims"},
           {"%%MatrixMarket matrix coordinate pattern general\n900000000 900000000 0\n",
            "line 2: the header claims"},
           {"p sp 2 99999999999\na 1 2 3\n", "states 99999999999 edges, but there are 1"},
           {"p tw 2 2\n1 2\n2 3\n", "line 3: vertex 3 is not between 1 and 2"},
           {"p sp 2 1\na 1 2\n", "line 2: the weight is missing"},
           {"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 -1\nEND\nEOF\n", "line 4: the weight '-1' is negative"},
           {"SECTION Graph\nNodes 2\nEdges 2\nE 1 2 1\nEND\nEOF\n", "states 2 edges"},
           {"%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 -3\n", "--weight abs"},
           {"%%MatrixMarket matrix coordinate real general\n2 3 1\n2 1 3\n", "square"},
           {deep_gml, "nested deeper"},
           {deep_xml, "nested deeper"},
           {"{\"a\":" + std::string(1000, '['), "nested deeper"},
           {"<!DOCTYPE g [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]>" + graphml("&b;"),
            "entity 'a' is refused"},
           {"<!DOCTYPE g [<!ENTITY x SYSTEM \"other.txt\">]>" + graphml("&x;"), "entity 'x' is refused"},
           {"<!DOCTYPE g SYSTEM \"other.dtd\">" + graphml("&x;"), "defined outside the file"},
           {"<!DOCTYPE g [<!ATTLIST node id CDATA \"a\">]>" + graphml(""), "<!ATTLIST> is refused"},
           {"<?xml version=\"1.0\"?><gexf/>", "not <graphml>"},
           {graphml("<node id='a'/>\n<node id='a'/>"), "line 2: a second node has the id 'a'"},
           {graphml("<node id='a'/>\n<edge source='a' target='b'/>"), "line 2: an edge ends at 'b'"},
           {graphml("<edge source='a' target='b'><data key='d1'>4</data></edge>"), "--weight d1"},
           {"graph [\nedge [ source 1 target 2 cost 3 ]\nedge [ source 2 target 3 ]\n]",
            "line 3: edge '2' - '3': the weight is missing"},
           {"graph [\nedge [ source 1 target 2 ]\nedge [ source 2 target 3 cost 3 ]\n]",
            "line 2: edge '1' - '2': the weight is missing"},
           {"graph [ node [ id 1 ] ] graph [ ]", "a second graph"},
           {"digraph tree {\n}\n", "DOT"},
       }) {
    EXPECT_TRUE(is_refused(text, cause));
  }
  EXPECT_TRUE(is_refused("3 2\n2 3\n1\n2\n", "1 - 3 is not listed alike", {.format = "metis"}));
  EXPECT_TRUE(is_refused("a b", "format 'xls' is unknown", {.format = "xls"}));
}

TEST(Formats, KeepWhatElseTheFileSays) {
  const Network stp = read_network(sample("kite.stp"));
  EXPECT_EQ(choose_root(stp).vertex, 1U);
  EXPECT_EQ(stp.terminals, (std::vector<Vertex>{3, 0}));
  EXPECT_EQ(stp.coordinates[1].y, 4);

  const Network drawn = read_network(sample("kite.graphml"));
  EXPECT_EQ(drawn.root, find_vertex(drawn, "2"));
  EXPECT_EQ(drawn.coordinates[find_vertex(drawn, "Plant")].x, 7);
  EXPECT_EQ(drawn.demand->probabilities, std::vector{0.25});
  EXPECT_EQ(drawn.shapes[0].front().x, 7);
  EXPECT_FALSE(drawn.geographic);

  EXPECT_EQ(network_from("3 1\n2\n1\n\n").graph.vertex_count(), 3U);
  EXPECT_EQ(edges_of(network_from("1 0\n\n").graph), "0-1:1");
}

TEST(FindVertex, PrefersAnIdAndTakesOnlyAUniqueLabel) {
  const Network network = read_network(sample("kite.gml"));
  EXPECT_EQ(find_vertex(network, "Köln & Zürich"), 0U);
  EXPECT_EQ(find_vertex(network, "1"), 0U);
  EXPECT_TRUE(
      is_refused([&] { find_vertex(network, "twin", "root"); }, "root 'twin' is the label of 2 vertices"));
  EXPECT_TRUE(is_refused([&] { find_vertex(network, "01"); }, "vertex '01' is not in the graph"));
}

TEST(Weights, ComeFromTheFirstSourceThatThereIs) {
  const std::string table = "from,to,Weight,DISTANCE,km\na,b,1.5,2,3\n";
  EXPECT_EQ(edges_of(network_from(table, {.weight = "KM"}).graph), "a-b:3");
  EXPECT_EQ(network_from(table).weight_source, "the column 'DISTANCE'");
  EXPECT_EQ(edges_of(network_from("a b 1 5\n", {.weight = "4"}).graph), "a-b:5");
  EXPECT_EQ(edges_of(network_from("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 -3\n",
                                  {.weight = "abs"})
                         .graph),
            "1-2:3");

  const std::string placed =
      "graph [ node [ id 1 lon 0 lat 0 ] node [ id 2 lon 1 lat 0 ] edge [ source 1 target 2 ] ";
  EXPECT_NEAR(network_from(placed + "]").edges[0].weight, 111'319.491, 0.001);
  EXPECT_EQ(network_from(placed + "node [ id 3 ] ]").edges[0].weight, 1);
  EXPECT_TRUE(is_refused(placed + "node [ id 3 ] ]", "such as '3'", {.weight = "geodesic"}));
}

TEST(Weights, AreNeverHopsInSilenceBesideNumbers) {
  const std::string table = "from,to,capacity\na,b,7\n";
  EXPECT_NE(network_from(table).warnings.at(0).find("'capacity'"), std::string::npos);
  EXPECT_EQ(network_from("graph [ edge [ source 1 target 2 value 3 ] ]").warnings.size(), 1U);
  EXPECT_TRUE(network_from(table, {.weight = "hops"}).warnings.empty());
  EXPECT_TRUE(network_from("id,from,to\n1,a,b\n").warnings.empty());
}

TEST(Coordinates, ComeFromAFileOfTheirOwn) {
  const Scratch scratch;
  for (const char* text : {"a 0 0\nb 3 4\n", "Y;X;Node\n0;0;a\n4,0;3;b\n1;1;stranger\n"}) {
    EXPECT_EQ(edges_of(network_from("a b\n", {.coordinates = scratch.write("xy", text)}).graph), "a-b:5");
  }
  EXPECT_EQ(edges_of(network_from("a b\n", {.coordinates = scratch.write("g.xyz", "0 0 0\n3 4 0\n")}).graph),
            "a-b:5");
  for (const char* name : {"coordinates.csv", "coordinates.co"}) {
    const Network network = network_from("a b\n", {.coordinates = sample(name)});
    EXPECT_TRUE(network.geographic);
    EXPECT_EQ(network.edges[0].weight, geodesic_metres({7.5, 50}, {7.6, 50.1}));
  }
  EXPECT_TRUE(is_refused("a b\n", "line 2: expected a coordinate",
                         {.coordinates = scratch.write("xy", "a 0 0\nb 3\n")}));
}

TEST(Geodesic, MatchesTheEllipsoidsKnownLengths) {
  EXPECT_NEAR(geodesic_metres({0, 0}, {0, 90}), 10'001'965.729, 0.01);
  EXPECT_NEAR(geodesic_metres({179.5, 0}, {-179.5, 0}), 111'319.491, 0.001);
  EXPECT_NEAR(geodesic_metres({0, 0}, {180, 0}), 20'003'931, 40'000);
  EXPECT_EQ(geodesic_metres({7, 50}, {7, 50}), 0);
}

}  // namespace onetree::testing
