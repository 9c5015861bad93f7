#include "gis/read/expression.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>
#include <cmath>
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

std::vector<Calculated> calculated(const std::string& expression) {
  const InputText input{"houses.csv", "x,y,use,floors\n0,0,shop,3\n0,0,2 homes,2;3\n0,0,shop,three\n0,0,,\n"};
  return calculate(GisTable(input.name, read_shape_table(input), Rules(1)), expression, "--load",
                   {{"$area", [] {
                       return std::vector<double>{10, 20, 30, NAN};
                     }}});
}

/// With a dash where there is no number, and a question mark after one that is in doubt.
std::string numbers_by(const std::string& expression) {
  std::vector<std::string> texts;
  for (const auto& [number, doubt] : calculated(expression))
    texts.push_back(number ? fmt::format("{}{}", *number, doubt.empty() ? "" : "?") : "-");
  return fmt::format("{}", fmt::join(texts, " "));
}

TEST(Expression, NeverTakesTextForANumber) {
  EXPECT_EQ(numbers_by("floors"), "3 - - -");
  EXPECT_EQ(numbers_by("floors / 2"), "1.5 - - -");
  EXPECT_EQ(numbers_by("CAST(floors AS REAL)"), "3 - - -");
  EXPECT_EQ(numbers_by("$AREA * coalesce(floors, 2)"), "30 40? 60? -");
  EXPECT_EQ(numbers_by("coalesce(floors, 2)"), "3 2? 2? 2");
  EXPECT_EQ(numbers_by("CASE WHEN floors > 2 THEN 1 ELSE 0 END"), "1 0? 0? 0");
  EXPECT_EQ(numbers_by("CASE WHEN coalesce(floors, 1) > 2 THEN 1 ELSE 0 END"), "1 0? 0? 0");
  EXPECT_EQ(numbers_by("min(floors, 5)"), "3 - - -");
  EXPECT_EQ(numbers_by("abs(floors) * floors"), "9 - - -");
  EXPECT_EQ(numbers_by("1 / (floors - 3)"), "- - - -");
  EXPECT_THAT(calculated("floors * 2")[1].doubt, HasSubstr("its 'floors' is '2;3', which is not a number"));
  EXPECT_THAT(calculated("$area")[3].doubt, HasSubstr("outline"));
}

TEST(Expression, StillComparesText) {
  EXPECT_EQ(numbers_by("CASE use WHEN 'shop' THEN 5 ELSE 1 END"), "5 1 5 1");
  EXPECT_EQ(numbers_by("CASE WHEN use LIKE '2%' OR use = '$area' THEN 5 ELSE 1 END"), "1 5 1 1");
  EXPECT_EQ(numbers_by("CASE floors WHEN 'three' THEN 3 ELSE floors END"), "3 - 3 -");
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
