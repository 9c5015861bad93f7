"""Building one tree, or many on an executor."""

import inspect
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from . import _core
from ._arguments import graph_and_options, options_for
from ._core import Group
from ._errors import warn
from ._graph import Graph, as_graph
from ._options import (
    BY_ARGUMENT,
    CHANGING,
    OF_BUILD,
    READING,
    Options,
    Progress,
    Root,
    RunArguments,
    in_groups,
    run_arguments,
    takes,
)
from ._result import Result


@takes(*OF_BUILD)
def build(graph: Any, root: Root = None, *, progress: Progress = None, **options: Any) -> Result:
    """Build one spanning tree of the root's component that is cheap for every set of terminals.

    The keywords are the command line's options. Each takes what its flag does, and these take more:

    - `weight`: as for `Graph`. `buildings`, `source`, `area` and `obstacles`: as for `Graph.from_streets`.
    - `demand`: a mapping from vertex to probability, or vertices alone. `signed`: vertices.
    - `load`, `revenue`, `energy` and `capacity`: a mapping from vertex to number. The first three may also be
      an array or list, with a number for each row of the buildings' frame or file. Without buildings, it
      follows `demand` if that is a sequence, and else `Graph.vertices`.
    - `pipes`: rows of (size, capacity, price), which may go on with (diameter, loss).
    - `take_up`: `30` or `(20, 60)`. `scenarios`: sets of vertices.
    - `existing`, `ducts` and `compare`: a GeoDataFrame, a `Tree`, a NetworkX graph or pairs of vertices. For
      the first two, a list may hold several layers, files and trees.
    - `decomposition`: a list of bags, or a NetworkX tree whose nodes are bags.
    - `hierarchy`: a `Hierarchy`, or a list of levels, each in a form that `aggregate` takes as `clusters`.

    `demand`, `signed`, `scenarios`, `load`, `revenue` and `energy` may name buildings that `buildings_where`,
    `area` or the map's defaults leave out. Those entries are ignored.

    If no tree is found within `max_ratio`, there is a warning, the tree has the lowest certificate, and its
    `meets_max_ratio` is False.

    Args:
        graph: A `Graph`, or anything that makes one, such as a project's .toml. A keyword overrides its key.
        root: By default the source, the file's root or first terminal, or else a central vertex. A list
            gives several sources.
        progress: Called with a stage and a fraction. If it returns False, the search ends with its best tree
            so far.
    """
    converted, task = _prepare(*graph_and_options(graph, {**options, "root": root}), progress)
    return _finish(converted, task.run())


def build_many(
    jobs: Iterable[Mapping[str, Any]], executor: Executor | None = None, **common: Any
) -> list[Result]:
    """Run `build` for each job, and return the results in the jobs' order.

    A job is a mapping of `build`'s arguments, which add to and override `common`. Each distinct graph is read
    and converted once, in this process, so workers need neither the files nor the caller's vertex objects.
    The first job that fails raises its error with a note of its position, and the others are cancelled.

    Args:
        jobs: For example `({"root": root} for root in roots)`.
        executor: Any `concurrent.futures.Executor`, such as a Dask client's `get_executor()`. Each job then
            uses one thread unless `threads` is given. Without one, the jobs run here in turn.
    """
    if isinstance(common.get("scenarios"), Iterator):
        common["scenarios"] = [list(scenario) for scenario in common["scenarios"]]
    if executor is not None:
        common.setdefault("threads", 1)
    prepared: list[tuple[Graph, _Task]] = []
    futures = []
    results: list[Result] = []
    converter = _Converter()
    position = 0
    try:
        for position, job in enumerate(jobs):  # noqa: B007 (the handler reads it)
            arguments = inspect.signature(build).bind(**{**common, **job}).arguments
            progress = arguments.pop("progress", None)
            prepared.append(_prepare(*converter.graph_and_options(arguments), progress))
        if executor is not None:
            futures = [executor.submit(_Task.run, task) for _, task in prepared]
        for position, (graph, task) in enumerate(prepared):
            results.append(_finish(graph, futures[position].result() if futures else task.run()))
    except BaseException as error:
        for future in futures:
            future.cancel()
        error.add_note(f"in job {position} of build_many")
        raise
    return results


@dataclass
class _Task:
    """A build in the library's own terms. It is all that travels to a worker."""

    problem: _core.Plan
    arguments: RunArguments

    def run(self) -> _core.BuildResult:
        return _core.solve(self.problem, self.arguments)


def _prepare(graph: Graph, options: Options, progress: Progress) -> tuple[Graph, _Task]:
    changed, problem = graph._load(options)
    return changed, _Task(problem, run_arguments(options, progress))


class _Converter:
    """Converts each distinct input once."""

    def __init__(self) -> None:
        # An entry keeps its inputs alive, so that no other object gets their ids.
        self.known: dict[frozenset[object], tuple[Graph, object]] = {}

    def graph_and_options(self, arguments: dict[str, Any]) -> tuple[Graph, Options]:
        def take(names: Iterable[str]) -> dict[str, Any]:
            return {name: arguments.pop(name) for name in list(names)}

        def key_of(inputs: dict[str, Any]) -> frozenset[object]:
            return frozenset(
                (name, each if isinstance(each, str) else id(each)) for name, each in inputs.items()
            )

        reading = take(name for name in arguments if BY_ARGUMENT[name].group in READING)
        if key_of(reading) not in self.known:
            others = dict(reading)
            self.known[key_of(reading)] = as_graph(others.pop("graph"), others), reading
        graph = self.known[key_of(reading)][0]
        # One root leaves the graph as it is, so jobs that differ only in that share it.
        changing = take(name for name in arguments if BY_ARGUMENT[name].group in CHANGING)
        changing |= take(["root"] if isinstance(arguments.get("root"), list) else [])
        # It serves a drawing too.
        arguments["tolerance"] = changing.get("tolerance")
        if (key := key_of(reading | changing)) not in self.known:
            options = in_groups(
                options_for(graph, changing), [*CHANGING, *[Group.root] * ("root" in changing)]
            )
            self.known[key] = graph._load(options)[0], changing
        return self.known[key][0], options_for(self.known[key][0], arguments)


def _finish(graph: Graph, result: _core.BuildResult) -> Result:
    warn(result.warnings)
    return Result(graph, result)
