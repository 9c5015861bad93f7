#include <gmock/gmock.h>

#include "io/results/pipe_files.hpp"
#include "io/text/words.hpp"
#include "onetree/error.hpp"

namespace onetree::testing {
namespace {

double last_price(const std::string& table) {
  UnitReader units;
  return parse_pipes({"pipes.csv", table}, units).back().price;
}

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
  EXPECT_DOUBLE_EQ(last_price("size,capacity,price (EUR/km)\nb,200,9\n"), 0.009);
  EXPECT_THROW(last_price("size,capacity,price (EUR/kg)\nb,200,9\n"), InputError);
}

TEST(Headings, NameTheirUnitsInManySpellings) {
  struct Case {
    std::string_view kind;
    double factor;
    std::vector<std::string_view> headings;
  };
  const std::vector<Case> cases{
      {"",
       1,
       {"load", "load_a", "price (material)", "price (w/o VAT)", "load (2030)", "cost_t", "capacity (max)",
        "cost per building", "pa", "k", "may"}},
      {"power",
       1,
       {"kw", "Capacity (K W)", "Load / kW", "peak_kW_2030", "Q (kW at 30 K)", "load in kW", "kW_th",
        "kWh/h"}},
      {"power", 1e-3, {"capacity_W", "Q [W]", "load (in W)", "P_W_th"}},
      {"power", 1e3, {"PeakMW", "MW_peak", "cap (MWth)", "load (MJ/s)"}},
      {"power", 1163, {"load (Gcal/h)"}},
      {"energy", 1e3 / 3.6, {"heat_GJ", "Heat (GJ)", "heatGJ"}},
      {"energy/time", 1e3, {"MWh/a", "heat_mwh_a", "annual heat (MWh/yr)", "MWh per year", "MWh p.a."}},
      {"energy/area/time", 1, {"kWh/m²a", "kWh/m2/a", "kwh_m2_a"}},
      {"money",
       1e3,
       {"Revenue (kEUR)", "rev_k€", "TEUR", "1000 EUR", "EUR '000", "thousand euros", "k$", "$k"}},
      {"money", 1e6, {"M€", "Mio. EUR", "revenue (EUR million)"}},
      {"money/time", 12, {"revenue (EUR/month)", "eur_month", "monthly revenue in €", "€/mo"}},
      {"/time", 12, {"revenue_per_month", "monthly revenue", "revenue/month"}},
      {"money/length", 1, {"EUR/m", "eur_m", "€ per trench metre", "kEUR/km", "EUR/Trm"}},
      {"money/length", 0.01, {"price (EUR/100 m)", "ct/m"}},
      {"/length", 1e-3, {"cost_per_km", "priceperkm", "price/km"}},
      {"power/length", 1e-3, {"loss (W/m)", "loss_w_m", "loss_w_per_m"}},
      {"power/length/temperature", 1e-3, {"loss (W/(m K))", "loss (W/m/K)"}},
      {"mass/time", 3600 * 8760, {"capacity (kg/s)", "capacity_kg_s"}},
  };
  for (const auto& [kind, factor, headings] : cases) {
    for (const std::string_view heading : headings) {
      EXPECT_EQ(unit_of(heading).kind, kind) << heading;
      EXPECT_NEAR(unit_of(heading).factor / factor, 1, 1e-9) << heading;
    }
  }
  EXPECT_EQ(unit_of("Monthly revenue in k€ (net)").name, "revenue");
}

}  // namespace
}  // namespace onetree::testing
