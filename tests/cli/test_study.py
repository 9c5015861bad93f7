"""What a council or an investor asks of the part that pays."""

import csv
import json
from pathlib import Path

import pytest
from layers import at, collection


@pytest.fixture
def lane(write):
    """A plant at 0, with houses 10 m beside a lane: at -100, 100 and 200 m, and a shed at 900."""
    homes = [("west", -100, 40, 900), ("a", 100, 40, 3000), ("=b", 200, 50, 2000), ("shed", 900, 5, 10)]
    features = [("Point", at(x, 10), {"id": name, "kw": kw, "worth": worth}) for name, x, kw, worth in homes]
    write("houses.geojson", collection(features))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    write("streets.geojson", collection([("LineString", [at(-100, 0), at(0, 0), at(900, 0)], {})]))
    write("pipes.csv", "size,capacity,price,loss\nsmall,60,2,10\nlarge,200,3,20\n")
    return ["--buildings=houses.geojson", "--source=plant.geojson", "--load-column=kw", "--pipes=pipes.csv"]


# The mains are 100 m large and 200 m small, at 700. Each house adds 20 for its line and 100 for its station.
COSTS = ["--revenue=worth", "--connection-cost=100", "--plant-cost=500"]


def near(value):
    return pytest.approx(value, rel=2e-3)


def rows_of(path):
    return [feature["properties"] for feature in json.loads(path.read_text())["features"]]


def test_the_part_has_its_costs_its_cash_and_its_return(onetree, lane):
    terms = ["--years=3", "--ramp=2", "--upkeep=10", "--take-up=50", "--energy=1000", "--currency=EUR"]
    result = onetree.json("build", "streets.geojson", *lane, *COSTS, *terms)
    part = result["part"]
    assert part["costs"] == near(
        {"mains": 700, "service_lines": 30, "connections": 150, "plants": 500, "loss": 0, "upkeep": 367.5}
    )
    assert part["cash_flow"] == near([-1290, 1475 - 90 - 121.5, 2950 - 123, 2950 - 123])
    worth = sum(net / (1 + part["irr"] / 100) ** year for year, net in enumerate(part["cash_flow"]))
    assert worth == pytest.approx(0, abs=1e-6)
    assert (part["cost_per_kwh"], part["cost_per_building"]) == near((1747.5 / 3750, 1380 / 3))
    # All who sign bring 14,750 and cost 375. The mains and the plant cost 1,560 in any case.
    sensitivity = result["sensitivity"]
    assert {row["percent"]: row["profit"] for row in sensitivity["take_up"]} == pytest.approx(
        {percent: 143.75 * percent - 1560 for percent in range(10, 101, 10)}, abs=1
    )
    assert sensitivity["break_even"] == near(1560 / 143.75)
    assert [row["profit"] for row in sensitivity["revenue"]] == near([5627.5 - 1475, 5627.5 + 1475])
    assert [row["profit"] for row in sensitivity["cost"]] == near([5627.5 + 349.5, 5627.5 - 349.5])
    text = onetree("build", "streets.geojson", *lane, *COSTS, *terms, "--details").stdout
    for words in ["10% upkeep a year", "2 years to connect", "10.9% take-up", "2 to 3"]:
        assert words in text


@pytest.mark.parametrize(
    ("option", "warning"),
    [("--upkeep=0.02", "0.02 means 0.02%, not 2%"), ("--loss-cost=30", "is for a kWh, not a MWh")],
)
def test_a_rate_in_another_unit_is_doubted(onetree, lane, option, warning):
    run = onetree("build", "streets.geojson", *lane, *COSTS, "--years=3", "--energy=10000", option)
    assert warning in run.stderr


def test_the_layer_tells_what_is_spent_by_each_line(onetree, lane, tmp_path):
    onetree("build", "streets.geojson", *lane, *COSTS, "-o", "plan.geojson")
    invested = {row["child"]: row.get("invested") for row in rows_of(tmp_path / "plan.geojson")}
    assert [invested[name] for name in ("a", "=b", "west")] == near([920, 1240, 1560])
    assert invested["shed"] is None


@pytest.mark.parametrize("plan", ["plan.geojson", "plan.shp"])
def test_a_budget_takes_the_first_of_the_part(onetree, lane, plan):
    built = onetree.json("build", "streets.geojson", *lane, *COSTS, "-o", plan)
    for budget, terminals, cost in [(1000, 1, 920), (1500, 2, 1240), (1e9, 3, built["profit"]["cost"])]:
        first = onetree.json("query", plan, "--paying", f"--budget={budget}")
        assert (first["terminals"], first["expected_cost"]) == (terminals, near(cost))
        assert first["priced_cost"] == near(cost)
    assert "does not reach the first customer" in onetree("query", plan, "--paying", "--budget=900").stderr


def test_the_signed_come_first_and_must_fit_the_budget(onetree, lane, write):
    write("signed.txt", "west\n")
    onetree("build", "streets.geojson", *lane, *COSTS, "--signed=signed.txt", "-o", "plan.geojson")
    first = onetree.json("query", "plan.geojson", "--paying", "--budget=1000")
    assert (first["subtree"][-1]["child"], first["expected_cost"]) == ("west", near(820))
    assert "signed customers alone" in onetree.error("query", "plan.geojson", "--paying", "--budget=800")


@pytest.mark.parametrize("plan", ["plan.geojson", "plan.gpkg", "plan.shp"])
def test_a_plan_as_planned_can_show_a_loss(onetree, lane, plan):
    built = onetree.json("build", "streets.geojson", *lane, *COSTS, "-o", plan)
    again = ["evaluate", "streets.geojson", plan, *lane, *COSTS]
    assert onetree.json(*again, "--as-planned")["part"] == built["part"]
    assert onetree.json(*again, "--take-up=10")["profit"]["customers"] == 0
    few = onetree.json(*again, "--take-up=10", "--as-planned")
    assert (few["profit"]["customers"], few["profit"]["lower"]) == (3, near(590 - 36 - 1200))
    assert few["profit"]["lower"] == pytest.approx(built["sensitivity"]["take_up"][0]["profit"])
    assert few["profit"]["upper"] >= 0
    text = onetree(*again, "--take-up=10", "--as-planned").stdout
    assert "the part as planned makes a loss of 646.\nIt passes 3 buildings" in text


def test_a_plan_as_planned_keeps_its_sizes(onetree, lane, write):
    onetree("build", "streets.geojson", *lane, *COSTS, "-o", "plan.geojson")
    again = ["evaluate", "streets.geojson", "plan.geojson", *lane[:2], *COSTS, "--as-planned"]
    smaller = onetree.json(*again, "--load=10", "--pipes=pipes.csv")
    assert smaller["profit"]["cost"] == near(1560)
    larger = onetree(*again, "--load=70", "--pipes=pipes.csv", "--budget=1000", "--json")
    assert json.loads(larger.stdout)["profit"]["cost"] == near(1560)
    assert "must carry 70, but its size carries 60" in larger.stderr
    assert "which is above --budget 1000" in larger.stderr
    write("other.csv", "size,capacity,price\nsmall,60,2\nhuge,900,5\n")
    assert "the size 'large'" in onetree.error(*again, "--load=10", "--pipes=other.csv")
    assert "give --pipes" in onetree.error(*again)


def test_a_plan_without_a_part_is_kept_whole(onetree, lane):
    whole = onetree.json("build", "streets.geojson", *lane, "-o", "plan.geojson")
    again = ["evaluate", "streets.geojson", "plan.geojson", *lane, "--as-planned"]
    profit = onetree.json(*again, "--revenue=worth")["profit"]
    assert (profit["customers"], profit["cost"]) == (4, pytest.approx(whole["priced_cost"]))
    assert "needs a revenue" in onetree.error(*again)
    onetree("build", "streets.geojson", *lane, "-o", "plan.csv")
    message = onetree.error("evaluate", "streets.geojson", "plan.csv", *lane, *COSTS, "--as-planned")
    assert "plan.csv: --as-planned needs the file of a map layer" in message


def test_each_building_has_a_row(onetree, lane, tmp_path):
    onetree("build", "streets.geojson", *lane, *COSTS, "--customers=each.csv", "-o", "plan.geojson")
    rows = {row["id"]: row for row in csv.DictReader((tmp_path / "each.csv").read_text().splitlines())}
    # A spreadsheet must not take the name for a formula.
    assert list(rows) == ["west", "a", "'=b", "shed"]
    figures = ["run", "load", "line_cost", "connection_cost", "pays"]
    assert [float(rows["'=b"][name]) for name in figures] == near([210, 50, 20, 100, 1])
    assert (rows["shed"]["pays"], rows["shed"]["break_even"]) == ("0", "")
    line = next(row for row in rows_of(tmp_path / "plan.geojson") if row["child"] == "west")
    assert float(rows["west"]["break_even"]) == pytest.approx(line["break_even"])
    assert len({row["source"] for row in rows.values()}) == 1


def test_a_building_beyond_reach_keeps_its_point(onetree, lane, tmp_path):
    onetree("build", "streets.geojson", *lane, "--max-run=500", "--customers=each.geojson")
    features = json.loads((tmp_path / "each.geojson").read_text())["features"]
    assert [each["geometry"]["coordinates"] for each in features[1::2]] == [at(100, 10), at(900, 10)]
    a, shed = (each["properties"] for each in features[1::2])
    assert (a["run"], a["pays"], shed["load"], shed["run"], shed["source"]) == (
        near(110),
        None,
        5,
        None,
        None,
    )


def test_a_table_of_customers_that_cannot_be_is_refused(onetree, write):
    write("edges.csv", "u,v,weight\na,b,1\n")
    write("demand.txt", "b\n")
    assert "needs customers" in onetree.error("build", "edges.csv", "--customers=each.csv")
    build = ["build", "edges.csv", "--demand=demand.txt"]
    assert "needs coordinates" in onetree.error(*build, "--customers=each.geojson")
    assert "each.xlsx" in onetree.error(*build, "--customers=each.xlsx")


def test_a_stored_layer_with_costs_keeps_its_bill_and_its_order(onetree):
    sample = Path(__file__).parents[1] / "gis/samples/stored-lane-3-costs.geojson"
    first = onetree.json("query", sample, "--paying", "--budget=1500")
    assert (first["terminals"], first["priced_cost"], first["expected_cost"]) == near((2, 1240, 1240))
