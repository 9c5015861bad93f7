"""From layers of streets and buildings, in files or GeoDataFrames, to the library's graph."""

import math
from collections.abc import Hashable
from typing import Any, NamedTuple

from . import _core
from ._convert import Converted
from ._errors import InputError, warn
from ._options import Line, existing, is_instance, is_path
from ._weights import find_name


class Columns(NamedTuple):
    cost_per_metre: str | None
    weight: str | None
    id: str | None
    probability: str | None


def is_frame(value: object) -> bool:
    return any(is_instance(value, "geopandas", name) for name in ("GeoDataFrame", "GeoSeries"))


def _layer_file(value: Any) -> tuple[str, str | None] | None:
    """A path, or a path and a layer's name."""
    if is_path(value):
        return existing(value), None
    if isinstance(value, tuple) and len(value) == 2 and is_path(value[0]):
        return existing(value[0]), value[1]
    return None


def _point(value: Any) -> tuple[float, float]:
    try:
        x, y = (value.x, value.y) if hasattr(value, "geom_type") else value
        return float(x), float(y)
    except (AttributeError, TypeError, ValueError):
        raise TypeError(f"the source must be a layer, a point or (x, y), not {value!r}") from None


def convert_streets(
    streets: Any, buildings: Any, source: Any, columns: Columns, options: _core.JoinOptions
) -> Converted:
    street_file, building_file, source_file = map(_layer_file, (streets, buildings, source))
    if street_file and (building_file or buildings is None) and not is_frame(source):
        point = None if source_file or source is None else _point(source)
        return Converted(_core.read_streets(street_file, building_file, source_file, point, columns, options))
    streets = _frame(streets, "streets")
    crs = streets.crs
    if crs is None:
        warn(["the streets have no coordinate system, so they are taken as metres on a plane"])
    ids: list[Hashable] = []
    houses: list[_core.Building] = []
    if buildings is not None:
        ids, houses = _buildings(_frame(buildings, "buildings", crs), columns)
    plan = _core.join_streets(
        _streets(streets, columns), houses, _source(source, crs), *_ground(crs), options
    )
    vertices: list[Hashable] = [plan.name(index) for index in range(plan.vertex_count)]
    for index, building in zip(plan.demand.vertices if plan.demand else [], ids, strict=True):
        vertices[index] = building
    return Converted(plan, vertices)


def _frame(layer: Any, role: str, crs: Any = None) -> Any:
    if not is_frame(layer):
        file = _layer_file(layer)
        if file is None:
            raise TypeError(f"the {role} must be a GeoDataFrame or a path, not {type(layer).__name__}")
        import geopandas

        layer = geopandas.read_file(file[0], layer=file[1])
    if crs is not None and layer.crs is None:
        warn([f"the layer of the {role} has no coordinate system, so it is taken to have the streets'"])
    return layer if crs is None or layer.crs is None else layer.to_crs(crs)


def _ground(crs: Any) -> tuple[bool, Any, float, str]:
    """Whether the system is in degrees, a way to degrees, metres per unit, and the system as text."""
    if crs is None:
        return False, None, 1, ""
    unit = crs.axis_info[0]
    if crs.is_geographic and unit.unit_name == "degree":
        return True, None, 1, crs.to_wkt()
    if crs.geodetic_crs is None:
        return False, None, unit.unit_conversion_factor, crs.to_wkt()
    import pyproj

    transformer = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    return False, lambda points: list(transformer.itransform(points)) if points else [], 1, crs.to_wkt()


def _lines(geometry: Any) -> list[Line]:
    if geometry is None or geometry.is_empty:
        return []
    if hasattr(geometry, "geoms"):
        return [line for part in geometry.geoms for line in _lines(part)]
    parts = [geometry.exterior, *geometry.interiors] if geometry.geom_type == "Polygon" else [geometry]
    return [[(point[0], point[1]) for point in part.coords] for part in parts]


def _column(frame: Any, name: str, role: str) -> list[Any]:
    columns = list(getattr(frame, "columns", []))
    if (found := find_name(columns, name)) is None:
        raise InputError(f"the {role}s have no column {name!r}; they have: {', '.join(map(str, columns))}")
    return list(frame[found].tolist())


def _numbers(frame: Any, name: str | None, role: str) -> list[float | None]:
    if name is None:
        return [None] * len(frame)
    numbers: list[float | None] = []
    for label, value in zip(frame.index, _column(frame, name, role), strict=True):
        try:
            number = float(value)
        except (TypeError, ValueError):
            number = math.nan
        if math.isnan(number):
            raise InputError(f"{role} {label!r} has {value!r} in the column {name!r}, not a number")
        numbers.append(number)
    return numbers


def _levels(streets: Any) -> list[int]:
    """From OpenStreetMap's tags, where they are columns."""
    levels = [0] * len(streets)
    for name, level in (("tunnel", -1), ("bridge", 1)):
        if find_name(list(getattr(streets, "columns", [])), name) is not None:
            for index, value in enumerate(_column(streets, name, "street")):
                if str(value).lower() not in ("", "0", "0.0", "f", "false", "no", "none", "nan", "<na>"):
                    levels[index] = level
    return levels


def _streets(frame: Any, columns: Columns) -> list[_core.Street]:
    rates, costs = (_numbers(frame, name, "street") for name in (columns.cost_per_metre, columns.weight))
    streets = []
    for label, shape, rate, cost, level in zip(
        frame.index, frame.geometry, rates, costs, _levels(frame), strict=True
    ):
        lines = _lines(shape)
        if lines and not shape.geom_type.endswith(("LineString", "LinearRing")):
            raise InputError(f"street {label!r} is a {shape.geom_type}, not a line")
        streets.append(_core.Street(str(label), lines, 1 if rate is None else rate, cost, level))
    return streets


def _buildings(frame: Any, columns: Columns) -> tuple[list[Hashable], list[_core.Building]]:
    ids = frame.index.tolist() if columns.id is None else _column(frame, columns.id, "building")
    rows = zip(ids, frame.geometry, _numbers(frame, columns.probability, "building"), strict=True)
    return ids, [_core.Building(str(label), _lines(shape), probability) for label, shape, probability in rows]


def _source(source: Any, crs: Any) -> list[Line]:
    if source is None:
        return []
    if is_frame(source) or _layer_file(source):
        frame = _frame(source, "source", crs)
        if len(frame) != 1:
            raise InputError(f"the source must be one feature, but its layer has {len(frame)}")
        source = frame.geometry.iloc[0]
    lines: list[Line] = _lines(source) if hasattr(source, "geom_type") else [[_point(source)]]
    if not lines:
        raise InputError("the source's geometry is empty")
    return lines
