"""What the benchmarks share: running onetree as a whole process, the Dijkstra unit, and Markdown tables."""

import argparse
import json
import os
import subprocess
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent


@dataclass
class Process:
    result: dict[str, Any]
    seconds: float
    peak_bytes: int


@dataclass
class Programs:
    """The folder of a build that has the benchmarks."""

    folder: Path

    def onetree(self, *arguments: object) -> Process:
        command = [str(self.folder / "onetree"), *map(str, arguments), "--json", "--quiet"]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise SystemExit(f"failed: {' '.join(command)}")
        return Process(json.loads(output), time.perf_counter() - start, 1024 * usage.ru_maxrss)

    def dijkstra_seconds(self, graph: Path, root: str) -> float:
        return float(subprocess.check_output([self.folder / "bench_dijkstra_unit", graph, root]).split()[0])


def argument_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--build", type=Path, default=CHECKOUT / "build/bench", help="the build folder")
    return parser


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_header(labels: Iterable[str], figures: Iterable[str]) -> None:
    labels, figures = list(labels), list(figures)
    print()
    print_row(*labels, *figures)
    print("|" + "---|" * len(labels) + "--:|" * len(figures))
