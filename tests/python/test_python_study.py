import base64
import pickle
from pathlib import Path

import geopandas
import pytest
from shapely import LineString, Point

import onetree

ROAD = [("west", "x", 10), ("x", "a", 2), ("x", "b", 4), ("x", "east", 30)]
PIPES = [("thin", 6, 2), ("wide", 9, 3)]
TERMS = {"demand": ["a", "b"], "pipes": PIPES, "connection_cost": 5, "plant_cost": {"west": 90, "east": 8}}
SITES = ["west", "east"]


def test_the_study_outlasts_a_pickle():
    built = onetree.build(ROAD, SITES, load=4, energy=100, revenue=120, years=1, upkeep=10, **TERMS)
    for plan in built, pickle.loads(pickle.dumps(built)):
        assert plan.sites == (["east"], ["west"], ["west"], pytest.approx(22 * 1.1))
        part = plan.part
        assert part.costs == pytest.approx((90, 12, 10, 8, 0, 11, 0))
        assert part.cash_flow == pytest.approx([-120, 229])
        assert (part.irr, part.cost_per_kwh, part.cost_per_building) == pytest.approx((109 / 1.2, 0.655, 60))
        assert plan.sensitivity.take_up[100] == pytest.approx(plan.profit.lower)
        assert plan.sensitivity.revenue == pytest.approx({-20: 61, 20: 157})
        assert plan.sensitivity.break_even == pytest.approx(100 * 107.8 / 216.8)


def test_a_result_that_passes_an_unused_site_is_still_fed_by_its_own():
    plan = onetree.build(ROAD, SITES, load=4, **TERMS)
    assert onetree.evaluate(ROAD, plan, SITES, load=4, **TERMS).sites.opened == plan.sites.opened == ["east"]


def test_a_result_as_planned_keeps_its_sites_and_sizes():
    plan = onetree.build(ROAD, SITES, load=4, revenue=120, **TERMS)
    lean = {"load": 1, "revenue": 20, **TERMS}
    assert onetree.evaluate(ROAD, plan, SITES, **lean).profit.customers == []
    kept = onetree.evaluate(ROAD, plan, SITES, as_planned=True, **lean)
    for result in kept, pickle.loads(pickle.dumps(kept)):
        assert (result.profit.lower, result.part.priced_cost) == (40 - 120, 120)
        assert "as planned" in result.summary()
    with pytest.raises(onetree.InputError, match="as_planned needs the file of a map layer"):
        onetree.evaluate(ROAD, [edge[:2] for edge in ROAD], "west", as_planned=True, revenue={"a": 1})


def test_a_layer_as_planned_can_show_a_loss():
    streets = geopandas.GeoDataFrame(geometry=[LineString([(0, 0), (300, 0)])])
    homes = geopandas.GeoDataFrame(geometry=[Point(100, 10), Point(200, 10)])
    site = {"buildings": homes, "source": Point(0, 0), "crs": "planar", "revenue": 200}
    onetree.build(streets, **site).save("plan.geojson")
    kept = onetree.evaluate(streets, "plan.geojson", as_planned=True, take_up=20, **site)
    assert kept.profit.lower == pytest.approx(-124)


def test_the_customers_that_the_third_release_pickled_open():
    plan = pickle.loads(base64.b64decode((Path(__file__).parent / "stored-customers.b64").read_text()))
    assert (plan.profit.customers, plan.left_out, plan.part.design_load) == (["a", "b"], ["farm"], 7)
    assert (plan.part.energy.annual, plan.part.cash_flow) == (170, [-38, 85, 85])
    # Only the one who signed is left at a take-up of 0.
    assert plan.sensitivity.break_even == 0
    with pytest.warns(onetree.OnetreeWarning, match="beyond max_run 30"):
        assert onetree.evaluate(plan.graph, plan).profit.lower == pytest.approx(120.0498866)


def test_the_customers_are_saved_with_their_plant():
    onetree.build(ROAD, SITES, load=4, revenue=120, **TERMS).save_customers("each.csv")
    rows = [line.split(",")[:7] for line in Path("each.csv").read_text().splitlines()[1:]]
    assert rows == [["a", "east", "32", "4", "4", "5", "1"], ["b", "east", "34", "4", "8", "5", "1"]]
