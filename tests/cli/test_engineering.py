"""Diversity, energy, the limit on runs and the example catalogues."""

import csv
import math
from pathlib import Path

import pytest
from layers import at, collection

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture
def street(write):
    """Homes 10 m beside a street, at 100 and 200 m from the plant."""
    homes = [
        ("Point", at(100, 10), {"id": "a", "kw": 40, "heat": 80_000}),
        ("Point", at(200, 10), {"id": "b", "kw": 50, "heat": 100_000}),
    ]
    write("homes.geojson", collection(homes))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    write("pipes.csv", "size;capacity;price;Loss [W/m]\nsmall;75;700;20,5\nlarge;200;1100;30\n")
    streets = write("street.geojson", collection([("LineString", [at(0, 0), at(300, 0)], {})]))
    return [
        streets,
        "--buildings=homes.geojson",
        "--source=plant.geojson",
        "--load-column=kw",
        "--pipes=pipes.csv",
    ]


def test_diversity_sizes_the_lines_and_the_plant(onetree, rows, street):
    assert onetree.json("build", *street)["design_load"] == 90
    assert "17 short" in onetree.error("build", *street, "--capacity=73")
    result = onetree.json("build", *street, "--diversity=0.62", "--capacity=73", "-o", "plan.geojson")
    assert (result["design_load"], result["priced_cost"]) == pytest.approx((72.9, 220 * 700), rel=1e-4)
    main = rows("plan.geojson")[0]
    assert (main["load"], main["design_load"], main["size"]) == (90, pytest.approx(72.9), "small")
    assert "from 0 to 1" in onetree.error("build", *street, "--diversity=62")


def test_each_source_has_its_design_load(onetree, write):
    graph = write("g.txt", "p a 1\na b 1\nb c 9\nc q 1\n")
    demand = write("demand.csv", "vertex,load\na,10\nb,30\nc,7\n")
    result = onetree.json("build", graph, "--root=p", "--root=q", "--demand", demand, "--diversity=0.6")
    assert [source["design_load"] for source in result["sources"]] == pytest.approx([32, 7])
    assert result["design_load"] == pytest.approx(39)


def test_energy_density_and_loss(onetree, rows, street):
    result = onetree.json("build", *street, "--energy-column=heat", "--revenue=kwh * 2", "-o", "plan.geojson")
    loss = (100 * 30 + 120 * 20.5) * 8.76
    assert result["energy"] == pytest.approx(
        {"annual": 180_000, "per_metre": 180_000 / 220, "loss": loss}, rel=1e-4
    )
    assert result["profit"]["revenue"] == 360_000
    densities = sorted(row["density"] for row in rows("plan.geojson"))
    assert densities == pytest.approx([180_000 / 220, 100_000 / 110, 8000, 10_000], rel=1e-3)
    said = onetree("build", *street, "--energy=heat", "--details").stdout
    assert all(figure in said for figure in ("180 MWh", "818 kWh a metre", "47.8 MWh"))


@pytest.mark.parametrize(
    ("heading", "cell", "cause"),
    [("loss", "n/a", "pipes.csv: line 2"), ("loss (W/mK)", "0.2", "loss (W/mK)")],
)
def test_a_faulty_loss_matters_only_with_an_energy(onetree, write, street, heading, cell, cause):
    write("pipes.csv", f"size,capacity,price,{heading}\nlarge,200,1100,{cell}\n")
    onetree("build", *street)
    assert cause in onetree.error("build", *street, "--energy=1")


def test_those_beyond_reach_are_left_out_and_named(onetree, rows, write, street):
    limited = [*street, "--max-run=150"]
    write("sets.txt", "a,b\n")
    outputs = ["-o", "plan.geojson", "--left-out=out.geojson", "--certificate=c"]
    done = onetree("build", *limited, *outputs, "--scenarios=sets.txt")
    assert "even by the shortest route, and left out: b" in done.stderr
    assert "for 1 of 2 buildings" in done.stdout
    assert "The bounds cover the buildings that a run of 150 m can reach" in done.stdout
    assert [row["id"] for row in rows("out.geojson")] == ["b"]
    result = onetree.json("evaluate", *limited, "plan.geojson")
    assert (result["buildings"]["served"], result["max_run"]["left_out"]) == (1, ["b"])
    onetree("verify", *limited, "plan.geojson", "c")
    assert "the nearest, 'a', needs 1" in onetree.error("build", *street, "--max-run=50")


@pytest.mark.parametrize(
    "flags", ["--goal=expected --take-up=100", "--goal=worst", "--revenue=500", "--existing=laid.txt"]
)
def test_a_run_is_kept_short_even_along_free_lines(onetree, write, flags):
    write("laid.txt", "r a\na b\n")
    site = [write("g.txt", "r a 100\na b 50\nr b 120\n"), "--root=r", "--demand", write("all.txt", "a\nb\n")]
    assert onetree.json("build", *site, *flags.split(), "--max-run=130")["longest_run"]["length"] == 120
    assert "the run to 'b' is 150" in onetree.error("build", *site, "--method=mst", "--max-run=130")


def test_the_catalogues_follow_from_what_their_page_says():
    with (CHECKOUT / "examples/catalogues/heat.csv").open() as file:
        for row in csv.DictReader(file):
            metres = float(row["diameter"]) / 1000
            speed = float(row["capacity"]) / (4.19 * 30) / 980 / (math.pi * metres**2 / 4)
            friction = 0.02
            for _ in range(20):
                friction = (
                    2 * math.log10(1e-4 / 3.7 / metres + 2.51 * 0.44e-6 / (speed * metres * friction**0.5))
                ) ** -2
            assert friction / metres * 980 * speed**2 / 2 == pytest.approx(200, rel=0.07)
            resistance = math.log(1 + 2 * (0.035 + metres / 8) / metres) / (2 * math.pi * 0.027)
            assert float(row["loss"]) == pytest.approx((70 + 40) / resistance, abs=0.05)
    with (CHECKOUT / "examples/catalogues/fibre.csv").open() as file:
        for row in csv.DictReader(file):
            assert 6 * int(row["capacity"]) == 5 * int(row["size"].split()[0])


def test_an_edge_of_weight_0_carries_any_load_and_the_summary_says_so(onetree, write):
    write("demand.csv", "vertex,load\na,500\nb,5\n")
    write("pipes.csv", "size,capacity,price\nsmall,10,3\n")
    site = [write("g.txt", "r a 0\na b 5\n"), "--root=r", "--demand=demand.csv", "--pipes=pipes.csv"]
    said = onetree("build", *site).stdout
    assert "costs 15 if all connect" in said and "An edge of weight 0 counts as laid already" in said
    assert "weight 0" not in onetree("build", *site, "--existing", write("laid.txt", "r a\n")).stdout
