"""The steps of the paper's construction, each on its own. Lengths are in the graph's units."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _core
from ._arguments import graph_and_options
from ._core import Group
from ._errors import InputError, warn
from ._graph import Graph
from ._options import READING, Path, RunArguments, Value, existing, in_groups, is_path, run_arguments, takes


@dataclass(frozen=True)
class FamilyChoice:
    """Whose algorithms ran, and why. The result's claims hold even where a theorem's premise is broken."""

    family: str
    reason: str
    width: int | None
    dimension: float | None
    dimension_is_estimate: bool
    broken_premises: list[str]


@dataclass(frozen=True)
class DanglingNet:
    """Each vertex has a centre within `delta`, and at most `tau` within `delta / alpha` of its nearest.

    `centres` maps a vertex to the weight of the edge by which its centre hangs from it.
    """

    choice: FamilyChoice
    centres: dict[Any, float] = field(repr=False)
    delta: float
    alpha: float
    tau: int
    measured_covering: float
    measured_tau: int


@dataclass(frozen=True)
class Aggregation:
    """Each cluster goes whole to one portal, at a detour of `distortion * delta`; `bound` was promised.

    `delta` is the largest strong diameter of a cluster, or an upper bound on it.
    """

    choice: FamilyChoice
    portal_of: dict[Any, Any] = field(repr=False)
    delta: float
    delta_is_exact: bool
    distortion: float
    bound: float


@dataclass(frozen=True)
class HierarchyLevel:
    """Clusters of strong diameter at most `diameter_bound`; a ball of `ball_radius` meets at most `tau`."""

    cluster_of: dict[Any, int] = field(repr=False)
    clusters: int
    diameter_bound: float
    ball_radius: float
    tau: int
    measured_diameter: float
    measured_tau: int


@dataclass(frozen=True)
class HierarchyParameters:
    """Diameter over ball radius, clusters per ball, distortion, and growth from level to level."""

    alpha: float
    tau: int
    beta: float
    gamma: float


@dataclass(frozen=True)
class Hierarchy:
    """Each level coarsens the one before. `promised` is None with tuned constants."""

    choice: FamilyChoice
    levels: list[HierarchyLevel]
    promised: HierarchyParameters | None
    measured: HierarchyParameters


@takes(*READING, Group.paper, Group.run)
def net(graph: Any, delta: float, **options: Any) -> DanglingNet:
    """Make a dangling net of scale `delta`. The other arguments are as for `hierarchy`."""
    converted, problem, run = _load(graph, options, "proven")
    fields = _with_choice(_core.net(problem, float(delta), run))
    fields["centres"] = {converted._vertex(index): length for index, length in fields["centres"].items()}
    return DanglingNet(**fields)


@takes(*READING, Group.paper, Group.run)
def aggregate(
    graph: Any,
    clusters: Mapping[Any, Hashable] | Iterable[Iterable[Hashable]] | Path,
    portals: Iterable[Hashable] | Path,
    **options: Any,
) -> Aggregation:
    """Give each connected cluster to a portal, with short detours.

    `clusters` maps every vertex to a label, or lists each cluster's vertices, or is a file. The other
    arguments are as for `hierarchy`.
    """
    converted, plan, run = _load(graph, options, "proven")
    cluster_of = plan.read_clusters(existing(clusters)) if is_path(clusters) else _labels(converted, clusters)
    indices = (
        plan.read_vertices(existing(portals)) if is_path(portals) else converted._indices(portals, "portal")
    )
    fields = _with_choice(_core.aggregate(plan, cluster_of, indices, run))
    vertices = converted.vertices
    fields["portal_of"] = {
        vertices[index]: vertices[portal] for index, portal in enumerate(fields["portal_of"])
    }
    return Aggregation(**fields)


@takes(*READING, Group.paper, Group.run)
def hierarchy(graph: Any, root: Hashable | None = None, **options: Any) -> Hierarchy:
    """Make a hierarchy of strong sparse partitions.

    `decomposition` may also be a list of bags, or a NetworkX tree whose nodes are bags.

    Args:
        graph: A `Graph`, or anything that makes one.
        root: If given, each level's ball around it lies in one cluster.
    """
    converted, problem, run = _load(graph, options, "tuned")
    fields = _with_choice(
        _core.hierarchy(problem, None if root is None else converted._index(root, "root"), run)
    )
    for level in fields["levels"]:
        level["cluster_of"] = dict(zip(converted.vertices, level["cluster_of"], strict=True))
    return Hierarchy(
        fields["choice"],
        [HierarchyLevel(**level) for level in fields["levels"]],
        fields["promised"] and HierarchyParameters(**fields["promised"]),
        HierarchyParameters(**fields["measured"]),
    )


def _load(data: Any, arguments: dict[str, Any], constants: str) -> tuple[Graph, _core.Plan, RunArguments]:
    graph, options = graph_and_options(data, arguments)
    options.setdefault("constants", [Value(constants)])
    return *graph._load(in_groups(options, [Group.laid, Group.paper])), run_arguments(options)


def _with_choice(record: Any) -> dict[str, Any]:
    fields: dict[str, Any] = record
    fields["choice"] = FamilyChoice(**fields["choice"])
    warn(f"a premise of the theorem is broken: {premise}" for premise in fields["choice"].broken_premises)
    return fields


def _labels(graph: Graph, clusters: Any) -> list[int]:
    if hasattr(clusters, "items"):
        pairs = list(clusters.items())
    else:
        pairs = [(vertex, label) for label, members in enumerate(clusters) for vertex in members]
    numbers: dict[Hashable, int] = {}
    cluster_of = [-1] * graph.vertex_count
    for vertex, label in pairs:
        index = graph._index(vertex, "cluster vertex")
        if cluster_of[index] >= 0:
            raise InputError(f"vertex {vertex!r} is in two clusters")
        cluster_of[index] = numbers.setdefault(label, len(numbers))
    if -1 in cluster_of:
        raise InputError(f"vertex {graph._vertex(cluster_of.index(-1))!r} is in no cluster")
    return cluster_of
