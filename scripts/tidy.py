"""Run clang-tidy on all of the project's C++.

Most of its time goes into the system's headers, once for each translation unit. So the sources are checked in
a few large units, with the include paths and definitions of all their compile commands. A file that does not
compile there, as it has a local name of an earlier one, is checked on its own.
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
# The folders of each unit, slowest first. A file belongs to the first unit that holds it.
UNITS = [["src/gis"], ["src"], ["tests"], ["app", "python"], ["bench", "examples"]]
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


def sources_in(units: list[list[str]]) -> set[Path]:
    return {file for folders in units for folder in folders for file in (CHECKOUT / folder).rglob("*.cpp")}


def unit_text(sources: list[Path]) -> str:
    lines = []
    for index, source in enumerate(sources):
        lines += [f"#define {name} {name}_{index}" for name in ENTRY_POINTS]
        lines += [f'#include "{source}"', *(f"#undef {name}" for name in ENTRY_POINTS)]
    return "\n".join([*lines, ""])


def complaints(unit: Path, flags: list[str]) -> dict[Path, list[str]]:
    """By the file that they point at."""
    command = ["clang-tidy", "--quiet", f"--config-file={CHECKOUT / '.clang-tidy'}", str(unit)]
    result = subprocess.run(
        [*command, "--", "-std=c++20", "-w", "-ferror-limit=0", *flags], capture_output=True, text=True
    )
    found: dict[Path, list[str]] = {}
    for text in re.split(r"^(?=\S+:\d+:\d+: error: )", result.stdout, flags=re.M)[1:]:
        found.setdefault(Path(text.split(":")[0]), []).append(text)
    return found if found or result.returncode == 0 else {unit: [result.stdout + result.stderr]}


def complaints_together(
    sources: list[Path], unit: Path, flags: dict[Path, list[str]]
) -> dict[Path, list[str]]:
    unit.write_text(unit_text(sources))
    found = complaints(unit, list(dict.fromkeys(flag for source in sources for flag in flags[source])))
    broken = {
        file: text for file, texts in found.items() if "[clang-diagnostic-error]" in (text := "".join(texts))
    }
    alone = [source for source in sources if source in broken]
    # A local name may also clash with one in a later header, which spoils the whole unit.
    in_headers = "".join(text for file, text in broken.items() if file not in sources)
    if culprits := [source for source in sources if f"{source}:" in in_headers]:
        found, alone = (
            complaints_together([each for each in sources if each not in culprits], unit, flags),
            culprits,
        )
    for source in alone:
        found.pop(source, None)
        found |= complaints(source, flags[source])
    return found


def main(build: Path) -> int:
    flags = flags_by_source(build)

    def passes(index: int) -> bool:
        folders = UNITS[index]
        sources = sorted(sources_in([folders]) - sources_in(UNITS[:index]))
        if unbuilt := [str(source) for source in sources if source not in flags]:
            print(f"in no target of the build: {', '.join(unbuilt)}")
            return False
        found = complaints_together(sources, build / f"tidy_{index}.cpp", flags)
        print(*(text for texts in found.values() for text in texts), sep="", end="")
        print(f"{', '.join(folders)}: {len(sources)} files", "fail" if found else "are clean", flush=True)
        return not found

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(passes, range(len(UNITS))))) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
