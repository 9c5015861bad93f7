"""Run this build and another on the same inputs, and name each output that differs.

It is the check for a change that should alter no result. The folder holds data/ and cases/. What a plan
records of its making is left out of the comparison, and so is the time.
"""

import csv
import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import argument_parser

RECORD = "built_with"
ONLY_FOR_BUILD = ["--goal", "--take-up", "--no-bounds"]
MAPS = ["sites/helsinki.osm.pbf", "sites/kotka.osm.pbf", "formats/krems.osm.gz", "formats/andorra.osm.pbf"]


@dataclass
class Run:
    label: str
    graph: object
    # The options of every command, and those of `build` alone.
    inputs: list[object]
    choices: list[object]
    tree: str = "tree.csv"
    folder: Path | None = None


def table_rows(path: Path) -> list[dict[str, str]]:
    with path.open() as file:
        return list(csv.DictReader(file))


def data_runs(data: Path) -> Iterator[Run]:
    for row in table_rows(data / "suite/suite.csv"):
        yield Run(row["graph"], data / f"suite/{row['graph']}.txt", ["--root", row["root"]], [])
    pipes: list[object] = ["--load", 1, "--pipes", data / "sites/pipes.csv"]
    for row in table_rows(data / "sites/sites.csv"):
        stem = data / "sites" / row["site"]
        inputs: list[object] = ["--root", row["root"], "--demand", stem.with_suffix(".demand")]
        yield Run(row["site"], stem.with_suffix(".txt"), inputs, [])
        yield Run(f"{row['site']}, piped", stem.with_suffix(".txt"), inputs + pipes, ["--take-up", "20-60"])
    for name in MAPS:
        for tree in ["tree.csv", "tree.geojson"]:
            yield Run(f"{name}, {tree}", data / name, ["--buildings", data / name], [], tree)


def case_runs(folders: list[Path]) -> Iterator[Run]:
    for path in sorted(path for folder in folders for path in folder.glob("*/case.json")):
        graph, *options = json.loads(path.read_text())["arguments"]
        # An older build's `evaluate` refuses these, which the cases name last.
        cut = min(options.index(flag) if flag in options else len(options) for flag in ONLY_FOR_BUILD)
        for tree in ["tree.csv", "tree.geojson"]:
            yield Run(f"{path.parent.name}, {tree}", graph, options[:cut], options[cut:], tree, path.parent)


def content(path: Path) -> Any:
    text = path.read_text(errors="replace")
    if path.suffix == ".geojson":
        layer = json.loads(text)
        for feature in layer["features"]:
            feature["properties"].pop(RECORD, None)
        return layer
    if path.suffix == ".cert":
        return re.sub(rf"^(onetree certificate|{RECORD}|end) .*\n", "", text, flags=re.M)
    return re.sub(rf',"?{RECORD}=.*', "", text, count=1)


def outputs(build: Path, run: Run) -> dict[str, Any]:
    found: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as scratch:
        if run.folder:
            shutil.copytree(run.folder, scratch, dirs_exist_ok=True)
        commands: list[list[object]] = [
            ["build", "-o", run.tree, "--certificate", "built.cert", "--report", "built.html", *run.choices],
            ["evaluate", run.tree, "--certificate", "evaluated.cert"],
            ["verify", run.tree, "built.cert"],
        ]
        for command, *words in commands:
            line = [build.resolve() / "onetree", command, run.graph, *words, *run.inputs, "--json"]
            done = subprocess.run(list(map(str, line)), cwd=scratch, capture_output=True)
            printed = json.loads(done.stdout or "{}")
            printed.pop("seconds", None)
            found |= {f"{command}'s JSON": printed, f"{command}'s messages": (done.returncode, done.stderr)}
        for name in [run.tree, "built.cert", "built.html", "evaluated.cert"]:
            path = Path(scratch, name)
            found[name] = content(path) if path.exists() else None
    return found


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("other", type=Path, help="the other build's folder")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="", help="a pattern that the labels of the runs must hold")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    cases = [folder / "cases" / name for name in ["files", "routes", "networks"]]
    runs = [*case_runs(cases), *data_runs(folder / "data")]
    runs = [run for run in runs if re.search(arguments.only, run.label)]
    differing = 0
    for run in runs:
        own, other = outputs(arguments.build, run), outputs(arguments.other, run)
        if names := [name for name in own if own[name] != other[name]]:
            differing += 1
            print(f"{run.label}: {', '.join(names)}", flush=True)
    print(f"{len(runs) - differing} runs are the same, and {differing} differ.")
    raise SystemExit(1 if differing or not runs else 0)


if __name__ == "__main__":
    main()
