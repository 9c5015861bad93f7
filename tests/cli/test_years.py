"""What one year's commands write, or a survey makes of it, the next year's take back."""

import json

import pytest
from layers import at, collection

TWO_WAYS = [
    ("LineString", [at(0, 0), at(30, 40), at(60, 0)], {"now": 2, "later": 1}),
    ("LineString", [at(0, 0), at(60, 0)], {"now": 1, "later": 7}),
]


@pytest.fixture
def lane(write):
    """Houses a, b and c, 8 m beside a lane at 50, 100 and 150 m from the plant."""
    write("streets.geojson", collection([("LineString", [at(0, 0), at(200, 0)], {"rate": 300})]))
    houses = [("Point", at(50 * i, 8), {"id": name}) for i, name in enumerate("abc", 1)]
    write("houses.geojson", collection(houses))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    return ["streets.geojson", "--buildings", "houses.geojson", "--source", "plant.geojson"]


def test_parallel_streets_are_told_apart(onetree, write, lane):
    write("streets.geojson", collection(TWO_WAYS))
    write("houses.geojson", collection([("Point", at(65, 0), {})]))
    drawn = onetree.json("evaluate", lane[0], write("own.geojson", collection(TWO_WAYS[:1])), *lane[1:])
    assert drawn["served_weight"] == pytest.approx(105, abs=0.01)
    onetree("build", *lane, "--cost-column", "now", "-o", "plan.geojson")
    later = onetree.json("evaluate", lane[0], "plan.geojson", *lane[1:], "--cost-column", "later")
    assert later["served_weight"] == pytest.approx(425, abs=0.01)


def test_a_drawn_main_is_not_dug_again_along_its_pavement(onetree, write, lane):
    pavement = [at(0, 0), at(0, 4), at(200, 4)]
    crossings = [("LineString", [at(x, 0), at(x, 4)], {}) for x in (40, 90, 140)]
    main = ("LineString", [at(0, 0), at(150, 0)], {})
    write("streets.geojson", collection([main, ("LineString", pavement, {}), *crossings]))
    houses = [("Point", at(x, 8), {}) for x in (5, 35, 45, 85, 95, 135, 150)]
    write("houses.geojson", collection(houses))
    drawn = onetree.json("evaluate", lane[0], write("own.geojson", collection([main])), *lane[1:])
    assert drawn["served_weight"] == pytest.approx(4 + 150 + 7 * 4, abs=0.01)


@pytest.mark.parametrize("table", ["plan.csv", "plan.xlsx"])
def test_a_plan_that_was_exported_as_a_table_keeps_its_costs(onetree, ogr, lane, table):
    onetree("build", *lane, "--cost-column", "rate", "-o", "plan.gpkg")
    ogr("ogr2ogr", table, "plan.gpkg")
    assert onetree.json("query", table, "--terminals", "b")["cost"] == pytest.approx(30_008, abs=0.1)
    again = onetree.json("evaluate", lane[0], table, *lane[1:], "--cost-column", "rate")
    assert again["served_weight"] == pytest.approx(45_024, abs=0.1)
    assert "shapes" in onetree.error("query", table, "--terminals", "b", "-o", "part.gpkg")


def test_a_phase_in_pieces_is_queried_with_a_warning(onetree, lane):
    onetree("build", *lane, "-o", "plan.gpkg")
    onetree("query", "plan.gpkg", "--terminals", "b", "-o", "first.gpkg")
    onetree("query", "plan.gpkg", "--terminals", "a,c", "--existing", "first.gpkg", "-o", "second.gpkg")
    asked = onetree("query", "second.gpkg", "--terminals", "c", "--json")
    assert json.loads(asked.stdout)["cost"] == pytest.approx(58, abs=0.01)
    assert "in 2 pieces" in asked.stderr


def test_query_takes_a_surveyed_phase(onetree, write, lane):
    onetree("build", *lane, "-o", "plan.gpkg")
    survey = [("LineString", [at(101, 9), at(101, 1), at(1, 1)], {})]
    laid = ["--existing", write("survey.geojson", collection(survey))]
    assert onetree.json("query", "plan.gpkg", "--terminals", "a,b,c", *laid)["cost"] == pytest.approx(
        66, abs=0.01
    )


@pytest.mark.parametrize("town", ["kotka", "helsinki"])
def test_two_years_on_a_real_map_with_a_surveyed_phase(onetree, ogr, rows, write, shared_data, town):
    streets = shared_data / f"sites/{town}.osm.pbf"
    site = [streets, "--buildings", streets, "--preset", "fast"]
    first = onetree.json("build", *site, "-o", "plan1.gpkg")
    lines = rows("plan1.gpkg")
    (source,) = {row["parent"] for row in lines} - {row["child"] for row in lines}
    site += ["--source", "{},{}".format(*next(row["line"][0] for row in lines if row["parent"] == source))]
    houses = sorted(row["child"] for row in lines if row["kind"] == "service" and row["buildings"] == 1)
    year1, year2 = write("year1.txt", "\n".join(houses[::7])), write("year2.txt", "\n".join(houses[1::7]))
    laid = onetree.json("query", "plan1.gpkg", "--terminals-file", year1, "-o", "phase1.gpkg")["cost"]
    moved = "SELECT ST_SimplifyPreserveTopology(ST_Translate(geom, 1.2, -0.9, 0), 0.5) FROM network"
    ogr("ogr2ogr", "-t_srs", "EPSG:3067", "metres.gpkg", "phase1.gpkg")
    ogr("ogr2ogr", "-dialect", "sqlite", "-sql", moved, "survey.gpkg", "metres.gpkg")

    new_costs = []
    for phase in ["phase1.gpkg", "survey.gpkg"]:
        second = onetree.json("build", *site, "--existing", phase, "-o", "plan2.gpkg")
        new_costs.append(second["served_weight"])
        alone = onetree.json("query", "plan2.gpkg", "--terminals-file", year2)
        asked = onetree("query", "plan2.gpkg", "--terminals-file", year2, "--existing", phase, "--json")
        assert "count as laid" not in asked.stderr
        assert json.loads(asked.stdout)["cost"] == pytest.approx(alone["cost"], rel=0.02)
        rest = onetree.json("query", "plan1.gpkg", "--terminals-file", year1, "--existing", phase)
        assert rest["cost"] < 0.03 * laid
    # The second plan may also get onto the laid mains from their pavements, so it can cost less.
    assert 0.9 < new_costs[0] / (first["served_weight"] - laid) < 1.02
    assert new_costs[1] == pytest.approx(new_costs[0], rel=0.04)


def test_a_laid_line_is_not_taken_for_the_street_beneath_it(onetree, write):
    onetree("example", "heat", ".")
    site = ["--buildings=buildings.geojson", "--source=3.5,55", "--load=15", "--pipes=pipes.csv"]
    first = ["--signed", write("first.txt", "27\n120\n301\n")]
    onetree("build", "streets.geojson", *site, *first, "-o", "plan.geojson")
    onetree("query", "plan.geojson", *first, "-o", "laid.geojson")
    site += ["--existing=laid.geojson", "--signed", write("second.txt", "42\n445\n578\n")]
    built = onetree.json("build", "streets.geojson", *site, "-o", "next.geojson", "--certificate=proof")
    again = onetree.json("evaluate", "streets.geojson", "next.geojson", *site, "--preset=fast")
    assert again["served_weight"] == pytest.approx(built["served_weight"], abs=1e-6)
    onetree("verify", "streets.geojson", "next.geojson", "proof", *site)
