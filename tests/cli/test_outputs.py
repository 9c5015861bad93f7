"""An output is whole or untouched, harms no input, and is refused before the search."""

import resource
import subprocess

import pytest

EXTENSIONS = ["csv", "graphml", "json", "dot", "ost", "svg", "gpkg", "shp", "geojson"]
OUTPUTS = [("-o", f"out.{extension}") for extension in EXTENSIONS]
OUTPUTS += [("--certificate", "out.cert"), ("--witness", "out.txt"), ("--report", "out.html")]
# It would run for minutes.
LONG_SEARCH = ["--preset", "strong", "--max-ratio", 1, "--threads", 1]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.unix
@pytest.mark.parametrize(("option", "name"), OUTPUTS)
def test_a_write_that_fails_leaves_the_old_files_as_they_were(onetree, binary, tmp_path, option, name):
    onetree("generate", "town", "--vertices", 150, "-o", "town.graphml")
    command = ["build", "town.graphml", "--preset", "fast", option, name, "--method"]
    onetree(*command, "spt")
    largest = max(len(data) for file, data in contents(tmp_path).items() if file.startswith("out"))
    onetree(*command, "mst")
    before = contents(tmp_path)
    for size in {0, largest // 3, largest * 2 // 3, largest - 1}:
        done = subprocess.run(
            [binary, *command, "spt"],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            preexec_fn=lambda size=size: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        )
        assert (done.returncode, "cannot write" in done.stderr) == (2, True), (size, done.stderr)
        assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "output",
    [
        ["--witness", "roads.prj"],
        ["--certificate", "roads.DBF"],
        ["--report", "roads.cpg"],
        ["-o", "link.csv"],
    ],
)
def test_no_part_of_an_input_is_replaced(onetree, ogr, tmp_path, block, output):
    ogr("ogr2ogr", "roads.shp", "streets.geojson")
    (tmp_path / "link.csv").symlink_to("roads.shx")
    before = contents(tmp_path)
    assert "is an input" in onetree.error("build", "roads.shp", *block, *output)
    assert contents(tmp_path) == before


def test_a_shapefiles_parts_count_as_outputs(onetree, ogr, write, block):
    build = ["build", "streets.geojson", *block, "-o", "out.shp"]
    assert "both" in onetree.error(*build, "--witness", "out.dbf")
    assert "is an input" in onetree.error(*build, "--demand", write("out.prj", "007\n").name)


@pytest.mark.parametrize(
    ("name", "protected"), [("o.gpkg",) * 2, ("o.geojson",) * 2, ("o.shp", "o.dbf"), ("o.csv",) * 2]
)
def test_write_protection_holds(onetree, ogr, write, tmp_path, block, name, protected):
    write(protected, "kept").chmod(0o444)
    before = contents(tmp_path)
    assert f"{protected}: cannot write" in onetree.error("build", "streets.geojson", *block, "-o", name)
    assert contents(tmp_path) == before


def test_what_cannot_be_written_is_refused_before_the_search(onetree, ogr, tmp_path):
    onetree("generate", "grid", "--size", 150, "-o", "grid.txt")
    (tmp_path / "folder.dbf").mkdir()
    for output, cause in [
        (["-o", "t.gpkg"], "needs the coordinates"),
        (["-o", "folder.shp"], "it is a folder"),
        (["--report", "/proc/t.html"], "cannot write"),
        (["--witness", 300 * "w"], "too long"),
        (["-o", "t.kml"], "cannot write this as .kml"),
    ]:
        assert cause in onetree.error("build", "grid.txt", *LONG_SEARCH, *output, timeout=20)
