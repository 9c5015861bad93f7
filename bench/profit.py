"""The profit and its bound on the real sites, beside pcst_fast and the optimum.

The folder holds profits.csv and sites.csv. pcst_fast has the better of the file's figure and, if it is
installed, a run.
"""

import csv
from importlib.util import find_spec
from pathlib import Path

from measure import Programs, argument_parser, print_header, print_row


def pcst_fast_profit(site: Path, root: str, revenue: float) -> float:
    import numpy as np
    from pcst_fast import pcst_fast

    rows = np.loadtxt(site.with_suffix(".txt"), ndmin=2)
    ends, weights = rows[:, :2].astype(np.int64), rows[:, 2]
    prizes = np.zeros(ends.max() + 1)
    prizes[np.loadtxt(site.with_suffix(".demand"), dtype=np.int64)] = revenue
    # The rooted mode has no strong pruning, so the root gets a prize that no tree leaves out.
    prizes[int(root)] += weights.sum()
    vertices, edges = pcst_fast(ends, prizes, weights, -1, 1, "strong", 0)
    if len(set(vertices)) != len(edges) + 1:
        raise SystemExit("pcst_fast returned no tree, as it does under NumPy 2: install 'numpy<2'")
    return float(prizes[vertices].sum() - weights.sum() - weights[edges].sum())


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    programs, folder = Programs(arguments.build), arguments.folder
    with (folder / "sites.csv").open() as file:
        sites = {row["site"]: row for row in csv.DictReader(file)}
    print_header(
        ["Site"],
        [
            "Revenue",
            "pcst_fast",
            "Optimum",
            "onetree",
            "At most",
            "Gap, % of the network",
            "Proven",
            "Time",
            "Memory",
        ],
    )
    with (folder / "profits.csv").open() as file:
        for row in csv.DictReader(file):
            name, revenue = row["site"], row["revenue"]
            site = [
                folder / f"{name}.txt",
                "--demand",
                folder / f"{name}.demand",
                "--root",
                sites[name]["root"],
            ]
            rounds = [
                [programs.onetree("build", *site, *more) for more in ([], ["--revenue", revenue])]
                for _ in range(2)
            ]
            default, own = (min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True))
            lower, upper = own.result["profit"]["lower"], own.result["profit"]["upper"]
            peer = float(row["pcst_fast"])
            if find_spec("pcst_fast"):
                peer = max(peer, pcst_fast_profit(folder / name, sites[name]["root"], float(revenue)))
            print_row(
                name,
                revenue,
                *(f"{each:,.0f}" for each in (peer, float(row["optimum"]), lower, upper)),
                f"{100 * (upper - lower) / float(sites[name]['hindsight_100']):.2f}",
                "yes" if own.result["profit"]["optimal"] else "no",
                f"{own.seconds / default.seconds:.1f}",
                f"{own.peak_bytes / default.peak_bytes:.1f}",
            )


if __name__ == "__main__":
    main()
