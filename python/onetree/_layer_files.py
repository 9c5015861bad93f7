"""Layer files for the library, through the GDAL that pyogrio brings."""

import io
import re
import struct
import tempfile
import threading
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._cells import text_of
from ._errors import InputError
from ._options import Line
from ._systems import from_extra

Values = list[str | None]
Row = tuple[int, _core.Shape, list[Line], list[bool], Values]


@dataclass(frozen=True)
class Format:
    extension: str
    driver: str
    # GDAL chooses its driver by a file's start, and some drivers would open other files.
    start: bytes


FORMATS = {
    "GeoPackage": Format(".gpkg", "GPKG", rb"SQLite format 3\0"),
    "Shapefile": Format(".shp", "ESRI Shapefile", rb"\0\0\x27\x0a"),
    "FlatGeobuf": Format(".fgb", "FlatGeobuf", rb"fgb\x03fgb"),
    "File Geodatabase": Format(".gdb", "OpenFileGDB", rb"$"),
    "XLSX": Format(".xlsx", "XLSX", rb"PK\x03\x04"),
    "DXF": Format(".dxf", "DXF", rb"(?s)(?!.*<OGR)(\s*(0|999)\s|AutoCAD Binary)"),
    "GeoJSON": Format(".geojson", "GeoJSON", rb'(?s)(?!.*(<OGR|"link"|gdal_streamed))\W*\{'),
}
# Half a degree keeps the chords within 5 cm of an arc of 5 km radius.
SETTINGS = {
    "OGR_ARC_STEPSIZE": "0.5",
    "OGR_XLSX_HEADERS": "DISABLE",
    "OGR_XLSX_FIELD_TYPES": "STRING",
    "OGR_CURRENT_DATE": "2000-01-01T00:00:00.000Z",
}
NO_KML = "KML needs a onetree that is built with GDAL; or save it as a GeoPackage"
# As for any compressed input.
MOST_EXPANSION, FREE_BYTES = 500, 64 << 20
_settings_lock = threading.RLock()


@contextmanager
def _gdal(doing: str) -> Iterator[Any]:
    pyogrio = from_extra("pyogrio", "GIS files other than GeoJSON, CSV and OpenStreetMap")
    shapely = from_extra("shapely", "GIS files")
    with _settings_lock, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        before = {name: pyogrio.get_gdal_config_option(name) for name in SETTINGS}
        pyogrio.set_gdal_config_options(SETTINGS)
        try:
            yield pyogrio
        except (
            RuntimeError,
            OSError,
            UnicodeError,
            zipfile.BadZipFile,
            shapely.errors.ShapelyError,
        ) as error:
            raise InputError(f"cannot {doing}: {error}") from None
        finally:
            pyogrio.set_gdal_config_options(before)


@dataclass
class Layer:
    name: str
    shape: _core.Shape
    path: Path
    place: int
    format: Format


class Dataset:
    def __init__(self, path: Path, format_name: str, content: bytes) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        self.layers: list[Layer] = []
        # pyogrio cannot keep that driver from following links.
        if format_name == "KML":
            raise InputError(NO_KML)
        folder = Path(self._scratch.name)
        with _gdal(f"read it as {format_name}"):
            if format_name not in FORMATS:
                self._unpack(content, folder)
                return
            if content:
                path = folder / f"layer{FORMATS[format_name].extension}"
                path.write_bytes(content)
            self._add(path, FORMATS[format_name])

    def __del__(self) -> None:
        self._scratch.cleanup()

    def read(self, index: int) -> tuple[str, str, list[tuple[str, str]], list[Row]]:
        """The format's extension, the system, the columns and the rows."""
        layer = self.layers[index]
        with _gdal(f"read the layer {layer.name}") as pyogrio:
            info = pyogrio.read_info(layer.path, layer=layer.place)
            if info["driver"] != layer.format.driver:
                raise InputError(f"cannot read it as {layer.format.driver}")
            meta, numbers, shapes, columns = pyogrio.raw.read(
                layer.path, layer=layer.place, force_2d=True, return_fids=True, datetime_as_string=True
            )
            geometries = [None] * len(numbers) if shapes is None else shapes
        types = zip(meta["fields"], meta["dtypes"], strict=True)
        headings = [(name, "real" if kind.startswith("float") else "text") for name, kind in types]
        texts = [[text_of(value) or None for value in column] for column in columns]
        if info["encoding"] == "ISO-8859-1":
            texts = [[_as_utf8(text) for text in column] for column in texts]
        if info["fid_column"] and info["fid_column"] not in meta["fields"]:
            headings.append((info["fid_column"], "text"))
            texts.append([str(number) for number in numbers])
        rows = [
            (int(number), *_shape_of_wkb(io.BytesIO(geometry or b"")), list(values))
            for number, geometry, *values in zip(numbers, geometries, *texts, strict=True)
        ]
        crs = meta["crs"] or ""
        return layer.format.extension, "" if '["Undefined' in crs[:40] else crs, headings, rows

    def _unpack(self, content: bytes, folder: Path) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > FREE_BYTES + MOST_EXPANSION * len(
                content
            ):
                raise InputError(f"this zip archive expands more than {MOST_EXPANSION} times")
            archive.extractall(folder)
        for path in sorted(folder.rglob("*")):
            if "__MACOSX" in path.parts or path.name.startswith("._"):
                continue
            for each in FORMATS.values():
                if path.suffix.lower() == each.extension != ".xlsx":
                    self._add(path, each)
        if not self.layers and any(folder.rglob("*.kml")):
            raise InputError(NO_KML)
        if not self.layers:
            raise InputError(
                "this zip archive is damaged or holds no layer; unpack a graph's file or a table first"
            )

    def _add(self, path: Path, kind: Format) -> None:
        start = b""
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(1 << 16)
        # pyogrio takes a name with an exclamation mark for a member of an archive.
        if "!" in str(path):
            raise InputError("pyogrio cannot open a path that holds '!'; rename it")
        if not re.match(kind.start, start):
            raise InputError(f"cannot read it as {kind.driver}")
        if kind.extension == ".shp":
            _require_whole_shapefile(path, start)
        with _gdal(f"read it as {kind.driver}") as pyogrio:
            for place, (name, declared) in enumerate(pyogrio.list_layers(path)):
                shape = _core.Shape.mixed if kind.extension == ".xlsx" else _declared_shape(declared)
                self.layers.append(Layer(name, shape, path, place, kind))


def encode(
    format_name: str,
    name: str,
    crs: str,
    shape: _core.Shape,
    headings: list[tuple[str, str]],
    rows: list[tuple[Line, Values]],
) -> dict[str, bytes]:
    """The file of one layer, and its companions, by extension."""
    kind = FORMATS[format_name]
    geometry_type = "Point" if shape == _core.Shape.point else "LineString"
    columns = [[values[i] for _, values in rows] for i in range(len(headings))]
    if kind.extension == ".shp":
        for text in (text for column in columns for text in column if text and len(text.encode()) > 254):
            raise InputError(f"a Shapefile cannot hold the long name {text[:40]}...; write .gpkg")
    elif not crs:
        # Left without a system, a GeoPackage would claim to be in degrees.
        crs = 'LOCAL_CS["Undefined Cartesian SRS"]'
    with _gdal("write") as pyogrio, tempfile.TemporaryDirectory() as folder:
        make = getattr(from_extra("shapely", ""), geometry_type)
        pyogrio.raw.write(
            f"{folder}/{name}{kind.extension}",
            np.array([make(line).wkb for line, _ in rows], object),
            [_typed(column, heading[1]) for column, heading in zip(columns, headings, strict=True)],
            [heading[0] for heading in headings],
            field_mask=[np.array([text is None for text in column], bool) for column in columns],
            driver=kind.driver,
            geometry_type=geometry_type,
            crs=crs or None,
            encoding="UTF-8",
            layer_options={"DBF_DATE_LAST_UPDATE": "2000-01-01"} if kind.extension == ".shp" else {},
        )
        return {path.suffix: path.read_bytes() for path in Path(folder).iterdir()}


def _shape_of_wkb(wkb: io.BytesIO) -> tuple[_core.Shape, list[Line], list[bool]]:
    """Shapely would refuse a ring that is open or a line of one point, which GDAL hands on as they are."""
    if not (first := wkb.read(1)):
        return _core.Shape.none, [], []
    order = "<" if first == b"\1" else ">"

    def count() -> int:
        return int(struct.unpack(f"{order}I", wkb.read(4))[0])

    def line(points: int) -> Line:
        return list(struct.iter_unpack(f"{order}dd", wkb.read(16 * points)))

    kind = count()
    if kind == 1:
        shape, parts = _core.Shape.point, [point for point in [line(1)] if not np.isnan(point).all()]
    elif kind == 2:
        shape, parts = _core.Shape.line, [line(count())]
    elif kind in (3, 17):
        shape, parts = _core.Shape.polygon, [line(count()) for _ in range(count())]
    else:
        members = [member for _ in range(count()) if (member := _shape_of_wkb(wkb))[1]]
        shape = members[0][0] if len({member[0] for member in members}) == 1 else _core.Shape.mixed
        parts = [part for _, own, _ in members for part in own]
        return shape if parts else _core.Shape.none, parts, [each for *_, own in members for each in own]
    parts = [part for part in parts if part]
    return shape if parts else _core.Shape.none, parts, [place > 0 for place in range(len(parts))]


def _require_whole_shapefile(path: Path, start: bytes) -> None:
    """pyogrio would give the missing features no shape or no values, and go on."""
    sizes = {path: 2 * int.from_bytes(start[24:28], "big")}
    for table in filter(Path.is_file, [path.with_suffix(".dbf"), path.with_suffix(".DBF")]):
        with table.open("rb") as file:
            rows, header, row = struct.unpack("<4xIHH", file.read(12).ljust(12, b"\xff"))
        sizes[table] = header + rows * row
    for part, size in sizes.items():
        if part.stat().st_size < size:
            raise InputError(f"cannot read it: {part.name} is cut short")


def _typed(texts: Values, kind: str) -> Any:
    if kind == "text":
        return np.array([text or "" for text in texts], object)
    return np.array([float(text or 0) for text in texts], np.int32 if kind == "integer" else np.float64)


def _declared_shape(geometry_type: str | None) -> _core.Shape:
    if geometry_type is None:
        return _core.Shape.none
    words = {"Point": _core.Shape.point, "LineString": _core.Shape.line, "Polygon": _core.Shape.polygon}
    return next((shape for word, shape in words.items() if word in geometry_type), _core.Shape.mixed)


def _as_utf8(text: str | None) -> str | None:
    """pyogrio takes text without a code page for Latin-1, even where it is UTF-8."""
    try:
        return text and text.encode("latin-1").decode()
    except UnicodeError:
        return text
