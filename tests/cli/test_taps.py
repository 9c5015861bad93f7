"""A choice of service lines, through files."""

import json

import pytest
from layers import at, collection


@pytest.fixture
def back_lane(write):
    """The house is 35 m from a lane that is a long way round, and 41 m from the plant's own street."""
    streets = [[(0, 0), (300, 0)], [(300, 0), (400, 0)], [(300, 0), (300, 76), (50, 76)]]
    write("streets.geojson", collection([("LineString", [at(*p) for p in line], {}) for line in streets]))
    write("houses.geojson", collection([("Point", at(100, 41), {"id": "a"})]))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    return ["streets.geojson", "--buildings", "houses.geojson", "--source", "plant.geojson"]


def test_the_planners_tree_has_the_same_choice(onetree, back_lane):
    built = onetree.json("build", *back_lane)
    lengths = [built["served_weight"], built["baselines"]["steiner"]["served_weight"]]
    assert lengths == pytest.approx([141, 141], abs=0.01)


def test_a_plan_opens_only_with_its_own_taps(onetree, back_lane):
    onetree("build", *back_lane, "-o", "plan.geojson", "--certificate", "c")
    onetree("verify", back_lane[0], "plan.geojson", "c", *back_lane[1:], "--taps", 3)
    refused = onetree.error("evaluate", back_lane[0], "plan.geojson", *back_lane[1:], "--taps", 1)
    assert "it was built with --taps 3" in refused


def test_a_drawing_keeps_the_tap_that_it_shows(onetree, write, back_lane):
    def cost_of(*lines):
        write("own.geojson", collection([("LineString", [at(*p) for p in line], {}) for line in lines]))
        compared = onetree.json("build", *back_lane, "--compare", "own.geojson")["baselines"]["compare"]
        return pytest.approx(compared["served_weight"], abs=0.01)

    long_way = [(0, 0), (300, 0), (300, 76), (100, 76)]
    assert cost_of(long_way, [(101, 76), (101, 41)]) == 611
    assert cost_of([(0, 0), (100, 0)]) == 141


def test_a_laid_connection_stays(onetree, write, back_lane):
    write("laid.geojson", collection([("LineString", [at(100, 76), at(100, 41)], {})]))
    built = onetree.json("build", *back_lane, "--existing", "laid.geojson")
    assert built["served_weight"] == pytest.approx(576, abs=0.01)


def test_flats_that_sign_later_need_no_new_trench(onetree, write, back_lane):
    write("houses.geojson", collection([("Point", at(100, 41), {"id": name}) for name in "abc"]))
    onetree("build", *back_lane, "-o", "plan.geojson")
    first = onetree.json("query", "plan.geojson", "--terminals", "b", "-o", "first.geojson")
    assert first["cost"] == pytest.approx(141, abs=0.01)
    later = onetree.json("build", *back_lane, "--existing", "first.geojson")
    assert (later["served_weight"], later["buildings"]["served"]) == (pytest.approx(0, abs=0.01), 3)


def test_a_row_of_several_edges_is_priced_whole(onetree, write, tmp_path, back_lane):
    houses = [("Point", at(100, 41), {"id": "a"}), ("Point", at(60, 86), {"id": "b"})]
    write("houses.geojson", collection(houses))
    pipes = [
        "--load",
        1,
        "--pipes",
        write("pipes.csv", "size,capacity,price\nS,5,10\n"),
        "--pipe-prices",
        "add",
    ]
    built = onetree.json("build", *back_lane, *pipes, "--method", "steiner", "-o", "plan.geojson")
    rows = [row["properties"] for row in json.loads((tmp_path / "plan.geojson").read_text())["features"]]
    assert len(rows) == 5
    assert sum(row["laid_cost"] for row in rows) == pytest.approx(built["priced_cost"])
    assert built["priced_cost"] == pytest.approx(11 * (300 + 76 + 240 + 35 + 10), abs=0.1)


def test_a_flagged_address_is_named_by_one_of_its_flats(onetree, write, back_lane):
    write("houses.geojson", collection([("Point", at(100, 41), {"id": f"flat{i}"}) for i in range(2)]))
    done = onetree("build", *back_lane, "--max-service", 20, "--json")
    assert "'flat0'" in done.stderr and json.loads(done.stdout)["buildings"]["flagged"] == 1


def test_the_papers_bound_is_not_claimed_with_a_choice(onetree, back_lane):
    paper = ["--method", "paper", "--constants", "proven"]
    done = onetree("build", *back_lane, *paper, "--json")
    assert "ratio_bound" not in json.loads(done.stdout)["paper"] and "--taps 1" in done.stderr
    assert "ratio_bound" in onetree.json("build", *back_lane, *paper, "--taps", 1)["paper"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("street", "house", "length"),
    [
        ([(0, 0), (300, 0), (300, 50), (40, 50)], (60, 28), 60 + 28),
        ([(0, 0), (150, 0), (300, 0), (320, 25), (300, 50), (150, 50), (40, 50)], (60, 28), 60 + 28),
        ([(0, 0), (200, 0), (200, 150)], (140, 70), 140 + 70),
    ],
)
def test_the_near_arm_of_a_bent_street_is_offered(onetree, write, street, house, length, step):
    streets = write("s.geojson", collection([("LineString", [at(*point) for point in street[::step]], {})]))
    options = [streets, "--buildings", write("b.geojson", collection([("Point", at(*house), {"id": "a"})]))]
    options += ["--source={},{}".format(*at(0, 0))]
    assert onetree.json("build", *options)["served_weight"] == pytest.approx(length, rel=1e-4)
