"""The plan in pandapipes. scripts/test brings that along."""

import re
import subprocess
import sys
from pathlib import Path

import pandas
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
    # The flow also carries what the supply pipe loses.
    flow = (50 + 0.1 * 20 * 70 / 110) / (4.19 * 30)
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


def assert_all_are_served(net, back=50, ground=10):
    consumers = net.res_heat_consumer
    capacity = net.fluid.get_heat_capacity((consumers.t_from_k + consumers.t_outlet_k) / 2)
    watts = consumers.mdot_from_kg_per_s * capacity * (consumers.t_from_k - consumers.t_outlet_k)
    assert watts.tolist() == pytest.approx(net.heat_consumer.qext_w.tolist(), rel=0.01)
    assert consumers.t_outlet_k.to_numpy() == pytest.approx(273.15 + back, abs=0.3)
    assert net.res_junction.t_k.min() >= 273.15 + ground


@pytest.mark.filterwarnings("error::onetree.OnetreeWarning")
@pytest.mark.parametrize(("supply", "back", "ground"), [(80, 50, 10), (130, 11, 10), (70, 30, -5)])
def test_a_small_distant_house_returns_its_water_at_the_return_temperature(supply, back, ground):
    edges = [("r", "j", 100), ("j", "hall", 10), ("j", "hut", 250)]
    plan = onetree.build(edges, "r", load={"hall": 100, "hut": 3}, pipes=PIPES)
    net = solved(plan, supply_temperature=supply, return_temperature=back, ground_temperature=ground)
    assert_all_are_served(net, back, ground)


@pytest.mark.filterwarnings("ignore:Pipeflow converged")
@pytest.mark.parametrize(
    ("loads", "loss", "said"),
    [
        ({"a": 0.1}, 12.5, "'a' at only 50.1 °C.*: 1"),
        ({"a": 0.1, "b": 0.01}, 12.5, "'b' at only 50.0 °C.*: 2"),
        ({"a": 10, "b": 1}, 5000, "'b' at only 50.0 °C.*: 2"),
    ],
)
def test_water_that_arrives_barely_warm_is_warned_of(loads, loss, said):
    pipes = [("thin", 24, 600, 21.7, loss)]
    plan = onetree.build([("r", "a", 5000), ("a", "b", 30)], "r", load=loads, pipes=pipes)
    with pytest.warns(onetree.OnetreeWarning, match=said):
        assert_all_are_served(solved(plan))


@pytest.mark.filterwarnings("ignore::onetree.OnetreeWarning")
def test_every_house_of_a_real_town_is_served(shared_data):
    town = shared_data / "sites/kotka.osm.pbf"
    heat = {"load": "coalesce($area, 9) * 0.05", "pipes": EXAMPLES / "catalogues/heat.csv", "diversity": 0.62}
    plan = onetree.build(town, buildings=town, source=(26.95, 60.53), method="spt", bounds=False, **heat)
    assert_all_are_served(solved(plan))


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


@pytest.mark.parametrize(
    ("load", "capacity"),
    [("peak_mw", "capacity"), ("coalesce(peak_mw, 0)", "capacity (kW)"), (0.02, "Capacity (MW)")],
)
@pytest.mark.filterwarnings("ignore:the loads name no unit")
def test_loads_in_megawatts_are_handed_over_as_such(tmp_path, load, capacity):
    (tmp_path / "demand.csv").write_text("vertex,peak_mw\nb,0.02\n" if isinstance(load, str) else "b\n")
    pipes = pandas.DataFrame({"Size": ["S"], capacity: [60], "price": [700], "diameter (m)": [0.04]})
    options = {"demand": tmp_path / "demand.csv", "load": load}
    net = onetree.build([("a", "b", 100)], "a", pipes=pipes, **options).to_pandapipes()
    assert list(net.heat_consumer["qext_w"]) == pytest.approx([20_000])
    assert list(net.pipe["inner_diameter_mm"]) == pytest.approx([40, 40])
    in_doubt = onetree.build(
        [("a", "b", 100)], "a", pipes=pipes.rename(columns={"diameter (m)": "diameter"}), **options
    )
    with pytest.raises(onetree.InputError, match="in metres"):
        in_doubt.to_pandapipes()
