"""Runs the manual. A comment above a code block says what it is: `file: NAME`, `run`, `doctest`,
or `live` for a directive whose result the built manual shows. A `run` block that starts with `$` is one
command and its output."""

import doctest
import os
import re
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from paramdoc.extension.domain import ParamDomain
from paramdoc.views.project import WarningType
from support import ROOT, every_key, run

PAGES = {
    path.name: path
    for path in (ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md")))
}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
BLOCK = re.compile(r"<!-- (file|run|doctest|live):? ?(\S*) -->\n(`{3,})\w+\n(.*?)\n\3\n", re.DOTALL)


@pytest.mark.parametrize("name", [name for name, text in TEXTS.items() if "<!--" in text])
def test_a_pages_snippets_work_in_order(name, tmp_path):
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    blocks = BLOCK.findall(TEXTS[name])
    assert len(blocks) == TEXTS[name].count("<!--")
    for kind, file, _, code in blocks:
        if kind == "file":
            (tmp_path / file).parent.mkdir(exist_ok=True)
            (tmp_path / file).write_text(f"{code}\n", encoding="utf-8")
        elif kind == "run" and code.startswith("$ "):
            command, output = code.removeprefix("$ ").split("\n", 1)
            result = run("sh", "-c", f"{command} 2>&1", cwd=tmp_path, env=environment)
            assert doctest.OutputChecker().check_output(f"{output}\n", result.stdout, doctest.ELLIPSIS), (
                result.stdout
            )
        elif kind == "run":
            result = run("sh", "-ec", code, cwd=tmp_path, env=environment)
            assert (result.returncode, "WARNING" in result.stderr) == (0, False), (
                result.stdout + result.stderr
            )
        elif kind == "doctest":
            (tmp_path / "session.txt").write_text(code, encoding="utf-8")
            result = run(sys.executable, "-m", "doctest", "session.txt", cwd=tmp_path)
            assert result.returncode == 0, result.stdout


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    prose = re.sub(r"`+[^`]*`+", "", TEXTS[name])
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
        target = PAGES[name].parent / (file or name)
        assert target.is_file()
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in target.read_text(encoding="utf-8").lower()


def test_the_modules_that_contributors_are_sent_to_exist():
    names = re.findall(r"`(\w+/[\w/]+\.py)`", TEXTS["architecture.md"] + TEXTS["CONTRIBUTING.md"])
    assert len(names) > 20
    assert [
        name for name in names if not (ROOT / "ext/paramdoc" / name).is_file() and not (ROOT / name).is_file()
    ] == []


def test_every_key_directive_and_warning_is_documented():
    pages = ("format.md", "sources.md", "finding.md", "explainer.md", "examples.md")
    documented = set(re.findall(r"`(\w+)[`:]", "".join(TEXTS[page] for page in pages)))
    assert every_key() - documented == set()
    names = [f"param:{name}" for name in (*ParamDomain.directives, *ParamDomain.roles)]
    names += [f"paramdoc.{kind}" for kind in WarningType]
    assert [name for name in names if f"`{name}`" not in TEXTS["directives.md"]] == []


def test_the_manual_builds_as_a_site_with_every_directive_live(tmp_path):
    result = run(
        "make", "docs", f"BUILD={tmp_path}", f"BIN={Path(sys.executable).parent}", "READY=", cwd=ROOT
    )
    assert result.returncode == 0, result.stderr
    live = "".join(code for kind, _, _, code in BLOCK.findall(TEXTS["directives.md"]) if kind == "live")
    assert [name for name in ParamDomain.directives if f".. param:{name}::" not in live] == []
    page = BeautifulSoup((tmp_path / "docs/directives.html").read_text(encoding="utf-8"), "html.parser")
    assert (
        page.select_one(".highlight-rst + .paramdoc-entry .paramdoc-own").get_text().strip().endswith("0.01.")
    )
