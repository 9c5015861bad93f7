"""Fixtures for the tests of the command line."""

import json
import os
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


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
