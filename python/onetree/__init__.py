"""Universal Steiner trees: one spanning tree that is cheap for every set of terminals, with proof.

>>> import onetree
>>> tree = onetree.build([("a", "b", 2), ("b", "c", 2), ("a", "c", 9)], "a")
>>> tree.cost(["c"])
4.0
"""

from . import _core
from ._build import build, build_many
from ._cabinets import Cabinet, Homes
from ._errors import Cancelled, CheckFailed, Error, InputError, OnetreeWarning
from ._evaluate import evaluate, read_tree, steiner, verify
from ._example import example
from ._graph import Graph
from ._part import Costs, Part, Sensitivity
from ._result import (
    Certificate,
    GammaCondition,
    LongestRun,
    PaperSummary,
    Profit,
    Regret,
    Report,
    Result,
    Sites,
    TakeUpCost,
    Witness,
    WorstCase,
)
from ._steps import (
    Aggregation,
    DanglingNet,
    FamilyChoice,
    Hierarchy,
    HierarchyLevel,
    HierarchyParameters,
    aggregate,
    hierarchy,
    net,
)
from ._tree import Bill, BillRow, Edge, Energy, SteinerTree, Tree

__version__: str = _core.version
__all__ = [
    "Aggregation",
    "Bill",
    "BillRow",
    "Cabinet",
    "Cancelled",
    "Certificate",
    "CheckFailed",
    "Costs",
    "DanglingNet",
    "Edge",
    "Energy",
    "Error",
    "FamilyChoice",
    "GammaCondition",
    "Graph",
    "Hierarchy",
    "HierarchyLevel",
    "HierarchyParameters",
    "Homes",
    "InputError",
    "LongestRun",
    "OnetreeWarning",
    "PaperSummary",
    "Part",
    "Profit",
    "Regret",
    "Report",
    "Result",
    "Sensitivity",
    "Sites",
    "SteinerTree",
    "TakeUpCost",
    "Tree",
    "Witness",
    "WorstCase",
    "aggregate",
    "build",
    "build_many",
    "evaluate",
    "example",
    "hierarchy",
    "net",
    "read_tree",
    "steiner",
    "verify",
]

# Tracebacks and pickles then use the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
