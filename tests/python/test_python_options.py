"""The table of options as keywords, in messages, and in a project's file."""

import inspect
import pickle
from pathlib import Path

import geopandas
import pytest
from shapely import LineString, Point

import onetree

PLANE = 'LOCAL_CS["plane",UNIT["metre",1]]'


def frame(*shapes):
    return geopandas.GeoDataFrame(geometry=list(shapes), crs=PLANE)


@pytest.fixture
def project():
    Path("town/data").mkdir(parents=True)
    Path("town/data/streets.csv").write_text('wkt\n"LINESTRING (0 0, 300 0)"\n')
    Path("town/data/houses.csv").write_text("id,x,y\na,100,20\nb,280,20\n")
    Path("town/data/laid.csv").write_text('wkt\n"LINESTRING (0 0, 60 0)"\n')
    Path("town/data/pipes.csv").write_text("size,capacity,price\nsmall,10,100\nlarge,40,130\n")
    Path("town/town.toml").write_text(
        'streets = "data/streets.csv"\nbuildings = "data/houses.csv"\nsource = [0, 0]\ncrs = "planar"\n'
        'existing = "data/laid.csv"\nload = 10\npipes = "data/pipes.csv"\ntake-up = 33\npreset = "fast"\n'
    )
    return Path("town/town.toml")


def test_a_project_stands_for_the_graph_and_a_keyword_overrides_its_key(project, command_line):
    plan = onetree.build(project)
    assert plan.priced_cost == 40 * 130 + 220 * 100 == command_line("build", project)["priced_cost"]
    assert 33 in [row.percent for row in plan.take_up]
    assert onetree.build(project, load=5, service_cost=2).priced_cost == 300 * 100
    plan.save("plan.csv")
    plan.certificate.save("plan.cert")
    assert onetree.verify(str(project), "plan.csv", "plan.cert") == plan.worst_case.upper
    assert onetree.evaluate(project, "plan.csv").take_up == plan.take_up
    assert onetree.steiner(project).weight == 260
    graph = pickle.loads(pickle.dumps(onetree.Graph(project)))
    jobs = onetree.build_many([{"graph": graph}, {"graph": plan.graph}, {"graph": project, "load": 5}])
    assert [each.priced_cost for each in jobs] == [plan.priced_cost, plan.priced_cost, 260 * 100]


def test_a_fault_in_a_project_names_its_line():
    Path("p.toml").write_text('graph = "g.txt"\nmax_service = 3\n')
    with pytest.raises(onetree.InputError, match=r"p\.toml: line 2: .* nearest is 'max-service'"):
        onetree.build("p.toml")


def test_build_takes_each_option_and_messages_use_its_keyword():
    layers = {"buildings": frame(Point(50, 20)), "source": (0, 0)}
    with pytest.warns(onetree.OnetreeWarning, match=r"\(max_service\)"):
        plan = onetree.build(frame(LineString([(0, 0), (99, 0)])), **layers, max_service=5)
    assert "(max_service)" in plan.report().html and "--max-service" not in plan.report().html
    assert {"max_service", "map_defaults", "take_up"} <= inspect.signature(onetree.evaluate).parameters.keys()
    assert "max_service: How far" in onetree.build.__doc__
    with pytest.raises(TypeError, match="unexpected keyword argument 'pipes'"):
        onetree.net([(0, 1)], 1, pipes="pipes.csv")
    with pytest.raises(onetree.InputError, match="give them when making it"):
        onetree.build(plan.graph, snap=2)


def test_laid_lines_keep_what_an_earlier_call_gave_the_graph():
    streets, houses = frame(LineString([(0, 0), (300, 0)])), frame(Point(100, 20), Point(280, 20))
    first = onetree.build(streets, buildings=houses, source=(0, 0), demand=[0], load=3, pipes=[("one", 9, 2)])
    assert onetree.build(first.graph, existing=frame(LineString([(0, 0), (60, 0)]))).priced_cost == 2 * 60


def test_a_plan_from_before_lines_were_laid_opens_as_on_the_command_line(project, command_line):
    layers = ["town/data/streets.csv", "town/data/houses.csv"]
    graph = onetree.Graph.from_streets(*layers, (0, 0), crs="planar")
    plan = onetree.build(graph)
    plan.save("plan.csv")
    plan.subtree(["a"]).save("laid.geojson")
    printed = command_line("evaluate", project, "plan.csv", "--existing", "laid.geojson")
    assert (
        onetree.evaluate(graph, "plan.csv", existing="laid.geojson").cost(["a", "b"])
        == 200
        == printed["served_weight"]
    )


def test_an_expression_finds_the_buildings_columns_also_of_a_graph(project, command_line):
    houses = frame(
        Point(100, 20).buffer(5, cap_style="square"), Point(280, 20).buffer(10, cap_style="square")
    )
    graph = onetree.Graph.from_streets(
        frame(LineString([(0, 0), (300, 0)])), houses.assign(floors=[2, 3]), (0, 0)
    )
    plan = onetree.build(graph, load="$area * floors / 100", energy="$load * 1000", diversity=0.9)
    assert (plan.design_load, plan.energy.annual) == pytest.approx((13.3, 14_000))
    assert onetree.build(plan.graph, load=1).energy.annual == 2000
    assert plan.subtree([0]).design_load == pytest.approx(2)
    assert plan.to_geodataframe()["density"][0] == pytest.approx(plan.energy.per_metre)
    assert (
        onetree.build(project, load="x / 10").design_load
        == command_line("build", project, "--load=x / 10")["design_load"]
        == 38
    )


def test_a_limit_on_runs_can_be_changed_and_outlasts_a_pickle():
    edges = [("r", "a", 100), ("a", "b", 50), ("r", "b", 120), ("b", "far", 30)]
    with pytest.warns(UserWarning, match="beyond max_run 130"):
        plan = onetree.build(
            edges, "r", demand=["a", "b", "far"], max_run=130, load=1, energy=5, pipes=[("p", 9, 1, 30, 2)]
        )
    plan = pickle.loads(pickle.dumps(plan))
    assert (plan.left_out, plan.longest_run.length, plan.energy.loss) == (
        ["far"],
        120,
        pytest.approx(220 * 2 * 8.76),
    )
    assert onetree.build(plan.graph, "r", max_run=150).left_out == []
    assert onetree.build(plan.graph, "b").left_out == []
