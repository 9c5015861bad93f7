import pickle

import geopandas
import networkx as nx
import pytest
from shapely import LineString, Point, box

import onetree

# On the central meridian of UTM zone 32, where a unit is 1 / 0.9996 metres.
EAST, NORTH, CRS = 500_000, 5_300_000, "EPSG:25832"
SOURCE = Point(EAST, NORTH)


@pytest.fixture
def streets():
    corners = [(EAST, NORTH), (EAST + 100, NORTH), (EAST + 100, NORTH + 100)]
    lines = [LineString(corners[:2]), LineString(corners[1:])]
    return geopandas.GeoDataFrame({"rate": [0, 2]}, geometry=lines, crs=CRS)


@pytest.fixture
def buildings():
    shapes = [Point(EAST + 50, NORTH - 10), box(EAST + 110, NORTH + 40, EAST + 120, NORTH + 40.001)]
    columns = {"name": ["mill", "school"], "chance": [0.5, 0.25]}
    return geopandas.GeoDataFrame(columns, geometry=shapes, crs=CRS, index=[10, 20])


@pytest.mark.parametrize("crs", [CRS, "EPSG:3857", "EPSG:4326"])
def test_lengths_are_true_metres_in_any_system(streets, buildings, crs):
    source = geopandas.GeoSeries([SOURCE], crs=CRS)
    plan = onetree.build(streets.to_crs(crs), buildings=buildings, source=source)
    assert plan.cost([10]) == pytest.approx(60 / 0.9996, abs=0.01)
    layer = plan.to_geodataframe()
    assert layer.crs == crs
    assert layer["length"].sum() == pytest.approx(160 / 0.9996, abs=0.02)
    assert layer.to_crs(CRS).length.sum() == pytest.approx(160, abs=0.02)
    assert set(layer[layer["kind"] == "service"]["child"]) == {10, 20}


def test_columns_give_costs_ids_and_probabilities(streets, buildings):
    graph = onetree.Graph.from_streets(
        streets,
        buildings,
        SOURCE,
        cost_column="rate",
        id_column="name",
        probability_column="chance",
        service_cost=3,
    )
    plan = pickle.loads(pickle.dumps(onetree.build(graph)))
    assert plan.expected_cost == pytest.approx(0.5 * 30 + 0.25 * (80 + 30), rel=1e-3)
    assert plan.to_geodataframe()["probability"].max() == pytest.approx(1 - 0.5 * 0.75)
    assert list(plan.subtree(["mill"]).to_geodataframe()["buildings"]) == [1, 1]
    assert plan.subtree([]).to_geodataframe().empty


def test_a_layer_is_saved_and_read_back(streets, buildings):
    streets.to_file("streets.gpkg")
    plan = onetree.build("streets.gpkg", buildings=buildings, source=(EAST, NORTH))
    plan.save("network.gpkg")
    assert geopandas.read_file("network.gpkg").crs == CRS
    assert onetree.read_tree("network.gpkg").cost([20]) == pytest.approx(plan.cost([20]))
    assert onetree.evaluate(plan.graph, "network.gpkg").worst_case.upper == pytest.approx(1)


def test_bad_layers_are_refused_with_the_item(streets, buildings):
    with pytest.raises(onetree.InputError, match="the streets: the layer has no lines"):
        onetree.Graph(buildings)
    with pytest.raises(onetree.InputError, match="no column 'price'"):
        onetree.Graph.from_streets(streets, cost_column="price")
    with pytest.raises(onetree.InputError, match="feature 10: 'name' is 'mill'"):
        onetree.Graph.from_streets(streets, buildings, probability_column="name")
    with pytest.warns(onetree.OnetreeWarning, match="no coordinate system"):
        assert onetree.build(streets.set_crs(None, allow_override=True)).weight == 200


def test_an_osmnx_graph_keeps_its_curves_on_the_map():
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from([(1, {"x": 9, "y": 48}), (2, {"x": 9.001, "y": 48})])
    curve = [(9.001, 48), (9.0005, 48.001), (9, 48)]
    graph.add_edge(2, 1, length=230, geometry=LineString(curve))
    layer = onetree.build(graph, 1).to_geodataframe()
    assert layer.crs == "EPSG:4326"
    assert (layer["parent"][0], layer["cost"][0]) == (1, 230)
    assert list(layer.geometry[0].coords) == curve[::-1]


def test_conditions_an_area_and_obstacles_work_on_frames(streets, buildings, tmp_path):
    def plan(**options):
        return onetree.build(onetree.Graph.from_streets(streets, buildings, SOURCE, **options))

    assert plan(buildings_where="chance > 0.3 AND name <> 'school'").weight < plan().weight
    assert plan(streets_where="rate = 0").cost([20]) == pytest.approx((100 + 1700**0.5) / 0.9996, abs=0.01)
    west = box(EAST - 1, NORTH - 20, EAST + 70, NORTH + 20)
    for area in west, west.bounds, geopandas.GeoSeries([west], crs=CRS).to_crs(4326):
        assert plan(area=area).weight == pytest.approx(80 / 0.9996, abs=0.01)
    with pytest.raises(TypeError, match="the area must be"):
        plan(area=(1, 2))

    moat = geopandas.GeoSeries([Point(EAST + 50, NORTH - 10).buffer(3).exterior], crs=CRS)
    with pytest.warns(onetree.OnetreeWarning, match="blocked"):
        moated = plan(obstacles=[moat])
    assert (moated.flagged, moated.left_out) == ({10: "blocked"}, [])
    assert pickle.loads(pickle.dumps(moated)).flagged == {10: "blocked"}
    assert list(moated.to_geodataframe().set_index("child")["flag"][[10, 20]]) == ["blocked", ""]

    streets.loc[1, "geometry"] = LineString([(EAST + 100, NORTH + 30), (EAST + 100, NORTH + 100)])
    with pytest.warns(onetree.OnetreeWarning):
        apart = plan(max_service=20)
    assert apart.left_out == [20]
    apart.save_left_out(tmp_path / "lost.gpkg")
    assert list(geopandas.read_file(tmp_path / "lost.gpkg")["id"]) == ["20"]


@pytest.mark.filterwarnings("ignore::onetree.OnetreeWarning")
def test_the_first_rules_give_the_graph_of_kotka_that_the_first_release_certified(shared_data, tmp_path):
    path = shared_data / "sites/kotka.osm.pbf"
    today = onetree.Graph.from_streets(path, path)
    graph = today._after(onetree._core.load(today._spec({}), 1, False), {})
    onetree.build(graph, preset="fast").certificate.save(tmp_path / "c")
    assert "graph 67dbcd0f0aa97092" in (tmp_path / "c").read_text().splitlines()


def test_buildings_stay_leaves_through_a_pickle():
    lines = [LineString([(0, 0), (300, 0)]), LineString([(300, 0), (400, 0)])]
    lines.append(LineString([(300, 0), (300, 76), (50, 76)]))
    layers = geopandas.GeoSeries(lines), geopandas.GeoSeries([Point(100, 41), Point(100, 86)])
    with pytest.warns(onetree.OnetreeWarning):
        graph = onetree.Graph.from_streets(*layers, (0, 0))
        nearest = onetree.Graph.from_streets(*layers, (0, 0), taps=1)
    plan = onetree.build(pickle.loads(pickle.dumps(graph)), goal="expected", take_up=100)
    assert plan.cost([0, 1]) == pytest.approx(621)
    assert onetree.verify(graph, plan, plan.certificate) == plan.worst_case.upper
    assert (onetree.steiner(graph, [0]).weight, onetree.steiner(nearest, [0]).weight) == (141, 611)


def test_a_graphs_demand_can_be_leaves():
    edges = [("r", "a", 1), ("a", "b", 1), ("r", "b", 5)]
    assert [onetree.build(edges, "r", demand=["a", "b"], leaves=each).weight for each in (False, True)] == [
        2,
        6,
    ]


def test_a_part_has_the_plans_own_rows_and_counts_as_laid():
    lines = [LineString([(0, 0), (300, 0)]), LineString([(300, 0), (400, 0)])]
    lines.append(LineString([(300, 0), (300, 76), (50, 76)]))
    houses = geopandas.GeoSeries([Point(100, 41), Point(60, 86), Point(200, 36)])
    with pytest.warns(onetree.OnetreeWarning):
        plan = onetree.build(geopandas.GeoSeries(lines), buildings=houses, source=(0, 0))
    whole, part = plan.to_geodataframe(), plan.subtree([1]).to_geodataframe()
    assert len(part) == 5 and set(part["id"]) < set(whole["id"])
    assert plan.cost([1], existing=part) == 0
