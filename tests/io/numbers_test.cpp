#include <gmock/gmock.h>

#include "io/results/pipe_files.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree::testing {
namespace {

double last_price(const std::string& table) { return parse_pipes({"pipes.csv", table}, "kw").back().price; }

TEST(Thousands, AreReadAsTheTableShowsOrElseRefused) {
  const std::string header = "size;capacity;price\n";
  EXPECT_EQ(last_price(header + "a;60;700,00\nb;200;2.450\n"), 2450);
  EXPECT_EQ(last_price(header + "a;60,5;700\nb;200;2.450\n"), 2450);
  EXPECT_EQ(last_price(header + "a;60;1.200.000\n"), 1'200'000);
  EXPECT_EQ(last_price(header + "a;60;0.5\nb;200;2.450\n"), 2.45);
  EXPECT_EQ(last_price("size,capacity,price\nb,200,2.450\n"), 2.45);
  for (const std::string rows :
       {"a;60;700\nb;200;2.450\n", "a;2.450;700\n", "a;60,5;0.5\nb;200;2.450\n", "1.5;60;2.450\n"})
    EXPECT_THAT([&] { last_price(header + rows); },
                ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("'2.450'")))
        << rows;
}

TEST(Headings, MayCarryTheirUnits) {
  for (const char* text : {"Load (kW)", "load [kW]", "LOAD_KW", "Load in kW", "Load, kW", "Load / kW"})
    EXPECT_EQ(heading_of(text).name + "|" + heading_of(text).unit, "load|kw") << text;
  EXPECT_EQ(heading_of("probability%").unit, "%");
  EXPECT_EQ(heading_of("load_max").name, "load_max");
  EXPECT_EQ(last_price("Size (mm),Capacity kW,Price €/m\nb,200,9\n"), 9);
  EXPECT_THROW(last_price("size,capacity (MW),price\nb,200,9\n"), InputError);
  EXPECT_THROW(last_price("size,capacity,price (EUR/km)\nb,200,9\n"), InputError);
}

}  // namespace
}  // namespace onetree::testing
