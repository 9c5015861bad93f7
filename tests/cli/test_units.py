"""A unit in a column's heading is converted, or refused by name."""

import json

import pytest
from layers import at, collection


@pytest.fixture
def lane(write):
    """Takes a building's and a plant's columns. The building lies 10 m beside the street, 90 m along."""

    def options(building=None, plant=None, street=None):
        write("b.geojson", collection([("Point", at(90, 10), {"id": "a", **(building or {})})]))
        write("p.geojson", collection([("Point", at(0, 0), plant or {})]))
        write("s.geojson", collection([("LineString", [at(0, 0), at(100, 0)], street or {})]))
        return ["build", "s.geojson", "--buildings=b.geojson", "--source=p.geojson"]

    return options


def near(value):
    return pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize("option", ["--energy-column={}", '--energy="{}"', '--energy=coalesce("{}", 1)'])
@pytest.mark.parametrize(
    ("heading", "value"), [("heat_MWh", 18), ("Heat (GJ/a)", 64.8), ("kWh per month", 1500)]
)
def test_energy(onetree, lane, option, heading, value):
    done = onetree(*lane({heading: value}), option.format(heading), "--json")
    assert json.loads(done.stdout)["energy"]["annual"] == near(18_000)
    assert f"'{heading}' is multiplied" in done.stderr


def test_a_column_counts_as_it_stands_in_a_sum(onetree, lane):
    assert onetree.json(*lane({"heat_MWh": 18}), "--energy=heat_MWh * 1000")["energy"]["annual"] == near(
        18_000
    )


@pytest.mark.parametrize(
    ("load", "capacity"),
    [
        (("peak_kW", 50), ("capacity (MW)", 1e-3)),
        (("peak_W", 5e4), ("capacity_kW", 1)),
        (("kw", 50), ("capacity", 1)),
    ],
)
def test_capacities_follow_the_loads(onetree, write, lane, load, capacity):
    pipes = write(
        "pipes.csv", f"size,{capacity[0]},price\nS,{49 * capacity[1]},100\nL,{51 * capacity[1]},300\n"
    )
    for plant, status in (0.051, 0), (0.049, 2):
        options = [*lane(dict([load]), {"max_MW": plant}), "--load-column", load[0], "--pipes", pipes]
        done = onetree(*options, "--capacity-column=max_MW", "--json", status=status)
        assert status or json.loads(done.stdout)["priced_cost"] == near(30_000)


def test_loads_without_a_unit_take_the_catalogues(onetree, write, lane):
    done = onetree(
        *lane(), "--load=0.05", "--pipes", write("pipes.csv", "size,capacity (MW),price\nS,1,100\n")
    )
    assert "taken to be in that of 'capacity (MW)'" in done.stderr and "0.05 MW" in done.stdout


@pytest.mark.parametrize(
    ("heading", "value", "flags", "profit"),
    [
        ("worth (kEUR)", 30, [], 20_000),
        ("worth (kEUR)", 30, ["--currency=kEUR"], 20),
        ("worth_per_month", 250, ["--years=10"], 20_000),
        ("worth (M€/a)", 0.003, ["--years=10"], 20_000),
    ],
)
def test_money(onetree, write, lane, heading, value, flags, profit):
    pipes = write("pipes.csv", "size,capacity,price (kEUR/km)\nS,10,100\n")
    result = onetree.json(
        *lane({heading: value}), "--load=1", "--pipes", pipes, "--revenue-column", heading, *flags
    )
    assert result["profit"]["lower"] == near(profit)


def test_a_recurring_revenue_needs_its_years(onetree, lane):
    assert "give --years" in onetree(*lane({"eur_month": 30}), "--revenue-column=eur_month").stderr


def test_street_costs(onetree, write, lane):
    options = lane(street={"kind": "road", "cost_per_km": 40_000, "length_km": 0.2})
    assert onetree.json(*options, "--cost-column=cost_per_km")["served_weight"] == near(3610)
    assert onetree.json(*options, "--weight=length_km")["served_weight"] == near(190)
    costs = write("costs.csv", "kind,cost (USD/ft),cost of paving\nroad,3.048,9\n")
    done = onetree(*options, "--street-costs", costs, "--json")
    assert json.loads(done.stdout)["served_weight"] == near(910)
    assert "'cost of paving' is left aside" in done.stderr


def test_a_demand_file_and_a_graph_in_kilometres(onetree, write):
    options = ["build", write("g.csv", "from,to,length (km)\nr,a,0.5\nr,b,0.1\n"), "--root=r"]
    options += [
        "--demand",
        write("d.csv", "vertex,load_MW,energy_GJ,revenue_kEUR\na,0.02,36,80\nb,0.01,9,-1\n"),
    ]
    result = onetree.json(*options, "--pipes", write("p.csv", "size,capacity (kW),price (EUR/m)\nS,25,100\n"))
    assert (result["profit"]["lower"], result["part"]["energy"]["annual"]) == near((30_000, 10_000))


@pytest.mark.parametrize(
    ("columns", "flag", "header", "named"),
    [
        ({"kw": 5}, "--load-column=kw", "capacity (m3/h),price", "capacity (m3/h)"),
        ({"heat_kWh": 5}, "--load-column=heat_kWh", "capacity (kW),price", "heat_kWh"),
        ({"kw": 5}, "--energy-column=kw", "capacity,price", "'kw'"),
        ({"kWh/m2": 5}, "--energy-column=kWh/m2", "capacity,price", "kWh/m2"),
        ({"ct/kWh": 5}, "--revenue-column=ct/kWh", "capacity,price", "ct/kWh"),
        ({"r_usd": 5}, "--revenue-column=r_usd", "capacity,price (EUR/m)", "r_usd"),
        ({}, "--currency=SEK", "capacity,price (EUR/m)", "price (EUR/m)"),
    ],
)
def test_what_cannot_be_converted_is_named(onetree, write, lane, columns, flag, header, named):
    pipes = write("pipes.csv", f"size,{header}\nS,10,100\n")
    assert named in onetree.error(*lane(columns), "--load=1", flag, "--pipes", pipes)


def test_two_prices_are_not_multiplied_in_silence(onetree, write, lane):
    options = [*lane(street={"trench": 400, "hard": 1.5}), "--load=1"]
    options += ["--pipes", write("pipes.csv", "size,capacity,price\nS,10,100\n")]
    assert "--pipe-prices" in onetree(*options, "--cost-column=trench").stderr
    assert "--pipe-prices" not in onetree(*options, "--cost-column=trench", "--pipe-prices=multiply").stderr
    assert "--pipe-prices" not in onetree(*options, "--cost-column=hard").stderr


@pytest.mark.parametrize("header", ["UTM_Y,UTM_X", "Y_ETRS89,X_ETRS89", "gky,gkx"])
def test_columns_that_differ_by_x_and_y_are_places(onetree, write, header):
    streets = write("s.csv", 'wkt\n"LINESTRING(0 0,100 0)"\n')
    options = ["build", streets, "--buildings=b.csv", "--source=0,0", "--crs=planar"]
    write("b.csv", f"id,{header}\na,10,90\n")
    assert onetree.json(*options)["served_weight"] == near(100)
    graph = [write("g.txt", "a b\n"), "--coordinates", write("c.csv", f"id,z,{header}\na,9,0,0\nb,7,3,4\n")]
    assert onetree.json("build", *graph)["weight"] == 5
    write("b.csv", f"id,{header},old_x,old_y\na,10,90,1,1\n")
    assert "'old_x'" in onetree.error(*options)
    write("b.csv", "id,x (km),y (km)\na,0.09,0.01\n")
    assert "'x (km)'" in onetree.error(*options)


@pytest.mark.parametrize(
    ("load", "capacity", "unit", "said"),
    [
        ("load", "capacity", "kW", "20.5 MW"),
        ("load", "capacity (MW)", "kw", "20.5 MW"),
        ("load (kW)", "capacity", "kW", "20.5 MW"),
        ("load", "capacity (RT)", "RT", "20,500 RT"),
        ("load", "capacity", "fibres", "20,500 fibres"),
        ("load (W)", "capacity", "kW", "error: --load-unit 'kW' converts nothing"),
        ("load", "capacity (kW)", "fibres", "error: the capacities in the column 'capacity (kW)'"),
    ],
)
def test_the_loads_unit_can_be_named(onetree, write, load, capacity, unit, said):
    write("demand.csv", f"vertex,{load}\na,20480\n")
    write("pipes.csv", f"size,{capacity},price\nlarge,{21 if 'MW' in capacity else 21000},1\n")
    options = [write("g.txt", "r a 1\n"), "--root=r", "--demand=demand.csv", "--pipes=pipes.csv"]
    done = onetree("build", *options, "--load-unit", unit, status=2 * said.startswith("error"))
    assert said in done.stdout + done.stderr
