"""The library's table of options as keyword arguments, and the values that it takes for them."""

import functools
import inspect
import operator
import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeGuard, TypeVar, cast

from . import _core
from ._core import Group, Type

Path: TypeAlias = str | os.PathLike[str]
Line: TypeAlias = Sequence[tuple[float, float]]
Weight: TypeAlias = str | Callable[[Any, Any, Mapping[str, Any]], float] | None
Terminals: TypeAlias = Iterable[Hashable] | os.PathLike[str]
Root: TypeAlias = Hashable | list[Any] | None
Progress: TypeAlias = Callable[[str, float], bool | None] | None
RunArguments: TypeAlias = tuple[int, int, float, Progress]
Function = TypeVar("Function", bound=Callable[..., Any])


class Value(NamedTuple):
    """The library's OptionValue: text as it is typed after a flag, or what stands in for a file."""

    text: str = ""
    layer: str | None = None
    rows: Sequence[Sequence[str]] | None = None
    shapes: Sequence[Sequence[Line]] | None = None
    frame: Any = None


# By the options' flags.
Options: TypeAlias = dict[str, list[Value]]

BY_ARGUMENT = {option.argument: option for option in _core.all_options()}
GROUP_OF = {option.flag: option.group for option in BY_ARGUMENT.values()}
# Those that are needed to make a graph, and those that then change it.
READING = (Group.input, Group.streets, Group.routes)
CHANGING = (Group.laid, Group.customers, Group.money)
# Each is a number, an expression, or a mapping from vertex to number.
AMOUNTS = tuple(
    name for name, option in BY_ARGUMENT.items() if option.value_name == "N|SQL" and option.group in CHANGING
)
OF_SOURCES = ("capacity", "plant_cost", "plant_rate")
OF_BUILD = tuple(group for group in Group if group != Group.own)


def is_path(value: object) -> TypeGuard[Path]:
    return isinstance(value, str | os.PathLike)


def existing(path: Path) -> str:
    """The path as text, or the OSError that Python would raise for it."""
    if path != "-":
        os.stat(path)
    return os.fspath(path)


def is_instance(value: object, package: str, class_name: str) -> bool:
    """Like isinstance, without importing an optional package."""
    return any(
        base.__name__ == class_name and base.__module__.partition(".")[0] == package
        for base in type(value).__mro__
    )


def plain_value(option: _core.Option, value: Any) -> Value:
    if option.type == Type.flag:
        return Value("true" if bool(value) != option.is_negation else "false")
    if option.type == Type.number:
        return Value(repr(float(value)))
    if option.type in (Type.count, Type.large_count):
        if not hasattr(value, "__index__"):
            raise TypeError(f"{option.argument} must be a whole number, not {value!r}")
        return Value(str(operator.index(value)))
    return Value(existing(value) if option.type == Type.file else str(value))


def in_groups(options: Options, groups: Iterable[Group]) -> Options:
    return {flag: values for flag, values in options.items() if GROUP_OF[flag] in groups}


def run_arguments(options: Options, progress: Progress = None) -> RunArguments:
    return *_core.run_options(in_groups(options, [Group.effort, Group.run])), progress


def takes(*groups: Group, also: Iterable[str] = ()) -> Callable[[Function], Function]:
    """Gives a function's `**options` the names of these groups, in its signature and its docstring."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        *own, _ = signature.parameters.values()
        added = [
            option
            for name, option in BY_ARGUMENT.items()
            if (option.group in groups or name in also) and name not in (*signature.parameters, "graph")
        ]
        keywords = [
            inspect.Parameter(each.argument, inspect.Parameter.KEYWORD_ONLY, default=None) for each in added
        ]
        signature = signature.replace(parameters=[*own, *keywords])

        @functools.wraps(function)
        def checked(*arguments: Any, **options: Any) -> Any:
            for name in options.keys() - signature.parameters.keys():
                raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}")
            return function(*arguments, **options)

        checked.__dict__["__signature__"] = signature
        # A generator of docs would follow it, and miss the keywords.
        del checked.__dict__["__wrapped__"]
        checked.__doc__ = "\n    ".join([f"{inspect.getdoc(function)}\n\nKeyword Args:", *map(_help, added)])
        return cast(Function, checked)

    return decorate


def _help(option: _core.Option) -> str:
    if option.is_negation:
        return f"{option.argument}: If False: {option.help}."
    words = f" One of {option.value_name.replace('|', ', ')}." if option.type == Type.choice else ""
    default = f" By default {option.fallback}." if option.fallback else ""
    return f"{option.argument}: {_core.respelled(option.help)}.{words}{default}"
