"""Build each kind of tree for a suite of graphs, and measure them all with `evaluate --preset strong`.

The folder holds suite.csv, with the columns graph and root, and each GRAPH.txt.
"""

import csv
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean

from measure import Programs, argument_parser, print_header, print_row

BUILD_OPTIONS = {
    "shortest-path": ["--method", "spt", "--no-bounds"],
    "minimum spanning": ["--method", "mst", "--no-bounds"],
    "light approximate": ["--method", "last", "--no-bounds"],
    "paper": ["--method", "paper", "--no-bounds"],
    "fast": ["--preset", "fast"],
    "default": ["--preset", "default"],
    "strong": ["--preset", "strong"],
}
# These show which of the paper's steps loses most, and run only if they are named.
VARIANTS = {
    "nearest": [*BUILD_OPTIONS["paper"], "--algorithm", "nearest"],
    **{f"gamma-{gamma}": [*BUILD_OPTIONS["paper"], "--gamma", str(gamma)] for gamma in [2, 4, 10, 30]},
}


@dataclass
class Figures:
    witness: float
    certified: float
    typical: float
    seconds: float


def measure_tree(programs: Programs, judge: Programs, graph: Path, root: str, kind: str) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder) / "tree.csv"
        built = programs.onetree(
            "build", graph, "--root", root, "--threads", 2, *(BUILD_OPTIONS | VARIANTS)[kind], "-o", tree
        )
        result = judge.onetree("evaluate", graph, tree, "--preset", "strong").result
    typical = mean(size["ratio"] for size in result["typical"])
    return Figures(result["worst_case"]["lower"], result["worst_case"]["upper"], typical, built.seconds)


def print_means(table: dict[str, list[Figures]], dijkstra_seconds: float) -> None:
    print_header(["Tree"], ["Witness", "Certified", "Typical", "Dijkstras to build"])
    for kind, column in table.items():
        print_row(
            kind,
            f"{geometric_mean(each.witness for each in column):.2f}",
            f"{geometric_mean(each.certified for each in column):.2f}",
            f"{geometric_mean(each.typical for each in column):.3f}",
            f"{sum(each.seconds for each in column) / dijkstra_seconds:,.0f}",
        )


def plot(table: dict[str, list[Figures]], names: list[str], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    colours = {
        "minimum spanning": "#CC79A7",
        "shortest-path": "#E69F00",
        "paper": "#777777",
        "default": "#0072B2",
    }
    for place, (kind, colour) in enumerate(item for item in colours.items() if item[0] in table):
        rows = [row + 0.17 * place - 0.25 for row in range(len(names))]
        witnesses = [each.witness for each in table[kind]]
        axes.hlines(rows, witnesses, [each.certified for each in table[kind]], colors=colour)
        axes.plot(witnesses, rows, "^sDo"[place], color=colour, markersize=5, label=kind)
    axes.set(xscale="log", xlabel="Worst-case ratio, from the witness (mark) to the certificate (line's end)")
    ticks = [2, 3, 5, 10, 20, 40]
    axes.set_xticks(ticks, [str(tick) for tick in ticks])
    axes.minorticks_off()
    axes.set_yticks(range(len(names)), names)
    axes.invert_yaxis()
    axes.grid(axis="x", color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=4, frameon=False)
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--trees", nargs="+", choices=[*BUILD_OPTIONS, *VARIANTS], default=list(BUILD_OPTIONS)
    )
    parser.add_argument("--plot", type=Path, help="write a picture; needs matplotlib")
    parser.add_argument("--judge", type=Path, help="the folder of another build, to evaluate the trees")
    arguments = parser.parse_args()
    programs, judge = Programs(arguments.build), Programs(arguments.judge or arguments.build)
    with (arguments.folder / "suite.csv").open() as file:
        rows = {arguments.folder / f"{row['graph']}.txt": row for row in csv.DictReader(file)}

    table: dict[str, list[Figures]] = {kind: [] for kind in arguments.trees}
    print_header(["Witness to certificate"], table)
    dijkstra_seconds = 0.0
    for graph, row in rows.items():
        dijkstra_seconds += programs.dijkstra_seconds(graph, row["root"])
        for kind, column in table.items():
            column.append(measure_tree(programs, judge, graph, row["root"], kind))
        print_row(
            graph.stem, *(f"{each[-1].witness:.2f}-{each[-1].certified:.2f}" for each in table.values())
        )
    print_means(table, dijkstra_seconds)
    print(f"\nOne Dijkstra on each graph: {1000 * dijkstra_seconds:.1f} ms in all.")
    if arguments.plot:
        plot(table, [graph.stem for graph in rows], arguments.plot)


if __name__ == "__main__":
    main()
