"""Run this build and an older one in turn on the same inputs, and compare time, memory and bounds.

The folder holds large/FLA.gr.xz and large/NY.gr.xz, and sites/ as for take_up.py.
"""

import csv
import lzma
import tempfile
from pathlib import Path
from statistics import geometric_mean, mean, median

from measure import Process, Programs, argument_parser, print_header, print_row

FAST = ["--preset", "fast", "--no-bounds"]


def in_turn(builds: list[tuple[Programs, int]], arguments: list[object], repeats: int) -> list[Process]:
    """Each build on its number of threads. Taking turns spreads the machine's moods evenly."""
    rounds = [
        [programs.onetree("build", *arguments, "--threads", threads) for programs, threads in builds]
        for _ in range(repeats)
    ]
    return [
        Process(runs[0].result, median(run.seconds for run in runs), max(run.peak_bytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def gap(process: Process, key: str) -> float:
    bounds = process.result[key]
    return float(bounds["upper"] / bounds["lower"]) if bounds["lower"] else 1


def print_comparison(label: str, old: Process, new: Process) -> None:
    def worst_case(process: Process) -> str:
        worst = process.result["worst_case"]
        return (
            f"{worst['lower']:.2f}-{worst['upper']:.2f} ({gap(process, 'worst_case'):.3f})" if worst else ""
        )

    print_row(
        label,
        f"{new.seconds:.2f}",
        f"{new.seconds / old.seconds:.2f}",
        *(each.peak_bytes // each.result["vertices"] for each in [old, new]),
        *map(worst_case, [old, new]),
        f"{gap(new, 'regret'):.2f}" if "regret" in new.result else "",
    )


def large_runs(programs: Programs, folder: Path, scratch: Path) -> dict[str, list[object]]:
    for name in ["FLA.gr", "NY.gr"]:
        (scratch / name).write_bytes(lzma.decompress((folder / f"{name}.xz").read_bytes()))
    programs.onetree("generate", "grid", "--size", 900, "--weights", "random", "-o", scratch / "grid.txt")
    for name in ["town.graphml", "town.txt"]:
        programs.onetree("generate", "town", "--vertices", 222_000, "-o", scratch / name)
    return {
        "FLA, fast": [scratch / "FLA.gr", *FAST],
        "FLA": [scratch / "FLA.gr"],
        "NY": [scratch / "NY.gr"],
        "grid, fast": [scratch / "grid.txt", *FAST],
        "grid": [scratch / "grid.txt"],
        "100,000 buildings": [scratch / "town.graphml"],
        "100,000 buildings, plain": [scratch / "town.txt"],
    }


def print_over_seeds(builds: list[tuple[Programs, int]], runs: dict[str, list[object]], seeds: int) -> None:
    print_header(["Means over seeds"], ["Time / older", "Witness, older", "Now", "Certificate, older", "Now"])
    for label in ["NY", "FLA", "grid"]:
        pairs = [in_turn(builds, [*runs[label], "--seed", seed], 1) for seed in range(1, seeds + 1)]
        old, new = zip(*pairs, strict=True)
        print_row(
            label,
            f"{sum(run.seconds for run in new) / sum(run.seconds for run in old):.2f}",
            *(
                f"{mean(run.result['worst_case'][key] for run in side):.3f}"
                for key in ["lower", "upper"]
                for side in [old, new]
            ),
        )


def site_runs(folder: Path) -> dict[str, list[object]]:
    with (folder / "sites.csv").open() as file:
        roots = {row["site"]: row["root"] for row in csv.DictReader(file)}
    return {
        site: [folder / f"{site}.txt", "--demand", folder / f"{site}.demand", "--root", root]
        for site, root in roots.items()
    }


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("older", type=Path, help="the older build's folder")
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--repeats", type=int, default=1, help="of long runs; short ones get five times as many"
    )
    parser.add_argument("--seeds", type=int, default=0, help="also compare the large graphs over so many")
    arguments = parser.parse_args()
    programs = Programs(arguments.build)
    builds = [(Programs(arguments.older), 2), (programs, 2)]
    print_header(
        ["Run"],
        [
            "Seconds",
            "Time / older",
            "Bytes a vertex, older",
            "Now",
            "Worst case, older",
            "Now",
            "Regret's gap",
        ],
    )
    sites = []
    for label, run in site_runs(arguments.folder / "sites").items():
        old, new = in_turn(builds, run, 5 * arguments.repeats)
        print_comparison(label, old, new)
        sites.append(new)
        plain = [run[0], *run[-2:]]
        print_comparison(f"{label}, plain", *in_turn(builds, plain, 5 * arguments.repeats))
    with tempfile.TemporaryDirectory() as scratch:
        runs = large_runs(programs, arguments.folder / "large", Path(scratch))
        for label, run in runs.items():
            repeats = arguments.repeats * (5 if "fast" in label else 1)
            print_comparison(label, *in_turn(builds, run, repeats))
        one, two = in_turn([(programs, 1), (programs, 2)], runs["FLA, fast"], 5 * arguments.repeats)
        if arguments.seeds:
            print_over_seeds(builds, runs, arguments.seeds)
    ratio, regret = (geometric_mean(gap(site, key) for site in sites) for key in ["worst_case", "regret"])
    print(f"\nCertificate / witness on the sites: {ratio:.3f}, and {regret:.2f} for the regret.")
    print(f"Two threads over one, FLA, fast: {one.seconds / two.seconds:.2f}.")


if __name__ == "__main__":
    main()
