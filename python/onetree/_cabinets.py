"""What a passive network has beside its lines."""

from typing import Any, NamedTuple

from . import _core
from ._graph import Graph
from ._showing import short_repr
from ._tree import Bill, bill_of


class Cabinet(NamedTuple):
    """A cabinet at a `vertex`, with the customers of its serving area.

    It takes `draw` from the source, and `reach` is the way to its farthest customer. Its `bill` has itself,
    and its area's trench and distribution cables.
    """

    name: str
    vertex: Any
    size: str
    customers: list[Any]
    load: float
    draw: float
    reach: float
    bill: Bill

    def __repr__(self) -> str:
        return short_repr(self)


class Homes(NamedTuple):
    """Those that a network passes, those that are expected to sign, and its cost for each."""

    passed: float
    connected: float
    cost_per_passed: float | None
    cost_per_connected: float | None


def cabinets_of(graph: Graph, result: _core.BuildResult, of_part: bool) -> list[Cabinet]:
    return [
        Cabinet(
            name, graph._vertex(at), size, list(map(graph._vertex, served)), load, draw, reach, bill_of(*bill)
        )
        for name, at, size, served, load, draw, reach, bill in _core.cabinets(graph._plan, result, of_part)
    ]


def homes_in(figures: Any) -> Homes | None:
    return Homes(**figures["homes"]) if "homes" in figures else None
