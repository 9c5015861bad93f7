import configparser
import json
import os
import shutil
import subprocess
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsVectorLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui

CHECKOUT = Path(__file__).resolve().parents[2]
DISTRICT = CHECKOUT.parent / "shared/data/district"
ODD_NAME = "--help; $(touch x) 'é\""


def feature(layer, shape, *values):
    """Coordinates are true metres from a point on the middle of UTM zone 32."""
    made = QgsFeature(layer.fields())
    if shape:
        geometry = QgsGeometry.fromWkt(shape)
        for index, point in enumerate(list(geometry.vertices())):
            geometry.moveVertex(500_000 + 0.9996 * point.x(), 5_540_000 + 0.9996 * point.y(), index)
        made.setGeometry(geometry)
    made.setAttributes(list(values))
    return made


def scratch(kind, name, rows, fields=""):
    layer = QgsVectorLayer(f"{kind}?crs=EPSG:25832&{fields}", name, "memory")
    layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])
    return QgsProject.instance().addMapLayer(layer)


def selection(layer, condition):
    layer.selectByExpression(condition)
    return QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.summary, self.stages = [], [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushConsoleInfo(self, text):
        self.summary.append(text)

    def setProgressText(self, text):
        self.stages.append(text)


@pytest.fixture
def lane(processing):
    """Three homes, 10 m beside a lane at 100, 200 and 300 m from the plant."""
    homes = [(f"Point({100 * i} 10)", name, 10 * i) for i, name in enumerate(["a", "007", ODD_NAME], 1)]
    yield {
        "STREETS": scratch("LineString", ODD_NAME, [("LineString(0 0, 400 0)",)]),
        "BUILDINGS": scratch("Point", "homes", homes, "field=name:string&field=kw:double"),
        "SOURCES": scratch("Point", "plant", [("Point(0 0)",)]),
        "OUTPUT": "TEMPORARY_OUTPUT",
    }
    QgsProject.instance().clear()


@pytest.fixture
def pipes(processing):
    rows = [(None, "thin", 30, 2), (None, "O'thick", 100, 3)]
    return scratch("None", "pipes", rows, "field=size:string&field=capacity:double&field=price:double")


def test_scratch_layers_give_a_plan_in_the_streets_system(processing, lane, tmp_path):
    log, report = Log(), tmp_path / "a report; $x.html"
    result = processing.run("onetree:plan", {**lane, "REPORT": str(report), "TAKE_UP": "20-60"}, feedback=log)
    assert result["COST"] == pytest.approx(330, abs=0.01)
    assert result["OUTPUT"].crs().authid() == "EPSG:25832"
    assert sum(each.geometry().length() for each in result["OUTPUT"].getFeatures()) == pytest.approx(
        330 * 0.9996, abs=0.01
    )
    assert result["REPORT"] == str(report) and "<html" in report.read_text()
    assert any(line.startswith("Proven: ") for line in log.summary)


def test_unsaved_edits_and_selections_count(processing, lane):
    homes = lane["BUILDINGS"]
    homes.startEditing()
    homes.addFeature(feature(homes, "Point(400 20)", "new", 5))
    assert processing.run("onetree:plan", lane)["COST"] == pytest.approx(450, abs=0.01)
    chosen = {**lane, "BUILDINGS": selection(homes, "kw < 15")}
    assert processing.run("onetree:plan", chosen)["COST"] == pytest.approx(430, abs=0.01)


@pytest.mark.parametrize("names", ["", "name"])
def test_parts_are_laid_in_phases(processing, lane, pipes, names):
    homes = lane["BUILDINGS"]
    plan = processing.run("onetree:plan", {**lane, "NAME_FIELD": names, "LOAD_FIELD": "kw", "PIPES": pipes})
    assert plan["PRICED_COST"] == pytest.approx(200 * 3 + 130 * 2, abs=0.1)
    part = {"PLAN": plan["OUTPUT"], "NAME_FIELD": names, "OUTPUT": "TEMPORARY_OUTPUT"}
    first = processing.run("onetree:part", {**part, "BUILDINGS": selection(homes, "kw = 20")})
    assert (first["COST"], first["PRICED_COST"]) == pytest.approx((210, 620), abs=0.1)
    second = {**part, "BUILDINGS": selection(homes, "kw = 30"), "EXISTING": first["OUTPUT"]}
    assert processing.run("onetree:part", second)["COST"] == pytest.approx(110, abs=0.01)
    again = processing.run("onetree:plan", {**lane, "NAME_FIELD": names, "EXISTING": first["OUTPUT"]})
    assert again["COST"] == pytest.approx(120, abs=0.01)
    with pytest.raises(QgsProcessingException, match="No building is selected"):
        processing.run("onetree:part", {**part, "BUILDINGS": selection(homes, "false")})


def test_a_renumbered_copy_means_the_buildings_at_its_places(processing, lane):
    copy = scratch("Point", "copy", [("Point(300 10)",)])
    plan = processing.run("onetree:plan", {**lane, "SIGNED": copy})["OUTPUT"]
    assert sum(row["length"] for row in plan.getFeatures() if row["phase"] == 1) == pytest.approx(
        310, abs=0.01
    )
    older = processing.run("native:deletecolumn", {"INPUT": plan, "COLUMN": "place", "OUTPUT": "memory:"})
    for each in (plan, older["OUTPUT"]):
        part = {"PLAN": each, "OUTPUT": "TEMPORARY_OUTPUT"}
        assert processing.run("onetree:part", {**part, "BUILDINGS": copy})["COST"] == pytest.approx(
            310, abs=0.01
        )
        with pytest.raises(QgsProcessingException, match="lies at none of the plan's buildings"):
            processing.run(
                "onetree:part", {**part, "BUILDINGS": scratch("Point", "other", [("Point(50 10)",)])}
            )


def test_the_projects_datum_transformation_is_used(processing, lane):
    other = QgsCoordinateReferenceSystem("EPSG:23032")
    lane["BUILDINGS"].setCrs(other)
    transformations = QgsCoordinateTransformContext()
    transformations.addCoordinateOperation(other, lane["STREETS"].crs(), "+proj=affine +yoff=9.996")
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    context.setTransformContext(transformations)
    assert processing.run("onetree:plan", lane, context=context)["COST"] == pytest.approx(360, abs=0.01)


def test_a_drawing_is_compared(processing, lane):
    loop = "LineString(0 0, 0 -50, 400 -50, 400 0)"
    lane["STREETS"].dataProvider().addFeatures([feature(lane["STREETS"], loop)])
    drawing = scratch("LineString", "mine", [(loop,), ("LineString(400 0, 100 0)",)])
    result = processing.run("onetree:compare", {**lane, "DRAWING": drawing})
    assert (result["COST"], result["DRAWING_COST"]) == pytest.approx((330, 830), abs=0.1)


def test_an_island_comes_back_as_a_layer_and_in_the_dialogs_words(processing, lane):
    lane["STREETS"].dataProvider().addFeatures([feature(lane["STREETS"], "LineString(404 0, 900 0)")])
    lane["BUILDINGS"].dataProvider().addFeatures([feature(lane["BUILDINGS"], "Point(900 10)", "far", 1)])
    log = Log()
    result = processing.run(
        "onetree:plan", {**lane, "NAME_FIELD": "name", "PROBLEMS": "TEMPORARY_OUTPUT"}, feedback=log
    )
    left_out, gap = result["PROBLEMS"].getFeatures()
    assert (left_out["kind"], left_out["id"], gap["kind"], gap["buildings"]) == ("left out", "far", "gap", 1)
    assert (gap["width"], gap.geometry().asPoint().x()) == pytest.approx(
        (4, 500_000 + 0.9996 * 402), abs=0.01
    )
    assert "“Close gaps up to, in metres” can close" in log.warnings[0]
    assert processing.run("onetree:plan", {**lane, "SNAP": 5})["LEFT_OUT"] == 0


def test_neighbours_share_a_line_if_asked(processing, lane):
    lane["BUILDINGS"] = scratch("Point", "farm", [("Point(100 70)",), ("Point(108 60)",)])
    costs = [
        processing.run("onetree:plan", {**lane, "TAPS": 2, "TEES": tees})["COST"] for tees in (False, True)
    ]
    assert costs == pytest.approx([238, 178], abs=0.01)


@pytest.mark.parametrize("is_sized", [False, True])
def test_the_plan_loads_styled(processing, lane, pipes, is_sized):
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    options = {"LOAD_FIELD": "kw", "PIPES": pipes} if is_sized else {}
    options["EXISTING"] = scratch("LineString", "laid", [("LineString(0 0, 50 0)",)])
    options["OUTPUT"] = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    result = processing.runAndLoadResults("onetree:plan", {**lane, **options}, context=context)
    rules = QgsProject.instance().mapLayer(result["OUTPUT"]).renderer().rootRule().children()
    mains = ["O'thick", "thin"] if is_sized else ["1 to 3 buildings"]
    assert [rule.label() for rule in rules] == [*mains, "Service line", "In the ground"]
    assert not is_sized or rules[0].symbol().width() > rules[1].symbol().width()


def test_a_plan_for_profit_is_styled_by_its_break_even(processing, lane):
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    options = {"REVENUE": 210, "BUDGET": 250, "CURRENCY": "EUR", "YEARS": 1}
    options["OUTPUT"] = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    result = processing.runAndLoadResults("onetree:plan", {**lane, **options}, context=context)
    assert (result["PAYING"], result["PROFIT"]) == pytest.approx((2, 200), abs=0.01)
    assert result["MOST_PROFIT"] >= result["PROFIT"]
    plan = QgsProject.instance().mapLayer(result["OUTPUT"])
    rules = plan.renderer().rootRule().children()
    assert rules[0].label() == "Pays from 0 to 20% take-up"
    assert sum(len(list(plan.getFeatures(rule.filterExpression()))) for rule in rules) == plan.featureCount()


def test_errors_name_the_layer(processing, lane):
    lane["BUILDINGS"].dataProvider().addFeatures([feature(lane["BUILDINGS"], "Point(50 10)", "a", 1)])
    with pytest.raises(QgsProcessingException, match=r"layer “homes”.*'a'"):
        processing.run("onetree:plan", {**lane, "NAME_FIELD": "name"})


def test_a_missing_command_is_explained_and_may_be_set(processing, lane, monkeypatch, tmp_path):
    from processing.core.ProcessingConfig import ProcessingConfig

    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setattr("onetree_qgis.command.own_command", lambda: None)
    for system, advice in [
        ("Linux", "onetree_qgis-linux.zip.*pip install"),
        ("Windows", "onetree_qgis-win64.zip"),
        ("Darwin", "no ready-made command for macOS"),
    ]:
        monkeypatch.setattr("platform.system", lambda system=system: system)
        with pytest.raises(QgsProcessingException, match=advice):
            processing.run("onetree:plan", lane)
    ProcessingConfig.setSettingValue("ONETREE_COMMAND", os.environ["ONETREE"])
    assert processing.run("onetree:plan", lane)["LEFT_OUT"] == 0
    ProcessingConfig.setSettingValue("ONETREE_COMMAND", "")


def test_progress_shows_and_cancel_ends_the_command(processing, lane):
    ends = [(i, j, i + di, j + 1 - di) for i in range(40) for j in range(40) for di in (0, 1)]
    lane["STREETS"] = scratch(
        "LineString", "grid", [("LineString({} {}, {} {})".format(*(50 * x for x in each)),) for each in ends]
    )
    lane["BUILDINGS"] = scratch(
        "Point", "many", [(f"Point({50 * i + 25} {50 * j + 9})",) for i, j, _, _ in ends[::2]]
    )
    log = Log()
    log.progressChanged.connect(lambda percent: percent > 0 and log.cancel())
    assert not processing.run("onetree:plan", {**lane, "PRESET": 2}, feedback=log)
    assert log.stages and not log.summary


@pytest.mark.skipif(not DISTRICT.is_dir(), reason="no real data in ../shared/data")
def test_qgis_process_plans_a_real_district_as_the_command_does(profile, tmp_path):
    roads, sinks, source = (DISTRICT / f"{name}.gpkg" for name in ["roads", "sinks", "source"])
    command = subprocess.run(
        [os.environ["ONETREE"], "build", roads, "--buildings", sinks, "--source", source, "--json"],
        capture_output=True,
    )
    if b"onetree[gis]" in command.stderr:
        pytest.skip("this command reads no GeoPackage")
    expected = json.loads(command.stdout)["served_weight"]
    program = Path(sys.prefix, "bin", "qgis_process.bin" if sys.prefix == "/usr" else "qgis_process")
    subprocess.run([program, "plugins", "enable", "onetree_qgis"], check=True)
    inputs = [
        f"STREETS={roads}",
        f"BUILDINGS={sinks}",
        f"SOURCES={source}",
        f"OUTPUT={tmp_path / 'plan.gpkg'}",
    ]
    printed = subprocess.check_output([program, "run", "onetree:plan", "--json", "--", *inputs])
    # The zip's own command gets the layers in degrees, so its plan differs as that of another seed does.
    slack = 0.02 if "ONETREE_PLUGIN" in os.environ else 1e-9
    assert json.loads(printed)["results"]["COST"] == pytest.approx(expected, rel=slack)
    assert (tmp_path / "plan.gpkg").exists()


def test_expressions_diversity_and_the_longest_run(processing, lane):
    engineering = {
        "LOAD": "kw * 2",
        "ENERGY": "$load * 1000",
        "DIVERSITY": 0.8,
        "MAX_RUN": 250,
        "REVENUE": 500,
    }
    found = processing.run("onetree:plan", lane | engineering)
    assert (found["DESIGN_LOAD"], found["LEFT_OUT"]) == (pytest.approx(54), 1)
    assert found["HEAT_DENSITY"] == pytest.approx(60_000 / 220, rel=1e-3)
    assert all(found["OUTPUT"].fields().field(name).isNumeric() for name in ("density", "break_even", "pays"))


def test_the_part_that_pays_is_a_layer_with_its_own_figures(processing, lane):
    options = {"REVENUE": 210, "BUDGET": 250, "LOAD": 10, "TAKE_UP": 80, "PART": "TEMPORARY_OUTPUT"}
    found = processing.run("onetree:plan", lane | options)
    lines = list(found["PART"].getFeatures())
    assert found["PART_DESIGN_LOAD"] == max(line["load"] for line in lines) == 20 < found["DESIGN_LOAD"]
    assert sum(line["length"] for line in lines) == pytest.approx(found["PART_LENGTH"])
    assert sum(line["part_cost"] * line["part_chance"] for line in lines) == pytest.approx(found["PART_COST"])


def test_a_study_chooses_its_plant_and_can_be_priced_anew(processing, lane):
    plots = scratch("Point", "plots", [("Point(0 0)", 900), ("Point(400 0)", 100)], "field=plot:double")
    terms = {"REVENUE": 400, "YEARS": 1, "CONNECTION_COST": "1 * kw", "PLANT_COST": "plot", "TRENCH_COST": 2}
    study = lane | terms | {"SOURCES": plots, "SERVICE_COST": 1, "NAME_FIELD": "name"}
    found = processing.run("onetree:plan", study | {"CUSTOMERS": "TEMPORARY_OUTPUT"})
    assert (found["PART_COST"], found["PROFIT"]) == pytest.approx((790, 410), abs=0.1)
    assert (found["PART_IRR"], found["BREAK_EVEN"]) == pytest.approx((41000 / 790, 70000 / 1110), abs=0.1)
    assert max(line["invested"] for line in found["OUTPUT"].getFeatures()) == pytest.approx(790, abs=0.1)
    runs = {each["id"]: each["run"] for each in found["CUSTOMERS"].getFeatures()}
    assert runs == pytest.approx({"a": 310, "007": 210, ODD_NAME: 110}, abs=0.1)
    lean = processing.run("onetree:asplanned", study | {"PLAN": found["OUTPUT"], "TAKE_UP": 50})
    assert (lean["PAYING"], lean["PROFIT"]) == pytest.approx((3, 555 - 700), abs=0.1)


def test_a_passive_network_is_coloured_by_its_cabinets(processing, lane):
    def table(name, *row):
        rows = [("Point(0 0)", *row)]
        return scratch("Point", name, rows, "field=size:string&field=capacity:double&field=price:double")

    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    options = {"HOMES": "kw", "SPLIT": 8, "PIPE_PRICES": 1}
    options |= {"PIPES": table("cables", "thin", 40, 1), "CABINETS": table("boxes", "box", 30, 500)}
    for sink in "OUTPUT", "CABINET_POINTS":
        options[sink] = QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", QgsProject.instance())
    found = processing.runAndLoadResults("onetree:plan", lane | options, context=context)
    assert (found["CABINET_COUNT"], found["HOMES_PASSED"]) == (2, 60)
    plan, points = (QgsProject.instance().mapLayer(found[sink]) for sink in ("OUTPUT", "CABINET_POINTS"))
    assert [each["load"] for each in points.getFeatures()] == [30, 30]
    rules = plan.renderer().rootRule().children()
    assert [rule.label() for rule in rules] == ["Serving area", "Service line", "Feeder"]
    properties = rules[0].symbol().symbolLayer(0).dataDefinedProperties()
    [colour] = (properties.property(key).asExpression() for key in properties.propertyKeys())
    assert len(list(plan.getFeatures(f"{colour} = color_hsv(137, 85, 80)"))) == 3
    last = processing.run(
        "onetree:part",
        {"PLAN": plan, "BUILDINGS": selection(lane["BUILDINGS"], "kw = 30"), "OUTPUT": "TEMPORARY_OUTPUT"},
    )
    assert last["PRICED_COST"] == pytest.approx(310 + 300 + 110 + 500, abs=0.2)


def with_names(name_field, layer):
    return {"NAME_FIELD": name_field, "BUILDINGS": layer, "OUTPUT": "TEMPORARY_OUTPUT"}


@pytest.fixture
def numbered(lane):
    """The lane's homes, whose two numberings differ from each other and from the feature ids."""
    rows = [("Point(100 10)", 3, 2), ("Point(200 10)", 1, 3), ("Point(300 10)", 2, 1)]
    return lane | {"BUILDINGS": scratch("Point", "homes", rows, "field=no:integer&field=meter:integer")}


@pytest.mark.parametrize("planned_with", ["", "meter", "no"])
def test_other_names_than_the_plans_connect_the_right_house(processing, numbered, planned_with):
    plan = processing.run("onetree:plan", numbered | {"NAME_FIELD": planned_with})["OUTPUT"]
    older = processing.run("native:deletecolumn", {"INPUT": plan, "COLUMN": "place", "OUTPUT": "memory:"})
    for each in (plan, older["OUTPUT"]):
        log, first = Log(), selection(numbered["BUILDINGS"], "no = 3")
        part = processing.run("onetree:part", {"PLAN": each, **with_names("no", first)}, feedback=log)
        assert part["COST"] == pytest.approx(110, abs=0.01)
        assert any("'no'" in warning for warning in log.warnings) == (planned_with != "no")


def test_other_names_of_signed_buildings_mean_the_right_house(processing, numbered):
    signed = scratch("Point", "signed", [("Point(100 10)", 2)], "field=no:integer")
    plan = processing.run("onetree:plan", numbered | {"NAME_FIELD": "no", "SIGNED": signed})["OUTPUT"]
    assert sum(row["length"] for row in plan.getFeatures("phase = 1")) == pytest.approx(110, abs=0.01)


@pytest.mark.parametrize("shape", ["Point(103 12)", "Point(400 10)", None])
def test_a_number_that_its_place_does_not_bear_out_is_refused(processing, numbered, shape):
    stray = scratch("Point", "stray", [(shape, 2)], "field=no:integer")
    plan = processing.run("onetree:plan", numbered)["OUTPUT"]
    cause = "Feature 2 of 'stray' lies at none.*field 'no'"
    with pytest.raises(QgsProcessingException, match=cause):
        processing.run("onetree:part", {"PLAN": plan, **with_names("no", stray)})
    with pytest.raises(QgsProcessingException, match=cause):
        processing.run("onetree:plan", numbered | {"NAME_FIELD": "no", "SIGNED": stray})


@pytest.mark.parametrize(("shape", "name"), [("Point(203 14)", "007"), ("Point(96 8)", "a"), (None, "a")])
def test_the_plans_names_need_no_exact_place(processing, lane, shape, name):
    plan = processing.run("onetree:plan", lane | {"NAME_FIELD": "name"})["OUTPUT"]
    address = scratch("Point", "addresses", [(shape, name)], "field=name:string")
    part = processing.run("onetree:part", {"PLAN": plan, **with_names("name", address)})
    assert part["COST"] == pytest.approx(110 if name == "a" else 210, abs=0.01)


def test_names_tell_apart_the_flats_at_one_place(processing, lane):
    flats = scratch("Point", "flats", [("Point(100 10)", name) for name in (" a ", "b")], "field=name:string")
    plan = processing.run("onetree:plan", lane | with_names("name", flats))["OUTPUT"]
    for number, name in enumerate("ab", 1):
        chosen = with_names("name", selection(flats, f"$id = {number}"))
        part = processing.run("onetree:part", {"PLAN": plan, **chosen})["OUTPUT"]
        assert {row["child"].strip() for row in part.getFeatures()} & {"a", "b"} == {name}


def saved_in(processing, layer, crs, path, without=()):
    if without:
        dropped = {"INPUT": layer, "COLUMN": list(without), "OUTPUT": "memory:"}
        layer = processing.run("native:deletecolumn", dropped)["OUTPUT"]
    moved = {"INPUT": layer, "TARGET_CRS": crs, "OUTPUT": str(path)}
    return processing.run("native:reprojectlayer", moved)["OUTPUT"]


# Without these columns, a plan is as earlier releases stored it.
@pytest.mark.parametrize("without", [(), ("place_crs",), ("place_crs", "place")])
@pytest.mark.parametrize(("crs", "file"), [("EPSG:4326", "plan.gpkg"), ("EPSG:23032", "plan.shp")])
def test_a_plan_may_be_saved_in_another_system(processing, lane, tmp_path, without, crs, file):
    plan = processing.run("onetree:plan", lane)["OUTPUT"]
    part = {"PLAN": saved_in(processing, plan, crs, tmp_path / file, without)}
    copy = scratch("Point", "copy", [("Point(200 10)",)])
    first = processing.run("onetree:part", part | with_names("", copy))
    assert first["COST"] == pytest.approx(210, abs=0.01)
    # Now no layer is left in the system that the plan was made in.
    last = saved_in(processing, scratch("Point", "last", [("Point(300 10)",)]), crs, tmp_path / "last.gpkg")
    second = processing.run("onetree:part", part | with_names("", last) | {"EXISTING": first["OUTPUT"]})
    assert second["COST"] == pytest.approx(110, abs=0.01)


@pytest.mark.parametrize("without", [(), ("place_crs",)])
@pytest.mark.parametrize("made_in", ["EPSG:25832", "EPSG:4326", "PROJ:+proj=tmerc +lon_0=8.5 +ellps=GRS80"])
def test_terraced_houses_stay_apart_in_another_system(processing, lane, tmp_path, without, made_in):
    """Both lines end at the corner that the houses share."""
    shapes = ["Polygon((100 10, 100 20, 90 20, 100 10))", "Polygon((100 10, 110 20, 100 20, 100 10))"]
    lane["BUILDINGS"] = scratch("Polygon", "terrace", [(shape,) for shape in shapes])
    lane["STREETS"] = saved_in(processing, lane["STREETS"], made_in, tmp_path / "streets.gpkg")
    plan = processing.run("onetree:plan", lane)["OUTPUT"]
    plan = saved_in(processing, plan, "EPSG:3857", tmp_path / "plan.gpkg", without)
    copy = scratch("Polygon", "copy", [(shapes[1],)])
    if without:
        copy = saved_in(processing, copy, made_in, tmp_path / "copy.gpkg")
    part = processing.run("onetree:part", {"PLAN": plan, **with_names("", copy)})["OUTPUT"]
    assert {row["child"] for row in part.getFeatures()} & {"1", "2"} == {"2"}


@pytest.fixture
def arguments(processing, monkeypatch):
    """What the command would have been given."""
    given = []
    monkeypatch.setattr("onetree_qgis.command.run", lambda words, *_: given.extend(words))
    return given


@pytest.mark.parametrize("typed", ["12345678901", "0.0000001234567891", "18446744073709551615", "0"])
def test_the_dialog_changes_no_number(processing, lane, arguments, typed):
    from onetree_qgis.plan import PlanAlgorithm

    flags = "years interest budget capacity diversity max-run service-cost snap max-service taps tap-slack"
    flags = [f"--{flag}" for flag in f"{flags} tolerance time-limit seed take-up load energy revenue".split()]
    context = QgsProcessingContext()
    for option in PlanAlgorithm().options():
        assert option.parameter.type() != "number"
        if option.flag in flags:
            wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
                option.parameter, QgsProcessingGui.WidgetType.Standard
            )
            widget = wrapper.createWrappedWidget(context)
            widget.setText(typed)
            lane[option.parameter.name()] = wrapper.parameterValue()
    processing.run("onetree:plan", lane)
    assert {f"{flag}={typed}" for flag in flags} <= set(arguments)


def test_a_scripts_numbers_arrive_unchanged(processing, lane, arguments):
    numpy = pytest.importorskip("numpy")
    for value, text in [
        (12345678901.234568, "12345678901.234568"),
        (1e-7, "1e-07"),
        (1e6, "1000000"),
        (0, "0"),
        (10**25, str(10**25)),
        (Decimal("1.50"), "1.50"),
        (numpy.int64(7), "7"),
        (numpy.float64(0.1), "0.1"),
        (QgsProperty.fromExpression("1 / 3"), "0.3333333333333333"),
        (QgsProperty.fromExpression("10 ^ 7"), "10000000"),
    ]:
        processing.run("onetree:plan", lane | {"BUDGET": value, "REVENUE": value})
        assert {f"--budget={text}", f"--revenue={text}"} <= set(arguments)


def test_the_command_takes_large_numbers_and_refuses_bad_ones(processing, lane):
    lane |= {"REVENUE": 2e10, "SERVICE_COST": 1e8, "YEARS": 1.0, "SEED": 1e6}
    assert processing.run("onetree:plan", lane | {"BUDGET": "2500000000"})["PAYING"] == 2
    for bad in (-1, "1,5"):
        with pytest.raises(QgsProcessingException, match=r"“Budget”.*must be a number"):
            processing.run("onetree:plan", lane | {"BUDGET": bad})


def metadata_in(text):
    """As QGIS reads it."""
    parser = configparser.ConfigParser()
    parser.read_string(text)
    return parser["general"]


def test_the_plugin_is_for_qt6_too(profile):
    folder = profile / "python/plugins/onetree_qgis"
    assert metadata_in((folder / "metadata.txt").read_text()).getboolean("supportsQt6")
    assert not [path for path in folder.glob("*.py") if "PyQt5" in path.read_text()]


def test_the_zip_takes_the_addresses_for_the_public_list(tmp_path):
    for folder in ("scripts", "qgis"):
        shutil.copytree(CHECKOUT / folder, tmp_path / folder)
    for file in ("CMakeLists.txt", "LICENSE"):
        shutil.copy(CHECKOUT / file, tmp_path)

    def pack(**given):
        variables = {f"ONETREE_{key.upper()}": value for key, value in given.items()}
        command = [tmp_path / "scripts/plugin", "plain"]
        return subprocess.run(command, env={"PATH": os.defpath, **variables}, capture_output=True, text=True)

    for key, bad in [
        ("homepage", "https://example.org\nname=x"),
        ("tracker", "example.org"),
        ("email", "me"),
    ]:
        refused = pack(**{key: bad})
        assert refused.returncode != 0 and f"ONETREE_{key.upper()} must be" in refused.stderr
    assert not (tmp_path / "dist").exists()
    addresses = {
        "homepage": "https://example.org/a%20b/é",
        "tracker": "https://example.org/?a=$(b)&c='d';#e",
        "repository": "https://example.org/source",
        "email": "plugin@example.org",
    }
    for given in (addresses, {}):
        assert pack(**given).returncode == 0
        with zipfile.ZipFile(tmp_path / "dist/onetree_qgis.zip") as archive:
            metadata = metadata_in(archive.read("onetree_qgis/metadata.txt").decode())
        assert {key: metadata[key] for key in addresses if metadata[key]} == given
        assert metadata["name"] == "onetree" and metadata["version"]


def test_ducts_are_handed_over(processing, lane, arguments):
    processing.run(
        "onetree:plan", lane | {"DUCTS": scratch("LineString", "ducts", [("LineString(0 0, 50 0)",)])}
    )
    assert "--ducts=ducts.geojson" in arguments


@pytest.mark.parametrize("style", ["NETWORK", "PART"])
@pytest.mark.parametrize("for_profit", [False, True])
def test_second_pipes_and_ducts_are_drawn_as_lines_to_lay(processing, style, for_profit):
    from onetree_qgis import styles

    kinds = [
        ("street", None),
        ("duct", None),
        ("existing", None),
        ("existing", "second"),
        ("service", "long"),
    ]
    fields = "field=kind:string&field=flag:string&field=buildings:integer"
    rows = [("LineString(0 0, 1 0)", *kind, 1, *[10] * for_profit) for kind in kinds]
    layer = scratch("LineString", "plan", rows, fields + "&field=break_even:double" * for_profit)
    rules = getattr(styles, style)(layer)
    street, duct, laid, second, flagged = (
        [label for label, test, _ in rules if row.id() in {each.id() for each in layer.getFeatures(test)}]
        for row in layer.getFeatures()
    )
    assert duct == street != []
    assert (laid, second) == (["In the ground"], ["Second pipe to lay"])
    assert "Service line to route by hand" in flagged


def test_capacities_are_real_numbers(processing):
    from onetree_qgis.algorithm import COLUMN_TYPES

    columns = ["capacity", "part_capacity", "laid_capacity", "second_cost"]
    assert {COLUMN_TYPES[column] for column in columns} == {"double"} and "credit" not in COLUMN_TYPES
