#include "report/wording.hpp"

#include <gtest/gtest.h>

#include "onetree/generate.hpp"

namespace onetree {
namespace {

Wording words_in(const std::string& currency) {
  ProblemParts parts = Problem(Plan{generate_town(50)}).parts();
  parts.finance.currency = currency;
  return Wording(Problem(std::move(parts)));
}

TEST(Wording, GivesThreeDigitsInTheUnitThatSuitsThem) {
  const Wording words = words_in("EUR");
  EXPECT_EQ(words.money(16'553'210), "16.6 million EUR");
  EXPECT_EQ(words.money(-999'700), "-1 million EUR");
  EXPECT_EQ(words.money(2.5e9), "2.5 billion EUR");
  EXPECT_EQ(words.money(36'927), "36,900 EUR");
  EXPECT_EQ(words.money(1'475), "1,475 EUR");
  EXPECT_EQ(words.length(34'066.96), "34.1 km");
  EXPECT_EQ(words.length(1'234'567), "1,230 km");
  EXPECT_EQ(words.length(640.2), "640 m");
  EXPECT_EQ(words.energy(45'946'400), "45.9 GWh");
  EXPECT_EQ(words.exact().money(16'553'210), "16,553,210 EUR");
}

TEST(Wording, RoundsABoundSoThatItHolds) {
  const Wording words = words_in("EUR");
  EXPECT_EQ(words.money(11'701'000, Rounding::up), "11.8 million EUR");
  EXPECT_EQ(words.money(11'700'000, Rounding::up), "11.7 million EUR");
  EXPECT_EQ(words.money(-11'790'000, Rounding::up), "-11.7 million EUR");
  EXPECT_EQ(words.money(-150.9, Rounding::up), "-150 EUR");
  EXPECT_EQ(words_in("").amount(15'899, Rounding::down), "15.8 km");
  EXPECT_EQ(Wording(Problem(Plan{generate_grid(2, 2)})).amount(1.0000001, Rounding::up), "1.00001");
}

TEST(Wording, LeavesOutARatioInMoneyThatSupportsNoDecision) {
  EXPECT_NE(priced_bound_sentence(2.5).find("2.50 times"), std::string::npos);
  EXPECT_NE(priced_bound_sentence(236).find("no useful limit"), std::string::npos);
}

}  // namespace
}  // namespace onetree
