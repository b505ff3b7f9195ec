"""A page is as the reader left it, and says so when its data is slow or missing."""

import pytest
from playwright.sync_api import expect

NAMES = ".paramdoc-results td:first-child code"
DATA = "**/_static/paramdoc/*/gurobi.js*"


def hold_data(page):
    """Keep the pages' data back. The function that is returned lets it through."""
    held = []
    page.route(DATA, lambda route: held.append(route) if route.request.method == "GET" else route.continue_())

    def release():
        while not held:
            page.wait_for_timeout(10)
        held.pop().continue_()

    return release


@pytest.mark.parametrize(
    ("path", "rows"),
    [("all.html?type=int", ".paramdoc-results tbody tr"), ("changes.html?from=4.x", ".paramdoc-picker tr")],
)
def test_a_list_keeps_its_place_however_late_its_data_comes(visit, path, rows):
    page = visit(path)
    row = page.locator(rows).nth(100)
    row.evaluate("row => row.scrollIntoView({block: 'center', behavior: 'instant'})")
    release = hold_data(page)
    page.reload(wait_until="domcontentloaded")
    release()
    expect(row).to_be_in_viewport()
    page.unroute(DATA)
    page.goto("guide.html")
    page.go_back()
    expect(row).to_be_in_viewport()
    page.goto("guide.html")
    page.goto(path)
    expect(row).not_to_be_in_viewport()
    expect(page.locator(rows).first).to_be_in_viewport()


def test_the_table_of_names_keeps_its_filter_and_its_place(visit):
    page = visit("names.html")
    page.get_by_label("Filter by a name").fill("int")
    row = page.locator(".paramdoc-names tbody tr:visible").nth(100)
    row.evaluate("row => row.scrollIntoView({block: 'center', behavior: 'instant'})")
    page.reload()
    expect(page.get_by_label("Filter by a name")).to_have_value("int")
    expect(row).to_be_in_viewport()


@pytest.mark.parametrize("path", ["index.html", "guide.html"])
@pytest.mark.parametrize(("keys", "opens"), [("TimeLimit\n", True), ("TimeL\nimit", False)])
def test_enter_waits_for_the_data_unless_the_reader_types_on(visit, path, keys, opens):
    page = visit("checks.html")
    release = hold_data(page)
    page.goto(path, wait_until="domcontentloaded")
    page.keyboard.press("/")
    page.keyboard.type(keys)
    expect(page.locator(".paramdoc-count")).to_have_text("Loading…")
    release()
    if opens:
        page.wait_for_url("**/termination.html#param-gurobi.TimeLimit")
    else:
        expect(page.locator(NAMES).first).to_have_text("TimeLimit")
        assert path in page.url


@pytest.mark.parametrize("answer", [{"status": 404}, {"body": "", "content_type": "text/javascript"}])
def test_data_that_does_not_load_is_reported(browser, site, address_of, answer):
    with browser.new_context(base_url=address_of(site)) as context:
        context.route(DATA, lambda route: route.fulfill(**answer))
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        for path in ("changes.html", "index.html", "guide.html", "all.html"):
            page.goto(path)
            if path == "guide.html":
                page.keyboard.press("/")
            expect(page.get_by_role("alert")).to_contain_text("could not be loaded")
        expect(page.locator(".paramdoc-index tbody a:visible")).to_have_count(216)
    assert errors == []
