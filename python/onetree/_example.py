"""A project to start from."""

import os
import pathlib

from . import _core
from ._options import Path


def example(kind: str, folder: Path) -> pathlib.Path:
    """Write the example "heat", "fibre" or "graph", and return its project file, which `build` takes.

    The folder is made if need be. If one of the files exists already, none is written.
    """
    return _core.write_example(kind, os.fspath(folder))
