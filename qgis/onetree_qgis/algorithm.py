"""What the algorithms share: parameters that stand for the command's options, and the way back to layers."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Number
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProperty,
    QgsVectorLayer,
)

from . import command, layers, names
from .enums import ADVANCED
from .styles import Rules, Styler

# A plan has those of these columns that its options give. The part that pays has some again, as part_NAME.
REALS = (
    "length cost probability load design_load price laid_cost energy density break_even chance width "
    "capacity laid_capacity second_cost connection_cost plant_cost invested run line_cost "
    "draw draw_price box_cost reach"
)
COLUMN_TYPES = {
    prefix + name: kind
    for kind, columns in [("double", REALS), ("integer", "buildings phase pays")]
    for name in columns.split()
    for prefix in ("", "part_")
}


@dataclass(frozen=True)
class Option:
    parameter: QgsProcessingParameterDefinition
    # Empty for a parameter that the algorithm passes on by itself.
    flag: str = ""
    # The command's words for an enumeration.
    choices: tuple[str, ...] = ()
    is_advanced: bool = False


class Algorithm(QgsProcessingAlgorithm):
    # All layers are brought into this one's coordinate system.
    main_layer = "STREETS"

    def places(self, job: Job) -> names.Places:
        """Where the plan's buildings are."""
        return names.places_of(job.required("BUILDINGS"), job.text("NAME_FIELD"), job.crs, job.context)

    def options(self) -> list[Option]:
        raise NotImplementedError

    def figures(self) -> dict[str, tuple[str, str]]:
        """Each numeric output's description, and its path in the command's JSON."""
        raise NotImplementedError

    def run_job(self, job: Job) -> dict[str, Any]:
        raise NotImplementedError

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, config: object = None) -> None:
        for option in self.options():
            if option.is_advanced:
                option.parameter.setFlags(option.parameter.flags() | ADVANCED)
            self.addParameter(option.parameter)
        for name, (description, _) in self.figures().items():
            self.addOutput(QgsProcessingOutputNumber(name, description))

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        with tempfile.TemporaryDirectory(prefix="onetree") as folder:
            return self.run_job(Job(self, parameters, context, feedback, Path(folder)))


class Job:
    """One run of an algorithm, in a folder of its own."""

    def __init__(
        self,
        algorithm: Algorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
        folder: Path,
    ) -> None:
        self.algorithm, self.parameters, self.context, self.feedback, self.folder = (
            algorithm,
            parameters,
            context,
            feedback,
            folder,
        )
        self.may_be_projected = command.knows_projections(folder)
        self.crs = layers.own_system(self.required(algorithm.main_layer))
        self.words = {
            option.flag: f"“{option.parameter.description()}”"
            for option in algorithm.options()
            if option.flag
        }

    def source(self, name: str) -> QgsProcessingFeatureSource | None:
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if source is None and self.text(name):
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def required(self, name: str) -> QgsProcessingFeatureSource:
        if (source := self.source(name)) is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def text(self, name: str) -> str:
        value = self.parameters.get(name)
        if isinstance(value, QgsProperty):
            value, _ = value.value(self.context.expressionContext())
        # Qt drops NumPy's numbers and decimals, and writes a million as 1e+06, which is no seed.
        if isinstance(value, Number):
            return str(value).removesuffix(".0")
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def file_for(self, name: str, extension: str) -> Path:
        path = self.folder / f"{name.lower()}{extension}"
        self.words[path.name] = f"layer “{self.required(name).sourceName()}”"
        return path

    def layer_file(self, name: str, name_field: str | None = None) -> str:
        path = self.file_for(name, ".geojson")
        handed_over = layers.system_for(self.required(self.algorithm.main_layer), self.may_be_projected)
        layers.write_geojson(path, self.required(name), [self.crs, handed_over], self.context, name_field)
        return path.name

    def table_file(self, name: str) -> str:
        path, source = self.file_for(name, ".csv"), self.required(name)
        rows = [list(map(layers.plain, feature.attributes())) for feature in layers.features_of(source)]
        layers.write_csv(path, [source.fields().names(), *rows])
        return path.name

    def names_file(self, name: str) -> str:
        path, source, field = self.file_for(name, ".csv"), self.required(name), self.text("NAME_FIELD")
        if field and field not in source.fields().names():
            raise QgsProcessingException(f"The layer '{source.sourceName()}' has no field '{field}'.")
        places = self.algorithm.places(self)
        found = names.names_at(source, field, places, self.crs, self.context, self.feedback)
        layers.write_csv(path, [["id"], *([each] for each in found)])
        return path.name

    def arguments(self) -> list[str]:
        """For the options that are set. Each is one word, so that no value can pass for another option."""
        arguments = []
        for option in self.algorithm.options():
            name, kind = option.parameter.name(), option.parameter.type()
            if not option.flag:
                continue
            if kind == "boolean":
                arguments += [option.flag] * self.algorithm.parameterAsBoolean(
                    self.parameters, name, self.context
                )
                continue
            if kind == "source":
                writers = {
                    "--pipes": self.table_file,
                    "--cabinets": self.table_file,
                    "--signed": self.names_file,
                }
                write = writers.get(option.flag, self.layer_file)
                value = "" if self.source(name) is None else write(name)
            elif kind == "fileDestination":
                value = self.algorithm.parameterAsFileOutput(self.parameters, name, self.context)
                value = value and str(Path(value).absolute())
                self.parameters = {**self.parameters, name: value}
            elif kind == "enum" and self.text(name):
                value = option.choices[self.algorithm.parameterAsEnum(self.parameters, name, self.context)]
            else:
                value = self.text(name)
            if value:
                arguments.append(f"{option.flag}={value}")
        return arguments

    def run(self, *arguments: str) -> dict[str, Any] | None:
        """The algorithm's figures and files, or None if it was cancelled."""
        arguments = (*arguments, *self.arguments())
        labels = [f"--label={word}={label}" for word, label in self.words.items()]
        found = command.run([*arguments, *labels], self.folder, command.Log(self.feedback))
        if found is None:
            return None
        results = {}
        for name, (_, path) in self.algorithm.figures().items():
            value: Any = found
            for key in path.split("."):
                value = (value or {}).get(key)
            results[name] = value
        for option in self.algorithm.options():
            name = option.parameter.name()
            if option.parameter.type() == "fileDestination" and self.parameters.get(name):
                results[name] = self.parameters[name]
        return results

    def write_sink(
        self,
        name: str,
        shape: str,
        crs: Any,
        rows: Iterable[tuple[QgsGeometry, dict[str, Any]]],
        rules: Rules,
        columns: Iterable[str] = (),
    ) -> dict[str, Any]:
        rows = list(rows)
        columns = list(columns or (rows[0][1] if rows else ["id", "kind", "buildings"]))
        fields = "&".join(f"field={column}:{COLUMN_TYPES.get(column, 'string(0)')}" for column in columns)
        model = QgsVectorLayer(f"{shape}?crs=EPSG:4326&{fields}", "", "memory")
        sink, destination = self.algorithm.parameterAsSink(
            self.parameters, name, self.context, model.fields(), model.wkbType(), crs
        )
        if sink is None:
            return {}
        for geometry, values in rows:
            feature = QgsFeature(model.fields())
            feature.setGeometry(geometry)
            feature.setAttributes([values.get(column) for column in columns])
            if not sink.addFeature(feature):
                raise QgsProcessingException(self.algorithm.writeFeatureError(sink, self.parameters, name))
        if self.context.willLoadLayerOnCompletion(destination):
            self.context.layerToLoadOnCompletionDetails(destination).setPostProcessor(Styler(rules))
        return {name: destination}
