"""Measure two of the paper's closing questions, and print their tables for docs/performance.md."""

import csv
import random
import tempfile
from pathlib import Path

from measure import Programs, argument_parser, print_header, print_row

DRAWS = 10
CLUSTERS_PER_PORTAL = 8
MOST_CLUSTERS_FOR_BEST = 300


def distortions(programs: Programs, folder: Path, kind: str, size: int, seed: int) -> dict[str, float]:
    graph, levels, portals = (folder / name for name in ["graph.txt", "levels.csv", "portals.txt"])
    programs.onetree("generate", kind, "--vertices", size, "--weights", "random", "--seed", seed, "-o", graph)
    made = programs.onetree("hierarchy", graph, "--family", "general", "--seed", seed, "-o", levels).result
    clusters = made["levels"][1]["clusters"]
    with levels.open() as file:
        vertices = [row["vertex"] for row in csv.DictReader(file)]
    chosen = random.Random(seed).sample(vertices, max(2, clusters // CLUSTERS_PER_PORTAL))
    portals.write_text("\n".join(chosen))
    common = ["aggregate", graph, "--clusters", levels, "--level", 1, "--portals", portals, "--seed", seed]
    return {
        name: programs.onetree(*common, "--family", "general", "--algorithm", name).result["distortion"]
        for name in ["paper", "nearest", "best"]
        if name != "best" or clusters <= MOST_CLUSTERS_FOR_BEST
    }


def print_distortions(programs: Programs, folder: Path) -> None:
    algorithms = ["paper", "nearest", "best"]
    print_header(["Graph"], ["Vertices", *(f"`{name}`" for name in algorithms)])
    for kind in ["planar", "grid"]:
        for size in [49, 100, 400, 1600, 10_000, 102_400]:
            draws = [distortions(programs, folder, kind, size, seed) for seed in range(1, DRAWS + 1)]
            cells = [
                f"{max(draw[name] for draw in draws):.2f}" if all(name in draw for draw in draws) else ""
                for name in algorithms
            ]
            print_row(f"`{kind}`", f"{size:,}", *cells)


def print_worst_cases(programs: Programs, folder: Path) -> None:
    sizes = {
        "diamond": [12, 172, 2732, 10_924],
        "metric": [16, 64, 256, 1024],
        "fan": [64, 1024, 16_384],
        "pathwidth --width 2 --weights random": [64, 1024, 16_384],
        "pathwidth --width 4 --weights random": [64, 1024, 16_384],
    }
    graph = folder / "graph.txt"
    print_header(["Graph"], ["Vertices", "The paper's tree", "The default"])
    for kind, counts in sizes.items():
        for count in counts:
            programs.onetree("generate", *kind.split(), "--vertices", count, "-o", graph)
            cells = []
            for method in ["paper", "auto"]:
                worst = programs.onetree("build", graph, "--root", 1, "--method", method).result["worst_case"]
                is_least = ", the least of all trees" if worst["optimal"] else ""
                cells.append(f"{worst['lower']:.2f}-{worst['upper']:.2f}{is_least}")
            print_row(f"`{kind.partition(' --weights')[0]}`", f"{count:,}", *cells)


def main() -> None:
    programs = Programs(argument_parser(__doc__).parse_args().build)
    with tempfile.TemporaryDirectory() as folder:
        print_distortions(programs, Path(folder))
        print()
        print_worst_cases(programs, Path(folder))


if __name__ == "__main__":
    main()
