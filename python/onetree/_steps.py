"""The steps of the paper's construction, each on its own. Lengths are in the graph's units."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _core
from ._arguments import graph_and_options
from ._clusters import labels_of, levels_of
from ._core import Group
from ._errors import InputError, warn
from ._graph import Graph
from ._options import (
    BY_ARGUMENT,
    READING,
    Path,
    RunArguments,
    Value,
    existing,
    in_groups,
    is_path,
    run_arguments,
    takes,
)
from ._result import GammaCondition, gamma_condition_of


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

    `delta` is the largest strong diameter of a cluster, or an upper bound on it. `bound` is infinite
    unless the paper's algorithm ran.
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
    """Each level coarsens the one before. `promised` is None with tuned constants and given levels."""

    choice: FamilyChoice
    levels: list[HierarchyLevel]
    promised: HierarchyParameters | None
    measured: HierarchyParameters
    gamma_condition: GammaCondition | None = None


Clusters: TypeAlias = Mapping[Any, Hashable] | Iterable[Iterable[Hashable]] | HierarchyLevel | Aggregation


@takes(*READING, Group.paper, Group.run)
def net(
    graph: Any,
    delta: float | None = None,
    *,
    from_: DanglingNet | Mapping[Any, float] | Path | None = None,
    alpha: float | None = None,
    check: bool = False,
    **options: Any,
) -> DanglingNet:
    """Make a dangling net, or measure one.

    The other arguments are as for `hierarchy`.

    Args:
        graph: A `Graph`, or anything that makes one.
        delta: Every vertex has a centre within this distance. A net to measure needs none.
        from_: A net to measure: a dangling net, a mapping from centre to weight, or a file.
        alpha: With that, the centres within `delta` over this of the nearest count as near.
    """
    _refuse_other_use("net", from_, alpha, options)
    converted, problem, run = _load(graph, options, "proven")
    if from_ is not None:
        centres = _centres(converted, problem, from_)
        scale = None if delta is None else float(delta)
        fields = _with_choice(_core.measure_net(problem, centres, scale, alpha, bool(check), run))
    elif delta is not None:
        fields = _with_choice(_core.net(problem, float(delta), bool(check), run))
    else:
        raise TypeError("net() needs delta, or from_")
    fields["centres"] = {converted._vertex(index): length for index, length in fields["centres"].items()}
    return DanglingNet(**fields)


@takes(*READING, Group.paper, Group.run, also=["algorithm"])
def aggregate(
    graph: Any,
    clusters: Clusters | Hierarchy | Path,
    portals: Iterable[Hashable] | Path | None = None,
    *,
    level: int | None = None,
    net: DanglingNet | Mapping[Any, float] | Path | None = None,
    from_: Aggregation | Mapping[Any, Hashable] | Path | None = None,
    check: bool = False,
    **options: Any,
) -> Aggregation:
    """Give each connected cluster to a portal, with short detours, or measure how that was done.

    The other arguments are as for `hierarchy`.

    Args:
        graph: A `Graph`, or anything that makes one.
        clusters: A mapping from every vertex to a label, each cluster's vertices, a hierarchy's level, an
            aggregation, or a file.
        portals: Vertices, or a file of them.
        level: `clusters` is a hierarchy or its file, and this level of it is meant.
        net: In place of the portals: a dangling net, a mapping from centre to weight, or a file.
        from_: The parts to measure: an aggregation, a mapping from every vertex to its portal, or a file.
    """
    _refuse_other_use("aggregate", from_, None, options)
    if (portals is None) == (net is None):
        raise TypeError("aggregate() takes either portals or a net")
    converted, plan, run = _load(graph, options, "proven", "algorithm")
    cluster_of = _clusters(converted, plan, clusters, level)
    rest = None if from_ is None else _parts(converted, plan, from_), bool(check), run
    if net is None:
        record = _core.aggregate(plan, cluster_of, _portals(converted, plan, portals), *rest)
    else:
        record = _core.aggregate_to_net(plan, cluster_of, _centres(converted, plan, net), *rest)
    fields = _with_choice(record)
    vertices = converted.vertices
    fields["portal_of"] = {
        vertices[index]: vertices[portal] for index, portal in enumerate(fields["portal_of"])
    }
    return Aggregation(**fields)


@takes(*READING, Group.paper, Group.run, also=["gamma", "algorithm"])
def hierarchy(
    graph: Any,
    root: Hashable | None = None,
    *,
    from_: Hierarchy | Iterable[Clusters] | Path | None = None,
    alpha: float | None = None,
    check: bool = False,
    **options: Any,
) -> Hierarchy:
    """Make a hierarchy of strong sparse partitions, or measure one.

    `decomposition` may also be a list of bags, or a NetworkX tree whose nodes are bags.

    Args:
        graph: A `Graph`, or anything that makes one.
        root: If given, each level's ball around it lies in one cluster.
        from_: Levels to measure, from the finest, each in a form that `aggregate` takes as `clusters`.
        alpha: With those, a level's balls have a radius of its diameter over this.
        check: Check the result from the definitions, and raise `CheckFailed` for the first broken rule.
    """
    _refuse_other_use("hierarchy", from_, alpha, options)
    converted, problem, run = _load(graph, options, "tuned", "gamma", "algorithm")
    index = None if root is None else converted._index(root, "root")
    if from_ is None:
        fields = _with_choice(_core.hierarchy(problem, index, bool(check), run))
    else:
        levels = problem.read_levels(existing(from_)) if is_path(from_) else levels_of(converted, from_)
        fields = _with_choice(_core.measure_hierarchy(problem, levels, index, alpha, bool(check), run))
    for level in fields["levels"]:
        level["cluster_of"] = dict(zip(converted.vertices, level["cluster_of"], strict=True))
    return Hierarchy(
        fields["choice"],
        [HierarchyLevel(**level) for level in fields["levels"]],
        fields["promised"] and HierarchyParameters(**fields["promised"]),
        HierarchyParameters(**fields["measured"]),
        gamma_condition_of(fields["gamma_condition"]),
    )


def _refuse_other_use(step: str, given: Any, alpha: float | None, options: dict[str, Any]) -> None:
    if given is None and alpha is not None:
        raise TypeError(f"{step}() takes alpha only with from_")
    for name, value in options.items():
        if given is not None and value is not None and BY_ARGUMENT[name].is_for_making:
            raise TypeError(f"{step}() takes {name} only without from_")


def _load(
    data: Any, arguments: dict[str, Any], constants: str, *also: str
) -> tuple[Graph, _core.Plan, RunArguments]:
    graph, options = graph_and_options(data, arguments)
    options.setdefault("constants", [Value(constants)])
    chosen = in_groups(options, [Group.laid, Group.paper])
    chosen.update({flag: options[flag] for flag in also if flag in options})
    return *graph._load(chosen), run_arguments(options)


def _clusters(graph: Graph, plan: _core.Plan, clusters: Any, level: int | None) -> list[int]:
    if level is None:
        if isinstance(clusters, Hierarchy):
            raise InputError("these are the levels of a hierarchy; choose one with level")
        return plan.read_clusters(existing(clusters)) if is_path(clusters) else labels_of(graph, clusters)
    if level < 0:
        raise InputError(f"the level must not be negative, as {level} is")
    if is_path(clusters):
        return plan.read_level(existing(clusters), level)
    levels = list(getattr(clusters, "levels", clusters))
    if level >= len(levels):
        raise InputError(f"there is no level {level}; the levels are 0 to {len(levels) - 1}")
    return labels_of(graph, levels[level])


def _parts(graph: Graph, plan: _core.Plan, parts: Any) -> list[int]:
    if is_path(parts):
        return plan.read_parts(existing(parts))
    portal_of = getattr(parts, "portal_of", parts)
    if not hasattr(portal_of, "items"):
        raise TypeError("from_ must be an Aggregation, a mapping from vertex to portal, or a file")
    given = {graph._index(vertex, "vertex"): graph._index(to, "portal") for vertex, to in portal_of.items()}
    for index in range(graph.vertex_count):
        if index not in given:
            raise InputError(f"vertex {graph._vertex(index)!r} has no portal")
    return [given[index] for index in range(graph.vertex_count)]


def _portals(graph: Graph, plan: _core.Plan, portals: Any) -> list[int]:
    if is_path(portals):
        indices, warnings = plan.read_portals(existing(portals))
        warn(warnings)
        return indices
    if isinstance(portals, DanglingNet):
        raise TypeError("give a dangling net as net, not as portals")
    if isinstance(portals, Mapping):
        warn(["portals have no weights, so only the keys are used; to use the values, give them as net"])
    return graph._indices(portals, "portal")


def _centres(graph: Graph, plan: _core.Plan, net: Any) -> list[tuple[int, float]]:
    if is_path(net):
        return plan.read_net(existing(net))
    centres = getattr(net, "centres", net)
    if not hasattr(centres, "items"):
        raise TypeError("net must be a DanglingNet, a mapping from centre to weight, or a file")
    return [(graph._index(vertex, "centre"), float(weight)) for vertex, weight in centres.items()]


def _with_choice(record: Any) -> dict[str, Any]:
    fields: dict[str, Any] = record
    fields["choice"] = FamilyChoice(**fields["choice"])
    warn(f"a premise of the theorem is broken: {premise}" for premise in fields["choice"].broken_premises)
    return fields
