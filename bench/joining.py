"""Time the joining of generated towns, as `onetree info` on a GeoPackage."""

import random
import tempfile
from pathlib import Path

import geopandas
import shapely
from measure import Programs, argument_parser, print_header, print_row

BLOCK = 100
HOUSES_IN_A_ROW = 5


def write_town(path: Path, houses: int, rows: int) -> None:
    """Square blocks with a loose path in every fifth. From the second row on, houses stand behind others."""
    draw = random.Random(1)
    side = round((houses / (2 * rows * HOUSES_IN_A_ROW)) ** 0.5)
    streets, buildings = [], []
    for x in range(0, side * BLOCK, BLOCK):
        for y in range(0, side * BLOCK, BLOCK):
            streets += [[(x, y), (x + BLOCK, y)], [(x, y), (x, y + BLOCK)]]
            if draw.random() < 0.2:
                streets.append([(x + 30, y + 50), (x + 70, y + 50)])
            for depth in range(6, 6 + 14 * rows, 14):
                for bottom in (y + depth, y + BLOCK - depth - 10):
                    for left in range(x + 10, x + 10 + 16 * HOUSES_IN_A_ROW, 16):
                        start = left + draw.uniform(0, 3)
                        buildings.append(shapely.box(start, bottom + draw.random(), start + 12, bottom + 10))
    for name, shapes in ("streets", map(shapely.LineString, streets)), ("buildings", buildings):
        layer = geopandas.GeoSeries(list(shapes), crs="EPSG:25832").translate(500_000, 5_500_000)
        layer.to_file(path, layer=name)


def main() -> None:
    parser = argument_parser(__doc__)
    programs = Programs(parser.parse_args().build)
    print_header(["Rows of houses"], ["Buildings", "Seconds"])
    for rows in (1, 2):
        for houses in (25_000, 100_000, 400_000):
            with tempfile.TemporaryDirectory() as folder:
                town = Path(folder) / "town.gpkg"
                write_town(town, houses, rows)
                runs = [programs.onetree("info", town, "--buildings", town) for _ in range(3)]
            print_row(rows, runs[0].result["demand"], f"{min(run.seconds for run in runs):.2f}")


if __name__ == "__main__":
    main()
