"""Plots, data frames, reprs and the notebook."""

import sys
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
import shapely
from matplotlib.figure import Figure

import onetree

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="module", params=["heat", "fibre"])
def plan(request, tmp_path_factory):
    return onetree.build(onetree.example(request.param, tmp_path_factory.mktemp("town")), preset="fast")


def drawn(ax, prefix):
    groups = [each for each in ax.collections if each.get_gid().startswith(prefix)]
    return [shapely.LineString(line) for group in groups for line in group.get_segments()]


def extent(lines):
    return [sum(shapely.length(lines)), *shapely.total_bounds(lines)]


def test_a_plot_has_the_layers_lines_in_their_own_coordinates(plan):
    ax = plan.plot(Figure().add_subplot())
    for prefix, network in ("rest", plan), ("tree", plan.part):
        lines = list(network.to_geodataframe().geometry)
        assert extent(drawn(ax, prefix)) == pytest.approx(extent(lines), rel=1e-6)
    assert ax.get_aspect() == pytest.approx(1 / 0.5736, rel=1e-3)
    assert drawn(plan.part.plot(Figure().add_subplot()), "tree") == drawn(ax, "tree")


def test_a_graph_without_coordinates_is_plotted_too(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    tree = onetree.build(nx.grid_2d_graph(4, 4), (0, 0))
    ax = tree.plot()
    ax.figure.savefig("tree.png")
    assert (len(drawn(ax, "tree")), len(drawn(ax, "network"))) == (15, 24)
    part = tree.subtree([(3, 3)])
    assert len(drawn(part.plot(), "tree")) == len(part.edges)
    monkeypatch.setitem(sys.modules, "matplotlib.collections", None)
    with pytest.raises(onetree.InputError, match=r"onetree\[plot\]"):
        tree.plot()


def test_the_frames_hold_what_the_files_do(plan):
    plan.save_customers("customers.csv")
    saved = pd.read_csv("customers.csv", dtype={"id": str}, index_col="id")
    pd.testing.assert_frame_equal(plan.customers_frame(), saved, check_dtype=False)
    for network in plan, plan.part:
        network.save_bill("bill.csv")
        frame = network.bill_frame()
        pd.testing.assert_frame_equal(frame, pd.read_csv("bill.csv")[frame.columns], check_dtype=False)
    cash = plan.cash_flow_frame()
    assert list(cash.net) == pytest.approx(list(cash.revenue - cash.running - cash.invested))
    interest = 1.04 if plan.energy else 1.06
    assert sum(cash.net / interest**cash.index) == pytest.approx(plan.profit.lower)


def test_a_frame_has_the_callers_own_vertices(grid):
    tree = onetree.build(grid, (0, 0), demand=[(1, 1), (7, 7)])
    assert tree.customers_frame().source.to_dict() == {(1, 1): (0, 0), (7, 7): (0, 0)}
    assert tree.bill_frame().empty
    with pytest.raises(onetree.InputError, match="needs a revenue"):
        tree.cash_flow_frame()


def test_reprs_are_short(plan):
    for owner in plan, plan.part:
        for value in [owner, *(getattr(owner, name) for name in dir(owner) if not name.startswith("_"))]:
            items = list(value.values()) if isinstance(value, dict) else value
            for each in items if isinstance(items, list) else [items]:
                assert len(repr(each)) < 300, repr(each)
    assert f"customers=<{plan.part.buildings} items>" in repr(plan.profit)


def test_the_report_has_the_projects_title(plan):
    assert "for the example town</h1>" in plan.report().html


def test_a_report_under_another_formats_name_gets_a_warning(grid):
    with pytest.warns(onetree.OnetreeWarning, match="the report is HTML"):
        onetree.build(grid, (0, 0)).report("plan.pdf")


def test_the_notebook_runs(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(CHECKOUT / "examples/python/heat_study.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.execute(notebook, cwd=tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2
    assert "<iframe" in outputs[-1]["data"]["text/html"]
    assert "Warning" not in "".join(output.get("text", "") for output in outputs)
