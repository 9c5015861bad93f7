"""What the costs of a heat study take in time, and how well the plant's site is chosen, on raw maps.

The candidates are drawn along the streets. The best of the separate runs is the yardstick for the one run
that has all twelve, and their mean time is its unit.
"""

import json
import random
import tempfile
from pathlib import Path
from statistics import mean

from measure import CHECKOUT, Programs, argument_parser, print_header, print_row

HEAT = [
    "--buildings-where=$area >= 50 AND $area < 5000",
    "--load=$area * 0.1",
    "--energy=$load * 2000",
    "--diversity=0.62",
    f"--pipes={CHECKOUT / 'examples/catalogues/heat.csv'}",
    "--years=30",
    "--interest=4",
    "--take-up=80",
]
COSTS = {
    "connection": "--connection-cost=4000 + 40 * $load",
    "plant": "--plant-cost=4000000",
    "rate": "--plant-rate=300",
    "loss": "--loss-cost=0.03",
    "upkeep": "--upkeep=1",
    "ramp": "--ramp=5",
}
TRENCH = "--trench-cost=if(highway IN ('primary', 'secondary'), 1.5, 1)"
SETTINGS = {
    "8 cents a kWh": ["--revenue=kwh * 0.08"],
    "9 cents": ["--revenue=kwh * 0.09"],
    "9 cents, 20 million": ["--revenue=kwh * 0.09", "--budget=20000000"],
    "9 cents, plants of 5 MW": ["--revenue=kwh * 0.09", "--capacity=5000"],
}


def plots_along_streets(programs: Programs, site: list[object], seed: int) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder, "plan.geojson")
        programs.onetree("build", *site, "--revenue=1", "--no-bounds", "--preset=fast", "-o", plan)
        lines = json.loads(plan.read_text())["features"]
    ends = [line["geometry"]["coordinates"][0] for line in lines if line["properties"]["kind"] == "street"]
    # A metre aside, lest two plots fall on one junction.
    plots = sorted({f"--source={x + 1e-5:.6f},{y:.6f}" for x, y in ends})
    return random.Random(seed).sample(plots, 200)


def time_options(programs: Programs, name: str, site: list[object], plot: str) -> None:
    base = [*site, plot, "--revenue=kwh * 0.09"]
    options = [
        [],
        *([cost] for cost in COSTS.values()),
        [TRENCH],
        list(COSTS.values()),
    ]
    rounds = [[programs.onetree("build", *base, *more).seconds for more in options] for _ in range(3)]
    plain, *others = (min(times) for times in zip(*rounds, strict=True))
    print_row(name, *(f"{seconds / plain:.2f}" for seconds in others))


def choose_sites(programs: Programs, name: str, site: list[object], plots: list[str]) -> None:
    for setting, options in SETTINGS.items():
        common = ["build", *site, *COSTS.values(), *options]
        alone = [programs.onetree(*common, plot) for plot in plots[:12]]
        best = max(run.result["profit"]["lower"] for run in alone)
        cells = []
        for count in 12, 200:
            run = programs.onetree(*common, *plots[:count])
            cells += [
                f"{run.result['profit']['lower'] / best:.3f}" if best > 0 else "-",
                str(len(run.result["sites"]["opened"])),
                f"{run.seconds / mean(each.seconds for each in alone):.1f}",
            ]
        print_row(name, setting, f"{best / 1e6:.1f}", *cells)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("maps", type=Path, nargs="+")
    parser.add_argument("--seed", type=int, default=1, help="of the candidates' places")
    arguments = parser.parse_args()
    programs = Programs(arguments.build)
    sites: dict[str, list[object]] = {
        path.name.partition(".")[0]: [path, "--buildings", path, *HEAT] for path in arguments.maps
    }
    plots = {name: plots_along_streets(programs, site, arguments.seed) for name, site in sites.items()}
    figures = ["Best alone, millions", "Of 12", "Opened", "Time", "Of 200", "Opened", "Time"]
    print_header(["Map", "Setting"], figures)
    for name, site in sites.items():
        choose_sites(programs, name, site, plots[name])
    print_header(["Map"], [*(name.capitalize() for name in COSTS), "Trench", "All"])
    for name, site in sites.items():
        time_options(programs, name, site, plots[name][0])


if __name__ == "__main__":
    main()
