#include "gis/read/expression.hpp"

#include <gmock/gmock.h>

#include "gis/read/shape_table.hpp"
#include "gis/sites.hpp"

namespace onetree::testing {
namespace {

using ::testing::HasSubstr;

Matches matches_in_sample(const std::string& condition) {
  const InputText input{"houses.csv",
                        "x;y;Owner;kw;zip;addr:street;lanes\n"
                        "0;0;city;9;01234;Main Road;2\n"
                        "0;0;O'Neil;100;1234;main road;many\n"
                        "0;0;city;10,5;99;ilike;\n"};
  return match_features(GisTable(input.name, read_shape_table(input), Rules(newest_map_rules)), condition,
                        "--where");
}

std::string rows_where(const std::string& condition) {
  std::string rows;
  for (const bool holds : matches_in_sample(condition).holds) rows += holds ? 'x' : '-';
  return rows;
}

TEST(Condition, ComparesNumbersAsNumbersAndTextAsText) {
  EXPECT_EQ(rows_where("owner = 'city' AND kw >= 10"), "--x");
  EXPECT_EQ(rows_where("kw * 2 = 21 or \"Owner\" = 'O''Neil'"), "-xx");
  EXPECT_EQ(rows_where("kw IN ('9', 100)"), "xx-");
  EXPECT_EQ(rows_where("coalesce(kw, 0) BETWEEN 10 AND 20"), "--x");
  EXPECT_EQ(rows_where("zip = '01234'"), "x--");
  EXPECT_EQ(rows_where("zip LIKE '01%'"), "x--");
  EXPECT_EQ(rows_where("zip > 500 -- the north"), "xx-");
}

TEST(Condition, HasLikeAndIlike) {
  EXPECT_EQ(rows_where("\"addr:street\" LIKE 'Main%'"), "x--");
  EXPECT_EQ(rows_where("\"addr:street\" ilike 'MAIN%'"), "xx-");
  EXPECT_EQ(rows_where("\"addr:street\" NOT ILIKE 'ilike'"), "xx-");
}

TEST(Condition, TakesNeitherTextNorAMissingValueForANumber) {
  const Matches matches = matches_in_sample("lanes >= 2");
  EXPECT_EQ(matches.holds, (std::vector{true, false, false}));
  EXPECT_EQ(matches.unknown, 1U);
  EXPECT_THAT(matches.doubt, HasSubstr("'many'"));
  EXPECT_EQ(rows_where("lanes IS NULL OR lanes = 'many'"), "-xx");
  EXPECT_EQ(matches_in_sample("lanes = 2").doubt, "");
}

TEST(Condition, DividesAndKnowsBooleansAndLettersAsQgisDoes) {
  const auto rows_of = [](const std::string& condition, unsigned rules = newest_map_rules) {
    const InputText input{
        "t", "x,y,kw,on,said,town\n0,0,15,1,True,Ölbühl\n0,0,12,0,false,ΆΘΗΝΑ Łódź\n0,0,9,,,Ярославль\n"};
    std::string rows;
    for (const bool holds :
         match_features(GisTable("t", read_shape_table(input), Rules(rules)), condition, "").holds)
      rows += holds ? 'x' : '-';
    return rows;
  };
  EXPECT_EQ(rows_of("kw / 10 > 1.2"), "x--");
  EXPECT_EQ(rows_of("kw / 10 > 1.2", 2), "---") << "a stored plan keeps its buildings";
  EXPECT_EQ(rows_of("kw /* a/b */ > 25/2 AND town <> 'a/b'"), "x--");
  for (const std::string column : {"\"on\"", "said"}) {
    for (const std::string test :
         {"", " = 'true'", " = TRUE", " = 1", " IS TRUE", " IN ('True')", " <> 'false'"})
      EXPECT_EQ(rows_of(column + test), "x--") << column << test;
    EXPECT_EQ(rows_of("NOT " + column), "-x-");
  }
  EXPECT_EQ(rows_of("town ILIKE 'öLBÜ%' OR town ILIKE '%ŁÓDŹ'"), "xx-");
  EXPECT_EQ(rows_of("lower(town) = 'άθηνα łódź' OR upper(town) = 'ЯРОСЛАВЛЬ'"), "-xx");
}

TEST(Condition, RefusesWhatItCannotMean) {
  const auto refusal_of = [](const std::string& condition) {
    return refusal([&] { rows_where(condition); });
  };
  EXPECT_THAT(refusal_of("ownr = 'city'"), HasSubstr("no column 'ownr'; its columns are x, y, Owner, kw"));
  EXPECT_THAT(refusal_of("owner = \"city\""), HasSubstr("no column 'city'"));
  EXPECT_THAT(refusal_of("kw >"), HasSubstr("houses.csv: --where 'kw >': near"));
  EXPECT_THAT(refusal_of("1); SELECT (1"), HasSubstr("not one condition"));
  EXPECT_THAT(refusal_of("kw = ?"), HasSubstr("not one condition"));
  EXPECT_THAT(
      refusal_of("(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n)"),
      HasSubstr("cannot loop"));
  EXPECT_THAT(refusal_of("length(zeroblob(900000000) || kw)"), HasSubstr("too big"));
  EXPECT_THAT(refusal_of(" "), HasSubstr("empty"));
}

}  // namespace
}  // namespace onetree::testing
