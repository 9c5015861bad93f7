import math
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import onetree

TRIANGLE = [(0, 1, 2), (1, 2, 2), (0, 2, 9)]


def weighted(kind, name="weight"):
    graph = kind()
    graph.add_weighted_edges_from(TRIANGLE, weight=name)
    return graph


def test_the_numpy_under_test_is_the_one_meant():
    assert np.__version__.split(".")[0] == os.environ.get("EXPECTED_NUMPY", "2")


@pytest.mark.parametrize(
    "graph",
    [
        TRIANGLE,
        [(u, v, {"Length": str(w)}) for u, v, w in TRIANGLE],
        np.array(TRIANGLE),
        np.array(TRIANGLE, dtype=np.float32),
        np.asfortranarray(np.array(TRIANGLE, dtype=object)),
        np.array(TRIANGLE, dtype=[("u", "i4"), ("v", "i4"), ("w", "f8")]),
        pd.DataFrame(TRIANGLE),
        pd.DataFrame(TRIANGLE, columns=["Source", "Target", "Cost"]).iloc[:, ::-1],
        pd.DataFrame(TRIANGLE, columns=["u", "v", "length"]).set_index(["u", "v"]),
        scipy.sparse.coo_array(([2, 2, 9], ([0, 1, 0], [1, 2, 2])), shape=(3, 3)),
        scipy.sparse.csr_matrix([[0, 2, 9], [2, 0, 2], [9, 2, 0]]),
        *(weighted(kind) for kind in (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)),
        weighted(nx.Graph, "DIST").subgraph([0, 1, 2]),
    ],
    ids=lambda graph: type(graph).__name__,
)
def test_each_kind_of_input_gives_the_same_tree(graph):
    tree = onetree.build(graph, 0)
    assert [edge[:3] for edge in tree.edges] == [(0, 1, 2), (1, 2, 2)]
    assert tree.cost(np.array([2])) == 4


def test_a_stored_zero_is_an_edge_and_the_matrix_is_left_alone():
    matrix = scipy.sparse.coo_array(([0.0, 1, 2], ([0, 1, 1], [1, 2, 2])), shape=(3, 3))
    assert onetree.build(matrix, 0).cost([2]) == 3
    assert matrix.nnz == 3


def test_any_hashable_is_a_vertex_even_if_two_print_alike():
    vertices = [1, "1", (1,), frozenset([1]), object(), "\udc80", ""]
    tree = onetree.build(nx.path_graph(vertices), 1)
    assert [tree.cost([vertex]) for vertex in vertices] == list(range(len(vertices)))
    assert [edge.child for edge in tree.edges] == vertices[1:]


def test_large_integer_ids_keep_every_digit():
    first = 2**60
    frame = pd.DataFrame({"u": [first], "v": [first + 1], "weight": [0.5]})
    assert onetree.build(frame, first).edges == [(first, first + 1, 0.5, 0)]


def test_a_multidigraph_comes_back_with_its_keys_directions_and_attributes():
    streets = nx.MultiDiGraph(crs="epsg:4326")
    streets.add_node("a", x=9, y=48, highway="crossing")
    streets.add_edge("a", "b", "long", length=50)
    streets.add_edge("b", "a", "short", length=2, name="Mill Lane")
    tree = onetree.build(streets, "a")
    streets.remove_edge("b", "a")
    result = tree.to_networkx()
    assert type(result) is nx.MultiDiGraph
    assert list(result.edges(keys=True, data=True)) == [
        ("b", "a", "short", {"length": 2, "name": "Mill Lane"})
    ]
    assert result.nodes["a"]["highway"] == "crossing"
    assert result.graph == {"crs": "epsg:4326"}
    assert list(tree.subtree([]).to_networkx()) == ["a"]


def test_a_data_frames_other_columns_come_back():
    frame = pd.DataFrame({"from": ["a", "a"], "to": ["b", "b"], "length": [50, 2], "duct": ["new", "old"]})
    assert onetree.build(frame, "a").to_networkx().edges["a", "b"] == {
        "weight": 2,
        "length": 2,
        "duct": "old",
    }


def test_weights_come_from_a_name_a_function_coordinates_or_hops():
    graph = weighted(nx.Graph, "minutes")
    assert onetree.build(graph, 0, weight="minutes").cost([2]) == 4
    assert onetree.build(graph, 0, weight=lambda u, v, data: 2 * data["minutes"]).cost([2]) == 8
    assert onetree.build(graph, 0, weight="hops").weight == 2
    with pytest.warns(onetree.OnetreeWarning, match="counting hops.*'minutes'") as caught:
        assert onetree.Graph(graph).weight_source == "hops"
    assert caught[0].filename == __file__

    pair = nx.Graph([("a", "b")])
    nx.set_node_attributes(pair, {"a": {"x": 0, "y": 0}, "b": {"x": 1, "y": 0}})
    assert onetree.build(pair, "a").weight == 1
    pair.graph["crs"] = "EPSG:4326"
    assert onetree.build(pair, "a").weight == pytest.approx(111_319.49)


@pytest.mark.parametrize(
    ("graph", "arguments", "message"),
    [
        ([("a", "b", 1), ("b", "c")], {}, "'b' - 'c' has no 'weight'"),
        ([("a", "b", -1)], {}, "a - b has weight -1"),
        ([("a", "b", math.nan)], {}, "a - b has weight nan"),
        ([("a", "b", "far")], {}, "'a' - 'b' has 'weight' 'far'"),
        ([("a", None)], {}, "edge 0 has None for an end"),
        (["ab"], {}, "edge 0 is 'ab'"),
        ([], {}, "no vertices"),
        (np.ones((4, 4)), {}, r"shape \(4, 4\)"),
        (np.array([[0, math.nan, 1]]), {}, "edge 0 has nan for an end"),
        (scipy.sparse.coo_array((2, 3)), {}, "square"),
        (pd.DataFrame({"u": ["a", None], "v": ["b", "c"]}), {}, "row 1 has no value in the column 'u'"),
        (TRIANGLE, {"weight": "km"}, "'km'.*choose from 'weight'"),
        (TRIANGLE, {"weight": "euclidean"}, "have none, such as '0'"),
        (TRIANGLE, {"root": "0"}, "root '0' is not in the graph"),
        (TRIANGLE, {"preset": "best"}, "fast, default, strong, not 'best'"),
        (TRIANGLE, {"seed": -1}, "seed must be from 0"),
        (TRIANGLE, {"time_limit": -1}, "time limit"),
        (TRIANGLE, {"demand": {2: 1.5}}, "vertex 2 has probability 1.5"),
        (TRIANGLE, {"demand": {2: None}}, "vertex 2 has the probability None"),
        (TRIANGLE, {"demand": [7]}, "demand vertex 7"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_item(graph, arguments, message):
    with pytest.raises(ValueError, match=message) as caught:
        onetree.build(graph, **arguments)
    assert isinstance(caught.value, onetree.InputError)


def test_wrong_types_and_missing_files_raise_what_python_would():
    with pytest.raises(TypeError, match="not int"):
        onetree.build(3)
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        onetree.build("absent.csv")
    with pytest.raises(TypeError, match=r"such as \['ab'\]"):
        onetree.build([("a", "b")], "a").cost("ab")


def test_a_bad_file_is_refused_with_its_line():
    Path("graph.txt").write_text("a b 1\nb c -2\n")
    with pytest.raises(onetree.InputError, match=r"graph\.txt\D+2"):
        onetree.build("graph.txt")


def test_vertices_left_out_are_a_warning_and_no_terminals():
    graph = nx.Graph([("a", "b")])
    graph.add_node("z")
    with pytest.warns(onetree.OnetreeWarning, match="z"):
        tree = onetree.build(graph, "a")
    with pytest.raises(onetree.InputError, match="terminal z"):
        tree.cost(["z"])


def test_only_numpy_is_imported():
    script = (
        "import sys, onetree; onetree.build([(0, 1)], 0).report();"
        "sys.exit(bool({'networkx', 'pandas', 'scipy', 'geopandas', 'shapely'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
