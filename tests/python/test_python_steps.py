"""The paper's steps, each on what another returned."""

import pickle

import networkx as nx
import pytest

import onetree

GRID = nx.grid_2d_graph(12, 12)
PATH = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1)]


def test_a_hierarchy_gives_the_tree_of_one_step():
    made = onetree.hierarchy(GRID, (0, 0), gamma=3, check=True)
    in_one = onetree.build(GRID, (0, 0), method="paper", gamma=3)
    assert onetree.build(GRID, (0, 0), method="paper", hierarchy=made).edges == in_one.edges
    assert onetree.build(GRID, (0, 0), method="paper").edges != in_one.edges
    assert made.gamma_condition.holds is False
    assert pickle.loads(pickle.dumps(in_one)).gamma_condition == (3, in_one.gamma_condition.needed, False)


def test_an_aggregation_to_a_net_is_a_level():
    made = onetree.hierarchy(GRID, (0, 0))
    net = onetree.net(GRID, 8, constants="tuned", check=True)
    parts = onetree.aggregate(GRID, made, level=1, net=net, check=True)
    assert parts.portal_of == onetree.aggregate(GRID, made.levels[1], net=net.centres).portal_of
    levels = [*made.levels[:2], parts, [GRID.nodes]]
    measured = onetree.hierarchy(GRID, from_=levels, check=True)
    assert measured.levels[2].clusters == len(set(parts.portal_of.values())) > 1
    assert onetree.build(GRID, (0, 0), method="paper", hierarchy=levels).paper.levels == 4


def test_weights_are_never_dropped_in_silence(tmp_path):
    (tmp_path / "net.csv").write_text("vertex,weight\na,0\nd,2.5\n")
    for net in [{"a": 0, "d": 2.5}, tmp_path / "net.csv"]:
        assert onetree.aggregate(PATH, [[v] for v in "abcd"], net=net).portal_of["c"] == "a"
        with pytest.warns(onetree.OnetreeWarning, match="portals have no weights"):
            assert onetree.aggregate(PATH, [[v] for v in "abcd"], net).portal_of["c"] == "d"


def test_a_broken_rule_is_named():
    levels = [[[v] for v in "abcd"], [["a", "c"], ["b", "d"]]]
    with pytest.raises(onetree.CheckFailed, match="connection: a cluster of level 1"):
        onetree.hierarchy(PATH, from_=levels, check=True)
    with pytest.raises(onetree.InputError, match="level 1: vertex 'd' is in no cluster"):
        onetree.build(PATH, "a", method="paper", hierarchy=[levels[0], [["a", "b", "c"]]])
    with pytest.raises(TypeError, match="gamma only without from_"):
        onetree.hierarchy(PATH, from_=levels, gamma=3)


def test_ones_own_net_and_parts_are_measured():
    path = nx.path_graph("abcd")
    assert onetree.net(path, from_={"a": 0, "d": 0.5}, check=True).measured_covering == 1.5
    with pytest.raises(onetree.CheckFailed, match="covering: c has no centre within 1"):
        onetree.net(path, 1, from_={"a": 0, "d": 0.5}, check=True)
    instance = path, ["a", "bc", "d"], ["a", "d"]
    best = onetree.aggregate(*instance, algorithm="best")
    assert (best.distortion, best.bound) == (1, float("inf"))
    assert onetree.aggregate(*instance, from_=best, check=True).distortion == 1
    with pytest.raises(onetree.CheckFailed, match="coarsening: b and c"):
        onetree.aggregate(*instance, from_=dict(zip("abcd", "aadd", strict=True)), check=True)
    with pytest.raises(onetree.InputError, match="'b' has no portal"):
        onetree.aggregate(*instance, from_={"a": "a"})
    with pytest.raises(TypeError, match="algorithm only without from_"):
        onetree.aggregate(*instance, from_=best, algorithm="best")


def test_a_pickle_keeps_the_algorithm():
    result = onetree.build(nx.grid_2d_graph(5, 5), (0, 0), method="paper", algorithm="nearest")
    assert "the algorithm nearest" in pickle.loads(pickle.dumps(result)).summary()
