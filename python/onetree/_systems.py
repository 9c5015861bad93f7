"""Coordinate systems for the library, from pyproj."""

from importlib import import_module
from typing import Any

from . import _core
from ._errors import InputError
from ._options import Line


def from_extra(module: str, needed_for: str, extra: str = "gis") -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise InputError(f'{needed_for} need one more package: pip install "onetree[{extra}]"') from None


def describe(text: str) -> tuple[_core.SystemKind, str, float]:
    crs = parse(text)
    unit = crs.axis_info[0]
    if crs.is_geographic and unit.unit_name.lower() == "degree":
        return _core.SystemKind.degrees, crs.name, 1
    if crs.geodetic_crs is None:
        return _core.SystemKind.plane, crs.name, unit.unit_conversion_factor
    return _core.SystemKind.on_globe, crs.name, 1


def transform(start: str, end: str, points: Line) -> Line:
    systems = parse(start), parse(end)
    if not points or systems[0] == systems[1]:
        return points
    pyproj = _pyproj()
    # PROJ_NETWORK=ON would have it fetch datum grids.
    was_online = pyproj.network.is_network_enabled()
    pyproj.network.set_network_enabled(False)
    try:
        return list(pyproj.Transformer.from_crs(*systems, always_xy=True).itransform(points))
    except pyproj.exceptions.ProjError as error:
        raise InputError(f"cannot convert between the coordinate systems: {error}") from None
    finally:
        pyproj.network.set_network_enabled(was_online)


def code_of(text: str) -> str:
    """Empty for a plane."""
    crs = parse(text)
    if code := crs.to_epsg():
        return f"EPSG:{code}"
    if crs.geodetic_crs is None:
        return ""
    if crs.equals("OGC:CRS84", ignore_axis_order=True):
        return "EPSG:4326"
    raise InputError("GeoJSON cannot name a coordinate system that has no EPSG code; write .gpkg or .shp")


def parse(text: str) -> Any:
    pyproj = _pyproj()
    try:
        return pyproj.CRS(text)
    except pyproj.exceptions.CRSError:
        raise InputError(f"the coordinate system is not understood: {text[:80]}") from None


def _pyproj() -> Any:
    return from_extra("pyproj", "coordinate systems other than longitude and latitude")
