"""How the layers look when they load."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProcessingLayerPostProcessorInterface,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
)

from .enums import FILL_COLOUR, STROKE_COLOUR, STROKE_WIDTH
from .layers import plain

# A label, a filter and a symbol.
Rule = tuple[str, str, QgsSymbol]
Rules = Callable[[QgsVectorLayer], list[Rule]]
# The plant's own line is a service line too, but carries everything.
SERVICE = "kind = 'service' AND buildings <= 1"
MAINS = f"kind <> 'existing' AND NOT ({SERVICE})"
# A second pipe beside a laid one is of the kind 'existing', but is still to lay.
SECOND = "coalesce(flag, '') = 'second'"
THINNEST, THICKEST = 0.5, 2.2
# The highest take-up of each class, and its colour, as in the report.
BREAK_EVEN = {20: "#2d1160", 30: "#453a91", 40: "#27709e", 50: "#1f9e89", 70: "#6cbf4b", 100: "#e0b400"}
# Cabinets are numbered along the tree, and the golden angle keeps neighbours apart.
AREA_COLOUR = 'color_hsv(to_int(substr("cabinet", 2)) * 137 % 360, 85, 80)'


def line(colour: str, width: float, style: str = "solid") -> QgsLineSymbol:
    ends = {"capstyle": "round" if style == "solid" else "flat", "joinstyle": "round"}
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width), "line_style": style, **ends})


def classes_of_mains(layer: QgsVectorLayer) -> list[tuple[str, str]]:
    """Thinnest first: by pipe size, or else by the buildings served."""
    if "size" in layer.fields().names():
        loads = {
            plain(each["size"]): plain(each["load"]) or 0
            for each in layer.getFeatures()
            if plain(each["size"])
        }
        return [
            (str(size), f'"size" = {QgsExpression.quotedString(size)}')
            for size in sorted(loads, key=lambda size: float(loads[size]))
        ]
    most = plain(layer.maximumValue(layer.fields().indexOf("buildings"))) or 1
    limits = [0, *(limit for limit in (5, 20, 100, 500, 2000, 10000) if limit < int(most)), int(most)]
    return [
        (f"{low + 1:,} to {high:,} buildings", f'"buildings" > {low} AND "buildings" <= {high}')
        for low, high in zip(limits, limits[1:])
    ]


def break_even_rules() -> list[Rule]:
    """The part that pays is thick."""
    classes = [
        (
            f"Pays from {max(low, 0)} to {high}% take-up",
            f'"break_even" > {low} AND "break_even" <= {high}',
            BREAK_EVEN[high],
        )
        for low, high in zip([-1, *BREAK_EVEN], BREAK_EVEN)
    ]
    classes.append(("Does not pay even if all sign", 'coalesce("break_even", 101) > 100', "#e9b9a4"))
    rules = []
    for label, test, colour in classes:
        symbol = line(colour, 0.3)
        symbol.symbolLayer(0).setDataDefinedProperty(
            STROKE_WIDTH, QgsProperty.fromExpression(f'if("pays" = 1, if({SERVICE}, 0.4, 1.1), 0.2)')
        )
        rules.append((label, f"kind <> 'existing' AND {test}", symbol))
    return rules


def rules_by_size(colour: str, layer: QgsVectorLayer) -> list[Rule]:
    classes = classes_of_mains(layer)
    step = (THICKEST - THINNEST) / max(1, len(classes) - 1)
    rules = [
        (label, f"{MAINS} AND {test}", line(colour, THINNEST + step * i))
        for i, (label, test) in enumerate(classes)
    ]
    return [*reversed(rules), ("Service line", SERVICE, line(colour, 0.18))]


def area_rules() -> list[Rule]:
    def coloured(width: float) -> QgsLineSymbol:
        symbol = line("#0b5fa5", width)
        symbol.symbolLayer(0).setDataDefinedProperty(STROKE_COLOUR, QgsProperty.fromExpression(AREA_COLOUR))
        return symbol

    return [
        ("Serving area", f"coalesce(cabinet, '') <> '' AND NOT ({SERVICE})", coloured(1.1)),
        ("Service line", f"coalesce(cabinet, '') <> '' AND {SERVICE}", coloured(0.3)),
        ("Feeder", "draw IS NOT NULL", line("#17202a", 0.35)),
    ]


def cabinet_rules(layer: QgsVectorLayer) -> list[Rule]:
    symbol = QgsMarkerSymbol.createSimple({"name": "square", "size": "3.5", "outline_width": "0.5"})
    symbol.symbolLayer(0).setDataDefinedProperty(FILL_COLOUR, QgsProperty.fromExpression(AREA_COLOUR))
    return [("Cabinet", "TRUE", symbol)]


def network_rules(colour: str, shows_break_even: bool, layer: QgsVectorLayer) -> list[Rule]:
    by_break_even = shows_break_even and "break_even" in layer.fields().names()
    if by_break_even:
        rules = break_even_rules()
    else:
        rules = area_rules() if "box_at" in layer.fields().names() else rules_by_size(colour, layer)
    others = [
        ("In the ground", f"kind = 'existing' AND NOT ({SECOND})", line("#333333", 1.1, "dash")),
        ("Second pipe to lay", SECOND, line("#cc79a7", 1.1)),
        ("Service line to route by hand", f"flag <> '' AND NOT ({SECOND})", line("#d55e00", 0.5, "dot")),
    ]
    return rules + [rule for rule in others if list(layer.getFeatures(rule[1]))]


def problem_rules(layer: QgsVectorLayer) -> list[Rule]:
    def marker(name: str) -> QgsMarkerSymbol:
        look = {
            "name": name,
            "color": "0,0,0,0",
            "outline_color": "#d55e00",
            "outline_width": "0.6",
            "size": "3",
        }
        return QgsMarkerSymbol.createSimple(look)

    return [
        ("Building left out", "\"kind\" = 'left out'", marker("cross2")),
        ("Gap in the streets", "\"kind\" = 'gap'", marker("circle")),
    ]


def customer_rules(layer: QgsVectorLayer) -> list[Rule]:
    kinds = [
        ("In the part that pays", "pays = 1", "#009e73"),
        ("Other building", "coalesce(pays, 0) = 0", "#9aa3ab"),
    ]
    return [(label, test, QgsMarkerSymbol.createSimple({"color": colour})) for label, test, colour in kinds]


class Styler(QgsProcessingLayerPostProcessorInterface):
    alive: ClassVar[list["Styler"]] = []

    def __init__(self, rules_for: Rules) -> None:
        super().__init__()
        # QGIS calls it after the run has ended, and Python must not have freed it by then.
        Styler.alive.append(self)
        self.rules_for = rules_for

    def postProcessLayer(self, layer: QgsVectorLayer, context: object, feedback: object) -> None:
        root = QgsRuleBasedRenderer.Rule(None)
        for label, test, symbol in self.rules_for(layer):
            root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=test, label=label))
        layer.setRenderer(QgsRuleBasedRenderer(root))
        layer.triggerRepaint()


NETWORK = partial(network_rules, "#0b5fa5", True)
PART = partial(network_rules, "#009e73", False)
PROBLEMS = problem_rules
CUSTOMERS = customer_rules
CABINETS = cabinet_rules
