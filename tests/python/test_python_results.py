import base64
import html
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import onetree

ROOT = (0, 0)
TERMINALS = [(7, 7), (0, 6), (4, 2)]
CHECKOUT = Path(__file__).resolve().parents[2]


def test_cost_and_subtree_agree_with_paths_in_networkx(grid):
    tree = onetree.build(grid, ROOT)
    spanning = tree.to_networkx()
    assert nx.is_tree(spanning) and set(spanning) == set(grid)
    needed = {vertex for terminal in TERMINALS for vertex in nx.shortest_path(spanning, ROOT, terminal)}
    part = tree.subtree(TERMINALS)
    assert set(part.to_networkx()) == needed
    assert tree.cost(TERMINALS) == part.weight == spanning.subgraph(needed).size("length")


def test_the_bounds_come_with_their_proofs(grid):
    tree = onetree.build(grid, ROOT)
    lower, upper = tree.worst_case
    assert tree.cost(tree.witness.terminals) / tree.witness.cheaper.weight == pytest.approx(lower)
    assert 1 < lower <= onetree.verify(grid, tree, tree.certificate) <= upper
    assert all(upper <= baseline.worst_case.upper for baseline in tree.baselines.values())
    assert tree.baselines["mst"].weight == nx.minimum_spanning_tree(grid, "length").size("length")
    assert len(tree.typical) > 0

    tree.certificate.save("certificate.json")
    tree.save("tree.csv")
    assert onetree.verify(grid, "tree.csv", "certificate.json") <= upper
    for certificate in (tree.certificate, "certificate.json"):
        with pytest.raises(onetree.CheckFailed):
            onetree.verify(grid, tree.baselines["spt"], certificate)


def test_without_bounds_there_are_none(grid):
    tree = onetree.build(grid, ROOT, method="paper", bounds=False)
    assert (tree.worst_case, tree.witness, tree.certificate, tree.typical, tree.baselines) == (
        None,
        None,
        None,
        {},
        {},
    )
    assert tree.paper.levels > 1


def test_demand_gives_the_expected_cost():
    path = [("a", "b", 2), ("b", "c", 4)]
    assert onetree.build(path, "a", demand={"b": 0.5, "c": 0.5}).expected_cost == 2 * 0.75 + 4 * 0.5
    assert onetree.build(path, "a", demand=["b"]).expected_cost is None


def test_a_tree_from_elsewhere_is_evaluated_or_refused_with_the_cause():
    ring = nx.cycle_graph(6)
    path = nx.path_graph(6)
    for tree in (path, list(path.edges)):
        assert onetree.evaluate(ring, tree, 0).worst_case.lower == pytest.approx(5)
    faults = {"closes a cycle": ring, "misses vertex 5": nx.path_graph(5), "0 - 3 is not in": [(0, 3)]}
    for message, tree in faults.items():
        with pytest.raises(onetree.InputError, match=message):
            onetree.evaluate(ring, tree, 0)
    with pytest.raises(onetree.InputError, match="pass root"):
        onetree.evaluate(ring, path)


@pytest.mark.parametrize("name", ["tree.csv", "tree.graphml", "tree.json"])
def test_a_saved_tree_is_read_back(grid, name):
    tree = onetree.build(grid, ROOT, bounds=False)
    tree.save(Path(name))
    read = onetree.read_tree(name)
    assert read.cost(TERMINALS) == tree.cost(TERMINALS)
    assert onetree.evaluate(grid, read, preset="fast").edges == tree.edges


def test_steiner_is_exact_for_few_terminals(grid):
    tree = onetree.steiner(grid, TERMINALS)
    distances = [nx.shortest_path_length(grid, terminal, weight="length") for terminal in TERMINALS]
    assert tree.optimal
    assert tree.lower == tree.weight == min(sum(each[fork] for each in distances) for fork in grid)


def test_the_papers_steps_speak_in_the_callers_vertices(grid):
    net = onetree.net(grid, 20)
    hung = nx.Graph(grid)
    hung.add_weighted_edges_from((("net", *centre) for centre in net.centres.items()), weight="length")
    assert max(nx.shortest_path_length(hung, "net", weight="length").values()) <= 20

    rows = [[(row, column) for column in range(8)] for row in range(8)]
    result = onetree.aggregate(grid, rows, [ROOT, (7, 7)])
    assert result.distortion <= result.bound
    assert all(len({result.portal_of[vertex] for vertex in row}) == 1 for row in rows)
    assert onetree.aggregate(grid, {vertex: vertex[0] for vertex in grid}, [ROOT, (7, 7)]) == result
    with pytest.raises(onetree.InputError, match=r"\(7, 0\) is in no cluster"):
        onetree.aggregate(grid, rows[:-1], [ROOT])

    _, bags = nx.approximation.treewidth_min_degree(grid)
    levels = onetree.hierarchy(grid, family="pathwidth", decomposition=bags).levels
    assert (levels[0].clusters, levels[-1].clusters) == (64, 1)
    assert set(levels[1].cluster_of) == set(grid)


def test_graphs_and_results_pickle(grid):
    graph = onetree.Graph(grid)
    tree = onetree.build(graph, ROOT, demand=dict.fromkeys(TERMINALS, 0.5))
    part = tree.subtree(TERMINALS)
    part.cost(TERMINALS)
    originals = graph, tree, part, onetree.steiner(graph, TERMINALS), onetree.hierarchy(graph)
    copies = pickle.loads(pickle.dumps(originals))
    assert repr(copies) == repr(originals)
    graph_copy, tree_copy, part_copy, *_ = copies
    assert onetree.build(graph_copy, ROOT).edges == onetree.build(graph, ROOT).edges
    assert onetree.verify(graph, tree_copy, tree_copy.certificate) <= tree.worst_case.upper
    assert tree_copy.report() == tree.report()
    assert tree_copy.expected_cost == tree.expected_cost
    assert nx.utils.graphs_equal(part_copy.to_networkx(), part.to_networkx())


@pytest.mark.filterwarnings("ignore::onetree.OnetreeWarning")
def test_served_weight_leaves_out_the_branches_that_serve_nobody():
    edges = [("r", "a", 1), ("a", "b", 2), ("r", "idle", 4), ("b", "far", 80), ("x", "island", 16)]
    plan = onetree.build(edges, "r", demand=["r", "b", "far", "island"], max_run=50)
    assert (plan.weight, plan.served_weight, plan.baselines["mst"].served_weight) == (87, 3, 3)
    assert ", weight 87," in repr(plan)
    assert onetree.build(edges, "r").served_weight == 87
    assert onetree.build(edges, ["r", "x"], demand=["a", "island"]).served_weight == 17


def test_a_street_plan_shows_the_weight_of_the_command_line(command_line):
    Path("streets.csv").write_text('wkt\n"LINESTRING (0 0, 100 0)"\n')
    Path("houses.csv").write_text("id,x,y\nmill,30,10\n")
    said = command_line("build", "streets.csv", "--buildings=houses.csv", "--source=0,0", "--crs=planar")
    plan = onetree.build("streets.csv", buildings="houses.csv", source=(0, 0), crs="planar")
    assert plan.served_weight == said["served_weight"] == said["weight"] == pytest.approx(40)
    assert plan.weight == pytest.approx(110)
    assert "served weight 40," in repr(plan)


def test_a_result_pickled_by_the_first_release_opens():
    result = pickle.loads(base64.b64decode((Path(__file__).parent / "stored-result.b64").read_text()))
    assert (result.cost(["c"]), result.worst_case.lower, list(result.baselines)) == (4, 1, ["spt", "mst"])
    assert (result.goal, result.take_up) == (None, [])
    assert "at most 1.00 times" in result.summary()


def test_the_pickle_of_another_release_is_refused(grid):
    version = onetree.__version__.encode()
    with pytest.raises(onetree.InputError, match="the pickle is from onetree 99"):
        pickle.loads(pickle.dumps(onetree.Graph(grid)).replace(version, b"9" * len(version)))


def test_the_report_is_saved_and_shows_in_a_notebook(grid):
    tree = onetree.build(grid, ROOT)
    report = tree.report("plan.html", title="Mill <Lane>")
    assert Path("plan.html").read_text() == report.html
    assert "Mill" in report.html and "<Lane>" not in report.html
    assert html.escape(tree.report().html) in tree._repr_html_()


def test_a_small_graph_gets_a_tree_that_is_proven_best():
    tree = onetree.build(nx.petersen_graph(), root=0)
    lower, upper = tree.worst_case
    assert tree.worst_case_is_optimal and pickle.loads(pickle.dumps(tree)).worst_case_is_optimal
    assert lower <= min(upper, *(other.worst_case.lower for other in tree.baselines.values()))
    assert not onetree.build(nx.grid_2d_graph(5, 5), root=(0, 0), preset="fast").worst_case_is_optimal


@pytest.mark.parametrize(
    "example", sorted((CHECKOUT / "examples/python").glob("*.py")), ids=lambda path: path.stem
)
def test_the_example_runs(example):
    assert subprocess.check_output([sys.executable, "-W", "error::UserWarning", example])
