"""Lines in the ground have a size, ducts need a cable, and customers are not won twice."""

import json
import re

import pytest
from layers import at, collection

PIPES = "size,capacity,price\nDN25,50,100\nDN50,120,300\n"


def near(value):
    return pytest.approx(value, rel=1e-4, abs=0.01)


def lines(*each):
    return collection([("LineString", [at(*point) for point in points], columns) for points, columns in each])


@pytest.fixture
def lane(write):
    """Houses of 40, 30 and 60 kW, each 10 m beside the street, 200, 300 and 400 m from the plant."""
    houses = [
        ("Point", at(x, 10), {"id": name, "kw": kw})
        for name, x, kw in [("a", 200, 40), ("b", 300, 30), ("c", 400, 60)]
    ]
    write("houses.geojson", collection(houses))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    write("pipes.csv", PIPES + "DN80,400,350\n")
    write("streets.geojson", lines(([(0, 0), (400, 0)], {"rate": 2})))
    return [
        "streets.geojson",
        "--buildings=houses.geojson",
        "--source=plant.geojson",
        "--load-column=kw",
        "--pipes=pipes.csv",
    ]


# The services, and the street beyond the first house.
REST = 10 * (100 + 100 + 300) + 100 * 300 + 100 * 300


@pytest.mark.parametrize(
    ("columns", "price"),
    [
        ({"capacity": 130}, 0),
        ({"capacity": 129}, 100),
        ({"capacity": "60,5"}, 300),
        ({"Capacity (MW)": 0.08}, 100),
        ({"capacity": 5, "size": "DN80"}, 350),
        ({"capacity": None, "size": "dn 25"}, 300),
        ({"DN": 50}, 100),
    ],
)
def test_a_second_line_carries_the_rest(onetree, rows, write, lane, columns, price):
    laid = write("laid.geojson", lines(([(0, 0), (200, 0)], columns)))
    done = onetree("build", *lane, "--existing", laid, "-o", "plan.gpkg", "--certificate=c", "--json")
    result = json.loads(done.stdout)
    assert (result["priced_cost"], result["second_lines"]["cost"]) == near((REST + 200 * price, 200 * price))
    assert [row["flag"] for row in rows("plan.gpkg") if row["kind"] == "existing"] == [
        "second" if price else None
    ]
    assert "any load" not in done.stderr
    for more in [], ["--pipes=pipes.csv"], ["--graph", *lane, "--existing", laid]:
        assert onetree.json("query", "plan.gpkg", "--terminals=a,b,c", *more)["priced_cost"] == near(
            result["priced_cost"]
        )
    onetree("verify", lane[0], "plan.gpkg", "c", *lane[1:], "--existing", laid)


def test_a_second_line_costs_what_the_street_does(onetree, write, lane):
    laid = [
        "--existing",
        write("laid.geojson", lines(([(0, 1), (100, 1)], {"capacity": 100}))),
        "--cost-column=rate",
    ]
    assert onetree.json("build", *lane, *laid)["second_lines"]["cost"] == near(100 * 2 * 100)
    added = onetree.json("build", *lane, *laid, "--pipe-prices=add", "--goal=worst")
    assert added["second_lines"]["cost"] == near(100 * (2 + 100))
    assert added["worst_case"]["priced_upper"] is None


@pytest.mark.parametrize("flags", [[], ["--revenue=1e6"]])
def test_another_route_is_taken_where_it_is_cheaper(onetree, write, lane, flags):
    around = [(0, 0), (0, -500), (400, -500), (400, 0)]
    write("streets.geojson", lines(([(0, 0), (400, 0)], {}), (around, {})))
    laid = write("laid.geojson", lines(([*around, (300, 0)], {"capacity": 95})))
    result = onetree.json("build", *lane, "--existing", laid, *flags)
    assert (result["priced_cost"], result["second_lines"]["cost"]) == near((5000 + 200 * 100, 0))


@pytest.mark.parametrize(("columns", "said"), [({}, "any load is assumed"), ({"size": "DN33"}, "'DN33'")])
def test_an_unknown_size_is_said(onetree, write, lane, columns, said):
    done = onetree("build", *lane, "--existing", write("laid.geojson", lines(([(0, 0), (200, 0)], columns))))
    assert said in done.stderr and "any load is assumed" in done.stdout


def test_without_pipes_an_overload_gets_a_warning(onetree, write, lane):
    laid = write("laid.geojson", lines(([(0, 0), (200, 0)], {"capacity": 100})))
    assert (
        "must carry 130, but its capacity is 100" in onetree("build", *lane[:-1], "--existing", laid).stderr
    )


@pytest.mark.parametrize("kind", ["gpkg", "shp", "geojson"])
def test_phases_keep_their_sizes_over_three_years(onetree, lane, kind):
    laid, bills = [], []
    for year, house in enumerate("abc"):
        onetree("build", *lane, *laid, "-o", f"plan{year}.{kind}")
        asked = ["query", f"plan{year}.{kind}", "--terminals", house, "--pipes=pipes.csv", *laid]
        bills.append(onetree.json(*asked, "-o", f"phase{year}.{kind}")["priced_cost"])
        laid += ["--existing", f"phase{year}.{kind}"]
    # 70 kW need a second DN25 up to the first house, and 130 a third there and a second up to the next.
    assert bills == near([210 * 100, 310 * 100, 110 * 300 + 300 * 100])
    assert onetree.json("build", *lane, *laid)["priced_cost"] == near(0)
    warned = onetree("query", f"plan0.{kind}", "--terminals=b", *laid[:2]).stderr
    assert "must carry 70, but its capacity is 50" in warned


def test_a_phase_of_a_plain_graph_keeps_its_sizes(onetree, write):
    graph = [write("g.txt", "r j 100\nj a 10\nj b 20\n"), "--root=r", "--pipes", write("pipes.csv", PIPES)]
    graph += ["--demand", write("d.csv", "vertex,load\na,40\nb,30\n")]
    onetree("build", *graph, "-o", "plan.csv")
    onetree("query", "plan.csv", "--graph", *graph, "--terminals=a", "-o", "phase.csv")
    write("survey.csv", "from,to,size\nr,j,DN25\nj,a,DN25\n")
    for laid in "phase.csv", "survey.csv":
        later = onetree.json("build", *graph, "--existing", laid, "--revenue=20000")
        assert (later["profit"]["lower"], later["profit"]["customers"]) == (20_000 - 120 * 100, 1)
    assert onetree.json("query", "phase.csv", "--terminals=a")["cost"] == 110


def test_those_who_are_connected_load_the_lines_and_bring_nothing_new(onetree, rows, write, lane):
    laid = write("laid.geojson", lines(([(0, 0), (200, 0), (200, 10)], {"capacity": 75})))
    options = [*lane, "--existing", laid, "--revenue=36000", "--take-up=100"]
    result = onetree.json("build", *options, "-o", "plan.gpkg", "--part=part.gpkg", "--certificate=c")
    # The second house fits in the laid main. The third would need a second one.
    assert (result["profit"]["lower"], result["profit"]["customers"]) == near((36_000 - 110 * 100, 1))
    assert (result["part"]["buildings"], result["part"]["design_load"], result["part"]["connected"]) == (
        1,
        70,
        1,
    )
    assert not any(row["flag"] for row in rows("part.gpkg")) and any(row["flag"] for row in rows("plan.gpkg"))
    for more in [], ["--graph", *options]:
        asked = onetree.json("query", "plan.gpkg", "--paying", *more)
        assert (asked["terminals"], asked["priced_cost"], asked["expected_cost"]) == near((1, 11_000, 11_000))
    assert onetree.json("verify", lane[0], "plan.gpkg", "c", *options[1:])["profit_upper"] >= 25_000 - 1
    assert "Connected already: 1 building" in onetree("build", *options).stdout
    assert onetree.json("build", *options, "--capacity=60")["profit"]["customers"] == 0


def test_only_the_flats_that_a_phase_served_are_connected(onetree, write, lane):
    write("houses.geojson", collection([("Point", at(100, 10), {"id": name, "kw": 5}) for name in "abc"]))
    onetree("build", *lane, "-o", "plan.gpkg")
    onetree("query", "plan.gpkg", "--terminals=b", "-o", "first.gpkg")
    assert onetree.json("build", *lane, "--existing=first.gpkg", "--revenue=7")["profit"]["lower"] == near(14)
    surveyed = write("laid.geojson", lines(([(0, 0), (100, 0), (100, 10)], {})))
    assert onetree.json("build", *lane, "--existing", surveyed, "--revenue=7")["profit"]["lower"] == 0


def test_a_duct_saves_the_trench_and_not_the_cable(onetree, rows, write, lane):
    ducts = write("ducts.geojson", lines(([(0, 0), (200, 0), (200, 10)], {"capacity": 1})))
    options = [*lane, "--cost-column=rate", "--ducts", ducts]
    assert "--pipe-prices add" in onetree.error("build", *options)
    options += ["--pipe-prices=add", "--revenue=1e6"]
    result = onetree.json("build", *options, "-o", "plan.gpkg", "--certificate=c")
    assert (result["priced_cost"], result["duct_length"]) == near((REST + 200 * 350 + 200 * 2 + 20, 210))
    assert result["profit"]["customers"] == 3
    assert [row["kind"] for row in rows("plan.gpkg")].count("duct") == 2
    for more in [], ["--pipes=pipes.csv"]:
        assert onetree.json("query", "plan.gpkg", "--paying", *more)["priced_cost"] == near(
            result["priced_cost"]
        )
    onetree("verify", lane[0], "plan.gpkg", "c", *options[1:])
    assert re.search("Trench +220 m", onetree("build", *options).stdout)


def test_a_duct_in_a_plain_graph(onetree, write):
    graph = [
        write("g.txt", "r a 100\nr b 70\nb a 10\n"),
        "--root=r",
        "--demand",
        write("d.txt", "a\n"),
        "--load=1",
    ]
    graph += ["--pipes", write("pipes.csv", "size,capacity,price\nS,5,0.5\n"), "--pipe-prices=add"]
    assert onetree.json("build", *graph, "--ducts", write("ducts.txt", "r a\n"))["priced_cost"] == 50


@pytest.mark.parametrize("plan", ["plan.gpkg", "plan.csv"])
@pytest.mark.parametrize("idle", ["150,80", "175,80", "0,60"])
@pytest.mark.parametrize("step", [1, -1])
def test_a_plan_with_two_plants_on_one_main_verifies(onetree, write, plan, idle, step):
    plants = ["used,0,6\n", f"idle,{idle}\n"]
    main = 'wkt\n"LINESTRING(0 0,0 80)"\n"LINESTRING(0 80,180 80)"\n'
    streets = write("streets.csv", main + '"LINESTRING(0 0,180 0)"\n')
    options = ["--buildings", write("houses.csv", "id,x,y\na,30,-8\n"), "--crs=planar"]
    options += ["--source", write("plants.csv", "id,x,y\n" + "".join(plants[::step]))]
    options += ["--existing", write("laid.csv", main)]
    onetree("build", streets, *options, "-o", plan, "--certificate=c")
    onetree("verify", streets, plan, "c", *options)


@pytest.mark.parametrize("flags", [["--capacity-column=kw"], ["--capacity=65"]])
def test_sources_on_one_point_add_their_capacities(onetree, write, lane, flags):
    boilers = [("Point", at(0, -5), {"id": f"boiler {kw}", "kw": kw}) for kw in (100, 30)]
    write("plant.geojson", collection(boilers))
    assert onetree.json("build", *lane, *flags)["design_load"] == 130
    write(
        "plant.geojson", collection([boilers[0], ("Point", at(400, -5), {"id": "far", "kw": 0}), boilers[1]])
    )
    result = onetree.json("build", *lane, *flags)
    assert [source["name"] for source in result["sources"]] == ["boiler 100", "far"]
