"""The GLPK catalogue. `make examples` shows that it passes; these show that it can fail."""

import os
import re
import shutil
import sys
from pathlib import Path
from textwrap import indent

import pytest
import swiglpk

import paramdoc
from support import ROOT, line_of, needs, replaced, run

FOLDER = ROOT / "examples/glpk"
TEXT = (FOLDER / "catalogue.yaml").read_text(encoding="utf-8")
DECLARATION = (FOLDER / "Glpk.cs").read_text(encoding="utf-8")
GLPK = paramdoc.load(FOLDER / "catalogue.yaml")
TITLES = [language.title for language in GLPK.languages]


@pytest.fixture
def make_examples(tmp_path):
    """Runs it on a changed copy, and gives the line, parameter and language of each failure."""
    needs("make", "gcc", "g++", "javac", "java", "mcs", "mono")
    for file in ("/usr/include/glpk.h", "/usr/share/java/glpk-java.jar"):
        if not Path(file).exists():
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{file} is not installed")

    def failures(text, declaration=DECLARATION, flags=""):
        copy = shutil.copytree(FOLDER, tmp_path / "examples/glpk")
        (copy / "catalogue.yaml").write_text(text, encoding="utf-8")
        (copy / "Glpk.cs").write_text(declaration, encoding="utf-8")
        settings = f"BIN={Path(sys.executable).parent}", "READY=", f"SKIP={flags}"
        result = run("make", "-f", ROOT / "Makefile", "examples", *settings, cwd=tmp_path)
        assert result.returncode != 0
        found = re.findall(r"yaml:(\d+): WARNING: (\w+): the (\S+) snippet", result.stderr)
        assert len(found) == result.stderr.count("WARNING"), result.stderr
        return sorted((int(line), name, title) for line, name, title in found)

    return failures


def at_parameters(text, names, titles=TITLES):
    return sorted((line_of(text, f"- name: {name}\n"), name, title) for name in names for title in titles)


def test_a_wrong_name_pattern_fails_in_each_language(make_examples):
    # Wrong only where a name has an underscore, so the other snippets must still pass.
    text, changed = re.subn(r"(?m)^(    name: .*\{\{ name)", r"\1 | replace('_', '')", TEXT)
    assert changed == 5
    names = [each.name for each in GLPK.parameters if "_" in each.name]
    assert make_examples(text) == at_parameters(text, names)


def test_a_snippet_that_sets_nothing_fails_in_each_language(make_examples):
    text, changed = re.subn(r"(?m)^      parm\.\{\{ symbol \}\}.*\n", "", TEXT)
    assert changed == 5
    assert make_examples(text) == at_parameters(text, GLPK.by_name)


def test_misplaced_fields_in_the_dotnet_declaration_fail(make_examples):
    swapped = replaced(DECLARATION, "TolBnd, TolDj", "TolDj, TolBnd")
    found = make_examples(TEXT, swapped, "c cpp java python")
    assert found == at_parameters(TEXT, ["tol_bnd", "tol_dj"], [".NET"])


def test_a_wrong_default_is_reported(write, cli, monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    assert cli("verify", write(TEXT), "simplex:facts").status == 0
    wrong = cli(
        "verify", write(replaced(TEXT, "default: GLP_MSG_ALL", "default: GLP_MSG_ON")), "simplex:facts"
    )
    assert "msg_lev: default is GLP_MSG_ON here, but 3 in" in wrong.out


def test_every_constant_has_the_librarys_number():
    listed = {value.text: value.value for each in GLPK.parameters for value, _ in each.values}
    declared = {name: int(number, 0) for name, number in re.findall(r"(GLP_\w+) = (\w+)", DECLARATION)}
    assert listed == declared == {name: getattr(swiglpk, name) for name in GLPK.constants}


@pytest.mark.parametrize("parameter", [each for each in GLPK.parameters if each.min], ids=lambda p: p.name)
def test_the_library_refuses_what_lies_just_outside_a_range(parameter):
    def is_accepted(value):
        setting = f"parm = g.glp_smcp(); g.glp_init_smcp(parm); parm.{parameter.name} = {value}"
        code = f"import swiglpk as g; {setting}; g.glp_simplex(g.glp_create_prob(), parm)"
        return "invalid parameter" not in run(sys.executable, "-uc", code).stdout

    step = 1 if parameter.type == "int" else 1e-12
    for key, inward in (("min", step), ("max", -step)):
        if bound := getattr(parameter, key):
            inside = bound.number + inward * (key in parameter.exclusive)
            assert (is_accepted(inside), is_accepted(inside - inward)) == (True, False)


def test_each_language_spells_a_constant_its_own_way_and_the_page_gives_its_number(project):
    entry = project.write({"catalogue.yaml": TEXT}).page(".. param:entry:: msg_lev").build().body()
    for line in (
        "parm.msg_lev = GLP_MSG_ERR;",
        "parm.setMsg_lev(GLPKConstants.GLP_MSG_ERR);",
        "parm.MsgLev = Glpk.GLP_MSG_ERR;",
        "parm.msg_lev = glpk.GLP_MSG_ERR\n",
        "GLP_MSG_ERR\xa0=\xa01",
    ):
        assert line in entry.get_text()


def test_the_site_and_the_manual_show_the_code_that_is_run():
    assert f"```csharp\n{DECLARATION}```" in GLPK.description.text
    manual = (ROOT / "docs/examples.md").read_text(encoding="utf-8")
    assert indent(re.search(r"```yaml\n(run:.*?)```", manual, re.DOTALL)[1], "    ") in TEXT
