"""The examples, and their answers on one screen."""

import json
import re
import shlex

import pytest


def started(onetree, kind, folder="town"):
    """The arguments of the command that the example prints."""
    program, *arguments = shlex.split(onetree("example", kind, folder).stdout.splitlines()[-1])
    assert program == "onetree"
    return arguments


@pytest.mark.parametrize("kind", ["heat", "fibre", "graph"])
def test_the_printed_command_answers_on_one_screen(onetree, tmp_path, kind):
    done = onetree(*started(onetree, kind))
    rows = (done.stderr + done.stdout).splitlines()
    # The command and the next prompt need a row each.
    assert len(rows) <= 22 and max(map(len, rows)) <= 100 and "warning" not in done.stderr
    assert sum(row.startswith("Proven: ") for row in rows) == 1
    written = re.search(r"^Wrote (.*)\.$", done.stdout, re.MULTILINE)[1].split(", ")
    assert len(written) == 2 and all((tmp_path / name).is_file() for name in written)


@pytest.mark.parametrize("kind", ["heat", "fibre"])
def test_a_part_of_the_town_pays_and_the_summary_rounds_its_figures(onetree, kind):
    build = started(onetree, kind)[:2]
    done = onetree(*build, "--json", "--progress", "--details")
    result, text = json.loads(done.stdout), done.stderr
    part = result["part"]
    assert 0.2 < part["buildings"] / result["buildings"]["served"] < 0.95
    assert f"It passes {part['buildings']} buildings" in text
    assert f"{part['length'] / 1000:.3g} km" in text
    cost = part["expected_cost"]
    assert (f"{cost / 1e6:.3g} million EUR" if cost >= 1e6 else f"{round(cost, -3):,.0f} EUR") in text
    assert f"{part['priced_cost']:,.0f} EUR" in text.split("Assumed:")[1]
    if kind == "heat":
        assert f"of which {0.8 * part['buildings']:.0f} are expected to sign" in text
        assert f"{part['design_load'] / 1000:.3g} MW" in text
    assert not re.search("'j[0-9a-f]{12}'|by (its|their) chance|that one|before prices", text, re.IGNORECASE)


def test_it_overwrites_nothing(onetree, tmp_path, write):
    write("pipes.csv", "mine")
    assert "pipes.csv: it exists already" in onetree.error("example", "heat", ".")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("pipes.csv", "mine")]
    assert "cannot make this folder" in onetree.error("example", "heat", "pipes.csv")
    assert "there are heat, fibre and graph" in onetree.error("example", "gas", "new")
    assert not (tmp_path / "new").exists()
    assert "cables.csv" in onetree.json("example", "fibre", ".")["files"]


def test_a_folders_name_stays_one_word(onetree, tmp_path):
    folder = "new/Käthe's town; two"
    onetree(*started(onetree, "graph", folder), "--no-bounds")
    assert (tmp_path / folder / "tree.csv").is_file()
