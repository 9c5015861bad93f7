"""The compiled extension. It speaks in vertex indices, and is no part of the public interface."""

import enum
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._options import Line, RunArguments

Point: TypeAlias = tuple[float, float]
LayerName: TypeAlias = tuple[str, str | None]
Decomposition: TypeAlias = tuple[list[list[int]], list[tuple[int, int]]]
PartitionArguments: TypeAlias = tuple[Family, Constants, Decomposition | None, float | None]

version: str

class Preset(enum.Enum):
    fast = ...
    default = ...
    strong = ...

class Method(enum.Enum):
    auto = ...
    paper = ...
    spt = ...
    mst = ...

class Family(enum.Enum):
    auto = ...
    general = ...
    tree = ...
    pathwidth = ...
    doubling = ...

class Constants(enum.Enum):
    tuned = ...
    proven = ...

class Demand:
    vertices: list[int]
    def __init__(self, vertices: Sequence[int], probabilities: Sequence[float], /) -> None: ...

class VertexFinder:
    def find(self, text: str, role: str, /) -> int: ...

class Plan:
    vertex_count: int
    edge_count: int
    root: int | None
    terminals: list[int]
    demand: Demand | None
    coordinates: list[Point]
    labels: list[str]
    weight_source: str
    notices: list[str]
    warnings: list[str]
    @staticmethod
    def from_arrays(
        names: Sequence[str],
        ends: NDArray[np.uint32],
        weights: NDArray[np.float64],
        coordinates: Line,
        shapes: Sequence[Line],
        geographic: bool,
        crs: str,
        weight_source: str,
        /,
    ) -> Plan: ...
    @staticmethod
    def from_tree(tree: Tree, /) -> Plan: ...
    @staticmethod
    def read(path: str, format: str, weight: str, coordinates: str, /) -> Plan: ...
    def name(self, vertex: int, /) -> str: ...
    def finder(self) -> VertexFinder: ...
    def default_root(self) -> int: ...
    def with_demand(self, demand: Demand, /) -> Plan: ...
    def read_demand(self, path: str, /) -> Demand: ...
    def read_vertices(self, path: str, /) -> list[int]: ...
    def read_clusters(self, path: str, /) -> list[int]: ...
    def read_decomposition(self, path: str, /) -> Decomposition: ...

class Street:
    def __init__(
        self, id: str, lines: Sequence[Line], cost_per_metre: float, cost: float | None, level: int, /
    ) -> None: ...

class Building:
    def __init__(self, id: str, shape: Sequence[Line], probability: float | None, /) -> None: ...

class JoinOptions:
    snap: float
    service_cost_per_metre: float

class Tree:
    root: int
    weight: float
    size: int
    def edges(self) -> list[tuple[int, int, float, int | None]]: ...
    def subtree(self, terminals: Sequence[int], /) -> Tree: ...
    def expected_cost(self, demand: Demand, /) -> float | None: ...

class TreeQuery:
    def __init__(self, tree: Tree, /) -> None: ...
    def cost(self, terminals: Sequence[int], /) -> float: ...

class Certificate:
    upper: float

class Evaluation:
    worst_case: tuple[float, float]
    witness: tuple[list[int], float, Tree]
    typical: dict[int, float]
    exact: bool
    certificate: Certificate

class PaperSummary:
    family: Family
    reason: str
    levels: int
    ratio_bound: float | None

class BuildResult:
    tree: Tree
    evaluation: Evaluation | None
    paper: PaperSummary | None
    stopped: bool
    warnings: list[str]
    def baselines(self) -> list[tuple[Method, BuildResult]]: ...

def geodesic_metres(start: Point, end: Point, /) -> float: ...
def is_identifier_name(name: str, /) -> bool: ...
def is_gis_file(path: str, /) -> bool: ...
def read_streets(
    streets: LayerName,
    buildings: LayerName | None,
    source: LayerName | None,
    source_point: Point | None,
    columns: tuple[str | None, str | None, str | None, str | None],
    options: JoinOptions,
    /,
) -> Plan: ...
def join_streets(
    streets: Sequence[Street],
    buildings: Sequence[Building],
    source: Sequence[Line],
    geographic: bool,
    to_degrees: Callable[[Line], Line] | None,
    metres_per_unit: float,
    crs: str,
    options: JoinOptions,
    /,
) -> Plan: ...
def layer_rows(plan: Plan, tree: Tree, /) -> tuple[list[tuple[Any, ...]], str]: ...
def build(
    plan: Plan,
    root: int,
    method: Method,
    preset: Preset,
    bounds: bool,
    partition: PartitionArguments,
    run: RunArguments,
    /,
) -> BuildResult: ...
def evaluate(plan: Plan, tree: Tree, preset: Preset, run: RunArguments, /) -> BuildResult: ...
def steiner(
    plan: Plan, terminals: Sequence[int], preset: Preset, run: RunArguments, /
) -> tuple[Tree, float, bool]: ...
def report(plan: Plan, result: BuildResult, title: str, run: RunArguments, /) -> str: ...
def verify(plan: Plan, tree: Tree, certificate: Certificate, /) -> float: ...
def tree_from_edges(plan: Plan, edges: Sequence[tuple[int, int]], root: int, /) -> Tree: ...
def save_tree(path: str, plan: Plan, tree: Tree, /) -> None: ...
def save_text(path: str, text: str, /) -> None: ...
def save_certificate(path: str, certificate: Certificate, plan: Plan, tree: Tree, /) -> None: ...
def read_lone_tree(path: str, root: str | None, /) -> Tree: ...
def read_spanning_tree(path: str, plan: Plan, root: int | None, /) -> Tree: ...
def read_certificate(path: str, plan: Plan, tree: Tree, /) -> Certificate: ...
def net(plan: Plan, delta: float, partition: PartitionArguments, run: RunArguments, /) -> dict[str, Any]: ...
def aggregate(
    plan: Plan,
    cluster_of: Sequence[int],
    portals: Sequence[int],
    partition: PartitionArguments,
    run: RunArguments,
    /,
) -> dict[str, Any]: ...
def hierarchy(
    plan: Plan, root: int | None, partition: PartitionArguments, run: RunArguments, /
) -> dict[str, Any]: ...
