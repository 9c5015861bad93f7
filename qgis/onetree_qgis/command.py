"""Runs the `onetree` command, and passes on what it says."""

from __future__ import annotations

import contextlib
import json
import os
import platform
import re
import shutil
import stat

# Running the command is what this plugin is for.
import subprocess  # nosec B404
import time
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

SETTING = "ONETREE_COMMAND"
ZIPS = {"Windows": "onetree_qgis-win64.zip", "Linux": "onetree_qgis-linux.zip"}


def how_to_get_it() -> str:
    system, machine = platform.system(), platform.machine()
    setting = "name it under Settings > Options > Processing > Providers > onetree"
    # Windows on ARM runs programs for x86-64.
    if system == "Windows" or (system, machine) == ("Linux", "x86_64"):
        return (
            f"Install the plugin from {ZIPS[system]}, which carries the command. If you have one from "
            f"'pip install' or onetree's own zip, and QGIS does not find it, {setting}."
        )
    return (
        f"onetree has no ready-made command for {'macOS' if system == 'Darwin' else system} on {machine}, "
        f"but only for Windows and for Linux on x86-64. If you have built one from its source, {setting}."
    )


def own_command() -> Path | None:
    """The one that came in the plugin's zip, if that was made for this system."""
    name = {"Windows": "onetree.exe", "Linux": "onetree"}.get(platform.system())
    if name is None or not (path := Path(__file__).with_name("bin") / name).is_file():
        return None
    # Unpacking loses the right to run it.
    if not os.access(path, os.X_OK):
        with contextlib.suppress(OSError):
            path.chmod(path.stat().st_mode | stat.S_IXUSR)
    return path


def find_command() -> str:
    named = ProcessingConfig.getSetting(SETTING)
    if not named and (own := own_command()):
        return str(own)
    # A desktop's path often lacks the folder that pip and pipx install into.
    path = os.pathsep.join([*os.get_exec_path(), os.path.expanduser("~/.local/bin")])
    if found := shutil.which(named or "onetree", path=path):
        return str(found)
    raise QgsProcessingException(f"The command '{named or 'onetree'}' was not found. {how_to_get_it()}")


class Log:
    """The command's standard error."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.errors: list[str] = []
        self._kind, self._stage, self._rest = "error", "", b""

    def take(self, output: bytes) -> None:
        *lines, self._rest = (self._rest + output).split(b"\n")
        for line in lines:
            self._show(line.decode(errors="replace"))

    def _show(self, line: str) -> None:
        if match := re.fullmatch(r"progress: ([0-9.]+) (.*)", line):
            self.feedback.setProgress(100 * float(match[1]))
            if match[2] != self._stage:
                self._stage = match[2]
                self.feedback.setProgressText(self._stage.capitalize())
            return
        if match := re.match(r"(note|warning|summary|error|check failed): ", line):
            self._kind, line = match[1], line[match.end() :]
        if self._kind == "summary":
            self.feedback.pushConsoleInfo(line)
        elif self._kind == "note":
            self.feedback.pushInfo(line)
        elif self._kind == "warning":
            self.feedback.pushWarning(line)
        else:
            self.errors.append(line)


def start(arguments: list[str], folder: Path, out: Any, err: Any) -> subprocess.Popen[bytes]:
    command = [os.path.abspath(find_command()), *arguments]
    # The command may be a script of another Python than QGIS's.
    environment = {
        name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")
    }
    try:
        # No shell is involved, and each of the user's values is one word behind its flag.
        return subprocess.Popen(  # nosec B603
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=err,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        raise QgsProcessingException(f"The command cannot be started: {error}. {how_to_get_it()}") from None


def knows_projections(folder: Path) -> bool:
    """Without GDAL or its extra, the command takes only longitude and latitude."""
    (folder / "probe.csv").write_text('wkt\n"LINESTRING (0 0, 100 0)"\n')
    return (
        start(["info", "probe.csv", "--crs=EPSG:3857"], folder, subprocess.DEVNULL, subprocess.DEVNULL).wait()
        == 0
    )


def run(arguments: list[str], folder: Path, log: Log) -> dict[str, Any] | None:
    """The command's JSON, or None if it was cancelled."""
    result, messages = folder / "result.json", folder / "messages.txt"
    with result.open("wb") as out, messages.open("wb") as err, messages.open("rb") as written:
        process = start([*arguments, "--json", "--progress"], folder, out, err)
        try:
            while process.poll() is None and not log.feedback.isCanceled():
                log.take(written.read())
                time.sleep(0.05)
        finally:
            process.kill()
            process.wait()
        if log.feedback.isCanceled():
            return None
        log.take(written.read())
    if process.returncode != 0:
        raise QgsProcessingException(
            "\n".join(log.errors) or f"onetree ended with the status {process.returncode}."
        )
    return dict(json.loads(result.read_bytes()))
