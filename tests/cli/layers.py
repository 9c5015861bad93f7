"""Small layers for the tests."""

import json

# On the central meridian of UTM zone 32, where 0.9996 m on the map is a true metre.
EAST, NORTH, SCALE = 500_000, 5_540_000, 0.9996


def at(x, y):
    return [EAST + SCALE * x, NORTH + SCALE * y]


def collection(features, crs="EPSG:25832"):
    listed = [
        {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": points}}
        for kind, points, properties in features
    ]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", **named, "features": listed}, ensure_ascii=False)


def brief_length(metres):
    """As a summary has it, from 100 m on."""
    return f"{metres:.0f} m" if metres < 1000 else f"{metres / 1000:.3g} km"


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
