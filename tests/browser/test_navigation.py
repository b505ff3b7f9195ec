"""Getting around a site: the search dialog, the menu, print, and what a host's policy must allow."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support import ROOT

NAMES = ".paramdoc-results td:first-child code"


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


@pytest.mark.parametrize("width", [1100, 1300, 1400, 1900])
def test_the_switcher_covers_no_text_and_every_language_is_in_sight(visit, width):
    page = visit("names.html", width=width)
    switcher, text = (
        page.locator(each).first.bounding_box() for each in (".paramdoc-releases", "article section")
    )
    assert switcher["x"] + switcher["width"] <= text["x"]
    assert page.locator(".paramdoc-frame").evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0


def test_a_phone_has_a_search_button_in_its_header(visit):
    page = visit("guide.html", width=390)
    button = page.locator("header").get_by_role("button", name="Search")
    assert min(button.bounding_box()[side] for side in ("width", "height")) >= 24
    button.click()
    page.keyboard.type("timeout")
    expect(page.locator(NAMES).first).to_have_text("TimeLimit")
    page.set_viewport_size({"width": 1400, "height": 900})
    expect(page.locator(".paramdoc-open-search")).to_be_hidden()


def test_a_phones_menu_is_used_by_keyboard(visit):
    page = visit("tolerances.html", width=390)
    for _ in range(12):
        page.keyboard.press("Tab")
        assert not page.locator(".sidebar-drawer :focus").count()
    page.goto("termination.html")
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".sidebar-brand")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Tab")
    expect(page.locator(".sidebar-brand")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator(".sidebar-brand")).to_be_hidden()
    expect(page.locator("#__navigation")).to_be_focused()


@pytest.mark.parametrize("width", [390, 1400])
def test_axe_finds_nothing_grave_in_a_whole_page(visit, width):
    violations = Axe().run(visit("4.x/barrier.html", width=width)).response["violations"]
    assert [each["id"] for each in violations if each["impact"] in ("critical", "serious")] == []


@pytest.mark.usefixtures("only_in_chromium")
def test_a_print_has_none_of_the_sites_controls(visit):
    page = visit("13.0/tolerances.html")
    page.emulate_media(media="print")
    for control in (".skip-to-content", ".paramdoc-releases", ".sidebar-drawer"):
        expect(page.locator(control)).to_be_hidden()


def test_the_manuals_security_policy_is_enough_and_no_more(browser, site, address_of):
    manual = (ROOT / "docs/hosting.md").read_text(encoding="utf-8")
    policy = re.search(r"^Content-Security-Policy: (.*)", manual, re.MULTILINE)[1]

    def refused_under(policy, *paths):
        def send_policy(route):
            response = route.fetch()
            route.fulfill(response=response, headers={**response.headers, "content-security-policy": policy})

        with browser.new_context(base_url=address_of(site)) as context:
            context.route("**/*.html*", send_policy)
            context.add_init_script(
                "refused = [];"
                "addEventListener('securitypolicyviolation', e => refused.push(e.effectiveDirective))"
            )
            page, refused = context.new_page(), set()
            for path, drawn in paths:
                page.goto(path)
                page.wait_for_selector(drawn)
                page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
                refused.update(page.evaluate("refused"))
        return {"-".join(directive.split("-")[:2]) for directive in refused}

    results = ("index.html?q=gap", NAMES)
    others = (("scaling.html", ".paramdoc-button"), ("explain.html", "textarea"))
    assert refused_under(policy, results, *others) == set()
    allowed = {rule.split()[0] for rule in policy.split(";")} - {"default-src"}
    assert refused_under("default-src 'self'", results) == allowed
