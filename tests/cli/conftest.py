"""Fixtures for the tests of the command line."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from layers import at, collection

CHECKOUT = Path(__file__).resolve().parents[2]
# scripts/test-install then gives a program that starts onetree.exe.
IS_UNDER_WINE = "ONETREE_UNDER_WINE" in os.environ


def pytest_runtest_setup(item):
    if item.get_closest_marker("unix" if IS_UNDER_WINE else "wine"):
        pytest.skip("it is for Unix" if IS_UNDER_WINE else "scripts/test-install runs it under Wine")


class Onetree:
    """Runs the program in a test's own folder."""

    def __init__(self, binary, folder):
        self.binary = binary
        self.folder = folder

    def __call__(self, *arguments, status=0, stdin="", timeout=300):
        """The finished process, which must have exited with `status`."""
        done = subprocess.run(
            [self.binary, *map(str, arguments)],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=timeout,
            check=False,
        )
        if IS_UNDER_WINE and "need GDAL, but" in done.stderr:
            pytest.skip("it needs GDAL")
        assert done.returncode == status, done.stderr
        return done

    def json(self, *arguments, **options):
        """The object that --json prints."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def error(self, *arguments, status=2, **options):
        """The message of a run that must fail."""
        return self(*arguments, status=status, **options).stderr


@pytest.fixture(scope="session")
def binary():
    path = Path(os.environ.get("ONETREE", CHECKOUT / "build/dev/onetree")).resolve()
    assert path.is_file(), f"no program at {path}: build it, or set ONETREE"
    return path


@pytest.fixture
def onetree(binary, tmp_path):
    return Onetree(binary, tmp_path)


@pytest.fixture
def write(tmp_path):
    """Writes text or bytes to a file in the test's folder, and returns its path."""

    def write_file(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture(scope="session")
def shared_data():
    """The folder of real data beside the checkout. Without it, the test is skipped."""
    path = CHECKOUT.parent / "shared/data"
    if not path.is_dir():
        pytest.skip("no real data in ../shared/data")
    return path


@pytest.fixture
def ogr(tmp_path):
    if not shutil.which("ogr2ogr"):
        pytest.skip("GDAL's programs are not installed")

    def run(*arguments):
        return subprocess.run(arguments, cwd=tmp_path, check=True, capture_output=True, text=True).stdout

    return run


@pytest.fixture
def rows(ogr):
    def read(path):
        features = json.loads(ogr("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", path))["features"]
        return [{**row["properties"], "line": row["geometry"]["coordinates"]} for row in features]

    return read


@pytest.fixture
def block(write):
    """A block of 100 m by 60 m, a spur that serves nobody, and three buildings. Returns the options."""
    streets = [
        ("LineString", [at(0, 0), at(100, 0)], {"rate": 5}),
        ("MultiLineString", [[at(0, 0), at(0, 60), at(100, 60)], [at(100, 60), at(100, 0)]], {"rate": 0}),
        ("LineString", [at(0, 0), at(-40, 0)], {"rate": "1,5"}),
    ]
    hall = [[at(105, 20), at(120, 10), at(130, 20), at(120, 30), at(105, 20)]]
    buildings = [
        ("Point", at(20, -3), {"id": "007", "p": 0.5}),
        ("Point", at(70, -4), {"id": "Mühle 7", "p": 0.25}),
        ("Polygon", hall, {"id": "=hall", "p": 1}),
    ]
    write("streets.geojson", collection(streets))
    write("buildings.geojson", collection(buildings))
    write("plant.geojson", collection([("Point", at(0, 0), {})]))
    return ["--buildings", "buildings.geojson", "--source", "plant.geojson"]


@pytest.fixture(scope="module")
def browser():
    # Only the tests of the report need Selenium.
    from pages import started_browser

    yield from started_browser()


@pytest.fixture
def open_page(browser, tmp_path):
    from pages import Page

    yield lambda name: Page(browser, tmp_path / name)
    assert browser.get_log("browser") == []
