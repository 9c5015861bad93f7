"""$area counts each spot of a building once, however its outline was drawn."""

import json

import pytest
from layers import at, collection

# On the equator, a square of a ten-thousandth of a degree.
SQUARE = 11.1319 * 11.0574


def ring(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]


def map_of(ways, relation="", missing=()):
    """`ways` are corners and tags. A street runs below them."""
    ways = [([(-2, -1), (12, -1)], "highway=path"), *ways]
    numbers = {corner: i for i, corner in enumerate({c: 0 for corners, _ in ways for c in corners}, 1)}
    text = "".join(
        f'<node id="{i}" lon="{x / 1e4}" lat="{y / 1e4}"/>'
        for (x, y), i in numbers.items()
        if (x, y) not in missing
    )
    for i, (corners, tags) in enumerate(ways):
        text += f'<way id="{i + 100}">' + "".join(f'<nd ref="{numbers[corner]}"/>' for corner in corners)
        text += "".join('<tag k="{}" v="{}"/>'.format(*tag.split("=")) for tag in tags.split()) + "</way>"
    if relation:
        members = "".join(f'<member type="way" ref="{100 + int(i)}" role="outer"/>' for i in relation)
        tags = '<tag k="type" v="multipolygon"/><tag k="building" v="yes"/>'
        text += f'<relation id="1">{members}{tags}</relation>'
    return f'<osm version="0.6">{text}</osm>'


def bare(*walls):
    return [(wall, "") for wall in walls]


HALL, YARD = ring(0, 0, 5, 4), ring(1, 1, 2, 1)
WINGS = [
    [(0, 0), (2, 0), (2, 3)],
    [(2, 3), (4, 3), (4, 4)],
    [(4, 4), (2, 4), (2, 3)],
    [(2, 3), (0, 3), (0, 0)],
]
MAPS = {
    "wings at one corner": (map_of(bare(*WINGS), "1234"), 8),
    "wings at one wall": (map_of(bare(ring(0, 0, 2, 2), ring(2, 0, 1, 2)), "12"), 6),
    "a yard at the wall": (map_of(bare(HALL, [(0, 0), (2, 1), (1, 2), (0, 0)]), "12"), 18.5),
    "the yard listed twice": (map_of(bare(HALL, YARD), "122"), 18),
    "half a ring listed twice": (map_of(bare(HALL[:3], HALL[2:]), "121"), 20),
    "a member uploaded twice": (map_of(bare(HALL, YARD, HALL[::-1]), "123"), 18),
    "parts that overlap": (map_of(bare(HALL, ring(3, 1, 4, 1)), "12"), 22),
    "crossed": (map_of([([(0, 0), (4, 2), (4, 0), (0, 2), (0, 0)], "building=yes")]), 4),
    "uploaded twice": (
        map_of([(HALL, "building=yes"), (HALL[::-1], "building=house building:levels=2")]),
        40,
    ),
    "as a way and a relation": (map_of([(HALL, "building=yes"), *bare(HALL[:3], HALL[2:])], "23"), 20),
    "two flats": (map_of([(HALL, "building=yes addr:unit=1"), (HALL, "building=yes addr:unit=2")]), 40),
    "a corner cut off": (map_of([(HALL, "building=yes")], missing=[(5, 4)]), 7),
    "a member cut off": (map_of(bare(HALL, YARD), "129"), 7),
}


@pytest.mark.parametrize("name", MAPS)
def test_an_outline_of_a_map(onetree, write, name):
    text, squares = MAPS[name]
    load = f'coalesce($area / {SQUARE}, 7) * coalesce("building:levels", 1)'
    result = onetree.json(
        "build", write("map.osm", text), "--buildings=map.osm", "--source=0,-0.0001", "--load", load
    )
    assert result["design_load"] == pytest.approx(squares, rel=1e-4)


@pytest.mark.parametrize("file", ["b.geojson", "b.gpkg", "b.csv"])
def test_a_tower_on_a_podium_is_no_courtyard(onetree, ogr, write, file):
    podium, yard, tower = (
        [at(x + 5, y + 5) for x, y in each]
        for each in (ring(0, 0, 30, 20), ring(2, 2, 5, 4), ring(10, 5, 8, 8))
    )
    write("drawn.geojson", collection([("MultiPolygon", [[podium, yard], [tower]], {"id": "a"})]))
    ogr("ogr2ogr", *["-lco", "GEOMETRY=AS_WKT"] * file.endswith("csv"), file, "drawn.geojson")
    streets = write("s.geojson", collection([("LineString", [at(0, 0), at(50, 0)], {})]))
    options = ["--buildings", file, "--crs=EPSG:25832", "--source={},{}".format(*at(0, 0)), "--load=$area"]
    assert onetree.json("build", streets, *options)["design_load"] == pytest.approx(580, rel=1e-4)


def test_a_layer_that_gdal_made_of_a_map_has_the_maps_storeys(onetree, ogr, write):
    houses = [
        (ring(0, 0, 1, 1), "building=yes building:levels=3"),
        (ring(3, 0, 1, 1), "building=yes building:levels=-1"),
    ]
    ogr("ogr2ogr", "b.gpkg", write("map.osm", map_of(houses)), "multipolygons")
    load = '--load=coalesce("building:levels", 2) + coalesce("roof:levels", 0)'
    for buildings in "map.osm", "b.gpkg":
        done = onetree("build", "map.osm", "--buildings", buildings, "--source=0,-0.0001", load, "--json")
        assert json.loads(done.stdout)["design_load"] == 5
        assert "no feature has the tag 'roof:levels'" in done.stderr and "'-1'" in done.stderr
