"""Connections, plants, loss, upkeep and the ramp, against sums by hand."""

import csv

import pytest
from layers import at, collection

YEARS = ["--years=10", "--interest=5"]


def annuity(years):
    return sum(1.05**-year for year in range(1, years + 1))


def near(value):
    if isinstance(value, dict):
        return {key: each if isinstance(each, str) else near(each) for key, each in value.items()}
    return pytest.approx(value, rel=1e-4, abs=0.01)


@pytest.fixture
def lane(write):
    """Houses of 40 and 30 kW, each 10 m beside the street, 200 and 300 m from the plant."""
    houses = [
        ("Point", at(x, 10), {"id": name, "kw": kw, "fee": fee})
        for name, x, kw, fee in [("a", 200, 40, 5), ("b", 300, 30, None)]
    ]
    write("houses.geojson", collection(houses))
    write(
        "plant.geojson",
        collection([("Point", at(0, 0), {"plot (kEUR)": 7, "boiler (EUR/MW)": 20000, "grid": None})]),
    )
    write("pipes.csv", "size,capacity,price,loss\nS,50,100,10\nL,120,300,20\n")
    write("streets.geojson", collection([("LineString", [at(0, 0), at(300, 0)], {})]))
    return [
        "streets.geojson",
        "--buildings=houses.geojson",
        "--source=plant.geojson",
        "--load-column=kw",
        "--pipes=pipes.csv",
    ]


MAINS, SERVICES = 200 * 300 + 100 * 100, 20 * 100
EVERY_COST = [
    "--connection-cost=1000 + 10 * $load",
    "--plant-cost=7000",
    "--plant-rate=20",
    "--loss-cost=0.05",
    "--upkeep=2",
]
INVESTED = MAINS + SERVICES + 2700 + 8400
YEARLY = 0.05 * 8.76 * (200 * 20 + 120 * 10) + 0.02 * (MAINS + SERVICES + 8400)


def test_what_is_invested_is_the_cost_and_the_rest_comes_off_the_revenue(onetree, lane):
    options = [*lane[1:], "--revenue=20000", *YEARS, *EVERY_COST]
    profit = onetree.json("build", lane[0], *options, "-o", "plan.gpkg", "--certificate=c")["profit"]
    assert (profit["cost"], profit["revenue"]) == near((INVESTED, (40000 - YEARLY) * annuity(10)))
    assert onetree.json("verify", lane[0], "plan.gpkg", "c", *options)["profit_upper"] == near(
        profit["upper"]
    )
    without_costs = [*lane[1:], "--revenue=20000", *YEARS]
    assert "proves only" in onetree.error("verify", lane[0], "plan.gpkg", "c", *without_costs, status=1)
    for budget, customers in (INVESTED + 20, 2), (INVESTED - 20, 1):
        assert (
            onetree.json("build", lane[0], *options, "--budget", budget)["profit"]["customers"] == customers
        )


@pytest.mark.parametrize(
    "flags", [[], ["--service-cost=0.5"], ["--pipe-prices=add", "--trench-cost=50", "--service-cost=20"]]
)
def test_each_row_of_the_bill_multiplies_out(onetree, lane, tmp_path, flags):
    part = onetree.json(
        "build", *lane, "--revenue=20000", *YEARS, *EVERY_COST, *flags, "-o", "plan.gpkg", "--bill=b.csv"
    )["part"]
    assert [row["length"] * row["price"] for row in part["bill"]] == near(
        [row["cost"] for row in part["bill"]]
    )
    invested = [row for row in part["bill"] if row["item"] not in ("loss", "upkeep")]
    assert sum(row["cost"] for row in invested) == near(part["priced_cost"])
    trenches = {row["item"]: row["cost"] for row in invested if row["size"] == "trench"}
    assert trenches == near({"mains": 300 * 50, "service_lines": 20 * 20} if len(flags) == 3 else {})
    written = list(csv.DictReader((tmp_path / "b.csv").read_text().splitlines()))
    assert [row["item"] for row in written] == [row["item"] for row in part["bill"]]
    for row, again in zip(invested, onetree.json("query", "plan.gpkg", "--paying")["bill"], strict=True):
        assert again == near(row)


def test_a_bill_of_pipes_at_their_prices_has_a_row_for_each_size(onetree, lane):
    bill = onetree.json("build", *lane)["bill"]
    assert bill == [
        near({"size": "S", "price": 100, "length": 120, "cost": 12000}),
        near({"size": "L", "price": 300, "length": 200, "cost": 60000}),
    ]


def test_a_line_gets_the_size_that_is_cheapest_with_its_loss(onetree, write, lane):
    write("pipes.csv", "size,capacity,price,loss\nbare,120,100,30\nwrapped,120,150,10\n")
    # Saving 20 W is worth 50 from 3.7 cents a kWh on.
    for price, size in (0.036, "bare"), (0.038, "wrapped"):
        bill = onetree.json("build", *lane, *YEARS, "--loss-cost", price)["bill"]
        assert {row["size"] for row in bill if row["item"] != "loss"} == {size}


def test_a_ramp_delays_revenues_service_lines_and_connections(onetree, lane):
    profit = onetree.json("build", *lane, "--revenue=20000", *YEARS, "--connection-cost=1000", "--ramp=2")[
        "profit"
    ]
    assert profit["cost"] == near(MAINS + (SERVICES + 2000) * (1 + 1 / 1.05) / 2)
    assert profit["revenue"] == near(40000 * (annuity(10) - annuity(1) / 2))


def test_a_plants_columns_keep_their_units(onetree, lane):
    result = onetree.json("build", *lane, '--plant-cost="plot (kEUR)"', '--plant-rate="boiler (EUR/MW)"')
    assert result["priced_cost"] == near(MAINS + SERVICES + 7000 + 20 * 70)


def test_a_fee_can_pay_for_a_line_and_a_plant_can_be_too_dear(onetree, lane):
    plain = lane[:-1]
    assert onetree.json("build", *plain, "--revenue=0", "--connection-cost=-200")["profit"]["lower"] == near(
        80
    )
    result = onetree.json("build", *plain, "--revenue=200", "--plant-cost=160")
    assert (result["profit"]["customers"], result["profit"]["upper"]) == (0, 0)
    assert result["break_even_factor"] == near(1.2)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--upkeep=2", "--upkeep counts by the year, so it needs --years"),
        ("--loss-cost=0.05", "--loss-cost counts by the year"),
        ("--ramp=2", "--ramp counts by the year"),
        ("--years=3 --ramp=4", "--ramp 4 is longer than --years 3"),
        ("--years=3 --ramp=1.5", "whole number"),
        ("--years=3 --upkeep=250", "from 0 to 100"),
        ("--years=3 --loss-cost=-1", "--loss-cost"),
        ("--years=3 --loss-cost=1 --pipes=bare.csv", "a column called loss"),
        ("--plant-cost=-5", "--plant-cost is -5"),
        ("--plant-rate=1e30", "--plant-rate is 1e+30"),
        ("--plant-cost=grid", "plant.geojson: feature"),
        ("--plant-cost=grid --source=500100,5540000", "a bare point"),
        ("--connection-cost=fee", "no number for building 'b'"),
        ("--connection-cost=1e30", "the connection cost of a"),
    ],
)
def test_a_cost_that_cannot_be_meant_is_refused(onetree, write, lane, flags, words):
    write("bare.csv", "size,capacity,price\nS,500,100\n")
    options = lane[:-1] if "--pipes" in flags else lane
    assert words in onetree.error("build", *options, "--revenue=9", *flags.split())
