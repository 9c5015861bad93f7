"""Cabinets, their serving areas, and the feeder in the same trench."""

import csv
import json
from pathlib import Path

import pytest
from layers import at, collection

TERMS = ["--homes=flats", "--trench-cost=10", "--pipes=cables.csv", "--pipe-prices=add"]
CABINETS = ["--cabinets=cabinets.csv", "--split=8"]


@pytest.fixture
def lane(write):
    """Four blocks, 10 m beside a lane. The first two fill one cabinet, and the last two another."""
    blocks = [("a", 100, 2), ("b", 200, 18), ("c", 300, 10), ("d", 400, 10)]
    write(
        "houses.geojson",
        collection([("Point", at(x, 10), {"id": name, "flats": n}) for name, x, n in blocks]),
    )
    write("office.geojson", collection([("Point", at(0, 0), {})]))
    write("streets.geojson", collection([("LineString", [at(0, 0), at(500, 0)], {})]))
    write("cables.csv", "size,capacity,price\nthin,12,1\nthick,48,3\n")
    write("cabinets.csv", "size,capacity,price\nbox,20,1000\n")
    return ["--buildings=houses.geojson", "--source=office.geojson"]


# The cabinets stand at b and at c. So a's cable runs back towards the office, beside the feeder.
TRENCH, FEEDER, DISTRIBUTION = 4040, 300, 200 + 60
COST = TRENCH + FEEDER + DISTRIBUTION + 2000


def near(value):
    return pytest.approx(value, rel=2e-3)


def rows_of(path):
    return [feature["properties"] for feature in json.loads(path.read_text())["features"]]


def cost_of(bill, item):
    return sum(row["cost"] for row in bill if row["item"] == item)


def test_a_trench_holds_two_cables_and_is_paid_once(onetree, lane, tmp_path):
    outputs = ["-o", "plan.geojson", "--cabinet-points=points.geojson", "--customers=each.csv"]
    result = onetree.json("build", "streets.geojson", *lane, *TERMS, *CABINETS, *outputs)
    assert (result["priced_cost"], result["cabinets"]) == (near(COST), {"count": 2, "cost": 2000})
    assert (cost_of(result["bill"], "feeder"), result["design_load"]) == (near(FEEDER), 6)
    assert all(row["length"] * row["price"] == pytest.approx(row["cost"]) for row in result["bill"])
    assert result["longest_run"] == {"length": near(410), "end": "d"}
    assert result["worst_case"]["priced_upper"] is None and "laid_cost" not in result["take_up"][0]
    streets = [row for row in rows_of(tmp_path / "plan.geojson") if row["kind"] == "street"]
    assert [(row["cabinet"], row["size"], row["feeder_size"], row["draw"]) for row in streets] == [
        (None, None, "thin", 6),
        ("C1", "thin", "thin", 6),
        (None, None, "thin", 3),
        ("C2", "thin", None, None),
    ]
    first, second = json.loads((tmp_path / "points.geojson").read_text())["features"]
    places = first["geometry"]["coordinates"] + second["geometry"]["coordinates"]
    assert places == pytest.approx([*at(200, 0), *at(300, 0)], abs=0.01)
    figures = [first["properties"][name] for name in ("load", "buildings", "draw", "reach", "cost")]
    assert figures == near([20, 2, 3, 110, 1000 + 1020 + 110 + 30])
    each = list(csv.DictReader((tmp_path / "each.csv").read_text().splitlines()))
    assert ([row["cabinet"] for row in each], float(each[0]["run"])) == (["C1", "C1", "C2", "C2"], near(310))


def test_the_longest_run_goes_through_the_cabinet(onetree, lane, write):
    write(
        "houses.geojson", collection([("Point", at(x, 10), {"flats": n}) for x, n in [(100, 2), (400, 18)]])
    )
    build = ["build", "streets.geojson", *lane, *TERMS, *CABINETS]
    assert onetree.json(*build)["longest_run"]["length"] == near(710)
    assert onetree.json(*build, "--max-run=500")["longest_run"]["length"] == near(410)


@pytest.mark.parametrize("plan", ["plan.geojson", "plan.shp"])
def test_a_query_lays_the_lines_to_the_customers_cabinet(onetree, lane, plan):
    onetree("build", "streets.geojson", *lane, *TERMS, *CABINETS, "-o", plan)
    for options in [], ["--graph=streets.geojson", *lane, *TERMS, *CABINETS]:
        asked = onetree.json("query", plan, "--terminals=a", *options)
        assert (asked["cost"], asked["priced_cost"]) == near((2010, 2010 + 200 + 110 + 1000))
        assert onetree.json("query", plan, "--terminals=a,b,c,d", *options)["priced_cost"] == near(COST)
    assert "which do not count here" in onetree("query", plan, "--terminals=a", "--pipes=cables.csv").stderr


def test_a_stored_plan_keeps_its_cabinets(onetree, lane, write):
    options = [*lane, *TERMS, *CABINETS]
    onetree("build", "streets.geojson", *options, "-o", "plan.geojson", "--certificate=proof")
    assert (
        onetree.json("verify", "streets.geojson", "plan.geojson", "proof", *options)["priced_upper"] is None
    )
    write("cabinets.csv", "size,capacity,price\nbox,20,1000\nhut,40,1001\n")
    assert onetree.json("build", "streets.geojson", *options)["cabinets"]["count"] == 1
    assert onetree.json("evaluate", "streets.geojson", "plan.geojson", *options)["priced_cost"] == near(COST)
    write("cabinets.csv", "size,capacity,price\nbox,19,1000\n")
    assert "must carry 20, but its size carries 19" in onetree.error(
        "evaluate", "streets.geojson", "plan.geojson", *options
    )


def test_areas_that_were_edited_to_share_a_line_are_refused(onetree, lane, tmp_path, write):
    options = [*lane, *TERMS, *CABINETS]
    onetree("build", "streets.geojson", *options, "-o", "plan.geojson")
    layer = json.loads((tmp_path / "plan.geojson").read_text())
    rows = {each["properties"]["child"]: each["properties"] for each in layer["features"]}
    for name in "fed_from", "box_at":
        rows["b"][name], rows["d"][name] = rows["d"][name], rows["b"][name]
    write("edited.geojson", json.dumps(layer))
    assert "share the line" in onetree.error("evaluate", "streets.geojson", "edited.geojson", *options)


def test_whom_to_connect_minds_the_cabinets(onetree, lane):
    # The last two blocks bring 3,200, and need lines for 2,240 and a cabinet.
    options = [*lane, *TERMS, *CABINETS, "--revenue=if(flats = 10, 1600, $homes * 500)"]
    built = onetree.json("build", "streets.geojson", *options, "-o", "plan.geojson", "--certificate=proof")
    part, cost = built["part"], 2020 + 200 + 140 + 1000
    assert (part["buildings"], part["cabinets"]["count"], part["costs"]["cabinets"]) == (2, 1, 1000)
    assert (built["profit"]["cost"], sum(part["costs"].values())) == near((cost, cost))
    proven = onetree.json("verify", "streets.geojson", "plan.geojson", "proof", *options)
    assert proven["profit_upper"] == pytest.approx(built["profit"]["upper"])
    for more in [], ["--graph=streets.geojson", *options]:
        asked = onetree.json("query", "plan.geojson", "--paying", *more)
        assert (asked["priced_cost"], asked["expected_cost"]) == near((cost, cost))
    kept = onetree.json(
        "evaluate", "streets.geojson", "plan.geojson", *options, "--as-planned", "--take-up=10"
    )
    assert kept["profit"]["lower"] == pytest.approx(built["sensitivity"]["take_up"][0]["profit"])
    assert onetree.json("build", "streets.geojson", *options, "--budget=3250")["profit"]["cost"] == near(3240)


def test_a_laid_cable_carries_both_as_far_as_it_can(onetree, lane, write):
    # With room for 7, a third cabinet spares the second line.
    for capacity, second in (8, 0), (7, 1000), (6, 1100):
        write("laid.geojson", collection([("LineString", [at(0, 0), at(200, 0)], {"capacity": capacity})]))
        result = onetree.json("build", "streets.geojson", *lane, *TERMS, *CABINETS, "--existing=laid.geojson")
        assert result["priced_cost"] == near(COST - 2300 + second)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            [*TERMS[1:], *CABINETS, "--homes=flats * 2"],
            "'b' has a load of 36, but the largest cabinet, 'box'",
        ),
        ([*TERMS[:3], *CABINETS], "--pipe-prices add"),
        ([*TERMS, "--split=8"], "--split needs --cabinets"),
        ([*TERMS, CABINETS[0], "--split=0"], "--split is 0"),
        ([*TERMS, *CABINETS, "--cabinet-run=5"], "above --cabinet-run 5"),
        ([*TERMS, *CABINETS, "--capacity=5"], "must carry 6, but its capacity is 5"),
        ([*TERMS, "--cabinet-points=points.csv"], "needs --cabinets"),
        (CABINETS, "give --homes"),
    ],
)
def test_what_cannot_be_built_is_named(onetree, lane, options, message):
    assert message in onetree.error("build", "streets.geojson", *lane, *options)


def test_a_tree_that_breaks_the_limit_on_runs_still_gets_few_cabinets(onetree, write):
    write("edges.csv", "u,v,weight\nr,x,5\nx,y,5\nr,y,6\nx,a,1\ny,b,1\ny,c,1\n")
    write("demand.csv", "vertex,homes\na,1\nb,1\nc,1\n")
    write("cabinets.csv", "size,capacity,price\nbox,20,1000\n")
    result = onetree.json("build", "edges.csv", "--root=r", "--demand=demand.csv", CABINETS[0], "--max-run=8")
    planners = result["baselines"]["steiner"]
    assert (planners["broken_limits"], planners["cabinets"]["count"]) == (["max_run"], 1)


def test_a_stored_layer_keeps_its_cabinets_and_its_bill(onetree):
    sample = Path(__file__).parents[1] / "gis/samples/stored-lane-3-cabinets.geojson"
    assert onetree.json("query", sample, "--terminals=a,b,c,d")["priced_cost"] == near(COST)


def test_a_later_phase_does_not_buy_a_cabinet_again(onetree, lane):
    onetree("build", "streets.geojson", *lane, *TERMS, *CABINETS, "-o", "plan.geojson")
    first = onetree.json("query", "plan.geojson", "--terminals=a,c", "-o", "first.geojson")
    rest = onetree.json("query", "plan.geojson", "--terminals=b,d", "--existing=first.geojson")
    assert (first["priced_cost"] + rest["priced_cost"], cost_of(rest["bill"], "cabinets")) == (near(COST), 0)


def test_a_part_beside_laid_lines_has_one_bill(onetree, lane):
    options = [*lane, *TERMS, *CABINETS, "--revenue=$homes * 900"]
    onetree("build", "streets.geojson", *options, "--budget=3400", "--part=first.geojson")
    built = onetree.json(
        "build", "streets.geojson", *options, "--existing=first.geojson", "-o", "plan.geojson"
    )
    assert built["part"]["buildings"] == 2
    assert onetree.json("query", "plan.geojson", "--paying")["priced_cost"] == near(
        built["part"]["priced_cost"]
    )


def test_with_a_revenue_a_building_beyond_any_cabinet_is_left_out(onetree, lane, write):
    write(
        "houses.geojson", collection([("Point", at(x, y), {"flats": 5}) for x, y in [(100, 10), (200, 60)]])
    )
    run = onetree(
        "build", "streets.geojson", *lane, *TERMS, *CABINETS, "--revenue=9000", "--cabinet-run=50", "--json"
    )
    assert json.loads(run.stdout)["profit"]["customers"] == 1
    assert "above --cabinet-run 50" in run.stderr


@pytest.mark.parametrize(("price", "count", "trench"), [(1000, 2, 55), (1, 3, 46)])
def test_a_branch_hangs_elsewhere_if_that_saves_a_dear_cabinet(onetree, write, price, count, trench):
    # In the cheapest tree, no cut parts the loads of 6, 6, 4 and 4 into two tens.
    streets = "r,w,2\nw,x,10\nx,y,10\ny,z,10\nw,z,19\n"
    write("edges.csv", f"u,v,weight\n{streets}w,a,5\nx,b,3\ny,c,3\nz,d,3\n")
    write("demand.csv", "vertex,homes\na,6\nb,6\nc,4\nd,4\n")
    write("cabinets.csv", f"size,capacity,price\nbox,10,{price}\n")
    options = ["--root=r", "--demand=demand.csv", "--goal=expected", "--take-up=100", CABINETS[0]]
    result = onetree.json("build", "edges.csv", *options)
    assert (result["cabinets"]["count"], result["served_weight"]) == (count, trench)
