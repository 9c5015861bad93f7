"""The paper's steps, each on the files that another wrote."""

import csv
import os
import subprocess
from pathlib import Path

import networkx as nx
import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
CHAIN = CHECKOUT / "examples/paper/chain.sh"


def table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


@pytest.fixture
def path_of_four(write):
    write("path.txt", "a b 1\nb c 1\nc d 1\n")


@pytest.mark.unix
def test_the_chain_of_the_manual_ends_in_a_certified_tree(binary, tmp_path):
    path = f"{Path(binary).parent}{os.pathsep}{os.environ['PATH']}"
    run = subprocess.run(
        ["sh", CHAIN], cwd=tmp_path, env={**os.environ, "PATH": path}, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert {row[3] for row in table(tmp_path / "mine.csv")[1:]} == {"85", "95", "285", "295"}
    assert table(tmp_path / "tree.csv") != table(tmp_path / "paper.csv")
    steps = CHAIN.read_text().partition("set -eu\n\n")[2]
    assert steps in (CHECKOUT / "docs/steps.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("options", [[], ["--gamma", 2.5], ["--constants", "proven"]])
def test_a_stored_hierarchy_gives_the_tree_of_one_step(onetree, tmp_path, options):
    onetree("generate", "grid", "--size", 15, "--weights", "spread", "-o", "grid.txt")
    common = ["grid.txt", "--root", 40, "--seed", 3, *options]
    made = onetree.json("hierarchy", *common, "-o", "levels.csv")
    in_one = onetree.json("build", *common, "--method", "paper", "-o", "one.csv")
    in_two = onetree.json("build", *common, "--method", "paper", "--hierarchy", "levels.csv", "-o", "two.csv")
    assert table(tmp_path / "one.csv") == table(tmp_path / "two.csv")
    assert in_one["worst_case"] == in_two["worst_case"]
    measured = onetree.json("hierarchy", "grid.txt", "--from", "levels.csv", "--root", 40, "--check")
    for own, given in zip(made["levels"], measured["levels"], strict=True):
        assert (given["clusters"], given["measured_diameter"]) == (own["clusters"], own["measured_diameter"])
    assert measured["promised"] is None and measured["measured"]["beta"] is None


def test_a_nets_weights_decide_who_gets_a_cluster(onetree, write, path_of_four, tmp_path):
    write("levels.csv", "vertex,level0,level1\na,0,0\nb,1,0\nc,2,1\nd,3,1\n")
    write("net.csv", "vertex,weight\na,0\nd,2.5\n")
    common = ["aggregate", "path.txt", "--clusters", "levels.csv", "--check", "-o", "parts.csv"]
    assert onetree.json(*common, "--level", 0, "--net", "net.csv")["distortion"] == 0
    assert [row[1] for row in table(tmp_path / "parts.csv")[1:]] == ["a", "a", "a", "d"]
    assert "give the file as --net" in onetree(*common, "--level", 0, "--portals", "net.csv").stderr
    assert [row[1] for row in table(tmp_path / "parts.csv")[1:]] == ["a", "a", "d", "d"]
    assert "choose one with --level" in onetree.error(*common, "--net", "net.csv")
    assert "the levels are 0 to 1" in onetree.error(*common, "--net", "net.csv", "--level", 2)
    assert "not both" in onetree.error(*common, "--net", "net.csv", "--portals", "net.csv")
    for rows, fault in [
        ("a,-1", "line 2"),
        ("a,1\na,2", "line 3: centre 'a' is listed twice"),
        ("a,", "missing"),
    ]:
        write("bad.csv", f"vertex,weight\n{rows}\n")
        assert fault in onetree.error(*common, "--level", 0, "--net", "bad.csv")


@pytest.mark.parametrize(
    ("levels", "rule", "can_be_joined"),
    [
        (["0012", "0000"], "bottom: level 0 must hold single vertices, but joins a and b", True),
        (["0123", "0101", "0000"], "connection: a cluster of level 1 is not connected", False),
        (["0123", "0011", "0001", "0000"], "coarsening: level 2 parts c from d", False),
        (["0123", "0011"], "top: the last level, 1, must hold whole components", True),
    ],
)
def test_the_first_broken_rule_is_named(onetree, write, path_of_four, levels, rule, can_be_joined):
    header = ["vertex", *(f"level{index}" for index in range(len(levels)))]
    write("mine.csv", "".join(",".join(row) + "\n" for row in [header, *zip("abcd", *levels, strict=True)]))
    measure = ["hierarchy", "path.txt", "--from", "mine.csv"]
    assert f"mine.csv: {rule}" in onetree.error(*measure, "--check", status=1)
    assert rule in onetree(*measure, status=2 if rule.startswith("connection") else 0).stderr
    build = ["build", "path.txt", "--method", "paper", "--hierarchy", "mine.csv"]
    if can_be_joined:
        assert onetree.json(*build)["tree_vertices"] == 4
    else:
        assert f"mine.csv: the hierarchy breaks a rule: {rule}" in onetree.error(*build)


@pytest.mark.parametrize(
    "text",
    [
        "a,0,x,w\nb,1,x,w\nc,2,y,w\nd,3,y,w\n",
        "Level 2;Vertex;Level 1;note\nw;d;y;\nw;a;x;\nw;b;x;\nw;c;y;far\n",
        "node,fine,middle,coarse\na,0,x,w\nb,1,x,w\nc,2,y,w\nd,3,y,w\n",
    ],
)
def test_levels_are_read_as_people_save_them(onetree, write, path_of_four, text):
    write("mine.csv", text)
    result = onetree.json("hierarchy", "path.txt", "--from", "mine.csv", "--check")
    assert [level["clusters"] for level in result["levels"]] == [4, 2, 1]


def test_a_missing_level_is_refused(onetree, write, path_of_four):
    write("mine.csv", "vertex,level0,level2\na,0,0\nb,1,0\nc,2,0\nd,3,0\n")
    assert "line 1: the column level1 is missing" in onetree.error(
        "hierarchy", "path.txt", "--from", "mine.csv"
    )


def test_gamma_sets_the_growth_and_its_condition_is_told(onetree):
    onetree("generate", "grid", "--size", 30, "-o", "grid.txt")
    build = ["build", "grid.txt", "--root", 1, "--method", "paper", "--no-bounds", "--gamma"]
    slow, fast = (onetree.json(*build, gamma)["paper"] for gamma in [2, 20])
    assert slow["levels"] > fast["levels"]
    assert (slow["gamma_condition"]["holds"], fast["gamma_condition"]["holds"]) == (False, True)
    assert "gamma = 2 does not meet the proof's condition" in onetree(*build, 2).stdout
    assert "gamma = 30 meets the proof's" in onetree("hierarchy", "grid.txt", "--gamma", 30).stdout
    assert "from 1.1" in onetree.error(*build, 1)
    assert "only with tuned constants" in onetree.error(*build, 5, "--constants", "proven")


@pytest.mark.parametrize(("kind", "edges"), [("cycle", 16), ("fan", 29), ("comb", 24), ("metric", 120)])
def test_the_hard_families_are_rooted_at_1(onetree, kind, edges):
    made = onetree.json("generate", kind, "--vertices", 16, "-o", "graph.graphml")
    assert (made["vertices"], made["edges"]) == (16, edges)
    assert onetree.json("build", "graph.graphml", "--method", "last")["root"] == "1"


@pytest.mark.parametrize(("kind", "vertices"), [("planar", 5), ("planar", 400), ("diamond", 172)])
def test_planar_graphs_are_planar(onetree, tmp_path, kind, vertices):
    onetree("generate", kind, "--vertices", vertices, "-o", "graph.txt")
    graph = nx.read_weighted_edgelist(tmp_path / "graph.txt")
    assert len(graph) == vertices and nx.is_planar(graph) and nx.is_biconnected(graph)


@pytest.fixture
def aggregating(write, path_of_four):
    write("clusters.csv", "vertex,cluster\na,0\nb,1\nc,1\nd,2\n")
    write("portals.txt", "a\nd\n")
    return ["aggregate", "path.txt", "--clusters", "clusters.csv", "--portals", "portals.txt"]


@pytest.mark.parametrize("algorithm", ["paper", "nearest", "best"])
def test_stored_parts_measure_as_they_were_made(onetree, aggregating, algorithm):
    made = onetree.json(*aggregating, "--algorithm", algorithm, "--check", "-o", "parts.csv")
    given = onetree.json(*aggregating, "--from", "parts.csv", "--check")
    assert (made["algorithm"], made["distortion"], given["distortion"]) == (algorithm, 1, 1)
    assert (made["bound"] is None, given["bound"]) == (algorithm != "paper", None)
    assert ("Algorithm:" in onetree(*aggregating, "--algorithm", algorithm).stdout) == (algorithm != "paper")


@pytest.mark.parametrize(
    ("portals", "rule"),
    [("abbd", "portal: b goes to b"), ("aadd", "coarsening: b and c"), ("adda", "connection: b goes to d")],
)
def test_the_check_names_the_rule_that_parts_break(onetree, write, aggregating, portals, rule):
    write("mine.csv", "vertex,portal\n" + "".join(f"{v},{p}\n" for v, p in zip("abcd", portals, strict=True)))
    assert f"mine.csv: {rule}" in onetree(*aggregating, "--from", "mine.csv", "--check", status=1).stderr
    status = 0 if "coarsening" in rule else 2
    assert rule in onetree(*aggregating, "--from", "mine.csv", status=status).stderr


def test_parts_that_cannot_be_read_name_the_place(onetree, write, aggregating):
    for rows, cause in [
        ("a,a\nb,x\n", "mine.csv: line 3: portal 'x'"),
        ("a,a\nb,\n", "the portal is missing"),
        ("a,a\na,d\n", "is in two parts"),
        ("a,a\n", "3 vertices have no part"),
    ]:
        write("mine.csv", "vertex,portal\n" + rows)
        assert cause in onetree.error(*aggregating, "--from", "mine.csv")
    assert "only measures" in onetree.error(*aggregating, "--from", "mine.csv", "--algorithm", "best")


def test_a_detour_beside_single_vertices_has_no_finite_distortion(onetree, write, aggregating):
    write("clusters.csv", "vertex,cluster\na,0\nb,1\nc,2\nd,3\n")
    write("mine.csv", "a,a\nb,a\nc,a\nd,d\n")
    assert onetree(*aggregating, "--from", "mine.csv", "--check").stdout.split("\n")[2].endswith(" inf")


def test_a_given_net_is_measured(onetree, write, path_of_four):
    write("mine.csv", "vertex,weight\na,0\nd,0.5\n")
    common = ["net", "path.txt", "--from", "mine.csv"]
    measured = onetree.json(*common, "--check")
    assert (measured["delta"], measured["alpha"], measured["tau"]) == (1.5, 4, 1)
    assert onetree.json(*common, "--delta", 2, "--alpha", 4)["tau"] == 2
    failed = onetree(*common, "--delta", 1, "--check", status=1)
    assert "mine.csv: covering: c has no centre within 1" in failed.stderr


def test_the_algorithm_reaches_the_papers_tree_alone(onetree, tmp_path):
    onetree("generate", "grid", "--size", 30, "--weights", "random", "-o", "grid.txt")
    build = ["build", "grid.txt", "--root", 1, "--no-bounds"]
    for name in ["paper", "nearest"]:
        made = onetree.json(*build, "--method", "paper", "--algorithm", name, "-o", f"{name}.csv")
        assert made["paper"]["algorithm"] == name
    assert table(tmp_path / "paper.csv") != table(tmp_path / "nearest.csv")
    assert "only with the method 'paper'" in onetree(*build, "--algorithm", "best").stderr
    assert "at most 300 clusters" in onetree.error("hierarchy", "grid.txt", "--algorithm", "best")
