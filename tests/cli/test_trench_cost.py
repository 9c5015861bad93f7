"""A street's cost from its columns."""

import pytest
from layers import at, collection


@pytest.fixture
def river(write):
    """A bridge of 100 m, and a way round of 260 m."""
    streets = [
        ("LineString", [at(0, 0), at(100, 0)], {"bridge": "yes", "dig (EUR/km)": 9000}),
        (
            "LineString",
            [at(0, 0), at(0, 80), at(100, 80), at(100, 0)],
            {"bridge": None, "dig (EUR/km)": 2000},
        ),
    ]
    houses = write("houses.geojson", collection([("Point", at(105, 0), {"id": "a"})]))
    plant = write("plant.geojson", collection([("Point", at(0, 0), {})]))
    return [
        write("streets.geojson", collection(streets)),
        "--buildings",
        houses,
        "--source",
        plant,
        "--taps=1",
    ]


@pytest.mark.parametrize(
    ("cost", "weight"),
    [
        ("3", 305),
        ("if(bridge = 'yes', 2, 1)", 205),
        ("if(bridge = 'yes', 9, 1)", 265),
        ('"dig (EUR/km)"', 525),
    ],
)
def test_the_plan_goes_by_it_and_verifies_with_it(onetree, river, cost, weight):
    options = [*river[1:], "--trench-cost", cost]
    result = onetree.json(
        "build", river[0], *options, "-o", "plan.csv", "--certificate=c", "--save-project=p.toml"
    )
    assert result["served_weight"] == pytest.approx(weight, rel=1e-4)
    onetree("verify", "p.toml", "plan.csv", "c")
    assert "built with --trench-cost" in onetree.error(
        "verify", river[0], "plan.csv", "c", *river[1:], status=1
    )


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--trench-cost=-1"], "of 0 or more"),
        (["--trench-cost=length(bridge)"], "streets.geojson: feature"),
        (["--trench-cost=if(bridge = 'yes', -2, 1)"], "gives -2"),
        (["--trench-cost=surface"], "'surface'"),
        (["--trench-cost=2", "--cost-column=dig"], "one of --trench-cost"),
    ],
)
def test_a_cost_that_is_missing_or_negative_is_refused(onetree, river, flags, words):
    assert words in onetree.error("build", *river, *flags)
