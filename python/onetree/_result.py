"""A spanning tree together with what was proven about it."""

import html
import json
import math
import os
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from . import _core
from ._cabinets import Cabinet, Homes, cabinets_of, homes_in
from ._errors import InputError, warn
from ._graph import Graph
from ._options import Path, run_arguments
from ._part import Part, Sensitivity
from ._showing import data_frame, plot, short_repr
from ._tree import Bill, Tree, bill_of

# A larger report is shown only on request, since it would be saved inside the notebook.
MOST_EDGES_SHOWN_UNASKED = 50_000


class WorstCase(NamedTuple):
    """Bounds on the largest ratio of the tree's cost to the best possible, over all terminal sets."""

    lower: float
    upper: float


class Regret(NamedTuple):
    """Bounds on the most that the tree costs above the best possible, over all terminal sets."""

    lower: float
    upper: float


class _Profit(NamedTuple):
    lower: float
    upper: float | None
    customers: list[Any]
    revenue: float
    cost: float
    payback_years: float | None
    break_even_factor: float | None


class Profit(_Profit):
    """The part of a tree that earns most. Its figures are present values, and count by their chance.

    `lower` is `revenue` less `cost`. No network earns more than `upper`, which is None without bounds.
    `payback_years` needs `years`. Where nobody is served, `break_even_factor` says how many times as high the
    revenues would have to be.

    Attributes:
        optimal: Whether the search has proven that none earns more than `lower`.
    """

    optimal: bool = False

    def __repr__(self) -> str:
        return short_repr(self)


class Sites(NamedTuple):
    """The choice among candidate sources: that of the part that pays, or without a revenue that of the plan.

    `alternative` is the best other choice that was found, or None. After the same search it earns
    `difference` less. Without a revenue, it costs that much more if all connect.
    """

    opened: list[Any]
    unused: list[Any]
    alternative: list[Any] | None
    difference: float | None

    def __repr__(self) -> str:
        return short_repr(self)


class Witness(NamedTuple):
    """Terminals for which the tree pays `tree_cost`, and a cheaper tree that joins them."""

    terminals: list[Any]
    tree_cost: float
    cheaper: Tree

    def __repr__(self) -> str:
        return short_repr(self)


class TakeUpCost(NamedTuple):
    """Means over `sets` sets of one kind: what the tree pays, and a heuristic tree made for each set.

    `spread` is "scattered", "neighbourhood", "probabilities" or "scenarios". No search has seen the sets, but
    for the scenarios that it was given.
    """

    spread: str
    percent: float
    terminals: float
    sets: int
    cost: float
    hindsight: float


class LongestRun(NamedTuple):
    """The longest way along a tree from its root to a possible terminal; in metres on streets."""

    length: float
    end: Any


class GammaCondition(NamedTuple):
    """The proof needs a growth factor `gamma` of at least `needed`. `holds` is None if only a build tells."""

    gamma: float
    needed: float
    holds: bool | None


def gamma_condition_of(condition: _core.GammaCondition | None) -> GammaCondition | None:
    return GammaCondition(condition.gamma, condition.needed, condition.holds) if condition else None


class PaperSummary(NamedTuple):
    """How the paper's construction went. `ratio_bound` is the theorem's, with proven constants."""

    family: str
    reason: str
    levels: int
    ratio_bound: float | None


@dataclass(frozen=True)
class Certificate:
    """The proof of a result's upper bound, for `verify`."""

    _result: "Result"

    @property
    def upper(self) -> float:
        return self._native.upper

    def save(self, path: Path) -> None:
        _core.save_certificate(os.fspath(path), self._native, self._result.graph._plan, self._result._tree)

    def __repr__(self) -> str:
        return f"<Certificate: upper {self.upper!r}>"

    @property
    def _native(self) -> _core.Certificate:
        assert self._result._evaluation is not None
        return self._result._evaluation.certificate


@dataclass(frozen=True)
class Report:
    """One self-contained page with a map. A notebook shows it."""

    html: str

    def save(self, path: Path) -> None:
        warn(filter(None, [_core.report_name_warning(os.fspath(path))]))
        _core.save_text(os.fspath(path), self.html)

    def __repr__(self) -> str:
        return f"<Report: {len(self.html)} characters of HTML>"

    def _repr_html_(self) -> str:
        return (
            '<iframe title="onetree report" sandbox="allow-scripts" '
            'style="width: 100%; height: 50em; border: 0" '
            f'srcdoc="{html.escape(self.html)}"></iframe>'
        )


class Result(Tree):
    """A spanning tree from `build` or `evaluate`. After `bounds=False` its bounds are None or empty."""

    def __init__(self, graph: Graph, result: _core.BuildResult, certified: bool = True) -> None:
        super().__init__(graph, result.tree)
        self._result = result
        self._certified = certified

    @property
    def served_weight(self) -> float:
        """The weight of the branches that serve the demand: the cost if all of it connects.

        `weight` also counts the branches that serve nobody; without a demand the two are equal. On a street
        plan, this is the weight that the command line prints, and that the repr shows.
        """
        # The root alone leaves out all of the demand.
        demand = _core.left_out(self.graph._plan, self._tree.subtree([]))
        missed = set(_core.left_out(self.graph._plan, self._tree))
        return self._tree.subtree([index for index in demand if index not in missed]).weight

    @property
    def worst_case(self) -> WorstCase | None:
        return WorstCase(*self._evaluation.worst_case) if self._evaluation else None

    @property
    def profit(self) -> Profit | None:
        """With a revenue. `part` is the network to lay."""
        if (own := self._result.profit) is None:
            return None
        lower, upper, customers, revenue, cost, payback_years, factor, optimal = own
        vertices = [self.graph._vertex(index) for index in customers]
        profit = Profit(lower, upper, vertices, revenue, cost, payback_years, factor)
        profit.optimal = optimal
        return profit

    @property
    def part(self) -> Part | None:
        """With a revenue, the part that pays, with its own length, design load, energy and bill."""
        return None if self._result.profit is None else Part(self.graph, self._result)

    @property
    def cabinets(self) -> list[Cabinet]:
        """Those of the whole plan. `part` has its own."""
        return cabinets_of(self.graph, self._result, False)

    @property
    def homes(self) -> Homes | None:
        return homes_in(self._summary)

    @property
    def bill(self) -> Bill | None:
        return (
            bill_of(*_core.plan_bill(self.graph._plan, self._result)) if self._has_cabinets else super().bill
        )

    @property
    def priced_cost(self) -> float | None:
        return bill.cost if self._has_cabinets and (bill := self.bill) else super().priced_cost

    @property
    def design_load(self) -> float | None:
        return float(self._summary["design_load"]) if self._has_cabinets else super().design_load

    @property
    def sensitivity(self) -> Sensitivity | None:
        """With a revenue, what the part earns if fewer sign or prices change."""
        return None if (part := self.part) is None else part.sensitivity

    @property
    def sites(self) -> Sites | None:
        """With several sources and a cost for plants."""
        if (sites := self._summary.get("sites")) is None:
            return None
        by_name = {
            self.graph._plan.name(index): self.graph._vertex(index) for index in self.graph._plan.sources
        }
        other = sites["alternative"]
        return Sites(
            [by_name[name] for name in sites["opened"]],
            [by_name[name] for name in sites["unused"]],
            other and [by_name[name] for name in other["opened"]],
            other and other["difference"],
        )

    @property
    def worst_case_is_exact(self) -> bool:
        """Whether every terminal set was tried, so that `worst_case.lower` is the worst case itself."""
        return self._evaluation is not None and self._evaluation.exact

    @property
    def worst_case_is_optimal(self) -> bool:
        """Whether it is proven that no spanning tree has a lower worst case. Only the goal "worst" tries."""
        return self._result.worst_case_is_optimal

    @property
    def priced_upper(self) -> float | None:
        """With pipes, the proven limit on every set's priced cost over that of any other tree."""
        if self.worst_case is None or not self.graph._plan.has_pipes or self.priced_cost == math.inf:
            return None
        return _core.priced_bound(self.graph._plan, self.worst_case.upper)

    @property
    def typical(self) -> dict[int, float]:
        """The mean ratio on random sets, by their size, measured against heuristic Steiner trees."""
        return self._evaluation.typical if self._evaluation else {}

    @property
    def take_up(self) -> list[TakeUpCost]:
        """With a demand, the cost at several take-ups. The baselines meet the same sets."""
        return [TakeUpCost(*row[:-2]) for row in self._evaluation.take_up] if self._evaluation else []

    @property
    def priced_take_up(self) -> list[float]:
        """With pipes, the mean cost of each row of `take_up` when the lines are sized for each set."""
        return self._in_money(-2)

    @property
    def laid_take_up(self) -> list[float]:
        """The same with the lines at the whole plan's sizes, which is how they are laid."""
        return self._in_money(-1)

    @property
    def longest_run(self) -> LongestRun:
        length, end = _core.longest_run(self.graph._plan, self._tree)
        return LongestRun(length, self.graph._vertex(end))

    @property
    def left_out(self) -> list[Any]:
        """The buildings, or other possible terminals, that the tree does not reach."""
        return [self.graph._vertex(index) for index in _core.left_out(self.graph._plan, self._tree)]

    @property
    def flagged(self) -> dict[Any, str]:
        """The buildings whose service line is "blocked" by a building or an obstacle, or "long"."""
        flags = _core.flagged(self.graph._plan, self._tree)
        return {self.graph._vertex(index): flag for index, flag in flags.items()}

    @property
    def goal(self) -> str | None:
        """What the search aimed at, if the method was "auto"."""
        return self._result.goal

    @property
    def meets_max_ratio(self) -> bool:
        """False if `max_ratio` was given, and no tree was found whose certificate is within it."""
        return self._result.meets_max_ratio

    @property
    def passed_over(self) -> tuple[float, float] | None:
        """The share of the cost that a tree with a higher certificate would save, and that certificate."""
        return self._result.passed_over

    @property
    def witness(self) -> Witness | None:
        """The proof of `worst_case.lower`."""
        return self._witness(*self._evaluation.witness) if self._evaluation else None

    @property
    def regret(self) -> Regret | None:
        """With a demand, in the unit of the weights. Of the baselines, only "compare" has it."""
        regret = self._evaluation.regret if self._evaluation else None
        return Regret(*regret[:2]) if regret else None

    @property
    def regret_witness(self) -> Witness | None:
        """The proof of `regret.lower`."""
        regret = self._evaluation.regret if self._evaluation else None
        return self._witness(*regret[2]) if regret else None

    @property
    def certificate(self) -> Certificate | None:
        """The proof of `worst_case.upper` and `regret.upper`. A baseline keeps none; `evaluate` makes one."""
        return Certificate(self) if self._evaluation and self._certified else None

    @property
    def baselines(self) -> dict[str, "Result"]:
        """If the method was "auto": "spt", "mst" and, with a demand, the planner's tree "steiner".

        A plan that was given to compare is "compare". The others' upper bounds are found quickly and may be
        loose, so compare trees by `worst_case.lower`.
        """
        return {method: Result(self.graph, each, False) for method, each in self._result.baselines()}

    @property
    def expected_cost(self) -> float | None:
        """Exact, if the demand has probabilities."""
        return _core.expected_cost(self.graph._plan, self._tree)

    @property
    def paper(self) -> PaperSummary | None:
        """Present if the tree is the paper's."""
        paper = self._result.paper
        return PaperSummary(paper.family, paper.reason, paper.levels, paper.ratio_bound) if paper else None

    @property
    def gamma_condition(self) -> GammaCondition | None:
        """Present if the tree is the paper's, and the growth factor of its levels is known."""
        paper = self._result.paper
        return gamma_condition_of(paper.gamma_condition) if paper else None

    @property
    def stopped(self) -> bool:
        """Whether the time limit or the progress callback cut the work short."""
        return self._result.stopped

    def save(self, path: Path) -> None:
        """As `Tree.save`. With a revenue, a layer also holds the part that pays."""
        if self._result.profit is None and not self._has_cabinets:
            return super().save(path)
        return _core.save_tree(os.fspath(path), self.graph._plan, self._result)

    def save_bill(self, path: Path) -> None:
        if not self._has_cabinets:
            return super().save_bill(path)
        return _core.save_plan_bill(os.fspath(path), self.graph._plan, self._result)

    def save_cabinets(self, path: Path) -> None:
        """Write those of the network to lay, as CSV or as points in .gpkg, .shp or .geojson."""
        _core.save_cabinets(os.fspath(path), self.graph._plan, self._result)

    def save_customers(self, path: Path) -> None:
        """Write a row for each customer, as CSV or as points in .gpkg, .shp or .geojson."""
        _core.save_customers(os.fspath(path), self.graph._plan, self._result)

    def save_left_out(self, path: Path) -> None:
        """Write `left_out` as points, to .gpkg, .shp or .geojson."""
        _core.save_left_out(os.fspath(path), self.graph._plan, self._tree)

    def save_gaps(self, path: Path) -> None:
        """The same with a point where each island of streets is nearest to those that are reached."""
        _core.save_gaps(os.fspath(path), self.graph._plan)

    def customers_frame(self) -> Any:
        """The rows of `save_customers` as a data frame, whose index is the customers."""
        (_, _, names), *others = _core.customer_columns(self.graph._plan, self._result)
        vertex: dict[Any, Any] = {
            self.graph._plan.name(index): each for index, each in enumerate(self.graph.vertices)
        }
        columns: dict[str, Any] = {
            name: [float(cell or "nan") for cell in cells] if is_number else cells
            for name, is_number, cells in others
        }
        columns["source"] = [vertex.get(name) for name in columns["source"]]
        return data_frame({"id": [vertex[name] for name in names], **columns}).set_index("id")

    def cash_flow_frame(self) -> Any:
        """That of `part`."""
        if (part := self.part) is None:
            raise InputError("a cash flow needs a revenue")
        return part.cash_flow_frame()

    def plot(self, ax: Any = None) -> Any:
        """As `Tree.plot`. With a revenue, the part that pays stands out from the rest."""
        return plot(self.graph._plan, self._tree, part._tree if (part := self.part) else None, ax)

    def summary(self, *, details: bool = False) -> str:
        """What the command line prints: one screen, and with `details` the rest too."""
        text = _core.summary(self.graph._plan, self._result)
        return f"{text}\n{_core.details(self.graph._plan, self._result)}" if details else text

    def report(self, path: Path | None = None, *, title: str = "") -> Report:
        """The interactive report, which is also written to `path`. The title is by default the project's."""
        if not title and (given := (self.graph._data.project or {}).get("title")):
            title = given[0].text
        report = Report(_core.report(self.graph._plan, self._result, title, run_arguments({})))
        if path is not None:
            report.save(path)
        return report

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self.graph, self._result, self._certified)

    def _repr_html_(self) -> str | None:
        return self.report()._repr_html_() if self.graph.edge_count <= MOST_EDGES_SHOWN_UNASKED else None

    @cached_property
    def _summary(self) -> Any:
        return json.loads(_core.summary_json(self.graph._plan, self._result))

    @property
    def _evaluation(self) -> _core.Evaluation | None:
        return self._result.evaluation

    def _layer(self) -> Any:
        if self._result.profit is None and not self._has_cabinets:
            return super()._layer()
        return _core.layer(self.graph._plan, self._result)

    @property
    def _has_cabinets(self) -> bool:
        """They may be stored ones, which the tree alone does not tell."""
        return _core.has_cabinets(self.graph._plan)

    def _map(self) -> _core.Plan:
        return _core.with_take_up_of(self.graph._plan, self._result)

    def _in_money(self, place: int) -> list[float]:
        is_priced = self.graph._plan.has_pipes and not self._has_cabinets
        rows = self._evaluation.take_up if self._evaluation and is_priced else []
        return [row[place] for row in rows]

    def _witness(self, terminals: list[int], tree_cost: float, cheaper: _core.Tree) -> Witness:
        vertices = [self.graph._vertex(index) for index in terminals]
        return Witness(vertices, tree_cost, Tree(self.graph, cheaper, terminals))

    def _facts(self) -> list[str]:
        facts = super()._facts()
        if self.graph._plan.is_street_plan:
            facts[-1] = f"served weight {self.served_weight:.10g}"
        if bounds := self.worst_case:
            facts.append(f"worst case {_core.bounds_text(*bounds)}")
        return [*facts, f"weights from {self.graph.weight_source}"]
