"""Layers as planners have them: each gives the same plan as a clean file, or a message with the cause."""

import json
import shutil
import zipfile

import pytest
from layers import at, collection

LANE = ("LineString", [at(0, 0), at(300, 0)], {})
SOURCE = ["--source", "plant.geojson"]


def homes(*rows):
    return collection([("Point", at(100 * i, 10), row) for i, row in enumerate(rows, 1)])


@pytest.fixture
def plan(onetree, ogr, write, tmp_path):
    """Builds from a lane with two homes, which need 220 m. Returns the JSON, their names and the notes."""
    write("lane.geojson", collection([LANE]))
    write("homes.geojson", homes({"id": "a"}, {"id": "b"}))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))

    def run(streets="lane.geojson", buildings="homes.geojson", *options):
        done = onetree(
            "build", streets, "--buildings", buildings, *SOURCE, *options, "--json", "-o", "out.geojson"
        )
        rows = [row["properties"] for row in json.loads((tmp_path / "out.geojson").read_text())["features"]]
        names = {row["child"] for row in rows if row["kind"] == "service"} - {row["parent"] for row in rows}
        return json.loads(done.stdout), sorted(names), done.stderr

    return run


def assert_is_right(result):
    assert (result[0]["served_weight"], result[1]) == (pytest.approx(220, abs=0.02), ["a", "b"])


@pytest.mark.parametrize(
    ("extension", "options"),
    [
        ("fgb", []),
        ("kml", []),
        ("kmz", ["-f", "LIBKML"]),
        ("gdb", ["-f", "OpenFileGDB"]),
        ("shp.zip", []),
        ("csv", ["-lco", "GEOMETRY=AS_WKT"]),
    ],
)
def test_each_format_serves_for_streets_and_buildings(onetree, ogr, plan, extension, options):
    for name in ["lane", "homes"]:
        ogr("ogr2ogr", *options, f"{name}.{extension}", f"{name}.geojson")
    assert_is_right(plan(f"lane.{extension}", f"homes.{extension}"))
    assert onetree.json("info", f"lane.{extension}")["vertices"] == 2


def test_an_archive_may_hold_several_layers_in_a_folder(ogr, plan, tmp_path):
    ogr("ogr2ogr", "-f", "ESRI Shapefile", "data", "lane.geojson", "-nln", "lane")
    ogr("ogr2ogr", "-f", "OpenFileGDB", "data/town.gdb", "homes.geojson")
    shutil.make_archive(tmp_path / "all", "zip", tmp_path, "data")
    with zipfile.ZipFile(tmp_path / "all.zip", "a") as archive:
        archive.writestr("__MACOSX/data/._lane.shp", "junk")
    assert_is_right(plan("all.zip", "all.zip"))


def test_a_drawing_has_layers_and_takes_the_other_inputs_system(onetree, ogr, plan, write):
    outline = [at(100, 10), at(105, 20), at(95, 20), at(100, 10)]
    write(
        "cad.geojson",
        collection([(*LANE[:2], {"Layer": "roads"}), ("LineString", outline, {"Layer": "walls"})]),
    )
    ogr("ogr2ogr", "town.dxf", "cad.geojson")
    assert "roads, walls could be the streets" in onetree.error("info", "town.dxf")
    result = plan("town.dxf", "town.dxf", "--layer", "roads", "--buildings-layer", "walls")[0]
    assert result["served_weight"] == pytest.approx(110, abs=0.01)
    ogr("ogr2ogr", "-t_srs", "EPSG:4326", "degrees.geojson", "homes.geojson")
    assert "--crs" in onetree.error("info", "town.dxf", "--layer", "roads", "--buildings", "degrees.geojson")
    assert "cut short" in onetree.error("info", write("cut.dxf", ogr("cat", "town.dxf")[:-500]))


def test_multipatch_buildings_are_served_from_their_walls(ogr, plan, write):
    rows = [
        f'{name},"TIN Z ((({x} {y} 0,{x + 4} {y + 9} 0,{x - 4} {y + 9} 8,{x} {y} 0)))"'
        for name, (x, y) in zip("ab", [at(100, 10), at(200, 10)], strict=True)
    ]
    write("solids.csv", "\n".join(["id,WKT", *rows, ""]))
    ogr("ogr2ogr", "-lco", "SHPT=MULTIPATCH", "solids.shp", "solids.csv")
    assert_is_right(plan("lane.geojson", "solids.shp"))


def test_a_table_of_addresses_may_be_csv_or_a_spreadsheet(onetree, ogr, plan, write):
    ogr("ogr2ogr", "-t_srs", "EPSG:4326", "degrees.geojson", "homes.geojson")
    places = [row["geometry"]["coordinates"] for row in json.loads(ogr("cat", "degrees.geojson"))["features"]]
    rows = [f"{y};{name};{x}".replace(".", ",") for name, (x, y) in zip("ab", places, strict=True)]
    write("homes.csv", "\r\n".join(["Customers in May", "", "Latitude;ID;Longitude", *rows]).encode("utf-16"))
    assert_is_right(plan("lane.geojson", "homes.csv"))
    write("grid.csv", "id,X,Y\na,{},{}\nb,{},{}\n".format(*at(100, 10), *at(200, 10)))
    ogr("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", "homes.xlsx", "grid.csv")
    assert_is_right(plan("lane.geojson", "homes.xlsx"))
    for text, message in [
        ("id,street\na,Mill Lane\n", "not looked up"),
        ("id,x,y\na,1,2\nb,3,n/a\n", "line 3"),
    ]:
        assert message in onetree.error("info", "lane.geojson", "--buildings", write("bad.csv", text))


@pytest.mark.parametrize("is_lone", [False, True])
def test_geojson_is_known_by_its_keys_in_any_order(onetree, plan, write, is_lone):
    long_lane = json.loads(collection([("LineString", [at(i / 20, 0) for i in range(6001)], {})]))
    if is_lone:
        long_lane = {"crs": long_lane["crs"], **long_lane["features"][0]}
    write("lane.json", json.dumps(long_lane, sort_keys=True))
    assert "GeoJSON" in onetree.json("info", "lane.json")["format"]
    assert_is_right(plan("lane.json"))


def test_degrees_without_a_system_ask_for_one(onetree, ogr, plan, tmp_path):
    ogr("ogr2ogr", "-t_srs", "EPSG:4326", "lane.shp", "lane.geojson")
    (tmp_path / "lane.prj").unlink()
    assert "seems to be in degrees" in onetree.error("info", "lane.shp")
    assert_is_right(plan("lane.shp", "homes.geojson", "--crs", "4326"))
    assert onetree.json("build", "lane.shp", "--crs", "planar")["weight"] < 0.01
    assert "not understood" in onetree.error("info", "lane.shp", "--crs", "nowhere")


def test_a_shortened_column_is_taken_only_if_it_is_the_one(onetree, ogr, plan, write):
    write("one.geojson", collection([(*LANE[:2], {"price_per_metre": 2})]))
    write("two.geojson", collection([(*LANE[:2], {"price_per_metre_old": 1, "price_per_metre": 2})]))
    for name in ["one", "two"]:
        ogr("ogr2ogr", f"{name}.shp", f"{name}.geojson")
    priced = ["--cost-column", "price_per_metre"]
    assert plan("one.shp", "homes.geojson", *priced)[0]["served_weight"] == pytest.approx(420, abs=0.02)
    assert "may be 'price_per_' or 'price_pe_1'" in onetree.error("info", "two.shp", *priced)


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ([{"id": "2020-01-02"}, {"id": "2020-01-03"}], ["2020-01-02", "2020-01-03"]),
        (
            [{"id": "08:15:00"}, {"id": "2020-01-03T10:00:00+02:00"}],
            ["08:15:00", "2020-01-03T10:00:00+02:00"],
        ),
        ([{"osm_id": 1.0, "full_id": "w1"}, {"osm_id": 2.0, "full_id": "r2"}], ["r2", "w1"]),
        ([{"uid": 7, "osm_id": "5"}, {"uid": 7, "osm_id": "6"}], ["5", "6"]),
    ],
)
def test_ids_stay_as_they_are_written(plan, write, rows, names):
    assert plan("lane.geojson", write("named.geojson", homes(*rows)))[1] == names


def test_a_repeated_id_is_named_even_when_quiet(plan, write):
    notes = plan("lane.geojson", write("twins.geojson", homes({"id": "x"}, {"id": "y"}, {"id": "x"})), "-q")[
        2
    ]
    assert "features 0 and 2 both have 'x'" in notes


@pytest.mark.parametrize("code_page", [0, 87])
def test_windows_letters_are_read_without_a_cpg(ogr, plan, write, tmp_path, code_page):
    write("named.geojson", homes({"id": "Šärö"}, {"id": "5 €"}))
    ogr("ogr2ogr", "-lco", "ENCODING=CP1252", "named.shp", "named.geojson")
    (tmp_path / "named.cpg").unlink()
    table = bytearray((tmp_path / "named.dbf").read_bytes())
    table[29] = code_page
    write("named.dbf", bytes(table))
    assert plan("lane.geojson", "named.shp")[1] == ["5 €", "Šärö"]


def test_a_probability_may_be_a_percentage(plan, write):
    write("likely.geojson", homes({"probability": "20 %"}, {"probability": "0,500"}))
    assert plan("lane.geojson", "likely.geojson")[0]["expected_cost"] == pytest.approx(60 + 50 + 7, abs=0.02)


@pytest.mark.parametrize("degrees", ["", ', "lon": 9, "lat": 50'])
def test_a_projected_graph_keeps_its_system(onetree, ogr, write, degrees):
    nodes = ", ".join(f'{{"id": "{x}", "x": {at(x, 0)[0]}, "y": {at(x, 0)[1]}{degrees}}}' for x in (0, 9))
    write(
        "g.json",
        f'{{"graph": {{"crs": "epsg:25832"}}, "nodes": [{nodes}], '
        '"edges": [{"source": "0", "target": "9", "length": 9}]}',
    )
    onetree("build", "g.json", "-o", "t.graphml")
    onetree("build", "t.graphml", "-o", "t.gpkg")
    described = ogr("ogrinfo", "-so", "-al", "t.gpkg")
    assert 'ID["EPSG",25832]' in described
    assert "(500000.0" in described


def test_a_layer_follows_no_reference_to_another_file(onetree, ogr, plan, write, tmp_path):
    ogr("ogr2ogr", "lane.kml", "lane.geojson")
    link = f"<NetworkLink><Link><href>{tmp_path / 'lane.kml'}</href></Link></NetworkLink>"
    assert "link.kml" in onetree.error(
        "info",
        write("link.kml", f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{link}</Document></kml>'),
    )
    source = f"<SrcDataSource>{tmp_path / 'lane.geojson'}</SrcDataSource>"
    with zipfile.ZipFile(tmp_path / "virtual.zip", "w") as archive:
        archive.writestr(
            "a.shp", f'<OGRVRTDataSource><OGRVRTLayer name="lane">{source}</OGRVRTLayer></OGRVRTDataSource>'
        )
    message = onetree.error("info", "virtual.zip")
    assert "cannot read it as ESRI Shapefile" in message
    assert "/vsi" not in message


def test_a_sketch_in_metres_needs_no_system(onetree, ogr, write):
    write("road.csv", 'WKT\n"LINESTRING (0 0, 900 0)"\n')
    write("huts.geojson", collection([("Point", [x, 10], {}) for x in (20, 50)], crs=None))
    assert (
        onetree.json("build", "road.csv", "--buildings", "huts.geojson", "--source", "0,0")["served_weight"]
        == 70
    )


def test_a_huge_snap_distance_joins_everything_with_few_gaps(onetree, ogr, write):
    dashes = [
        [at(10 * x + far, 10 * y), at(10 * x + far + 5, 10 * y)]
        for far in (0, 5000)
        for x in range(20)
        for y in range(20)
    ]
    write("dashes.geojson", collection([("LineString", dash, {}) for dash in dashes]))
    for snap, components in [(1000, 2), (10_000, 1)]:
        described = onetree.json("info", "dashes.geojson", "--snap", snap)
        assert described["components"] == components
        assert described["records"] < 40 * len(dashes)


def test_crs_gives_a_graphs_coordinates_a_system(onetree, write):
    build = [
        "build",
        write("g.txt", "a b\n"),
        "--coordinates",
        write("xy.csv", "vertex,x,y\na,9,50\nb,9,50.005\n"),
    ]
    assert onetree.json(*build, "--crs", "4258")["weight"] == pytest.approx(556, abs=0.5)
    assert "not understood" in onetree.error(*build, "--crs", "nowhere")
