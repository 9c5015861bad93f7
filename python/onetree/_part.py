"""The part of a plan that pays, as a network in its own right."""

import json
import os
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._cabinets import Cabinet, Homes, cabinets_of, homes_in
from ._graph import Graph
from ._options import Path
from ._showing import data_frame, short_repr
from ._tree import Bill, Energy, Tree, bill_of


class Costs(NamedTuple):
    """Present values, by their chance. Loss and upkeep are yearly, and the others are invested."""

    mains: float
    service_lines: float
    connections: float
    plants: float
    loss: float
    upkeep: float
    cabinets: float = 0


class Sensitivity(NamedTuple):
    """The profit of the part, unchanged: by take-up, and by the change of all revenues or costs, in percent.

    `break_even` is the take-up from which it makes no loss, or None if it loses even when all sign.
    """

    take_up: dict[float, float]
    revenue: dict[float, float]
    cost: dict[float, float]
    break_even: float | None

    def __repr__(self) -> str:
        return short_repr(self)


class Part(Tree):
    """The lines to lay for the customers who pay, at the sizes that the profit was worked out with.

    Its length, loads and bill are those if all of it signs. In the other figures, each customer counts by its
    chance. It comes from `Result.part`.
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

    @property
    def cabinets(self) -> list[Cabinet]:
        """Its own, which need not be the whole plan's."""
        return cabinets_of(self.graph, self._result, True)

    @property
    def homes(self) -> Homes | None:
        return homes_in(self._summary["part"])

    @property
    def costs(self) -> Costs:
        return Costs(**self._summary["part"]["costs"])

    @property
    def cash_flow(self) -> list[float]:
        """What is left at the end of each year, before discounting. Year 0 is the start."""
        return list(self._summary["part"]["cash_flow"])

    @property
    def irr(self) -> float | None:
        """The internal rate of return in percent, if there is exactly one."""
        return self._number("irr")

    @property
    def cost_per_kwh(self) -> float | None:
        """All costs over the kWh that are sold, both discounted. It needs `years` and energies."""
        return self._number("cost_per_kwh")

    @property
    def cost_per_building(self) -> float | None:
        """What is invested for each of its buildings, whether that signs or not."""
        return self._number("cost_per_building")

    @property
    def sensitivity(self) -> Sensitivity:
        figures = self._summary["sensitivity"]
        take_up, revenue, cost = (
            {trial["percent"]: trial["profit"] for trial in figures[name]} for name in Sensitivity._fields[:3]
        )
        return Sensitivity(take_up, revenue, cost, figures["break_even"])

    def cash_flow_frame(self) -> Any:
        """`cash_flow` as a data frame by year, with the columns invested, revenue, running and net."""
        frame = data_frame(self._summary["part"]["cash_flow_items"])
        return frame.assign(net=self.cash_flow).rename_axis("year")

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

    @cached_property
    def _summary(self) -> Any:
        return json.loads(_core.summary_json(self.graph._plan, self._result))

    def _number(self, name: str) -> float | None:
        return None if (value := self._summary["part"][name]) is None else float(value)

    def _layer(self) -> Any:
        return _core.part_layer(self.graph._plan, self._result)

    def _capacities_by_child(self) -> list[float | None]:
        return _core.capacities(self.graph._plan, self._result)

    def _pipe_net(self) -> Any:
        return _core.pipe_net(self.graph._plan, self._result)
