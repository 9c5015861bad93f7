"""Plot how each tree's worst case grows with n, on the graphs where the two usual trees fail."""

import tempfile
from pathlib import Path

from matplotlib.figure import Figure
from measure import Programs, argument_parser, print_header, print_row

TREES = {
    "minimum spanning": ("mst", "#CC79A7", "^"),
    "shortest-path": ("spt", "#E69F00", "s"),
    "light approximate": ("last", "#009E73", "v"),
    "paper": ("paper", "#777777", "D"),
    "default": ("auto", "#0072B2", "o"),
}


FAMILIES = ["cycle", "comb", "fan"]
SIZES = [16, 64, 256, 1024, 4096, 16384]


def worst_cases(programs: Programs, family: str, size: int) -> dict[str, dict[str, float]]:
    with tempfile.TemporaryDirectory() as folder:
        graph = Path(folder) / "graph.txt"
        programs.onetree("generate", family, "--vertices", size, "-o", graph)
        return {
            name: programs.onetree("build", graph, "--root", 1, "--method", method).result["worst_case"]
            for name, (method, _, _) in TREES.items()
        }


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("picture", type=Path)
    arguments = parser.parse_args()
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    panels = figure.subplots(1, len(FAMILIES), sharey=True)
    print_header(["Graph"], ["n", *TREES])
    for axes, family in zip(panels, FAMILIES, strict=True):
        rows = [worst_cases(Programs(arguments.build), family, size) for size in SIZES]
        for size, row in zip(SIZES, rows, strict=True):
            print_row(family, size, *(f"{each['lower']:.2f}-{each['upper']:.2f}" for each in row.values()))
        for place, (name, (_, colour, marker)) in enumerate(TREES.items()):
            lower, upper = ([row[name][key] for row in rows] for key in ["lower", "upper"])
            axes.fill_between(SIZES, lower, upper, color=colour, alpha=0.25, linewidth=0)
            axes.plot(SIZES, lower, marker=marker, color=colour, markersize=9 - 1.2 * place, label=name)
        axes.set(title=family.capitalize(), xscale="log", yscale="log", xlabel="Vertices")
        axes.grid(color="#e4e4e4")
        axes.spines[["top", "right"]].set_visible(False)
    panels[0].set_ylabel("Worst-case ratio")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=5, frameon=False)
    figure.savefig(arguments.picture, dpi=110)


if __name__ == "__main__":
    main()
