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


@pytest.mark.parametrize(("reserve", "bill"), [(False, 16 * 2), (True, 10 * 3 + 6 * 2)])
def test_the_part_has_its_own_figures_also_after_a_pickle(reserve, bill):
    pipes = [("thin", 6, 2), ("wide", 9, 3)]
    options = {"revenue": {"a": 60, "b": 60, "farm": 1}, "load": 3, "energy": 80, "take_up": 50}
    plan = onetree.build(LANE, "r", demand=list(REVENUE), pipes=pipes, reserve=reserve, **options)
    for part in plan.part, pickle.loads(pickle.dumps(plan)).part, pickle.loads(pickle.dumps(plan.part)):
        assert (part.buildings, part.length, part.design_load, part.energy) == (2, 16, 6, (160, 10, None))
        assert (part.priced_cost, part.bill.cost, part.expected_cost) == (bill, bill, bill - 6)
    assert (plan.profit.cost, plan.design_load) == (bill - 6, 9)
    plan.part.save("part.csv")
    assert onetree.read_tree("part.csv").weight == 16
    assert onetree.build(LANE, "r").part is None
