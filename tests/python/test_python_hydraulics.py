"""The plan in pandapipes. scripts/test brings that along."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import onetree

pandapipes = pytest.importorskip("pandapipes")
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PIPES = [("thin", 60, 700, 27.3, 20), ("wide", 200, 1100, 41.9, 30)]


def solved(plan, **temperatures):
    net = plan.to_pandapipes(**temperatures)
    pandapipes.pipeflow(net, mode="sequential")
    assert net.converged
    return net


def test_the_units_are_those_of_pandapipes():
    net = solved(onetree.build([("r", "a", 100)], "r", load={"a": 50}, pipes=PIPES))
    flow = 50 / (4.19 * 30)
    assert net.res_pipe.mdot_from_kg_per_s.tolist() == pytest.approx([flow, flow], rel=0.01)
    supply = net.res_pipe.iloc[0]
    # By Darcy and Weisbach, with a friction factor of about 0.03.
    speed = flow / 972 / (3.1416 * 0.0273**2 / 4)
    assert supply.p_from_bar - supply.p_to_bar == pytest.approx(
        0.03 * 100 / 0.0273 * 486 * speed**2 / 1e5, rel=0.1
    )
    assert supply.t_from_k == pytest.approx(353.15)
    # The supply pipe has 70 of the 110 kelvins above the ground.
    assert (supply.t_from_k - supply.t_to_k) * flow * 4190 == pytest.approx(100 * 20 * 70 / 110, rel=0.02)


def test_two_plants_laid_lines_and_an_idle_customer():
    edges = [
        ("p", "j", 50),
        ("j", "k", 0),
        ("k", "a", 10),
        ("j", "b", 10),
        ("b", "shed", 5),
        ("b", "c", 900),
        ("c", "q", 20),
    ]
    loads = {"a": 40, "b": 50, "shed": 0, "c": 30}
    plan = onetree.build(edges, ["p", "q"], load=loads, pipes=PIPES, diversity=0.5, existing=[("p", "j")])
    net = solved(plan, supply_temperature=70, return_temperature=40)
    assert sorted(net.circ_pump_pressure.name) == ["p", "q"]
    assert net.heat_consumer.qext_w.sum() == pytest.approx(1000 * plan.design_load)
    assert net.pipe.length_km.sum() == pytest.approx(2 * 0.09)
    assert (net.res_heat_consumer.p_from_bar > net.res_heat_consumer.p_to_bar).all()
    assert solved(plan.subtree(["a"])).heat_consumer.qext_w.tolist() == [40_000]


@pytest.mark.parametrize(
    ("pipes", "temperatures", "cause"),
    [
        (None, {}, "needs pipes"),
        ([("thin", 60, 700)], {}, "no diameter"),
        (PIPES, {"supply_temperature": 353}, "Celsius"),
    ],
)
def test_what_is_missing_is_named(pipes, temperatures, cause):
    with pytest.raises(onetree.InputError, match=cause):
        onetree.build([("r", "a", 100)], "r", load={"a": 50}, pipes=pipes).to_pandapipes(**temperatures)


@pytest.mark.parametrize("is_real", [False, True])
def test_the_examples_two_losses_agree(request, is_real):
    folder = [request.getfixturevalue("shared_data") / "district"] if is_real else []
    said = subprocess.check_output([sys.executable, EXAMPLES / "heat/hydraulics.py", *folder], text=True)
    assert float(re.search(r"differ by ([\d.]+)%", said)[1]) < 10
    assert 0 < float(re.search(r"([\d.]+) bar", said)[1]) < 10
