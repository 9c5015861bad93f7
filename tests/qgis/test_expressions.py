"""The command's expressions give what QGIS gives."""

import json
import os
import subprocess

import pytest
from qgis.core import NULL, QgsExpression, QgsVectorLayer

BUILDINGS = [
    {"floors": 3, "kw": 12.5, "flag": 1, "code": "0101", "tag": "2", "name": "Ölmühle 7", "on": "1975-04-30"},
    {
        "floors": None,
        "kw": 35.25,
        "flag": 0,
        "code": "1010",
        "tag": "10",
        "name": "O'Neil",
        "on": "2001-12-01",
    },
    {"floors": 1, "kw": -7.5, "flag": None, "code": None, "tag": None, "name": None, "on": None},
]
EXPRESSIONS = r"""
floors / 2
kw // 2
kw % 2
kw % -4
kw % 0
floors ^ 2 ^ 0.5
-kw ^ 2
2 * -kw + 1 - 3 - 4
round(kw)
round(kw, 1)
round(kw, -1)
to_int(kw - 0.1) + to_int(abs(kw))
to_int(tag) + to_real(code)
floor(kw) + ceil(kw) * abs(kw)
sqrt(floors) + exp(flag) + ln(floors) + log10(floors) + log(2, floors) + pi()
min(floors, 2)
max(floors, flag, 0.5)
max(floors, flag)
clamp(0, kw, 20)
clamp(2, floors, 5)
if(floors > 2, floors ^ 2, 5)
if(flag, 10, 20)
coalesce(flag, 0) = 1
coalesce(tag, 2) = 2
coalesce(tag, 2) > 3
coalesce(code, '') = '1010'
coalesce(floors, 2) IN (1, 2)
floors NOT IN (1, NULL)
code = 101
code = '101'
code < '2'
nullif(floors, 3)
floors IS NULL
floors IS NOT 3
NOT floors = 3
floors > 2 OR kw > 20
floors > 2 AND kw < 20
floors > 2 AND kw > 40
CASE WHEN kw > 20 THEN 1 WHEN floors = 3 THEN 2 END
CASE WHEN substr(to_string("on"), 1, 4) < 1980 THEN 30 ELSE 10 END
year("on") * 10000 + month("on") * 100 + day("on")
left(code, 2) = '01'
right(code, 3) * 2
right(name, 1) = '7'
left(name, 3) = 'Ölm'
length(left(name, 0)) + length(right(name, 99)) + length(left(name, -1))
length(substr(name, 3)) * 100 + length(substr(name, -3)) * 10 + length(substr(name, 2, -2))
length(substr(name, 0, 2)) + length(substr(name, -99, 3))
length(substr(name, 99))
replace(name, 'Ölmühle ', '') = 7
upper(name) = 'ÖLMÜHLE 7' OR lower(name) = 'o\'neil'
trim('  a ') = 'a'
name LIKE 'O%'
name ILIKE 'ö_m%'
'5%' LIKE '5\\%'
coalesce(name, '') + '!' = 'O''Neil!'
floors || flag
floors * 2 || flag
concat(floors, flag, 5)
(floors * 1.5 * 2) || '' = '9'
kw / sum(kw)
mean(kw) + median(kw) + count(floors) + minimum(floors) + maximum(floors)
TRUE + 1
""".strip().splitlines()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("expressions")
    features = [
        {
            "type": "Feature",
            "properties": {"id": f"b{i}", **values},
            "geometry": {"type": "Point", "coordinates": [9 + i / 2000, 50.0001]},
        }
        for i, values in enumerate(BUILDINGS)
    ]
    (folder / "buildings.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    (folder / "streets.csv").write_text('wkt\n"SRID=4326;LINESTRING(8.999 50, 9.002 50)"\n')
    return folder


def by_qgis(folder, text):
    layer = QgsVectorLayer(str(folder / "buildings.geojson"))
    context = layer.createExpressionContext()
    expression = QgsExpression(text)
    for feature in layer.getFeatures():
        context.setFeature(feature)
        value = expression.evaluate(context)
        assert not expression.hasParserError() and not expression.hasEvalError(), expression.evalErrorString()
        yield None if value is None or value == NULL else float(value)


def by_onetree(folder, text):
    """A load is no less than 0, so it is shifted, and 0 stands for a missing value."""
    shift = 1e4
    arguments = ["streets.csv", "--buildings=buildings.geojson", "--source=8.999,50", "--no-bounds"]
    arguments += [f"--load=coalesce(({text}) + {shift}, 0)", "--output=plan.geojson"]
    subprocess.run([os.environ["ONETREE"], "build", *arguments], cwd=folder, check=True, capture_output=True)
    rows = [row["properties"] for row in json.loads((folder / "plan.geojson").read_text())["features"]]
    loads = {row["child"]: row["load"] for row in rows}
    return [loads[f"b{i}"] - shift if loads[f"b{i}"] else None for i in range(len(BUILDINGS))]


@pytest.mark.usefixtures("processing")
@pytest.mark.parametrize("text", EXPRESSIONS)
def test_an_expression_gives_what_qgis_gives(folder, text):
    assert by_onetree(folder, text) == pytest.approx(list(by_qgis(folder, text)), abs=1e-6)
