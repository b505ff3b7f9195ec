"""From a need in a reader's words to a parameter."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from support import catalogue

NAMES = ".paramdoc-results td:first-child code"
RANK = """async (queries) => {
  const { sources } = document.querySelector(".paramdoc-index").dataset;
  const parameters = await Paramdoc.load(JSON.parse(sources));
  return queries.map((query) => Paramdoc.rank(parameters, query).results.map((each) => each.parameter.name));
}"""


def needs(name):
    lines = Path(__file__).with_name(f"needs-{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]
    return {query: names.split() for query, names in (line.split("\t") for line in lines)}


@pytest.fixture
def ranked(visit, project, address_of):
    def rank(parameters, *queries, top=""):
        built = project.write({"catalogue.yaml": catalogue(parameters, top)}).page(".. param:index::").build()
        return visit("index.html", base=address_of(built.out)).evaluate(RANK, list(queries))

    return rank


@pytest.mark.parametrize("half", ["tuning", "held-out"])
def test_a_right_parameter_is_first_for_most_needs_and_in_the_top_three_for_nearly_all(visit, half):
    right = needs(half)
    found = dict(zip(right, visit("all.html").evaluate(RANK, list(right)), strict=True))
    first, top_three = (sum(bool({*found[q][:n]} & {*right[q]}) for q in right) / len(right) for n in (1, 3))
    assert (first >= 0.85, top_three >= 0.95) == (True, True), (first, top_three)


def test_the_commonest_needs(visit):
    right = dict(list(needs("tuning").items())[:8])
    found = dict(zip(right, visit("all.html").evaluate(RANK, list(right)), strict=True))
    assert {query: set(found[query][: len(names)]) for query, names in right.items()} == {
        query: set(names) for query, names in right.items()
    }


def test_evidence_is_weighed(ranked):
    listed = """
        - {name: A, type: int, summary: The water level.}
        - {name: B, type: int, summary: The water flow.}
        - {name: C, type: int, summary: The outer lid.}
        - {name: D, type: int, summary: The water that runs out., common: true}
        - {name: E, type: int, keywords: [too hot]}
        - {name: F, type: int, summary: The water flow., common: true}
        """
    queries = ("water lid", "out", "flow unheard", "scalding", "levels", "watter level")
    rare, whole, missing, synonym, plural, slip = ranked(listed, *queries, top="synonyms: [[hot, scalding]]")
    assert (rare[0], len(rare), whole, missing) == ("C", 5, ["D", "C"], ["F", "B"])
    assert (synonym, plural, slip[0], len(slip)) == (["E"], ["A"], "A", 4)


def test_words_are_found_in_any_script(ranked):
    listed = """
        - {name: größe, type: int}
        - {name: A, type: int, summary: 求解の制限時間を秒で指定します。}
        - {name: B, type: int, summary: 设置最大线程数量。}
        - {name: C, type: int, summary: Die Größe des Cafés.}
        - {name: D, type: int, summary: Число потоков.}
        """
    found = ranked(listed, "制限時間", "秒", "线程", "grosse", "cafes", "ПОТОКОВ", "ＧＲÖSSE")  # noqa: RUF001
    assert found == [["A"], ["A"], ["B"], ["größe", "C"], ["C"], ["D"], ["größe", "C"]]


@pytest.mark.parametrize("path", ["guide.html", "13.0/termination.html", "search.html"])
def test_the_search_opens_from_any_page_by_a_key(visit, path):
    page = visit(path)
    assert not page.locator("script[src*='data/']").count() or path == "search.html"
    page.keyboard.press("/")
    page.keyboard.type("timeout")
    expect(page.locator(NAMES).first).to_have_text("TimeLimit")
    page.keyboard.press("Enter")
    page.wait_for_url(f"**/{path.rpartition('/')[0] or 'html'}/termination.html#param-gurobi.TimeLimit")
    expect(page.locator("dialog[open]")).to_have_count(0)


def test_the_sidebar_opens_it_too_and_leads_on_to_the_full_text(visit):
    page = visit("guide.html")
    page.locator(".sidebar-search").click()
    page.keyboard.press("Escape")
    expect(page.locator("dialog[open]")).to_have_count(0)
    page.keyboard.type("pyomo")
    expect(page.locator("dialog input")).to_have_value("pyomo")
    page.get_by_role("link", name="Search the text of all pages").click()
    page.wait_for_url("**/search.html?q=pyomo")


@pytest.mark.parametrize("width", [375, 1100, 1300, 1400, 1900])
def test_the_switcher_covers_no_text_and_no_name_wraps(visit, width):
    page = visit("names.html", width=width)
    switcher, text = (
        page.locator(each).first.bounding_box() for each in (".paramdoc-releases", "article section")
    )
    assert switcher["x"] + switcher["width"] <= text["x"] or switcher["y"] + switcher["height"] <= text["y"]
    assert (
        page.eval_on_selector_all("td code", "all => all.filter(c => c.getClientRects().length > 1).length")
        == 0
    )
