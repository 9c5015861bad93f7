import pickle

import geopandas
import pytest
from shapely import LineString, Point

import onetree

LANE = [("r", 0, 10), (0, "a", 2), (0, "b", 4), (0, 1, 50), (1, "farm", 2)]
REVENUE = {"a": 20, "b": 20, "farm": 30}


def test_the_part_that_pays_outlasts_a_pickle_and_is_proven():
    plan = onetree.build(LANE, "r", revenue=REVENUE, years=1, currency="EUR")
    copy = pickle.loads(pickle.dumps(plan))
    assert copy.profit == plan.profit == (24, pytest.approx(24), ["a", "b"], 40, 16, 1, None)
    assert copy.summary() == plan.summary() and plan.goal == "profit"
    assert plan.cost(plan.profit.customers) == 16
    onetree.verify(LANE, copy, copy.certificate, "r", revenue=REVENUE)
    with pytest.raises(onetree.CheckFailed, match="proves only"):
        onetree.verify(LANE, copy, copy.certificate, "r", revenue={**REVENUE, "farm": 90})
    assert onetree.evaluate(LANE, plan, "r", revenue=REVENUE, budget=15).profit.customers == ["a"]


def test_each_source_has_its_own_capacity():
    line = [("w", "a", 1), ("a", "b", 1), ("b", "e", 9)]
    options = {"demand": ["a", "b"], "load": 1}
    assert onetree.build(line, ["w", "e"], capacity={"w": 0}, **options).source_of("a") == "e"
    with pytest.raises(onetree.InputError, match="1 short"):
        onetree.build(line, ["w", "e"], capacity={"w": 0, "e": 1}, **options)


def test_the_frame_has_the_break_even_of_each_line():
    streets = geopandas.GeoDataFrame(geometry=[LineString([(0, 0), (1000, 0)])])
    homes = geopandas.GeoDataFrame({"euro": [210, 210]}, geometry=[Point(100, 10), Point(900, 10)])
    plan = onetree.build(
        streets, buildings=homes, source=Point(0, 0), crs="planar", revenue_column="euro", take_up=60
    )
    services = plan.to_geodataframe().query("kind == 'service'").sort_values("break_even")
    assert list(services.break_even) == pytest.approx([50, 400])
    assert list(services.pays) == [True, False]
    assert plan.profit.lower == pytest.approx(20)
