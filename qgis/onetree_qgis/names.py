"""Which of a plan's buildings a layer means. A copy has new feature ids, so those alone prove nothing."""

from collections.abc import Iterable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsSpatialIndex,
)

from . import layers

# The plan's field with a point inside each building, as neighbours' lines may end at one corner.
PLACE_COLUMN = "place"
RENUMBERED_FIELDS = ("", "fid", "ogc_fid", "objectid")
SAME_PLACE_METRES = 0.5

Places = list[tuple[str, QgsGeometry]]


def places_of(
    buildings: QgsProcessingFeatureSource,
    field: str,
    crs: QgsCoordinateReferenceSystem,
    context: QgsProcessingContext,
) -> Places:
    return [
        (layers.name_of(each, field), layers.moved(each, buildings, [crs], context).pointOnSurface())
        for each in layers.features_of(buildings)
        if each.hasGeometry()
    ]


def places_in_plan(plan: QgsProcessingFeatureSource) -> Places:
    columns = plan.fields().names()
    if "parent" not in columns or "child" not in columns:
        raise QgsProcessingException(
            f"The layer '{plan.sourceName()}' is no plan: it lacks 'parent' and 'child'."
        )
    rows = list(layers.features_of(plan))
    parents = {layers.name_of(row, "parent") for row in rows}
    places = []
    for row in rows:
        name = layers.name_of(row, "child")
        if PLACE_COLUMN in columns and layers.plain(row[PLACE_COLUMN]):
            places.append((name, QgsGeometry.fromWkt(row[PLACE_COLUMN])))
        elif PLACE_COLUMN not in columns and name not in parents and row.hasGeometry():
            places.append((name, QgsGeometry(list(row.geometry().vertices())[-1])))
    return places


def names_at(
    source: QgsProcessingFeatureSource,
    field: str,
    places: Places,
    crs: QgsCoordinateReferenceSystem,
    context: QgsProcessingContext,
) -> Iterable[str]:
    reach = SAME_PLACE_METRES / (111_000 if crs.isGeographic() else 1)
    index = QgsSpatialIndex()
    for number, (_, place) in enumerate(places):
        index.addFeature(number, place.boundingBox())
    found = []
    for feature in layers.features_of(source):
        shape = layers.moved(feature, source, [crs], context)
        near = index.intersects(shape.boundingBox().buffered(reach)) if feature.hasGeometry() else []
        names = {places[number][0] for number in near if shape.distance(places[number][1]) <= reach}
        found.append((layers.name_of(feature, field), names))
    are_ids_kept = all(own in names for own, names in found)
    for own, names in found:
        if not are_ids_kept and len(names) != 1:
            raise QgsProcessingException(
                f"Feature {own} of '{source.sourceName()}' lies at {len(names) or 'none'} of the "
                "plan's buildings. Give a field of building names, for the plan too."
            )
        yield own if are_ids_kept else names.pop()
