"""Exceptions and warnings."""

import inspect
import warnings
from collections.abc import Iterable

from . import _core


class Error(Exception):
    """Base of everything that onetree raises on purpose."""


class InputError(Error, ValueError):
    """A file, graph or option cannot be used. The message names the item and the cause."""


class CheckFailed(Error):
    """A certificate does not prove what it claims."""


class Cancelled(Error):
    """The time limit or the progress callback stopped a call that had no result yet."""


class OnetreeWarning(UserWarning):
    """The result stands, but may not be what was meant: vertices were left out, for example."""


def warn(messages: Iterable[str]) -> None:
    """Warn at the line that called into the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(_core.respelled(message), OnetreeWarning, stacklevel=level)
