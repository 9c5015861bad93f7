"""A number for each building, as a sequence or by name, beside what leaves buildings out."""

import pickle
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import pytest
from shapely import LineString, Point

import onetree

pytestmark = pytest.mark.filterwarnings("ignore::onetree.OnetreeWarning")
EAST, NORTH, CRS = 500_000, 5_300_000, "EPSG:25832"
STREETS = geopandas.GeoDataFrame(geometry=[LineString([(EAST, NORTH), (EAST + 200, NORTH)])], crs=CRS)
EDGES = [("r", "b", 1), ("b", "a", 1), ("a", "c", 1)]
# Each leaves out the second building.
FILTERS = [
    {"buildings_where": "kw > 2"},
    {"area": (EAST - 10, NORTH - 20, EAST + 150, NORTH + 20)},
    {"map_defaults": True},
]
WHERE = FILTERS[0]


@pytest.fixture
def houses():
    places = [Point(EAST + x, NORTH + 10) for x in (90, 180, 30, 60)]
    columns = {"id": [7, 5, 9, 6], "code": list("dacb"), "kw": [4, 1, 8, 16]}
    return geopandas.GeoDataFrame(columns, geometry=places, crs=CRS, index=[2, 0, 3, 1])


def build(buildings, **options):
    if options.get("map_defaults"):
        buildings = buildings.assign(building=["house", "garage", "house", "house"])
    if file := options.pop("file", None):
        buildings.to_file(file, index=False)
    return onetree.build(STREETS, buildings=file or buildings, source=(EAST, NORTH), **options)


def loads(plan, vertices):
    return [plan.subtree([vertex]).design_load for vertex in vertices]


NAMINGS = pytest.mark.parametrize(
    ("naming", "ids"),
    [
        ({}, [2, 0, 3, 1]),
        ({"id_column": "code"}, list("dacb")),
        ({"file": "houses.gpkg"}, [7, 5, 9, 6]),
        ({"file": "houses.geojson", "id_column": "code"}, list("dacb")),
    ],
)


@NAMINGS
@pytest.mark.parametrize("leaving", FILTERS)
def test_entries_for_a_building_that_is_left_out_are_ignored(houses, naming, ids, leaving):
    def series(*values):
        return pd.Series(values, ids)[::-1]

    plan = build(
        houses,
        load=series(4, np.nan, 8, 16),
        energy=dict(zip(ids, [1, None, 2, 4], strict=True)),
        revenue=series(1000, pd.NA, 2000, 4000),
        demand=series(0.5, np.nan, 0.5, 0),
        signed=series(False, True, True, False),
        **naming,
        **leaving,
    )
    assert loads(plan, [ids[0], *ids[2:]]) == [4, 8, 16]
    assert (plan.energy.annual, plan.profit.revenue) == (7, 2500)
    with pytest.raises(onetree.InputError, match="not in the graph"):
        plan.cost([ids[1]])


@NAMINGS
def test_lists_of_customers_may_name_one_that_is_left_out(houses, naming, ids):
    plan = build(houses, demand=ids[:3], signed=ids[1:3], scenarios=[ids[:3]], load=1, **naming, **WHERE)
    assert plan.design_load == 2


@NAMINGS
@pytest.mark.parametrize("stranger", [99, "nobody"])
@pytest.mark.parametrize("argument", ["load", "demand", "signed"])
def test_a_key_that_was_never_a_building_is_an_error(houses, naming, ids, stranger, argument):
    with pytest.raises(onetree.InputError, match=f"{stranger}.* is not in the graph"):
        build(houses, **{argument: dict.fromkeys([*ids, stranger], 1)}, **naming, **WHERE)


def test_no_other_mistake_passes_for_a_building_that_is_left_out(houses):
    with pytest.raises(onetree.InputError, match="not in the graph"):
        build(houses, id_column="code", load=houses.kw, **WHERE)
    with pytest.raises(onetree.InputError, match="mask"):
        build(houses, signed=[False] * 4, **WHERE)
    with pytest.raises(onetree.InputError, match="has the load nan"):
        build(houses, load=houses.kw.where(houses.kw < 16), **WHERE)
    with pytest.raises(onetree.InputError, match="3 has no load"):
        build(houses, load=houses.kw.drop(3), **WHERE)


def test_a_series_cannot_tell_apart_two_rows_of_one_id(houses):
    houses.index = [2, 2, 3, 1]
    with pytest.raises(onetree.InputError, match="several rows have the id 2"):
        build(houses, load=houses.kw, **WHERE)
    assert build(houses, load=houses.kw[houses.kw > 2], **WHERE).design_load == 28


@NAMINGS
@pytest.mark.parametrize("leaving", [{}, *FILTERS])
def test_a_sequence_follows_the_rows(houses, naming, ids, leaving):
    amounts = {"load": np.array([4, 1, 8, 16]), "energy": [1, 0, 2, 4], "revenue": (1000, 0, 2000, 4000)}
    plan = build(houses, **amounts, **naming, **leaving)
    assert loads(plan, [ids[0], *ids[2:]]) == [4, 8, 16]
    assert (plan.energy.annual, plan.profit.revenue) == (7, 7000)


def test_a_sequence_counts_rows_without_a_geometry_or_an_id(houses):
    houses.loc[0, ["geometry", "id"]] = None
    assert loads(build(houses, load=[4, None, 8, 16], id_column="id"), [7, 9, 6]) == [4, 8, 16]


def test_a_graph_remembers_the_rows_as_they_were(houses):
    graph = onetree.Graph.from_streets(STREETS, houses, (EAST, NORTH), **WHERE)
    houses.index = [0, 1, 2, 3]
    for each in graph, pickle.loads(pickle.dumps(graph)), onetree.build(graph, load=1).graph:
        plans = onetree.build_many([{}, {"demand": [1, 3, 2]}], graph=each, load=[4, np.nan, 8, 16])
        assert [loads(plan, [2, 3, 1]) for plan in plans] == [[4, 8, 16]] * 2


def test_a_projects_files_and_filter_give_the_order():
    Path("streets.csv").write_text('wkt\n"LINESTRING (0 0, 100 0)"\n"LINESTRING (0 900, 100 900)"\n')
    Path("houses.csv").write_text("id,x,y\nisland,30,910\nshed,50,10\nmill,30,10\nhall,60,10\n")
    keys = 'streets = "streets.csv"\nbuildings = "houses.csv"\nsource = [0, 0]\ncrs = "planar"\n'
    Path("town.toml").write_text(keys + "buildings-where = \"id != 'shed'\"\n")
    assert loads(onetree.build("town.toml", load=[1, 2, 4, 8]), ["mill", "hall"]) == [4, 8]


def test_on_a_plain_graph_a_sequence_follows_the_demand_or_else_the_vertices():
    assert onetree.Graph(EDGES).vertices == ["r", "b", "a", "c"]
    for demand in None, {"c", "a", "b"}, {"c": 1, "a": 1, "b": 1}:
        assert loads(onetree.build(EDGES, "r", demand=demand, load=[0, 1, 2, 4]), "bac") == [1, 2, 4]
    for demand in ["c", "a", "b"], np.array(["c", "a", "b"]), iter("cab"):
        assert loads(onetree.build(EDGES, "r", demand=demand, load=np.array([1, 2, 4])), "cab") == [1, 2, 4]
    assert onetree.build(EDGES, "r", demand=["a", "b"], load=np.array(3)).design_load == 6


def test_a_sequence_of_another_length_or_shape_is_refused(houses):
    with pytest.raises(onetree.InputError, match="length 3, not 4: one for each building"):
        build(houses, load=[4, 8, 16], **WHERE)
    with pytest.raises(onetree.InputError, match="length 4, not 2: one for each vertex of the demand"):
        onetree.build(EDGES, "r", demand=["a", "b"], energy=np.ones(4))
    with pytest.raises(onetree.InputError, match="one dimension"):
        build(houses, load=np.ones((4, 2)))
    with pytest.raises(TypeError, match="load cannot be a set"):
        build(houses, load={1, 2, 3, 4})


def test_an_order_that_cannot_be_known_is_refused(houses):
    houses["id"] = [2, 2, 1, 3]
    with pytest.raises(onetree.InputError, match="several rows have the id 2"):
        build(houses, load=[4, 1, 8, 16], id_column="id", **WHERE)
    with pytest.raises(onetree.InputError, match="cannot be known: those that are kept are named by 'id'"):
        build(houses, load=[4, 1, 8, 16], file="houses.gpkg", **WHERE)
    onetree.build(EDGES, "r").save("tree.csv")
    with pytest.raises(onetree.InputError, match="order"):
        onetree.read_tree("tree.csv", load=[1, 2, 3, 4])


def test_openstreetmap_takes_names_but_has_no_order():
    text = '<osm version="0.6"><node id="1" lon="9" lat="48"/><node id="2" lon="9.003" lat="48"/>'
    ways = '<way id="5"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/></way>'
    for at, kind in (1, "house"), (2, "garage"):
        for corner, (x, y) in enumerate([(0, 1), (2, 1), (2, 2)]):
            text += f'<node id="{at}{corner}" lon="9.00{at}{x}" lat="48.000{y}"/>'
        ring = "".join(f'<nd ref="{at}{corner}"/>' for corner in (0, 1, 2, 0))
        ways += f'<way id="{at}00">{ring}<tag k="building" v="{kind}"/></way>'
    Path("map.xml").write_text(f"{text}{ways}</osm>")
    house, garage = onetree.Graph.from_streets("map.xml", "map.xml", map_defaults=False).vertices[:2]
    graph = onetree.Graph.from_streets("map.xml", "map.xml", (9, 48))
    assert onetree.build(graph, load={house: 5, garage: 1}).design_load == 5
    with pytest.raises(onetree.InputError, match="cannot be known: an OpenStreetMap file"):
        onetree.build(graph, load=[5, 1])
