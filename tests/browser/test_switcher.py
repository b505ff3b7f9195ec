"""The release switcher, and the page of changes that it leads to."""

import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

import paramdoc
from support import catalogue

TO_MIDDLE = """(entry) => {
  const { top, height } = entry.getBoundingClientRect();
  const room = document.documentElement.scrollHeight - innerHeight - scrollY;
  return [Math.round(Math.min(room, top + height / 2 - innerHeight / 2)), scrollY];
}"""
AFTER_SCROLL = """async (top) => {
  do await new Promise(requestAnimationFrame); while (Math.abs(scrollY - top) > 1);
  const switcher = document.querySelector(".paramdoc-releases");
  return [switcher.firstElementChild.textContent, switcher.querySelector("a[href*='13.0/']").href];
}"""
COMPARE = """(pairs) => pairs.map((pair) => {
  const menus = document.querySelectorAll(".paramdoc-picker select");
  pair.forEach((release, position) => (menus[position].value = release));
  menus[0].dispatchEvent(new Event("change", { bubbles: true }));
  const rows = [...document.querySelectorAll(".paramdoc-picker tbody tr")];
  return rows.map(({ cells }) => [cells[0].textContent, cells[2].children.length]).sort();
})"""


def choose(page, release):
    with page.expect_navigation():
        page.locator(".paramdoc-releases").get_by_role("link", name=release, exact=True).click()


def wheel_to(page, name):
    """Bring an entry to the middle of the window. Return the switcher's caption, and its link to 13.0."""
    distance, top = page.eval_on_selector(f"[id='param-gurobi.{name}']", TO_MIDDLE)
    page.mouse.wheel(0, distance)
    return page.evaluate(AFTER_SCROLL, top + distance)


@pytest.mark.parametrize("width", [1400, 390])
def test_the_switcher_names_and_opens_each_entry_that_is_scrolled_to(visit, site, width):
    older, page, seen = paramdoc.load("bundled:gurobi", "13.0"), visit("index.html", width=width), []
    page.mouse.move(width / 2, 400)
    for path in sorted(site.glob("*.html")):
        names = re.findall(r'class="[^"]*paramdoc-entry[^>]* id="param-gurobi\.(\w+)"', path.read_text())
        if names:
            # The entry that a link has led to must not win over the ones after it.
            page.goto(f"{path.name}#param-gurobi.{names[0]}")
            expect(page.locator("#paramdoc-place")).to_have_text(f"{names[0]} in release")
        for name in names:
            caption, href = wheel_to(page, name)
            assert caption == f"{name} in release"
            if name in older.by_name:
                file, anchor = href.rpartition("/")[2].split("#")
                assert anchor == f"param-gurobi.{name}"
                assert f'id="{anchor}"' in (site / "13.0" / file).read_text()
            else:
                assert href.endswith(f"?absent={name}")
        seen += names
    assert len(seen) == 216


@pytest.mark.parametrize("width", [1400, 390])
def test_the_parameter_is_remembered_across_a_release_that_lacks_it(visit, width):
    page = visit("termination.html", width=width)
    page.mouse.move(width / 2, 400)
    wheel_to(page, "WorkLimit")
    expect(page.locator(".paramdoc-releases")).to_be_in_viewport(ratio=1)
    expect(page.locator(".paramdoc-lacks")).to_have_text("4.x")
    choose(page, "4.x")
    page.reload()
    expect(page.locator(".paramdoc-absent")).to_have_text("Release 4.x does not have WorkLimit.")
    expect(page).to_have_title("Termination - Gurobi parameters 4.x")
    for release in ("14.0", "13.0"):
        choose(page, release)
        expect(page.locator(".paramdoc-entry:target")).to_have_id("param-gurobi.WorkLimit")


def test_a_category_that_a_release_lacks_is_remembered_too(visit):
    page = visit("index.html")
    for start, lacking in (
        ("pdhg.html#param-gurobi.PDHGGPU", "PDHGGPU"),
        # This category only lists parameters, and has no entries.
        ("logging.html", "the category “Logging and output”"),
    ):
        page.goto(start)
        choose(page, "4.x")
        expect(page.locator(".paramdoc-absent")).to_have_text(f"Release 4.x does not have {lacking}.")
        choose(page, "13.0")
        assert page.url.endswith(f"/13.0/{start}")


@pytest.mark.parametrize("name", ["MIPGap", "Nonsense", "constructor"])
def test_an_address_cannot_make_the_page_say_what_is_false(visit, name):
    page = visit(f"4.x/tolerances.html?absent={name}")
    expect(page.locator(".paramdoc-absent")).to_be_hidden()
    choose(page, "13.0")
    assert page.url.endswith("/13.0/tolerances.html")


def test_a_click_in_an_entry_a_search_and_a_section_are_places_too(visit):
    page = visit("tolerances.html#param-gurobi.MIPGap")
    page.set_viewport_size({"width": 1400, "height": 1500})
    page.locator("[id='param-gurobi.MIPGapAbs'] .paramdoc-lead").click()
    choose(page, "13.0")
    assert page.url.endswith("/13.0/tolerances.html#param-gurobi.MIPGapAbs")
    page.goto("all.html?q=gap")
    choose(page, "13.0")
    assert page.url.endswith("/13.0/all.html?q=gap")
    page.goto("elsewhere.html")
    page.locator("#pulp").evaluate("pulp => pulp.scrollIntoView({block: 'center', behavior: 'instant'})")
    choose(page, "13.0")
    assert page.url.endswith("/13.0/elsewhere.html#pulp")


def test_the_switcher_leads_from_a_release_without_an_edition_to_what_changed_since(visit):
    page = visit("4.x/termination.html", width=390)
    switcher = page.locator(".paramdoc-releases")
    switcher.locator("summary").click()
    page.keyboard.press("Escape")
    expect(switcher.get_by_role("link")).to_have_text(["13.0", "14.0"])
    switcher.locator("summary").click()
    expect(switcher.locator("details a")).to_have_text(["9.0", "9.1", "9.5", "10.0", "11.0", "12.0"])
    choose(page, "11.0")
    assert page.url.endswith("/html/changes.html?from=11.0")
    expect(page.get_by_label("From")).to_have_value("11.0")


def test_any_two_releases_differ_in_the_same_facts_either_way(visit):
    page = visit("changes.html?from=4.x&to=9.0")
    status = page.locator(".paramdoc-picker [role=status]")
    expect(status).to_contain_text("The releases between 4.x and 9.0 are not known")
    pairs = list(combinations(paramdoc.load("bundled:gurobi").timeline, 2))
    forward = page.evaluate(COMPARE, pairs)
    expect(status).not_to_contain_text("are not known")
    assert page.evaluate(COMPARE, [pair[::-1] for pair in pairs]) == forward
    for (old, new), rows in zip(pairs, forward, strict=True):
        names = [name for name, _count in rows]
        assert len(names) == len(set(names)) > 0
        # The tables below the picker are made by other code.
        section = f"#from-{old}-to-{new}".replace(".", "-")
        written = page.locator(f"{section} td:first-child code").all_text_contents()
        if written and (old, new) != ("4.x", "13.0"):
            assert sorted(written) == sorted(names)


def test_an_older_editions_changes_link_to_the_edition_that_has_the_entry(visit):
    page = visit("4.x/changes.html")
    expect(page.locator(".paramdoc-picker tbody tr").first).to_be_visible()
    hrefs = page.eval_on_selector_all("article td a", "links => links.map((link) => link.href)")
    assert {href.partition("/html/")[0] for href in hrefs} == {page.url.partition("/html/")[0]}
    for place in (".paramdoc-picker", "#from-9-1-to-9-5"):
        page.goto("4.x/changes.html")
        page.locator(place).get_by_role("link", name="WorkLimit", exact=True).click()
        page.wait_for_url("**/html/termination.html#param-gurobi.WorkLimit")


def test_a_link_that_leaves_the_site_is_marked(visit, project, address_of):
    listed = (
        "- {name: Old, type: int, default: 1, earlier: {a: {default: 0}}}\n- {name: New, type: int, since: b}"
    )
    top = "releases: [a, b, c]\nupstream: https://example.org/{{ name }}"
    project.write({"catalogue.yaml": catalogue(listed, top)}).with_pages(
        "lib", paramdoc_releases={"lib": "a"}
    )
    page = visit("ref/changes.html", base=address_of(project.build().out))
    expect(page.locator("td a.external")).to_have_text(["New", "New"])
    assert "↗" in page.locator("td a.external").first.evaluate("a => getComputedStyle(a, '::after').content")


def test_the_picker_opens_on_the_newest_release_that_changed_something(visit, project, address_of):
    text = catalogue("- {name: New, type: int, since: b}", "releases: [a, b, c]")
    built = project.write({"catalogue.yaml": text}).with_pages("lib").build()
    expect(
        visit("ref/changes.html", base=address_of(built.out)).get_by_label("To", exact=True)
    ).to_have_value("b")
