"""A .toml file in place of a command's options."""

import re
import shutil
import tomllib

import pytest
from conftest import CHECKOUT

RING = "w a 2\na b 5\nb e 3\ne c 4\nc w 9\n"
PIPES = "size,capacity,price\nsmall,10,100\nlarge,40,130\n"
TOWN = """# Mühle's street
streets = "data/streets.geojson"
buildings = "data/buildings.geojson"
source = ["data/plant.geojson"]
take-up = "20-60"
load = 10
pipes = "data/pipes.csv"
"""


def timeless(printed):
    return {key: value for key, value in printed.items() if key != "seconds"}


@pytest.fixture
def town(write, block, tmp_path):
    """A project in a folder of its own. Returns the same as flags."""
    write("pipes.csv", PIPES)
    (tmp_path / "my town/data").mkdir(parents=True)
    for name in ["streets.geojson", "buildings.geojson", "plant.geojson", "pipes.csv"]:
        shutil.copy(tmp_path / name, tmp_path / "my town/data")
    write("my town/town.toml", TOWN)
    return ["streets.geojson", *block, "--take-up", "20-60", "--load", 10, "--pipes", "pipes.csv"]


def test_every_command_takes_a_project_for_its_graph(onetree, town, tmp_path):
    project = "my town/town.toml"
    built = onetree.json("build", project, "-o", "plan.gpkg", "--certificate", "plan.cert")
    assert timeless(built) == timeless(onetree.json("build", *town))
    assert built["priced_cost"] == pytest.approx(20 * 130 + 50 * 130 + 62 * 100, rel=1e-3)
    assert onetree.json("verify", project, "plan.gpkg", "plan.cert")["upper"] == built["worst_case"]["upper"]
    evaluated = onetree.json("evaluate", project, "plan.gpkg")
    assert [row["percent"] for row in evaluated["take_up"]] == [row["percent"] for row in built["take_up"]]
    assert onetree.json("query", "plan.gpkg", "--graph", project, "--terminals", "007")[
        "priced_cost"
    ] == pytest.approx(2300, rel=1e-3)
    assert onetree.json("steiner", project)["cost"] == pytest.approx(built["served_weight"])
    assert onetree.json("info", project)["demand"] == 3
    assert onetree.json("net", project, "--delta", 30)["centres"] > 0
    assert onetree.json("hierarchy", project)["levels"][-1]["clusters"] == 1
    assert sorted(path.name for path in (tmp_path / "my town").iterdir()) == ["data", "town.toml"]


def test_evaluate_and_verify_take_the_flags_of_build(onetree, town, write):
    streets, *flags = [*town, "--scenarios", write("sets.txt", "007\n"), "--method", "auto", "--seed", 3]
    built = onetree.json("build", streets, *flags, "-o", "plan.csv", "--certificate", "c")
    assert onetree.json("evaluate", streets, "plan.csv", *flags)["take_up"][0] == built["take_up"][0]
    assert (
        "--scenarios makes no difference to verify"
        in onetree("verify", streets, "plan.csv", "c", *flags).stderr
    )


def test_a_flag_overrides_its_key_and_an_empty_one_takes_it_back(onetree, write):
    write("g.txt", RING)
    write("pipes.csv", PIPES)
    write("p.toml", 'graph = "g.txt"\nroot = ["w", "e"]\nload = 1\npipes = "pipes.csv"\nno-bounds = true\n')
    assert (
        len(onetree.json("build", "p.toml")["sources"]),
        onetree.json("build", "p.toml")["worst_case"],
    ) == (2, None)
    changed = onetree.json("build", "p.toml", "--root", "a", "--pipes", "", "--no-bounds=false")
    assert (changed["root"], "bill" in changed, changed["worst_case"] is None) == ("a", False, False)


def test_a_key_with_an_empty_text_is_not_given(onetree, write, tmp_path):
    (tmp_path / "town").mkdir()
    write("town/g.txt", RING)
    keys = ["streets", "pipes", "load", "existing", "take-up", "preset", "snap"]
    write("town/p.toml", 'graph = "g.txt"\nroot = "e"\n' + "".join(f'{key} = ""\n' for key in keys))
    built = onetree.json("build", "town/p.toml", "--save-project", "town/copy.toml")
    assert timeless(built) == timeless(onetree.json("build", "town/g.txt", "--root", "e"))
    assert tomllib.loads((tmp_path / "town/copy.toml").read_text()) == {"graph": "g.txt", "root": "e"}
    assert "neither streets nor a graph" in onetree.error("build", write("p.toml", 'graph = ""\n'))
    assert "there is no key 'pipe'" in onetree.error("build", write("p.toml", 'pipe = ""\n'))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_it_reads_as_notepad_saves_it(onetree, town, write, encoding):
    text = TOWN.replace("\n", "\r\n").replace('"data/pipes.csv"', r"'data\pipes.csv'").rstrip()
    write("my town/Town.TOML.txt", text.encode(encoding))
    assert timeless(onetree.json("build", "my town/Town.TOML.txt")) == timeless(onetree.json("build", *town))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("take_up = 30", "there is no key 'take_up'; the nearest is 'take-up'"),
        ("Street = 'a'", "the nearest is 'streets'"),
        ('snap = "10"', "'snap' must be a number, without quotes"),
        ("seed = 1.5", "'seed' must be a whole number"),
        ("seed = -1", "seed must be from 0"),
        ("join-crossings = 1", "'join-crossings' must be true or false"),
        ("pipes = 3", "'pipes' must be text in quotes"),
        ('pipes = ["a", "b"]', "'pipes' must be text in quotes"),
        ('existing = ["a", true]', "or a list of such"),
        ('preset = "best"', "preset must be one of fast, default, strong, not 'best'"),
        ('take-up = "120"', "from 0 to 100"),
        ("take-up = 20-60", "text stands in straight quotes"),
        ("snap = 0,5", "a number has a decimal point"),
        ('report = "plan.html"', "a project names no outputs"),
        ('streets = "g.txt"', "either streets or graph"),
        ("[inputs]", "no sections"),
        (r'pipes = "C:\Users\pipes.csv"', "Put a Windows path in single quotes"),
        (r'pipes = "data\table.csv"', "Put a Windows path in single quotes"),
        ("a" + ".a" * 100_000 + " = 1", "too long"),
    ],
    ids=lambda text: text[:24],
)
def test_a_fault_is_named_with_its_line(onetree, write, tmp_path, line, cause):
    write("g.txt", RING)
    write("p.toml", f'graph = "g.txt"\n\n{line}\n')
    message = onetree.error("build", "p.toml", "-o", "t.csv")
    assert message.startswith("error: p.toml: line 3: ") and cause in message
    assert not (tmp_path / "t.csv").exists()


def test_no_output_replaces_the_project_or_one_of_its_inputs(onetree, town):
    for output in ["-o", "my town/data/streets.geojson"], ["--save-project", "my town/town.toml"]:
        assert "this is an input" in onetree.error("build", "my town/town.toml", *output)


def test_a_saved_project_gives_the_same_plan_from_anywhere(onetree, town, tmp_path):
    (tmp_path / "saved").mkdir()
    more = [
        "--buildings-where",
        """"id" <> 'a\\b'""",
        "--join-crossings",
        "--seed",
        2**64 - 1,
        "--source",
        "500100,5500060",
    ]
    built = onetree.json("build", *town, *more, "--save-project", "saved/p.toml", "--report", "plan.html")
    assert tomllib.loads((tmp_path / "saved/p.toml").read_text()) == {
        "streets": "../streets.geojson",
        "buildings": "../buildings.geojson",
        "source": ["../plant.geojson", "500100,5500060"],
        "buildings-where": more[1],
        "join-crossings": True,
        "load": 10,
        "pipes": "../pipes.csv",
        "take-up": "20-60",
        "seed": str(2**64 - 1),
    }
    assert timeless(onetree.json("build", "saved/p.toml")) == timeless(built)
    onetree("info", "saved/p.toml", "--save-project", "copy.toml")
    assert timeless(onetree.json("build", "copy.toml")) == timeless(built)
    assert "must end in .toml" in onetree.error("build", *town, "--save-project", "p.txt")
    assert "standard input" in onetree.error("build", "-", "--save-project", "p.toml", stdin=RING)


def test_the_district_is_planned_and_verified_from_a_project(onetree, write, shared_data):
    layers = {
        "streets": "district/roads.gpkg",
        "buildings": "district/sinks.gpkg",
        "source": "district/source.gpkg",
        "pipes": "sites/pipes.csv",
    }
    write(
        "town.toml",
        "".join(f"{key} = '{shared_data / name}'\n" for key, name in layers.items())
        + "take-up = '20-60'\nload = 10\n",
    )
    built = onetree.json(
        "build", "town.toml", "-o", "plan.gpkg", "--certificate", "plan.cert", "--report", "plan.html"
    )
    assert built["buildings"]["served"] == 200
    assert "The certificate holds" in onetree("verify", "town.toml", "plan.gpkg", "plan.cert").stdout


COMMANDS = [
    "build",
    "example",
    "query",
    "evaluate",
    "verify",
    "steiner",
    "info",
    "generate",
    "net",
    "aggregate",
    "hierarchy",
]


def test_help_opens_with_one_screen_and_the_rest_is_a_flag_away(onetree):
    for command in COMMANDS:
        screen = onetree(command, "--help").stdout
        assert screen.count("\n") <= 30 and "--help-all" in screen and "Examples:" in screen
    assert "--max-service" in onetree("build", "--help-all").stdout
    for command in ["net", "aggregate", "hierarchy", "steiner"]:
        assert not re.search("--max-service|--pipes|--take-up", onetree(command, "--help-all").stdout)


def test_every_flag_that_a_message_names_is_an_option(onetree):
    known = {
        flag
        for command in COMMANDS
        for flag in re.findall(r"--[a-z-]+", onetree(command, "--help-all").stdout)
    }
    sources = "".join(path.read_text() for path in (CHECKOUT / "src").rglob("*.cpp"))
    named = {
        flag
        for text in re.findall(r'"(.*)"', sources)
        for flag in re.findall(r"(?<![\w!<])--[a-z][a-z-]+", text)
    }
    assert len(named) > 20 and named <= known


def test_a_calling_program_gives_its_own_words_for_flags_and_files(onetree, block, tmp_path):
    labels = ["--label=--max-service=“Reach”", "--label=streets.geojson=layer “A = B”"]
    done = onetree("build", "streets.geojson", *block, "--max-service", 1, *labels, "--report", "r.html")
    assert "(“Reach”)" in done.stderr and "(“Reach”)" in (tmp_path / "r.html").read_text()
    refused = onetree.error("build", "streets.geojson", "--cost-column", "--max-service", *labels)
    assert refused.startswith("error: layer “A = B”: there is no column '--max-service'")


@pytest.mark.parametrize("line", ['gebäude = "b.gpkg"', "[=]", "load = 5 é", "ß"])
def test_a_line_that_is_no_toml_is_named(onetree, write, line):
    assert "line 2: cannot read" in onetree.error("info", write("p.toml", f'graph = "g.txt"\n{line}\n'))
