"""A project's tables and layers as they come back from spreadsheets and a GIS."""

import pytest
from layers import at, collection

PIPES = "Size;Capacity (kW);Price [EUR/m]\nsmall;1.000;500,00\nlarge;3.000;1.250\n"
PRICED = 30 * 1250 + (10 + 50 + 10) * 500


@pytest.fixture
def lane(write):
    """Two houses 10 m from a street, at 30 and 80 m from the plant."""
    write("s.geojson", collection([("LineString", [at(0, 0), at(200, 0)], {"kind": "lane"})]))
    houses = [
        ("Point", at(30, 10), {"Name": "Mill", "Load (kW)": 900, "Probability (%)": 1}),
        ("Point", at(80, 10), {"Name": "School", "Load (kW)": None, "Probability (%)": 50}),
    ]
    write("b.geojson", collection(houses))
    write("pipes.csv", PIPES)
    return ["build", "s.geojson", "--buildings", "b.geojson", "--source", "{},{}".format(*at(0, 0))]


def test_headers_carry_units_names_name_and_one_load_fills_the_empty_cells(onetree, ogr, write, lane):
    sized = [*lane, "--load-column", "load", "--pipes", "pipes.csv"]
    built = onetree.json(*sized, "--load", 400)
    assert (built["priced_cost"], built["longest_run"]["end"]) == (pytest.approx(PRICED, rel=1e-5), "School")
    assert built["expected_cost"] == pytest.approx(30 * (1 - 0.99 * 0.5) + 10 * 0.01 + 60 * 0.5, rel=1e-5)
    assert "'Load (kW)' is empty" in onetree.error(*sized)
    write("d.csv", "id;load_kw;probability %\nMill;900;1\nSchool;;50\n")
    listed = onetree.json(*lane, "--demand", "d.csv", "--load", 400, "--pipes", "pipes.csv")
    assert (listed["priced_cost"], listed["expected_cost"]) == (built["priced_cost"], built["expected_cost"])
    write("d.csv", "id;load (MW)\nMill;0,9\n")
    converted = onetree.json(*lane, "--demand", "d.csv", "--pipes", "pipes.csv")
    assert (converted["design_load"], [row["size"] for row in converted["bill"]]) == (0.9, ["small"])


def test_thousands_in_a_table_of_buildings_and_in_street_costs(onetree, ogr, write, lane):
    rows = [
        f"{name};{at(x, 10)[0]:.2f};{at(x, 10)[1]:.2f};{load}"
        for name, x, load in [("a", 30, "1.000"), ("b", 80, "900")]
    ]
    table = "id;POINT_X;POINT_Y;kw\n" + "\n".join(rows)
    sized = [
        *lane[:3],
        "t.csv",
        *lane[4:],
        "--crs",
        "EPSG:25832",
        "--load-column",
        "kw",
        "--pipes",
        "pipes.csv",
    ]
    write("t.csv", table)
    assert "'1.000'" in onetree.error(*sized)
    write("t.csv", table.replace(".", ",").replace("1,000", "1.000"))
    assert onetree.json(*sized)["priced_cost"] == pytest.approx(PRICED, rel=1e-3)
    assert "'1.100'" in onetree.error(*lane, "--street-costs", write("c.csv", "kind;cost\nlane;1.100\n"))
    misspelt = write("c.csv", "kind;cost\nlnae;1.100\n*;2,5\n")
    assert "no street has 'lnae', and those with 'lane'" in onetree(*lane, "--street-costs", misspelt).stderr


@pytest.fixture
def workbook(ogr, write):
    def make(name, **sheets):
        for sheet, text in sheets.items():
            ogr(
                "ogr2ogr",
                *["-update"] * (sheet != next(iter(sheets))),
                name,
                write("sheet.csv", text),
                "-nln",
                sheet,
                "-oo",
                "AUTODETECT_TYPE=YES",
            )
        return name

    return make


def test_every_table_may_be_a_workbook_with_a_sheet_of_notes(onetree, workbook, lane):
    notes = "Notes,\nFrom the supplier; do not edit,\n"
    pipes = "size,capacity,price\nsmall,1000,500\nlarge,3000,1250\n"
    options = {
        "--pipes": pipes,
        "--demand": "id,load\nMill,900\nSchool,400\n",
        "--signed": "id,when\nMill,May\n",
        "--street-costs": "kind,cost\nlane,2\n",
    }
    words = [
        word
        for flag, text in options.items()
        for word in (flag, workbook(f"{flag[2:]}.xlsx", notes=notes, data=text))
    ]
    built = onetree.json(*lane, *words)
    assert built["priced_cost"] == pytest.approx(PRICED + 30 * 1250 + 50 * 500, rel=1e-5)
    assert built["signed"]["served_weight"] == pytest.approx(70, rel=1e-5)
    assert "several of its sheets" in onetree.error(
        *lane, "--load", 1, "--pipes", workbook("two.xlsx", a=pipes, b=pipes)
    )
    assert (
        onetree.json("build", workbook("g.xlsx", edges="from,to,length\na,b,2\nb,c,3.5\n"))["weight"] == 5.5
    )


def test_a_building_wholly_inside_the_area_counts_wherever_its_middle_is(onetree, ogr, write, lane):
    corner = [[at(*place) for place in [(40, 5), (90, 5), (90, 9), (44, 9), (44, 60), (40, 60), (40, 5)]]]
    area = [[at(*place) for place in [(0, -5), (200, -5), (200, 20), (50, 20), (50, 70), (0, 70), (0, -5)]]]
    write(
        "b.geojson",
        collection([("Polygon", corner, {}), ("Point", at(10, 10), {}), ("Point", at(99, 50), {})]),
    )
    assert (
        onetree.json(*lane, "--area", write("a.geojson", collection([("Polygon", area, {})])))["buildings"][
            "served"
        ]
        == 2
    )


def test_a_geojson_with_a_key_for_each_feature_is_refused(onetree, write, lane):
    write("b.geojson", collection([("Point", at(i / 50, 5), {f"k{i}": 1}) for i in range(9000)]))
    assert "too many columns" in onetree.error(*lane)


@pytest.mark.parametrize("delimiter", ["\t", ";", "|"])
def test_a_table_may_begin_with_its_shapes_unquoted(onetree, write, delimiter):
    streets = write("streets.csv", "wkt;rate\nLINESTRING(0 0,200 0);3\n".replace(";", delimiter))
    assert onetree.json("build", streets, "--crs=planar", "--cost-column=rate")["weight"] == 600
