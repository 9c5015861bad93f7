import pickle

import pytest

import onetree

LANE = [("r", "x", 10), ("x", "a", 1), ("x", "y", 10), ("y", "b", 1), ("y", "c", 1)]
TERMS = {"pipes": [("thin", 12, 1), ("thick", 48, 3)], "pipe_prices": "add", "split": 8}
HOMES = {"a": 20, "b": 10, "c": 10}


def test_the_cabinets_outlast_a_pickle_and_other_prices():
    built = onetree.build(LANE, "r", homes=HOMES, cabinets=[("box", 20, 100)], **TERMS)
    larger = [("box", 20, 100), ("hut", 40, 101)]
    kept = onetree.evaluate(LANE, built, "r", homes=HOMES, cabinets=larger, **TERMS)
    for plan in built, pickle.loads(pickle.dumps(built)), kept, pickle.loads(pickle.dumps(kept)):
        assert [cabinet[:7] for cabinet in plan.cabinets] == [
            ("C1", "x", "box", ["a"], 20, 3, 1),
            ("C2", "y", "box", ["b", "c"], 20, 3, 1),
        ]
        assert [cabinet.bill.cost for cabinet in plan.cabinets] == [104, 104]
        assert (plan.priced_cost, plan.bill.cost, plan.design_load) == (248, 248, 6)
        assert (plan.homes, plan.laid_take_up) == ((40, 40, pytest.approx(6.2), pytest.approx(6.2)), [])
    assert len(onetree.build(LANE, "r", homes=HOMES, cabinets=larger, **TERMS).cabinets) == 1


def test_the_part_has_its_own_cabinets():
    revenue = {"a": 500, "b": 60, "c": 60}
    plan = onetree.build(LANE, "r", homes=HOMES, revenue=revenue, cabinets=[("box", 20, 100)], **TERMS)
    assert ([cabinet.customers for cabinet in plan.part.cabinets], len(plan.cabinets)) == ([["a"]], 2)
    assert (plan.part.costs.cabinets, plan.part.homes.passed, plan.profit.lower) == (100, 20, 376)


def test_other_homes_on_the_same_graph_are_its_loads_too():
    graph = onetree.build(LANE, "r", homes=HOMES).graph
    assert onetree.build(graph, "r", homes=2).design_load == 6
