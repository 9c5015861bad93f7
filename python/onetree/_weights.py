"""Edge weights from attributes or columns, chosen by the rules that hold for files."""

import math
import numbers
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError, warn
from ._options import Weight

USUAL_NAMES = ("length", "distance", "dist", "cost", "weight")


def find_name(names: Sequence[Any], wanted: str) -> Any:
    """The name as given, or else in another case; None if there is neither."""
    if wanted in names:
        return wanted
    return next((name for name in names if str(name).strip().lower() == wanted.lower()), None)


@dataclass
class EdgeTable:
    """A graph in memory, before it has weights."""

    vertices: Sequence[Hashable]
    ends: NDArray[np.uint32]
    attributes: Sequence[Any]
    column: Callable[[Any], Any]
    row: Callable[[int], Mapping[str, Any]]
    coordinates: Sequence[tuple[float, float]] = ()
    geographic: bool = False

    def edge_name(self, index: int) -> str:
        u, v = self.ends[index]
        return f"{self.vertices[u]!r} - {self.vertices[v]!r}"

    def weights(self, weight: Weight) -> tuple[NDArray[np.float64], str]:
        """The weights, and where they came from in words."""
        if callable(weight):
            pairs = enumerate(self.ends.tolist())
            values = [weight(self.vertices[u], self.vertices[v], self.row(i)) for i, (u, v) in pairs]
            return self._numbers(values, "weight"), "a function"
        for wanted in USUAL_NAMES if weight is None else [weight]:
            if (name := find_name(self.attributes, wanted)) is not None:
                return self._numbers(self.column(name), repr(name)), f"the attribute {name!r}"
        weight = weight or self._fallback()
        if weight == "hops" or len(self.ends) == 0:
            return np.ones(len(self.ends)), "hops"
        if weight in ("geodesic", "euclidean"):
            return self._lengths(weight), f"{weight} length"
        known = ", ".join(map(repr, self.attributes)) or "none"
        raise InputError(f"no edge has the attribute {weight!r}; they have: {known}")

    def _fallback(self) -> str:
        if self.coordinates and np.isfinite(self.coordinates).all():
            return "geodesic" if self.geographic else "euclidean"
        warn(
            f"counting hops, though the edges have numbers in {name!r}; pass weight={name!r} or weight='hops'"
            for name in self.attributes
            if not _core.is_identifier_name(str(name)) and any(map(_is_number, self.column(name)))
        )
        return "hops"

    def _lengths(self, kind: str) -> NDArray[np.float64]:
        points = self.coordinates or [(math.nan, math.nan)] * len(self.vertices)
        for vertex, point in zip(self.vertices, points, strict=True):
            if math.isnan(sum(point)):
                raise InputError(f"{kind} lengths need coordinates, and vertex {vertex!r} has none")
            if kind == "geodesic" and not (abs(point[0]) <= 360 and abs(point[1]) <= 90):
                raise InputError(f"vertex {vertex!r} is at {point}, which is no longitude and latitude")
        measure = _core.geodesic_metres if kind == "geodesic" else math.dist
        return np.array([measure(points[u], points[v]) for u, v in self.ends.tolist()])

    def _numbers(self, values: Any, what: str) -> NDArray[np.float64]:
        weights = np.empty(len(values))
        if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
            weights[:] = values
            return weights
        for index, value in enumerate(values):
            if value is None:
                raise InputError(f"edge {self.edge_name(index)} has no {what}")
            try:
                weights[index] = float(value)
            except (TypeError, ValueError, OverflowError):
                raise InputError(f"edge {self.edge_name(index)} has {what} {value!r}, not a number") from None
        return weights


def _is_number(value: object) -> bool:
    if isinstance(value, str):
        try:
            value = float(value)
        except ValueError:
            return False
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)
