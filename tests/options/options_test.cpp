#include "onetree/options.hpp"

#include <gmock/gmock.h>

#include <set>

#include "onetree/error.hpp"
#include "onetree/spec.hpp"

namespace onetree::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Options, HaveNamesOfTheirOwnAndDefaultsOfTheirType) {
  std::set<std::string_view> names;
  for (const Option& option : all_options()) {
    EXPECT_TRUE(names.insert(option.name).second) << option.name;
    if (option.fallback.empty()) continue;
    EXPECT_NO_THROW(Spec().set(option.name, std::string(option.fallback)));
  }
  for (const CustomerColumn& column : customer_columns)
    EXPECT_TRUE(names.contains(std::string(column.name) + "-column")) << column.name;
}

TEST(Options, HaveTheDefaultsOfTheReleasedStructs) {
  const Spec spec;
  const JoinOptions join;
  EXPECT_EQ(spec.number("snap"), join.snap);
  EXPECT_EQ(spec.number("service-cost"), join.service_cost_per_metre);
  EXPECT_EQ(spec.number("max-service"), join.max_service);
  EXPECT_EQ(spec.number("tolerance"), join.tolerance);
  EXPECT_EQ(spec.choice<Preset>("preset"), BuildOptions().preset);
  EXPECT_EQ(run_options(spec).seed, RunOptions().seed);
}

template <class Enum>
Enum chosen(std::string_view option, std::string_view word) {
  Spec spec;
  spec.set(option, std::string(word));
  return spec.choice<Enum>(option);
}

TEST(Options, ListTheWordsOfAChoiceInTheOrderOfItsEnum) {
  for (const Goal goal : {Goal::automatic, Goal::balanced, Goal::worst, Goal::expected})
    EXPECT_EQ(chosen<Goal>("goal", goal_name(goal)), goal);
  for (const Family family : {Family::general, Family::tree, Family::pathwidth, Family::doubling})
    EXPECT_EQ(chosen<Family>("family", family_name(family)), family);
  EXPECT_EQ(chosen<Method>("method", "paper"), Method::paper);
  EXPECT_EQ(chosen<Method>("method", "spt"), Method::shortest_path);
  EXPECT_EQ(chosen<Method>("method", "mst"), Method::minimum_spanning);
  EXPECT_EQ(chosen<Method>("method", "steiner"), Method::steiner);
  EXPECT_EQ(chosen<Preset>("preset", "strong"), Preset::strong);
  EXPECT_EQ(chosen<Constants>("constants", "proven"), Constants::proven);
}

TEST(Spec, RefusesWhatDoesNotSuitAnOption) {
  for (const auto& [name, text, cause] : {std::tuple{"snap", "wide", "--snap must be a number, not 'wide'"},
                                          {"threads", "4294967296", "from 0 to 4294967295"},
                                          {"seed", "-1", "--seed must be from 0"},
                                          {"preset", "best", "one of fast, default, strong, not 'best'"},
                                          {"take-up", "most", "neither a percentage"},
                                          {"snip", "1", "there is no option 'snip'"}}) {
    const auto set = [option = name, typed = text] { Spec().set(option, typed); };
    EXPECT_THAT(set, ThrowsMessage<InputError>(HasSubstr(cause)));
  }
}

TEST(Respelled, ReplacesWholeFlagsAndFilesButNoQuotedText) {
  const Spelling words{{"--snap", "Gaps"}, {"--source", "Plants"}, {"a.csv", "layer A"}};
  EXPECT_EQ(
      respelled("a.csv: the streets' gaps (--snap), see --source. Not --source-layer or data.csv", words),
      "layer A: the streets' gaps (Gaps), see Plants. Not --source-layer or data.csv");
  EXPECT_EQ(respelled("building 'x --snap' in b/a.csv needs --snap", words),
            "building 'x --snap' in b/a.csv needs Gaps");
}

}  // namespace
}  // namespace onetree::testing
