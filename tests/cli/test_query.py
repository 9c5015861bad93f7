"""`onetree query`."""

import csv
import random

import pytest

TREE = "parent,child,weight\nr,a,1\na,b,2\na,c d,4\nr,e,8\n"


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def walked(rows, terminals):
    """The cost and the count of edges, by walking up from each terminal."""
    above = {row["child"]: row for row in rows}
    used = {}
    for vertex in terminals:
        while vertex in above and vertex not in used:
            used[vertex] = float(above[vertex]["weight"])
            vertex = above[vertex]["parent"]
    return sum(used.values()), len(used)


def test_the_subtree_is_priced_listed_and_written(onetree, write, tmp_path):
    result = onetree.json("query", write("t.csv", TREE), "--terminals", "b, c d,b", "-o", "part.csv")
    assert (result["cost"], result["edges"], result["terminals"], result["root"]) == (7, 3, 2, "r")
    assert {edge["child"] for edge in result["subtree"]} == {"a", "b", "c d"}
    assert walked(rows_of(tmp_path / "part.csv"), ["b", "c d", "e"]) == (7, 3)


def test_standard_input_and_output_carry_trees(onetree):
    done = onetree("query", "-", "--terminals", "e", "-o", "-", stdin=TREE)
    assert done.stdout == "parent,child,weight,edge\nr,e,8,\n"
    assert "Cost" in done.stderr


def test_the_root_alone_costs_nothing(onetree, write, tmp_path):
    result = onetree.json("query", write("t.csv", TREE), "--terminals", "r", "-o", "part.csv")
    assert (result["cost"], result["edges"], rows_of(tmp_path / "part.csv")) == (0, 0, [])
    assert onetree.json("query", "part.csv", "--terminals", "r")["cost"] == 0


def test_an_unknown_terminal_is_named_and_nothing_is_overwritten(onetree, write):
    tree, kept = write("t.csv", TREE), write("kept.csv", "old")
    assert "terminal 'q' is not in the tree" in onetree.error("query", tree, "--terminals", "a,q", "-o", kept)
    assert "sets: line 2: terminal 'q'" in onetree.error(
        "query", tree, "--sets", write("sets", "a\nq,b\n"), "-o", kept
    )
    assert kept.read_text() == "old"
    assert "--terminals" in onetree.error("query", tree)
    assert "cannot write this as .xlsx" in onetree.error("query", tree, "--terminals", "a", "-o", "part.xlsx")


def test_many_sets_agree_with_a_walk_up_the_tree(onetree, write, tmp_path):
    chance = random.Random(3)
    lines = [
        f"v{chance.randrange(max(0, v - 9), v)},v{v},{chance.choice([0, 1, 2.5])}\n" for v in range(1, 500)
    ]
    tree = write("t.csv", "parent,child,weight\n" + "".join(chance.sample(lines, len(lines))))
    sets = [[f"v{v}" for v in chance.sample(range(500), chance.randint(1, 40))] for _ in range(60)]
    result = onetree.json(
        "query", tree, "--sets", write("sets", "\n".join(map(",".join, sets))), "-o", "costs.csv"
    )
    expected = [walked(rows_of(tree), terminals) for terminals in sets]
    assert list(zip(result["cost"], result["edges"], strict=True)) == expected
    assert [(float(row["cost"]), int(row["edges"])) for row in rows_of(tmp_path / "costs.csv")] == expected


def test_the_graph_sets_a_steiner_tree_beside_the_cost(onetree, write):
    graph, tree = write("g.txt", "a b 2\nb c 2\na c 3\n"), write("t.txt", "b a\nb c\n")
    result = onetree.json(
        "query", tree, "--graph", graph, "--root", "a", "--terminals-file", write("who", "c\n")
    )
    assert (result["cost"], result["steiner"]["cost"]) == (4, 3)
    assert result["steiner"]["lower"] == pytest.approx(3)
    assert onetree.json("query", tree, "--graph", graph, "--sets", write("sets", "a\na c\n"))["steiner"][
        "cost"
    ] == [2, 4]


@pytest.mark.parametrize("name", ["part.csv", "part.graphml", "part.json"])
def test_labels_travel_with_a_tree(onetree, write, name):
    graph = write(
        "g.gml",
        'graph [ node [ id 1 label "Ulm" ] node [ id 2 label "=Hof" ] edge [ source 1 target 2 dist 5 ] ]',
    )
    onetree(
        "query", write("t.txt", "1 2\n"), "--graph", graph, "--root", "Ulm", "--terminals", "2", "-o", name
    )
    assert onetree.json("query", name, "--terminals", "=Hof")["cost"] == 5


def test_dot_and_pace_outputs_are_as_their_readers_expect(onetree, write, tmp_path):
    tree = write("t.csv", 'parent,child,weight,edge\n1,2,3,1\n2,"say ""x""\\",0.5,4\n')
    onetree("query", tree, "--terminals", "2", "-o", "part.ost")
    assert (tmp_path / "part.ost").read_text() == "VALUE 3\n1 2\n"
    onetree("query", tree, "--terminals", 'say "x"\\', "-o", "part.dot")
    assert r'"2" -> "say \"x\"\\" [label="0.5", id="edge4"];' in (tmp_path / "part.dot").read_text()


def test_the_reference_trees_agree_with_a_walk(onetree, shared_data, write):
    trees = sorted((shared_data / "suite/reference").glob("*.tree.csv"))
    assert trees
    for tree in trees:
        rows = rows_of(tree)
        terminals = [row["child"] for row in rows[::97]]
        result = onetree.json("query", tree, "--terminals-file", write("who", "\n".join(terminals)))
        assert (result["cost"], result["edges"]) == pytest.approx(walked(rows, terminals))


def test_a_layer_in_metres_is_priced_in_rounded_ones(onetree, write):
    write("streets.csv", 'wkt\n"LINESTRING (0 0, 40000 0)"\n')
    write("homes.csv", "id,x,y\nfarm,34056.9630919,10\n")
    site = ["streets.csv", "--buildings=homes.csv", "--source=0,0"]
    onetree("build", *site, "-o", "plan.geojson")
    assert "Cost       34.1 km\n" in onetree("query", "plan.geojson", "--terminals=farm").stdout
    assert "Cost       34.1 km\n" in onetree("steiner", *site).stdout
    write("pipes.csv", "size,capacity,price\nsmall,9,100\n")
    onetree("build", *site, "--load=1", "--pipes=pipes.csv", "-o", "plan.geojson")
    priced = onetree("query", "plan.geojson", "--terminals=farm").stdout
    assert "Trench     34.1 km\n" in priced and " 3,406,696\n" in priced
    onetree("build", *site, "--trench-cost=500", "-o", "plan.geojson")
    assert "Cost       17 million\n" in onetree("query", "plan.geojson", "--terminals=farm").stdout
