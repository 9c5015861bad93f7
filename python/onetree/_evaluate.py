"""Judging a tree from anywhere, and the best tree for one terminal set."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from . import _core
from ._convert import Converted, edge_tuples
from ._errors import CheckFailed, InputError, warn
from ._graph import Graph, as_graph
from ._options import (
    Demand,
    Path,
    Preset,
    Progress,
    Terminals,
    Weight,
    choice,
    existing,
    is_instance,
    is_path,
    run_arguments,
)
from ._result import Certificate, Result
from ._tree import SteinerTree, Tree

Stored = TypeVar("Stored")


def read_tree(path: Path, root: Hashable | None = None) -> Tree:
    """Read a saved tree without its graph, to price terminal sets. A plain edge list needs `root`."""
    tree = _core.read_lone_tree(existing(path), None if root is None else str(root))
    return Tree(Graph._of(Converted(_core.Plan.from_tree(tree))), tree)


def evaluate(
    graph: Any,
    tree: Any,
    root: Hashable | None = None,
    *,
    weight: Weight = None,
    demand: Demand = None,
    preset: Preset = "default",
    seed: int = 1,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Result:
    """Bound the worst case of any spanning tree of the root's component.

    `tree` is a `Tree`, a file, a NetworkX graph, or pairs of vertices; the last two need `root`, unless the
    graph has one. The weights are the graph's. The other arguments are as for `build`.

    Raises:
        InputError: It is no spanning tree. The message names the cycle, missing vertex or foreign edge.
    """
    arguments = run_arguments(seed, threads, time_limit, progress)
    converted, native = _with_fitting_rules(
        as_graph(graph, weight), demand, lambda each: _spanning_tree(each, tree, root, False)
    )
    return Result(converted, _core.evaluate(converted._plan, native, choice(_core.Preset, preset), arguments))


def verify(
    graph: Any,
    tree: Any,
    certificate: Certificate | Path,
    root: Hashable | None = None,
    *,
    weight: Weight = None,
    demand: Demand = None,
) -> float:
    """Check a certificate, and return the upper bound that it proves. The rest is as for `evaluate`.

    Raises:
        CheckFailed: It is damaged, belongs to another graph or tree, claims more than it proves, or does not
            cover the demand.
    """
    if not isinstance(certificate, Certificate) and not is_path(certificate):
        raise TypeError(f"expected a Certificate or a path, not {certificate!r}")

    def read(each: Graph) -> tuple[_core.Tree, _core.Certificate]:
        native = _spanning_tree(each, tree, root, True)
        if isinstance(certificate, Certificate):
            return native, certificate._native
        return native, _core.read_certificate(existing(certificate), each._plan, native)

    converted, stored = _with_fitting_rules(as_graph(graph, weight), demand, read)
    return _core.verify(converted._plan, *stored)


def steiner(
    graph: Any,
    terminals: Terminals | None = None,
    root: Hashable | None = None,
    *,
    weight: Weight = None,
    preset: Preset = "default",
    seed: int = 1,
    threads: int | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> SteinerTree:
    """Find a cheap tree for one terminal set, with a lower bound on the cheapest.

    The terminals are by default the file's. The tree also joins `root`, or else the graph's own root or
    source if it has one. The other arguments are as for `build`.
    """
    converted = as_graph(graph, weight)
    plan = converted._plan
    indices = plan.terminals if terminals is None else converted._indices(terminals)
    first = plan.root if root is None else converted._index(root, "root")
    if first is not None and (indices or terminals is not None):
        indices.insert(0, first)
    arguments = run_arguments(seed, threads, time_limit, progress)
    tree, lower, optimal = _core.steiner(plan, indices, choice(_core.Preset, preset), arguments)
    return SteinerTree(converted, tree, indices, lower, optimal)


def _with_fitting_rules(
    graph: Graph, demand: Demand, read: Callable[[Graph], Stored]
) -> tuple[Graph, Stored]:
    """The graph as the library reads it now, or else as it did when the plan that `read` opens was stored."""
    site = graph._data.site
    errors: list[Exception] = []
    for rules in range(_core.newest_map_rules, 0, -1):
        try:
            each = (Graph._of(site.convert(rules)) if errors else graph)._with_demand(demand)
            stored = read(each)
        except (InputError, CheckFailed) as error:
            if site is None:
                raise
            errors.append(error)
        else:
            warn([_core.older_rules_warning] if errors else [])
            return each, stored
    raise next((error for error in errors if isinstance(error, CheckFailed)), errors[0])


def _spanning_tree(graph: Graph, tree: Any, root: Hashable | None, is_for_proof: bool) -> _core.Tree:
    first = None if root is None else graph._index(root, "root")
    if is_path(tree):
        return _core.read_spanning_tree(existing(tree), graph._plan, first, is_for_proof)
    if isinstance(tree, Tree):
        if tree.graph._plan is graph._plan and first is None:
            return tree._tree
        # A tree from a file has text for vertices, whatever the graph has.
        by_name = tree.graph._data.vertices is None

        def index(vertex: Hashable) -> int:
            return (
                graph._finder.find(str(vertex), "tree vertex")
                if by_name
                else graph._index(vertex, "tree vertex")
            )

        pairs = [(index(edge.parent), index(edge.child)) for edge in tree.edges]
        return _core.tree_from_edges(graph._plan, pairs, index(tree.root) if first is None else first)

    if first is None:
        first = graph._plan.root if graph._plan.root is not None else next(iter(graph._plan.terminals), None)
    if first is None:
        raise InputError("the tree's edges do not say which vertex is the root; pass root")
    edges = edge_tuples(tree.edges() if is_instance(tree, "networkx", "Graph") else tree)
    pairs = [(graph._index(edge[0], "tree vertex"), graph._index(edge[1], "tree vertex")) for edge in edges]
    return _core.tree_from_edges(graph._plan, pairs, first)
