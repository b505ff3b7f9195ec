import difflib
import sys
from pathlib import Path

import pytest

import paramdoc
from paramdoc import CatalogueError, Fact
from paramdoc.authoring import catalogue_editing, yaml_editing
from paramdoc.authoring.updating import update_file
from paramdoc.authoring.verifying import compare
from paramdoc.catalogue.export import export
from paramdoc.sources.facts import Source
from support import KETTLE, catalogue, files_in, line_of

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


def test_a_parameter_whose_new_facts_contradict_the_rest_of_it_is_held_back(update):
    text = catalogue("- {name: A, type: string, default: x, values: [x]}\n- {name: B, type: int, default: 1}")
    result = update(text, "A,string,y\nB,int,2\n")
    assert (result.status, result.text) == (1, text.replace("default: 1", "default: 2"))
    assert ":6:16: A: not updated, because then default y is not among its values" in result.err


def test_a_failed_write_leaves_the_catalogue_whole(update, monkeypatch):
    def fail(path, _target):
        raise OSError(28, "No space left on device", str(path))

    monkeypatch.setattr(Path, "replace", fail)
    result = update(UNTIDY, SAME.replace("1e10", "20"))
    assert (result.status, result.text, "No space left" in result.err) == (1, UNTIDY, True)
    assert sorted(path.name for path in result.path.parent.iterdir()) == ["catalogue.yaml", "table.csv"]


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


@pytest.fixture
def mend(write):
    """Updates from facts, and gives the new text. What is left must verify."""

    def run(text, *facts, release=None, library=None):
        path, source = write(text), Source("lib", "", "", list(facts), release=library)
        try:
            list(update_file(str(path), paramdoc.load(path), source, release))
        except CatalogueError:
            assert path.read_text() == text
            raise
        assert compare(paramdoc.load(path, release), source).problems() == []
        return path.read_text()

    return run


@pytest.mark.parametrize(
    ("labels", "library", "release", "refusal"),
    [
        ("12.0, 13.0", "14.0", None, "lib is at 14.0, not 13.0; give --release 14.0 to add it"),
        ("12.0, 13.0", "14.0.1", "13.0", "give --release 14.0 to add it"),
        ("12.0, 13.0", "14.0.1", "15.0", "give --release 14.0 to add it"),
        ("12.0, 13.0", "11.0.3", None, 'put "11.0" before "12.0"'),
        ("12.0, 13.0", "12.5", None, 'put "12.5" before "13.0"'),
        ("12.0, 13.0", "11.0", "11.0", 'put "11.0" before "12.0"'),
        ("12.0, 13.0", None, "9.0", 'put "9.0" before "12.0"'),
        ("14.0, 15.0", "14.0.1", None, "not 15.0; give --release 14.0$"),
        ("4.x, 13.0", "4.6.1", None, "give --release 4.x$"),
        ("1.12, stable", "1.12.0", None, "give --release 1.12$"),
        ("1.1", "1.12.0", None, "give --release 1.12 to add it"),
        ("1.12.0", "1.12.1", None, "give --release 1.12.1 to add it"),
        ("1.12, 1.12.1", "1.12.1", "1.12", "give --release 1.12.1$"),
        ("13.0, 14.0", "14.0.1", None, ""),
        ("1.9, v1.12", "1.12.0", None, ""),
        ("9.2, 10.0.1", "10.0", None, ""),
        ("1.9", "1.12.0", "1.12", ""),
        ("old, stable", "3.1", None, ""),
    ],
)
def test_a_library_updates_only_its_own_release(mend, labels, library, release, refusal):
    text = catalogue("- {name: A, type: int, default: 1}", f"releases: [{labels}]")
    if refusal:
        with pytest.raises(CatalogueError, match=refusal):
            mend(text, Fact("A", "int", 2), release=release, library=library)
    else:
        assert "default: 2" in mend(text, Fact("A", "int", 2), release=release, library=library)


def test_the_installed_librarys_release_is_the_one_that_counts(write, cli):
    path = write(catalogue("- {name: A, type: int}", 'releases: ["12.0", "13.0"]'))
    assert "gurobi is at 14.0, not 13.0; give --release 14.0" in cli("verify", path, "gurobi", "--update").err


@pytest.mark.parametrize(
    ("before", "fact", "after"),
    [
        ("default:  # later", Fact("A", "any", 5), "default: 5  # later"),
        ("default: &d !!str 1", Fact("A", "any", 1), "default: &d 1"),
        ("default: 1", Fact("A", "any", "1"), 'default: "1"'),
        ("default: |\n  a\n  # b\nunit: s", Fact("A", "any", "c"), 'default: "c"\nunit: s'),
        ("default:\n- a\n- b  # c", Fact("A", "any", 1), "default: 1  # c"),
        ("default: # c\n- a", Fact("A", "any", []), "default: # c\n  []"),
        ("default: [ a,b ]", Fact("A", "any", ["a", "c"]), 'default: [ a,"c" ]'),
        ("default: [a, b]", Fact("A", "any", ["b"]), 'default: ["b"]'),
        ("default: [a]", Fact("A", "any", [1, "a"]), "default: [1, a]"),
        ("default:\n- a # 1\n- b # 2", Fact("A", "any", ["b", 3]), "default:\n# 1\n- b # 2\n- 3"),
        ("default:\n- a # 1", Fact("A", "any", [0, "a"]), "default:\n- 0\n- a # 1"),
        ("default:\n  a: 1\n  b: 2", Fact("A", "any", {"b": 2, "c": 3}), "default:\n  b: 2\n  c: 3"),
        ("default: 1", Fact("A", "any", default_known=True), "default: null"),
        ("default_known: no", Fact("A", "any", 1), "default: 1\ndefault_known: true"),
        (
            "default_known: no\ndefault_note: 10 s",
            Fact("A", "any", "45 s"),
            'default: "45 s"\ndefault_known: true\ndefault_note: null',
        ),
        (
            "default_known: no\ndefault_note: 5 min",
            Fact("A", "any", default_known=True),
            "default_known: true\ndefault_note: null",
        ),
        ("default: 1\ndefault_note: mine", Fact("A", "any", 2), "default: 2\ndefault_note: mine"),
        ("default_note: all", Fact("A", "any", default_note="half"), "default_note: half"),
        (
            "default: 1",
            Fact("A", "any", default_note="half"),
            "default: null\ndefault_known: false\ndefault_note: half",
        ),
        ("unit: s", Fact("A", "any", deprecated="Costs $1."), "deprecated: Costs \\$1.\nunit: s"),
        ("tags: new", Fact("A", "any", tags=["deprecated"]), "tags: [new, deprecated]"),
        ("required: yes", Fact("A", "any", required=False), "required: false"),
        ("section: Old", Fact("A", "any", section="New: 2"), 'section: "New: 2"'),
        ("other_names: b", Fact("A", "any", other_names=["b", "c"]), "other_names: [b, c]"),
        ("facts: {Scope: a, X: b}", Fact("A", "any", facts={"scope": "c"}), "facts: {Scope: c, X: b}"),
        ("names:\n  env: X", Fact("A", "any", names={"env": "Y"}), 'names:\n  env: "Y"'),
        (
            "values_only: true\nvalues:\n  a: Mine # c\n  b: Gone",
            Fact("A", "any", values={"a": "Theirs", 0: "New"}, values_only=True),
            "values_only: true\nvalues:\n  a: Mine # c\n  0: New",
        ),
    ],
)
def test_each_kind_of_difference_is_mended_in_place(mend, before, fact, after):
    def entry(keys):
        lines = f"name: A\ntype: any\n{keys}".replace("\n", "\n  ")
        return catalogue(f"- {lines}", "languages: [{id: env}]")

    assert mend(entry(before), fact) == entry(after)


def test_a_new_type_takes_its_declaration_and_drops_bounds_that_it_cannot_have(mend, load):
    text = catalogue(
        "- {name: A, type: int, min: 0}\n- {name: B, type: double, min: 0}", "types: [Duration]\nreleases: a"
    )
    facts = Fact("A", "string"), Fact("B", "u8", 1, 0, exclusive=["min"])
    updated = mend(text, *facts, release="b")
    assert [(x.type, x.range) for x in load(updated).parameters] == [("string", ""), ("u8", "above 0")]
    assert [(x.type, x.range) for x in load(updated, "a").parameters] == [
        ("int", "at least 0"),
        ("double", "at least 0"),
    ]
    assert (load(updated).find("B").parsed_type.high, list(load(updated).types)) == (255, ["Duration", "u8"])


def test_a_section_with_an_introduction_keeps_its_last_parameter(write):
    text = catalogue("- {name: A, type: int, default: 1, section: Old}") + "    sections: {Old: Mine.}\n"
    path, source = write(text), Source("lib", "", "", [Fact("A", "int", 2, section="New")])
    list(update_file(str(path), paramdoc.load(path), source, None))
    assert path.read_text() == text.replace("default: 1", "default: 2")


def test_a_default_that_was_text_is_written_again_for_its_new_type(mend):
    text = catalogue("- {name: A, type: list, default: '[]'}", "types: [list]")
    assert "type: list or int, default: []}" in mend(text, Fact("A", "list or int", []))


def test_a_parameter_that_returns_gets_the_sources_facts(mend, load):
    text = catalogue("- {name: A, type: int, default: 1, until: a}", "releases: [a, b]")
    assert load(mend(text, Fact("A", "int", 2)), "a").find("A").default.value == 1


def test_an_empty_list_of_parameters_becomes_a_block(mend):
    text = "id: lib\ntitle: Lib\ncategories:\n- title: Main\n  parameters: [] # soon\n"
    added = " # soon\n    - name: A\n      type: int\n      default: 1\n"
    assert mend(text, Fact("A", "int", 1, category="Main")) == text.replace(" [] # soon\n", added)


@pytest.mark.parametrize(
    ("a", "b", "changes"),
    [
        (2, 1, {"default: 1}": "default: 2}", "name: B}": "name: B, default: 1}"}),
        (1, 2, {"name: B}": "name: B, default: 2}"}),
        (2, 2, {"default: 1}": "default: 2}"}),
    ],
)
def test_only_the_entry_that_differs_changes_its_meaning_where_one_merges_another(mend, a, b, changes):
    text = expected = catalogue(
        "- &a {name: A, type: int, default: 1}\n- &b {<<: *a, name: B}\n- {<<: [*b, *a], name: C}"
    )
    for old, new in changes.items():
        expected = expected.replace(old, new)
    assert mend(text, Fact("A", "int", a), Fact("B", "int", b), Fact("C", "int", b)) == expected


def test_a_key_that_is_added_to_a_base_does_not_reach_those_that_merge_it(mend, load):
    text = catalogue("- &a {name: A, type: int}\n- {<<: *a, name: B}")
    assert load(mend(text, Fact("A", "int", min=0), Fact("B", "int"))).find("B").min is None


SHARED = catalogue("- {name: A, type: any, default: &d [1]}\n- {name: B, type: any, default: *d}")


def test_an_alias_is_replaced_or_follows_its_anchor(mend):
    assert mend(SHARED, Fact("A", "any", [1]), Fact("B", "any", 2)) == SHARED.replace("*d", "2")
    assert mend(SHARED, Fact("A", "any", [2]), Fact("B", "any", [2])) == SHARED.replace("[1]", "[2]")


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        (SHARED, r":6:.*line 7 shares it; write out \*d there"),
        (SHARED.replace("&d [1]", "[1, # why\n         3]").replace("*d", "[1]"), ":6:.*delete a comment"),
        (catalogue("- {name: B, type: any, default: [1]}\n- {name: A, type: any, default}"), ":7: .*safely"),
    ],
)
def test_an_edit_that_is_not_safe_is_refused_with_its_line(mend, text, refusal):
    with pytest.raises(CatalogueError, match=refusal):
        mend(text, Fact("A", "any", [2]), Fact("B", "any", [1]))


def test_text_that_could_be_read_as_a_number_is_written(mend):
    fact = Fact("A", "int", default_note="Infinity", facts={"Limit": "∞"})
    assert "default_note: Infinity\n" in mend(catalogue("- {name: B, type: int}"), fact, Fact("B", "int"))


def test_a_faulty_splice_is_caught_before_saving(mend, monkeypatch):
    monkeypatch.setattr(yaml_editing, "inline", lambda *_, **__: "3")
    with pytest.raises(CatalogueError, match="cannot be edited safely"):
        mend(catalogue("- {name: A, type: int, default: 1}"), Fact("A", "int", 2))


def test_a_change_that_reaches_another_release_is_caught_before_saving(mend, monkeypatch):
    monkeypatch.setattr(catalogue_editing._ParameterEditor, "_set_earlier", lambda *_: None)
    with pytest.raises(CatalogueError, match="would also alter A in release a"):
        mend(catalogue("- {name: A, type: int, default: 1}", "releases: [a, b]"), Fact("A", "int", 2))


@pytest.mark.parametrize("filler", ["\n", "   \n", "            # note\n"])
def test_the_work_grows_in_proportion_to_the_file(mend, filler):
    def steps(size):
        entries = "".join(f"{filler * 30}      -\n        {{name: p{n}, type: int}}\n" for n in range(size))
        calls = []
        sys.setprofile(lambda *_: calls.append(None))
        try:
            mend(catalogue("") + entries, *(Fact(f"p{n}", "int", n) for n in range(2 * size)))
        finally:
            sys.setprofile(None)
        return len(calls)

    steps(1)
    assert steps(100) < 4.4 * steps(25)


PARTS = {
    "catalogue.yaml": "id: a\ntitle: A\nreleases: [a]\ncategories:\n- file: ./one.yaml\n- {File: two.yaml}\n",
    "one.yaml": "title: One\r\nparameters:\r\n- {name: A, type: int, default: 1}\r\n",
    "two.yaml": "# Two\ntitle: Two\nparameters:\n- {name: B, type: int, default: 1}\n",
}


@pytest.fixture
def update_parts(write, cli):
    def run(parts):
        main, *_ = (write(text, name) for name, text in parts.items())
        table = write("name,type,default,category\nA,int,2,One\nB,int,3,Two\nC,int,4,Two\n", "table.csv")
        before = files_in(main.parent)
        result = cli("verify", main, table, "--update", "--release", "b")
        result.path, result.is_unchanged = main, files_in(main.parent) == before
        return result

    return run


def test_categories_are_updated_in_their_own_files(update_parts):
    result = update_parts(PARTS)
    assert result.status == 0, result.err
    assert defaults(result.path, "a") == {"A": 1, "B": 1}
    assert defaults(result.path, "b") == {"A": 2, "B": 3, "C": 4}
    assert result.path.read_text() == PARTS["catalogue.yaml"].replace("[a]", '[a, "b"]')
    assert "name: C" in result.path.with_name("two.yaml").read_text()


def test_a_refusal_in_one_file_leaves_them_all_alone(update_parts):
    two = PARTS["two.yaml"].replace("default: 1", "default: &d 1, min: *d")
    result = update_parts(PARTS | {"two.yaml": two})
    assert (result.is_unchanged, f"two.yaml:{line_of(two, '&d')}:" in result.err) == (True, True)


@pytest.mark.parametrize("failing", PARTS)
def test_a_failure_to_replace_one_file_puts_the_others_back(update_parts, monkeypatch, failing):
    def replace(path, target, really=Path.replace):
        if target.name == failing:
            raise OSError(13, "Permission denied", str(target))
        return really(path, target)

    monkeypatch.setattr(Path, "replace", replace)
    result = update_parts(PARTS)
    assert (result.status, result.is_unchanged, "Permission denied" in result.err) == (1, True, True)


def test_a_file_that_was_spoilt_while_the_source_was_read_is_left_alone(write):
    path = write(catalogue("- {name: A, type: int, default: 1}"))
    loaded = paramdoc.load(path)
    write(catalogue("- {type: int}"))
    with pytest.raises(CatalogueError, match="needs the key 'name'"):
        list(update_file(str(path), loaded, Source("lib", "", "", [Fact("A", "int", 2)]), None))


def test_an_update_names_the_category_of_each_new_parameter(write, cli):
    table = write("name,type,category\nA,int,Main\nB,int,Main\nC,int,Other things\n", "table.csv")
    result = cli("verify", write(catalogue("- {name: A, type: int}")), table, "--update")
    assert [line for line in result.out.splitlines() if line.startswith("Added")] == [
        "Added B to the category 'main'",
        "Added C to the new category 'other-things'",
    ]


def test_a_parameter_that_is_not_verified_gets_notes_and_is_left_alone(update):
    parameters = """
    - {name: A, type: int, default: 1, not_verified: The binding has its own default.}
    - {name: B, type: int, not_verified: Only the C library has it.}
    """
    text = catalogue(parameters, 'releases: ["1.0", "2.0"]')
    result = update(text, "A,int,2\n")
    assert (result.status, result.text) == (0, text)
    first, second = [line for line in result.out.splitlines() if line.startswith("not verified: ")]
    assert "A: default is 1 here, but 2 in" in first
    assert second.endswith("does not have it (Only the C library has it.)")
