"""Proofs cover the demand, and plans stored by the first release still open."""

from pathlib import Path

import pytest

SAMPLES = Path(__file__).resolve().parents[1] / "gis/samples"
VILLAGE = [SAMPLES / "village.osm", "--buildings", SAMPLES / "village.osm", "--source", "9,50"]
DATED = [SAMPLES / "lane.geojson", "--buildings", SAMPLES / "dated.geojson", "--source", "500000,5500000"]


def test_a_certificate_must_cover_the_inputs_demand_or_the_one_given(onetree, ogr, write, block):
    one, two = write("one.txt", "007\n"), write("two.txt", "007\n=hall\n")
    onetree("build", "streets.geojson", *block, "--demand", one, "-o", "t.csv", "--certificate", "c")
    verify = ["verify", "streets.geojson", "t.csv", "c", *block]
    assert "leaves out 2 of 3" in onetree.error(*verify, status=1)
    assert "such as =hall" in onetree.error(*verify, "--demand", two, status=1)
    assert onetree.json(*verify, "--demand", one)["possible_terminals"] == 1
    onetree("build", "streets.geojson", *block, "-o", "t.csv", "--certificate", "c")
    assert onetree.json(*verify, "--demand", two)["possible_terminals"] == 3


def test_other_weights_fail_the_check_and_a_missing_file_is_bad_input(onetree, write):
    onetree("build", write("g.txt", "a b 1\nb c 2\n"), "--root", "a", "-o", "t.csv", "--certificate", "c")
    onetree("verify", write("other.txt", "a b 1\nb c 3\n"), "t.csv", "c", status=1)
    onetree("verify", "g.txt", "t.csv", "c", "--weight", "hops", status=1)
    onetree("verify", "g.txt", "missing.csv", "c", status=2)
    onetree("verify", "g.txt", "t.csv", "missing", status=2)


@pytest.mark.unix
@pytest.mark.parametrize(
    ("inputs", "tree", "building", "weight"),
    [
        (VILLAGE, "stored-village-1.csv", "r7", 582.973269588068),
        (VILLAGE, "stored-village-1.geojson", "30", 582.973269588068),
        (DATED, "stored-dated-1.geojson", "2024/03/02", 220.09181389308102),
    ],
)
def test_a_plan_of_the_first_release_opens_with_its_own_commands(
    onetree, ogr, inputs, tree, building, weight
):
    streets, *options = inputs
    tree = SAMPLES / tree
    verified = onetree("verify", streets, tree, tree.with_suffix(".cert"), *options)
    assert "The certificate holds" in verified.stdout
    assert "earlier onetree" in verified.stderr
    assert onetree.json("evaluate", streets, tree, *options)["served_weight"] == pytest.approx(
        weight, rel=1e-5
    )
    alone = onetree.json("query", tree, "--terminals", building)["cost"]
    assert onetree.json("query", tree, "--terminals", building, "--graph", *inputs)["cost"] == pytest.approx(
        alone
    )


def test_a_new_plan_is_read_by_the_new_rules(onetree):
    onetree("build", *VILLAGE, "-o", "t.csv", "--certificate", "c")
    assert "earlier" not in onetree("verify", VILLAGE[0], "t.csv", "c", *VILLAGE[1:]).stderr


def test_a_layer_of_version_2_opens_with_its_sizes_and_phases(onetree, rows):
    stored = SAMPLES / "stored-village-2.geojson"
    assert onetree.json("evaluate", VILLAGE[0], stored, *VILLAGE[1:])["served_weight"] == pytest.approx(
        651.95447
    )
    laid = onetree.json("query", stored, "--terminals", "r7", "-o", "laid.geojson")
    assert laid["priced_cost"] == pytest.approx(182.926295 * 130 + 22.245809 * 100)
    assert [(row["phase"], row["load"], row["size"]) for row in rows("laid.geojson")] == [
        (1, 20, "large"),
        (1, 10, "small"),
    ]


@pytest.mark.parametrize("name", ["p.csv", "p.graphml", "p.json", "p.gpkg", "p.shp", "p.geojson"])
def test_a_plan_that_does_not_fit_says_how_it_was_built(onetree, ogr, block, tmp_path, name):
    choices = ["--snap", 2, "--buildings-where", "id <> 'Mühle 7' AND id NOT LIKE '%&'"]
    onetree("build", "streets.geojson", *block, *choices, "-o", name, "--certificate", "c")
    onetree("verify", "streets.geojson", name, "c", *block, *choices)
    told = "; it was built with --snap 2 and with --buildings-where 'id <> 'Mühle 7' AND id NOT LIKE '%&''"
    assert onetree.error("evaluate", "streets.geojson", name, *block).endswith(told + "\n")
    priced = [*block, *choices, "--cost-column", "rate", "--service-cost", 3]
    assert "it was built without --cost-column and with --service-cost 1" in onetree.error(
        "verify", "streets.geojson", name, "c", *priced, status=1
    )
    assert b"plant.geojson" not in (tmp_path / name).read_bytes() + (tmp_path / "c").read_bytes()


def test_the_certificate_speaks_for_a_tree_without_a_record(onetree, ogr, block):
    onetree("build", "streets.geojson", *block, "--service-cost", 3, "-o", "p.ost", "--certificate", "c")
    assert "it was built with --service-cost 3" in onetree.error(
        "verify", "streets.geojson", "p.ost", "c", *block, status=1
    )


def test_a_shapefile_keeps_as_much_of_a_long_record_as_fits(onetree, rows, block):
    choices = ["--snap", 2, "--buildings-where", " AND ".join(["id <> '007'"] * 30)]
    onetree("build", "streets.geojson", *block, *choices, "-o", "p.shp")
    assert {row["built_with"] for row in rows("p.shp")} == {"rules=4&snap=2&source&buildings&..."}
    onetree("evaluate", "streets.geojson", "p.shp", *block, *choices)


def test_the_record_names_the_rules_so_that_none_are_guessed(onetree, write):
    first = (SAMPLES / "stored-village-1.csv").read_text()

    def evaluate(rules, status):
        tree = write("t.csv", first.replace("\n", f",built_with=rules={rules}\n", 1))
        return onetree("evaluate", VILLAGE[0], tree, *VILLAGE[1:], status=status).stderr

    assert "earlier onetree" in evaluate(1, 0)
    assert "is not in the graph" in evaluate(2, 2)
    assert "a newer onetree built this plan" in evaluate(99, 2)


@pytest.mark.unix
@pytest.mark.parametrize("tree", ["stored-village-2.csv", "stored-village-3.geojson"])
def test_the_formats_with_a_record_open(onetree, write, tree):
    inputs, proof = [*VILLAGE[1:], "--service-cost", 2], SAMPLES / "stored-village-3.cert"
    assert onetree.json("verify", VILLAGE[0], SAMPLES / tree, proof, *inputs)["upper"] == pytest.approx(1)
    changed = write("c", proof.read_text().replace("service-cost=2", "service-cost=3"))
    assert "checksum" in onetree.error("verify", VILLAGE[0], SAMPLES / tree, changed, *inputs, status=1)


def test_a_plan_with_a_choice_of_taps_and_its_certificate_open(onetree):
    stored = SAMPLES / "stored-corner-4.geojson"
    inputs = ["--buildings", SAMPLES / "corner-houses.geojson", "--source", "500000,5500000", "--tees"]
    streets = SAMPLES / "corner.geojson"
    assert onetree.json("verify", streets, stored, stored.with_suffix(".cert"), *inputs)[
        "upper"
    ] == pytest.approx(1.0214, abs=1e-4)
    assert onetree.json("evaluate", streets, stored, *inputs)["served_weight"] == pytest.approx(
        745.3, abs=0.01
    )


def test_a_plan_for_profit_and_its_certificate_open(onetree):
    stored, streets = SAMPLES / "stored-corner-5.geojson", SAMPLES / "corner.geojson"
    inputs = [
        "--buildings",
        SAMPLES / "corner-houses.geojson",
        "--source",
        "500000,5500000",
        "--revenue",
        100,
    ]
    proven = onetree.json("verify", streets, stored, stored.with_suffix(".cert"), *inputs)["profit_upper"]
    profit = onetree.json("evaluate", streets, stored, *inputs)["profit"]
    assert (proven, profit["lower"]) == pytest.approx((58.94, 58.94), abs=0.01)
    assert onetree.json("query", stored, "--paying")["cost"] == pytest.approx(profit["cost"])


def test_a_certificate_with_load_groups_opens(onetree, write):
    inputs = [
        "--buildings",
        SAMPLES / "corner-houses.geojson",
        "--source",
        "500000,5500000",
        "--revenue",
        300,
    ]
    inputs += [
        "--load",
        2,
        "--pipes",
        write("pipes.csv", "size,capacity,price\nthin,2,1\nwide,4,1.5\nmain,20,3\n"),
    ]
    stored = [SAMPLES / name for name in ("corner.geojson", "stored-corner-6.csv", "stored-corner-6.cert")]
    best = onetree.json("evaluate", *stored[:2], *inputs)["profit"]["lower"]
    assert onetree.json("verify", *stored, *inputs)["profit_upper"] == pytest.approx(585.256, abs=1e-3)
    assert best == pytest.approx(550.242, abs=1e-3)
    assert "proves only" in onetree.error("verify", *stored, *inputs, "--diversity", 0.5, status=1)
    forged = write("forged.cert", stored[2].read_text().replace("group 1 0", "group 0 1", 1))
    assert "checksum" in onetree.error("verify", *stored[:2], forged, *inputs, status=1)


def test_a_plan_by_the_third_rules_keeps_its_taps_and_its_costs(onetree):
    inputs = ["--buildings", SAMPLES / "horseshoe-houses.csv", "--source=0,0", "--crs=planar"]
    inputs += ["--cost-column=cost (EUR/km)", "--buildings-where=coalesce(floors, 1) = 1"]
    streets, stored = SAMPLES / "horseshoe.csv", SAMPLES / "stored-horseshoe-3.csv"
    assert (
        "earlier onetree" in onetree("verify", streets, stored, stored.with_suffix(".cert"), *inputs).stderr
    )
    assert onetree.json("evaluate", streets, stored, *inputs)["served_weight"] == 2000 * 456 + 15 + 9
    assert onetree.json("build", streets, *inputs)["served_weight"] == 2 * 200 + 21 + 9


def test_a_phase_with_capacities_and_a_plan_with_a_second_line_open(onetree, rows, write):
    pipes = ["--load=10", "--pipes", write("pipes.csv", "size,capacity,price\nsmall,10,100\nlarge,40,130\n")]
    later = onetree.json("build", *VILLAGE, *pipes, "--existing", SAMPLES / "stored-village-4-phase.csv")
    assert later["second_lines"]["cost"] == pytest.approx(100 * 182.926295)
    stored = SAMPLES / "stored-village-4.geojson"
    bill = onetree.json("query", stored, "--terminals=10,30", "-o", "rest.geojson")
    assert bill["priced_cost"] == pytest.approx(later["priced_cost"])
    seconds = [row for row in rows("rest.geojson") if row["flag"] == "second"]
    assert {(row["laid_capacity"], row["capacity"], row["credit"][0]) for row in seconds} == {(10, 20, "©")}


@pytest.mark.wine
@pytest.mark.parametrize("tree", ["stored-village-1.csv", "stored-village-1.geojson"])
def test_an_old_plan_opens_on_windows_and_gets_a_new_certificate(onetree, tree):
    plan = [VILLAGE[0], SAMPLES / tree, *VILLAGE[1:]]
    assert "lists no weights" in onetree.error("verify", *plan, SAMPLES / "stored-village-1.cert", status=1)
    assert onetree.json("evaluate", *plan, "--certificate=c")["served_weight"] == pytest.approx(
        582.973269588068
    )
    onetree("verify", *plan, "c")
