"""The part of a plan that pays, as a network in its own right."""

import os
from functools import cached_property
from typing import Any

from . import _core
from ._graph import Graph
from ._options import Path
from ._tree import Bill, Energy, Tree, bill_of


class Part(Tree):
    """The lines to lay for the customers who pay, at the sizes that the profit was worked out with.

    Its figures are those if all of it signs, but for `expected_cost`. It comes from `Result.part`.
    """

    def __init__(self, graph: Graph, result: _core.BuildResult) -> None:
        assert result.profit is not None
        _, _, customers, _, self._expected_cost, *_ = result.profit
        super().__init__(graph, result.tree.subtree(customers), customers, result.tree)
        self._result = result

    @property
    def buildings(self) -> int:
        """How many it serves. `Result.profit.customers` lists them."""
        return int(self._figures[0])

    @property
    def length(self) -> float:
        """Of its new lines: in metres on streets, and else in the graph's weights."""
        return float(self._figures[1])

    @property
    def design_load(self) -> float | None:
        return None if self._figures[2] is None else float(self._figures[2])

    @property
    def energy(self) -> Energy | None:
        return Energy(*self._figures[3]) if self._figures[3] else None

    @property
    def bill(self) -> Bill | None:
        """With pipes. With `reserve`, the sizes are the whole plan's."""
        return bill_of(*self._figures[4]) if self._figures[4] else None

    @property
    def priced_cost(self) -> float | None:
        return bill.cost if (bill := self.bill) else None

    @property
    def expected_cost(self) -> float:
        """With each service line by its chance. It is `Result.profit.cost`."""
        return self._expected_cost

    def save(self, path: Path) -> None:
        """Write it as `Tree.save` does. A layer has this part's own loads and sizes."""
        _core.save_part(os.fspath(path), self.graph._plan, self._result)

    def save_bill(self, path: Path) -> None:
        _core.save_part_bill(os.fspath(path), self.graph._plan, self._result)

    def __reduce__(self) -> tuple[Any, ...]:
        return Part, (self.graph, self._result)

    @cached_property
    def _figures(self) -> Any:
        return _core.part(self.graph._plan, self._result)

    def _layer(self) -> Any:
        return _core.part_layer(self.graph._plan, self._result)

    def _capacities_by_child(self) -> list[float | None]:
        return _core.capacities(self.graph._plan, self._result)

    def _pipe_net(self) -> Any:
        return _core.pipe_net(self.graph._plan, self._result)
