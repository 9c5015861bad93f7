"""The regret: in the JSON, the summary, the report and the certificate."""

import pytest

# A ring of 100 through the source. The spanning tree of least weight goes the long way round to b.
RING = "s a 30\na x 20\nx b 15\nb s 35\n"


@pytest.fixture
def ring(write):
    write("ring.txt", RING)
    write("houses.txt", "a\nb\n")
    return ["build", "ring.txt", "--root", "s", "--demand", "houses.txt", "--method", "mst"]


def test_the_regret_is_in_the_json_with_its_witness(onetree, ring):
    built = onetree.json(*ring)
    assert built["regret"]["lower"] == 30
    assert 30 <= built["regret"]["upper"] <= 31
    assert built["regret_witness"] == {"terminals": ["b"], "tree_cost": 65, "steiner_cost": 35}


def test_there_is_no_regret_without_a_demand_or_bounds(onetree, ring):
    assert "regret" not in onetree.json("build", "ring.txt")
    assert "regret" not in onetree.json(*ring, "--no-bounds")


def test_the_summary_and_the_report_give_it_as_a_share_of_the_network(onetree, ring, tmp_path):
    text = onetree(*ring, "--report", "plan.html", "--details").stdout
    for shown in [text, (tmp_path / "plan.html").read_text()]:
        assert "never costs more than 30" in shown
        assert "46.2% of the whole network; a set was found that costs 30 more" in shown


def test_verify_checks_the_regret_too(onetree, ring, tmp_path):
    built = onetree.json(*ring, "-o", "tree.csv", "--certificate", "tree.cert")
    check = ["verify", "ring.txt", "tree.csv", "tree.cert"]
    assert onetree.json(*check)["regret_upper"] == built["regret"]["upper"]
    certificate = tmp_path / "tree.cert"
    text = certificate.read_text()
    assert text.startswith("onetree certificate 2\n")
    certificate.write_text(text.replace("regret 3", "regret 2"))
    assert "was changed" in onetree.error(*check, status=1)
