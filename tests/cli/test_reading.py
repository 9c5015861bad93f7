"""Files as a user hands them to `info`."""

import bz2
import gzip
import lzma
import resource
import subprocess

import pytest

TEXT = "".join(f"{v} {v + 1} {v % 7}\n" for v in range(3000)).encode()


def zstd_frame(data):
    """One uncompressed block, which needs no library."""
    return b"\x28\xb5\x2f\xfd\x00\x38" + (len(data) << 3 | 1).to_bytes(3, "little") + data


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstd_frame]


def test_info_counts_what_is_kept_and_what_is_dropped(onetree):
    result = onetree.json("info", "-", stdin="from,to,km,cost\na,b,1,50\na,b,1,2\nb,b,1,1\nc,d,1,7\nz\n")
    assert (result["format"], result["weight_source"]) == ("CSV", "the column 'cost'")
    assert [result[key] for key in ("vertices", "edges", "records", "components")] == [5, 2, 4, 3]
    assert result["dropped"] == {"loops": 1, "parallel_edges": 1}
    assert result["weight_range"] == {"min": 2, "max": 7}


def test_quiet_does_not_hide_that_numbers_went_unused(onetree):
    assert "--weight" in onetree("info", "-", "--quiet", stdin="u,v,km\na,b,3\n").stderr


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compression_is_told_by_content(onetree, write, compress):
    assert onetree.json("info", write("graph.txt", compress(TEXT)))["edges"] == 3000
    assert onetree.json("info", write("joined", compress(TEXT) + compress(b"x y 1\n")))["edges"] == 3001


@pytest.mark.parametrize("compress", COMPRESSORS)
@pytest.mark.parametrize("kept", [12, 2000, -1])
def test_a_compressed_file_that_is_cut_short_is_refused(onetree, write, compress, kept):
    assert "cut short" in onetree.error("info", write("graph", compress(TEXT)[:kept]))


def test_a_wrong_gzip_checksum_is_refused(onetree, write):
    damaged = gzip.compress(TEXT, compresslevel=0).replace(b"\n10 11 3\n", b"\n10 11 4\n")
    assert "damaged" in onetree.error("info", write("graph.gz", damaged))


@pytest.mark.unix
@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress])
def test_a_decompression_bomb_is_refused_in_little_memory(binary, write, compress):
    path = write("bomb", compress(b"1 2\n" * 1_000_000) * 1000)
    done = subprocess.run(
        [binary, "info", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 2
    assert "expands more than the limit" in done.stderr


def test_a_file_that_cannot_be_read_is_named(onetree, tmp_path):
    assert "absent.csv: cannot open" in onetree.error("info", "absent.csv")
    assert f"{tmp_path}: cannot read" in onetree.error("info", tmp_path)


PUBLISHED = {
    "b01.stp": (50, 63, 1),
    "alue2087.stp": (1244, 1971, 1),
    "i160-203.stp": (160, 240, 1),
    "rome99.gr": (3353, 4444, 22),
    "lesmis.graph": (77, 254, 1),
    "hep-th.graph": (8361, 15751, 1332),
    "test.mgraph": (766, 1314, 1),
    "bcspwr06.mtx": (1454, 3377, 1),
    "494_bus.mtx": (494, 1080, 1),
    "as20000102.txt": (6474, 13895, 1),
    "got-edges.csv": (107, 352, 1),
    "quaker-edges.csv": (96, 162, 1),
    "germany50.gml": (50, 88, 1),
    "piedmont_c.graphml": (350, 945, 1),
    "manhattan.graphml": (4426, 9626, 1),
} | {
    name + extension: (vertices, records, 1)
    for name, vertices, records in [
        ("Kdl", 754, 899),
        ("Cogentco", 197, 245),
        ("Interoute", 110, 158),
        ("Airtel", 16, 37),
        ("Arpanet19719", 18, 22),
    ]
    for extension in (".gml", ".graphml")
}
SETTLED_BY = {"494_bus.mtx": ["--weight", "abs"], "manhattan.graphml": ["--weight", "d1"]}


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_file_loads_or_names_the_flag_that_settles_it(onetree, shared_data, name):
    path = shared_data / "formats" / name
    flag = SETTLED_BY.get(name, [])
    if flag:
        assert " ".join(flag) in onetree.error("info", path)
    result = onetree.json("info", path, *flag)
    assert (result["vertices"], result["records"], result["components"]) == PUBLISHED[name]
    assert not result["warnings"]


def test_a_file_of_several_compressed_streams_is_whole_or_refused(onetree, write):
    first, second = (bz2.compress(f"{a} {b} 1\n".encode()) for a, b in ["ab", "bc"])
    assert onetree.json("info", write("g.bz2", first + second))["edges"] == 2
    for size in range(1, len(second)):
        assert "cut short" in onetree.error("info", write("g.bz2", first + second[:size]))
    assert "damaged" in onetree.error("info", write("g.bz2", first + b"??" + second[2:]))


def test_zstd_may_begin_with_a_frame_to_skip(onetree, write):
    text = b"a b 1\nb c 2\n"
    frame = b"\x28\xb5\x2f\xfd\x20" + bytes([len(text), 1 + 8 * len(text), 0, 0]) + text
    assert (
        onetree.json(
            "info", write("g.zst", b"\x50\x2a\x4d\x18\4\0\0\0" + len(frame).to_bytes(4, "little") + frame)
        )["edges"]
        == 2
    )


@pytest.mark.parametrize(
    ("text", "root"),
    [
        (
            '{"nodes": [{"ID": 9, "id": "a"}, {"ID": 9, "id": "b"}], '
            '"edges": [{"parent": "x", "Target": 1, "source": "a", "target": "b", "weight": 3}]}',
            "a",
        ),
        (
            '{"nodes": [{"id": [0, "n"], "h": NaN}, {"id": [1, [2, 3]], "features": [1]}], '
            '"links": [{"source": [0, "n"], "target": [1, [2, 3]], '
            '"cap": -Infinity, "name": "NaN", "weight": 3}]}',
            "(0, 'n')",
        ),
        ('graph [ node [ ID 5 id 1 ] node [ id 2 ] edge [ Source "map" source 1 target 2 weight 3 ] ]', "1"),
        ("%%MatrixMarket matrix coordinate unsigned-integer symmetric\n2 2 1\n2 1 3\n", "1"),
        ("p edge 2 1\nn 1 40\nn 2 50\ne 1 2 3\n", "1"),
        ('u,v,length,geometry\na,b,3,"LINESTRING (0 0, 1 1)"\n', "a"),
    ],
)
def test_graphs_as_other_programs_write_them(onetree, write, text, root):
    built = onetree.json("build", write("graph", text), "--root", root)
    assert (built["vertices"], built["weight"]) == (2, 3)


@pytest.mark.parametrize(
    "text", ["  0\nSECTION\n  2\nENTITIES\n  0\nEOF\n", "road;shape\nMill;LINESTRING (0 0, 5 5)\n"]
)
def test_a_map_is_never_taken_for_an_edge_list(onetree, text):
    assert "layer of shapes" in onetree.error("info", "-", stdin=text)


def test_a_demand_may_be_headed_building_id_and_a_failed_formula_is_no_comment(onetree, write):
    build = ["build", write("g.txt", "r a 1\na b 2\n"), "--root", "r"]
    assert onetree.json(*build, "--demand", write("d.csv", "building_id\na\n"))["served_weight"] == 1
    assert (
        onetree.json(*build, "--demand", write("d.csv", "probability,Building ID\n50%,b\n"))["expected_cost"]
        == 1.5
    )
    assert "line 2" in onetree.error(*build, "--scenarios", write("s.csv", "a,b\n#N/A,b\n"))
