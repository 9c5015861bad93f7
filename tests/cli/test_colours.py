"""The plugin ships apart from the report's page, so each has its own copy of the break-even classes."""

import re
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]


def test_the_report_and_the_plugin_colour_break_even_alike():
    page = (CHECKOUT / "src/report/page/roll_out.js").read_text(encoding="utf-8")
    # As text, since importing it needs QGIS.
    plugin = (CHECKOUT / "qgis/onetree_qgis/styles.py").read_text(encoding="utf-8")
    *paying, (_, never) = re.findall(r'\[(\d+|Infinity), "(#\w+)"\]', page)
    assert paying
    assert re.findall(r'(\d+): "(#\w+)"', plugin) == paying
    assert re.findall(r'"Does not pay even if all sign".*"(#\w+)"', plugin) == [never]
