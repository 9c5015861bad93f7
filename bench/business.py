"""The profit with pipes and limits on real towns, beside the best that is known and beside an older build.

The folder holds towns/. A generated town of 100,000 buildings and a long path follow.
"""

import csv
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, mean

from against import in_turn
from measure import Programs, argument_parser, print_header, print_row

LIMITS = ["budget", "capacity", "max_run"]


def town_runs(folder: Path, table: str) -> Iterator[tuple[list[str], list[object], float]]:
    """The labels, the arguments and the best known profit of each row."""
    with (folder / table).open() as file:
        for row in csv.DictReader(file):
            town = folder / row["town"]
            run: list[object] = [town.with_suffix(".txt"), "--root", row["root"], "--leaves"]
            run += ["--demand", town.with_suffix(".csv"), "--revenue"]
            has_pipes = "budget" in row
            run += (
                [f"load * {row['revenue']}", "--pipes", folder / "pipes.csv"]
                if has_pipes
                else [row["revenue"]]
            )
            limits = [f"--{name.replace('_', '-')}={row[name]}" for name in LIMITS if row.get(name)]
            yield [row["town"], row["revenue"], " ".join(limits)], [*run, *limits], float(row["best_known"])


def write_path(path: Path) -> list[object]:
    draw = random.Random(1)
    path.write_text("".join(f"{i} {i + 1} {draw.randint(5, 30)}\n" for i in range(20_000)))
    demand = path.with_suffix(".csv")
    rows = (f"{i + 1},{draw.randint(1, 12)},{draw.randint(0, 120_000)}\n" for i in range(20_000))
    demand.write_text("vertex,load,revenue\n" + "".join(rows))
    return [path, "--root", 0, "--demand", demand]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("older", type=Path, help="the older build's folder")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--repeats", type=int, default=1)
    arguments = parser.parse_args()
    programs, folder = Programs(arguments.build), arguments.folder / "towns"
    builds = [(Programs(arguments.older), 2), (programs, 2)]
    figures = [
        "Profit",
        "Over best known",
        "Over older",
        "Limit / profit",
        "Gap / older",
        "Seconds",
        "Time / older",
        "Memory / older",
    ]

    def compare(labels: list[str], run: list[object], best: float | None) -> tuple[float, float]:
        old, new = in_turn(builds, run, arguments.repeats)
        profit, limit = new.result["profit"]["lower"], new.result["profit"]["upper"]
        print_row(
            *labels,
            f"{profit:,.0f}",
            f"{profit / best:.4f}" if best else "",
            f"{profit / old.result['profit']['lower']:.4f}",
            f"{limit / profit:.3f}",
            f"{(limit - (best or profit)) / (old.result['profit']['upper'] - (best or profit)):.3f}",
            f"{new.seconds:.2f}",
            f"{new.seconds / old.seconds:.2f}",
            f"{new.peak_bytes / old.peak_bytes:.2f}",
        )
        return profit / (best or profit), new.seconds / old.seconds

    for table in "business.csv", "optima.csv":
        print_header(["Town", "Revenue", "Limit"], figures)
        shares, times = zip(*(compare(*row) for row in town_runs(folder, table)), strict=True)
        print(f"\nMean {mean(shares):.4f}, least {min(shares):.4f}; time {geometric_mean(times):.2f}.")

    pipes: list[object] = ["--pipes", folder / "pipes.csv"]
    with tempfile.TemporaryDirectory() as scratch:
        town = Path(scratch, "town.graphml")
        programs.onetree("generate", "town", "--vertices", 222_000, "-o", town)
        print_header(["100,000 buildings"], figures)
        compare(["no pipes"], [town, "--revenue", 30], None)
        piped = [town, *pipes, "--load", 1, "--revenue", 24_000]
        compare(["pipes"], piped, None)
        compare(["pipes and a budget"], [*piped, "--budget", 5e8], None)
        path = [*write_path(Path(scratch, "path.txt")), *pipes]
        limits = ["--budget", 3e8, "--capacity", 40_000, "--max-run", 300_000, "--diversity", 0.62]
        free, limited = (in_turn(builds[1:], [*path, *more], 3)[0].seconds for more in ([], limits))
        print(f"\nA path of 20,000: {free:.2f} s, and {limited / free:.1f} times that with all limits.")


if __name__ == "__main__":
    main()
