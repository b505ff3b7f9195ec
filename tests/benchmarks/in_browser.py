"""What a reader waits for, in Chromium."""

import shutil
from statistics import median

from playwright.sync_api import sync_playwright

# A task queued from an animation frame runs once that frame is painted.
PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))"
WATCH_KEYS = f"""() => {{
  window.delays = [];
  addEventListener("keydown", async (key) => delays.push(await {PAINTED} - key.timeStamp), true);
}}"""
QUERIES = ("heuristics/rins/freq", "limits time", "maximal number of rounds", "seperating")


def measure(long_pages, index):
    """Each long page's time until loaded and painted, with its elements; and each keystroke's delay."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        loads = {}
        for name, path in long_pages.items():
            times = []
            for _ in range(5):
                page = browser.new_page()
                page.goto(path.as_uri())
                times.append(page.evaluate(PAINTED) / 1000)
                elements = page.evaluate("document.querySelectorAll('*').length")
                page.close()
            loads[name] = median(times), elements

        page = browser.new_page()
        page.goto(index.as_uri())
        page.wait_for_selector(".paramdoc-results td")
        page.evaluate(WATCH_KEYS)
        page.get_by_label("Search parameters").focus()
        for query in QUERIES:
            for key in (*query, "Escape"):
                page.keyboard.press(key)
                page.wait_for_timeout(150)
        return loads, page.evaluate("delays")
