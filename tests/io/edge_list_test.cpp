#include <fmt/format.h>

#include "graph/random.hpp"
#include "onetree/error.hpp"
#include "reading.hpp"

namespace onetree::testing {

using Cases = std::vector<std::pair<std::string, std::string>>;

TEST(EdgeList, GivesTheCleanResultHoweverItWasSaved) {
  for (const char* text : {
           "a b 1.5\nb c 2\n",
           "a b 1.5\r\nb c 2",
           "a b 1.5\rb c 2\r",
           "\xEF\xBB\xBFsource,target,weight\na,b,1.5\nb,c,2\n",
           "  a \t b  \t1.5  \n\n\nb\tc 2 # a remark\n",
           "a\tb\t1,5\nb\tc\t2\n",
           "a\t\tb\t\t1.5\nb\t\tc\t\t2\n",
           "a b 1,5\nb c 2\n",
           "a;b;1,5\nb;c;2\n",
           "a|b|1.5\nb|c|2\n",
           "a, b, 15e-1\nb, c, +2\n",
           "a,\tb,\t1.5\nb,\tc,\t2\n",
           "\"a\",\"b\",\"1,5\"\n\"b\",\"c\",\"2\"\n",
           "sep=;\nfrom;to;cost\na;b;1,5\nb;c;2\n",
           "Cables from A to B, 2024\n\nFrom,To,Length (m),\na,b,1.5,\n,,,\nb,c,2,\n,,,\n",
           "Cables from A to B\nu v dist\na b 1.5\nb c 2\n",
           "Export;;\nWEIGHT;Target;Source\n1,5;b;a\n2;c;b\n",
           ",u,v,key,from,to,length\n0,a,b,0,x,y,1.5\n1,b,c,0,x,y,2\n",
           ",,,\n,a,b,1.5\n,b,c,2\n",
           "# u v capacity length\na b 7 1.5\nb c 8 2\n",
           "% it's a \"comment\nsource,target,weight\n# another, with, commas\na,b,1.5\nb,c,2\n",
           "Von;Nach;Distance\na;b;1,5\nb;c;2\n",
           "```csv\nsource,target,weight\na,b,1.5\nb,c,2\n```\n",
           "source,target,weight\na,b,1.5\nsource,target,weight\nb,c,2\n",
           "source,target,weight\na\xC2\xA0,b,\302\2401.5\nb,c,2\n\x1A",
       }) {
    const Network network = network_from(text);
    EXPECT_EQ(edges_of(network.graph), "a-b:1.5 b-c:2") << text;
    EXPECT_EQ(network.graph.vertex_count(), 3U) << text;
  }
}

TEST(EdgeList, KeepsNamesAsTheyAre) {
  for (const auto& [text, edges] : Cases{
           {"007 7 1\n7 7.0 2\n", "007-7:1 7-7.0:2"},
           {"1099511627776 1 3\n", "1-1099511627776:3"},
           {"New York,Los Angeles\nLos Angeles,Reno\n", "Los Angeles-New York:1 Los Angeles-Reno:1"},
           {"New York\tReno\t4\n", "New York-Reno:4"},
           {"\"New York\" Reno 4\n", "New York-Reno:4"},
           {"\"a,\"\"b\"\"\",\"c\nd\",1\n\"Big\" Joe,x,2\n", "\"Big\" Joe-x:2 a,\"b\"-c\nd:1"},
           {"source,target\n#one,#two\n", "#one-#two:1"},
           {"s u\nu v\nv t\n", "s-u:1 t-v:1 u-v:1"},
           {"u v 3\n", "u-v:3"},
           {"c d 3\np q 2\n", "c-d:3 p-q:2"},
           {"source,target,weight\nsource,target,3\n", "source-target:3"},
           {"<b>,{x},1\n", "<b>-{x}:1"},
           {"K\xF6ln;\x80;1\nK\xC3\xB6ln;x;2\n", "Köln-x:2 Köln-€:1"},
           {"a;b;1.234,5\nb;c;1,234\n", "a-b:1234.5 b-c:1.234"},
           {"a;b;1\xC2\xA0"
            "234,5\nb;c;2 000\n",
            "a-b:1234.5 b-c:2000"},
           {"x y 0\nx z 1e-12\n", "x-y:0 x-z:1e-12"},
       }) {
    EXPECT_EQ(edges_of(network_from(text).graph), edges);
  }
}

TEST(EdgeList, IsReadFromWideEncodings) {
  const std::u16string text = u"\uFEFFfrom\tto\tcost\r\nKöln\t東京\t2\r\n";
  for (const std::size_t skipped : {0, 1}) {
    std::string little;
    std::string big;
    for (const char16_t unit : text.substr(skipped)) {
      little += {static_cast<char>(unit), static_cast<char>(unit >> 8U)};
      big += {static_cast<char>(unit >> 8U), static_cast<char>(unit)};
    }
    EXPECT_EQ(edges_of(network_from(little).graph), "Köln-東京:2");
    EXPECT_EQ(edges_of(network_from(big).graph), "Köln-東京:2");
    EXPECT_TRUE(is_refused(big.substr(0, big.size() - 1), "cut short"));
  }
}

TEST(EdgeList, NamesTheLineAndCauseOfAFault) {
  for (const auto& [text, cause] : Cases{
           {"1 2 1\n2 3 -2\n", "input: line 2: the weight '-2' is negative"},
           {"a b NaN\nc d 2\n", "line 1: the weight 'NaN' is not a number"},
           {"a b n/a\nc d 2\n", "line 1: the weight 'n/a' is not a number"},
           {"a b oops\nb c 2\n", "line 1: the weight 'oops' is not a number"},
           {"a b 1\r\rb c inf\r", "line 3: the weight 'inf' is infinite"},
           {"1 2 1\n2 3 1e999\n", "line 2: the weight '1e999'"},
           {"a b\nb c\nc d 2\n", "line 1: the weight is missing"},
           {"from,to,cost\n\"a\nb\",c,1\nc,d,\n", "line 4: the weight is missing"},
           {"a,b,1\n,c,2\n", "line 2: expected an edge's two ends"},
           {"a,b,1\nb,c,1\nb;d;2\n", "line 3: expected an edge's two ends"},
           {"a b 1\nb\n", "line 2: the edge at 'b' lacks its other end"},
           {"a b 1\nc", "cut short"},
           {"a,b,1\n\"b,c,1\n", "line 2: a quote is not closed"},
           {"from,to,cost\na,b,1,5\n", "line 2: the row has 4 fields"},
           {"a b 1 5\nb c 2 5\n", "--weight 3, --weight 4"},
           {"a b 1,234\nb c 7\n", "line 1: the mark in '1,234'"},
           {"1;2;1.234\n2;3;7\n", "line 1: the mark in '1.234'"},
           {"id,p,q,cost\ne1,a,b,3\ne2,b,c,3\n", "call them source and target"},
           {"a b 1e308\nb c 1e308\n", "overflow"},
           {"target,length\na,2.5\nb,3\n", "call them source and target"},
           {"", "empty"},
           {"source,target\n", "no vertices"},
           {"one\ntwo\n", "no line holds an edge"},
           {std::string("a b 1\nc\0 d 1\n", 13), "line 2: there is a zero byte"},
           {"PK\3\4", "zip archive or a spreadsheet"},
       }) {
    EXPECT_TRUE(is_refused(text, cause)) << text;
  }
}

TEST(EdgeList, WhoseFirstFieldIsOnlyANoBreakSpaceIsRefused) {
  EXPECT_THROW(network_from("\u00a0 a b 1 2\n1 3 x\n"), InputError);
}

TEST(EdgeList, TakesARowOfOneNameForALoneVertex) {
  const Network network = network_from("a b 4\nz\n");
  EXPECT_EQ(edges_of(network.graph), "a-b:4");
  EXPECT_EQ(find_vertex(network, "z"), 2U);
}

TEST(EdgeList, PointsOutNamesThatOnlyLookAlike) {
  for (const char* text : {"Köln,x\nKo\u0308ln,x\n", "a b,x\na\u00A0b,x\n", "Ulm,x\nULM.,x\n"}) {
    EXPECT_EQ(network_from(text).notices.size(), 1U) << text;
  }
  EXPECT_TRUE(network_from("Möller,a\nMüller,A\n").notices.empty());
}

// Quotes keep a row off the fast path, so the quoted file is the slow, obvious reading.
TEST(EdgeList, ReadsPlainRowsAsItReadsAnyOthers) {
  Random random(5);
  for (const std::size_t rows : {1, 2, 7, 300, 30'000}) {
    std::string plain;
    std::string quoted;
    for (std::size_t row = 0; row < rows; ++row) {
      const std::uint32_t u = random.below(random.chance(0.01) ? 999'999'999 : 2 * rows);
      const std::string v = fmt::format("{}{}", row == rows - rows / 9 ? "0" : "", random.below(2 * rows));
      const std::string weight =
          fmt::format("{:.{}g}", random.exponential(random.chance(0.9) ? 100 : 1e-6), 1 + random.below(17));
      plain += fmt::format("{} {} {}{}", u, v, weight, random.chance(0.1) ? "\r\n" : "\n");
      quoted += fmt::format("\"{}\" {} {}\n", u, v, weight);
    }
    const Network expected = network_from(quoted);
    for (const unsigned threads : {1, 2}) {
      const Network network = network_from(plain, {.threads = threads});
      ASSERT_EQ(network.edges.size(), rows);
      for (std::size_t i = 0; i < rows; ++i) {
        const Edge& a = network.edges[i];
        const Edge& b = expected.edges[i];
        ASSERT_TRUE(a.u == b.u && a.v == b.v && a.weight == b.weight &&
                    network.graph.name(a.v) == expected.graph.name(b.v))
            << i;
      }
    }
    EXPECT_TRUE(is_refused(plain + "1 2 -1\n", fmt::format("line {}:", rows + 1)));
  }
}

TEST(Names, FindANumberThatCameBeforeTheTableReachedIt) {
  Names names;
  const Vertex early = names.intern("100000");
  for (int i = 0; i < 100'000; ++i) names.intern(std::to_string(i));
  EXPECT_EQ(names.find("100000"), early);
  EXPECT_EQ(names.intern("100000"), early);
  EXPECT_EQ(names.size(), 100'001U);
  EXPECT_FALSE(names.find("0100000") || names.find("100001") || names.find("4294967295"));
}

}  // namespace onetree::testing
