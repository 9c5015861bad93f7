import pickle

import geopandas
import networkx as nx
import pytest
from shapely import LineString, Point

import onetree

RING = [("w", "a", 2), ("a", "b", 5), ("b", "e", 3), ("e", "c", 4), ("c", "w", 9)]
PIPES = [("small", 10, 100), ("large", 40, 130)]


def test_several_roots_give_a_forest():
    forest = onetree.build(RING, ["w", "e"], demand=["a", "b", "c"])
    assert forest.cost(["a", "b", "c"]) == 9
    assert [forest.source_of(vertex) for vertex in "abc"] == ["w", "e", "e"]
    assert nx.number_connected_components(forest.to_networkx()) == 2
    assert onetree.verify(RING, forest, forest.certificate, ["w", "e"], demand=["a", "b", "c"]) == 1
    own = onetree.evaluate(RING, [("w", "a"), ("a", "b"), ("w", "c")], ["w", "e"])
    assert own.worst_case.lower == pytest.approx(7 / 3)


def test_a_laid_tree_keeps_its_sizes_and_ducts_need_a_cable():
    common = {"load": 10, "pipes": PIPES, "demand": ["a", "b"]}
    laid = onetree.build(RING, "w", **common | {"demand": ["a"]}).subtree(["a"])
    later = onetree.build(RING, "w", existing=laid, **common)
    assert later.priced_cost == pickle.loads(pickle.dumps(later)).priced_cost == (2 + 5) * 100
    ducted = onetree.build(RING, "w", ducts=[("w", "a")], pipe_prices="add", **common)
    assert ducted.priced_cost == pickle.loads(pickle.dumps(ducted)).priced_cost == 2 * 130 + 5 * 101


def test_next_year_extends_this_year(tmp_path):
    plan = onetree.build(RING, "w", signed=["a"], load=10, pipes=PIPES, demand=["a", "b", "c"])
    laid = plan.subtree(["a"])
    assert (laid.priced_cost, plan.cost(["a", "b"], existing=laid)) == (200, 5)
    laid.save(tmp_path / "laid.csv")
    for existing in laid, tmp_path / "laid.csv", [("a", "w")], [laid, "laid.csv"]:
        assert onetree.build(RING, "w", existing=existing).cost(["b"]) == 5
    assert onetree.steiner(RING, ["b"], "w", existing=laid).weight == 5
    with pytest.raises(onetree.InputError, match="w - b is not in the graph"):
        onetree.build(RING, "w", existing=[("w", "b")])


def test_pipes_give_a_bill_and_a_bound_that_survive_a_pickle(tmp_path):
    plan = pickle.loads(pickle.dumps(onetree.build(RING, "w", load={"a": 10, "b": 5}, pipes=PIPES)))
    assert plan.bill == ([("small", 100, 5, 500), ("large", 130, 2, 260)], 7, 760, 15 / 7)
    assert plan.priced_cost == 760 == max(plan.priced_take_up)
    assert 1 < plan.priced_upper <= 1.3001
    plan.save(tmp_path / "plan.csv")
    assert onetree.read_tree("plan.csv", load=20, pipes=PIPES).subtree(["b"]).priced_cost == 910
    with pytest.raises(onetree.InputError, match="must carry 50, but the largest capacity is 40"):
        onetree.build(RING, "w", load={"a": 50}, pipes=PIPES)
    with pytest.raises(onetree.InputError, match="pipes need loads"):
        onetree.build(RING, "w", pipes=PIPES)


def test_jobs_may_differ_in_their_projects():
    jobs = [{"root": "w"}, {"root": ["w", "e"]}, {"root": "w", "existing": [("w", "c")], "compare": RING[:4]}]
    results = onetree.build_many(jobs, graph=RING, demand=["b", "c"])
    assert [result.cost(["b"]) for result in results] == [7, 3, 7]
    assert results[2].baselines["compare"].cost(["c"]) == 0


def test_frames_give_sources_laid_lines_and_a_drawing():
    def frame(shapes, **columns):
        return geopandas.GeoDataFrame(columns, geometry=shapes, crs='LOCAL_CS["plane",UNIT["metre",1]]')

    streets = frame([LineString([(0, 0), (300, 0)])])
    houses = frame([Point(100, 20), Point(280, 20)], kw=[5, 30])
    graph = onetree.Graph.from_streets(streets, houses, [(0, 0), Point(300, 0)], load_column="kw")
    plan = onetree.build(graph, existing=frame([LineString([(0, 0), (60, 0)])]), pipes=PIPES, signed=[1])
    rows = plan.to_geodataframe().set_index("child")
    assert rows.groupby("kind")["length"].sum().to_dict() == {"existing": 60, "service": 40, "street": 60}
    assert rows.loc[[0, 1], ["source", "phase", "size"]].values.tolist() == [
        ["source1", 2, "small"],
        ["source2", 1, "large"],
    ]
    drawing = frame([LineString([(0, 3), (282, 3)])])
    assert onetree.evaluate(onetree.Graph.from_streets(streets, houses, (0, 0)), drawing).cost([1]) == 300
    assert onetree.steiner(graph).weight == 160
