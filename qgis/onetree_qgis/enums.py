"""QGIS's constants by their present names, or else by those of the releases before they moved."""

from operator import attrgetter
from typing import Any

import qgis.core


def _constant(present: str, older: str) -> Any:
    try:
        return attrgetter(present)(qgis.core.Qgis)
    except AttributeError:
        return attrgetter(older)(qgis.core)


POINTS = _constant("ProcessingSourceType.VectorPoint", "QgsProcessing.TypeVectorPoint")
LINES = _constant("ProcessingSourceType.VectorLine", "QgsProcessing.TypeVectorLine")
POLYGONS = _constant("ProcessingSourceType.VectorPolygon", "QgsProcessing.TypeVectorPolygon")
TABLES = _constant("ProcessingSourceType.Vector", "QgsProcessing.TypeVector")
ADVANCED = _constant("ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.FlagAdvanced")
UNCHECKED = _constant(
    "ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks",
)
STROKE_WIDTH = getattr(qgis.core.QgsSymbolLayer.Property, "StrokeWidth", None) or (
    qgis.core.QgsSymbolLayer.PropertyStrokeWidth
)
STROKE_COLOUR = getattr(qgis.core.QgsSymbolLayer.Property, "StrokeColor", None) or (
    qgis.core.QgsSymbolLayer.PropertyStrokeColor
)
FILL_COLOUR = getattr(qgis.core.QgsSymbolLayer.Property, "FillColor", None) or (
    qgis.core.QgsSymbolLayer.PropertyFillColor
)
