"""Judging a tree from anywhere, and the best tree for one terminal set."""

from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any

from . import _core
from ._arguments import edge_rows, graph_and_options, is_sequence, options_for
from ._convert import Converted
from ._core import Group
from ._errors import InputError, warn
from ._graph import Graph
from ._options import (
    CHANGING,
    OF_BUILD,
    READING,
    Options,
    Path,
    Progress,
    Root,
    Terminals,
    Value,
    existing,
    in_groups,
    is_path,
    run_arguments,
    takes,
)
from ._result import Certificate, Result
from ._streets import is_frame, layer_value
from ._tree import SteinerTree, Tree


def read_tree(path: Path, root: Hashable | None = None, *, load: Any = None, pipes: Any = None) -> Tree:
    """Read a saved tree without its graph, to price terminal sets. A plain edge list needs `root`.

    `load` and `pipes` are as for `build`, but `load` is no sequence. A layer may have its loads already.
    """
    if is_sequence(load):
        raise InputError("a saved tree does not keep its vertices' order; give load as a mapping or Series")
    options = {} if root is None else {"root": [Value(str(root))]}
    opened = _core.open_plan((options, None, {}), Value(existing(path)), False, None)
    graph = Graph._of(Converted(opened.problem))
    return Tree(graph._load(options_for(graph, {"load": load, "pipes": pipes}))[0], opened.tree)


@takes(*OF_BUILD)
def evaluate(
    graph: Any,
    tree: Any,
    root: Root = None,
    *,
    as_planned: bool = False,
    progress: Progress = None,
    **options: Any,
) -> Result:
    """Price any spanning tree of the root's component, and bound its worst case.

    `tree` is a `Tree`, a file, a NetworkX graph, or pairs of vertices; the last two need `root`, unless the
    graph has one. Any layer of lines is matched to the streets. The weights are the graph's.
    The other arguments are as for `build`. Those that only steer its search make no difference.
    A `Result` or a layer's file keeps its cabinets. With `as_planned` it also keeps its part and its sizes,
    so the profit may be a loss.

    Raises:
        InputError: It is no spanning tree. The message names the cycle, missing vertex or foreign edge.
    """
    converted, given = graph_and_options(graph, {**options, "root": root})
    if as_planned and not isinstance(tree, Result):
        given = {**given, "as-planned": [Value("true")]}
    if "as-planned" in given or is_path(tree):
        converted, opened = _open_lines(converted, given, tree)
        problem, native, stored = opened.problem, opened.tree, _core.stored_design(opened)
    else:
        converted, problem, native, _ = _open(converted, given, tree)
        stored = _core.StoredDesign()
        if isinstance(tree, Result):
            stored = _core.stored_design(tree.graph._plan, tree._result, as_planned)
    result = _core.evaluate(problem, native, stored, run_arguments(given, progress))
    warn(result.warnings)
    return Result(converted, result)


@takes(*OF_BUILD)
def verify(
    graph: Any, tree: Any, certificate: Certificate | Path, root: Root = None, **options: Any
) -> float:
    """Check a certificate, and return the upper bound that it proves. The rest is as for `evaluate`.

    With a revenue, its bound on the profit is checked too.

    Raises:
        CheckFailed: It is damaged, belongs to another graph or tree, claims more than it proves, or does not
            cover the demand.
    """
    if not isinstance(certificate, Certificate) and not is_path(certificate):
        raise TypeError(f"expected a Certificate or a path, not {certificate!r}")
    converted, given = graph_and_options(graph, {**options, "root": root})
    needed = in_groups(given, (*CHANGING, Group.root)) | {
        flag: given[flag] for flag in given.keys() & {"take-up"}
    }
    _, problem, native, proof = _open(converted, needed, tree, certificate)
    assert proof is not None
    return _core.verify(problem, native, proof)


@takes(*READING, Group.laid, Group.effort, Group.run, also=["demand"])
def steiner(
    graph: Any,
    terminals: Terminals | None = None,
    root: Root = None,
    *,
    prizes: Mapping[Any, float] | None = None,
    progress: Progress = None,
    **options: Any,
) -> SteinerTree:
    """Find a cheap tree for one terminal set, with a lower bound on the cheapest.

    The terminals are by default the file's, or else all buildings. The tree also joins `root`, or else the
    graph's own root or source if it has one. `prizes` maps vertices to what the tree forgoes by leaving them
    out; with them, only the given terminals must be joined. An STP file's prizes count if neither is given.
    The other arguments are as for `build`.
    """
    converted, given = graph_and_options(graph, {**options, "root": root})
    converted, problem = converted._load(in_groups(given, [*CHANGING, Group.root, Group.effort]))
    indices = None if terminals is None else converted._indices(terminals)
    pairs = None if prizes is None else _prize_pairs(converted, prizes)
    tree, served, lower, optimal, objective, notes = _core.steiner(
        problem, indices, pairs, run_arguments(given, progress)
    )
    warn(notes)
    return SteinerTree(converted, tree, list(dict.fromkeys(served)), lower, optimal, objective)


def _prize_pairs(graph: Graph, prizes: Mapping[Any, float]) -> list[tuple[int, float]]:
    if not hasattr(prizes, "items"):
        raise TypeError("prizes must map vertices to numbers, such as {'a': 5}")
    pairs: list[tuple[int, float]] = []
    for vertex, value in prizes.items():
        if not isinstance(value, Real) or isinstance(value, bool):
            raise InputError(f"the prize of {vertex!r} is {value!r}, which is not a number")
        pairs.append((graph._index(vertex, "the vertex of a prize,"), float(value)))
    return pairs


def _open(
    graph: Graph, options: Options, tree: Any, certificate: Certificate | Path | None = None
) -> tuple[Graph, _core.Plan, _core.Tree, _core.Certificate | None]:
    held = certificate._native if isinstance(certificate, Certificate) else None
    path = existing(certificate) if is_path(certificate) else None
    if isinstance(tree, Tree) and "root" not in options and not graph._plan.sources:
        by_name = tree.graph._data.vertices is None
        options = {
            **options,
            "root": [Value(str(tree.root) if by_name else graph._name(tree.root, "tree vertex"))],
        }
        # Its own graph knows which of parallel edges it took.
        if tree.graph is graph and path is None and not in_groups(options, CHANGING):
            return graph, graph._load(options)[1], tree._tree, held
    graph, opened = _open_lines(graph, options, tree, certificate is not None, path)
    return graph, opened.problem, opened.tree, held or opened.certificate


def _open_lines(
    graph: Graph, options: Options, tree: Any, is_for_proof: bool = False, certificate: str | None = None
) -> tuple[Graph, _core.OpenedPlan]:
    lines = layer_value(tree, "tree") if is_path(tree) or is_frame(tree) else edge_rows(graph, tree, "tree")
    opened = _core.open_plan(graph._spec(options), lines, is_for_proof, certificate)
    return graph._after(opened.problem, options), opened
