"""Layers of streets and buildings, in files or GeoDataFrames, as the library takes them."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from numbers import Real
from pathlib import PurePath
from typing import Any

from . import _core
from ._cells import name_of, text_of
from ._convert import crs_text
from ._errors import InputError
from ._options import (
    BY_ARGUMENT,
    Line,
    Options,
    Value,
    existing,
    is_instance,
    is_path,
    plain_value,
    run_arguments,
)

LAYER_ARGUMENTS = ("graph", "buildings", "source", "area", "obstacles")


class Site:
    """The pickles of an earlier release name this class."""


def is_frame(value: object) -> bool:
    return any(is_instance(value, "geopandas", name) for name in ("GeoDataFrame", "GeoSeries"))


def is_layer(value: Any) -> bool:
    """A frame, a path, or a path and a layer's name."""
    is_pair = isinstance(value, tuple) and len(value) == 2 and is_path(value[0])
    return is_frame(value) or is_path(value) or is_pair


@dataclass
class Frame:
    """Gives the library a frame's features, as a version of its rules saw them."""

    layer: Any
    is_named_by_column: bool = False

    def __call__(self, rules: int) -> Any:
        layer = self.layer
        if not is_frame(layer):
            # Beside a frame, the first rules had GeoPandas read every file.
            if rules > 1:
                return None
            layer = _read_frame(layer)
        # They named a building 1.0 where its file has 1.
        text = name_of if rules == 1 and self.is_named_by_column else text_of
        return (
            "" if layer.crs is None else layer.crs.to_wkt(),
            [name_of(label) for label in layer.index.tolist()],
            [(*shape_of(geometry), _holes_of(geometry)) for geometry in layer.geometry],
            _column_names(layer),
            lambda column: [text(value) for value in layer.iloc[:, column].tolist()],
        )


def layer_value(
    layer: Any, role: str, is_beside_frame: bool = False, is_named_by_column: bool = False
) -> Value:
    if not is_layer(layer):
        raise TypeError(f"the {role} must be a GeoDataFrame or a path, not {type(layer).__name__}")
    if is_frame(layer):
        return Value(frame=Frame(layer, is_named_by_column))
    file = Value(existing(layer)) if is_path(layer) else Value(existing(layer[0]), layer[1])
    if not is_beside_frame:
        return file
    # GeoPandas reads what the library cannot.
    is_own = file.text.lower().endswith(".csv") or _core.is_gis_file(file.text)
    return file._replace(frame=Frame(file if is_own else _read_frame(file), is_named_by_column))


def reading_options(arguments: dict[str, Any]) -> Options:
    """From the arguments that make a graph of files or frames."""
    if callable(arguments.get("weight")):
        raise InputError("weight must be a name, not a function, for a file or a layer of streets")
    layers = {name: _as_list(arguments[name], name) for name in LAYER_ARGUMENTS if name in arguments}
    has_frames = any(is_frame(each) for given in layers.values() for each in given)

    def value_of(name: str, given: Any) -> Value:
        if name == "source" and not is_layer(given):
            return Value(shapes=_source_shapes(given))
        if name == "area" and not is_layer(given):
            return Value(shapes=_polygons(given)) if hasattr(given, "geom_type") else _box(given)
        role = "streets" if name == "graph" else name
        return layer_value(given, role, has_frames, name == "buildings" and "id_column" in arguments)

    options = {name: [value_of(name, each) for each in given] for name, given in layers.items()}
    for name in arguments.keys() - layers.keys():
        value = crs_text(arguments[name]) if name == "crs" else arguments[name]
        options[BY_ARGUMENT[name].flag] = [plain_value(BY_ARGUMENT[name], value)]
    return options


def own_vertices(plan: _core.Plan, options: Options) -> list[Hashable] | None:
    """The plan's names, but a frame's buildings are the caller's own objects. None without such a frame."""
    if (buildings := buildings_of_frame(options)) is None:
        return None
    texts = (name_of, text_of) if "id-column" in options else (name_of,)
    own = {text(building): building for text in texts for building in buildings}
    return [own.get(name, name) for name in map(plan.name, range(plan.vertex_count))]


def has_buildings(options: Options) -> bool:
    return "buildings" in options or "buildings-layer" in options


def buildings_of_frame(options: Options) -> list[Hashable] | None:
    """The id of each row, even of those that are left out. None if the buildings are no frame."""
    frame = options.get("buildings", [Value()])[0].frame
    if frame is None or not is_frame(buildings := frame.layer):
        return None
    if "id-column" not in options:
        return list(buildings.index.tolist())
    column = _core.find_column(_column_names(buildings), options["id-column"][0].text)
    return list(buildings.iloc[:, column].tolist())


def buildings_of_file(plan: _core.Plan, options: Options) -> list[Hashable]:
    """The same for a file. Only the library knows their names, so it reads the map again, unfiltered."""
    needed = ("graph", "layer", "buildings", "buildings-layer", "id-column", "crs")
    unfiltered = {flag: options[flag] for flag in needed if flag in options}
    unfiltered |= {"no-map-defaults": [Value("true")], "taps": [Value("1")]}
    whole = _core.load((unfiltered, None, {}), _core.newest_map_rules, False)
    # A column may tell apart those that are kept, but not all.
    if _naming(whole) != _naming(plan):
        raise InputError(f"those that are kept are named by {_naming(plan)}, which does not name them all")
    # They are the first vertices, and a tree of the very first leaves out the others.
    first = _core.steiner(whole, [0], None, run_arguments({}))[0]
    return [whole.name(index) for index in (0, *_core.left_out(whole, first))]


def are_from_openstreetmap(plan: _core.Plan, options: Options) -> bool:
    file = options.get("buildings", [Value()])[0].text.lower()
    return _naming(plan) == "OpenStreetMap id" or bool({".osm", ".pbf"} & set(PurePath(file).suffixes))


def _naming(plan: _core.Plan) -> str:
    said = re.search("the buildings are named by (.*?), such as", "\n".join([*plan.notices, *plan.warnings]))
    return said[1] if said else ""


def _read_frame(file: Value) -> Any:
    import geopandas

    return geopandas.read_file(file.text, layer=file.layer)


def _as_list(layers: Any, name: str) -> list[Any]:
    """A list of two numbers is one point."""
    is_several = isinstance(layers, list) and not any(isinstance(each, Real) for each in layers)
    return list(layers) if is_several and name in ("source", "obstacles") else [layers]


def _column_names(frame: Any) -> list[str]:
    return [name_of(name) for name in getattr(frame, "columns", [])]


def shape_of(geometry: Any) -> tuple[_core.Shape, list[Line]]:
    if geometry is None or geometry.is_empty:
        return _core.Shape.none, []
    if hasattr(geometry, "geoms"):
        members = [shape_of(member) for member in geometry.geoms]
        kinds = {kind for kind, lines in members if lines}
        return kinds.pop() if len(kinds) == 1 else _core.Shape.mixed, [
            line for _, lines in members for line in lines
        ]
    if geometry.geom_type == "Polygon":
        kind, parts = _core.Shape.polygon, [geometry.exterior, *geometry.interiors]
    else:
        kind, parts = _core.Shape.point if geometry.geom_type == "Point" else _core.Shape.line, [geometry]
    return kind, [[(point[0], point[1]) for point in part.coords] for part in parts]


def _holes_of(geometry: Any) -> list[bool]:
    """For each ring, whether it is a hole."""
    if geometry is None or geometry.is_empty:
        return []
    if hasattr(geometry, "geoms"):
        return [each for member in geometry.geoms for each in _holes_of(member)]
    return [False, *[True] * len(getattr(geometry, "interiors", []))]


def _source_shapes(source: Any) -> list[list[Line]]:
    if hasattr(source, "geom_type"):
        if source.is_empty:
            raise InputError("the source's geometry is empty")
        kind, parts = shape_of(source)
        return [[point] for point in parts] if kind == _core.Shape.point else [parts]
    try:
        x, y = source
        return [[[(float(x), float(y))]]]
    except (TypeError, ValueError):
        raise TypeError(f"the source must be a layer, a point or (x, y), not {source!r}") from None


def _polygons(area: Any) -> list[list[Line]]:
    kind, rings = shape_of(area)
    if kind != _core.Shape.polygon:
        raise InputError(f"the area must be a polygon, not {area.wkt[:40]}")
    return (
        [shape_of(part)[1] for part in area.geoms if not part.is_empty] if hasattr(area, "geoms") else [rings]
    )


def _box(area: Any) -> Value:
    try:
        left, bottom, right, top = map(float, area)
    except (TypeError, ValueError):
        raise TypeError(
            f"the area must be a layer, a polygon or (xmin, ymin, xmax, ymax), not {area!r}"
        ) from None
    return Value(f"{left},{bottom},{right},{top}")
