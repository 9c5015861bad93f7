"""Revenues, the part that pays, its roll-out, budgets and the plants' capacity."""

import re
import shutil

import pytest
from layers import at, collection

# Two houses near the plant, and a farm far beyond them.
LANE = "r j 10\nj a 2\nj b 4\nj k 50\nk farm 2\n"


@pytest.fixture
def lane(write):
    return [write("g.txt", LANE), "--root", "r", "--demand", write("demand.txt", "a\nb\nfarm\n")]


@pytest.fixture
def street(write):
    """Homes 10 m beside a street, at 100, 200 and 900 m from the plant."""
    homes = [
        ("Point", at(x, 10), {"id": name, "euro": 200, "kw": 10})
        for name, x in zip("abc", (100, 200, 900), strict=True)
    ]
    write("homes.geojson", collection(homes))
    write("plant.geojson", collection([("Point", at(0, 0), {"kw": 10})]))
    streets = write("street.geojson", collection([("LineString", [at(0, 0), at(1000, 0)], {})]))
    return [streets, "--buildings", "homes.geojson", "--source", "plant.geojson"]


@pytest.mark.parametrize(
    ("flags", "customers", "revenue", "cost"),
    [
        ("--revenue 20", 2, 40, 16),
        ("--revenue 20 --goal worst", 2, 40, 16),
        ("--revenue 20 --method spt", 2, 40, 16),
        ("--revenue 60", 3, 180, 68),
        ("--revenue 20 --take-up 40-60", 2, 20, 13),
        ("--revenue 11 --years 2 --interest 10", 2, 2 * (10 + 10 / 1.1), 16),
        ("--revenue 20 --budget 15", 1, 20, 12),
        ("--revenue 20 --load 3 --capacity 5", 1, 20, 12),
        ("--revenue 20 --signed signed.txt", 3, 60, 68),
        ("--revenue 20 --existing laid.txt", 3, 60, 18),
        ("--revenue 100 --load 3 --pipes pipes.csv", 2, 200, 42),
        ("--revenue 5", 0, 0, 0),
    ],
)
def test_the_part_that_pays_and_its_proof(onetree, write, lane, flags, customers, revenue, cost):
    write("signed.txt", "farm\n")
    write("laid.txt", "j k\n")
    write("pipes.csv", "size,capacity,price\nthin,3,2\nwide,9,3\n")
    profit = onetree.json("build", *lane, *flags.split(), "-o", "t.csv", "--certificate", "c")["profit"]
    upper = profit.pop("upper")
    assert profit.pop("optimal") == (upper < revenue - cost + 1e-6)
    assert profit == pytest.approx(
        {"customers": customers, "revenue": revenue, "cost": cost, "lower": revenue - cost}
    )
    assert (
        upper
        >= onetree.json("verify", lane[0], "t.csv", "c", *lane[1:], *flags.split())["profit_upper"]
        >= revenue - cost
    )
    assert (
        onetree.json("query", "t.csv", "--graph", *lane, *flags.split(), "--paying")["terminals"] == customers
    )


def test_the_summary_opens_with_the_answer(onetree, lane):
    text = onetree("build", *lane, "--revenue", 3, "--years", 10, "--currency", "EUR").stdout
    assert text.splitlines()[:6] == [
        "If all sign, the best part makes a profit of 44 EUR.",
        "It passes 2 customers.",
        "",
        "  Investment    16 EUR",
        "  Earnings      60 EUR (in 10 years)",
        "  Paid back     in year 3 (an internal rate of return of 35.7%)",
    ]
    assert "would break even at a revenue of 8 from each" in onetree("build", *lane, "--revenue", 5).stdout


def test_a_bound_on_profit_holds_only_for_its_own_revenue(onetree, lane):
    onetree("build", *lane, "--revenue", 20, "-o", "t.csv", "--certificate", "c")
    verify = ["verify", lane[0], "t.csv", "c", *lane[1:]]
    assert "proves only" in onetree.error(*verify, "--revenue", 21, status=1)
    unchecked = onetree(*verify)
    assert "not checked" in unchecked.stderr and "earns" not in unchecked.stdout


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--revenue=-1e99", "revenue"),
        ("--revenue nan", "revenue"),
        ("--revenue 1e30", "revenue"),
        ("--revenue 9 --years 0", "--years"),
        ("--revenue 9 --years 2.5", "whole number"),
        ("--revenue 9 --years 9 --interest=-3", "interest"),
        ("--revenue 9 --years 9 --interest 400", "in percent"),
        ("--revenue 9 --interest 4", "needs --years"),
        ("--revenue 9 --budget=-1", "budget"),
        ("--budget 9", "needs a revenue"),
        ("--goal profit", "needs a revenue"),
        ("--capacity 9", "needs the customers' loads"),
        ("--load 3 --capacity 7", "2 short"),
        ("--revenue 9 --budget 20 --signed demand.txt", "the signed customers alone cost 68"),
    ],
)
def test_terms_that_cannot_be_meant_are_refused(onetree, lane, flags, words):
    assert words in onetree.error("build", *lane, *flags.split())


def test_a_demand_file_gives_each_its_own_revenue(onetree, write, lane):
    write("demand.txt", "vertex,revenue\na,1\nb,\nfarm,70\n")
    assert re.search("demand.txt.*3.*revenue", onetree.error("build", *lane))
    assert onetree.json("build", *lane, "--revenue", 5)["profit"]["lower"] == 75 - 66


@pytest.mark.parametrize("plan", ["plan.gpkg", "plan.shp", "plan.geojson"])
def test_the_layer_says_what_pays_and_from_which_take_up(onetree, rows, street, plan):
    onetree("build", *street, "--revenue-column", "euro", "--take-up", 80, "-o", plan)
    homes = {row["child"]: row for row in rows(plan)}
    assert [homes[name]["pays"] for name in "abc"] == [1, 1, 0]
    assert [homes[name]["break_even"] for name in "abc"] == pytest.approx(
        [1e4 / 190, 1e4 / 190, 7e4 / 190], rel=1e-4
    )
    assert onetree.json("query", plan, "--paying", "-o", "first.gpkg")["cost"] == pytest.approx(220, abs=0.05)
    assert {row["id"] for row in rows("first.gpkg")} == {row["id"] for row in rows(plan) if row["pays"]}


def test_a_plants_own_capacity_limits_whom_it_serves(onetree, street):
    limited = ["build", *street, "--load-column", "kw", "--capacity-column", "kw"]
    assert "20 short" in onetree.error(*limited)
    assert onetree.json(*limited, "--revenue", 200)["profit"]["lower"] == pytest.approx(90, abs=0.01)


@pytest.mark.parametrize("goal", ["balanced", "expected", "worst"])
def test_a_full_plant_leaves_a_neighbour_to_another(onetree, write, goal):
    graph = write("g.txt", "w a 1\na b 1\nb e 9\n")
    flags = ["--root", "w", "--root", "e", "--demand", write("d.txt", "a\nb\n"), "--load", 1, "--goal", goal]
    assert onetree.json("build", graph, *flags)["served_weight"] == 2
    assert [each["served"] for each in onetree.json("build", graph, *flags, "--capacity", 1)["sources"]] == [
        1,
        1,
    ]


def test_the_district_goes_to_a_first_phase(onetree, shared_data, tmp_path):
    for path in [*(shared_data / "district").iterdir(), shared_data / "sites/pipes.csv"]:
        shutil.copy(path, tmp_path)
    site = ["--buildings=sinks.gpkg", "--source=source.gpkg", "--load-column=ts_0", "--pipes=pipes.csv"]
    site += ["--revenue=2800", "--years=30", "--interest=4", "--take-up=70"]
    plan = onetree.json("build", "roads.gpkg", *site, "-o", "plan.gpkg", "--certificate=plan.cert")
    proof = onetree.json("verify", "roads.gpkg", "plan.gpkg", "plan.cert", *site)
    limited = onetree.json("build", "roads.gpkg", *site, "--budget=4000000", "-o", "limited.gpkg")
    phase = onetree.json("query", "limited.gpkg", "--paying")
    assert 0 < limited["profit"]["lower"] < plan["profit"]["lower"] <= proof["profit_upper"]
    assert phase["terminals"] == limited["profit"]["customers"]
    figures = plan["profit"]["lower"], limited["profit"]["lower"], phase["priced_cost"]
    assert [round(figure / 1e6, 2) for figure in figures] == [1.49, 1.31, 4.55]
