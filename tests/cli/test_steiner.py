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


def stp(terminals, edges="E 1 2 1\nE 1 3 100\nE 3 4 1\n"):
    return f"SECTION Graph\nNodes 4\n{edges}END\nSECTION Terminals\n{terminals}END\nEOF\n"


@pytest.mark.parametrize(
    ("terminals", "flags", "cost", "objective"),
    [
        ("RootP 1\nTP 2 5\nTP 3 1\n", [], 1, 2),
        ("RootP 1\nTP 1 9\nTP 2 0.5\n", [], 0, 0.5),
        ("TP 1 8\nTP 3 6\nTP 4 6\n", [], 1, 9),
        ("TP 1 8\nTP 3 6\nTP 4 6\n", ["--root", 2], 1, 13),
        ("T 2\nT 3\nTP 4 0.25\n", [], 101, 101.25),
    ],
)
def test_prizes_count_with_a_root_or_without(onetree, write, terminals, flags, cost, objective):
    result = onetree.json("steiner", write("g.stp", stp(terminals)), *flags, "-o", "tree.csv")
    assert (result["cost"], result["objective"], result["lower"]) == (cost, objective, objective)
    assert result["optimal"]
    assert f"Objective  {objective}, with the prizes of the " in onetree("steiner", "g.stp", *flags).stdout


def test_build_takes_prizes_as_revenues_and_terminals_as_signed(onetree, write):
    write("g.stp", stp("RootP 1\nTP 2 5\nT 3\nTP 4 0.5\n"))
    profit = onetree.json("build", "g.stp", "-o", "t.csv", "--certificate", "c")["profit"]
    assert (profit["lower"], profit["customers"], profit["optimal"]) == (5 - 101, 2, True)
    assert onetree.json("verify", "g.stp", "t.csv", "c")["profit_upper"] == pytest.approx(5 - 101)
    assert "prizes count as revenues" in onetree("build", "g.stp").stderr


def test_prizes_that_do_not_count_are_told_of(onetree, write):
    write("g.stp", stp("RootP 1\nTP 2 5\n"))
    assert onetree.json("steiner", "g.stp", "--terminals", "3")["objective"] == 100
    assert "prizes do not count" in onetree("steiner", "g.stp", "--terminals", "3").stderr
    assert "prizes do not count" in onetree("build", "g.stp", "--demand", write("d.txt", "3\n")).stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("TP 2", "prize is missing"),
        ("TP 2 -1", "'-1'"),
        ("TP 2 inf", "'inf'"),
        ("TP 2 1 7", "'7'"),
        ("TP 3 1", "twice"),
    ],
)
def test_a_bad_prize_is_named_with_its_line(onetree, write, line, cause):
    message = onetree.error("steiner", write("g.stp", stp(f"T 3\n{line}\n")))
    assert "g.stp: line 9:" in message and cause in message


def test_all_but_two_published_optima_with_prizes_are_proven(onetree, shared_data):
    unproven = []
    with (shared_data / "prizes/optima.csv").open() as file:
        for row in csv.DictReader(file):
            result = onetree.json("steiner", shared_data / "prizes" / f"{row['instance']}.stp.xz")
            optimum = float(row["optimum"])
            assert result["lower"] <= optimum * (1 + 1e-7), row["instance"]
            assert result["objective"] >= optimum * (1 - 1e-7), row["instance"]
            assert not result["optimal"] or result["objective"] == pytest.approx(optimum, rel=1e-7)
            unproven += [] if result["optimal"] else [row["instance"]]
    assert len(unproven) <= 2, unproven
