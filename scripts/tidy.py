"""Run clang-tidy on all of the project's C++.

Most of its time goes into the system's headers, once for each translation unit. So the sources are checked in
a few large units, with the include paths and definitions of all their compile commands.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
# The folders of each unit, slowest first.
UNITS = [["src"], ["tests"], ["app", "python"], ["bench", "examples"]]
ENTRY_POINTS = ["main", "LLVMFuzzerTestOneInput"]


def flags_by_source(build: Path) -> dict[Path, list[str]]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        unit = Path(entry["file"])
        sources = (
            re.findall(r'^#include "(.*)"', unit.read_text(), re.M) if unit.parent.name == "Unity" else [unit]
        )
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        for source in sources:
            flags[Path(source).resolve()] = [
                word for word in words if word.startswith(("-I", "-D", "-isystem"))
            ]
    return flags


def unit_text(sources: list[Path]) -> str:
    lines = []
    for index, source in enumerate(sources):
        lines += [f"#define {name} {name}_{index}" for name in ENTRY_POINTS]
        lines += [f'#include "{source}"', *(f"#undef {name}" for name in ENTRY_POINTS)]
    return "\n".join([*lines, ""])


def main(build: Path) -> int:
    flags = flags_by_source(build)

    def passes(folders: list[str]) -> bool:
        sources = sorted(file for folder in folders for file in (CHECKOUT / folder).rglob("*.cpp"))
        if unbuilt := [str(source) for source in sources if source not in flags]:
            print(f"in no target of the build: {', '.join(unbuilt)}")
            return False
        unit = build / f"tidy_{folders[0]}.cpp"
        unit.write_text(unit_text(sources))
        own_flags = dict.fromkeys(flag for source in sources for flag in flags[source])
        command = ["clang-tidy", "--quiet", f"--config-file={CHECKOUT / '.clang-tidy'}", str(unit)]
        result = subprocess.run(
            [*command, "--", "-std=c++20", "-w", *own_flags], capture_output=True, text=True
        )
        if result.returncode != 0:
            print(result.stdout + result.stderr)
        print(
            f"{', '.join(folders)}: {len(sources)} files",
            "fail" if result.returncode else "are clean",
            flush=True,
        )
        return result.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(passes, UNITS))) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
