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


def load_times(long_pages):
    """Each long page's time until loaded and painted, with its elements."""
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
        return loads


def key_delays(index):
    """The time from each keystroke in a search until its results are painted."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(index.as_uri())
        page.wait_for_selector(".paramdoc-results td")
        page.evaluate(WATCH_KEYS)
        page.get_by_label("Search parameters").focus()
        for query in QUERIES:
            for key in (*query, "Escape"):
                page.keyboard.press(key)
                page.wait_for_timeout(150)
        return page.evaluate("delays")


LOG = """Set parameter TimeLimit to value 60
Gurobi Optimizer version 13.0.0 build v13.0.0rc1 (linux64)
Optimize a model with 8 rows, 40 columns and 320 nonzeros
Presolve time: 0.01s
  Matrix range     [1e+01, 1e+02]
Found heuristic solution: objective -520.0000000
     0     0 -901.52716    0    7 -520.00000 -901.52716  73.4%     -    0s
H    0     0                    -858.0000000 -901.52716  5.07%     -    0s
Best objective -8.580000000000e+02, best bound -8.580000000000e+02, gap 0.0000%
"""
PASTE = f"""async (log) => {{
  const data = log.repeat(Math.ceil(1e7 / log.length));
  const start = performance.now();
  document.querySelector("textarea").dispatchEvent(new InputEvent("beforeinput", {{ data }}));
  if (!document.querySelector("[data-parameter]")) throw new Error("nothing was explained");
  return (await {PAINTED}) - start;
}}"""


def explain_long_log(site):
    """From pasting until painted. Most lines are words, which cost more than a real log's rows of numbers."""
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((site / "explain.html").as_uri())
        page.wait_for_selector("textarea")
        return page.evaluate(PASTE, LOG) / 1000
