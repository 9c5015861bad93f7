"""Goals, take-up, scenarios, the planner's tree and the planner's summary."""

import csv
import re
from statistics import geometric_mean

import pytest
from layers import brief_length

# Two houses, each 10 from the source and 4 apart. Sharing a line pays only if both are likely to connect.
FORK = "s a 10\ns b 10.5\na b 4\n"


@pytest.fixture
def fork(write):
    write("fork.txt", FORK)
    write("houses.txt", "a\nb\n")
    return ["build", "fork.txt", "--root", "s", "--demand", "houses.txt"]


@pytest.fixture
def town(onetree):
    onetree("generate", "town", "--vertices", 800, "-o", "town.graphml")
    return ["build", "town.graphml", "--preset", "fast"]


@pytest.mark.parametrize(
    ("take_up", "weight"),
    [("5", 20.5), ("0", 20.5), ("90", 14), ("50-100", 14), ("5,5 %", 20.5), ("70%\u201380%", 14)],
)
def test_the_take_up_decides_whether_a_line_is_shared(onetree, fork, take_up, weight):
    assert onetree.json(*fork, "--goal", "expected", "--take-up", take_up)["served_weight"] == weight


@pytest.mark.parametrize(
    "take_up", ["101", "-5", "20-120", "60-20", "half", "20-", "20,60", "nan", "", "1-2-3"]
)
def test_a_bad_take_up_is_refused_before_the_graph_is_read(onetree, take_up):
    assert "take-up" in onetree.error("build", "missing.txt", f"--take-up={take_up or ' '}")


def test_a_take_up_that_looks_like_a_fraction_or_has_no_effect_gets_a_warning(onetree, fork):
    assert "0.3 means 0.3%, not 30%" in onetree(*fork, "--take-up", "0.3").stderr
    assert "plans for every set" in onetree(*fork, "--take-up", "30", "--goal", "worst").stderr
    assert "only with the automatic" in onetree(*fork, "--goal", "expected", "--method", "spt").stderr


@pytest.mark.parametrize(("sets", "weight", "cost"), [("a\nb\n", 20.5, 10.25), ("a,b\nb,a\na\n", 14, 38 / 3)])
def test_scenarios_replace_the_drawn_sets(onetree, fork, write, sets, weight, cost):
    built = onetree.json(*fork, "--scenarios", write("sets.txt", sets), "--max-ratio", 9)
    assert built["served_weight"] == weight
    assert built["take_up"][0]["spread"] == "scenarios"
    assert built["take_up"][0]["cost"] == pytest.approx(cost)


@pytest.mark.parametrize(("name", "cause"), [("x", "not in the graph"), ("s", "not in the demand")])
def test_an_unknown_name_in_a_scenario_is_refused_with_its_line(onetree, fork, write, name, cause):
    message = onetree.error(*fork, "--scenarios", write("sets.txt", f"a\nb,{name}\n"))
    assert re.search(f"sets.txt.*2.*'{name}'.*{cause}", message)


def test_max_ratio_buys_a_lower_certificate_or_fails_with_the_lowest(onetree, fork):
    rare = [*fork, "--goal", "expected", "--take-up", "5"]
    loose = onetree.json(*rare, "--max-ratio", 1.5)
    assert (loose["served_weight"], loose["max_ratio"]) == (20.5, {"limit": 1.5, "met": True})
    tight = onetree.json(*rare, "--max-ratio", 1.4)
    assert tight["served_weight"] == 14
    assert tight["worst_case"]["upper"] <= 1.4
    assert tight["passed_over"]["upper"] == loose["worst_case"]["upper"]

    failed = onetree(*rare, "--max-ratio", 1.1, "-o", "t.csv", "--certificate", "t.cert", status=1)
    assert "The limit of 1.1 is not met" in failed.stdout
    assert onetree.json("verify", "fork.txt", "t.csv", "t.cert")["upper"] == tight["worst_case"]["upper"]
    assert "--no-bounds" in onetree.error(*fork, "--max-ratio", 2, "--no-bounds")
    assert "at least 1" in onetree.error(*fork, "--max-ratio", 0.5)


def test_only_a_limit_that_is_asked_for_holds_the_plan_back(onetree, fork):
    assert "passed_over" not in onetree.json(*fork, "--take-up", "5")
    text = onetree(*fork, "--take-up", "5", "--max-ratio", 1.4, "--details").stdout
    assert "A max ratio of 1.47 would allow one that costs about" in text


def test_a_limit_that_equals_the_exact_worst_case_is_met(onetree, write):
    square = write("g.txt", "1 2 3\n2 3 3\n3 4 3\n4 1 3\n")
    assert onetree.json("build", square, "--goal", "worst", "--max-ratio", 1.5)["max_ratio"]["met"]
    onetree("build", square, "--goal", "worst", "--max-ratio", 1.499, status=1)


def test_the_planners_tree_is_a_method_and_a_baseline(onetree, write):
    write("star.txt", "s a 5\ns b 5\na b 5\ns hub 3\na hub 3\nb hub 3\n")
    star = ["build", "star.txt", "--root", "s", "--demand", write("houses.txt", "a\nb\n")]
    assert onetree.json(*star, "--method", "steiner")["served_weight"] == 9
    for goal in ["balanced", "worst", "expected"]:
        assert onetree.json(*star, "--goal", goal)["baselines"]["steiner"]["served_weight"] == 9
    assert list(onetree.json(*star[:4])["baselines"]) == ["spt", "mst"]


def test_the_summary_speaks_a_planners_language_in_a_planners_order(onetree, town):
    text, figures = onetree(*town, "--details").stdout, onetree.json(*town)
    assert not re.search("terminal|vertices|weight|root", text, re.IGNORECASE)
    places = [
        text.index(words)
        for words in ["of trench", "Longest run", "at most", "Scattered", "Neighbourhood", "heuristic"]
    ]
    assert places == sorted(places)
    for own, planners in zip(figures["take_up"], figures["baselines"]["steiner"]["take_up"], strict=True):
        line = re.search(f"{own['spread'].title()}, {own['percent']:g}% .*", text)[0]
        assert re.findall(r"[\d.]+ k?m\b", line) == [
            brief_length(cost) for cost in (own["cost"], planners["cost"], own["hindsight"])
        ]
        if abs(own["cost"] / planners["cost"] - 1) > 0.001:
            assert line.endswith("more" if own["cost"] > planners["cost"] else "less")
    assert re.search("Scattered, 100% .* more", text)


def test_the_longest_run_is_the_dearest_single_building(onetree, town):
    run = onetree.json(*town, "-o", "t.csv")["longest_run"]
    assert onetree.json("query", "t.csv", "--terminals", run["end"])["cost"] == pytest.approx(run["length"])
    assert onetree.json("evaluate", "town.graphml", "t.csv", "--preset", "fast")["longest_run"] == run


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_default_beats_the_planner_on_real_towns(onetree, shared_data, seed):
    with (shared_data / "sites/sites.csv").open() as file:
        sites = list(csv.DictReader(file))

    def figures(site, method):
        stem = shared_data / "sites" / site["site"]
        options = ["--root", site["root"], "--demand", f"{stem}.demand", "--seed", seed, "--method", method]
        built = onetree.json("build", f"{stem}.txt", *options, "-o", "t.csv")
        local = sum(onetree.json("query", "t.csv", "--sets", f"{stem}.sets")["cost"])
        scattered = sum(row["cost"] for row in built["take_up"] if row["spread"] == "scattered")
        return local / float(site["hindsight_local"]), scattered, built["worst_case"]["lower"]

    own, planners = (
        [geometric_mean(column) for column in zip(*(figures(site, method) for site in sites), strict=True)]
        for method in ["auto", "steiner"]
    )
    # Each margin is several times what the seed moves its figure by.
    assert own[0] <= min(1.09, 0.95 * planners[0])
    assert own[1] <= 1.003 * planners[1]
    assert own[2] <= min(2.6, 0.7 * planners[2])


def test_a_long_run_of_the_linear_program_does_not_diverge(onetree, shared_data):
    graph = shared_data / "suite/monaco.txt"
    onetree("build", graph, "--root", 1000, "--method", "spt", "--no-bounds", "-o", "tree.csv")
    worst_case = onetree.json("evaluate", graph, "tree.csv", "--preset", "strong")["worst_case"]
    assert worst_case["upper"] < 1.05 * worst_case["lower"]
