"""Run clang-tidy on each translation unit of a build that holds the project's own code."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
FOLDERS = ["app", "bench", "examples", "python", "src", "tests"]


def own_sources(unit: Path) -> set[Path]:
    """The project's files in a translation unit, which may be a unity file that includes them."""
    if unit.parent.name == "Unity":
        lines = unit.read_text().splitlines()
        files = {Path(line.split('"')[1]).resolve() for line in lines if line.startswith('#include "')}
    else:
        files = {unit.resolve()}
    return {file for file in files if any(file.is_relative_to(CHECKOUT / folder) for folder in FOLDERS)}


def main(build: Path) -> int:
    commands = json.loads((build / "compile_commands.json").read_text())
    units = {Path(command["file"]): own_sources(Path(command["file"])) for command in commands}
    everything = {file for folder in FOLDERS for file in (CHECKOUT / folder).rglob("*.cpp")}
    unseen = sorted(everything.difference(*units.values()))
    for file in unseen:
        print(f"{file}: not in the build, so it cannot be checked")

    def passes(unit: Path) -> bool:
        # The commands are GCC's: Clang does not know all of their flags, and its warnings differ.
        command = ["clang-tidy", "--quiet", "-p", str(build), f"--config-file={CHECKOUT / '.clang-tidy'}"]
        result = subprocess.run([*command, "--extra-arg=-w", str(unit)], capture_output=True, text=True)
        if result.returncode != 0:
            print(result.stdout + result.stderr, flush=True)
        return result.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(passes, [unit for unit, sources in units.items() if sources]))
    print(f"clang-tidy: {sum(results)} of {len(results)} translation units are clean")
    return 0 if all(results) and not unseen else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
