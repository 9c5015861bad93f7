"""With --leaves, no route passes through a vertex of the demand."""

import pytest

GRAPH = "r a 1\na b 1\nr b 5\na c 1\n"


@pytest.fixture
def receivers(write):
    write("g.txt", GRAPH)
    return ["--root", "r", "--demand", write("demand.txt", "r\na\nb\nc\n"), "--leaves"]


def test_one_that_only_another_leaf_reaches_is_left_out(onetree, receivers):
    built = onetree.json("build", "g.txt", *receivers)
    assert (built["served_weight"], built["worst_case"]["upper"], built["regret"]["upper"]) == (6, 1, 0)
    done = onetree("build", "g.txt", *receivers)
    assert "left out: c" in done.stderr and "The customers are leaves" in done.stdout
    assert onetree.json("steiner", "g.txt", *receivers)["cost"] == 6


def test_the_certificate_says_that_it_assumes_them(onetree, receivers, tmp_path):
    (tmp_path / "g.txt").write_text(GRAPH + "r c 9\n")
    onetree("build", "g.txt", *receivers, "-o", "t.csv", "--certificate", "c")
    assert "are leaves" in onetree("verify", "g.txt", "t.csv", "c", *receivers).stdout
    assert "give --leaves" in onetree.error("verify", "g.txt", "t.csv", "c", *receivers[:-1], status=1)
    head, rest = (tmp_path / "c").read_text().split("leaves 4\nr\na\nb\nc\nentrances 0\n")
    (tmp_path / "c").write_text(head.replace("certificate 4", "certificate 2") + rest)
    assert "proves only" in onetree.error("verify", "g.txt", "t.csv", "c", *receivers[:-1], status=1)


def test_a_tree_through_one_is_refused(onetree, receivers):
    onetree("build", "g.txt", *receivers[:-1], "-o", "t.csv")
    assert "through a, which no route may pass" in onetree.error("evaluate", "g.txt", "t.csv", *receivers)
    compared = onetree.json("build", "g.txt", *receivers, "--compare", "t.csv")
    assert compared["baselines"]["compare"]["served_weight"] == 6


def test_several_sources_are_no_leaves(onetree, receivers):
    assert onetree.json("build", "g.txt", *receivers, "--root", "a")["served_weight"] == 2


def test_they_need_a_demand(onetree, write):
    assert "needs a --demand" in onetree.error("build", write("g.txt", GRAPH), "--leaves")


def test_the_limit_on_profit_says_that_it_needs_them(onetree, write):
    site = [write("g.txt", "r a 1\na b 1\nr b 9\n"), "--root=r", "--demand", write("d.txt", "a\nb\n")]
    said = onetree("build", *site, "--leaves", "--revenue=10").stdout
    assert "no network on this graph that passes through no customer earns more than 10" in said
