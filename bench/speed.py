"""Time onetree as a whole process, in Dijkstras, on the graphs given."""

import filecmp
import tempfile
from pathlib import Path
from statistics import mean, median

from measure import Process, Programs, argument_parser, print_header, print_row

FAST = ["--preset", "fast", "--no-bounds"]


class Timer:
    def __init__(self, programs: Programs, scratch: Path, repeats: int) -> None:
        self.programs, self.scratch, self.repeats = programs, scratch, repeats

    def run(self, *arguments: object, threads: int = 2) -> Process:
        runs = [self.programs.onetree(*arguments, "--threads", threads) for _ in range(self.repeats)]
        return Process(
            runs[0].result, median(run.seconds for run in runs), max(run.peak_bytes for run in runs)
        )

    def grid(self, side: int) -> Path:
        path = self.scratch / f"grid-{side}.txt"
        self.programs.onetree("generate", "grid", "--size", side, "-o", path)
        return path

    def print_graph(self, graph: Path) -> None:
        root = self.programs.onetree("build", graph, "--method", "mst", "--no-bounds").result["root"]
        unit = median(self.programs.dijkstra_seconds(graph, root) for _ in range(3))
        print(f"\n{graph.name}: one Dijkstra takes {unit:.3f} s.")
        print_header(["Tree"], ["Seconds", "Dijkstras", "Bytes a vertex", "Worst case", "Typical"])

        def show(label: str, built: Process, bounded: Process) -> None:
            worst = bounded.result["worst_case"]
            print_row(
                label,
                f"{built.seconds:.1f}",
                f"{built.seconds / unit:.0f}",
                built.peak_bytes // built.result["vertices"],
                f"{worst['lower']:.2f}-{worst['upper']:.2f}",
                f"{mean(size['ratio'] for size in bounded.result['typical']):.2f}",
            )

        tree, serial_tree = self.scratch / "tree.csv", self.scratch / "serial.csv"
        for options in [*(["--method", method, "--no-bounds"] for method in ["spt", "last", "paper"]), FAST]:
            built = self.run("build", graph, *options, "-o", tree)
            show(f"`{' '.join(options)}`", built, self.run("evaluate", graph, tree))
        parallel = self.run("build", graph, "-o", tree)
        show("default", parallel, parallel)
        serial = self.run("build", graph, "-o", serial_tree, threads=1)
        if not filecmp.cmp(tree, serial_tree, shallow=False):
            raise SystemExit("one thread and two gave different trees")
        fast = [self.run("build", graph, *FAST, "-o", tree, threads=count).seconds for count in [1, 2]]
        print(
            f"\nTwo threads against one: {serial.seconds / parallel.seconds:.2f} times as fast by default,",
            end=" ",
        )
        print(f"{fast[0] / fast[1]:.2f} with `{' '.join(FAST)}`.")

    def print_scaling(self) -> None:
        tree = self.scratch / "tree.csv"
        small, large = (self.run("build", self.grid(side), *FAST, "-o", tree) for side in [1000, 3163])
        print_header(["Grid"], ["Seconds", "GB", "Time", "Memory"])
        for label, each in [("1 million", small), ("10 million", large)]:
            growth = [each.seconds / small.seconds, each.peak_bytes / small.peak_bytes]
            print_row(label, *(f"{figure:.2f}" for figure in [each.seconds, each.peak_bytes / 1e9, *growth]))


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("graphs", type=Path, nargs="*")
    parser.add_argument("--repeats", type=int, default=1, help="of each command; the median time counts")
    parser.add_argument("--scaling", action="store_true", help="also build a grid of 10 million vertices")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        timer = Timer(Programs(arguments.build), Path(scratch), arguments.repeats)
        for graph in arguments.graphs:
            timer.print_graph(graph)
        if arguments.scaling:
            timer.print_scaling()


if __name__ == "__main__":
    main()
