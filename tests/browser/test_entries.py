import code

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PAGES = [
    "index.html?q=gap",
    "termination.html",
    "presolve.html",
    "names.html",
    "all.html",
    "changes.html?from=9.5",
    "4.x/guide.html",
]


def wait_until_drawn(page):
    """Our scripts have their data, and the tables have had the frames that they need to fit."""
    data = "script:is([src*='/data/'], [src*='/explainer/'], [src*='/picker/'])"
    page.wait_for_function(
        "data => [...document.querySelectorAll(data)].every(each => each.received)", arg=data
    )
    for _ in range(3):
        page.evaluate("new Promise(requestAnimationFrame)")


def entry(page, name):
    return page.locator(f'[id="param-gurobi.{name}"]')


def copied(page, button):
    button.click()
    expect(button).to_have_attribute("aria-label", "Copied")
    return page.evaluate("navigator.clipboard.readText()")


def test_a_language_is_chosen_once_and_the_page_does_not_jump(visit):
    page = visit("mip.html#param-gurobi.RINS")
    # Safari has no scroll anchoring to hide a jump.
    page.add_style_tag(content="* { overflow-anchor: none }")
    tab = entry(page, "RINS").locator("label", has_text="Java")
    page.wait_for_function("scrollY > 0")
    top = tab.bounding_box()["y"]
    tab.click()
    assert tab.bounding_box()["y"] == pytest.approx(top, abs=1)
    expect(entry(page, "BranchDir").locator(".sd-tab-content:visible")).to_contain_text(
        "GRB.IntParam.BranchDir"
    )
    page.goto("tolerances.html#param-gurobi.MIPGap")
    expect(entry(page, "MIPGap").locator(".sd-tab-content:visible")).to_contain_text("GRB.DoubleParam.MIPGap")
    page.wait_for_function(
        "Math.abs(document.querySelector(':target').getBoundingClientRect().top - 20) < 20"
    )


def test_a_link_marks_its_entry_and_the_contents_list_has_it(visit):
    page = visit("termination.html")
    page.locator(".toc-tree").get_by_text("TimeLimit").click()
    expect(entry(page, "TimeLimit")).to_be_in_viewport(ratio=0.9)
    expect(entry(page, "TimeLimit")).not_to_have_css("box-shadow", "none")
    expect(entry(page, "Cutoff")).to_have_css("box-shadow", "none")


def test_a_link_reaches_its_entry_on_a_very_long_page(visit, project, address_of):
    extra = "".join(
        f"      - {{name: P{n}, type: int, default: 1, description: {'word ' * (n % 90)}}}\n"
        for n in range(400)
    )
    text = (project.source / "catalogue.yaml").read_text() + extra
    built = project.write({"catalogue.yaml": text}).with_pages(html_theme="furo").build()
    page = visit("ref/serving.html", base=address_of(built.out))
    # By key: a click sent in the very frame of a scroll misses, as the rows take their real height.
    page.get_by_role("link", name="P300", exact=True).press("Enter")
    page.wait_for_function(
        "Math.abs(document.querySelector(':target')?.getBoundingClientRect().top - 20) < 30"
    )


def test_names_and_snippets_are_copied(visit):
    page = visit("tolerances.html#param-gurobi.MIPGap")
    gap = entry(page, "MIPGap")
    assert copied(page, gap.locator(".paramdoc-spellings button").first) == "GRB_DBL_PAR_MIPGAP"
    assert copied(page, gap.locator(".sd-tab-content:visible button")).startswith(
        "model.setParam(GRB.Param.MIPGap"
    )
    page = visit("names.html")
    assert copied(page, page.locator(".paramdoc-names button").nth(1)) == "GRB_IntParam_AggFill"


def test_a_copied_python_example_runs_when_pasted(visit, capsys):
    page = visit("other.html#param-gurobi.Method")
    entry(page, "Method").locator("summary").click()
    pasted = copied(page, entry(page, "Method").locator("details button"))
    console = code.InteractiveConsole()
    for line in (
        "import gurobipy as gp",
        "model = gp.Model(env=gp.Env(params={'OutputFlag': 0}))",
        *pasted.split("\n"),
        "",
    ):
        console.push(line)
    assert capsys.readouterr() == ("1 6.8 False\n2 6.8 True\n", "")


def test_printing_shows_every_language(visit):
    page = visit("scaling.html")
    page.emulate_media(media="print")
    tabs = entry(page, "ObjScale").locator(".sd-tab-set > :visible")
    assert tabs.all_inner_texts()[::2] == ["C", "C++", "Java", ".NET", "Python"]
    tops = [each.bounding_box()["y"] for each in tabs.all()]
    assert (len(tops), tops) == (10, sorted(tops))


def test_the_switcher_follows_the_parameter_between_editions(visit):
    page = visit("presolve.html#param-gurobi.AggFill")
    for release, address in (("4.x", "4.x/other"), ("13.0", "13.0/presolve"), ("14.0", "html/presolve")):
        page.locator(".paramdoc-releases").get_by_text(release).click()
        page.wait_for_url(f"**/{address}.html#param-gurobi.AggFill")
    page.goto("pdhg.html#param-gurobi.PDHGGPU")
    page.locator(".paramdoc-releases").get_by_text("4.x").click()
    page.wait_for_url("**/4.x/index.html")
    expect(page.locator(".paramdoc-older")).to_contain_text("4.x, an older release")


@pytest.mark.parametrize("path", PAGES)
def test_on_a_phone_only_a_table_scrolls_sideways(visit, path):
    page = visit(path, width=375)
    wait_until_drawn(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    spilling = "all => all.filter(each => each.scrollWidth > each.clientWidth + 1).length"
    assert page.eval_on_selector_all(".paramdoc-entry, .paramdoc-entry pre", spilling) == 0


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("path", PAGES)
def test_axe_finds_no_violation_in_our_markup(visit, path, scheme):
    page = visit(path, color_scheme=scheme)
    wait_until_drawn(page)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    # Further rows are more of the same, and take axe a minute.
    page.evaluate("document.querySelectorAll('tbody tr:nth-child(n + 25)').forEach(row => row.remove())")
    results = Axe().run(page, context=".paramdoc, .paramdoc-releases, .paramdoc-older")
    assert results.violations_count == 0, results.generate_report()[:3000]


@pytest.mark.parametrize(("path", "width"), [("names.html", 1400), ("mip.html", 375)])
def test_a_table_that_is_too_wide_becomes_cards_until_there_is_room(visit, path, width):
    page = visit(path, width=width)
    page.wait_for_selector(".paramdoc-stacked")
    assert page.eval_on_selector(".paramdoc-stacked", "frame => frame.scrollWidth <= frame.clientWidth")
    page.set_viewport_size({"width": 3000, "height": 900})
    expect(page.locator(".paramdoc-stacked")).to_have_count(0)
