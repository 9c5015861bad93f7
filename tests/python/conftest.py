import json
import os
import random
import subprocess
from pathlib import Path

import networkx as nx
import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def _work_in_a_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command_line():
    """Runs the program with --json, and returns its result."""
    program = CHECKOUT / os.environ.get("ONETREE", "build/check/onetree")
    return lambda *arguments: json.loads(subprocess.check_output([program, *arguments, "--json", "--quiet"]))


@pytest.fixture
def grid():
    """Eight by eight, with tuples for vertices and random lengths."""
    graph = nx.grid_2d_graph(8, 8)
    lengths = random.Random(1)
    for *_, data in graph.edges(data=True):
        data["length"] = lengths.randint(1, 9)
    return graph


@pytest.fixture
def shared_data():
    folder = CHECKOUT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real data in ../shared/data is absent")
    return folder
