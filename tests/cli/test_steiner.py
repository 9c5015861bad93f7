import csv

import pytest

# Three corners 5 apart, and a hub 3 from each.
HUB = "a b 5\nb c 5\na c 5\nh a 3\nh b 3\nh c 3\n"


def test_a_hub_is_used_and_the_tree_is_written(onetree, write, tmp_path):
    result = onetree.json("steiner", write("hub.txt", HUB), "--terminals", "b,a,c", "-o", "tree.csv")
    assert (result["cost"], result["lower"], result["edges"], result["optimal"]) == (9, 9, 3, True)
    assert result["root"] == "b"
    assert onetree.json("query", "tree.csv", "--terminals", "a,c")["cost"] == 9
    onetree("steiner", "hub.txt", "--terminals", "a,b,c", "-o", "tree.ost")
    assert (tmp_path / "tree.ost").read_text().startswith("VALUE 9\n")


def test_the_root_is_joined_too(onetree, write):
    write("hub.txt", HUB)
    assert onetree.json("steiner", "hub.txt", "--terminals", "a")["cost"] == 0
    assert onetree.json("steiner", "hub.txt", "--terminals", "a", "--root", "b")["cost"] == 5


def test_an_unproven_tree_is_not_called_the_cheapest(onetree):
    onetree("generate", "geometric", "--vertices", "2000", "-o", "points.txt")
    terminals = ",".join(map(str, range(1, 2000, 10)))
    summary = onetree("steiner", "points.txt", "--terminals", terminals, "--time-limit", "0").stdout
    assert "no tree costs less than" in summary
    assert "is the cheapest" not in summary


def test_bad_terminals_are_named(onetree, write):
    write("two.txt", "a b 1\ny z 1\n")
    assert "--terminals" in onetree.error("steiner", "two.txt")
    assert "nowhere" in onetree.error("steiner", "two.txt", "--terminals", "a,nowhere")
    assert "terminal z is not connected to a" in onetree.error("steiner", "two.txt", "--terminals", "a,z")


def test_the_pace_optima_are_bracketed_and_nearly_reached(onetree, shared_data):
    gaps = []
    with (shared_data / "pace/optima.csv").open() as file:
        for row in csv.DictReader(file):
            result = onetree.json("steiner", shared_data / "pace" / row["file"])
            optimum = float(row["optimum"])
            assert result["lower"] <= optimum <= result["cost"], row["file"]
            assert result["optimal"] == (result["lower"] == pytest.approx(result["cost"], rel=1e-12))
            gaps.append(result["cost"] / optimum - 1)
    assert sum(gaps) / len(gaps) <= 0.015
