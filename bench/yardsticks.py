"""Add to a folder of towns what take_up.py and pipes.py compare with.

The folder holds sites.csv with the columns site and root, pipes.csv, and for each site the edge list SITE.txt
and the buildings in SITE.demand. This writes SITE.sets if that is missing, and more columns into sites.csv.
"""

import csv
import random
import tempfile
from pathlib import Path
from statistics import mean

import networkx as nx
from measure import Programs, argument_parser

SETS_PER_TAKE_UP = 12


def neighbourhoods(graph: Path, buildings: list[str], draws: random.Random) -> list[list[str]]:
    streets = nx.read_weighted_edgelist(graph)
    sets = []
    for percent in [2, 5, 10, 25] * SETS_PER_TAKE_UP:
        distance = nx.single_source_dijkstra_path_length(streets, draws.choice(buildings))
        nearest = sorted(buildings, key=distance.__getitem__)[: max(2, len(buildings) * percent // 100)]
        sets.append(draws.sample(nearest, round(0.6 * len(nearest))))
    return sets


def yardsticks(programs: Programs, graph: Path, root: str, scratch: Path) -> dict[str, float]:
    demand, tree = graph.with_suffix(".demand"), scratch / "tree.csv"
    options = ["--root", root, "--demand", demand, "--load", 10, "--pipes", graph.parent / "pipes.csv"]
    planners = programs.onetree("build", graph, *options, "--method", "steiner", "--no-bounds", "-o", tree)

    proven: list[bool] = []

    def hindsight(sets: list[list[str]], file: Path) -> list[float]:
        file.write_text("".join(",".join(each) + "\n" for each in sets))
        found = programs.onetree("query", tree, "--sets", file, "--graph", graph).result["steiner"]
        proven.extend(
            cost <= lower * (1 + 1e-9) for cost, lower in zip(found["cost"], found["lower"], strict=True)
        )
        return list(found["cost"])

    buildings, draws = demand.read_text().split(), random.Random(1)
    figures = {"all_piped": planners.result["priced_cost"]}
    local = graph.with_suffix(".sets")
    kept = (
        [line.replace(",", " ").split() for line in local.read_text().splitlines()] if local.exists() else []
    )
    figures["hindsight_local"] = sum(hindsight(kept or neighbourhoods(graph, buildings, draws), local))
    for percent in range(10, 101, 10):
        sets = [
            draws.sample(buildings, round(len(buildings) * percent / 100)) for _ in range(SETS_PER_TAKE_UP)
        ]
        figures[f"hindsight_{percent}"] = mean(hindsight(sets, scratch / "sets.txt"))
    print(f"{graph.stem}: {sum(proven)} of {len(proven)} trees are proven to be the cheapest")
    return figures


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    with (arguments.folder / "sites.csv").open() as file, tempfile.TemporaryDirectory() as scratch:
        sites = [
            site
            | yardsticks(
                Programs(arguments.build),
                arguments.folder / f"{site['site']}.txt",
                site["root"],
                Path(scratch),
            )
            for site in csv.DictReader(file)
        ]
    with (arguments.folder / "sites.csv").open("w", newline="") as file:
        table = csv.DictWriter(file, list(sites[0]))
        table.writeheader()
        table.writerows(sites)


if __name__ == "__main__":
    main()
