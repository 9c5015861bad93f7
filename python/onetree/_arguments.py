"""Arguments that name the caller's own vertices, as rows of the library's names for them."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import partial
from itertools import zip_longest
from numbers import Real
from typing import Any

import numpy as np

from ._cells import text_of
from ._clusters import levels_of
from ._convert import edge_tuples
from ._errors import InputError
from ._graph import Graph, as_graph
from ._options import (
    AMOUNTS,
    BY_ARGUMENT,
    OF_SOURCES,
    Options,
    Value,
    existing,
    is_instance,
    is_path,
    plain_value,
)
from ._streets import are_from_openstreetmap, is_frame, is_layer, layer_value


def graph_and_options(data: Any, arguments: dict[str, Any]) -> tuple[Graph, Options]:
    """The graph that some of the arguments make, and the others for it."""
    arguments = dict(arguments)
    graph = as_graph(data, arguments)
    return graph, options_for(graph, arguments)


def options_for(graph: Graph, arguments: dict[str, Any]) -> Options:
    options = dict(graph._data.project or {})
    if isinstance(arguments.get("demand"), Iterator):
        arguments = {**arguments, "demand": list(arguments["demand"])}
    for name, value in arguments.items():
        option = BY_ARGUMENT[name]
        if value is None:
            continue
        if name in AMOUNTS and name not in OF_SOURCES and is_sequence(value):
            value = _by_vertex(graph, value, name, arguments.get("demand"))
        is_plain = name not in CONVERTERS or (is_path(value) and name != "root")
        options[option.flag] = [plain_value(option, value)] if is_plain else CONVERTERS[name](graph, value)
    return options


def edge_rows(graph: Graph, edges: Any, role: str) -> Value:
    """Of a `Tree`, a NetworkX graph, a frame from `to_geodataframe`, or pairs of vertices."""
    by_name = False
    # Each edge's capacity and size, if they are known.
    sizes: list[Any] = []
    if _is_tree(edges):
        # A tree from a file has text for vertices, whatever the graph has.
        by_name = edges.graph._data.vertices is None
        hub = edges.root if edges.graph._plan.sources else object()
        lines = [each for each in zip(edges.edges, edges._capacities(), strict=True) if each[0].parent != hub]
        edges, sizes = [edge[:2] for edge, _ in lines], [[capacity] for _, capacity in lines]
    elif is_frame(edges):
        if not {"parent", "child"} <= set(getattr(edges, "columns", [])):
            raise InputError(
                f"the {role} lines have no parent and child, and the graph no streets to join them to"
            )
        sizes = list(edges.reindex(columns=["capacity", "size"]).itertuples(index=False))
        edges = list(zip(edges["parent"], edges["child"], strict=True))
    elif is_instance(edges, "networkx", "Graph"):
        sizes = [[values.get("capacity"), values.get("size")] for *_, values in edges.edges(data=True)]
        edges = edges.edges()
    return Value(
        rows=[
            [str(end) if by_name else graph._name(end, f"{role} vertex") for end in edge[:2]]
            + list(map(text_of, size))
            for edge, size in zip_longest(edge_tuples(edges), sizes, fillvalue=())
        ]
    )


def laid_lines(graph: Graph, laid: Any, by_name: bool = False) -> list[Value]:
    """Layers join the streets by their geometry, unless `by_name`. All else names the graph's own edges."""
    is_several = isinstance(laid, list) and all(
        is_path(each) or is_frame(each) or _is_tree(each) for each in laid
    )
    joins = graph._data.origin is not None and not by_name

    def value_of(part: Any) -> Value:
        if is_path(part):
            return Value(existing(part))
        return layer_value(part, "existing") if joins and is_layer(part) else edge_rows(graph, part, "laid")

    return [value_of(part) for part in (laid if is_several else [laid])]


def _names(graph: Graph, vertices: Any, role: str, skips_left_out: bool = True) -> list[str]:
    return [graph._plan.name(index) for index in graph._indices(vertices, role, skips_left_out)]


def is_sequence(value: Any) -> bool:
    """Whether it has values in an order, and no keys."""
    is_other = is_path(value) or isinstance(value, bytes | set | frozenset) or hasattr(value, "items")
    return isinstance(value, Iterable) and not is_other and getattr(value, "ndim", 1) > 0


def _by_vertex(graph: Graph, numbers: Any, what: str, demand: Any) -> dict[Hashable, Any]:
    """Gives a sequence's numbers their vertices."""
    try:
        if are_from_openstreetmap(graph._plan, graph._data.origin or {}):
            raise InputError("an OpenStreetMap file has no rows")
        order, each = list(graph._buildings()), "building of the layer, even those that are left out"
    except InputError as error:
        raise InputError(
            f"{what} is a sequence, but the buildings' order cannot be known: {error}; use a mapping"
        ) from None
    if not order and is_sequence(demand):
        order, each = list(demand), "vertex of the demand"
    elif not order:
        order, each = list(graph.vertices), "of Graph.vertices"
    if getattr(numbers, "ndim", 1) > 1:
        raise InputError(f"{what} must have one dimension, not the shape {numbers.shape}")
    if len(numbers := list(numbers)) != len(order):
        raise InputError(f"{what} has the length {len(numbers)}, not {len(order)}: one for each {each}")
    return _without_repeats(graph, zip(order, numbers, strict=True), what)


def _without_repeats(graph: Graph, pairs: Iterable[tuple[Hashable, Any]], what: str) -> dict[Hashable, Any]:
    """Two rows may share an id, as long as a filter keeps only one. Which of them is not known."""
    numbers: dict[Hashable, Any] = {}
    for vertex, number in pairs:
        if not graph._is_left_out(vertex) and text_of(numbers.setdefault(vertex, number)) != text_of(number):
            raise InputError(f"several rows have the id {vertex!r}, so its {what} cannot be known")
    return numbers


def _numbers(graph: Graph, mapping: Any, role: str, what: str) -> list[Value]:
    def text(vertex: Hashable, value: Any) -> str:
        try:
            return repr(float(value))
        except (TypeError, ValueError):
            raise InputError(f"vertex {vertex!r} has the {what} {value!r}, not a number") from None

    pairs = [pair for pair in mapping.items() if what in OF_SOURCES or not graph._is_left_out(pair[0])]
    if (buildings := graph._data.buildings) and len(set(buildings)) < len(buildings):
        pairs = list(_without_repeats(graph, pairs, what).items())
    return [Value(rows=[[graph._name(vertex, role), text(vertex, value)] for vertex, value in pairs])]


def _root(graph: Graph, root: Any) -> list[Value]:
    if isinstance(root, list):
        return [Value(rows=[[graph._name(each, "root") for each in root]])]
    return [Value(graph._name(root, "root"))]


def _demand(graph: Graph, demand: Any) -> list[Value]:
    if hasattr(demand, "items"):
        return _numbers(graph, demand, "demand vertex", "probability")
    return [Value(rows=[[name] for name in dict.fromkeys(_names(graph, demand, "demand vertex"))])]


def _amount(what: str, graph: Graph, amount: Any) -> list[Value]:
    """One for all, or a mapping with each vertex's own."""
    if hasattr(amount, "items"):
        return _numbers(graph, amount, "vertex", what)
    try:
        return [Value(repr(float(amount)))]
    except TypeError:
        raise TypeError(
            f"{what} cannot be a {type(amount).__name__}; use a mapping from vertex to number"
        ) from None


def _catalogue(name: str, _: Graph, pipes: Any) -> list[Value]:
    def row(size: Any, capacity: Any, price: Any, diameter: Any = None, loss: Any = None) -> list[str]:
        extras = [
            repr(float(each)) if isinstance(each, Real) and each == each else "" for each in (diameter, loss)
        ]
        return [str(size), repr(float(capacity)), repr(float(price)), *extras]

    if hasattr(pipes, "columns"):
        table = (
            pipes if pipes.index.name is None or pipes.index.name in pipes.columns else pipes.reset_index()
        )
        rows = [table.columns, *table.itertuples(index=False)]
        return [Value(f"the frame of {name}", rows=[list(map(text_of, each)) for each in rows])]
    try:
        return [Value(rows=[row(*each) for each in pipes])]
    except (KeyError, TypeError, ValueError):
        raise TypeError(f"{name} must be a file, or rows of (size, capacity, price)") from None


def _take_up(_: Graph, take_up: Any) -> list[Value]:
    ends: list[Any] = list(take_up) if isinstance(take_up, Iterable) else [take_up, take_up]
    if len(ends) != 2 or not all(isinstance(end, Real) and not isinstance(end, bool) for end in ends):
        raise TypeError(f"take_up must be a percentage or a pair of them, not {take_up!r}")
    return [Value("-".join(np.format_float_positional(float(end), trim="-") for end in ends))]


def _scenarios(graph: Graph, scenarios: Any) -> list[Value]:
    if hasattr(scenarios, "items") or not isinstance(scenarios, Iterable):
        raise TypeError(
            f"scenarios must be a file or a list of sets of vertices, not a {type(scenarios).__name__}"
        )
    sets = []
    for number, scenario in enumerate(scenarios, 1):
        try:
            sets.append(_names(graph, scenario, "customer"))
        except InputError as error:
            raise InputError(f"scenario {number}: {error}") from None
    if not sets:
        raise InputError("there are no scenarios; pass None to have them drawn")
    return [Value(rows=sets)]


def _decomposition(graph: Graph, decomposition: Any) -> list[Value]:
    bags = list(decomposition)
    pairs = []
    if is_instance(decomposition, "networkx", "Graph"):
        number = {bag: str(index) for index, bag in enumerate(bags)}
        pairs = [[number[a], number[b]] for a, b in decomposition.edges()]
    return [Value(rows=[_names(graph, bag, "bag vertex", False) for bag in bags]), Value(rows=pairs)]


def _hierarchy(graph: Graph, hierarchy: Any) -> list[Value]:
    return [Value(rows=[list(map(str, level)) for level in levels_of(graph, hierarchy)])]


def _compare(graph: Graph, lines: Any) -> list[Value]:
    return [layer_value(lines, "drawing") if is_frame(lines) else edge_rows(graph, lines, "compared")]


def _is_tree(value: object) -> bool:
    return is_instance(value, "onetree", "Tree")


CONVERTERS: dict[str, Callable[[Graph, Any], list[Value]]] = {
    "root": _root,
    "existing": laid_lines,
    "ducts": laid_lines,
    "demand": _demand,
    "signed": lambda graph, signed: [Value(rows=[_names(graph, signed, "signed customer")])],
    **{name: partial(_amount, name) for name in (*AMOUNTS, "capacity")},
    **{name: partial(_catalogue, name) for name in ("pipes", "cabinets")},
    "take_up": _take_up,
    "scenarios": _scenarios,
    "compare": _compare,
    "decomposition": _decomposition,
    "hierarchy": _hierarchy,
}
