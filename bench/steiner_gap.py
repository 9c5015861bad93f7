#!/usr/bin/env python3
"""Compare `onetree steiner` and NetworkX with the known optima of a folder of STP instances.

The folder holds the instances and optima.csv, with the columns file and optimum. Instances with prizes
have the column instance, for INSTANCE.stp.xz, and NetworkX cannot solve them. onetree is timed as a whole
process on one thread, reading included; NetworkX's steiner_tree on a graph that is already in memory. Both
are CPU times. The exit status is 1 if a cost is below an optimum or a bound above it.
"""

import argparse
import csv
import json
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

import networkx as nx

CHECKOUT = Path(__file__).resolve().parent.parent


@dataclass
class Outcome:
    optimum: float
    cost: float
    seconds: float
    lower: float | None = None
    proven: bool = False

    @property
    def gap(self) -> float:
        return self.cost / self.optimum - 1


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_onetree(program: Path, instance: Path, optimum: float, preset: str) -> Outcome:
    start = children_seconds()
    command = [str(program), "steiner", str(instance), "--preset", preset, "--threads", "1", "--json", "-q"]
    result = json.loads(subprocess.check_output(command))
    # The published optima have six decimals.
    cost, lower = (
        optimum if abs(each - optimum) < 1e-5 else each
        for each in (result.get("objective", result["cost"]), result["lower"])
    )
    return Outcome(optimum, cost, children_seconds() - start, lower, result["optimal"])


def run_networkx(instance: Path, optimum: float) -> Outcome:
    graph = nx.Graph()
    terminals = []
    for line in instance.read_text().splitlines():
        match line.split():
            case ["E", u, v, weight]:
                graph.add_edge(int(u), int(v), weight=int(weight))
            case ["T", terminal]:
                terminals.append(int(terminal))
    start = time.process_time()
    tree = nx.approximation.steiner_tree(graph, terminals)
    return Outcome(optimum, tree.size("weight"), time.process_time() - start)


def table_row(name: str, outcomes: list[Outcome]) -> str:
    shortfalls = [1 - each.lower / each.optimum for each in outcomes if each.lower is not None]
    cells = [
        name,
        f"{mean(each.gap for each in outcomes):.2%}",
        f"{max(each.gap for each in outcomes):.2%}",
        str(sum(each.cost == each.optimum for each in outcomes)),
        str(sum(each.proven for each in outcomes)),
        f"{mean(shortfalls):.2%}" if shortfalls else "",
        f"{sum(each.seconds for each in outcomes):.1f}",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--program", type=Path, default=CHECKOUT / "build/release/onetree")
    parser.add_argument("--presets", nargs="+", default=["fast", "default", "strong"])
    arguments = parser.parse_args()
    with (arguments.folder / "optima.csv").open() as file:
        rows = list(csv.DictReader(file))
    optima = {
        arguments.folder / (row.get("file") or f"{row['instance']}.stp.xz"): float(row["optimum"])
        for row in rows
    }

    print("| Solver | Mean gap | Worst gap | At the optimum | Proven | Bound below the optimum | Seconds |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    if "file" in rows[0]:
        print(table_row(f"NetworkX {nx.__version__}", [run_networkx(*item) for item in optima.items()]))
    status = 0
    for preset in arguments.presets:
        outcomes = [run_onetree(arguments.program, *item, preset) for item in optima.items()]
        print(table_row(f"onetree `{preset}`", outcomes), flush=True)
        for instance, each in zip(optima, outcomes, strict=True):
            if not (each.lower or 0) <= each.optimum <= each.cost or (each.proven and each.gap > 0):
                print(f"{instance}: {each} contradicts the optimum", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
