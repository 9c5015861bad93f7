"""Rooted trees: pricing terminal sets, and handing a tree on to files and other libraries."""

import math
import os
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._arguments import laid_lines
from ._graph import Graph
from ._hydraulics import pandapipes_net
from ._options import Path, Terminals, Value
from ._showing import data_frame, plot, short_repr


class Edge(NamedTuple):
    """`position` is the place among the input's edges, from 0, which tells parallel ones apart."""

    parent: Any
    child: Any
    weight: float
    position: int | None


class _BillRow(NamedTuple):
    size: str
    price: float
    length: float
    cost: float


class BillRow(_BillRow):
    """The new lines of one size. `length` is in metres on streets, and else in the graph's weights.

    Attributes:
        item: Empty in a bill of nothing but pipes at their prices. Otherwise it is a field of `Costs`. Where
            that is no line, `size` names what `length` counts.
    """

    item: str = ""


class Bill(NamedTuple):
    """What to buy, by capacity alone: this is no hydraulic calculation."""

    rows: list[BillRow]
    length: float
    cost: float
    load_per_metre: float

    def __repr__(self) -> str:
        return short_repr(self)


def bill_of(rows: list[Any], length: float, cost: float, load_per_metre: float) -> Bill:
    def row_of(size: str, price: float, length: float, cost: float, item: str) -> BillRow:
        row = BillRow(size, price, length, cost)
        row.item = item
        return row

    return Bill([row_of(*row) for row in rows], length, cost, load_per_metre)


class Energy(NamedTuple):
    """In kWh a year, if all connect. `per_metre` is the heat density, and `loss` that of new pipes."""

    annual: float
    per_metre: float
    loss: float | None


class Tree:
    """A rooted tree on some or all vertices of `graph`. It comes from `build`, `read_tree` or `subtree`."""

    def __init__(
        self,
        graph: Graph,
        tree: _core.Tree,
        terminals: list[int] | None = None,
        whole: _core.Tree | None = None,
    ) -> None:
        self.graph = graph
        self._tree = tree
        # Those that a subtree was made for. They replace the graph's demand on a map.
        self._terminals = terminals
        # The tree that it is a part of, which says where a layer's rows end.
        self._whole = whole or tree

    @property
    def root(self) -> Any:
        return self.graph._vertex(self._tree.root)

    @property
    def weight(self) -> float:
        """The sum over all edges; for a subtree, its cost.

        A `Result` spans the graph, so this counts branches that serve nobody. Its `served_weight` does not.
        """
        return self._tree.weight

    @property
    def edges(self) -> list[Edge]:
        """From the root down."""
        vertex = self.graph._vertex
        return [Edge(vertex(u), vertex(v), weight, position) for u, v, weight, position in self._tree.edges()]

    @property
    def bill(self) -> Bill | None:
        """With pipes or other costs, for the whole demand; a subtree is sized for its own terminals."""
        if not _core.has_bill(self.graph._plan):
            return None
        return bill_of(*_core.bill(self._map(), self._whole))

    @property
    def priced_cost(self) -> float | None:
        """The bill's cost, or infinity for a baseline that no size carries."""
        return _core.priced_cost(self._map(), self._whole) if _core.has_bill(self.graph._plan) else None

    @property
    def design_load(self) -> float | None:
        """With loads, what the source must be sized for; of several sources, the sum."""
        return _core.design_load(self._map(), self._whole)

    @property
    def energy(self) -> Energy | None:
        """With an energy. Its `loss` needs pipes that have one."""
        figures = _core.energy(self._map(), self._whole)
        return Energy(*figures) if figures else None

    def cost(self, terminals: Terminals, *, existing: Any = None) -> float:
        """The weight of `subtree(terminals)`, in O(k log k) for k terminals after the first call."""
        if existing is not None:
            return self.subtree(terminals, existing=existing).weight
        return self._query.cost(self.graph._indices(terminals))

    def subtree(self, terminals: Terminals, *, existing: Any = None) -> "Tree":
        """The least part of this tree that joins the terminals to the root.

        `existing` is a part that is laid already, as a `Tree` or a file. Its edges then weigh nothing.
        """
        indices = self.graph._indices(terminals)
        part = self._tree.subtree(indices)
        if existing is None:
            return Tree(self.graph, part, indices, self._whole)
        graph, plan = self.graph._load({"existing": laid_lines(self.graph, existing, by_name=True)}, True)
        return Tree(
            graph, _core.without_laid_costs(plan, part), indices, _core.without_laid_costs(plan, self._whole)
        )

    def source_of(self, vertex: Any) -> Any:
        """The source that feeds a vertex: the root, unless there are several."""
        index = self.graph._index(vertex, "vertex")
        return self.graph._vertex(_core.sources_above(self.graph._plan, self._tree.subtree([index]))[index])

    def bill_frame(self) -> Any:
        """The rows of `bill` as a data frame, with the columns item, size, length, price and cost."""
        rows = bill.rows if (bill := self.bill) else []
        return data_frame(
            [(row.item, row.size, row.length, row.price, row.cost) for row in rows],
            columns=["item", "size", "length", "price", "cost"],
        )

    def plot(self, ax: Any = None) -> Any:
        """Draw it over its graph, with lines that are wider the more they serve, and return the axes.

        It needs the extra `plot`. The coordinates are the input's, so other layers can go on the same
        Matplotlib axes. A graph without coordinates gets a computed layout.
        """
        return plot(self._map(), self._tree, None, ax)

    def save_bill(self, path: Path) -> None:
        """Write the bill's rows as CSV."""
        _core.save_bill(os.fspath(path), self._map(), self._whole)

    def save(self, path: Path) -> None:
        """Write by extension: .graphml, .json, .dot, .ost, .svg, .gpkg, .shp or .geojson; otherwise CSV."""
        name = os.fspath(path)
        _core.save_tree(name, self._map(), self._whole if _core.is_layer_name(name) else self._tree)

    def to_networkx(self) -> Any:
        """The tree as a NetworkX graph, which is a forest if there are several sources.

        If it was built from one, this is its subgraph: of the same kind, with the original directions, edge
        keys and (shallow copies of the) attributes. Otherwise it is a `networkx.Graph` whose edges have a
        `weight` and a data frame's other columns, and whose nodes have a file's `x`, `y` and `label`.
        """
        import networkx

        data = self.graph._data
        edges = self._tree.edges()
        members = [self._tree.root, *(child for _, child, _, _ in edges)]
        if data.plan.sources:
            edges = [edge for edge in edges if edge[0] != data.plan.root]
            members = [index for index in members if index != data.plan.root]
        vertex = self.graph._vertex
        if origin := data.networkx:
            result = getattr(networkx, origin.class_name)()
            result.graph.update(origin.attributes)
            result.add_nodes_from((vertex(index), origin.nodes[vertex(index)]) for index in members)
            result.add_edges_from(origin.edges[position] for *_, position in edges if position is not None)
            return result

        result = networkx.Graph()
        points, labels = data.plan.coordinates, data.plan.labels
        for index in members:
            result.add_node(vertex(index), **({"label": labels[index]} if labels and labels[index] else {}))
            if points and not math.isnan(points[index][0]):
                result.nodes[vertex(index)].update(zip("xy", points[index], strict=True))
        rows = [] if data.frame is None else data.frame.iloc[[edge[3] for edge in edges]].to_dict("records")
        for (parent, child, weight, _), row in zip(edges, rows or [{}] * len(edges), strict=True):
            result.add_edges_from([(vertex(parent), vertex(child), {"weight": weight, **row})])
        return result

    def to_geodataframe(self) -> Any:
        """A line for each edge, in the input's coordinate system, less the branches that serve no building.

        `buildings` counts those served through the edge (in a subtree, its terminals), and `probability` is
        the chance that one of them connects. These and the later columns are there only if a row has a value.
        """
        import geopandas
        import shapely

        columns, lines, crs = self._layer()
        for name in "parent", "child", "source":
            columns[name] = [None if index is None else self.graph._vertex(index) for index in columns[name]]
        known = {
            name: values
            for place, (name, values) in enumerate(columns.items())
            if place < (7 if lines else 9) or any(value not in (None, "") for value in values)
        }
        geometry = geopandas.GeoSeries([shapely.LineString(line) for line in lines], crs=crs or None)
        return geopandas.GeoDataFrame(known, geometry=geometry)

    def to_pandapipes(
        self,
        supply_temperature: float = 80,
        return_temperature: float = 50,
        *,
        ground_temperature: float = 10,
    ) -> Any:
        """A district heating net that `pandapipes.pipeflow(net, mode="sequential")` solves as it comes.

        It has a supply and a return pipe for each line, a consumer for each customer and a pump for each
        source. The consumers share their source's design load by their peaks. Each has the flow at which it
        returns its water at `return_temperature`, and there is a warning if that arrives barely warmer. The
        pipes need a `diameter`, and their `loss` is taken to hold at these temperatures, which are in degrees
        Celsius. It needs the extra `heat`.
        """
        return pandapipes_net(
            self.graph._plan, self._pipe_net, supply_temperature, return_temperature, ground_temperature
        )

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {', '.join(self._facts())}>"

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_whole": state["_tree"], **state})

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_query"}

    def _facts(self) -> list[str]:
        return [f"{self._tree.size} vertices", f"root {self.root!r}", f"weight {self.weight:.10g}"]

    @cached_property
    def _query(self) -> _core.TreeQuery:
        return _core.TreeQuery(self._tree)

    def _layer(self) -> Any:
        return _core.layer(self._map(), self._whole)

    def _capacities(self) -> list[float | None]:
        """For each edge, as `edges` lists them."""
        of_child = self._capacities_by_child() if self.graph._plan.has_pipes else None
        return [of_child[edge[1]] if of_child else None for edge in self._tree.edges()]

    def _capacities_by_child(self) -> list[float | None]:
        return _core.capacities(self._map(), self._whole)

    def _pipe_net(self) -> Any:
        return _core.pipe_net(self._map(), self._whole)

    def _map(self) -> _core.Plan:
        plan = self.graph._plan
        if self._terminals is None:
            return plan
        # Those who are connected already take up room in the laid lines.
        served = {*self._terminals, *_core.sharing_sized_lines(plan, self._whole)}
        rows = [[plan.name(index)] for index in sorted(served - {self._tree.root})]
        part = _core.load(({"demand": [Value(rows=rows)]}, plan, {}), _core.newest_map_rules, False)
        # What pays is a matter of the whole plan.
        return _core.without_revenues(part)


class SteinerTree(Tree):
    """A tree made for one terminal set. Its `weight` is its cost.

    Attributes:
        lower: No tree that joins these terminals has a lower `objective`.
        optimal: Whether this one is proven to be the best.
    """

    _objective: float | None = None

    def __init__(
        self,
        graph: Graph,
        tree: _core.Tree,
        terminals: list[int],
        lower: float,
        optimal: bool,
        objective: float | None = None,
    ) -> None:
        super().__init__(graph, tree, terminals)
        self.lower = lower
        self.optimal = optimal
        self._objective = objective

    @property
    def objective(self) -> float:
        """The weight, and the prizes that it forgoes."""
        return self.weight if self._objective is None else self._objective

    def _facts(self) -> list[str]:
        return [*super()._facts(), "optimal" if self.optimal else f"lower bound {self.lower!r}"]
