"""The part that pays is a network in its own right, at one cost wherever it is shown."""

import csv
import json
from pathlib import Path

import pytest
from layers import at, collection

SAMPLES = Path(__file__).resolve().parents[1] / "gis/samples"
PIPES = "size,capacity,price,loss\nthin,30,100,10\nwide,80,200,20\n"
MONEY = ["--pipes", "pipes.csv", "--revenue-column", "worth"]


def near(value):
    return pytest.approx(value, rel=1e-4)


@pytest.fixture
def lane(write):
    """A shop that pays at 200 m, and a barn that does not at 600 m, each 20 m beside the street."""
    buildings = [
        ("Point", at(200, 20), {"id": "shop", "kw": 25, "worth": 90_000}),
        ("Point", at(600, 20), {"id": "barn", "kw": 45, "worth": 100}),
    ]
    write("buildings.geojson", collection(buildings))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    write("pipes.csv", PIPES)
    streets = write("street.geojson", collection([("LineString", [at(0, 0), at(700, 0)], {})]))
    return [streets, "--buildings", "buildings.geojson", "--source", "plant.geojson", "--load-column", "kw"]


@pytest.mark.parametrize("plan", ["plan.gpkg", "plan.shp", "plan.geojson"])
@pytest.mark.parametrize(
    ("flags", "priced", "expected", "sized_for"),
    [
        ("", 22_000, 22_000, "terminals"),
        ("--take-up 50", 22_000, 21_000, "terminals"),
        ("--take-up 50 --reserve", 42_000, 41_000, "all"),
        ("--take-up 50 --pipe-prices add", 22_220, 21_210, "terminals"),
    ],
)
def test_the_part_is_laid_as_it_was_priced(onetree, rows, lane, plan, flags, priced, expected, sized_for):
    options = [*lane, *MONEY, *flags.split(), "--energy", "kw * 1000"]
    built = onetree.json("build", *options, "-o", plan, "--part", "part.geojson")
    assert (built["part"]["priced_cost"], built["profit"]["cost"]) == near((priced, expected))
    alone = onetree.json("query", plan, "--paying", "-o", "first.geojson", "--bill", "bill.csv")
    assert alone["sized_for"] == sized_for
    again = onetree.json("query", "part.geojson", "--paying")
    for asked in alone, again, onetree.json("query", plan, "--paying", "--graph", *options):
        assert (asked["priced_cost"], asked["expected_cost"]) == near((priced, expected))
    with (onetree.folder / "bill.csv").open() as file:
        assert sum(float(row["cost"]) for row in csv.DictReader(file)) == near(priced)
    for path in "part.geojson", "first.geojson":
        own = [(row["buildings"], row["load"], row["energy"]) for row in rows(path)]
        assert own == [(1, 25, 25_000)] * 2


def test_the_figures_beside_the_headline_are_the_parts(onetree, rows, lane):
    options = ["build", *lane, *MONEY, "--energy", "kw * 1000"]
    built = onetree.json(*options, "-o", "plan.gpkg")
    part = built["part"]
    assert (part["buildings"], part["design_load"], built["design_load"]) == (1, 25, 70)
    assert part["length"] == near(220)
    assert part["energy"] == near({"annual": 25_000, "per_metre": 25_000 / 220, "loss": 220 * 87.6})
    assert [(row["size"], row["cost"]) for row in part["bill"]] == [("thin", near(22_000))]
    main = rows("plan.gpkg")[0]
    assert (main["size"], main["part_size"], main["load"], main["part_load"]) == ("wide", "thin", 70, 25)
    answer, whole = onetree(*options, "--details").stdout.split("The whole plan for 2")
    assert "design load at the source is 25" in answer and "25 MWh" in answer and "wide" not in answer
    assert "no reserve" in answer and "design load is then 70" in whole
    assert "whole plan's sizes, which leave room" in onetree(*options, "--reserve", "--details").stdout


def test_a_set_beyond_the_part_has_the_plans_sizes(onetree, ogr, lane):
    onetree("build", *lane, *MONEY, "-o", "plan.gpkg")
    more = onetree.json("query", "plan.gpkg", "--paying", "--terminals", "barn")
    assert (more["priced_cost"], more["sized_for"]) == (near(126_000), "all")
    assert "expected_cost" not in more


@pytest.mark.parametrize("name", ["part.csv", "part.graphml", "part.json"])
def test_the_part_is_written_as_a_tree_too(onetree, lane, name):
    onetree("build", *lane, *MONEY, "--part", name)
    assert onetree.json("query", name, "--terminals", "shop")["cost"] == near(220)
    assert "barn" in onetree.error("query", name, "--terminals", "barn")


def test_the_budget_pays_for_the_reserve(onetree, lane):
    limited = ["build", *lane, *MONEY, "--budget", 30_000]
    assert onetree.json(*limited)["profit"]["customers"] == 1
    assert onetree.json(*limited, "--reserve")["profit"]["customers"] == 0


def test_options_of_the_part_say_what_they_lack(onetree, lane):
    assert "needs a revenue" in onetree.error("build", *lane, "--part", "part.csv")
    assert "needs a revenue" in onetree.error("build", *lane, "--pipes", "pipes.csv", "--reserve")
    assert "needs --pipes" in onetree.error("build", *lane, "--revenue", 9, "--reserve")


def test_a_town_that_no_pipe_carries_gets_its_part(onetree, ogr, write, lane):
    write("pipes.csv", "size,capacity,price\nonly,50,100\n")
    outputs = ["-o", "plan.gpkg", "--certificate", "c", "--report", "r.html", "--bill", "bill.csv"]
    done = onetree("build", *lane, *MONEY, *outputs, "--details")
    assert "if all connect, the line" in done.stderr and "overloads the largest pipe" in done.stdout
    built = onetree.json("evaluate", lane[0], "plan.gpkg", *lane[1:], *MONEY)
    assert (built["profit"]["lower"], built["priced_cost"]) == (near(68_000), None)
    assert onetree.json("query", "plan.gpkg", "--paying")["priced_cost"] == near(22_000)
    assert "no size" in onetree.error("query", "plan.gpkg", "--terminals", "shop")
    verified = onetree("verify", lane[0], "plan.gpkg", "c", *lane[1:], *MONEY).stdout
    assert "no limit is proven" in verified and "earns more than" in verified


def test_a_named_tree_holds_only_those_served_to_the_runs(onetree, write):
    graph = write("g.txt", "r a 4\na b 4\nr b 6\n")
    options = ["build", graph, "--root", "r", "--method", "mst", "--max-run", 7]
    assert "above --max-run" in onetree.error(*options)
    built = onetree.json(*options, "--revenue", 9)
    assert (built["part"]["longest_run"]["length"], built["broken_limits"]) == (4, ["max_run"])


def test_a_shared_line_counts_the_chances_of_the_part_alone(onetree, write, lane):
    flats = [("Point", at(100, 40), {"id": i, "worth": worth}) for i, worth in enumerate([900, 900, 1])]
    write("buildings.geojson", collection(flats))
    profit = onetree.json("build", *lane[:5], "--revenue-column", "worth", "--take-up", 50)["profit"]
    assert (profit["customers"], profit["cost"]) == (2, near(100 + 0.75 * 40))
    assert profit["upper"] >= profit["lower"]


@pytest.mark.unix
def test_a_stored_certificate_that_overcounted_a_shared_line_proves_the_true_limit(onetree, ogr):
    flats = ["--buildings", SAMPLES / "flats.geojson", "--source", "500000,5500000", "--take-up", 50]
    stored = [SAMPLES / "lane.geojson", SAMPLES / "stored-flats-5.csv", SAMPLES / "stored-flats-5.cert"]
    best = onetree.json("evaluate", *stored[:2], *flats, "--revenue-column", "worth")["profit"]["lower"]
    verify = ["verify", *stored, *flats, "--revenue-column", "worth"]
    assert onetree.json(*verify)["profit_upper"] >= best
    assert "counted shared service lines too high" in onetree(*verify).stderr
    assert "proves only" in onetree.error("verify", *stored, *flats, "--revenue", 901, status=1)


@pytest.mark.parametrize("plan", ["plan.gpkg", "plan.shp", "plan.csv", "plan.graphml"])
def test_a_plan_remembers_its_diversity(onetree, ogr, write, lane, plan):
    write("pipes.csv", "size,capacity,price\nthin,60,100\nwide,80,200\n")
    onetree("build", *lane, "--pipes", "pipes.csv", "--diversity", 0.5, "-o", plan)
    asked = ["query", plan, "--terminals", "shop,barn", "--pipes", "pipes.csv"]
    asked += [] if plan.endswith(("gpkg", "shp")) else ["--graph", *lane]
    assert onetree.json(*asked)["priced_cost"] == near(64_000)
    assert "diversity: 0.5" in onetree(*asked).stderr
    assert onetree.json(*asked, "--diversity", 1)["priced_cost"] == near(84_000)
    assert onetree.json("evaluate", lane[0], plan, *lane[1:])["design_load"] == 52.5


@pytest.mark.parametrize("cut_off", [["--max-run", 20], []])
def test_a_signed_customer_out_of_reach_is_told_of_and_not_served(onetree, write, cut_off):
    graph = write("g.txt", "r a 5\n" + ("a far 50\n" if cut_off else "island far 1\n"))
    sure = write("sure.txt", "a\nfar\n")
    options = [graph, "--root", "r", "--demand", sure, "--signed", sure, "--revenue", 9, *cut_off]
    assert "1 signed customer is not served" in onetree("build", *options, "-o", "t.csv").stderr
    assert onetree.json("build", *options)["signed"]["customers"] == 1
    asked = ["query", "t.csv", "--paying", "--graph", *options]
    assert onetree.json(*asked)["cost"] == 5 and "signed" in onetree(*asked).stderr


def test_a_signed_customer_whom_a_layer_lacks_does_not_stop_its_part(onetree, ogr, write, lane):
    signed = ["--signed", write("sure.txt", "shop\nbarn\n")]
    onetree("build", *lane, *MONEY, *signed, "--max-run", 300, "-o", "plan.gpkg")
    asked = ["query", "plan.gpkg", "--paying", *signed]
    assert onetree.json(*asked)["expected_cost"] == near(22_000) and "barn" in onetree(*asked).stderr


def test_a_baseline_that_overloads_a_plant_says_so(onetree, write):
    graph = write("g.txt", "w a 1\na b 1\nb e 9\n")
    options = ["build", graph, "--root", "w", "--root", "e", "--demand", write("d.txt", "a\nb\n")]
    options += ["--load", 1, "--capacity", 1]
    built = onetree.json(*options)
    assert "broken_limits" not in built and built["baselines"]["spt"]["broken_limits"] == ["capacity"]
    text = " ".join(onetree(*options, "--details").stdout.split())
    assert "But the planner's tree overloads a plant" in text and "Planner's tree overloads a plant" in text


def test_a_query_with_its_graph_writes_lines_that_pass_an_unused_tap(onetree, rows, write):
    lines = [[(0, 0), (260, 0)], [(0, -20), (0, 0), (0, 40), (0, 70)], [(0, 40), (260, 40)]]
    streets = [("LineString", [at(*point) for point in line], {}) for line in lines]
    places = {"a": (150, -8), "between": (80, 17), "b": (150, 48)}
    homes = [("Point", at(*place), {"id": name}) for name, place in places.items()]
    options = [write("s.geojson", collection(streets)), "--buildings", write("b.geojson", collection(homes))]
    options += ["--source", write("plant.geojson", collection([("Point", at(0, 0), {})]))]
    onetree("build", *options, "-o", "plan.gpkg")
    asked = onetree.json("query", "plan.gpkg", "--terminals", "b", "--graph", *options, "-o", "part.gpkg")
    assert len(rows("part.gpkg")) < asked["edges"]
    assert sum(row["cost"] for row in rows("part.gpkg")) == near(asked["cost"])


@pytest.mark.parametrize(
    ("sample", "priced", "expected"),
    [("stored-lane-3", 42_000, None), ("stored-lane-3-part", 22_000, 21_000)],
)
def test_a_stored_layer_keeps_the_sizes_that_it_has(onetree, ogr, sample, priced, expected):
    asked = onetree.json("query", SAMPLES / f"{sample}.geojson", "--paying")
    assert asked["priced_cost"] == near(priced)
    assert asked.get("expected_cost") == (expected and near(expected))


@pytest.mark.parametrize("length", [None, "nan", "inf"])
def test_a_line_whose_length_was_lost_is_not_left_off_the_bill(onetree, write, length):
    layer = json.loads((SAMPLES / "stored-lane-3-part.geojson").read_text())
    layer["features"][0]["properties"]["length"] = length
    assert "feature 0" in onetree.error("query", write("plan.geojson", json.dumps(layer)), "--paying")
