"""The report, driven in headless Chromium."""

import json
import shutil
import xml.etree.ElementTree as ET

import pytest
from layers import brief_length
from pages import Keys, webdriver


@pytest.fixture
def town(onetree, open_page):
    onetree("generate", "town", "--vertices", 600, "-o", "town.graphml")
    summary = onetree.json("build", "town.graphml", "-o", "tree.csv", "--report", "plan.html")
    return open_page("plan.html"), summary


def test_clicks_give_the_cost_that_query_gives(onetree, town):
    page, _ = town
    names = page.browser.execute_script("return terminals.map((v) => data.names[v])")[::45]
    for name in names:
        page.click(name)
    cost = onetree.json("query", "tree.csv", "--terminals", ",".join(names))["cost"]
    assert page.cost == pytest.approx(cost, rel=1e-12)
    assert float(page["#cost"].text.removesuffix(" m").replace(",", "")) == pytest.approx(cost, abs=0.0051)

    page.click(names.pop())
    page["#trees label:nth-of-type(3)"].click()
    onetree("build", "town.graphml", "--method", "spt", "--no-bounds", "-o", "spt.csv")
    assert page.cost == pytest.approx(
        onetree.json("query", "spt.csv", "--terminals", ",".join(names))["cost"]
    )


def test_it_opens_with_the_answer_and_has_a_bound_that_holds_and_loads_nothing(town):
    page, summary = town
    own, planners = (
        sum(row["cost"] for row in tree["take_up"] if row["spread"] == "neighbourhood")
        for tree in (summary, summary["baselines"]["steiner"])
    )
    assert (
        "277 buildings" in page["#answer"].text
        and f"{brief_length(summary['served_weight'])} of trench" in page["#answer"].text
    )
    assert page["#map"].location["y"] < 260
    assert page["#against em"].text == f"{100 * (1 - own / planners):.1f}% less"
    stated = float(page["#proven em"].text.split()[2])
    assert 0 <= stated - summary["worst_case"]["upper"] < 0.0101
    assert page.browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert brief_length(summary["take_up"][0]["cost"]) in page["#comparison table"].text
    assert not page["#chart-card"].is_displayed()


def test_the_chart_has_each_tree_in_both_panels_and_two_measures(town):
    page, _ = town
    assert len(page.browser.find_elements("css selector", "#take-up-chart polyline")) == 8
    assert "+0%" in page["#take-up-chart"].text
    page["[value=cost]"].click()
    assert "0 m" in page["#take-up-chart"].text


def test_the_slider_draws_a_scenario_and_prices_it_in_each_tree(onetree, town):
    page, _ = town
    onetree("build", "town.graphml", "--method", "steiner", "--no-bounds", "-o", "planners.csv")
    buildings = page.browser.execute_script("return terminals.length")
    page["#take-up"].send_keys(*[Keys.ARROW_RIGHT] * 10)
    for spread in ["neighbourhood", "scattered"]:
        page[f"[value={spread}]"].click()
        names = page.browser.execute_script("return [...state.chosen].map((v) => data.names[v])")
        assert abs(len(names) - buildings / 10) <= 0.5
        shown = page.browser.find_elements("css selector", "#trees small")
        for figure, tree in zip(shown, ["tree.csv", "planners.csv"], strict=False):
            cost = onetree.json("query", tree, "--terminals", ",".join(names))["cost"]
            assert float(figure.get_attribute("data-cost")) == pytest.approx(cost)
    page["#clear"].click()
    assert (page["#take-up-text"].text, page.cost) == ("0%", 0)


def test_a_neighbourhood_is_the_nearest_along_the_streets(onetree, write, open_page):
    write("g.txt", "r a 1\na b 5\nb c 1\nr c 2\nc d 9\nr e 2.5\n")
    onetree("build", "g.txt", "--root", "r", "--report", "plan.html")
    page = open_page("plan.html")
    script = "return terminalsAround(data.names.indexOf('a')).map((v) => data.names[v]).join('')"
    assert page.browser.execute_script(script) == "arcebd"
    assert len(page.browser.find_elements("css selector", "#chart polyline")) == 3
    assert not page["#comparison"].is_displayed()


def test_each_view_draws_something_else_and_the_hierarchy_is_for_plain_graphs(onetree, open_page, town):
    assert town[0].browser.execute_script("return data.levels") == []
    onetree("generate", "geometric", "--vertices", 300, "-o", "graph.graphml")
    onetree("build", "graph.graphml", "--report", "graph.html")
    page = open_page("graph.html")
    pictures = {page.picture()}
    for control in ["#trees label:nth-of-type(3)", "[value=witness]", "[value=levels]"]:
        page[control].click()
        pictures.add(page.picture())
    page["#level"].send_keys(Keys.END)
    pictures.add(page.picture())
    assert len(pictures) == 5
    assert "1 cluster," in page["#view-note"].text


def test_it_works_by_keyboard(town):
    page, _ = town
    x, y = page.pixel("1")
    page["#map"].send_keys("+", Keys.ARROW_LEFT)
    assert page.pixel("1") == pytest.approx([1.5 * x + 60, 1.5 * y])
    page["#map"].send_keys(Keys.ENTER)
    assert page["#figures"].is_displayed()
    assert page["#chosen-note"].text == "to connect 1 building"
    assert page.cost > 0
    page["#map"].send_keys(Keys.ESCAPE)
    assert page.cost == 0


@pytest.mark.unix
def test_names_stay_text_in_a_graph_without_coordinates(onetree, write, open_page):
    names = ["</script><img src=x>", "<!--<script>", "{{data}}", "a, b", "__proto__"]
    lines = [f'"{name}","{names[i - 1]}",{2**i}' for i, name in enumerate(names)]
    graph = write("<b>&amp;.csv", "\n".join(["source,target,weight", *lines]))
    onetree("build", graph, "--root", names[0], "--method", "mst", "--no-bounds", "-o", "tree.csv")
    onetree("evaluate", graph, "tree.csv", "--report", "plan.html")
    page = open_page("plan.html")
    assert page["h1"].text == graph.name
    assert names[0] in page["footer"].text
    assert page.browser.find_elements("css selector", "img, b") == []
    page.click(names[1])
    assert (page["#tip"].text.splitlines()[0], page.cost) == (names[1], 2)
    page["#names"].send_keys(names[3], Keys.ENTER)
    assert page.cost == 14


def test_a_lone_vertex_without_bounds_has_a_page(onetree, write, open_page):
    onetree("build", write("loop.txt", "a a 1\n"), "--no-bounds", "--report", "plan.html")
    page = open_page("plan.html")
    page.settle()
    assert "No bounds were computed" in page["#proven"].text
    assert not page["#chart-card"].is_displayed()


@pytest.mark.skipif(not shutil.which("ogrinfo"), reason="GDAL is not installed")
def test_a_click_inside_a_polygon_chooses_it(onetree, write, open_page):
    def layer(name, kind, shapes):
        features = [
            {"type": "Feature", "properties": {"id": key}, "geometry": {"type": kind, "coordinates": shape}}
            for key, shape in shapes.items()
        ]
        return write(name, json.dumps({"type": "FeatureCollection", "features": features}))

    streets = layer("streets.geojson", "LineString", {"lane": [[1000, 0], [1100, 0]]})
    hall = [[[1020, 5], [1060, 5], [1060, 65], [1020, 65], [1020, 5]]]
    hut = [[[1062, 30], [1066, 30], [1066, 34], [1062, 34], [1062, 30]]]
    buildings = layer("buildings.geojson", "Polygon", {"hall": hall, "hut": hut})
    onetree("build", streets, "--buildings", buildings, "--source", "1000,0", "--report", "plan.html")
    page = open_page("plan.html")
    page.click("hall")
    assert page["#cost"].text == "45 m"


def test_the_still_picture_draws_every_tree_edge(onetree, tmp_path):
    onetree("generate", "grid", "--vertices", 100, "-o", "grid.graphml")
    onetree("build", "grid.graphml", "--method", "spt", "--no-bounds", "-o", "tree.svg")
    groups = [group for group in ET.parse(tmp_path / "tree.svg").getroot() if "tree-" in group.get("id", "")]
    assert sum(path.get("d").count("M") for group in groups for path in group) == 99
    assert len({group.get("stroke-width") for group in groups}) > 2


def test_pointing_at_the_profit_chart_shows_that_network(onetree, open_page):
    onetree("generate", "town", "--vertices", 600, "-o", "town.graphml")
    money = ["--revenue", 90, "--take-up", 60, "--currency", "<b>&"]
    profit = onetree.json("build", "town.graphml", *money, "--report", "plan.html")["profit"]
    page = open_page("plan.html")
    assert f"a profit of {profit['lower']:,.0f} <b>&" in page["#answer"].text
    assert f"cost {profit['cost']:,.0f} <b>&" in page["#stage"].text
    stages = page.browser.execute_script("return rollOut.stages")
    assert max(stage["profit"] for stage in stages) == pytest.approx(profit["lower"], rel=0.01)
    before = page.picture()
    webdriver.ActionChains(page.browser, duration=0).move_to_element(page["#roll-out-chart"]).perform()
    shown = page.browser.execute_script(
        "return [state.stage.customers, customersOfStage(state.stage).length]"
    )
    assert shown[0] == shown[1] > 0 and page["#stage"].text.startswith(f"These {shown[0]} buildings")
    assert page.picture() != before


def test_the_map_opens_on_the_serving_areas(onetree, open_page, write):
    onetree("generate", "town", "--vertices", 600, "-o", "town.graphml")
    write("cabinets.csv", "size,capacity,price\n<b>,60,100\n")
    result = onetree.json(
        "build", "town.graphml", "--homes=1", "--cabinets=cabinets.csv", "--report=plan.html"
    )
    page = open_page("plan.html")
    areas = page.browser.execute_script("return servingAreas.flat().map((area) => area.customers.length)")
    assert (len(areas), sum(areas)) == (result["cabinets"]["count"], result["homes"]["passed"])
    assert "Feeder" in page["#legend"].text
    before = page.picture()
    page["[name=view][value=use]"].click()
    assert page.picture() != before
