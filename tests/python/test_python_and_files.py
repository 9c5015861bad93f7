"""Frames and NetworkX graphs go through the rules for files."""

import random
import warnings
from pathlib import Path

import geopandas
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from shapely import LineString, Point, box

import onetree

SAMPLES = Path(__file__).resolve().parents[1] / "gis/samples"
EAST, NORTH = 500_000, 5_300_000


def outcome(make):
    """What a graph costs to each of its vertices, or that it is refused."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            graph = make()
            first = min(graph.vertices, key=str)
            tree = onetree.build(
                graph, "source" if "source" in graph.vertices else first, method="spt", bounds=False
            )
    except onetree.InputError:
        return "refused"
    return {str(edge.child): tree.cost([edge.child]) for edge in tree.edges} | {
        "expected": tree.expected_cost or 0
    }


def assert_agree(one, other, seed):
    assert one == (other if "refused" in (one, other) else pytest.approx(other, rel=1e-6)), seed
    return one != "refused"


def random_table(draw):
    ends = draw.choice(
        [("start", "end"), ("From node", "To node"), ("u", "v"), ("Node 1", "Node 2"), ("parent", "child")]
    )
    columns = {name: [f"n{i + shift}" for i in range(6)] for shift, name in enumerate(ends)}
    for name in draw.sample(
        ["id", "Length (m)", "COST", "weight", "minutes", "dist_", "name"], draw.randint(0, 4)
    ):
        cells = draw.choice(
            [[1, 20, 300], [0.5, 2.25], ["1,5", "7"], [2, 3, 4, 5, 6, 7, None], [1, 2, 3, 4, 5, -1], ["x"]]
        )
        columns[name] = draw.choices(cells, k=6)
    return pd.DataFrame(columns)[draw.sample(list(columns), len(columns))]


def test_random_tables_give_what_their_files_give():
    accepted = 0
    for seed in range(150):
        frame = random_table(random.Random(seed))
        frame.to_csv("edges.csv", index=False)
        accepted += assert_agree(
            outcome(lambda frame=frame: onetree.Graph(frame)),
            outcome(lambda: onetree.Graph("edges.csv")),
            seed,
        )
    assert 70 < accepted < 150


def random_layers(draw):
    def point():
        return EAST + 20 * draw.randint(0, 4) + draw.choice([0, 0.3]), NORTH + 20 * draw.randint(0, 3)

    lines = [LineString([(EAST, NORTH + 20 * i), (EAST + 80, NORTH + 20 * i)]) for i in range(4)]
    lines += [LineString([point(), point()]) for _ in range(8)]
    levels = {"Bridge": ["N", "yes", None, "no"], "tunnel": [0, 1], "layer": ["1", "2", None]}
    columns = {name: draw.choices(values, k=12) for name, values in levels.items() if draw.random() < 0.7}
    streets = geopandas.GeoDataFrame(
        {**columns, "Rate": draw.choices(["1", "2,5"], k=12)}, geometry=lines, crs=25832
    )
    places = [(EAST + draw.uniform(0, 80), NORTH + draw.uniform(0, 60)) for _ in range(5)]
    shapes = [draw.choice([Point(x, y), box(x, y, x + 1, y + 2)]) for x, y in places]
    columns = {
        "id": [f"b{i}" for i in range(5)],
        draw.choice(["Probability", "other"]): draw.choices(["35%", "0.5"], k=5),
    }
    return streets, geopandas.GeoDataFrame(columns, geometry=shapes, crs=25832).to_crs(
        draw.choice([25832, 4326])
    )


def test_random_layers_give_what_their_files_give():
    for seed in range(12):
        streets, buildings = random_layers(random.Random(seed))
        streets.to_file(f"streets{seed}.gpkg")
        buildings.to_file(f"buildings{seed}.gpkg")
        files, frames = (f"streets{seed}.gpkg", f"buildings{seed}.gpkg"), (streets, buildings.set_index("id"))

        def costs(streets, buildings):
            found = outcome(
                lambda: onetree.Graph.from_streets(streets, buildings, (EAST, NORTH), cost_column="rate")
            )
            return {name: cost for name, cost in found.items() if not name.startswith("j")}

        for layers in [frames, (files[0], frames[1]), (frames[0], files[1])]:
            assert assert_agree(costs(*layers), costs(*files), seed)


def test_a_frames_columns_are_found_by_name():
    frame = pd.DataFrame({"id": [7, 8, 9], "start": [*"abc"], "end": [*"bcd"], "Length (m)": [10, 20, 30]})
    assert onetree.build(frame, "a").cost(["d"]) == 60


@pytest.mark.parametrize("crs", ["EPSG:4258", 4283, "epsg:7844", "+proj=longlat +ellps=GRS80"])
def test_any_system_in_degrees_gives_metres(crs):
    graph = nx.Graph([("a", "b")], crs=crs)
    nx.set_node_attributes(graph, {"a": {"x": 9, "y": 50}, "b": {"x": 9, "y": 50.005}})
    assert onetree.build(graph, "a").weight == pytest.approx(556, abs=0.5)


def test_a_mask_selects_by_its_index_or_is_refused():
    tree = onetree.build([(0, 1, 1), (1, 2, 2), (2, 3, 4)], 0)
    assert tree.cost(pd.Series([False, False, True, False])) == 3
    for mask in ([False, False, True, False], np.array([False, False, True, False])):
        with pytest.raises(onetree.InputError, match="mask"):
            tree.cost(mask)
    assert onetree.build([(False, True, 5)], False).cost([True]) == 5


def test_numpys_false_stops_a_search():
    assert onetree.build(nx.grid_2d_graph(40, 40), preset="strong", progress=lambda *_: np.False_).stopped


def test_printed_bounds_are_rounded_outward():
    ring = [("r", "a", 1), ("a", "b", 9), ("r", "b", 3)]
    assert "worst case 3.33 to 3.34" in repr(onetree.evaluate(ring, [("r", "a"), ("a", "b")], "r"))


def test_a_certificate_must_cover_the_demand():
    path = [("r", "a", 1), ("a", "b", 2)]
    tree = onetree.build(path, "r", demand=["a"])
    assert onetree.verify(path, tree, tree.certificate, demand=["a"]) == pytest.approx(1)
    with pytest.raises(onetree.CheckFailed, match="such as b"):
        onetree.verify(path, tree, tree.certificate, demand=["a", "b"])


def test_a_plan_of_the_first_release_opens():
    graph = onetree.Graph.from_streets(SAMPLES / "village.osm", SAMPLES / "village.osm", (9, 50))
    with pytest.warns(onetree.OnetreeWarning, match="earlier onetree"):
        upper = onetree.verify(graph, SAMPLES / "stored-village-1.csv", SAMPLES / "stored-village-1.cert")
    assert upper == pytest.approx(1)
