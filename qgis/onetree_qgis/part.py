"""The part of a plan that some buildings need."""

from typing import Any

from qgis.core import QgsProcessingException
from qgis.core import QgsProcessingParameterFeatureSink as Sink
from qgis.core import QgsProcessingParameterFeatureSource as Source

from . import layers, names, styles
from .algorithm import Algorithm, Job, Option
from .enums import LINES, POINTS, POLYGONS
from .plan import bill, layer, name_field


class PartAlgorithm(Algorithm):
    main_layer = "PLAN"

    def places(self, job: Job) -> names.Places:
        return names.places_in_plan(job.required("PLAN"), job.required("BUILDINGS"), job.context)

    def name(self) -> str:
        return "part"

    def displayName(self) -> str:
        return "Part to lay for selected buildings"

    def shortHelpString(self) -> str:
        return (
            "Select the buildings that have signed, tick 'Selected features only', and get the lines of "
            "the plan that they need. Use the same field of names as for the plan. Pipes keep the "
            "plan's sizes, which leave room for later customers. With an earlier part as the lines in "
            "the ground, you get only what is new."
        )

    def options(self) -> list[Option]:
        return [
            Option(Source("PLAN", "Plan", [LINES])),
            Option(Source("BUILDINGS", "Buildings to connect", [POINTS, POLYGONS])),
            name_field(),
            Option(layer("EXISTING", "Lines in the ground", LINES), "--existing"),
            Option(Sink("OUTPUT", "Part to lay", LINES)),
            bill(),
        ]

    def figures(self) -> dict[str, tuple[str, str]]:
        return {
            "COST": ("Cost of the part", "cost"),
            "PRICED_COST": ("The same at the pipes' prices", "priced_cost"),
        }

    def run_job(self, job: Job) -> dict[str, Any]:
        if job.required("BUILDINGS").featureCount() == 0:
            raise QgsProcessingException("No building is selected.")
        results = job.run(
            "query",
            job.layer_file("PLAN"),
            f"--terminals-file={job.names_file('BUILDINGS')}",
            "--output=part.geojson",
        )
        if results is None:
            return {}
        lines = layers.read_geojson(job.folder / "part.geojson", job.crs, job.context)
        return results | job.write_sink("OUTPUT", "LineString", job.crs, lines, styles.PART)
