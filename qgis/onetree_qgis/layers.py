"""Layers to and from the command. GeoJSON and CSV are what every installation reads."""

from __future__ import annotations

import csv
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)

from .enums import UNCHECKED

NAME_COLUMN = "onetree_name"
# It keeps the chords within 5 cm of an arc of 5 km radius.
ARC_STEP = math.radians(0.5)


def features_of(source: QgsProcessingFeatureSource) -> Iterator[QgsFeature]:
    yield from source.getFeatures(QgsFeatureRequest(), UNCHECKED)


def plain(value: Any) -> str | float | None:
    if value is None or value == NULL or (isinstance(value, float) and not math.isfinite(value)):
        return None
    if isinstance(value, (str, int, float)):
        return value
    for method in ("toPyDateTime", "toPyDate", "toPyTime"):
        if hasattr(value, method):
            return str(getattr(value, method)().isoformat()) if value.isValid() else None
    return str(value)


def name_of(feature: QgsFeature, field: str) -> str:
    """What a building is called in a plan."""
    value = plain(feature[field]) if field else feature.id()
    return (
        "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)
    )


def own_system(source: QgsProcessingFeatureSource) -> QgsCoordinateReferenceSystem:
    if not source.sourceCrs().isValid():
        raise QgsProcessingException(
            f"The layer '{source.sourceName()}' has no coordinate system. Set one in its properties."
        )
    return source.sourceCrs()


def degrees() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def system_for(source: QgsProcessingFeatureSource, may_be_projected: bool) -> QgsCoordinateReferenceSystem:
    """The layer's own if possible, as the same numbers give the very plan that the command line would."""
    own = own_system(source)
    return own if may_be_projected and own.authid().startswith("EPSG:") else degrees()


def shape_of(geometry: QgsGeometry) -> dict[str, Any]:
    """As GeoJSON with every digit, which QGIS's own export rounds."""
    parts = [
        [[[point.x(), point.y()] for point in ring] for ring in part]
        for part in geometry.constGet().coordinateSequence()
    ]
    dimension = geometry.constGet().dimension()
    if dimension == 2:
        return {"type": "MultiPolygon", "coordinates": parts}
    lines = [line for part in parts for line in part]
    if dimension == 1:
        return {"type": "MultiLineString", "coordinates": lines}
    return {"type": "MultiPoint", "coordinates": [line[0] for line in lines]}


def moved(
    feature: QgsFeature,
    source: QgsProcessingFeatureSource,
    systems: list[QgsCoordinateReferenceSystem],
    context: QgsProcessingContext,
) -> QgsGeometry:
    """Its shape, taken through these systems by the project's datum transformations."""
    if feature.geometry().isEmpty():
        return QgsGeometry()
    geometry = QgsGeometry(feature.geometry().constGet().segmentize(ARC_STEP))
    try:
        for before, after in zip([own_system(source), *systems], systems):
            if before != after:
                geometry.transform(QgsCoordinateTransform(before, after, context.transformContext()))
    except QgsCsException:
        raise QgsProcessingException(
            f"Feature {feature.id()} of '{source.sourceName()}' lies outside its coordinate system."
        ) from None
    return geometry


def write_geojson(
    path: Path,
    source: QgsProcessingFeatureSource,
    systems: list[QgsCoordinateReferenceSystem],
    context: QgsProcessingContext,
    name_field: str | None = None,
) -> None:
    """With a `name_field`, which may be empty, the features get their names in NAME_COLUMN."""
    columns = source.fields().names()
    items = []
    for feature in features_of(source):
        properties = dict(zip(columns, map(plain, feature.attributes())))
        if name_field is not None:
            properties[NAME_COLUMN] = name_of(feature, name_field)
        shape = None if feature.geometry().isEmpty() else shape_of(moved(feature, source, systems, context))
        items.append({"type": "Feature", "id": feature.id(), "properties": properties, "geometry": shape})
    named = {"type": "name", "properties": {"name": systems[-1].authid()}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": named, "features": items}))


def write_csv(path: Path, rows: list[list[Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)


def read_geojson(
    path: Path, crs: QgsCoordinateReferenceSystem, context: QgsProcessingContext
) -> Iterator[tuple[QgsGeometry, dict[str, Any]]]:
    """The points or lines that the command wrote, in this system."""
    collection = json.loads(path.read_bytes())
    name = collection["crs"]["properties"]["name"] if "crs" in collection else ""
    written = QgsCoordinateReferenceSystem(f"EPSG:{name.split(':')[-1] if 'EPSG' in name else 4326}")
    transform = QgsCoordinateTransform(written, crs, context.transformContext())
    for item in collection["features"]:
        coordinates = item["geometry"]["coordinates"]
        if item["geometry"]["type"] == "Point":
            geometry = QgsGeometry.fromPointXY(QgsPointXY(*coordinates))
        else:
            geometry = QgsGeometry.fromPolylineXY([QgsPointXY(*position) for position in coordinates])
        geometry.transform(transform)
        yield geometry, item["properties"]
