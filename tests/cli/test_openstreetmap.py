"""OpenStreetMap files as editors, Overpass and extracts write them."""

import csv
import gzip
import shutil
from pathlib import Path

import pytest

SAMPLES = Path(__file__).resolve().parents[1] / "gis/samples"
# On the equator, a ten-thousandth of a degree east and north, in metres.
EAST, NORTH = 11.1319, 11.0574
PLACES = {1: (0, 0), 2: (0, -1), 3: (4, -1), 4: (4, 0), 5: (5, 0), 6: (6, 0), 7: (6, 1), 8: (5, 1)}
DETOUR = 2 * NORTH + 5 * EAST


def place(number):
    x, y = PLACES[number]
    return f'lon="{x / 1e4}" lat="{y / 1e4}"'


def nodes(*numbers):
    return "".join(f'<node id="{number}" {place(number)}/>' for number in numbers or PLACES)


def tags(text):
    return "".join('<tag k="{}" v="{}"/>'.format(*tag.split("=")) for tag in text.split())


def way(number, refs, text="", mark="", inline=False):
    listed = "".join(f'<nd ref="{ref}" {place(ref) if inline else ""}/>' for ref in refs)
    return f'<way id="{number}" {mark}>{listed}{tags(text)}</way>'


def relation(members, text="type=multipolygon building=yes"):
    return f'<relation id="9">{members}{tags(text)}</relation>'


def members(*numbers):
    return "".join(f'<member type="way" ref="{number}" role="outer"/>' for number in numbers)


STREET = way(1, [1, 2, 3, 4], "highway=residential")
HOUSE = way(2, [5, 6, 7, 8, 5], "building=house")
IN_PLACE = "".join(
    '<member type="way" ref="{}" role="outer">{}</member>'.format(
        n, "".join(f"<nd {place(ref)}/>" for ref in refs)
    )
    for n, refs in [(3, [5, 6, 7]), (4, [5, 8, 7])]
)
MAPS = {
    "plain": (nodes() + STREET + HOUSE, "2"),
    "ways first": (STREET + HOUSE + nodes(*reversed(PLACES)), "2"),
    "deleted": (nodes() + STREET + HOUSE + way(3, [1, 4], "highway=path", 'action="delete"'), "2"),
    "invisible": (nodes() + STREET + HOUSE + way(3, [6, 7, 8, 6], "building=hut", 'visible="false"'), "2"),
    "missing node": (nodes() + STREET + HOUSE + way(3, [1, 99, 4], "highway=path"), "2"),
    "closed street": (nodes() + way(1, [1, 2, 3, 4, 3, 2, 1], "highway=path leisure=track") + HOUSE, "2"),
    "square": (nodes() + STREET + HOUSE + way(3, [1, 4, 3, 1], "highway=pedestrian area=yes"), "2"),
    "listed twice": (way(2, [5, 6, 7, 8, 5]) + STREET + HOUSE + STREET + nodes(), "2"),
    "in place": (
        way(1, [1, 2, 3, 4], "highway=path", inline=True) + way(2, [5, 6, 7, 5], "building=yes", inline=True),
        "2",
    ),
    "cut building": (nodes(1, 2, 3, 4, 5, 8) + STREET + way(2, [6, 7, 8, 5, 6], "building=yes"), "2"),
    "clipped building": (nodes() + STREET + way(2, [8, 5, 6], "building=yes"), "2"),
    "relation": (nodes() + STREET + way(3, [5, 6, 7]) + way(4, [5, 8, 7]) + relation(members(3, 4)), "r9"),
    "cut relation": (nodes() + STREET + way(4, [5, 8, 7]) + relation(members(3, 4)), "r9"),
    "relation in place": (nodes() + STREET + relation(IN_PLACE), "r9"),
    "in a park": (nodes() + STREET + HOUSE + relation(members(2), "type=multipolygon leisure=park"), "2"),
}


@pytest.mark.parametrize("kind", MAPS)
def test_each_form_gives_the_same_plan_without_gdal(onetree, write, tmp_path, kind):
    body, building = MAPS[kind]
    onetree.binary = shutil.copy(onetree.binary, tmp_path)
    write("map.osm", f'<osm version="0.6">{body}</osm>')
    built = onetree.json("build", "map.osm", "--buildings", "map.osm", "--source", "0,0")
    assert built["served_weight"] == pytest.approx(DETOUR, rel=1e-4)
    assert built["longest_run"]["end"] == building


def test_many_ways_before_their_nodes_are_all_kept(onetree, write, tmp_path):
    count = 80_000
    body = (
        "".join(way(10 + i, [10 + i, 5, 6, 10 + i], "building=yes") for i in range(count)) + STREET + nodes()
    )
    body += "".join(f'<node id="{10 + i}" lon="{i / 1e7}" lat="0.0001"/>' for i in range(count))
    write("map.osm.gz", gzip.compress(f"<osm>{body}</osm>".encode(), 1))
    assert onetree.json("info", "map.osm.gz", "--buildings", "map.osm.gz")["demand"] == count
    # The first release kept only the last 5,000, and a plan for those still opens.
    late = "".join(way(10 + i, [10 + i, 5, 6, 10 + i], "building=yes") for i in range(75_000, count))
    write("late.osm", f"<osm>{late}{body[body.index(STREET) :]}</osm>")
    options = ["--source", "0,0", "--preset", "fast"]
    onetree("build", "late.osm", "--buildings", "late.osm", *options, "--no-bounds", "-o", "t.csv")
    # That release wrote no record.
    write("t.csv", "parent,child,weight,edge\n" + (tmp_path / "t.csv").read_text().partition("\n")[2])
    opened = onetree(
        "query",
        "t.csv",
        "--terminals",
        count,
        "--graph",
        "map.osm.gz",
        "--buildings",
        "map.osm.gz",
        *options[:2],
    )
    assert "earlier onetree" in opened.stderr


def test_pbf_gives_what_xml_gives_and_is_refused_if_cut(onetree, write, tmp_path):
    trees = []
    for name in ["village.osm", "village.osm.pbf"]:
        onetree("build", SAMPLES / name, "--buildings", SAMPLES / name, "--source", "9,50", "-o", "t.csv")
        trees.append(list(csv.reader((tmp_path / "t.csv").read_text().splitlines())))
    assert trees[0] == trees[1]
    assert {"10", "30", "r7"} <= {row[1] for row in trees[0]}
    whole = (SAMPLES / "village.osm.pbf").read_bytes()
    for cut in [whole[: len(whole) // 2], whole[:-1], whole + b"\0\0", whole + bytes(100)]:
        assert "cut.pbf: the map is damaged or cut short" in onetree.error("info", write("cut.pbf", cut))


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (nodes() + STREET + "<remark> runtime error: Query timed out </remark>", "download is incomplete"),
        ('\n<node id="1" lon="200" lat="0"/>', "line 2: '200', '0' is no longitude"),
        (nodes() + HOUSE, "has no lines"),
    ],
)
def test_a_bad_map_is_refused_with_its_cause(onetree, write, body, message):
    assert message in onetree.error("info", write("map.osm", f"<osm>{body}</osm>"))


CREDIT = "© OpenStreetMap contributors, ODbL"


@pytest.mark.parametrize("kind", ["gpkg", "shp", "geojson"])
def test_all_that_is_drawn_from_a_map_gives_its_credit(onetree, rows, tmp_path, kind):
    village = SAMPLES / "village.osm"
    inputs = [village, "--buildings", village, "--source=9,50", "--revenue=1000", "--max-run=200"]
    outputs = ["-o", f"plan.{kind}", "--part", f"part.{kind}", "--left-out", f"out.{kind}", "--report=r.html"]
    onetree("build", *inputs, *outputs)
    onetree("query", f"plan.{kind}", "--paying", "-o", f"phase.{kind}")
    onetree("build", *inputs, "-o", "plan.svg")
    for name in "plan", "part", "out", "phase":
        assert {row["credit"] for row in rows(f"{name}.{kind}")} == {CREDIT}
    assert all(CREDIT in (tmp_path / name).read_text("utf-8") for name in ("r.html", "plan.svg"))


@pytest.mark.parametrize(("heading", "is_credited"), [("osmid", True), ("lanes", False)])
def test_a_graph_with_the_ids_of_a_map_gives_its_credit(onetree, write, tmp_path, heading, is_credited):
    onetree("build", write("g.csv", f"u,v,length,{heading}\na,b,5,71\n"), "-o", "plan.svg")
    assert (CREDIT in (tmp_path / "plan.svg").read_text("utf-8")) == is_credited


def test_other_layers_give_no_credit(onetree, rows, block):
    onetree("build", "streets.geojson", *block, "-o", "plan.gpkg")
    assert "credit" not in rows("plan.gpkg")[0]
