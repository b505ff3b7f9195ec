"""Which settings the explainer finds in a text, and what it makes of their values."""

import re
from pathlib import Path

import pytest

from support import KETTLE, ROOT, catalogue

TEXTS = Path(__file__).with_name("pastes.txt").read_text(encoding="utf-8")
PASTES = re.findall(r"^=== (.*)\n((?:.*\n)*?)-> ?(.*)$", TEXTS, re.MULTILINE)


@pytest.mark.parametrize(("text", "rows"), [pytest.param(*rest, id=title) for title, *rest in PASTES])
def test_a_paste_gives_exactly_its_settings(explain, text, rows):
    assert explain(text).summary == rows
    assert explain(text.replace("\n", "\r\n")).summary == rows


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("m.Params.Threads = 4\nthreads = 16\nseed = 42", "Threads 4"),
        ('/*\nm.set(GRB_IntParam_Seed, 2);\n*/ m.set(GRB_IntParam_Cuts, 0);\n"""\nSeed 1\n"""', "Cuts 0"),
        ("gurobi_cl TimeLimit=9 \\\n  Cuts=1 Threads=2 Seed=$SEED a.mps", "TimeLimit 9,Cuts 1,Threads 2"),
        ("problem.solve(solver=cvxpy.GUROBI, TimeLimit=60, seed=1, verbose=True)", "TimeLimit 60,Seed 1"),
        ("params.Cuts = 2;\nsolver.options['MIPFocus'] = 1\nargs.threads = 3", "Cuts 2,MIPFocus 1"),
        (
            'm.setParam(  # why\n  "Presolve", 2\n)\nm.set(GRB.DoubleParam.MIPGap,\n  0.5);',
            "Presolve 2,MIPGap 0.5",
        ),
        (
            "INFO:gurobipy:Set parameter Cuts to value 2\n"
            "2026-01-02 10:00:00,123 Set parameter Seed to value 3",
            "Cuts 2,Seed 3",
        ),
        (
            "[10:00:00] Non-default parameters:\n[10:00:00] Cuts  2\n"
            "[10:00:00]\n[10:00:01] Presolve time: 1s",
            "Cuts 2",
        ),
        ('model.Set(GRB.StringParam.LogFile, @"C:\\new\\a.log");', "LogFile C:\\new\\a.log"),
        ("NodefileDir C:\\tmp\\\nCuts 1", "NodefileDir C:\\tmp\\,Cuts 1"),
    ],
    ids=range(10),
)
def test_text_as_it_comes(explain, text, settings):
    found = explain(text)
    assert not re.search("[!?]", found.summary)
    assert found.blocks[".prm file"].split("\n") == settings.split(",")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (r'm.Params.LogFile = "caf\u00e9.log"', "LogFile café.log"),
        (r'm.Params.LogFile = "a\\b.log"', r"LogFile a\b.log"),
        (r'LogFile: "caf\u00e9.log"', "LogFile café.log"),
        (r"LogFile: 'a\new.log'", r"LogFile a\new.log"),
        (r'm.Params.LogFile = "caf\xe9.log"', None),
        ('set_attribute(m, "LogFile", "run$(n).log")', None),
        ("LogFile: null", None),
        ("GRBsetintparam(env, GRB_INT_PAR_SEED, 010);", None),
        ("Seed: 010", None),
        ("Seed 010", "Seed 10"),
    ],
)
def test_a_value_is_what_its_language_means_or_is_not_checked(explain, text, line):
    found = explain(text)
    [row] = found.rows
    assert found.blocks.get(".prm file") == line
    assert ("Not checked" in str(row["notes"])) == (line is None)


def test_a_long_run_of_spaces_in_a_list_is_read(explain):
    text = "Non-default parameters:\n" + f"Seed{' ' * 3900}4\n" * 50
    assert explain(text).summary == "Seed=4"


def test_only_a_settings_file_has_lines_that_are_reported_as_unread(explain):
    assert explain("Seed 1\n# why\n= 3\nCuts 1").unread == [3]
    assert explain("import os\nm.Params.Seed = 1").unread == []


def test_a_name_that_starts_like_a_row_of_a_log_is_read(explainer_for, load):
    explain = explainer_for(load(catalogue("- {name: H264Level, type: int, default: 3}")))
    assert explain("H264Level = 4").summary == "H264Level=4"


def test_a_catalogues_forms_are_followed(explainer_for, load):
    keys = """
        explain:
          version: Lib <release> ready
          log: ["Using <name> = <value> ...", "<name> is now <value>"]
          not_settings: "Power  1..."
          code: ["tune(<name>).to(<value>"]
        languages: [{id: tcl, example: "lib configure {{ name }} {{ value }}"}]
    """
    explain = explainer_for(load(catalogue("- {name: Power, type: int, default: 1}", keys)))
    found = explain("Lib 2.1 ready\nUsing Power = 2 from now\nPower is now 3\nPower  100")
    assert (found.summary, found.release) == ("Power=2? Power=3?", "2.1")
    assert explain('tune("Power").to(4)\ntune("Salt").to(1)').summary == "Power=4 Salt=1!"
    assert explain("lib configure Power 5").summary == "Power=5"


# The words that the site's examples use for a parameter.
TOOL_WORDS = {
    "timeLimit": "TimeLimit",
    "lim:time": "TimeLimit",
    "reslim": "TimeLimit",
    "gapRel": "MIPGap",
    "mip:gap": "MIPGap",
    "optcr": "MIPGap",
    "msg": "OutputFlag",
    "outlev": "OutputFlag",
}


def test_every_example_of_the_sites_pages(explain, gurobi):
    pages = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "source").glob("*.md"))
    blocks = re.findall(r"^```\{(?:doctest|code-block)\}.*\n((?:.*\n)*?)```", pages, re.MULTILINE)
    examples = [re.sub(r"(?m)^:.*\n", "", block) for block in blocks if ":hide:" not in block]
    assert len(examples) > 15
    for code in examples:
        found = explain(code)
        if "faulty.prm" in code:
            assert found.summary == "TimeLimt=5! MIPFocus=9! MIPGap=0,05!"
            continue
        written = re.findall(
            r'([\w:]+)"?(?: ?(?:=>|[=:,]) ?| +)(\d[\d.]*|False|GRB\.\w+|"[\w.]+")', code.replace("\\n", " ")
        )
        pairs = {(TOOL_WORDS.get(word, word), value) for word, value in written}
        meant = {(name, value) for name, value in pairs if gurobi.has(name)}
        assert meant <= {(row["name"], row["value"]) for row in found.rows}, code
        assert ("!" in found.summary) == ("OverflowError" in code), code


def test_every_example_of_the_sites_entries(explain, gurobi):
    for parameter in gurobi.parameters:
        for example in parameter.examples:
            # These are the only ways in which the entries' examples set a parameter.
            set_there = re.findall(r'Params\.(\w+) = |setParam\("(\w+)"|"(\w+)": ', example.text)
            names = ["".join(groups) for groups in set_there if gurobi.has("".join(groups))]
            found = explain(example.shown)
            assert [row["name"] for row in found.rows] == names, example.text
            assert "!" not in found.summary, example.text


def test_each_line_of_the_manuals_example_is_a_setting(explainer_for, load):
    manual = (ROOT / "docs/explainer.md").read_text(encoding="utf-8")
    lines = re.search(r"```text\n(.*?)\n```", manual, re.DOTALL)[1].split("\n")
    explain = explainer_for(load(KETTLE))
    assert [explain(line).summary for line in lines] == ["Power=2"] * 6


def test_a_line_of_over_4000_characters_is_skipped(explain):
    assert explain(f"Seed{' ' * 4000}4\nCuts 1").summary == "Cuts=1"


def test_every_name_with_a_typo_is_unknown_and_brings_the_right_name(explain, gurobi):
    for parameter in gurobi.parameters:
        name = parameter.name
        typos = [name + name[-1], name[:2] + name[3:], name[:-2] + name[-1] + name[-2], name[:-1] + "q"]
        typos = [typo for typo in typos if not gurobi.matches(typo)]
        rows = explain("\n".join(f"m.params.{typo} = 1" for typo in typos)).rows
        assert [(row["level"], name in row["nearest"]) for row in rows] == [("error", True)] * len(typos), (
            name
        )
