"""Paths on a network share, for which Wine's own mapping gives a local folder. No host is asked."""

import os
import subprocess
import tomllib
import uuid
from pathlib import Path

import pytest
from layers import collection

pytestmark = pytest.mark.wine

RING = "w a 2\na b 5\nb e 3\ne c 4\nc w 9\n"
SPELLINGS = ["backslashes", "slashes", "mixed", "long", "long drive"]


class Share:
    """A folder, and the names that Windows has for what lies in it."""

    def __init__(self, folder):
        self.folder = folder
        self.name = f"share {uuid.uuid4().hex[:8]}"

    def __call__(self, inner="", spelling="backslashes"):
        back = inner.replace("/", "\\")
        return {
            "backslashes": rf"\\files\{self.name}\{back}",
            "slashes": f"//files/{self.name}/{inner}",
            "mixed": rf"\\files/{self.name}\{inner}",
            "long": rf"\\?\UNC\files\{self.name}\{back}",
            "long drive": rf"\\?\{on_drive(self.folder)}\{back}",
            "drive": rf"{on_drive(self.folder)}\{back}",
        }[spelling]

    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*") if path.is_file())


def on_drive(path):
    return "Z:" + str(path).replace("/", "\\")


def saved(path):
    return tomllib.loads(path.read_text())


@pytest.fixture
def new_share(tmp_path_factory):
    server = Path(os.environ["WINEPREFIX"], "dosdevices/unc/files")
    server.mkdir(parents=True, exist_ok=True)
    links = []

    def make():
        share = Share(tmp_path_factory.mktemp("share"))
        (share.folder / "data").mkdir()
        (share.folder / "town").mkdir()
        (share.folder / "data/g.txt").write_text(RING)
        links.append(server / share.name)
        links[-1].symlink_to(share.folder)
        return share

    yield make
    for link in links:
        link.unlink()


@pytest.fixture
def share(new_share):
    return new_share()


@pytest.fixture
def run_in():
    """Runs the program in a folder that only Windows can name."""

    def run(folder, *arguments, status=0):
        # Wine cannot start a program there, but lets it inherit the folder.
        command = ["wine", "cmd", "/c", "cd", "/d", folder, "&&", on_drive(os.environ["ONETREE_EXE"])]
        done = subprocess.run([*command, *arguments], capture_output=True, encoding="utf-8", check=False)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_inputs_and_outputs_may_lie_on_a_share(onetree, share, spelling):
    graph, tree, proof = (share(name, spelling) for name in ["data/g.txt", "plän.csv", "town/c.json"])
    for _ in range(2):
        onetree("build", graph, "-o", tree, "--certificate", proof)
    assert share.files() == ["data/g.txt", "plän.csv", "town/c.json"]
    assert "The certificate holds" in onetree("verify", graph, tree, proof).stdout


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_so_may_an_example(onetree, share, spelling):
    project = onetree.json("example", "graph", share("new/example", spelling))["project"]
    assert sorted(os.listdir(share.folder / "new/example")) == ["project.toml", "town.graphml"]
    assert onetree.json("info", project)["vertices"] == 2000


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_so_may_maps(onetree, share, spelling):
    # Only its content says that the first is a map.
    for name, features in [
        ("streets.json", [("LineString", [[9, 48], [9.001, 48], [9.001, 48.001]], {})]),
        ("buildings.geojson", [("Point", [9.0011, 48.0005], {}), ("Point", [9.0005, 48.0001], {})]),
    ]:
        (share.folder / name).write_text(collection(features, crs=None))
    streets, plan = share("streets.json", spelling), share("plan.geojson", spelling)
    flags = ["--buildings", share("buildings.geojson", spelling), "--source", "9,48"]
    assert onetree.json("build", streets, *flags, "-o", plan)["buildings"]["served"] == 2
    assert "FeatureCollection" in (share.folder / "plan.geojson").read_text()
    onetree("evaluate", streets, plan, *flags)


@pytest.mark.parametrize("spelling", ["backslashes", "long", "long drive"])
def test_a_path_may_be_long(onetree, share, spelling):
    deep = "/".join(letter * 100 for letter in "abc")
    (share.folder / deep).mkdir(parents=True)
    graph, tree, project = (share(f"{deep}/{name}", spelling) for name in ["g.txt", "t.csv", "p.toml"])
    (share.folder / deep / "g.txt").write_text(RING)
    onetree("info", graph, "--save-project", project)
    assert saved(share.folder / deep / "p.toml") == {"graph": "g.txt"}
    for _ in range(2):
        onetree("build", project, "-o", tree)
    assert sorted(os.listdir(share.folder / deep)) == ["g.txt", "p.toml", "t.csv"]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_project_on_a_share_names_files_from_its_own_folder(onetree, share, spelling):
    for project, graph in [("p.toml", "data/g.txt"), ("town/p.toml", r"..\data/.\g.txt")]:
        (share.folder / project).write_text(f"graph = '{graph}'\n")
        assert onetree.json("info", share(project, spelling))["vertices"] == 5


def test_the_top_of_a_share_is_its_projects_root(onetree, share):
    for graph in [r"\data\g.txt", "../../../data/g.txt"]:
        (share.folder / "town/p.toml").write_text(f"graph = '{graph}'\n")
        assert onetree.json("info", share("town/p.toml"))["vertices"] == 5


@pytest.mark.parametrize("spelling", [*SPELLINGS, "drive"])
def test_a_project_anywhere_may_name_a_share(onetree, share, new_share, write, spelling):
    text = f"graph = '{share('data/g.txt', spelling)}'\n"
    other = new_share()
    (other.folder / "p.toml").write_text(text)
    for project in ["p.toml", on_drive(write("p.toml", text)), other("p.toml")]:
        assert onetree.json("info", project)["vertices"] == 5


@pytest.mark.parametrize("spelling", ["backslashes", "slashes", "long"])
def test_a_saved_project_is_relative_only_within_its_share(
    onetree, share, new_share, write, tmp_path, spelling
):
    graph, other = share("data/g.txt", spelling), new_share()
    local = write("g.txt", RING)
    for given, project, file, expected in [
        (graph, share("p.toml").replace("files", "FILES"), share.folder / "p.toml", "data/g.txt"),
        (graph, share("town/p.toml"), share.folder / "town/p.toml", graph),
        (graph, other("p.toml"), other.folder / "p.toml", share("data/g.txt", "slashes")),
        (graph, "p.toml", tmp_path / "p.toml", share("data/g.txt", "slashes")),
        ("g.txt", share("q.toml", spelling), share.folder / "q.toml", f"Z:{local}"),
    ]:
        onetree("info", given, "--save-project", project)
        assert saved(file) == {"graph": expected}
        assert onetree.json("info", project)["vertices"] == 5


def test_the_current_folder_may_be_on_a_share(run_in, share, tmp_path):
    town = share("town")
    for _ in range(2):
        run_in(town, "build", r"..\data\g.txt", "-o", "t.csv", "--save-project", "p.toml")
    assert saved(share.folder / "town/p.toml") == {"graph": "../data/g.txt"}
    run_in(town, "build", "p.toml", "-o", r"\top.csv", "--save-project", on_drive(tmp_path / "p.toml"))
    assert saved(tmp_path / "p.toml") == {"graph": share("data/g.txt", "slashes")}
    assert share.files() == ["data/g.txt", "top.csv", "town/p.toml", "town/t.csv"]
    assert "this is an input" in run_in(town, "build", "p.toml", "-o", share("data/g.txt"), status=2).stderr
    assert share("town/no") in run_in(town, "build", "p.toml", "-o", "no/t.csv", status=2).stderr


@pytest.mark.parametrize("spelling", [*SPELLINGS, "drive"])
def test_no_spelling_lets_an_output_replace_an_input_or_another_output(onetree, share, spelling):
    graph = share("data/g.txt")
    assert "this is an input" in onetree.error("build", graph, "-o", share("DATA/G.txt", spelling))
    assert "would write it" in onetree.error(
        "build", graph, "-o", share("t.csv"), "--witness", share("T.csv", spelling)
    )
    assert share.files() == ["data/g.txt"] and (share.folder / "data/g.txt").read_text() == RING


def test_the_same_name_on_another_share_is_another_file(onetree, share, new_share):
    other = new_share()
    onetree("build", share("data/g.txt"), "-o", other("data/g.txt"))
    assert (other.folder / "data/g.txt").read_text().startswith("parent,child")


@pytest.mark.parametrize("spelling", ["backslashes", "slashes", "long"])
def test_what_is_missing_is_named(onetree, share, tmp_path, spelling):
    graph, absent = share("data/g.txt"), Share(tmp_path)
    no_share = rf"the share \\files\{absent.name} does not exist or cannot be reached"
    for name in ["t.csv", "town/plan.geojson"]:
        assert no_share in onetree.error("build", graph, "-o", absent(name, spelling))
    for name in ["g.txt", "data/streets.geojson", "p.toml"]:
        assert no_share in onetree.error("build", absent(name, spelling))
    message = onetree.error("build", graph, "-o", share("no/t.csv", spelling))
    assert f"cannot write: there is no folder {share('no')}\n" in message
    assert "cannot open: No such file" in onetree.error("build", share("no/g.txt", spelling))
    assert "it is a folder" in onetree.error("build", graph, "-o", share("", spelling))
    assert "Is a directory" in onetree.error("build", share("data", spelling))
    assert share.files() == ["data/g.txt"]


def test_a_device_is_no_share(onetree, share):
    onetree("build", share("data/g.txt"), "-o", "NUL")
