"""What Windows does in its own way: names, replacing a file, and files that another program holds."""

import json
import os
import subprocess
import time
from contextlib import contextmanager

import pytest

FOLDER = "Müller & Söhne 東京 🌳"


def test_paths_and_names_may_have_any_letters(onetree, tmp_path):
    (tmp_path / FOLDER).mkdir()
    (tmp_path / FOLDER / "Straßen.txt").write_text("Łódź b 1\nb 東 2\n")
    (tmp_path / FOLDER / "é.toml").write_text('graph = "Straßen.txt"\nroot = "Łódź"\n')
    for _ in range(2):
        assert onetree.json("build", f"{FOLDER}/é.toml", "-o", f"{FOLDER}/plän ü.csv")["root"] == "Łódź"
    assert sorted(os.listdir(tmp_path / FOLDER)) == ["Straßen.txt", "plän ü.csv", "é.toml"]
    assert onetree.json("query", f"{FOLDER}/plän ü.csv", "--terminals", "東")["cost"] == 3
    assert "nö.txt: cannot open" in onetree.error("build", f"{FOLDER}/nö.txt")


def test_the_streams_carry_bytes_as_they_are(binary):
    done = subprocess.run(
        [binary, "build", "-", "-o", "-"], input=b"a b 1\r\n", capture_output=True, check=True
    )
    assert b"\n" in done.stdout and b"\r" not in done.stdout + done.stderr


@pytest.mark.wine
def test_a_file_that_another_program_holds_is_named_and_kept(onetree, write, tmp_path):
    write("g.txt", "a b 1\n")
    write("t.csv", "kept")
    with held_open(tmp_path, "t.csv"):
        assert "t.csv: cannot write: another program has it open" in onetree.error(
            "build", "g.txt", "-o", "t.csv"
        )
    assert (tmp_path / "t.csv").read_text().startswith("kept")
    assert sorted(os.listdir(tmp_path)) == ["g.txt", "t.csv"]


@contextmanager
def held_open(folder, name):
    """The shell keeps a file open while the command that is redirected to it waits."""
    with subprocess.Popen(
        ["wine", "cmd", "/c", f"pause>>{name}"], cwd=folder, stdin=subprocess.PIPE
    ) as shell:
        while (folder / name).read_text() == "kept":
            assert shell.poll() is None
            time.sleep(0.05)
        yield
        shell.communicate(b"\n")


@pytest.mark.wine
@pytest.mark.parametrize("site", ["town", "sites/kotka.osm.pbf", "formats/krems.osm.gz"])
def test_a_plan_from_either_system_verifies_on_the_other(onetree, request, tmp_path, site):
    native = type(onetree)(os.environ["ONETREE_UNDER_WINE"], tmp_path)
    inputs = ["town.graphml"]
    if site == "town":
        onetree("generate", "town", "--vertices", 800, "-o", "town.graphml")
    else:
        path = request.getfixturevalue("shared_data") / site
        inputs = [path, "--buildings", path]
    for maker, checker, plan in (
        (onetree, native, "plan.csv"),
        (native, onetree, "plan.csv"),
        (onetree, native, "plan.geojson"),
        (native, onetree, "plan.geojson"),
    ):
        made = maker.json("build", *inputs, "--revenue=50", "--preset=fast", "-o", plan, "--certificate=c")
        checked = checker.json("verify", inputs[0], plan, "c", *inputs[1:], "--revenue=50")
        assert checked["upper"] <= made["worst_case"]["upper"], json.dumps(checked)
        assert checked["profit_upper"] <= made["profit"]["upper"]
