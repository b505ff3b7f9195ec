"""`make bench`: builds SCIP's parameters in each way as a whole process, and prints the figures."""

import argparse
import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import in_browser
import projects

import paramdoc

# Short runs are noisy, so they are repeated in rounds with those that they are compared to.
ROUNDS = 5
# Each puts a word after the first such key that follows some text.
EDITS = {
    "one summary": ("name: limits/time", "summary: "),
    "one in the largest category": ("name: heuristics/rins/nodesofs", "summary: "),
    "a category's title": ("id: limits", "title: "),
}


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(*arguments, cwd):
    # A child's peak memory starts at its parent's, so a small process stands between.
    launcher = (
        "import resource, subprocess, sys;"
        "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    start = time.perf_counter()
    command = [sys.executable, "-S", "-c", launcher, sys.executable, "-m", *arguments]
    peak = subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE).stdout
    return Cost(time.perf_counter() - start, int(peak) / (2**20 if sys.platform == "darwin" else 2**10))


def build(folder, *, clean=True):
    """With sphinx-build, as in a project of one's own."""
    for made in ("html", "doctrees") if clean else ():
        shutil.rmtree(folder.with_suffix(f".{made}"), ignore_errors=True)
    output = ("-d", folder.with_suffix(".doctrees"), ".", folder.with_suffix(".html"))
    return measure("sphinx", "-q", *output, cwd=folder)


def build_site(folder, *, clean=True, source="catalogue.yaml"):
    if clean:
        for made in (folder.with_suffix(".html"), os.environ["XDG_CACHE_HOME"]):
            shutil.rmtree(made, ignore_errors=True)
    return measure("paramdoc", "build", source, "-o", folder.with_suffix(".html"), cwd=folder)


def typical(actions):
    """The median cost of each."""
    rounds = [[action() for action in actions.values()] for _ in range(ROUNDS)]
    return {
        label: Cost(*map(median, zip(*costs, strict=True)))
        for label, costs in zip(actions, zip(*rounds, strict=True), strict=True)
    }


def edit_and(rebuild, folder, after, key):
    path = folder / "catalogue.yaml"
    text = path.read_text(encoding="utf-8")
    at = text.index(key, text.index(after)) + len(key)
    path.write_text(f"{text[:at]}Now {text[at:]}", encoding="utf-8")
    return rebuild(folder, clean=False)


def report(label, cost, base, folder=None):
    files = folder.with_suffix(".html").rglob("*") if folder else ()
    size = sum(file.stat().st_size for file in files if file.is_file() and ".paramdoc" not in file.parts)
    output = f"{size / 2**20:6.1f} MB output" if size else ""
    ratios = f"time {cost.seconds / base.seconds:5.2f}, memory {cost.megabytes / base.megabytes:5.2f}"
    print(f"  {label:36} {cost.seconds:6.1f} s {cost.megabytes:6.0f} MB   {ratios} {output}", flush=True)


def compare_on_a_schema(work, path):
    folder = work / "schema"
    projects.write_sphinx_jsonschema(
        folder, path.read_text(encoding="utf-8") if path else projects.gurobi_schema()
    )
    for_humans = ("json_schema_for_humans.cli", "schema.json", work / "for-humans.html")
    costs = typical(
        {
            "sphinx-jsonschema": partial(build, folder),
            "json-schema-for-humans": partial(measure, *for_humans, cwd=folder),
            "paramdoc build": partial(build_site, folder, source="schema.json"),
        }
    )
    print(f"{path or 'A schema of the Gurobi parameters'}, with ratios to the first:")
    for label, cost in costs.items():
        report(label, cost, costs["sphinx-jsonschema"])


def time_a_class(work):
    folder = work / "class"
    folder.mkdir()
    fields = "".join(f"    field_{number}: int = {number}\n" for number in range(100))
    (folder / "app.py").write_text(
        f"from pydantic_settings import *\nclass Settings(BaseSettings):\n{fields}"
    )
    [cost] = typical({"class": partial(build_site, folder, source="app:Settings")}).values()
    print(f"A pydantic-settings class of 100 fields: {cost.seconds:.1f} s", flush=True)


def compare_on_scip(work):
    ours = work / "paramdoc"
    projects.write_paramdoc(ours, projects.scip_catalogue(1))
    catalogue = paramdoc.load(ours / "catalogue.yaml")
    print(f"{len(catalogue.parameters):,} parameters in {len(catalogue.categories)} categories")

    projects.write_generated(work / "generated reST", catalogue)
    projects.write_bare(work / "bare confval", catalogue)
    projects.write_oslo(work / "oslo_config", catalogue)
    projects.write(work / "empty", "", {})
    projects.write_paramdoc(work / "tenfold", projects.scip_catalogue(10))
    for name, copies in (("single", 1), ("single-tenfold", 10)):
        projects.write_paramdoc(work / name, projects.scip_catalogue(copies, one_category=True))

    ways = {"paramdoc in a furo project": build, "paramdoc build": build_site}
    actions = {"oslo_config": partial(build, work / "oslo_config")}
    for label, way in ways.items():
        actions[label] = partial(way, ours)
        actions[label, "no change"] = partial(way, ours, clean=False)
        actions |= {(label, edit): partial(edit_and, way, ours, *place) for edit, place in EDITS.items()}
    actions["paramdoc check"] = partial(measure, "paramdoc", "check", "catalogue.yaml", cwd=ours)
    actions["an empty project, no change"] = partial(build, work / "empty", clean=False)
    costs = {label: build(work / label) for label in ("generated reST", "bare confval")} | typical(actions)

    print("Clean serial builds, with ratios to the first:")
    for label, cost in costs.items():
        if label in ways:
            ways[label](ours)
        if isinstance(label, str):
            report(label, cost, costs["generated reST"], ours if label in ways else work / label)
    for label, way in ways.items():
        print(f"{label}, with ratios to its clean build:", flush=True)
        for rebuild in ("no change", *EDITS):
            report(f"rebuild: {rebuild}", costs[label, rebuild], costs[label])
        report("ten times the parameters", way(work / "tenfold"), costs[label], work / "tenfold")
        report("the same, in one category", way(work / "single-tenfold"), way(work / "single"))

    if not shutil.which("chromium"):
        print("Chromium is not installed, so the browser's figures are left out.")
        return
    long_pages = {name: work / f"{name}.html/heuristics.html" for name in ("generated reST", "paramdoc")}
    measure("paramdoc", "build", "bundled:gurobi", "--release", "14.0", "-o", "gurobi", cwd=work)
    loads = in_browser.load_times(long_pages)
    print("In Chromium:")
    for name, (seconds, elements) in loads.items():
        ratio = seconds / loads["generated reST"][0]
        print(f"  heuristics page, {name:15} {seconds:5.2f} s, {elements:,} elements, time {ratio:.2f}")
    projects.write_paramdoc(work / "fourfold", projects.scip_catalogue(4))
    build_site(work / "fourfold")
    for name in ("paramdoc", "fourfold"):
        delays = in_browser.key_delays(work / f"{name}.html/all.html")
        print(f"  {name}, {len(delays)} keys: median {median(delays):.0f} ms, slowest {max(delays):.0f} ms")
    seconds = in_browser.explain_long_log(work / "gurobi")
    print(f"  explaining a log of 10 MB: {seconds:.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--schema", type=Path, help="time only this JSON Schema")
    schema = parser.parse_args().schema
    # An installed package has its bytecode, as the other sides do.
    compileall.compile_dir(Path(paramdoc.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_CACHE_HOME"] = str(Path(folder, "cache"))
        compare_on_a_schema(Path(folder), schema)
        if not schema:
            time_a_class(Path(folder))
            compare_on_scip(Path(folder))


if __name__ == "__main__":
    main()
