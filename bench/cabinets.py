"""Cabinets on raw maps: how few are needed, what they take in time and memory, and k-means beside them.

The baseline puts a cabinet at the street corner nearest to each of k means, plans the distribution from those
as sources, and then the feeder in a second run, for which the first run's trench is free. It takes its
cheapest k. A generated town follows.
"""

import json
import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from measure import CHECKOUT, Process, Programs, argument_parser, print_header, print_row

SPLIT = 32
LINES = [f"--pipes={CHECKOUT / 'examples/catalogues/cables.csv'}", "--pipe-prices=add", "--trench-cost=50"]
HOMES = ["--buildings-where=$area >= 50", "--homes=1", "--service-cost=25"]
# The costs that are compared are those if all connect, so both sides plan for that.
FOR_ALL = ["--goal=expected", "--take-up=100", "--no-bounds"]
# Each has one size: its capacity and its price.
CATALOGUES = {
    "usual": (96, 6000),
    "dear, 96": (96, 100_000),
    "dear, 144": (144, 100_000),
    "dear, 288": (288, 200_000),
}


def features_in(path: Path) -> list[Any]:
    return list(json.loads(path.read_text())["features"])


def write_points(path: Path, points: list[tuple[list[float], dict[str, Any]]]) -> Path:
    features = [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": place}, "properties": values}
        for place, values in points
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def corners_at_means(plan: list[Any], count: int) -> list[list[float]]:
    def places(kind: str) -> Any:
        return np.array(
            [row["geometry"]["coordinates"][-1] for row in plan if row["properties"]["kind"] == kind]
        )

    homes, corners = places("service"), places("street")
    scale = np.array([math.cos(math.radians(homes[0, 1])), 1])

    def distances(a: Any, b: Any) -> Any:
        return (((a[:, None] - b[None]) * scale) ** 2).sum(axis=2)

    def means_from(seed: int) -> Any:
        means = np.random.default_rng(seed).choice(homes, count, replace=False)
        for _ in range(30):
            nearest = distances(homes, means).argmin(axis=1)
            means = np.array([homes[nearest == i].mean(axis=0) for i in np.unique(nearest)])
        return means

    best = min(map(means_from, range(5)), key=lambda means: float(distances(homes, means).min(axis=1).sum()))
    return list(corners[np.unique(distances(best, corners).argmin(axis=1))].tolist())


def cost_by_means(programs: Programs, site: Path, office: str, folder: Path, count: int) -> tuple[float, int]:
    capacity, price = CATALOGUES["usual"]
    corners = corners_at_means(features_in(folder / "plan.geojson"), count)
    sources = write_points(
        folder / "means.geojson", [(place, {"id": f"C{i}"}) for i, place in enumerate(corners)]
    )
    trenches = folder / "distribution.geojson"
    options = [f"--source={sources}", f"--capacity={capacity}", *FOR_ALL, "-o", trenches]
    try:
        first = programs.onetree("build", site, "--buildings", site, *HOMES, *LINES, *options).result
    except SystemExit:
        return math.inf, count
    draws = [
        (corners[int(each["name"][1:])], {"draw": math.ceil(each["design_load"] / SPLIT)})
        for each in first["sources"]
        if each["served"]
    ]
    cabinets = write_points(folder / "draws.geojson", draws)
    options = [f"--buildings={cabinets}", "--load-column=draw", f"--ducts={trenches}", *FOR_ALL]
    second = programs.onetree("build", site, office, *LINES, *options).result
    return first["priced_cost"] + second["priced_cost"] + price * len(draws), len(draws)


def passive(site: Path, office: str, folder: Path, name: str) -> list[object]:
    capacity, price = CATALOGUES[name]
    (folder / "cabinets.csv").write_text(f"size,capacity,price\nbox,{capacity},{price}\n")
    cabinets = [f"--cabinets={folder / 'cabinets.csv'}", f"--split={SPLIT}"]
    return ["build", site, "--buildings", site, office, *HOMES, *LINES, *cabinets]


def print_ratios(town: str, name: str, capacity: int, run: Process, plain: Process) -> None:
    network = run.result.get("part", run.result)
    count = network["cabinets"]["count"]
    ratios = (
        count * capacity / network["homes"]["passed"],
        run.seconds / plain.seconds,
        run.peak_bytes / plain.peak_bytes,
    )
    print_row(town, name, count, *(f"{ratio:.2f}" for ratio in ratios))


def measure_site(programs: Programs, site: Path, office: str, folder: Path) -> None:
    # Without cabinets, the largest cable must carry the whole town.
    direct = folder / "direct.csv"
    direct.write_text((CHECKOUT / "examples/catalogues/cables.csv").read_text() + "trunk,1e6,600\n")
    plain = programs.onetree(
        "build", site, "--buildings", site, office, *HOMES, f"--pipes={direct}", *LINES[1:]
    )
    for name, (capacity, _) in CATALOGUES.items():
        run = programs.onetree(*passive(site, office, folder, name))
        print_ratios(site.name.partition(".")[0], name, capacity, run, plain)


def compare_with_means(programs: Programs, site: Path, office: str, folder: Path) -> None:
    own = programs.onetree(
        *passive(site, office, folder, "usual"), *FOR_ALL, "-o", folder / "plan.geojson"
    ).result
    least = own["homes"]["passed"] / CATALOGUES["usual"][0]
    counts = [math.ceil(least * factor) for factor in (1.1, 1.2, 1.35, 1.5)]
    cost, used = min(cost_by_means(programs, site, office, folder, count) for count in counts)
    print_row(site.name.partition(".")[0], own["cabinets"]["count"], used, f"{cost / own['priced_cost']:.3f}")


def measure_city(programs: Programs, folder: Path) -> None:
    town, cables = folder / "town.graphml", folder / "cables.csv"
    programs.onetree("generate", "town", "--vertices", 222_000, "-o", town)
    cables.write_text(
        "size,capacity,price\n" + "".join(f"s{i},{10 << i},{0.02 * 1.8**i}\n" for i in range(15))
    )
    (folder / "cabinets.csv").write_text("size,capacity,price\nbox,144,2000\n")
    for name, more in [("dear, 144", []), ("the same, with a revenue", ["--revenue=60"])]:
        common = ["build", town, "--homes=1", f"--pipes={cables}", "--pipe-prices=add", *more]
        plain = programs.onetree(*common)
        run = programs.onetree(*common, f"--cabinets={folder / 'cabinets.csv'}", f"--split={SPLIT}")
        print_ratios("100,000 buildings", name, 144, run, plain)


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("maps", nargs="+", metavar="MAP=LON,LAT", help="each with its central office")
    arguments = parser.parse_args()
    programs = Programs(arguments.build)
    sites = [
        (Path(site), f"--source={office}")
        for site, _, office in (each.rpartition("=") for each in arguments.maps)
    ]
    with tempfile.TemporaryDirectory() as folder:
        print_header(["Map", "Cabinets"], ["Count", "Over load by capacity", "Time", "Memory"])
        for site, office in sites:
            measure_site(programs, site, office, Path(folder))
        measure_city(programs, Path(folder))
        # This comes last, as a child's memory is measured from this program's own.
        print_header(["Map"], ["Cabinets", "By k-means", "Its cost over ours"])
        for site, office in sites:
            compare_with_means(programs, site, office, Path(folder))


if __name__ == "__main__":
    main()
