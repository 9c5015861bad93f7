"""With a cost for plants, the sources are candidates."""

import xml.etree.ElementTree as ET

import pytest
from layers import at, collection


@pytest.fixture
def road(write):
    """Houses 100 and 800 m along a road, with a plot at each end and one on a side street."""
    houses = [("Point", at(x, 10), {"id": name, "kw": 40}) for name, x in [("a", 100), ("b", 800)]]
    plots = [("west", 0, 0, 300), ("east", 900, 0, 200), ("hill", 450, 300, 10)]
    streets = [[at(0, 0), at(450, 0), at(900, 0)], [at(450, 0), at(450, 300)]]
    write("houses.geojson", collection(houses))
    write(
        "plots.geojson",
        collection([("Point", at(x, y), {"id": name, "plot": plot}) for name, x, y, plot in plots]),
    )
    write("streets.geojson", collection([("LineString", line, {}) for line in streets]))
    return ["--buildings=houses.geojson", "--source=plots.geojson", "--load-column=kw"]


def near(value):
    return pytest.approx(value, abs=0.5)


@pytest.mark.parametrize("revenue", [[], ["--revenue=5000"]])
@pytest.mark.parametrize(
    ("options", "opened", "cost", "other", "difference"),
    [
        (["--plant-cost=plot"], ["west", "east"], 720, ["east", "hill"], 260),
        (["--plant-cost=plot + 500"], ["east"], 1520, ["hill"], 10),
        (["--plant-cost=plot + 500", "--capacity=50"], ["west", "east"], 1720, ["east", "hill"], 260),
        (["--plant-cost=plot + 500", "--max-run=700"], ["hill"], 1530, ["west", "east"], 190),
        (["--plant-cost=500", "--plant-rate=plot / 100"], ["west", "east"], 1420, ["east"], 60),
    ],
)
def test_the_sites_that_are_worth_it_are_opened(
    onetree, road, revenue, options, opened, cost, other, difference
):
    result = onetree.json("build", "streets.geojson", *road, *options, *revenue)
    assert (result["sites"]["opened"], result["priced_cost"]) == (opened, near(cost))
    assert result["sites"]["unused"] == [name for name in ("west", "east", "hill") if name not in opened]
    alternative = result["sites"]["alternative"]
    assert (sorted(alternative["opened"]), alternative["difference"]) == (sorted(other), near(difference))
    if revenue:
        assert result["profit"]["lower"] == near(10000 - cost)


@pytest.mark.parametrize("plan", ["plan.gpkg", "plan.csv"])
def test_a_stored_plan_keeps_its_sites_and_its_proofs(onetree, road, plan):
    options = [*road, "--plant-cost=plot + 500", "--revenue=5000"]
    built = onetree.json("build", "streets.geojson", *options, "-o", plan, "--certificate=proof")
    # Against the free plot in the west, the plan would pay six times the best for the house beside it.
    assert built["worst_case"]["upper"] < 1.01
    proven = onetree.json("verify", "streets.geojson", plan, "proof", *options)
    assert (proven["upper"], proven["profit_upper"]) == (
        built["worst_case"]["upper"],
        near(built["profit"]["upper"]),
    )
    again = onetree.json("evaluate", "streets.geojson", plan, *options)
    assert (again["sites"]["opened"], again["profit"]["lower"]) == (["east"], near(built["profit"]["lower"]))
    assert again["worst_case"]["upper"] < 1.01
    query = onetree.json("query", plan, "--graph=streets.geojson", *options, "--terminals=a")
    assert query["steiner"]["cost"] == near(810)


def test_the_summary_and_the_picture_tell_of_the_sites(onetree, road, tmp_path):
    options = ["--plant-cost=plot + 500", "--revenue=5000", "--currency=EUR", "-o", "plan.svg"]
    text = onetree("build", "streets.geojson", *road, *options, "--details").stdout
    assert "'east' (of 3 candidates; the next best found, 'hill', earns 10 EUR less)" in text
    assert "whichever sites a network opens" in text and "The best possible has the same sites" in text
    marks = [
        mark.get("class") for mark in ET.parse(tmp_path / "plan.svg").getroot() if mark.tag.endswith("circle")
    ]
    assert marks == ["unused", "root", "unused"]


def test_a_drawing_from_other_sites_is_priced_with_its_own_plants(onetree, road):
    onetree("build", "streets.geojson", *road, "--plant-cost=plot", "-o", "two.gpkg")
    options = ["--plant-cost=plot + 500", "--compare=two.gpkg"]
    text = onetree("build", "streets.geojson", *road, *options, "--details").stdout
    assert next(line for line in text.splitlines() if line.startswith("Cost if")).split()[4:8:2] == [
        "1,520",
        "1,720",
    ]


def test_an_island_keeps_a_site_that_the_part_does_not_open(onetree, write):
    write("graph.csv", "u,v,weight\np,a,1\nq,a,5\nr,b,1\n")
    write("demand.csv", "vertex,revenue\na,100\nb,5\n")
    sources = ["--root=p", "--root=q", "--root=r"]
    result = onetree.json("build", "graph.csv", "--demand=demand.csv", *sources, "--plant-cost=20")
    assert (result["sites"]["opened"], result["profit"]["lower"]) == (["p"], 79)
    assert (result["buildings"]["served"], result["priced_cost"]) == (2, 42)
