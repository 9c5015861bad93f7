from pathlib import Path

import pandas as pd
import pytest

import onetree


def assert_same_tree(tree):
    tree.save("python.csv")
    assert Path("python.csv").read_text() == Path("program.csv").read_text()


@pytest.mark.parametrize(
    ("kind", "name"), [("town", "town.graphml"), ("geometric", "points.txt"), ("geometric", "points.stp")]
)
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_file_and_seed_give_the_same_root_tree_and_bounds(command_line, kind, name, method):
    command_line("generate", kind, "--vertices", "300", "-o", name)
    printed = command_line("build", name, "--seed", "5", "--method", method, "-o", "program.csv")
    tree = onetree.build(name, seed=5, method=method)
    assert_same_tree(tree)
    assert tree.root == printed["root"]
    assert tuple(tree.worst_case) == (printed["worst_case"]["lower"], printed["worst_case"]["upper"])


def test_a_demand_file_and_a_data_frame_give_the_same_tree(command_line, grid):
    edges = [(8 * u[0] + u[1], 8 * v[0] + v[1], length) for u, v, length in grid.edges(data="length")]
    frame = pd.DataFrame(edges, columns=["source", "target", "length"])
    frame.to_csv("graph.csv", index=False)
    Path("demand.csv").write_text("vertex,probability\n63,0.5\n7,0.1\n30,0.9\n")
    command_line("build", "graph.csv", "--root", "0", "--demand", "demand.csv", "-o", "program.csv")
    assert_same_tree(onetree.build("graph.csv", 0, demand="demand.csv"))
    assert_same_tree(onetree.build(frame, 0, demand={63: 0.5, 7: 0.1, 30: 0.9}))


def test_steiner_gives_the_same_tree(command_line):
    command_line("generate", "town", "--vertices", "300", "-o", "town.graphml")
    terminals = onetree.Graph("town.graphml").vertices[5::9]
    printed = command_line("steiner", "town.graphml", "--terminals", ",".join(terminals), "-o", "program.csv")
    tree = onetree.steiner("town.graphml", terminals)
    assert_same_tree(tree)
    assert tree.lower == printed["lower"]


@pytest.mark.parametrize("name", ["b01.stp", "piedmont_c.graphml", "germany50.gml", "got-edges.csv"])
def test_a_published_file_gives_the_same_tree(command_line, shared_data, name):
    path = shared_data / "formats" / name
    command_line("build", path, "--preset", "fast", "-o", "program.csv")
    assert_same_tree(onetree.build(path, preset="fast"))


def test_published_layers_give_the_same_tree(command_line, shared_data):
    roads, sinks, source = (
        shared_data / "district" / f"{name}.gpkg" for name in ("roads", "sinks", "source")
    )
    command_line(
        "build", roads, "--buildings", sinks, "--source", source, "--preset", "fast", "-o", "program.csv"
    )
    assert_same_tree(onetree.build(roads, buildings=sinks, source=source, preset="fast"))
