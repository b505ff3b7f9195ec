import difflib
from pathlib import Path

import pytest

import paramdoc
from paramdoc.catalogue.export import export
from support import KETTLE, catalogue

UNTIDY = """\
# My catalogue
id: lib
title:   "Lib"
releases: [ "1.0" ]
categories:
- title: Main
  description: A long text
    that wraps.
  parameters:
  - name: A   # the first
    Type: double
    Default: 1.0e10  # measured
    min: 010
    max: .inf
    unit: ~

  - {name: B, type: string, default: 'on'}

  - name: C
    type: bool
    default: Yes
"""
SAME = "A,double,1e10\nB,string,on\nC,bool,true\n"


@pytest.fixture
def update(write, cli):
    def run_update(text, rows, *options):
        path = write(text)
        result = cli("verify", path, write(f"name,type,default\n{rows}", "table.csv"), "--update", *options)
        result.path, result.text = path, path.read_bytes().decode(errors="replace")
        return result

    return run_update


def edits(before, after):
    return [line for line in difflib.ndiff(before.splitlines(), after.splitlines()) if line[0] in "+-"]


def defaults(path, release):
    return {
        each.name: each.default and each.default.value for each in paramdoc.load(path, release).parameters
    }


def test_with_no_difference_the_file_is_left_alone(update):
    assert update(UNTIDY, SAME).text == UNTIDY


def test_only_the_lines_that_must_change_do(update):
    result = update(UNTIDY, SAME.replace("1e10", "2.5e10") + "D,int,4\n")
    assert result.status == 0
    assert edits(UNTIDY, result.text)[:2] == [
        "-     Default: 1.0e10  # measured",
        "+     Default: 2.5e10  # measured",
    ]
    assert all(line.startswith("+") for line in edits(UNTIDY, result.text)[2:])
    assert defaults(result.path, None)["D"] == 4


def test_the_files_encoding_and_line_ends_are_kept(update):
    saved = UNTIDY.replace("\n", "\r\n")
    result = update(saved.encode("utf-16"), SAME.replace("1e10", "2.5e10"))
    assert result.path.read_bytes() == saved.replace("1.0e10", "2.5e10").encode("utf-16")


def test_a_new_release_keeps_the_old_ones_facts(update):
    result = update(UNTIDY, "A,double,20\nB,string,off\nD,int,Cores\n", "--release", "2.10")
    assert result.status == 0, result.err
    assert defaults(result.path, "1.0") == {"A": 1e10, "B": "on", "C": True}
    assert defaults(result.path, "2.10") == {"A": 20, "B": "off", "D": "Cores"}
    for written in (
        '"1.0": {default: 1.0e10}',
        'default: Yes\n    until: "1.0"',
        'since: "2.10"',
        "# measured",
    ):
        assert written in result.text


@pytest.mark.parametrize("release", ["1.0", "2.0", "3.0"])
def test_updating_one_release_changes_no_other(update, load, release):
    before = {each: export(load(KETTLE, each)) for each in {"1.0", "2.0", "3.0"} - {release}}
    rows = "BoilTime,double,5\nPower,int,2\nCups,int,2\nBlend,list,\nLid,bool,yes\n"
    rows += {"1.0": "Coal,bool,no\nWhistle,string,off\n", "2.0": "Coal,bool,yes\n", "3.0": ""}[release]
    result = update(KETTLE, rows, "--release", release)
    assert result.status == 0, result.out + result.err
    assert {each: export(paramdoc.load(result.path, each)) for each in before} == before


def test_a_parameter_that_merges_another_keeps_its_own_facts(update):
    text = catalogue("- &a\n  name: A\n  type: int\n  default: 1\n- <<: *a\n  name: B", "releases: [old]")
    result = update(text, "A,int,2\nB,int,1\n", "--release", "new")
    assert (defaults(result.path, "old"), defaults(result.path, "new")) == (
        {"A": 1, "B": 1},
        {"A": 2, "B": 1},
    )


def test_an_extra_parameter_is_never_deleted(update):
    result = update(UNTIDY, SAME.replace("C,bool,true\n", ""))
    assert (result.status, result.text, "C: extra" in result.out) == (1, UNTIDY, True)


def test_prose_that_the_new_facts_contradict_is_reported(update):
    result = update(catalogue("- {name: A, type: string, default: x, values: [x]}"), "A,string,y\n")
    assert (result.status, "default y is not among its values" in result.err) == (1, True)


def test_a_failed_write_leaves_the_catalogue_whole(update, monkeypatch):
    def fail(path, _target):
        raise OSError(28, "No space left on device", str(path))

    monkeypatch.setattr(Path, "replace", fail)
    result = update(UNTIDY, SAME.replace("1e10", "20"))
    assert (result.status, result.text, "No space left" in result.err) == (1, UNTIDY, True)
    assert sorted(path.name for path in result.path.parent.iterdir()) == ["catalogue.yaml", "table.csv"]


def test_one_release_is_not_overwritten_with_anothers_library(write, cli):
    path = write(catalogue("- {name: A, type: int}", 'releases: ["14.0", "15.0"]'))
    assert "gurobi is at 14.0, not 15.0" in cli("verify", path, "gurobi", "--update").err


def test_new_lines_go_above_the_comments_that_lead_in_what_follows(write, cli):
    text = catalogue("- name: A\n  type: int", "releases: [old]")
    text += (
        "\n  # The second part\n  - title: More\n    parameters:\n      - name: B\n        type: int\n# End\n"
    )
    path, table = (
        write(text),
        write("name,type,category\nNew,int,Main\nB,int,More\nLast,int,More\n", "table.csv"),
    )
    assert "with new as its newest release" in cli("verify", path, table, "--update", "--release", "new").out
    updated = path.read_text()
    assert 'type: int\n        until: "old"\n' in updated
    assert "\n  # The second part\n  - title: More\n" in updated
    assert updated.endswith("# End\n")


def test_a_second_release_needs_the_first_to_be_named(update):
    text = catalogue("- {name: A, type: int, default: 1}")
    result = update(text, "A,int,2\n", "--release", "2.0")
    assert (result.status, result.text, "first name the release" in result.err) == (1, text, True)
