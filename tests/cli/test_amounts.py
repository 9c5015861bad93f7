"""Loads, revenues and energy from numbers, columns and expressions."""

import pytest
from layers import at, collection


def ring(x, y, width, height):
    return [at(x, y), at(x + width, y), at(x + width, y + height), at(x, y + height), at(x, y)]


@pytest.fixture
def yard(write):
    """A house of 200 square metres, a block of 800 around a courtyard, and two wings of 50 each."""
    buildings = [
        ("Polygon", [ring(10, 10, 10, 20)], {"id": "house", "floors": 2, "kw": 7}),
        ("Polygon", [ring(50, 10, 30, 30), ring(60, 20, 10, 10)], {"id": "block", "floors": "3", "kw": None}),
        ("MultiPolygon", [[ring(100, 10, 5, 10)], [ring(105, 20, 5, 10)]], {"id": "wings", "kw": 1}),
    ]
    write("buildings.geojson", collection(buildings))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    streets = write("streets.geojson", collection([("LineString", [at(0, 0), at(200, 0)], {})]))
    return [streets, "--buildings", "buildings.geojson", "--source", "plant.geojson", "--no-bounds"]


@pytest.fixture
def loads(onetree, rows):
    def of_buildings(*arguments):
        onetree("build", *arguments, "-o", "plan.geojson")
        return [
            row["load"]
            for row in sorted(rows("plan.geojson"), key=lambda row: row["line"][-1])
            if row["kind"] == "service"
        ]

    return of_buildings


@pytest.mark.parametrize(
    ("flags", "right"),
    [
        (["--load", "$area"], [200, 800, 100]),
        (["--load", "$area * coalesce(floors, 1) / 100"], [4, 24, 1]),
        (["--load-column", "kw", "--load", "5"], [7, 5, 1]),
        (["--load-column", "kw", "--load", "floors * 2"], [7, 6, 1]),
        (["--load", "$energy / 2000", "--energy", "$area * 100"], [10, 40, 5]),
        (["--load", "kwh / 2000", "--energy", "4000"], [2, 2, 2]),
        (["--load", "1", "--buildings-where", "$area > 150"], [1, 1]),
    ],
)
def test_each_way_to_give_a_load(loads, yard, flags, right):
    assert loads(*yard, *flags) == pytest.approx(right, rel=1e-4)


@pytest.mark.parametrize("system", ["EPSG:4326", "EPSG:3857", "EPSG:2263"])
def test_the_area_is_true_in_any_system(loads, ogr, yard, system):
    for name in "streets", "buildings":
        ogr("ogr2ogr", "-t_srs", system, f"{name}.gpkg", f"{name}.geojson")
    found = loads("streets.gpkg", "--buildings", "buildings.gpkg", *yard[3:], "--load", "$area")
    assert sorted(found) == pytest.approx([100, 200, 800], rel=1e-4)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--load", "floors * 2"], "gives no number for building 'wings', as its 'floors' is empty"),
        (
            ["--revenue", "id * 2"],
            "building 'house', as its 'id' is 'house', which is not a number, and for 2 more",
        ),
        (["--load", "150 - $area"], "building house has the load -"),
        (["--load", "storeys"], "there is no column 'storeys'"),
        (["--load", "1,5"], "decimal point"),
        (["--load", "$energy", "--energy", "$load"], "depends on its own result"),
        (["--revenue", "$load"], "$load needs"),
    ],
)
def test_a_building_without_a_number_is_named(onetree, yard, flags, cause):
    assert cause in onetree.error("build", *yard, *flags)


def test_a_text_that_counts_as_missing_gets_a_warning(onetree, yard):
    said = onetree("build", *yard, "--load", "coalesce(id, 2) * 3").stderr
    assert "takes a value as missing for building 'house', as its 'id' is 'house'" in said


def test_a_demand_file_has_columns_too(onetree, write):
    graph = [write("g.txt", "r a 10\na b 5\n"), "--root", "r"]
    write("demand.csv", " vertex ; kwh\na;0,5\nb;1\n")
    result = onetree.json("build", *graph, "--demand", "demand.csv", "--revenue", "kwh * 100")
    assert result["profit"]["lower"] == 150 - 15
    write("demand.csv", "vertex,load,energy\na,1,gas\nb,2,oil\n")
    assert (
        onetree.json("build", *graph, "--demand", "demand.csv", "--revenue", "load * 10")["profit"]["lower"]
        == 15
    )
    assert "needs the columns of --buildings" in onetree.error("build", *graph, "--load", "kw")


def test_a_project_keeps_an_expression(onetree, loads, yard, tmp_path):
    onetree(
        "build", *yard, "--load", 'coalesce("floors", 1)', "--revenue", "5", "--save-project", "town.toml"
    )
    assert "revenue = 5\n" in (tmp_path / "town.toml").read_text()
    assert loads("town.toml") == [2, 3, 1]
