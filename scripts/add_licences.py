"""Add to an unpacked wheel the licences of the libraries that it carries, and of those compiled into it."""

import re
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

HEADERS = [
    "CLI/CLI.hpp",
    "boost/version.hpp",
    "nlohmann/json.hpp",
    "osmium/version.hpp",
    "protozero/version.hpp",
    "toml++/toml.h",
]


def debian_package(pattern: str) -> str:
    return subprocess.check_output(["dpkg-query", "--search", pattern], text=True).split(":")[0]


def main(wheel: Path) -> None:
    target = next(wheel.glob("*.dist-info")) / "licenses" / "libraries"
    target.mkdir()
    # auditwheel puts a hash into each name.
    libraries = [
        re.sub(r"-[0-9a-f]{8}(?=\.so)", "", path.name) for path in (wheel / "onetree.libs").iterdir()
    ]
    patterns = [f"*/{name}" for name in libraries] + [f"/usr/include/{header}" for header in HEADERS]
    for package in map(debian_package, patterns):
        text = Path("/usr/share/doc", package, "copyright").read_text()
        source = subprocess.check_output(
            ["dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}", package], text=True
        )
        (target / f"{package}.txt").write_text(f"From Debian's source package {source}.\n\n{text}")
        for common in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text):
            if Path(common).exists():
                shutil.copy(common, target)
    for file in distribution("nanobind").files or []:
        if file.name.startswith("LICENSE"):
            shutil.copy(str(file.locate()), target / "nanobind.txt")
        # This one opens with its licence.
        if file.name == "robin_map.h":
            (target / "robin_map.txt").write_text(file.read_text().partition("#ifndef")[0])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
