"""Over combinations of the options, on towns where the heuristics run, each figure is the same everywhere."""

import csv
import json
import os
import random
import re
from pathlib import Path

import pytest

import onetree

pytestmark = pytest.mark.filterwarnings("ignore::onetree.OnetreeWarning")
PIPES = "size,capacity,price,loss\nS,40,100,10\nM,150,130,14\nL,500,190,20\nXL,{},300,30\n"


def write_layer(name, features):
    rows = [
        {"type": "Feature", "properties": values, "geometry": {"type": kind, "coordinates": points}}
        for kind, points, values in features
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:25832"}}
    Path(name).write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": rows}))
    return name


def at(x, y):
    return [500_000 + x, 5_500_000 + y]


def random_town(draw):
    """Five blocks by five, with about a hundred buildings, some of them flats at one address."""
    corner = {
        (i, j): at(80 * i + draw.uniform(-15, 15), 80 * j + draw.uniform(-15, 15))
        for i in range(6)
        for j in range(6)
    }
    pairs = [(a, b) for a in corner for b in [(a[0] + 1, a[1]), (a[0], a[1] + 1)] if b in corner]
    write_layer("streets.geojson", [("LineString", [corner[a], corner[b]], {}) for a, b in pairs])
    places = [at(draw.uniform(0, 400), draw.uniform(0, 400)) for _ in range(90)]
    homes = [
        ("Point", place, {"id": f"h{i}", "kw": draw.choice([5, 8, 12, 20, 35])})
        for i, place in enumerate(places + places[:10])
    ]
    plants = [("Point", corner[place], {"id": f"p{place[0]}"}) for place in [(1, 1), (5, 4)]]
    options = {
        "buildings": write_layer("homes.geojson", homes),
        "source": write_layer("plants.geojson", plants[: draw.choice([1, 1, 2])]),
        "load_column": "kw",
        "energy": "kw * 2000",
    }
    has_pipes = draw.random() < 0.8
    price = 130 if has_pipes else 1
    options["revenue"] = f"kw * {price * draw.uniform(3, 9):.2f}"
    Path("pipes.csv").write_text(PIPES.format(draw.choice([600, 3000])))
    Path("signed.txt").write_text("h3\nh40\n")
    chances = {
        "take_up": (0.5, 70),
        "diversity": (0.4, 0.62),
        "budget": (0.4, price * draw.randint(1200, 2500)),
        "capacity": (0.4, draw.randint(300, 900)),
        "max_run": (0.4, draw.randint(380, 600)),
        "signed": (0.3, "signed.txt"),
        "tees": (0.2, True),
        "pipes": (has_pipes, "pipes.csv"),
        "pipe_prices": (0.3 * has_pipes, "add"),
        "reserve": (0.3 * has_pipes, True),
    }
    return options | {name: value for name, (chance, value) in chances.items() if draw.random() < chance}


def flags_of(options):
    return [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
        for name, value in options.items()
    ]


def rows_of(path):
    return [feature["properties"] for feature in json.loads(Path(path).read_text())["features"]]


@pytest.mark.parametrize("seed", range(int(os.environ.get("ONETREE_TEST_GRAPHS", 16))))
def test_one_network_has_one_cost_and_no_named_tree_earns_more(command_line, seed):
    options = random_town(random.Random(seed))
    inputs = ["streets.geojson", *flags_of(options)]
    outputs = ["-o", "plan.geojson", "--part", "part.geojson", "--certificate", "plan.cert"]
    built = command_line("build", *inputs, *outputs)
    profit, part = built["profit"], built["part"]
    cost = pytest.approx(profit["cost"])
    assert 0 < part["buildings"] == profit["customers"]
    assert profit["cost"] <= options.get("budget", profit["cost"])
    assert part["longest_run"]["length"] <= options.get("max_run", 1e9)
    assert all(plant["design_load"] <= options.get("capacity", 1e9) for plant in part.get("sources", [part]))
    proof = command_line("verify", inputs[0], "plan.geojson", "plan.cert", *inputs[1:])
    assert profit["lower"] <= proof["profit_upper"] * (1 + 1e-12)
    for method in "spt", "mst", "steiner", "last":
        try:
            named = onetree.build("streets.geojson", method=method, bounds=False, **options)
        except onetree.InputError as error:
            assert "the signed customers alone" in str(error)
            continue
        assert named.profit.lower <= profit["lower"] * (1 + 1e-12), method

    marked = [row for row in rows_of("plan.geojson") if row["pays"]]
    assert sum(row["part_cost"] * row["part_chance"] for row in marked) == cost
    assert sum(row["length"] for row in rows_of("part.geojson")) == pytest.approx(part["length"])
    bill = ["--bill", "bill.csv"] * ("pipes" in options)
    alone = command_line("query", "plan.geojson", "--paying", "-o", "first.geojson", *bill)
    assert rows_of("first.geojson") == rows_of("part.geojson")
    plan = onetree.build("streets.geojson", **options)
    plan.save("tree.csv")
    with_graph = command_line("query", "tree.csv", "--paying", "--graph", *inputs)
    for asked in alone, with_graph:
        assert (asked["expected_cost"], asked["terminals"]) == (cost, part["buildings"])
        assert asked.get("priced_cost") == (pytest.approx(part["priced_cost"]) if bill else None)
    assert command_line("evaluate", inputs[0], "plan.geojson", *inputs[1:])["profit"]["cost"] == cost

    own = plan.part
    assert (own.expected_cost, own.length, own.design_load) == (cost, part["length"], part["design_load"])
    assert own.energy._asdict() == part["energy"]
    assert list(own.to_geodataframe().load) == [row["load"] for row in rows_of("part.geojson")]
    answer = plan.summary(details=True).split("The whole plan")[0]
    assert re.search(f"^Investment +{profit['cost']:,.0f}", answer, re.MULTILINE)
    load, unit = re.search(r"design load at the .* is ([\d.]+) (kW|MW),", answer).groups()
    assert float(load) * {"kW": 1, "MW": 1000}[unit] == pytest.approx(part["design_load"], rel=0.005)
    if bill:
        assert [{**row._asdict(), "item": row.item} for row in own.bill.rows] == [
            {"item": "", **row} for row in part["bill"]
        ]
        assert f"{part['priced_cost']:,.0f}" in answer
        with open("bill.csv") as file:
            written = {(row.get("item"), row["size"]): float(row["cost"]) for row in csv.DictReader(file)}
        assert written == pytest.approx({(row.get("item"), row["size"]): row["cost"] for row in part["bill"]})
