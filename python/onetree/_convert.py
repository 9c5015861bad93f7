"""From NetworkX graphs, sparse matrices and tables of edges to the library's graph."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._cells import column_of, name_of
from ._errors import InputError, warn
from ._options import Options, Weight, is_instance


@dataclass
class EdgeTable:
    """A graph in memory, before it has weights."""

    vertices: Sequence[Hashable]
    ends: NDArray[np.uint32]
    attributes: Sequence[Any]
    column: Callable[[int], Any]
    row: Callable[[int], Mapping[str, Any]]
    nodes: Sequence[Mapping[Any, Any]] = ()
    crs: str = ""


@dataclass
class NetworkxOrigin:
    """What it takes to cut a subgraph out of the caller's graph, even if that graph changes later."""

    class_name: str
    attributes: Mapping[str, Any]
    nodes: Mapping[Hashable, Mapping[str, Any]]
    edges: Sequence[tuple[Any, ...]]


@dataclass
class Converted:
    plan: _core.Plan
    # None where the plan's own names are the vertices.
    vertices: Sequence[Hashable] | None = None
    networkx: NetworkxOrigin | None = None
    # A data frame's attribute columns.
    frame: Any = None
    # What a street plan was loaded with, to read it again for lines that are laid, or by older rules.
    origin: Options | None = None
    # The keys of a project's file that have yet to apply.
    project: Options | None = None
    # Each building of a street plan's layer, in its order, even if left out. None until a file is asked.
    buildings: Sequence[Hashable] | None = None

    def __getstate__(self) -> dict[str, Any]:
        has_frames = any(value.frame for values in (self.origin or {}).values() for value in values)
        return {**vars(self), "origin": None if has_frames else self.origin}


def crs_text(crs: Any) -> str:
    if isinstance(crs, int):
        return f"EPSG:{crs}"
    return str(crs.to_wkt() if hasattr(crs, "to_wkt") else crs or "")


def convert(data: Any, weight: Weight, crs: str) -> Converted:
    if is_instance(data, "networkx", "Graph"):
        return _from_networkx(data, weight, crs)
    if hasattr(data, "tocoo"):
        return _finish(_matrix_table(data), weight)
    if is_instance(data, "pandas", "DataFrame"):
        return _from_frame(data, weight)
    if isinstance(data, np.ndarray):
        return _finish(_array_table(np.asarray(data)), weight)
    if isinstance(data, Iterable) and not isinstance(data, Mapping | bytes):
        return _finish(_tuple_table(edge_tuples(data)), weight)
    raise TypeError(
        "a graph is a NetworkX graph, a sparse matrix, an array, data frame or list of edges, a GeoDataFrame "
        f"of streets, or a path, not {type(data).__name__}"
    )


def _finish(table: EdgeTable, weight: Weight) -> Converted:
    edge_columns = [name_of(name) for name in table.attributes]
    column = table.column
    if callable(weight):
        pairs = enumerate(table.ends.tolist())
        values = [weight(table.vertices[u], table.vertices[v], table.row(i)) for i, (u, v) in pairs]
        edge_columns.insert(0, "weight function")
        column = lambda index: table.column(index - 1) if index > 0 else values  # noqa: E731
    node_columns = list({name: None for node in table.nodes for name in node})
    plan = _core.Plan.from_table(
        [name_of(vertex) for vertex in table.vertices],
        table.ends,
        (edge_columns, lambda index: column_of(column(index))),
        (
            [name_of(name) for name in node_columns],
            lambda index: column_of([node.get(node_columns[index]) for node in table.nodes]),
        ),
        table.crs,
        edge_columns[0] if callable(weight) else name_of(weight or ""),
    )
    warn(plan.warnings)
    return Converted(plan, table.vertices)


def _number(
    pairs: Iterable[Sequence[Any]], known: Iterable[Any] = ()
) -> tuple[list[Any], NDArray[np.uint32]]:
    """Number the vertices in the order in which they appear, as the file readers do."""
    index = {vertex: number for number, vertex in enumerate(known)}
    ends = np.fromiter((index.setdefault(end, len(index)) for pair in pairs for end in pair[:2]), np.uint32)
    ends = ends.reshape(-1, 2)
    for vertex, number in index.items():
        if vertex is None or (isinstance(vertex, float) and math.isnan(vertex)):
            raise InputError(f"edge {np.argmax((ends == number).any(axis=1))} has {vertex} for an end")
    return list(index), ends


def _attribute_table(
    vertices: Sequence[Hashable], ends: NDArray[np.uint32], rows: Sequence[Mapping[str, Any]]
) -> EdgeTable:
    names = list({name: None for row in rows for name in row})
    return EdgeTable(
        vertices, ends, names, lambda index: [row.get(names[index]) for row in rows], rows.__getitem__
    )


def _weight_table(vertices: Sequence[Hashable], ends: NDArray[np.uint32], weights: Any) -> EdgeTable:
    if weights is None:
        return EdgeTable(vertices, ends, [], lambda _: [], lambda _: {})
    return EdgeTable(vertices, ends, ["weight"], lambda _: weights, lambda index: {"weight": weights[index]})


def edge_tuples(edges: Iterable[Any]) -> list[Sequence[Any]]:
    rows = list(edges)
    for index, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            raise InputError(f"edge {index} is {row!r}, not (u, v) or (u, v, weight)")
    return rows


def _tuple_table(rows: list[Sequence[Any]]) -> EdgeTable:
    values = [row[2] if len(row) == 3 else None for row in rows]
    if any(isinstance(value, Mapping) for value in values):
        attributes = [value if isinstance(value, Mapping) else {"weight": value} for value in values]
        return _attribute_table(*_number(rows), attributes)
    return _weight_table(*_number(rows), values if any(len(row) == 3 for row in rows) else None)


def _plain_ids(ids: NDArray[Any]) -> Any:
    """Ids that share an array with weights are floats, but were meant as integers."""
    if ids.dtype.kind == "f" and (np.abs(ids) < 2**53).all() and (ids == np.round(ids)).all():
        ids = ids.astype(np.int64)
    return ids.tolist()


def _array_table(array: NDArray[Any]) -> EdgeTable:
    if array.dtype.names:
        return _tuple_table(edge_tuples(array.tolist()))
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise InputError(
            f"an array of edges has the rows (u, v) or (u, v, weight), not the shape {array.shape}; "
            "pass an adjacency matrix as a scipy.sparse array"
        )
    pairs = zip(_plain_ids(array[:, 0]), _plain_ids(array[:, 1]), strict=True)
    return _weight_table(*_number(pairs), array[:, 2] if array.shape[1] == 3 else None)


def _matrix_table(matrix: Any) -> EdgeTable:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix is square, but this one has the shape {matrix.shape}")
    if matrix.dtype.kind == "c":
        raise InputError("the matrix is complex; weights must be real")
    # Repeated entries add up, as everywhere in SciPy. Stored zeros stay.
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    ends = np.ascontiguousarray(np.column_stack([entries.row, entries.col]), np.uint32)
    return _weight_table(range(matrix.shape[0]), ends, entries.data)


def _from_frame(frame: Any, weight: Weight) -> Converted:
    if any(name is not None for name in frame.index.names) and frame.index.nlevels > 1:
        frame = frame.reset_index()
    columns = list(frame.columns)
    if len(columns) < 2:
        raise InputError(f"a data frame of edges needs a column for each end, but has only {columns}")
    places = (0, 1) if columns == [0, 1, 2] else _core.end_columns([name_of(name) for name in columns])
    ends = [frame.iloc[:, place] for place in places]
    for end in ends:
        if (missing := end.isna()).any():
            raise InputError(f"row {missing.idxmax()!r} has no value in the column {end.name!r}")
    rest = frame.iloc[:, [place for place in range(len(columns)) if place not in places]]
    if columns == [0, 1, 2]:
        rest.columns = ["weight"]
    pairs = zip(*(_plain_ids(end.to_numpy()) for end in ends), strict=True)
    table = EdgeTable(
        *_number(pairs),
        list(rest.columns),
        lambda i: rest.iloc[:, i].to_numpy(),
        lambda i: dict(rest.iloc[i]),
    )
    converted = _finish(table, weight)
    converted.frame = rest
    return converted


def _with_axes(node: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """NetworkX's layouts keep x and y in one attribute."""
    try:
        return {"x": node["pos"][0], "y": node["pos"][1], **node}
    except (TypeError, LookupError):
        return node


def _from_networkx(graph: Any, weight: Weight, crs: str) -> Converted:
    multi = graph.is_multigraph()
    edges = list(graph.edges(keys=True, data=True) if multi else graph.edges(data=True))
    nodes = dict(graph.nodes(data=True))
    table = _attribute_table(*_number(edges, nodes), [edge[-1] for edge in edges])
    table.nodes = [_with_axes(node) for node in nodes.values()]
    table.crs = crs_text(graph.graph.get("crs")) or crs
    converted = _finish(table, weight)
    class_name = "Multi" * multi + "Di" * graph.is_directed() + "Graph"
    converted.networkx = NetworkxOrigin(class_name, dict(graph.graph), nodes, edges)
    return converted
