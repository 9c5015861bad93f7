"""Which of a plan's buildings a layer means.

A copy has new feature ids, and the plan may have been named by another field. So names alone prove nothing.
"""

import math
from statistics import median

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsSpatialIndex,
)

from . import layers

# The plan's field with a point inside each building, as neighbours' lines may end at one corner.
PLACE_COLUMN = "place"
# Saving a plan in another system moves its lines, but not those points. So this field names theirs.
SYSTEM_COLUMN = "place_crs"
RENUMBERED_FIELDS = ("", "fid", "ogc_fid", "objectid")
SAME_PLACE_METRES = 0.5
# How far a building's address point, or the end of its line, may lie from its place.
NEAR_METRES = 50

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


def end_of(row: QgsFeature) -> QgsGeometry:
    return QgsGeometry(list(row.geometry().vertices())[-1]) if row.hasGeometry() else QgsGeometry()


def stored_place(row: QgsFeature, transform: QgsCoordinateTransform) -> QgsGeometry:
    """Empty if it cannot be in the system that is tried."""
    place = QgsGeometry.fromWkt(row[PLACE_COLUMN])
    try:
        place.transform(transform)
    except QgsCsException:
        return QgsGeometry()
    return place


def places_in_plan(
    plan: QgsProcessingFeatureSource, buildings: QgsProcessingFeatureSource, context: QgsProcessingContext
) -> Places:
    """In the plan's present system."""
    columns, crs = plan.fields().names(), plan.sourceCrs()
    if "parent" not in columns or "child" not in columns:
        raise QgsProcessingException(
            f"The layer '{plan.sourceName()}' is no plan: it lacks 'parent' and 'child'."
        )
    rows = list(layers.features_of(plan))
    placed = [row for row in rows if PLACE_COLUMN in columns and layers.plain(row[PLACE_COLUMN])]

    def read_in(system: QgsCoordinateReferenceSystem) -> Places:
        transform = QgsCoordinateTransform(system, crs, context.transformContext())
        return [(layers.name_of(row, "child"), stored_place(row, transform)) for row in placed]

    def misfit(places: Places) -> float:
        distances = (place.distance(end_of(row)) for (_, place), row in zip(places, placed))
        return median(each / metre_in(crs) if each >= 0 else math.inf for each in distances)

    if placed:
        named = layers.name_of(placed[0], SYSTEM_COLUMN) if SYSTEM_COLUMN in columns else ""
        if (system := QgsCoordinateReferenceSystem(named)).isValid():
            return read_in(system)
        # Earlier releases named no system. The right one puts the places at the ends of their lines.
        project = context.project()
        systems = [crs, buildings.sourceCrs(), project.crs() if project else crs, layers.degrees()]
        best = min((read_in(system) for system in systems if system.isValid()), key=misfit)
        if misfit(best) <= NEAR_METRES:
            return best
    parents = {layers.name_of(row, "parent") for row in rows}
    ends = [(layers.name_of(row, "child"), end_of(row)) for row in placed or rows if row.hasGeometry()]
    return [(name, end) for name, end in ends if name not in parents]


def metre_in(crs: QgsCoordinateReferenceSystem) -> float:
    """Roughly."""
    return 1 / 111_000 if crs.isGeographic() else 1


def is_borne_out(name: str, distances: dict[str, float]) -> bool:
    """For a feature that lies at no building. Any two numberings overlap, so a number must be the nearest."""
    return name in distances and (not name.isdigit() or distances[name] == min(distances.values()))


def names_at(
    source: QgsProcessingFeatureSource,
    field: str,
    places: Places,
    crs: QgsCoordinateReferenceSystem,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> list[str]:
    """The features' own names if their places bear out all of them, and else the names at those places."""
    has_names = field.lower() not in RENUMBERED_FIELDS
    known = {name for name, _ in places}
    index = QgsSpatialIndex()
    for number, (_, place) in enumerate(places):
        index.addFeature(number, place.boundingBox())

    def within(metres: float, shape: QgsGeometry) -> dict[str, float]:
        reach = metres * metre_in(crs)
        near = [places[number] for number in index.intersects(shape.boundingBox().buffered(reach))]
        return {name: distance for name, place in near if 0 <= (distance := shape.distance(place)) <= reach}

    found = []
    for feature in layers.features_of(source):
        own, shape = layers.name_of(feature, field), layers.moved(feature, source, [crs], context)
        here = within(SAME_PLACE_METRES, shape)
        if here or not has_names:
            fits = own in here
        elif shape.isEmpty():
            fits = own in known and not own.isdigit()
        else:
            fits = is_borne_out(own, within(NEAR_METRES, shape))
        found.append((fits, own, list(here)))
    if all(fits for fits, _, _ in found):
        return [own for _, own, _ in found]
    cause = f"The field '{field}' of '{source.sourceName()}' does not hold the plan's names for these places"
    advice = (
        f"{cause}. Use the field that the plan is named by, or select in the plan's layer of buildings."
        if has_names
        else "Give a field of building names, for the plan too."
    )
    for _, own, names in sorted(found):
        if len(names) != 1:
            raise QgsProcessingException(
                f"Feature {own} of '{source.sourceName()}' lies at {len(names) or 'none'} of the "
                f"plan's buildings. {advice}"
            )
    if has_names:
        feedback.pushWarning(f"{cause}, so the buildings were recognised by their places.")
    return [names[0] for _, _, names in found]
