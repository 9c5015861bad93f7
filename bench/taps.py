"""What a choice of taps saves on raw OpenStreetMap files, against the nearest tap alone."""

import tempfile
from pathlib import Path
from statistics import geometric_mean

import geopandas
from against import gap
from measure import Process, Programs, argument_parser, print_header, print_row

# In metres. Ends may touch, and lines that stay this near for this long would be one trench.
TOUCH = 0.1
NEAR, LONG = 1.0, 10.0


def clashes(path: Path) -> tuple[int, int]:
    """How many pairs of service lines cross, and how many run side by side."""
    plan = geopandas.read_file(path)
    lines = plan[(plan.kind == "service") & (plan["length"] > 0)].to_crs(plan.estimate_utm_crs()).geometry
    crossing = beside = 0
    for i, j in zip(*lines.sindex.query(lines.buffer(NEAR), predicate="intersects"), strict=True):
        if i >= j:
            continue
        one, other = lines.iloc[i], lines.iloc[j]
        crossing += (
            one.crosses(other) and one.intersection(other).distance(one.boundary | other.boundary) > TOUCH
        )
        beside += one.intersection(other.buffer(NEAR, cap_style="flat")).length > LONG
    return crossing, beside


def measure_taps(
    programs: Programs, nearest: tuple[Programs, list[str]], path: Path, scratch: Path
) -> list[float]:
    def build(side: tuple[Programs, list[str]], *options: object) -> Process:
        return side[0].onetree("build", path, "--buildings", path, *side[1], *options)

    def length(side: tuple[Programs, list[str]]) -> float:
        return float(build(side, "--goal", "expected", "--no-bounds").result["served_weight"])

    own: tuple[Programs, list[str]] = (programs, [])
    before = length(nearest)
    rounds = [
        (build(nearest, "-o", scratch / "a.gpkg"), build(own, "-o", scratch / "b.gpkg")) for _ in range(3)
    ]
    old, new = (min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True))
    ratios = [
        length(own) / before,
        length((programs, ["--tees"])) / before,
        new.seconds / old.seconds,
        gap(new, "worst_case"),
    ]
    pairs = zip(clashes(scratch / "a.gpkg"), clashes(scratch / "b.gpkg"), strict=True)
    print_row(path.name.split(".")[0], *(f"{each:.3f}" for each in ratios), *(f"{b} ({a})" for a, b in pairs))
    return ratios


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("maps", type=Path, nargs="+")
    parser.add_argument("--older", type=Path, help="a build from before the choice, in place of --taps 1")
    arguments = parser.parse_args()
    programs = Programs(arguments.build)
    nearest = (Programs(arguments.older), []) if arguments.older else (programs, ["--taps", "1"])
    print_header(
        ["Map"],
        [
            "Length",
            "With tees",
            "Time",
            "Certificate / witness",
            "Crossings (nearest)",
            "Side by side (nearest)",
        ],
    )
    with tempfile.TemporaryDirectory() as scratch:
        rows = [measure_taps(programs, nearest, path, Path(scratch)) for path in arguments.maps]
    print_row(
        "Geometric mean", *(f"{geometric_mean(column):.3f}" for column in zip(*rows, strict=True)), "", ""
    )


if __name__ == "__main__":
    main()
