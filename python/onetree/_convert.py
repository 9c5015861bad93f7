"""From NetworkX graphs, sparse matrices and tables of edges to the library's graph."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._options import Line, Weight, is_instance
from ._weights import EdgeTable, find_name

END_COLUMNS = (("source", "target"), ("from", "to"), ("u", "v"), ("parent", "child"))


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


def convert(data: Any, weight: Weight) -> Converted:
    if is_instance(data, "networkx", "Graph"):
        return _from_networkx(data, weight)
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


def _finish(table: EdgeTable, weight: Weight, shapes: Sequence[Line] = (), crs: str = "") -> Converted:
    if len(table.vertices) == 0:
        raise InputError("the graph has no vertices")
    weights, source = table.weights(weight)
    names = [str(vertex).encode(errors="backslashreplace").decode() for vertex in table.vertices]
    plan = _core.Plan.from_arrays(
        names, table.ends, weights, table.coordinates, shapes, table.geographic, crs, source
    )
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
    return EdgeTable(vertices, ends, names, lambda name: [row.get(name) for row in rows], rows.__getitem__)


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
    named = ([find_name(columns, word) for word in pair] for pair in END_COLUMNS)
    ends = next((pair for pair in named if None not in pair), columns[:2])
    for end in ends:
        if (missing := frame[end].isna()).any():
            raise InputError(f"row {missing.idxmax()!r} has no value in the column {end!r}")
    rest = frame.drop(columns=ends)
    if columns == [0, 1, 2]:
        rest.columns = ["weight"]
    pairs = zip(*(_plain_ids(frame[end].to_numpy()) for end in ends), strict=True)
    table = EdgeTable(
        *_number(pairs), list(rest.columns), lambda name: rest[name].to_numpy(), lambda i: dict(rest.iloc[i])
    )
    converted = _finish(table, weight)
    converted.frame = rest
    return converted


def _node_point(node: Mapping[str, Any]) -> tuple[float, float]:
    for x, y in (("x", "y"), ("lon", "lat"), ("longitude", "latitude"), ("Longitude", "Latitude")):
        if x in node and y in node:
            pair = node[x], node[y]
            break
    else:
        pair = node.get("pos", ())
    try:
        return float(pair[0]), float(pair[1])
    except (TypeError, ValueError, LookupError):
        return math.nan, math.nan


def _edge_shape(geometry: Any, start: tuple[float, float], end: tuple[float, float]) -> Line:
    line = [(point[0], point[1]) for point in getattr(geometry, "coords", ())]
    if len(line) < 2:
        return [start, end]
    return line[::-1] if math.dist(line[-1], start) < math.dist(line[0], start) else line


def _from_networkx(graph: Any, weight: Weight) -> Converted:
    multi = graph.is_multigraph()
    edges = list(graph.edges(keys=True, data=True) if multi else graph.edges(data=True))
    nodes = dict(graph.nodes(data=True))
    table = _attribute_table(*_number(edges, nodes), [edge[-1] for edge in edges])

    crs = graph.graph.get("crs") or ""
    shapes = []
    points = [_node_point(node) for node in nodes.values()]
    if not all(math.isnan(x) for x, _ in points):
        table.coordinates = points
        in_degrees = str(crs).lower() in ("epsg:4326", "+init=epsg:4326") or getattr(
            crs, "is_geographic", False
        )
        table.geographic = in_degrees or not any("x" in node or "pos" in node for node in nodes.values())
        if "geometry" in table.attributes:
            lines = zip(table.column("geometry"), table.ends.tolist(), strict=True)
            shapes = [_edge_shape(line, points[u], points[v]) for line, (u, v) in lines]

    converted = _finish(table, weight, shapes, str(crs))
    class_name = "Multi" * multi + "Di" * graph.is_directed() + "Graph"
    converted.networkx = NetworkxOrigin(class_name, dict(graph.graph), nodes, edges)
    return converted
