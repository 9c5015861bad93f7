"""Diversity, energy, the limit on runs, the example catalogues and the two worked examples."""

import csv
import math
import re
import shlex
import shutil
import textwrap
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


LINES = ("mains", "service_lines")


def small_map():
    """A street through the examples' source, with a block of flats, a house and a shed."""
    nodes, ways = [], []

    def add_way(corners, tags, is_closed):
        numbers = range(len(nodes) + 1, len(nodes) + 1 + len(corners))
        for number, (x, y) in zip(numbers, corners, strict=True):
            nodes.append(f'<node id="{number}" lon="{26.95 + x / 54_900}" lat="{60.53 + y / 111_400}"/>')
        refs = "".join(f'<nd ref="{number}"/>' for number in [*numbers, *numbers[:is_closed]])
        ways.append(
            f'<way id="{len(ways) + 1}">{refs}'
            + "".join(f'<tag k="{k}" v="{v}"/>' for k, v in tags.items())
            + "</way>"
        )

    add_way([(0, 0), (200, 0)], {"highway": "residential"}, False)
    for x, side, tags in (
        (20, 20, {"building": "apartments", "building:levels": 4}),
        (60, 10, {}),
        (90, 3, {}),
    ):
        add_way(
            [(x, 5), (x + side, 5), (x + side, 5 + side), (x, 5 + side)], {"building": "yes", **tags}, True
        )
    return f'<?xml version="1.0"?><osm version="0.6">{"".join(nodes + ways)}</osm>'


def follow(onetree, page, *options):
    """The text of a worked example, and its commands' results. `options` go beside the project file."""
    text = (CHECKOUT / f"docs/{page}.md").read_text()
    shutil.copytree(CHECKOUT / "examples/catalogues", onetree.folder, dirs_exist_ok=True)
    for name, content in re.findall(r"`([\w.]+)`:\n\n((?:    .+\n)+)", text):
        (onetree.folder / name).write_text(textwrap.dedent(content))
    build, query, *later = (
        onetree.json(*shlex.split(line), *options * (".toml" in line))
        for line in re.findall(r"^    onetree (.+)", text, re.MULTILINE)
    )
    assert query["terminals"] == build["profit"]["customers"] > 0
    assert query["expected_cost"] == pytest.approx(build["profit"]["cost"])
    assert query["priced_cost"] == pytest.approx(build["part"]["priced_cost"])
    assert all((onetree.folder / name).read_text().startswith("size,") for name in ("bill.csv", "first.csv"))
    return text, build, later


# Two houses cannot pay for a town's plant.
@pytest.mark.parametrize(
    ("page", "options", "design_load"), [("heat", ["--plant-cost=plot / 100"], 80), ("fibre", [], 1)]
)
def test_a_worked_example_runs_as_written(onetree, write, page, options, design_load):
    write("map.osm.pbf", small_map())
    result = follow(onetree, page, *options)[1]
    assert result["design_load"] == pytest.approx(design_load, rel=0.01)
    assert page == "heat" or result["homes"]["passed"] == 21


@pytest.mark.parametrize("page", ["heat", "fibre"])
def test_a_worked_example_has_its_figures_for_kotka(onetree, shared_data, page):
    shutil.copy(shared_data / "sites/kotka.osm.pbf", onetree.folder / "map.osm.pbf")
    text, result, later = follow(onetree, page)
    part, profit = result["part"], result["profit"]
    lines = [
        row for row in result["bill"] if row["item"] in LINES and (page == "heat" or row["size"] == "trench")
    ]
    for length in sum(row["length"] for row in lines), part["length"]:
        assert f"{length / 1000:.1f} km" in text
    for money in result["priced_cost"], part["priced_cost"], profit["cost"], profit["lower"]:
        assert f"{money / 1e6:.1f} million" in text
    for count in result["buildings"]["served"], result["profit"]["customers"]:
        assert f"{count:,} buildings" in text
    if page == "heat":
        expect_the_study(text, result, *later)
        return
    for network in result, part:
        assert f"{network['cabinets']['count']} cabinets" in text
    assert f"draw {part['design_load']:g} fibres" in text
    assert all(
        f"{part['homes'][name]:,.0f} EUR" in text for name in ("cost_per_passed", "cost_per_connected")
    )


def expect_the_study(text, result, start, lean):
    part, sensitivity, sites = result["part"], result["sensitivity"], result["sites"]
    by_take_up = {trial["percent"]: trial["profit"] for trial in sensitivity["take_up"]}
    assert lean["profit"]["lower"] == pytest.approx(by_take_up[50])
    for words in [
        f"more than {math.ceil(result['profit']['upper'] / 1e5) / 10} million",
        f"plot `{sites['opened'][0]}`. The next best, `{sites['alternative']['opened'][0]}`",
        f"earns {sites['alternative']['difference'] / 1e6:.1f} million",
        f"year {result['payback_years']:g}, and its internal rate of return is {part['irr']:.1f}%",
        f"{100 * part['cost_per_kwh']:.1f} cents",
        " | ".join(f"{cost / 1e6:.1f}" for cost in part["costs"].values()),
        f"spends {-part['cash_flow'][0] / 1e6:.1f} million",
        f"clears {part['cash_flow'][-1] / 1e6:.1f} million",
        f"reach {start['terminals']} buildings",
        f"breaks even at {math.ceil(10 * sensitivity['break_even']) / 10}%",
        f"worth {(by_take_up[60] - by_take_up[50]) / 1e6:.1f} million",
        f"loses {-sensitivity['revenue'][0]['profit'] / 1e6:.1f} million",
        f"gains {sensitivity['cost'][1]['profit'] / 1e6:.1f} million",
        f"loses {-by_take_up[50] / 1e6:.1f} million",
    ]:
        assert words in text
