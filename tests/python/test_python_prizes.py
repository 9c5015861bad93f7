import pickle

import networkx as nx
import pytest

import onetree

STP = (
    "SECTION Graph\nNodes 3\nE 1 2 1\nE 1 3 100\nEND\nSECTION Terminals\nRootP 1\nTP 2 5\nTP 3 1\nEND\nEOF\n"
)


@pytest.fixture
def path():
    graph = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", 100), ("b", "c", 1)])
    return graph


@pytest.mark.parametrize(
    ("arguments", "weight", "objective"),
    [({}, 1, 9), ({"root": "a"}, 0, 12), ({"terminals": ["a", "b"]}, 101, 101)],
)
def test_prizes_by_vertex(path, arguments, weight, objective):
    tree = onetree.steiner(path, prizes={"a": 8, "b": 6, "c": 6}, **arguments)
    assert (tree.weight, tree.objective, tree.lower, tree.optimal) == (weight, objective, objective, True)
    assert pickle.loads(pickle.dumps(tree)).objective == objective


def test_without_prizes_the_objective_is_the_weight(path):
    assert onetree.steiner(path, ["a", "c"]).objective == 101


@pytest.mark.parametrize(
    ("prizes", "cause"),
    [
        ({"z": 1}, "'z' is not in the graph"),
        ({"a": -1}, "prize of a"),
        ({"a": "5"}, "not a number"),
        ({}, "or a prize"),
    ],
)
def test_bad_prizes_are_named(path, prizes, cause):
    with pytest.raises(onetree.InputError, match=cause):
        onetree.steiner(path, prizes=prizes)


def test_a_files_prizes_outlast_a_pickle(tmp_path):
    (tmp_path / "g.stp").write_text(STP)
    graph = pickle.loads(pickle.dumps(onetree.Graph(tmp_path / "g.stp")))
    assert onetree.steiner(graph).objective == 2
    profit = pickle.loads(pickle.dumps(onetree.build(graph))).profit
    assert (profit.lower, profit.optimal, len(profit)) == (4, True, 7)
    with pytest.warns(onetree.OnetreeWarning, match="prizes do not count"):
        assert onetree.steiner(graph, prizes={"3": 7}).objective == 7


def test_a_proof_by_load_outlasts_a_pickle(path):
    terms = {
        "root": "a",
        "demand": ["b", "c"],
        "load": 3,
        "revenue": 500,
        "pipes": [("s", 3, 2), ("l", 9, 3)],
    }
    result = pickle.loads(pickle.dumps(onetree.build(path, **terms)))
    assert result.profit.upper == pytest.approx(1000 - 302)
    onetree.verify(result.graph, result, result.certificate)
