"""The README and the two studies run as they are written, and give their figures."""

import re
import shlex
import shutil
import textwrap

import pytest
from conftest import CHECKOUT
from layers import small_map


def text_of(page):
    return (CHECKOUT / page).read_text(encoding="utf-8")


def commands_of(text):
    return [shlex.split(line) for line in re.findall(r"^    onetree (.+)", text, re.MULTILINE)]


def printed_in(text):
    return re.search(r"```text\n(.*?)```", text, re.DOTALL)[1]


def expect_the_part(build, query):
    assert query["terminals"] == build["profit"]["customers"] > 0
    assert query["expected_cost"] == pytest.approx(build["profit"]["cost"])
    assert query["priced_cost"] == pytest.approx(build["part"]["priced_cost"])


# Another maths library gives another tree.
@pytest.mark.unix
@pytest.mark.parametrize("page", ["README.md", "docs/heat.md", "docs/fibre.md"])
def test_a_guide_prints_what_it_shows(onetree, page):
    example, build, *_ = commands_of(text_of(page))
    onetree(*example)
    assert onetree(*build).stdout.startswith(printed_in(text_of(page)))


@pytest.mark.parametrize("kind", ["heat", "fibre"])
def test_a_study_takes_out_its_part(onetree, kind):
    _, build, query, *_ = (onetree.json(*words) for words in commands_of(text_of(f"docs/{kind}.md")))
    expect_the_part(build, query)
    assert all((onetree.folder / name).read_text().startswith("size,") for name in ("bill.csv", "first.csv"))


@pytest.mark.unix
def test_the_heat_study_has_its_stage_and_its_loss(onetree):
    text = text_of("docs/heat.md")
    _, build, _, start, lean = (onetree.json(*words) for words in commands_of(text))
    by_take_up = {trial["percent"]: trial["profit"] for trial in build["sensitivity"]["take_up"]}
    assert lean["profit"]["lower"] == pytest.approx(by_take_up[50])
    assert f"passes {start['terminals']} buildings" in text
    assert f"loses {round(-by_take_up[50], -3):,.0f} EUR" in text


def plan_raw_map(onetree, kind, *options):
    """The example, with the keys that its guide replaces."""
    example, build, query, *_ = commands_of(text := text_of(f"docs/{kind}.md"))
    onetree(*example)
    for name, block in re.findall(r"`([\w.]+)`:\n\n((?:    .+\n)+)", text):
        path, lines = onetree.folder / name, textwrap.dedent(block).splitlines()
        keys = {line.split()[0] for line in lines}
        kept = path.read_text().splitlines() if path.exists() else []
        path.write_text("\n".join(lines + [line for line in kept if line.split(" ")[0] not in keys]))
    result = onetree.json(*build, *options)
    expect_the_part(result, onetree.json(*query))
    return result


# Two houses cannot pay for a town's plant.
@pytest.mark.parametrize(
    ("kind", "options", "design_load"), [("heat", ["--plant-cost=plot / 100"], 80), ("fibre", [], 1)]
)
def test_a_study_goes_on_to_a_raw_map(onetree, write, kind, options, design_load):
    write("map.osm.pbf", small_map())
    result = plan_raw_map(onetree, kind, *options)
    assert result["design_load"] == pytest.approx(design_load, rel=0.01)
    assert kind == "heat" or result["homes"]["passed"] == 21


# It has single houses, which need more revenue than the example's flats.
@pytest.mark.parametrize(("kind", "options"), [("heat", []), ("fibre", ["--revenue=$homes * 700"])])
def test_so_it_does_for_kotka(onetree, shared_data, kind, options):
    shutil.copy(shared_data / "sites/kotka.osm.pbf", onetree.folder / "map.osm.pbf")
    result = plan_raw_map(onetree, kind, *options)
    assert result["buildings"]["served"] + result["buildings"]["left_out"] == 1550
    assert 0 < result["profit"]["lower"] <= result["profit"]["upper"]


def test_the_manual_keeps_to_its_length():
    assert sum(len(text_of(page).split()) for page in (CHECKOUT / "docs").glob("*.md")) <= 27_000
