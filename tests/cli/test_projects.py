"""Lines in the ground, several sources, phases, pipes and the planner's own drawing."""

import csv
import json
import re
import shlex

import pytest
from conftest import CHECKOUT
from layers import at, collection

RING = "w a 2\na b 5\nb e 3\ne c 4\nc w 9\n"
PIPES = "size,capacity,price\n=small,10,100\nlarge,40,130\n"


@pytest.mark.parametrize("is_map", [True, False])
def test_the_guides_two_years_run_as_written_and_on_a_plain_graph(onetree, rows, tmp_path, is_map):
    guide = (CHECKOUT / "docs/tutorial.md").read_text(encoding="utf-8")
    for name, content in re.findall(r"`([\w.]+)`:\n\n((?:    .+\n)+)", guide):
        (tmp_path / name).write_text(content.replace("    ", ""))
    if not is_map:
        onetree("generate", "town", "--vertices", 600, "-o", "town.graphml")
        (tmp_path / "town.toml").write_text('graph = "town.graphml"\nload = 15\npipes = "pipes.csv"\n')
    commands = re.findall(r"^    onetree (.+)", guide.replace("\\\n", ""), re.MULTILINE)
    results = {}
    for words in map(shlex.split, commands):
        written = words[words.index("-o") + 1] if "-o" in words else words[0]
        results[written] = onetree.json(*words)

    first, laid, second = results["plan1.geojson"], results["phase1.geojson"], results["plan2.geojson"]
    assert laid["cost"] == pytest.approx(first["signed"]["served_weight"])
    assert {row["id"] for row in rows("plan1.geojson") if row["phase"] == 1} == {
        row["id"] for row in rows("phase1.geojson")
    }
    assert laid["priced_cost"] == pytest.approx(
        sum(row["cost"] * row["price"] for row in rows("phase1.geojson"))
    )
    kept = [row for row in rows("plan2.geojson") if row["kind"] == "existing" and row["cost"] == 0]
    assert sum(row["length"] for row in kept) == pytest.approx(
        sum(row["length"] for row in rows("phase1.geojson"))
    )
    # On a map, new taps cut the laid lines.
    assert is_map or {row["id"] for row in kept} == {row["id"] for row in rows("phase1.geojson")}
    rest = second["served_weight"] / (first["served_weight"] - laid["cost"])
    assert rest <= 1.03 and (is_map or rest >= 0.97)
    assert 0 < results["phase2.geojson"]["cost"] == pytest.approx(second["signed"]["served_weight"])
    assert all(row["kind"] != "existing" for row in rows("phase2.geojson"))
    assert results["verify"]["upper"] == second["worst_case"]["upper"]


def test_every_command_follows_several_roots(onetree, write):
    roots = ["--root", "w", "--root", "e"]
    plan = onetree.json("build", write("g.txt", RING), *roots, "-o", "t.csv", "--certificate", "c")
    assert [(source["name"], source["served_weight"]) for source in plan["sources"]] == [("w", 2), ("e", 7)]
    assert onetree.json("verify", "g.txt", "t.csv", "c", *roots)["upper"] == plan["worst_case"]["upper"]
    assert onetree.json("query", "t.csv", "--terminals", "a,b")["cost"] == 5
    asked = onetree.json("query", "t.csv", "--terminals", "a,b", "--graph", "g.txt", *roots)
    assert (asked["edges"], asked["steiner"]["cost"]) == (2, 5)
    own = onetree.json(
        "evaluate", "g.txt", write("own.txt", "w a\na b\nw c\n"), *roots, "--report", "own.html"
    )
    assert own["worst_case"]["lower"] == pytest.approx(7 / 3)


def test_a_tree_file_is_what_is_laid_in_a_plain_graph(onetree, write):
    inputs = [write("g.txt", RING), "--root", "w"]
    onetree("build", *inputs, "-o", "old.csv")
    laid = ["--existing", write("laid.txt", "c w\nb a\n")]
    plan = onetree.json("build", *inputs, *laid, "--demand", write("d.txt", "c\n"), "-o", "t.csv")
    assert (plan["served_weight"], plan["worst_case"]["upper"], plan["existing"]) == (0, 1, {"lines": 2})
    assert onetree.json("evaluate", "g.txt", "t.csv", *laid)["weight"] == plan["weight"]
    added = onetree.json("query", "old.csv", "--terminals", "b", "--existing", write("part.txt", "w a\n"))
    assert (added["cost"], [edge["child"] for edge in added["subtree"]]) == (5, ["b"])
    assert "line 2: the edge 'w' - 'b' is not in" in onetree.error(
        "build", *inputs, "--existing", write("x.txt", "w a\nw b\n")
    )


def test_loads_and_pipes_give_a_bill_whose_names_stay_text(onetree, write, tmp_path):
    inputs = [write("g.txt", RING), "--root", "w", "--pipes", write("pipes.csv", PIPES)]
    demand = ["--demand", write("d.csv", "vertex;Load (kW)\na;10\nb;5,5\n")]
    plan = onetree.json("build", *inputs, *demand, "--bill", "bill.csv", "-o", "t.csv", "--certificate", "c")
    assert (plan["priced_cost"], plan["load_per_metre"]) == (760, pytest.approx(15.5 / 7))
    with (tmp_path / "bill.csv").open() as file:
        assert list(csv.reader(file))[1:] == [["'=small", "100", "5", "500"], ["large", "130", "2", "260"]]
    checked = onetree.json("verify", "g.txt", "t.csv", "c", *inputs[1:], *demand)
    assert checked["priced_upper"] == plan["worst_case"]["priced_upper"] > plan["worst_case"]["upper"]
    asked = ["query", "t.csv", "--pipes", "pipes.csv", *demand]
    assert onetree.json(*asked, "--terminals", "b")["bill"] == [
        {"size": "=small", "price": 100, "length": 7, "cost": 700}
    ]
    assert onetree.json(*asked, "--sets", write("sets.txt", "a\na,b\n"))["priced_cost"] == [200, 760]
    assert "e has no load" in onetree.error(*asked, "--terminals", "e")
    assert "no hydraulic calculation" in onetree("build", *inputs, *demand, "--details").stdout


@pytest.mark.parametrize(
    ("options", "pipes", "cause"),
    [
        (["--load", 50], PIPES, "must carry"),
        ([], PIPES, "pipes need loads"),
        (["--load", -1], PIPES, "has the load -1"),
        (["--load", 1], "size,price\nsmall,3\n", "columns size, capacity and price"),
        (["--load", 1], PIPES + "large,50,200\n", "line 4: the size 'large' is listed twice"),
        (["--load", 1], PIPES + "huge,many,200\n", "line 4: the capacity 'many'"),
        (["--load", 1, "--bill", "bill.xlsx"], PIPES, "use .csv"),
    ],
)
def test_bad_loads_and_pipes_are_named_and_nothing_is_written(
    onetree, write, tmp_path, options, pipes, cause
):
    inputs = [write("g.txt", RING), "--root", "w", "--pipes", write("pipes.csv", pipes)]
    assert cause in onetree.error("build", *inputs, *options, "-o", "t.csv")
    assert not (tmp_path / "t.csv").exists()


def test_a_layer_names_sources_and_extends_by_its_geometry(onetree, rows, write):
    write("s.geojson", collection([("LineString", [at(0, 0), at(900, 0)], {})]))
    houses = {"a": at(100, 10), "b": at(300, 10), "c": at(800, 10)}
    write(
        "b.geojson", collection([("Point", place, {"id": name, "kw": 8}) for name, place in houses.items()])
    )
    write(
        "p.geojson",
        collection([("Point", at(0, 0), {"name": "west"}), ("Point", at(900, 0), {"name": "east"})]),
    )
    inputs = ["s.geojson", "--buildings", "b.geojson", "--source", "p.geojson", "--load-column", "kw"]
    onetree("build", *inputs, "--pipes", write("pipes.csv", PIPES), "-o", "plan.shp", "--certificate", "c")
    services = {
        row["child"]: (row["source"], row["size"]) for row in rows("plan.shp") if row["kind"] == "service"
    }
    assert services == {"a": ("west", "=small"), "b": ("west", "=small"), "c": ("east", "=small")}
    onetree("verify", inputs[0], "plan.shp", "c", *inputs[1:])
    assert "several sources already" in onetree.error("build", *inputs, "--root", "a")

    laid = onetree.json("query", "plan.shp", "--terminals", "a,c", "-o", "laid.gpkg")
    assert (laid["sized_for"], laid["priced_cost"]) == ("all", pytest.approx(100 * 130 + 120 * 100, rel=1e-4))
    assert onetree.json("query", "plan.shp", "--terminals", "a,c", "--pipes", "pipes.csv")[
        "priced_cost"
    ] == pytest.approx(22_000, rel=1e-4)
    for graph in [], ["--graph", *inputs]:
        added = onetree.json("query", "plan.shp", "--terminals", "a,b", "--existing", "laid.gpkg", *graph)
        assert (added["cost"], added["edges"]) == (pytest.approx(210, rel=1e-4), 2)
    later = onetree.json(
        "build", *inputs, "--existing", "laid.gpkg", "-o", "later.gpkg", "--certificate", "c"
    )
    assert later["served_weight"] == pytest.approx(added["cost"], abs=0.05)
    assert {row["child"]: row["kind"] for row in rows("later.gpkg") if row["child"] in houses} == {
        "a": "existing", "b": "service", "c": "existing",
    }  # fmt: skip
    onetree("verify", inputs[0], "later.gpkg", "c", *inputs[1:], "--existing", "laid.gpkg")


def test_a_drawing_gets_the_same_figures_beside_the_plan(onetree, ogr, write, block):
    lines = {
        "north": [at(1, 0), at(-1, 61), at(101, 59), at(99, 1), at(20, 1)],
        "field": [at(30, 30), at(60, 30)],
    }
    write("own.geojson", collection([("LineString", line, {"id": name}) for name, line in lines.items()]))
    ogr("ogr2ogr", "-t_srs", "EPSG:4326", "own.gpkg", "own.geojson")
    done = onetree("build", "streets.geojson", *block, "--compare", "own.gpkg", "--json")
    assert (
        "could not be matched to a street within 10 m (--tolerance). That is in the line 'field'"
        in done.stderr
    )
    drawn = json.loads(done.stdout)["baselines"]["compare"]
    assert drawn["served_weight"] == pytest.approx(300 + 12, abs=0.01)
    alone = onetree.json("evaluate", "streets.geojson", "own.gpkg", *block)
    assert (alone["served_weight"], alone["worst_case"]) == (drawn["served_weight"], drawn["worst_case"])
    assert (
        "Against your drawing" in onetree("build", "streets.geojson", *block, "--compare", "own.gpkg").stdout
    )
    assert onetree.json("steiner", "streets.geojson", *block)["cost"] == pytest.approx(120 + 12, abs=0.01)
    write("far.geojson", collection([("LineString", [at(0, 900), at(50, 900)], {})]))
    assert "none of its lines follows" in onetree.error("evaluate", "streets.geojson", "far.geojson", *block)
