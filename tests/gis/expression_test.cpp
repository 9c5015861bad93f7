#include "gis/read/expression.hpp"

#include <gmock/gmock.h>

#include <fmt/format.h>
#include <cmath>
#include "gis/read/shape_table.hpp"
#include "gis/sites.hpp"
#include "support/random_graphs.hpp"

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
                   {{"$area",
                     [] {
                       return std::vector<double>{10, 20, 30, NAN};
                     }}})
      .results;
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
  EXPECT_EQ(numbers_by("min(floors, 5)"), "3 5? 5? 5");
  EXPECT_EQ(numbers_by("coalesce(replace(floors, '2;', ''), 1) * 2"), "6 6 2? 2");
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
  EXPECT_THAT(matches.warnings, ::testing::ElementsAre(HasSubstr("'many'")));
  EXPECT_EQ(rows_where("lanes IS NULL OR lanes = 'many'"), "-xx");
  EXPECT_THAT(matches_in_sample("lanes = 2").warnings, ::testing::IsEmpty());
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
  EXPECT_EQ(rows_of("coalesce(\"on\", 0) = 1"), "x--");
  EXPECT_EQ(rows_of("coalesce(\"on\", 0) = 1", 3), "---") << "a stored plan keeps its buildings";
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
  EXPECT_THAT(refusal_of("kw > 1,5"), HasSubstr("decimal point"));
  EXPECT_THAT(refusal_of("'kw' * 2 > 1"), HasSubstr("'kw' is text"));
  EXPECT_THAT(refusal_of("owner ~ 'c.*'"), HasSubstr("'~'"));
  EXPECT_THAT(refusal_of("sum(kw, owner) > 1"), HasSubstr("sum runs over the whole layer"));
  EXPECT_THAT(refusal_of("round(kw, 1, 2)"), HasSubstr("round cannot take 3"));
  EXPECT_THAT(refusal_of(std::string(5000, '(') + "1" + std::string(5000, ')')), HasSubstr("nested"));
  for (const std::string name :
       {"perimeter($geometry)", "rand(1, 2)", "random()", "group_concat(kw)", "now()"})
    EXPECT_THAT(refusal_of(name + " > 0"), HasSubstr("no function '" + name.substr(0, name.find('('))));
}

TEST(Expression, RefusesToBuildAHugeText) {
  std::string doubling = "use";
  for (int i = 0; i < 30; ++i) doubling = fmt::format("replace({}, 's', 'ssssssss')", doubling);
  for (const std::string& text :
       {doubling, std::string("printf('%.999999999c', 'x')"), std::string("printf('%*d', 999999999, 1)"),
        std::string("hex(zeroblob(400000))")})
    EXPECT_THAT(refusal([&] { calculated("length(" + text + ")"); }), HasSubstr("too big")) << text;
}

TEST(Expression, RunsAnAggregateOverTheLayer) {
  EXPECT_EQ(numbers_by("120 * $area / sum($area)"), "20 40 60 -");
  EXPECT_EQ(numbers_by("max($area) + minimum($area) + mean($area) + median($area)"), "80 80 80 80");
  EXPECT_EQ(numbers_by("count(*) * 10 + count(use)"), "43 43 43 43");
  EXPECT_EQ(numbers_by("sum($area / sum($area))"), "1 1 1 1");
  EXPECT_EQ(numbers_by("sum(floors)"), "3 3? 3? 3");
}

TEST(Expression, KeepsTheSpellingsOfSql) {
  for (const char* condition :
       {"ifnull(NULL, kw) == 9", "iif(kw < 10, 1, 0)", "[kw] NOT BETWEEN 10 AND 1e+3", "`zip` GLOB '0*'",
        "CAST(kw + 0.9 AS INTEGER) = 9", "instr(\"addr:street\", 'Road') > 0", "kw IS NOT DISTINCT FROM 9",
        "printf('%03d', kw) = '009'", "kw & 9 = 9", "lanes NOTNULL AND owner = 'CITY' COLLATE NOCASE"})
    EXPECT_EQ(rows_where(condition), "x--") << condition;
}

Calculation on_a_map(const std::string& expression) {
  const InputText input{"map.csv", R"(x,y,osm_id,roof_levels,other_tags
0,0,1,1,"""name""=>""\""building:levels\""=>"",""building:levels""=>""3"""
0,0,2,,"""building:levels""=>""-1"""
0,0,3,"1,500","{""building:levels"":""2,5""}"
0,0,4,,
)"};
  return calculate(GisTable(input.name, read_shape_table(input), Rules(newest_map_rules)), expression,
                   "--load");
}

TEST(Expression, TakesAnAbsentOrOddTagAsMissing) {
  const Calculation levels = on_a_map(R"(coalesce("building:levels", 2) + coalesce("roof:levels", 0))");
  std::vector<double> numbers;
  for (const Calculated& each : levels.results) numbers.push_back(each.number.value_or(-1));
  EXPECT_EQ(numbers, (std::vector<double>{4, 2, 2.5, 2}));
  EXPECT_THAT(levels.results[1].doubt, HasSubstr("'-1'"));
  EXPECT_THAT(levels.results[2].doubt, HasSubstr("'1,500'"));
  EXPECT_THAT(levels.warnings, ::testing::IsEmpty());
  const Calculation absent = on_a_map("coalesce(height, 6)");
  EXPECT_EQ(absent.results[0].number, 6);
  EXPECT_THAT(absent.warnings, ::testing::ElementsAre(HasSubstr("no feature has the tag 'height'")));
  EXPECT_THAT(refusal([] { on_a_map("$aera"); }), HasSubstr("no column '$aera'"));
}

using Maybe = std::optional<double>;

/// A random expression over the columns a and b, with what plain arithmetic gives for it.
std::pair<std::string, Maybe> random_term(Random& random, int depth, Maybe a, Maybe b) {
  if (depth == 0) {
    const auto number = static_cast<double>(random.below(9)) / 2;
    return std::array<std::pair<std::string, Maybe>, 3>{
        {{"a", a}, {"\"b\"", b}, {fmt::format("{}", number), number}}}[random.below(3)];
  }
  const auto [p, x] = random_term(random, depth - 1, a, b);
  const auto [q, y] = random_term(random, static_cast<int>(random.below(depth)), a, b);
  const double u = x.value_or(NAN);
  const double v = y.value_or(NAN);
  const auto truth = [](bool holds, double sum) { return std::isnan(sum) ? sum : (holds ? 1 : 0); };
  const std::vector<std::pair<const char*, double>> forms{
      {"({0} + {1})", u + v},
      {"({0} - {1} * 2)", u - v * 2},
      {"({0} / {1})", u / v},
      {"({0} // 2 + {1} % 2)", std::floor(u / 2) + std::fmod(v, 2)},
      {"({0} < {1})", truth(u < v, u + v)},
      {"(to_string({0}) = {1})", truth(u == v, u + v)},
      {"({0} IN ({1}, 1))", u == 1 ? 1 : truth(u == v, u + v)},
      {"({0} IS {1})", x == y ? 1 : 0},
      {"({0} OR NOT {1})", (x && u != 0) || v == 0 ? 1 : truth(false, u + v)},
      {"coalesce({0}, {1})", x ? u : v},
      {"max({0}, {1})", std::fmax(u, v)},
      {"if({0} >= 2, {1}, 7)", u >= 2 ? v : 7},
      {"CASE {0} WHEN 1 THEN {1} END", u == 1 ? v : NAN}};
  const auto& [pattern, result] = forms[random.below(forms.size())];
  return {fmt::format(fmt::runtime(pattern), p, q), std::isfinite(result) ? Maybe(result) : std::nullopt};
}

TEST(Expression, GivesWhatArithmeticDoesHoweverItsCellsAreSpelt) {
  const std::vector<std::pair<std::string, Maybe>> cells{{"", {}},   {"0", 0},   {"1", 1},
                                                         {"1.0", 1}, {" 2 ", 2}, {"2.50", 2.5},
                                                         {"10", 10}, {"-3", -3}, {"1e1", 10}};
  for (int seed = 0; seed < graph_count(1500) && !HasFailure(); ++seed) {
    Random random(seed);
    const auto [a_text, a] = cells[random.below(cells.size())];
    const auto [b_text, b] = cells[random.below(cells.size())];
    const auto [text, expected] = random_term(random, 1 + seed % 4, a, b);
    const InputText input{"t", fmt::format("x,y,a,b\n0,0,{},{}\n", a_text, b_text)};
    const GisTable layer("t", read_shape_table(input), Rules(newest_map_rules));
    SCOPED_TRACE(input.content + text);
    EXPECT_EQ(calculate(layer, text, "").results[0].number, expected);
    EXPECT_EQ(match_features(layer, text, "").holds[0], expected.value_or(0) != 0);
  }
}

}  // namespace
}  // namespace onetree::testing
