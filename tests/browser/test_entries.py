import code
import os
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support import catalogue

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
    page.wait_for_function(
        """() => !document.querySelector(".paramdoc-picker:not(:has(select))")
            && !document.querySelector(".paramdoc-index:not(.paramdoc-failed) > .paramdoc-frame")
            && (!location.search.includes("q=") || document.querySelector(".paramdoc-results td"))"""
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
    # Before it points at something, Playwright itself may scroll.
    tab.hover()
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


@pytest.mark.usefixtures("only_in_chromium")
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
    page.wait_for_url("**/4.x/index.html?absent=PDHGGPU")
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
    # Further rows, entries and sections are more of the same, and take axe a minute.
    further = "tr:nth-child(n + 13), .paramdoc-entry:nth-of-type(n + 8), [id^=from-]:nth-of-type(n + 3)"
    page.eval_on_selector_all(further, "elements => elements.forEach(element => element.remove())")
    # Only the colours differ in the dark.
    options = {"runOnly": ["color-contrast", "link-in-text-block"]} if scheme == "dark" else {}
    options["resultTypes"] = ["violations"]
    results = Axe().run(page, context=".paramdoc, .paramdoc-releases, .paramdoc-older", options=options)
    assert results.violations_count == 0, results.generate_report()[:3000]


def test_rows_are_cards_on_a_phone_and_nowhere_else(visit):
    page = visit("changes.html?from=10.0")
    shapes = "rows => [...new Set(rows.map(row => getComputedStyle(row).display))]"
    for path in ("changes.html?from=10.0", "names.html"):
        page.goto(path)
        wait_until_drawn(page)
        for width, display in ((1400, "table-row"), (700, "table-row"), (390, "flex"), (1400, "table-row")):
            page.set_viewport_size({"width": width, "height": 900})
            expect(page.locator(".paramdoc-frame tbody tr").last).to_have_css("display", display)
            assert page.eval_on_selector_all(".paramdoc-frame tbody tr", shapes) == [display]
    assert page.locator("td[data-label='C++']").first.inner_text() == "GRB_IntParam_AggFill"


def test_the_table_of_names_is_filtered_and_keeps_its_header_and_first_column(visit, browser):
    page = visit("names.html")
    frame, rows = page.locator(".paramdoc-frame"), page.locator(".paramdoc-names tbody tr:visible")
    assert frame.evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0
    # More names wrap in Firefox.
    limit = 25 if browser.browser_type.name == "chromium" else 60
    assert rows.evaluate_all("rows => rows.filter(row => row.offsetHeight > 40).length") < limit
    frame.evaluate("frame => { frame.style.width = '300px'; frame.scrollTo(100, 2000) }")
    corner = frame.bounding_box()
    assert frame.evaluate("frame => frame.scrollLeft") == 100
    assert page.locator("th", has_text="Java").bounding_box()["y"] == pytest.approx(corner["y"], abs=1)
    assert rows.nth(70).locator("td").first.bounding_box()["x"] == pytest.approx(corner["x"], abs=1)

    box, status = page.get_by_label("Filter by a name"), page.locator(".paramdoc [role=status]")
    for query in ("mip_gap_abs", "GRB.Param.MIPGapAbs", "abs mipgap"):
        box.fill(query)
        expect(rows.locator("td:first-child")).to_have_text(["MIPGapAbs"])
    page.get_by_label("Java").uncheck()
    page.get_by_label("C++").uncheck()
    page.reload()
    expect(page.locator(".paramdoc-names th:visible")).to_have_text(["Parameter", "C", "Python"])
    expect(rows.locator("td:visible")).to_have_count(3)
    expect(status).to_have_text("1 parameter")
    box.fill("<b>")
    expect(status).to_have_text("No name has “<b>”.")


def test_the_facts_of_the_index_stand_under_their_headings(visit):
    page = visit("all.html")
    wait_until_drawn(page)
    lefts = "cells => new Set(cells.map(cell => cell.getBoundingClientRect().left)).size"
    expect(page.locator(".paramdoc-results th", has_text="Range")).to_be_in_viewport()
    for column in range(1, 6):
        assert page.eval_on_selector_all(f".paramdoc-results tr > :nth-child({column})", lefts) == 1


def test_the_changes_page_opens_on_a_comparison_and_keeps_its_anchors(visit):
    page = visit("changes.html#from-4-x-to-13-0")
    start = page.get_by_label("From", exact=True)
    expect(start).to_have_value("13.0")
    expect(page.locator("#from-4-x-to-13-0 h2")).to_be_in_viewport()
    assert 0 < page.locator("#from-4-x-to-13-0 tbody tr").count() < 40
    page.goto("changes.html?from=10.0&to=11.0")
    expect(start).to_have_value("10.0")
    expect(page.locator(".paramdoc-picker tr", has_text="NonConvex")).to_contain_text("11.0")
    page.goto("changes.html?from=11.0&to=12.0")
    expect(start).to_have_value("11.0")
    expect(page.locator(".paramdoc-picker tr", has_text="NonConvex")).to_have_count(0)
    page.goto("4.x/changes.html?from=nonsense")
    expect(start).to_have_value("4.x")


def test_an_entry_links_to_the_sections_of_the_guide_that_mention_it(visit):
    page = visit("mip.html")
    entry(page, "MIPFocus").locator("dt:text('In the guide') + dd a").first.click()
    expect(page.locator("section:target")).to_contain_text("MIPFocus")


RIGHT_TO_LEFT = catalogue(
    f"""
    - name: --ramp
      type: int
      default: -1
      summary: שלום `--fast` עולם
      description: |
        | Size | Meaning |
        |---|---|
        | 1200000 | {"Many words in one long cell. " * 20} |

        :::{{note}}
        Mind this.
        :::
    """,
    "languages: [{id: cpp, title: C++, lexer: cpp, name: 'K{{ name | snake }}', example: 'f({{ value }});'}]",
)
# Whether the first character of an element's text stands to the left of its last, on the same line.
READS_LEFT_TO_RIGHT = """element => {
    const text = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode();
    const [first, last] = [0, text.length - 1].map(at => {
        const range = new Range();
        range.setStart(text, at);
        range.setEnd(text, at + 1);
        return range.getBoundingClientRect();
    });
    return first.left < last.left && first.top === last.top;
}"""


def test_an_entry_in_a_hosts_page_keeps_its_direction_its_words_and_the_themes_admonitions(
    visit, project, address_of
):
    project.write({"catalogue.yaml": RIGHT_TO_LEFT}).configure(html_theme="furo")
    built = project.page(".. param:category:: main\n.. param:names::\n.. note:: The host's own.").build()
    page = visit("index.html", base=address_of(built.out))
    assert page.get_by_text("1200000").evaluate(READS_LEFT_TO_RIGHT)
    inset = """title => ["left", "top"].map(side =>
        title.getBoundingClientRect()[side] - title.parentElement.getBoundingClientRect()[side])"""
    ours, hosts = (title.evaluate(inset) for title in page.locator(".admonition-title").all())
    assert ours == hosts

    page.evaluate("document.documentElement.dir = 'rtl'")
    pieces = page.locator(".paramdoc, .toc-tree").get_by_text(re.compile(r"^(-1|--ramp|--fast|C\+\+)"))
    assert pieces.count() >= 10
    assert [piece.inner_text() for piece in pieces.all() if not piece.evaluate(READS_LEFT_TO_RIGHT)] == []


def test_a_word_in_a_narrow_column_stays_whole(visit, project, address_of):
    listed = f"""
    - {{name: A, type: string, default: PRECONDITIONER, summary: {"Many words. " * 20}}}
    - {{name: B, type: string, default: {"x" * 200}}}
    """
    built = project.write({"catalogue.yaml": catalogue(listed)}).page(".. param:table::").build()
    page = visit("index.html", base=address_of(built.out), width=900)
    assert page.get_by_text("PRECONDITIONER").evaluate(READS_LEFT_TO_RIGHT)
    assert page.locator(".paramdoc-frame").evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0


class CachingHandler(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Cache-Control", "max-age=3600")
        super().end_headers()

    def log_message(self, *_arguments):
        pass


def test_a_page_never_gets_the_data_that_the_browser_cached_before_an_edit(browser, project):
    built = project.page(".. param:index::").build()
    handler = partial(CachingHandler, directory=built.out)
    # Not `visit`: a browser whose requests are watched caches nothing.
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, browser.new_context() as context:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page, address = context.new_page(), f"http://127.0.0.1:{server.server_port}/index.html"
        page.goto(address)
        expect(page.locator(".paramdoc-results")).to_contain_text("Stop heating")
        data = built.out / "_static/paramdoc/data/kettle.js"
        data.write_text(data.read_text().replace("Stop heating", "Cease heating"))
        os.utime(data, (data.stat().st_mtime + 5,) * 2)
        page.goto(f"{address}?again")
        expect(page.locator(".paramdoc-results")).to_contain_text("Cease heating")
        server.shutdown()


def test_the_language_chosen_last_holds_after_back_forward_and_reload(visit):
    page = visit("scaling.html")
    page.locator("label", has_text="C++").first.click()
    page.goto("pdhg.html")
    chosen = page.locator(".sd-tab-set > input:checked + label")
    for move, language in ((page.go_back, "Java"), (page.go_forward, ".NET"), (page.reload, "C++")):
        page.locator("label", has_text=language).first.click()
        move()
        wait_until_drawn(page)
        expect(chosen).to_have_text([language] * chosen.count())


def test_a_failure_to_copy_says_so_and_selects_the_text(visit):
    page = visit("tolerances.html#param-gurobi.MIPGap")
    page.evaluate(
        """() => {
            navigator.clipboard.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
            document.execCommand = () => false;
        }"""
    )
    button = entry(page, "MIPGap").locator(".paramdoc-spellings button").first
    for _ in range(2):
        button.click()
        expect(page.get_by_role("alert")).to_contain_text("did not allow copying")
    assert (button.get_attribute("aria-label"), page.evaluate("String(getSelection())")) == (
        "Copy GRB_DBL_PAR_MIPGAP",
        "GRB_DBL_PAR_MIPGAP",
    )


def test_the_picker_says_when_its_data_is_missing(visit):
    page = visit("scaling.html")
    page.route("**/picker/*", lambda route: route.fulfill(body="", content_type="text/javascript"))
    page.goto("changes.html")
    expect(page.locator(".paramdoc-picker")).to_contain_text("could not be loaded")


@pytest.mark.parametrize("width", [1400, 390])
def test_tab_reaches_every_link_of_an_entry_and_each_control_is_large_enough(visit, width):
    page = visit("tolerances.html#param-gurobi.MIPGap", width=width)
    gap = entry(page, "MIPGap")
    expect(gap.locator("button").first).to_be_attached()
    reached = []
    for _ in range(30):
        page.keyboard.press("Tab")
        reached += gap.locator("a:focus").evaluate_all("all => all.map(link => link.href)")
    assert reached == gap.locator("a").evaluate_all("all => all.map(link => link.href)")
    sizes = "all => all.map(each => Math.min(each.offsetWidth, each.offsetHeight))"
    assert min(gap.locator(":is(button, label, summary, .headerlink):visible").evaluate_all(sizes)) >= 24


@pytest.mark.usefixtures("only_in_chromium")
def test_a_printed_table_keeps_its_names_whole(visit):
    page = visit("mip.html", width=700)
    page.emulate_media(media="print")
    expect(page.get_by_text("Skip to content")).to_be_hidden()
    names = page.locator(".paramdoc-summary td:first-child code")
    assert all(names.evaluate_all(f"all => all.map({READS_LEFT_TO_RIGHT})"))
    assert page.eval_on_selector_all(
        ".paramdoc-frame", "all => all.every(it => it.scrollWidth <= it.clientWidth)"
    )
