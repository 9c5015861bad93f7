"""What a newcomer is told after a slip, and while a run goes on."""

import re

import pytest
from layers import small_map


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("biuld g.txt", "no command 'biuld'; the nearest is 'build'"),
        ("eval", "the nearest is 'evaluate'"),
        ("build g.txt --reprot plan.html", "build has no flag '--reprot'; the nearest is '--report'"),
        ("build --take_up=30", "no flag '--take_up'; the nearest is '--take-up'"),
        ("build g.txt -buildings b.csv", "the nearest is '--buildings'"),
        ("query t.csv --terminal 1", "the nearest is '--terminals'"),
        ("--verison", "the nearest is '--version'"),
        ("build g.txt h.txt", "not expected: h.txt"),
    ],
)
def test_a_mistyped_word_gets_the_nearest(onetree, words, advice):
    assert advice in onetree.error(*words.split())


def test_progress_never_goes_back(onetree):
    onetree("generate", "town", "--vertices", 3000, "-o", "town.graphml")
    said = onetree("build", "town.graphml", "--revenue=90", "--take-up=60", "--progress").stderr
    fractions = [float(each) for each in re.findall(r"^progress: (\S+)", said, re.MULTILINE)]
    assert fractions and fractions == sorted(fractions) and fractions[-1] <= 1


def test_a_report_under_another_formats_name_gets_a_warning(onetree, write, tmp_path):
    build = ["build", write("g.txt", "a b 1\n"), "--quiet", "--report"]
    assert "warning: plan.pdf: the report is HTML" in onetree(*build, "plan.pdf").stderr
    assert (tmp_path / "plan.pdf").read_text(encoding="utf-8").startswith("<!doctype html>")
    assert onetree(*build, "plan.HTML").stderr == ""


def test_an_unknown_format_gets_the_list_of_the_help(onetree, write):
    listed = set(
        re.findall(r"\.[a-z]+\b", onetree("build", "--help").stdout.split("--output")[1].split("--")[0])
    )
    refusal = onetree.error("build", write("g.txt", "a b 1\n"), "-o", "plan.kml")
    assert set(re.findall(r"\.[a-z]+\b", refusal.split("use")[1])) == listed > {".gpkg", ".svg"}


def test_a_map_alone_tells_of_its_buildings(onetree, write):
    write("map.osm", small_map())
    write("bare.osm", small_map().replace('k="building"', 'k="name"'))
    note = "map.osm has buildings, which are not used; to connect them, give the same file as --buildings"
    assert note in onetree("build", "map.osm").stderr
    assert "has buildings" not in onetree("build", "map.osm", "--buildings=map.osm").stderr
    assert "has buildings" not in onetree("build", "bare.osm").stderr


def test_so_does_a_file_of_several_layers(onetree, block, ogr):
    ogr("ogr2ogr", "town.gpkg", "streets.geojson", "-nln", "streets")
    assert "has buildings" not in onetree("build", "town.gpkg").stderr
    ogr("ogr2ogr", "-update", "town.gpkg", "buildings.geojson", "-nln", "buildings")
    assert "town.gpkg has buildings" in onetree("build", "town.gpkg").stderr
