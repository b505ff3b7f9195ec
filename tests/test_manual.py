"""Runs the manual. A comment above a code block says what it is: `file: NAME`, `run` or `doctest`."""

import os
import re
import sys
from pathlib import Path

import pytest

from paramdoc.catalogue.reading import format as records
from paramdoc.extension.domain import ParamDomain
from paramdoc.views.faults import Kind
from support import ROOT, run

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
BLOCK = re.compile(r"<!-- (file|run|doctest):? ?(\S*) -->\n(`{3,})\w+\n(.*?)\n\3\n", re.DOTALL)


@pytest.mark.parametrize("name", [name for name, text in TEXTS.items() if "<!--" in text])
def test_a_pages_snippets_work_in_order(name, tmp_path):
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    blocks = BLOCK.findall(TEXTS[name])
    assert len(blocks) == TEXTS[name].count("<!--")
    for kind, file, _, code in blocks:
        if kind == "file":
            (tmp_path / file).parent.mkdir(exist_ok=True)
            (tmp_path / file).write_text(f"{code}\n", encoding="utf-8")
        elif kind == "run":
            result = run("sh", "-ec", code, cwd=tmp_path, env=environment)
            assert (result.returncode, "WARNING" in result.stderr) == (0, False), (
                result.stdout + result.stderr
            )
        else:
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


def test_every_key_directive_and_warning_is_documented():
    models = (
        records.CatalogueRecord,
        records.LanguageRecord,
        records.LiteralsRecord,
        records.ParameterRecord,
    )
    assert [
        key for model in models for key in model.model_fields if f"`{key}`" not in TEXTS["format.md"]
    ] == []
    names = [f"param:{name}" for name in (*ParamDomain.directives, *ParamDomain.roles)]
    names += [f"paramdoc.{kind}" for kind in Kind]
    assert [name for name in names if f"`{name}`" not in TEXTS["directives.md"]] == []
