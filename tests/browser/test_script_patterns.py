"""The regular expressions that scripts build at run time, from a catalogue's forms or a reader's words."""

import re

import pytest
from playwright.sync_api import expect

from patterns.discovery import script_pattern
from support import ROOT

SCRIPTS = {path.name: path for path in (ROOT / "ext/paramdoc").rglob("*.js")}
RECORDER = """
window.built = [];
window.RegExp = new Proxy(RegExp, {
  construct(original, given) {
    const pattern = new original(...given);
    built.push([new Error().stack.split("\\n")[2], pattern.source, pattern.flags]);
    return pattern;
  },
});
"""


@pytest.mark.usefixtures("only_in_chromium")
def test_every_pattern_that_a_script_builds_is_linear(browser, project):
    project.configure(paramdoc_catalogues=["bundled:gurobi"], paramdoc_omit=["examples"])
    built = project.page(".. param:explain::\n\n.. param:index::\n   :search-only:").build()
    with browser.new_page() as page:
        page.add_init_script(RECORDER)
        page.goto((built.out / "index.html").as_uri())
        page.fill("textarea", "Set parameter TimeLimit to value 60")
        expect(page.locator("tr[data-parameter]").first).to_contain_text("TimeLimit")
        for words in ("time limit", "imeLim"):
            page.fill("input[type=search]", words)
            expect(page.locator("mark").first).to_be_visible()
        recorded = page.evaluate("built")

    patterns = set()
    for frame, source, flags in recorded:
        name, line = re.search(r"([\w.-]+\.js)[^/:]*:(\d+):", frame).groups()
        if name in SCRIPTS:
            patterns.add(script_pattern(SCRIPTS[name], int(line), source, flags))
    assert len(patterns) > 3
    problems = [problem for pattern in sorted(patterns) if (problem := pattern.problem())]
    assert not problems, "\n".join(problems)
