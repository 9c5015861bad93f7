"""Judging a tree from anywhere, and the best tree for one terminal set."""

from collections.abc import Hashable
from typing import Any

from . import _core
from ._convert import Converted, edge_tuples
from ._errors import InputError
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
    converted = as_graph(graph, weight)._with_demand(demand)
    arguments = run_arguments(seed, threads, time_limit, progress)
    native = _spanning_tree(converted, tree, root)
    return Result(converted, _core.evaluate(converted._plan, native, choice(_core.Preset, preset), arguments))


def verify(
    graph: Any,
    tree: Any,
    certificate: Certificate | Path,
    root: Hashable | None = None,
    *,
    weight: Weight = None,
) -> float:
    """Check a certificate, and return the upper bound that it proves. The rest is as for `evaluate`.

    Raises:
        CheckFailed: It is damaged, belongs to another graph or tree, or claims more than it proves.
    """
    converted = as_graph(graph, weight)
    native = _spanning_tree(converted, tree, root)
    if isinstance(certificate, Certificate):
        return _core.verify(converted._plan, native, certificate._native)
    if not is_path(certificate):
        raise TypeError(f"expected a Certificate or a path, not {certificate!r}")
    return _core.verify(
        converted._plan, native, _core.read_certificate(existing(certificate), converted._plan, native)
    )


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


def _spanning_tree(graph: Graph, tree: Any, root: Hashable | None) -> _core.Tree:
    first = None if root is None else graph._index(root, "root")
    if is_path(tree):
        return _core.read_spanning_tree(existing(tree), graph._plan, first)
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
