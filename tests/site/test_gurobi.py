"""The Gurobi catalogue, and the site that is made of it."""

import json
import re
import shutil
import sys
from decimal import Decimal

import pytest
from bs4 import BeautifulSoup

import paramdoc
from paramdoc.views import search_data
from support import ROOT, catalogue, line_of, replaced, run

GUROBI = paramdoc.load("bundled:gurobi")
EDITIONS = {"14.0": ".", "13.0": "13.0", "4.x": "4.x"}
# A summary is an order to the solver. Add a verb here when none of these fits.
VERBS = """
    Allow Ask Bound Build Cap Choose Compute Connect Count Declare Drop End Fail Give Have Hold Keep Label Let
    Limit List Move Name Pass Perturb Pick Place Prefer Race Read Record Reject Renew Reserve Restrict Run Say
    Scale Seed Seek Set Share Show Sign Skip Solve Spend Start Steer Stop Supply Trade Treat Tune Turn Use
    Write
"""


def page(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def test_the_4x_edition_keeps_its_own_categories_and_the_pages_traps_are_read_rightly():
    old = GUROBI.in_release("4.x")
    assert [len(each.parameters) for each in old.categories] == [6, 8, 9, 4, 16, 16, 16]
    assert [old.find(name).range for name in ("Symmetry", "Threads", "PSDTol", "LogFile")] == [
        "-1 to 2",
        "0 to NProc",
        "0 to Infinity",
        "",
    ]
    assert old.find("NodeLimit").names["c"] == "GRB_DBL_PAR_NODELIMIT"
    assert [len(old.find(name).values) for name in ("Cuts", "CliqueCuts")] == [5, 4]
    assert sum(len(each.examples) for each in old.parameters) >= 12


@pytest.mark.parametrize("release", EDITIONS)
def test_every_entry_is_complete_and_links_within_its_release(release):
    edition = GUROBI.in_release(release)
    for parameter in edition.parameters:
        assert parameter.summary, parameter.name
        assert parameter.description or release == "4.x", parameter.name
        assert len(parameter.snippets) == 5, parameter.name
        assert not parameter.not_run or parameter.name == "PreMIQPMethod"
        links = parameter.description.links() if parameter.description else ()
        assert all(edition.has(name) for name, _ in links), parameter.name
        example = parameter.snippets[-1]
        if example.generated and "Read-only" not in parameter.tags:
            printed = example.text.split("\n")[-1]
            assert printed != repr(parameter.default.value), f"{parameter.name}'s example sets the default"


def spelling(value, type_name):
    """The fewest digits, with an exponent for a double below 0.001 or from a million."""
    number = Decimal(value.text).normalize()
    plain = type_name == "int" or number == 0 or Decimal("0.001") <= abs(number) < 10**6
    return f"{number:f}" if plain else f"{number:e}".replace("+", "")


@pytest.mark.parametrize("release", EDITIONS)
def test_summaries_have_one_style_and_numbers_one_spelling(release):
    for parameter in GUROBI.in_release(release).parameters:
        assert parameter.summary.split()[0] in VERBS.split(), parameter.name
        assert re.fullmatch(r"[^.]{10,75}\.", parameter.summary), parameter.name
        for value in (parameter.default, parameter.min, parameter.max):
            if value and value.number is not None:
                assert value.text == spelling(value, parameter.type), parameter.name


def test_every_parameter_has_search_words_and_only_a_few_are_common():
    assert [each.name for each in GUROBI.parameters if not each.keywords] == []
    common = [each for each in GUROBI.parameters if each.common]
    assert 15 <= len(common) <= 20
    assert [each.name for each in common if len(each.keywords) < 10] == []


def test_termination_also_lists_the_gaps():
    assert {"MIPGap", "MIPGapAbs"} <= {each.name for each in GUROBI.categories[0].parameters}


def test_a_snippet_that_creates_an_empty_environment_says_where_it_starts():
    starts = {
        "GRBemptyenv(": "GRBstartenv(env)",
        "GRBEnv env(true)": "env.start()",
        "new GRBEnv(true);\nenv.set": "env.start()",
        "new GRBEnv(true);\nenv.Set": "env.Start()",
        "empty=True": "env.start()",
    }
    snippets = [code.text for parameter in GUROBI.parameters for code in parameter.snippets]
    for creation, start in starts.items():
        assert {start in text for text in snippets if creation in text} == {True}, creation


@pytest.mark.parametrize(
    ("release", "count", "default", "has_pdhg_crossover"),
    [("4.x", 75, "Infinity", False), ("13.0", 207, "1000", False), ("14.0", 215, "1000", True)],
)
def test_each_edition_has_its_own_defaults_and_parameters(site, release, count, default, has_pdhg_crossover):
    folder = site / EDITIONS[release]
    exported = json.loads((folder / "parameters.json").read_text(encoding="utf-8"))
    assert (exported["release"], len(exported["parameters"])) == (release, count)
    entry = page(folder / "termination.html").find(id="param-gurobi.BarIterLimit")
    assert entry.select("dd")[1].get_text() == default
    assert (
        "Default is 1000 in 9.0 to 14.0." if release == "4.x" else "Default was Infinity in 4.x."
    ) in entry.get_text()
    assert ("PDHGEarlyCrossover" in page(folder / "all.html").get_text()) == has_pdhg_crossover
    assert bool(page(folder / "index.html").select(".paramdoc-older")) == (release != "14.0")


@pytest.mark.parametrize("folder", EDITIONS.values())
def test_the_files_for_tools_lead_to_every_entry(site, folder):
    folder = site / folder
    pages = {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.html")}
    plain = (folder / "llms-full.txt").read_text(encoding="utf-8")
    for parameter in json.loads((folder / "parameters.json").read_text(encoding="utf-8"))["parameters"]:
        name, anchor = parameter["url"].split("#")
        assert f'id="{anchor}"' in pages[name]
        assert f"### {parameter['name']}\n" in plain
    linked = re.findall(r"\]\((.*?)\)", (folder / "llms.txt").read_text(encoding="utf-8"))
    assert "llms-full.txt" in linked
    assert all((folder / name).is_file() for name in linked)
    assert "{param:" not in plain
    assert "- Value -1: Automatic (default)\n" in plain


def test_a_wrong_pattern_or_output_fails_the_doctests_at_its_line(tmp_path):
    mistakes = [
        ("name: GRB_{{ type }}_PAR_", "name: GRB_{{ type }}_PARAM_", "name: GRB_{{ type }}_PAR_"),
        ("name: GRB.Param.{{", "name: GRB.Parameter.{{", "name: GRB.Param.{{"),
        ("(True, 1)", "(True, 2)", ">>> model.Status == GRB.ITERATION_LIMIT, model.BarIterCount"),
    ]
    for folder in ("conf", "source"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    wrong = text = (ROOT / "catalogue.yaml").read_text(encoding="utf-8")
    for old, new, _blamed in mistakes:
        wrong = replaced(wrong, old, new)
    (tmp_path / "catalogue.yaml").write_text(wrong, encoding="utf-8")
    result = run(
        sys.executable, "-m", "sphinx", "-q", "-b", "doctest", "-c", "conf", "source", "out", cwd=tmp_path
    )
    assert result.returncode == 1
    for _old, _new, blamed in mistakes:
        assert re.search(rf'catalogue\.yaml(:|", line ){line_of(text, blamed)}\b', result.stderr), blamed


def test_a_deprecated_call_fails_an_example_of_a_page_or_of_the_catalogue(tmp_path, cli):
    call = '>>> model.setParam("TimeLimit", "default")'
    (tmp_path / "source").mkdir()
    shutil.copytree(ROOT / "conf", tmp_path / "conf")
    head = (ROOT / "catalogue.yaml").read_text(encoding="utf-8")
    python = head[head.index("  - id: python\n") : head.index("\ncategories:")]
    python = re.sub(r" +known_names: .*\n", "", python)
    listed = json.dumps(
        {"name": "Seed", "type": "int", "sample": 1, "examples": [{"title": "T", "code": call}]}
    )
    text = catalogue(f"- {listed}", f"languages:\n{python}", "gurobi")
    (tmp_path / "catalogue.yaml").write_text(text, encoding="utf-8")
    # Without conf/, so that only the catalogue's own setup can be what fails it.
    result = cli("build", tmp_path / "catalogue.yaml", "--doctest", "-o", tmp_path / "site")
    assert (result.status, "DeprecationWarning" in result.out + result.err) == (1, True)

    (tmp_path / "catalogue.yaml").write_text(catalogue("- {name: A, type: int}", "", "gurobi"))
    example = ">>> import gurobipy as gp\n>>> model = gp.Model(env=gp.Env(params={'OutputFlag': 0}))\n" + call
    (tmp_path / "source/index.md").write_text(f"# Page\n\n```{{doctest}}\n{example}\n```\n")
    result = run(sys.executable, "-m", "sphinx", "-b", "doctest", "-c", "conf", "source", "out", cwd=tmp_path)
    assert (result.returncode, "DeprecationWarning: Use of" in result.stdout + result.stderr) == (1, True)


def test_a_change_of_behaviour_and_a_deprecation_have_their_own_releases():
    assert "11.0" in GUROBI.find("NonConvex").changes
    deprecated = [parameter for parameter in GUROBI.parameters if parameter.deprecated]
    assert {parameter.deprecated_since for parameter in deprecated} == {"13.0"}


def test_long_pages_have_sections_and_general_parameters_are_listed_where_a_reader_looks(site):
    for name in ("mip", "other"):
        entries = page(site / f"{name}.html").select(".paramdoc-entry")
        assert {entry.parent["id"].partition("-")[0] for entry in entries} == {"section"}
    for category, name in (("simplex", "Method"), ("threads", "Threads"), ("logging", "LogFile")):
        assert page(site / f"{category}.html").select(f'td a[href="other.html#param-gurobi.{name}"]')


def test_a_category_starts_with_its_own_parameters(site):
    rows = page(site / "mip.html").select("article td:first-child a")
    is_own = [row["href"].startswith("#") for row in rows]
    assert (is_own[0], is_own[-1], is_own) == (True, False, sorted(is_own, reverse=True))


def test_a_search_result_names_the_category_in_which_a_reader_would_look():
    found = [
        search_data.parameter_data(GUROBI, GUROBI.find(name)) for name in ("Threads", "Method", "LogFile")
    ]
    titles = ["Threads and concurrency", "Choice of algorithm", "Logging and output"]
    assert [each["categories"][0] for each in found] == titles
