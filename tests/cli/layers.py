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
