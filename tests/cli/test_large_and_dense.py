"""The search for the lowest worst case on graphs that take their own way through it."""

import pytest


def test_a_large_graph_gets_its_baselines_and_challengers_on_any_threads(onetree):
    onetree("generate", "fan", "--vertices", 101_000, "-o", "fan.txt")
    build = ["build", "fan.txt", "--root", 1]
    one = onetree.json(*build, "--threads", 1)
    two = onetree.json(*build, "--threads", 2, "-o", "tree.csv", "--certificate", "tree.cert")
    assert {**one, "seconds": 0} == {**two, "seconds": 0}
    assert set(two["baselines"]) == {"spt", "mst"}
    assert two["worst_case"]["upper"] <= onetree.json(*build, "--method", "last")["worst_case"]["upper"]
    onetree("verify", "fan.txt", "tree.csv", "tree.cert")


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_metric_gets_a_tree_as_good_as_that_of_its_grid(onetree, seed):
    onetree("generate", "grid", "--size", 8, "-o", "grid.txt")
    onetree("generate", "metric", "--vertices", 64, "-o", "metric.txt")
    common = ["--root", 1, "--seed", seed]
    onetree("build", "grid.txt", *common, "-o", "tree.csv")
    of_grid = onetree.json("evaluate", "metric.txt", "tree.csv")["worst_case"]
    assert onetree.json("build", "metric.txt", *common)["worst_case"]["upper"] <= of_grid["upper"]
