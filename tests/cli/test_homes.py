"""Each home of a building signs on its own."""

import pytest
from layers import at, collection


@pytest.fixture
def lane(write):
    """A house and a block of four, each 10 m beside a lane."""
    homes = [("Point", at(x, 10), {"id": name, "flats": n}) for name, x, n in [("a", 100, 1), ("b", 200, 4)]]
    write("houses.geojson", collection(homes))
    write("office.geojson", collection([("Point", at(0, 0), {})]))
    write("streets.geojson", collection([("LineString", [at(0, 0), at(300, 0)], {})]))
    return ["build", "streets.geojson", "--buildings=houses.geojson", "--source=office.geojson"]


def near(value):
    return pytest.approx(value, rel=2e-3)


@pytest.mark.parametrize("homes", ["--homes=flats", "--homes-column=flats"])
@pytest.mark.parametrize("revenue", ["--revenue=$homes * 200", "--revenue=$load * 200"])
def test_a_blocks_drop_counts_by_the_chance_that_any_home_signs(onetree, lane, homes, revenue):
    options = [homes, revenue, "--take-up=50", "--connection-cost=$homes * 8"]
    result = onetree.json(*lane, *options)
    cost = 200 + 10 * 0.5 + 10 * 15 / 16 + 5 * 8 * 0.5
    assert (result["profit"]["revenue"], result["profit"]["cost"]) == near((500, cost))
    assert result["part"]["homes"] == near(
        {"passed": 5, "connected": 2.5, "cost_per_passed": cost / 5, "cost_per_connected": cost / 2.5}
    )
    assert result["design_load"] == 5
    assert result["sensitivity"]["take_up"][0]["profit"] == near(96 - 200 - 1 - 10 * (1 - 0.9**4))
    said = onetree(*lane, *options).stdout
    assert "with 5 homes, of which 2.5 are expected to sign" in said and "5 (at 46.8" in said


def test_a_probability_is_that_of_one_home(onetree, write):
    write("edges.csv", "u,v,weight\nr,a,8\n")
    write("demand.csv", "vertex,probability,homes\na,0.5,3\n")
    assert onetree.json("build", "edges.csv", "--root=r", "--demand=demand.csv")["expected_cost"] == 7


def test_a_load_that_is_given_holds(onetree, lane):
    assert onetree.json(*lane, "--homes=flats", "--load=$homes * 2")["design_load"] == 10


def test_a_part_of_a_home_is_refused(onetree, lane):
    assert "'a' has 0.5 homes" in onetree.error(*lane, "--homes=flats / 2")
