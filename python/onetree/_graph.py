"""The graph, and the mapping between the caller's vertices and the library's indices."""

import dataclasses
import os
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from numbers import Real
from typing import Any, Self

import numpy as np

from . import _core
from ._cells import text_of
from ._convert import Converted, convert, crs_text
from ._core import Group
from ._errors import InputError, warn
from ._options import (
    AMOUNTS,
    BY_ARGUMENT,
    CHANGING,
    READING,
    Options,
    Path,
    Terminals,
    Value,
    Weight,
    existing,
    in_groups,
    is_instance,
    is_path,
    takes,
)
from ._streets import (
    buildings_of_file,
    buildings_of_frame,
    has_buildings,
    is_frame,
    own_vertices,
    reading_options,
)


class Graph:
    """An undirected, weighted graph, converted once for many calls.

    Every function that takes a graph also takes whatever this constructor does.

    Args:
        data: A NetworkX graph of any kind; a SciPy sparse matrix, in which a stored zero is an edge; an
            array, data frame or list of edges; a GeoDataFrame of streets; or a path. If that is
            a project's .toml, its other keys count in each call that does not give them.
        weight: An attribute or column, "hops", "geodesic", "euclidean", or a function of (u, v, attributes).
            By default the first of length, distance, dist, cost and weight; `weight_source` says which.
        format: A file's format, if its content does not tell.
        coordinates: For a file, another with the rows `vertex, x, y`.
        crs: The coordinates' system, such as "EPSG:25832", if the input names none.
    """

    _data: Converted

    def __init__(
        self,
        data: Any,
        *,
        weight: Weight = None,
        format: str | None = None,
        coordinates: Path | None = None,
        crs: Any = None,
    ) -> None:
        self._data = _converted(
            data, {"weight": weight, "format": format, "coordinates": coordinates, "crs": crs}
        )

    @classmethod
    @takes(Group.streets, Group.routes, also=["weight", "crs", "tolerance"])
    def from_streets(cls, streets: Any, buildings: Any = None, source: Any = None, **options: Any) -> Self:
        """Join streets into a graph, and hang each building from a street by the shortest free line.

        A GeoDataFrame's buildings are named by its index, unless `id_column` is given. `weight` is the column
        with each whole street's cost. `area` may also be a Shapely polygon or (xmin, ymin, xmax, ymax), in
        the streets' system, and `obstacles` a list of layers.

        Args:
            streets: A GeoDataFrame, a path, or (path, layer). Lengths are true metres in any system.
            buildings: The same, of points or polygons. They are the possible terminals.
            source: The plants: a layer, a Shapely geometry, (x, y) in the streets' system, or a list of such.
        """
        # An option of maps says that this is one, even if there is no other.
        if options.get("snap") is None:
            options["snap"] = BY_ARGUMENT["snap"].fallback
        return cls._of(_converted(streets, {**options, "buildings": buildings, "source": source}))

    @cached_property
    def vertices(self) -> Sequence[Any]:
        """The caller's own vertices. A file's are its ids, as text."""
        return self._data.vertices or [self._plan.name(index) for index in range(self.vertex_count)]

    @property
    def vertex_count(self) -> int:
        return self._plan.vertex_count

    @property
    def edge_count(self) -> int:
        """Without loops, and with parallel edges counted once."""
        return self._plan.edge_count

    @property
    def terminals(self) -> list[Any]:
        """Those that the file lists."""
        return [self._vertex(index) for index in self._plan.terminals]

    @property
    def weight_source(self) -> str:
        """Where the weights came from, in words."""
        source = self._plan.weight_source
        return "hops" if self._data.vertices is not None and source.startswith("hops") else source

    @property
    def notices(self) -> list[str]:
        """What the reader assumed or dropped."""
        return [_core.respelled(notice) for notice in self._plan.notices]

    def __repr__(self) -> str:
        counts = f"{self.vertex_count} vertices, {self.edge_count} edges"
        return f"<Graph: {counts}, weights from {self.weight_source}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"_data": self._data}

    @classmethod
    def _of(cls, data: Converted) -> Self:
        graph = cls.__new__(cls)
        graph._data = data
        return graph

    @property
    def _plan(self) -> _core.Plan:
        return self._data.plan

    @cached_property
    def _index_of(self) -> dict[Hashable, int]:
        return {vertex: index for index, vertex in enumerate(self._data.vertices or ())}

    @cached_property
    def _has_truth_values(self) -> bool:
        return any(isinstance(vertex, bool | np.bool_) for vertex in self._data.vertices or ())

    @cached_property
    def _finder(self) -> _core.VertexFinder:
        return _core.VertexFinder(self._plan)

    @cached_property
    def _vertex_texts(self) -> set[str]:
        return set(map(text_of, self.vertices))

    @cached_property
    def _left_out_texts(self) -> set[str]:
        try:
            return set(map(text_of, self._buildings())) - self._vertex_texts
        except InputError:
            # Then no unknown name passes for one.
            return set()

    def _buildings(self) -> Sequence[Hashable]:
        """All of the layer's, in its order. If they cannot be known, an InputError gives the cause."""
        data = self._data
        if data.buildings is None and self._plan.is_street_plan:
            if data.origin is None:
                raise InputError("this graph no longer has its layer of buildings")
            data.buildings = buildings_of_file(self._plan, data.origin) if has_buildings(data.origin) else ()
        return data.buildings or ()

    def _is_left_out(self, vertex: Hashable) -> bool:
        """Whether it is a building of the layer that a filter has kept out of the graph."""
        if not self._plan.is_street_plan or isinstance(vertex, bool | np.bool_):
            return False
        text = text_of(vertex)
        return text not in self._vertex_texts and text in self._left_out_texts

    def _vertex(self, index: int) -> Any:
        return self._plan.name(index) if self._data.vertices is None else self._data.vertices[index]

    def _index(self, vertex: Hashable, role: str) -> int:
        # True equals 1, so a mask would pass for two vertices.
        if isinstance(vertex, bool | np.bool_) and not self._has_truth_values:
            raise InputError(
                f"{role} {vertex!r} is no vertex; in place of a mask, pass the vertices that it selects"
            )
        if self._data.vertices is None:
            return self._finder.find(str(vertex), role)
        try:
            return self._index_of[vertex]
        except (KeyError, TypeError):
            raise InputError(f"{role} {vertex!r} is not in the graph") from None

    def _indices(
        self, vertices: Terminals, role: str = "terminal", skips_left_out: bool = False
    ) -> list[int]:
        if isinstance(vertices, os.PathLike):
            return self._plan.read_vertices(existing(vertices))
        if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
            raise TypeError(f"expected a collection of {role}s or a pathlib.Path, such as [{vertices!r}]")
        if is_instance(vertices, "pandas", "Series") and vertices.dtype.kind == "b":  # type: ignore[attr-defined]
            vertices = vertices.index[vertices.fillna(False).to_numpy(bool)]  # type: ignore[attr-defined]
        return [
            self._index(each, role) for each in vertices if not (skips_left_out and self._is_left_out(each))
        ]

    def _name(self, vertex: Hashable, role: str) -> str:
        """As the library calls it. Joining laid lines to a map may yet add a junction of this name."""
        is_new = self._data.origin is not None and isinstance(vertex, str) and vertex not in self._index_of
        return str(vertex) if is_new else self._plan.name(self._index(vertex, role))

    def _spec(self, options: Options) -> tuple[Options, _core.Plan, Options]:
        return options, self._plan, self._data.origin or {}

    def _load(self, options: Options, keeps_edges: bool = False) -> tuple["Graph", _core.Plan]:
        """The problem that the options make of this graph, and its graph."""
        problem = _core.load(self._spec(options), _core.newest_map_rules, keeps_edges)
        return self._after(problem, options), problem

    def _after(self, problem: _core.Plan, options: Options) -> "Graph":
        """The graph of a problem that the options made of this one. It warns of what is new."""
        warn(warning for warning in problem.warnings if warning not in self._plan.warnings)
        if problem.has_parts_of(self._plan):
            return self
        data = dataclasses.replace(self._data, plan=problem.without_choices())
        # What has changed the graph must not do so again.
        applied = {*CHANGING, Group.root} if problem.sources else set(CHANGING)
        data.project = in_groups(data.project or {}, set(Group) - applied)
        if data.origin is not None:
            laid = {
                name: [*data.origin.get(name, []), *options.get(name, [])] for name in ("existing", "ducts")
            }
            sources = (
                {"root": options["root"]}
                if problem.sources and not self._plan.sources and "root" in options
                else {}
            )
            data.origin = data.origin | in_groups(options, CHANGING) | sources | laid
            data.vertices = own_vertices(problem, data.origin)
        elif data.vertices is not None and problem.vertex_count > len(data.vertices):
            data.vertices = [*data.vertices, problem.name(len(data.vertices))]
        return self._of(data)


def _converted(data: Any, arguments: dict[str, Any], others: dict[str, Any] | None = None) -> Converted:
    arguments = {name: value for name, value in arguments.items() if value is not None}
    weight = arguments.get("weight")
    if not (weight is None or isinstance(weight, str) or callable(weight)):
        raise TypeError(f"weight must be a name or a function, not {weight!r}")
    if not is_path(data) and ("format" in arguments or "coordinates" in arguments):
        raise InputError("format and coordinates are for files only")
    if not (
        is_path(data) or is_frame(data) or any(BY_ARGUMENT[name].group != Group.input for name in arguments)
    ):
        return convert(data, weight, crs_text(arguments.get("crs")))
    options = reading_options({**arguments, "graph": data})
    project: Options = {}
    if is_path(data) and _core.is_project_file(data):
        keys = _core.read_project(data)
        project = {key: [Value(os.fsdecode(text)) for text in texts] for key, texts in keys.items()}
        options = in_groups(project, READING) | options | {"graph": project["graph"]}
        project = {key: project[key] for key in project.keys() - options.keys()}
    # An expression needs the buildings' columns, and a number stands in for a column's empty cells.
    for name in AMOUNTS if has_buildings(options) else ():
        amount, flag = (others or {}).get(name), BY_ARGUMENT[name].flag
        if isinstance(amount, Real | str):
            options[flag] = [Value(amount if isinstance(amount, str) else repr(float(amount)))]
        elif amount is None and flag in project:
            options[flag] = project[flag]
    # It may name the multiple in which a column's money is to be counted.
    if (currency := (others or {}).get("currency")) is not None or "currency" in project:
        options["currency"] = project["currency"] if currency is None else [Value(str(currency))]
    plan = _core.load((options, None, {}), _core.newest_map_rules, False)
    warn(plan.warnings)
    return Converted(
        plan,
        own_vertices(plan, options),
        origin=options if plan.is_street_plan else None,
        project=project,
        buildings=buildings_of_frame(options) if has_buildings(options) else (),
    )


def as_graph(data: Any, arguments: dict[str, Any]) -> Graph:
    """Takes those that make a graph out of the arguments."""
    given = {name: arguments.pop(name) for name in list(arguments) if BY_ARGUMENT[name].group in READING}
    if not isinstance(data, Graph):
        return Graph._of(_converted(data, given, arguments))
    if any(value is not None for value in given.values()):
        raise InputError("a Graph has its weights, buildings and source already; give them when making it")
    return data
