"""Plots, data frames and short reprs."""

from typing import Any

from . import _core
from ._systems import from_extra

# The library gives widths in pixels of a picture with this side.
PICTURE_SIDE = 1200


def short_repr(self: Any) -> str:
    """For a named tuple: a long list or mapping shows only its length."""

    def text(value: object) -> str:
        return f"<{len(value)} items>" if isinstance(value, list | dict) and len(value) > 3 else repr(value)

    fields = ", ".join(f"{name}={text(value)}" for name, value in zip(self._fields, self, strict=True))
    return f"{type(self).__name__}({fields})"


def data_frame(data: Any, **options: Any) -> Any:
    return from_extra("pandas", "data frames", "frames").DataFrame(data, **options)


def plot(plan: _core.Plan, tree: _core.Tree, part: _core.Tree | None, ax: Any) -> Any:
    collections = from_extra("matplotlib.collections", "plots", "plot")
    layers, sites, aspect, credit = _core.picture(plan, tree, part)
    if ax is None:
        ax = from_extra("matplotlib.pyplot", "plots", "plot").figure(figsize=(9, 9)).add_subplot()
        ax.set_axis_off()
    points_in_a_pixel = 72 * max(ax.bbox.width, ax.bbox.height) / ax.figure.dpi / PICTURE_SIDE
    for order, (name, kind, colour, pixels, lines) in enumerate(layers):
        width, style = pixels * points_in_a_pixel, {"gid": name, "zorder": 1 + order / len(layers)}
        if kind == "dots":
            places = zip(*(line[0] for line in lines), strict=True)
            ax.scatter(*places, s=width**2, color=colour, linewidths=0, **style)
        elif kind == "areas":
            ax.add_collection(collections.PolyCollection(lines, facecolors=colour, **style))
        else:
            ax.add_collection(
                collections.LineCollection(lines, colors=colour, linewidths=width, capstyle="round", **style)
            )
    for place, is_used in sites:
        size, colour = (70, "#f0e442") if is_used else (25, "white")
        ax.scatter(*place, s=size, color=colour, edgecolors="#17202a", gid="site", zorder=2)
    ax.text(1, 0, credit, transform=ax.transAxes, ha="right", va="bottom", fontsize=7, parse_math=False)
    ax.set_aspect(aspect)
    ax.autoscale_view()
    return ax
