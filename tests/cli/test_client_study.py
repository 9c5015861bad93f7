"""The report as a study for a client: on screen, on paper and on a phone."""

import base64
import csv
import json
import re
import subprocess

import pytest
from pages import Page, webdriver


@pytest.fixture(scope="module")
def study(binary, tmp_path_factory):
    """The heat example's folder and its JSON. A building far from all streets gives it a warning."""
    folder = tmp_path_factory.mktemp("study")

    def onetree(*arguments):
        return json.loads(subprocess.check_output([binary, *arguments, "--json"], cwd=folder))

    onetree("example", "heat", "private")
    layer = folder / "private/buildings.geojson"
    buildings = json.loads(layer.read_text())
    far = buildings["features"][-1]["geometry"]["coordinates"][0]
    west = min(each["geometry"]["coordinates"][0][0][0] for each in buildings["features"]) - 0.004
    far[:] = [[x - far[0][0] + west, y] for x, y in far]
    layer.write_text(json.dumps(buildings))
    outputs = ["--report=plan.html", "-o", "plan.geojson", "--customers=customers.csv"]
    return folder, onetree("build", "private/project.toml", "--preset=fast", *outputs)


@pytest.fixture
def page(browser, study):
    yield Page(browser, study[0] / "plan.html")
    assert browser.get_log("browser") == []


def cells(page, selector):
    """The rows of a table, or the tiles, by their first cell."""
    script = """return [...document.querySelectorAll(arguments[0])]
        .map((row) => [...row.children].map((cell) => cell.textContent))"""
    return {first: rest for first, *rest in page.browser.execute_script(script, selector)}


def number(text):
    return float(re.match(r"-?[\d,.]+", text)[0].replace(",", ""))


def test_it_has_a_studys_parts_in_order_and_its_account_adds_up(onetree, study, page):
    profit = study[1]["profit"]
    parts = "h1 #tiles #map #costs #cash-flow #bill #assumptions #more"
    tops = [page[part].location["y"] for part in parts.split()]
    assert tops == sorted(tops) and page["h1"].text == "District heating for the example town"
    assert not page["#proofs"].is_displayed()
    assert cells(page, "#tiles li")["Profit"][0] == f"{profit['lower'] / 1e6:.3g} million EUR"
    account = {label: number(text) for label, (text,) in cells(page, "#costs tbody tr").items()}
    invested = sum(account[item] for item in ["Mains", "Service lines", "Connections", "Plants"])
    earned = sum(account[item] for item in ["Revenues", "Heat loss", "Upkeep"])
    assert [invested, earned, earned - invested] == pytest.approx(
        [profit["cost"], profit["revenue"], profit["lower"]], abs=4
    )
    assert page.browser.execute_script("return data.cash.balances.at(-1)") == pytest.approx(profit["lower"])
    assumed = cells(page, "#assumptions tr")
    assert assumed["Version"] == [onetree("--version").stdout.strip()] and assumed["Take-up"] == ["80%"]
    assert cells(page, "#options tr")["revenue"] == ["kwh * 0.085"]
    assert "private" not in page["#options"].text


def figures(page):
    terms = page["#figures dl"].text.splitlines()
    return dict(zip(terms[::2], terms[1::2], strict=True))


def test_a_click_shows_the_figures_that_the_files_have(study, page):
    with (study[0] / "customers.csv").open() as file:
        row = next(row for row in csv.DictReader(file) if row["pays"] == "1")
    page.click(row["id"])
    shown = figures(page)
    assert page["#figures h3"].text == f"Building {row['id']}" and shown["In the part that pays"] == "yes"
    for label, column in [("Run", "run"), ("Peak load", "load"), ("Connection", "connection_cost")]:
        assert number(shown[label]) == pytest.approx(float(row[column]), rel=0.005)
    assert page["[value=pays]"].is_selected()

    lines = [each["properties"] for each in json.loads((study[0] / "plan.geojson").read_text())["features"]]
    main = max(
        (line for line in lines if line["pays"] and line["kind"] == "street"), key=lambda line: line["length"]
    )
    page.browser.execute_script(
        """const line = edgeLines[trees[0].above[data.names.indexOf(arguments[0])]];
        map.zoom(8);
        const { scale, left, top } = map.view;
        const [x, y] = [(line[0] + line[2]) / 2, (line[1] + line[3]) / 2];
        map.pan(map.centre[0] - left - scale * x, map.centre[1] - top - scale * y);""",
        main["child"],
    )
    webdriver.ActionChains(page.browser, duration=0).move_to_element(page["#map"]).click().perform()
    shown = figures(page)
    assert (shown["Size"], number(shown["Buildings behind it"])) == (
        main["part_size"],
        main["part_buildings"],
    )
    assert number(shown["Cost"]) == round(main["part_cost"])
    page["#close-figures"].click()
    assert not page["#figures"].is_displayed()


def test_each_size_has_its_own_colour(study, page):
    page["[value=sizes]"].click()
    script = """return [...legend.querySelectorAll("li")]
        .map((key) => [key.textContent, getComputedStyle(key.querySelector("path")).stroke])"""
    colours = {size: colour for size, colour in page.browser.execute_script(script) if size.startswith("DN")}
    assert set(colours) == {row["size"] for row in study[1]["part"]["bill"] if row["size"].startswith("DN")}
    assert len(set(colours.values())) == len(colours) > 9


def test_the_chart_shows_the_tables_costs(study, page):
    page["#more summary"].click()
    script = """return [...document.querySelectorAll("#take-up-chart polyline")]
        .map((line) => [...line.points].map(({ y }) => y))"""
    lines = page.browser.execute_script(script)
    # Each panel draws the plan last, and the planner's tree before it.
    drawn = [low - own for own, low in zip(lines[3] + lines[7], lines[2] + lines[6], strict=True)]
    pairs = zip(study[1]["take_up"], study[1]["baselines"]["steiner"]["take_up"], strict=True)
    excess = [own["laid_cost"] / other["laid_cost"] - 1 for own, other in pairs]
    count = len(lines[3])
    for panel in slice(count), slice(count, None):
        scale = sum(map(abs, drawn[panel])) / sum(map(abs, excess[panel]))
        assert drawn[panel] == pytest.approx([scale * each for each in excess[panel]], abs=0.01)


def test_it_prints_on_a4_with_the_whole_map_its_legend_and_the_warnings(page, tmp_path):
    page["#map"].send_keys("+", "+", "+")
    printed = page.browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (tmp_path / "plan.pdf").write_bytes(base64.b64decode(printed["data"]))

    def poppler(program, *arguments):
        return subprocess.check_output([program, *arguments], cwd=tmp_path, text=True)

    assert "(A4)" in poppler("pdfinfo", "plan.pdf")
    first, *others = [
        " ".join(text.split()) for text in poppler("pdftotext", "plan.pdf", "-").split("\f")[:-1]
    ]
    for words in ["example town", "Investment", "Pays from", "Source", "earnings less investment", "Proven"]:
        assert words in first
    assert all(others) and "the nearest street is far" in first + others[0]
    assert "The trees side by side" in " ".join(others) and not page["#proofs"].is_displayed()
    poppler("pdftoppm", "-r", "96", "-singlefile", "plan.pdf", "first")
    pixels = (tmp_path / "first.ppm").read_bytes().split(b"255\n", 1)[1]
    # Only the lines that pay are green, and the legend's sample is far smaller than this.
    assert (
        sum(green > max(red, blue) + 40 for red, green, blue in zip(*[iter(pixels)] * 3, strict=True)) > 2000
    )
    drawn = page.browser.execute_script(
        """const { scale, left, top } = fittedView(paperMap.width, paperMap.height, 2 * paperMap.margin);
        const { data } = element("paper-map").getContext("2d").getImageData(0, 0, 2100, 1200);
        const alphaAt = (x, y) => x >= 0 && x < 2100 && data[4 * (Math.round(y) * 2100 + Math.round(x)) + 3];
        return terminals.map(anchorOf)
          .map(([x, y]) => alphaAt(3 * (x * scale + left), 3 * (y * scale + top)));"""
    )
    assert len(drawn) > 800 and all(drawn)


def test_no_number_is_cut_on_a_phone(browser, study):
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride",
        {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True},
    )
    try:
        Page(browser, study[0] / "plan.html")
        widths, cut, least_letters = browser.execute_script(
            """element("more").open = true;
            const shown = (selector) =>
              [...document.querySelectorAll(selector)].filter((node) => node.getClientRects().length > 0);
            const isCut = (node) => node.scrollWidth > node.clientWidth + 1 ||
              node.getBoundingClientRect().right > node.closest(".card, li").getBoundingClientRect().right;
            return [
              [innerWidth, document.documentElement.scrollWidth],
              shown("td, th, #tiles strong").filter(isCut).map((node) => node.textContent),
              Math.min(...shown(".chart text").map((node) => node.getBoundingClientRect().height)),
            ];"""
        )
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert (widths, cut) == ([360, 360], []) and least_letters >= 10


def test_the_page_names_no_folder(onetree, block, tmp_path, write):
    (tmp_path / "client A").mkdir()
    write("client A/rates.csv", "rate,cost,price\n*,600,1\n")
    files = ["streets.geojson", *block, "--street-costs", "client A/rates.csv"]
    assert "client A/rates.csv" in onetree("build", *files, "--report=plan.html").stderr
    page = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert "the costs in rates.csv" in page and "client A" not in page
