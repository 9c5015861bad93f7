"""Measure two of the paper's closing questions, and print the page docs/open-questions.md."""

import csv
import random
import tempfile
from pathlib import Path

from measure import Programs, argument_parser, print_header, print_row

DRAWS = 10
CLUSTERS_PER_PORTAL = 8
MOST_CLUSTERS_FOR_BEST = 300

OPENING = f"""# Two open questions

[The paper](paper.md) ends with open questions, and this page measures two of them.
It is the output of this command:

    python3 bench/open_questions.py > docs/open-questions.md

## Is the distortion constant on planar graphs?

The paper conjectures that every planar instance has an aggregation of constant distortion.
Here the weights are drawn from 1 to 10, and the clusters are level 1 of `hierarchy`.
The portals are random vertices, one for every {CLUSTERS_PER_PORTAL} clusters and at least two.
Each cell is the largest distortion in {DRAWS} draws,
by [that algorithm](steps.md#three-algorithms-of-aggregation).
`paper` is the general family's, and `best` runs up to {MOST_CLUSTERS_FOR_BEST} clusters."""

BETWEEN = """
None of these instances speaks against the conjecture. While the graphs grow two thousandfold, the plain
`nearest` stays below 1.5, and the paper's algorithm below 2.

## How must the worst case grow?

The paper asks whether the lower bound of log n is the truth, even on metrics.
It knows of no lower bound that grows where the pathwidth is constant.
Each cell is a tree's worst case from the root 1, from its witness to its certificate.
The fan has pathwidth 2. The other graphs of small pathwidth are random, with weights from 1 to 10."""

CLOSING = """
On diamonds and metrics the default's worst case rises about evenly with log n, which is the order of the
known lower bound. On the fan it stays below 3.

## What this cannot show

- Both questions are about the hardest instance, and a random one is seldom hard. On trees, the paper's
  algorithm reaches a distortion of 4 only on an instance that was made for it, `generate tight-tree`.
- A random graph of small pathwidth has only short cycles. Its worst case is settled next to the root, so
  it stays level whatever the answer is.
- The distortion is in units of the widest cluster. That one widens as the graph grows, which hides a slow
  rise of the detours.
- Only `best` says what an instance allows. The other columns only bound that from above.
- A certificate proves that the best tree is at least that good. A witness speaks of one tree, so a column
  that rises is no lower bound for all trees.
- At these sizes, a rise like log log n cannot be told from a constant that is reached late."""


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
        print(OPENING)
        print_distortions(programs, Path(folder))
        print(BETWEEN)
        print_worst_cases(programs, Path(folder))
        print(CLOSING)


if __name__ == "__main__":
    main()
