"""build, evaluate and verify, as a user runs them."""

import csv
import signal
import subprocess
import time

import pytest

RING = "".join(f"v{i} v{(i + 1) % 6} 1\n" for i in range(6))


@pytest.fixture
def grid(onetree):
    onetree("generate", "grid", "--size", 12, "-o", "grid.txt")
    return "grid.txt"


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_a_built_tree_its_witness_and_its_certificate_agree(onetree, grid, tmp_path):
    built = onetree.json("build", grid, "-o", "t.csv", "--certificate", "t.cert", "--witness", "w.txt")
    assert (built["vertices"], built["edges"], built["weight"]) == (144, 264, 143)
    assert len(rows_of(tmp_path / "t.csv")) == 143
    assert [typical["terminals"] for typical in built["typical"]] == [4, 12, 36]
    assert onetree.json("verify", grid, "t.csv", "t.cert")["upper"] == built["worst_case"]["upper"]
    assert onetree.json("evaluate", grid, "t.csv")["worst_case"] == built["worst_case"]
    asked = onetree.json("query", "t.csv", "--terminals-file", "w.txt")
    assert asked["cost"] / built["witness"]["steiner_cost"] == pytest.approx(built["worst_case"]["lower"])
    assert built["worst_case"]["upper"] < built["baselines"]["spt"]["worst_case"]["lower"]


def test_verify_rejects_a_lower_claim_and_another_tree_or_graph(onetree, grid, write, tmp_path):
    built = onetree.json("build", grid, "--preset", "fast", "-o", "t.csv", "--certificate", "t.cert")
    onetree("build", grid, "--method", "spt", "--no-bounds", "-o", "other.csv")
    write("more.txt", (tmp_path / grid).read_text() + "1 144 1\n")
    honest = (tmp_path / "t.cert").read_text()
    write("forged.cert", honest.replace(repr(built["worst_case"]["upper"]).removesuffix(".0"), "1.5", 1))
    onetree("verify", grid, "t.csv", "forged.cert", status=1)
    onetree("verify", grid, "other.csv", "t.cert", status=1)
    onetree("verify", "more.txt", "t.csv", "t.cert", status=1)


def test_evaluate_takes_a_plain_edge_list_and_prints_bounds_rounded_outward(onetree, write):
    write("ring.txt", RING.replace("v5 v0 1", "v5 v0 1.5"))
    write("path.txt", "v0 v1\nv2 v1\nv2 v3\nv3 v4\nv4 v5\n")
    text = onetree("evaluate", "ring.txt", "path.txt", "--root", "v0", "--details").stdout
    assert "costs 5 where 1.5 would do: 3.33 times" in text
    assert float(text.split("at most ")[-1].split()[0]) >= 10 / 3


def test_an_unbounded_ratio_is_called_so(onetree, write):
    write("g.txt", "r a 1\na b 1\nr b 0\n")
    write("t.csv", "parent,child,weight\nr,a,1\na,b,1\n")
    assert "unbounded: the tree pays 2 to reach" in onetree("evaluate", "g.txt", "t.csv").stdout
    assert onetree.json("evaluate", "g.txt", "t.csv")["worst_case"]["unbounded"]


def test_a_demand_limits_the_terminals_and_gives_the_expected_cost(onetree, write):
    write("ring.txt", RING)
    write("demand.csv", "vertex,probability\nv1,0.5\nv2,0.25\n")
    built = onetree.json("build", "ring.txt", "--root", "v0", "--demand", "demand.csv")
    assert built["expected_cost"] == 0.625 + 0.25
    assert built["worst_case"]["lower"] == built["worst_case"]["upper"] == 1


def test_one_vertex_is_a_graph(onetree, write):
    built = onetree.json("build", write("one.txt", "a a 1\n"), "-o", "t.csv")
    assert (built["weight"], built["worst_case"]["upper"]) == (0, 1)
    assert onetree.json("query", "t.csv", "--terminals", "a")["cost"] == 0


def test_a_time_limit_still_writes_a_tree(onetree, grid, tmp_path):
    assert onetree.json("build", grid, "--time-limit", 0, "-o", "t.csv")["stopped"]
    assert len(rows_of(tmp_path / "t.csv")) == 143


def test_ctrl_c_still_writes_a_tree(onetree, binary, tmp_path):
    onetree("generate", "grid", "--size", 100, "-o", "grid.txt")
    command = [binary, "build", "grid.txt", "--preset", "strong", "-o", "t.csv"]
    with subprocess.Popen(
        command,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as run:
        while "root" not in run.stderr.readline():
            assert run.poll() is None
        time.sleep(0.5)
        run.send_signal(signal.SIGINT)
        assert "stopped early" in run.communicate()[1]
    assert run.returncode == 0
    assert len(rows_of(tmp_path / "t.csv")) == 9999


def test_bad_usage_is_refused_before_any_work(onetree, grid):
    assert "drop --no-bounds" in onetree.error("build", grid, "--no-bounds", "--certificate", "c")
    assert "no folder" in onetree.error("build", grid, "-o", "missing/t.csv")
    assert "whole number" in onetree.error("build", grid, "--seed", "-1")
    assert "nowhere" in onetree.error("build", grid, "--root", "nowhere")


def test_the_reference_trees_get_tight_bounds(onetree, shared_data):
    suite = shared_data / "suite"
    product = 1
    rows = rows_of(suite / "suite.csv")
    for row in rows:
        name = row["graph"]
        found = onetree.json("evaluate", suite / f"{name}.txt", suite / f"reference/{name}.tree.csv")[
            "worst_case"
        ]
        assert (
            0.98 * float(row["reference_witness"]) <= found["lower"] <= float(row["reference_certified"])
        ), name
        product *= found["upper"] / found["lower"]
    assert product ** (1 / len(rows)) <= 1.2


def test_an_output_replaces_neither_an_input_nor_another_output(onetree, write):
    ring, demand = write("ring.txt", RING), write("demand.csv", "v1\n")
    for option in ["-o", "--certificate", "--witness", "--report"]:
        for name in ["./ring.txt", "demand.csv"]:
            assert "is an input" in onetree.error("build", "ring.txt", "--demand", demand, option, name)
    assert (ring.read_text(), demand.read_text()) == (RING, "v1\n")
    assert "both" in onetree.error("build", "ring.txt", "-o", "out.csv", "--witness", "./out.csv")
