"""What a document's reader could get wrong without a word."""

import pytest

OVERVIEW = "# Pot\n\n## Overview\n\n| Name | Default |\n|---|---|\n| `heat` | `3` |\n| `lid` | `true` |\n\n"
DETAILS = (
    "## Details\n\n### `heat`\n\nType: int\n\nDefault: {}\n\nHow hot.\n\n### `lid`\n\nType: bool\n\nShut.\n"
)
HEAD = "| Name | Type | Default | Description |\n|---|---|---|---|\n"


def test_a_table_and_a_section_for_each_name_give_one_parameter(read):
    found = read(OVERVIEW + DETAILS.format("3.0e0"))
    assert [(own.name, own.type, own.default, own.description) for own in found.source.facts] == [
        ("heat", "int", "3", "How hot."),
        ("lid", "bool", "true", "Shut."),
    ]
    assert "heat is also on line 7, and the two agree" in found.report
    assert list(read(OVERVIEW + DETAILS.format(4)).facts) == ["heat", "lid", "heat (Details)"]


def test_a_name_twice_in_a_table_is_one_parameter_unless_the_rows_disagree(write, load, problems):
    write(HEAD + "| a | int | 1 | One. |\n| a | | 1 | Two. |", "page.md")
    [found] = load("source: page.md").parameters
    assert (found.type, found.summary, found.description.text) == ("int", "One.", "Two.")
    for other in ("2", "none"):
        write(HEAD + f"| a | int | 1 | One. |\n| a | int | {other} | Two. |", "page.md")
        assert "duplicate name 'a'" in problems("source: page.md")[0][1]


def test_like_tables_are_scopes_whose_parameters_keep_their_key(write, load):
    write("".join(f"## {title}\n\n{HEAD}| size | int | 1 | |\n\n" for title in ("Cup", "Pot")), "page.md")
    found = load("source: page.md\nlanguages: [{id: toml, format: toml}]").parameters
    assert [(own.name, own.snippets[0].text) for own in found] == [
        ("size", "size = 1"),
        ("size (Pot)", "size = 1"),
    ]


@pytest.mark.parametrize(
    ("cell", "line", "is_reported"),
    [
        ("current directory", None, True),
        ("varies", "--dir=varies", True),
        ("`my files`", "--dir='my files'", False),
        ('"my files"', "--dir='my files'", False),
    ],
)
def test_an_unmarked_string_default_is_reported(write, load, read, cell, line, is_reported):
    found = read(f"| Name | Flag | Type | Default |\n|---|---|---|---|\n| dir | --dir | string | {cell} |")
    assert (repr(cell) in found.report) == is_reported
    assert [code.text for code in load("source: page.md").find("dir").snippets] == ([line] if line else [])


REST = """
.. confval:: coil

   Made by :func:`~kettle.heat.wind`. See :ref:`coils` and :ref:`wires`, with :math:`x`.

   Default: :class:`~kettle.heat.Coil`

   .. versionadded:: 2.0

.. confval:: turns

   Default: ``5_000``
"""


def test_a_default_in_rest_is_whole_and_what_is_flattened_is_counted(read, load):
    found = read(REST, "page.rst")
    assert (found.facts["coil"].default, "`wind`" in found.facts["coil"].description) == (
        "kettle.heat.Coil",
        True,
    )
    assert load("source: page.rst").find("turns").type == "int"
    assert "flattened 5 of Sphinx's roles and directives to plain text (:ref: 2, " in found.report
    assert "versionadded 1" in found.report
    assert "Adding paramdoc to an existing project" in found.report


@pytest.mark.parametrize(
    ("cell", "name", "default", "note"),
    [
        ("`--region=eu-west`", "--region", "eu-west", "took 'eu-west' after its flag"),
        ("`-j`, `--jobs=4`", "--jobs", 4, "took '4' after its flag"),
        ("`--region=REGION`", "--region", None, "skipped 'REGION'"),
        ("`--out=<file>`", "--out", None, "skipped '<file>'"),
        ("`--log-file=file`", "--log-file", None, "skipped 'file'"),
        ("`--color[=always]`", "--color", None, "skipped 'always]'"),
        ("`--mode fast`", "--mode", None, "skipped 'fast'"),
    ],
)
def test_what_follows_a_flag_is_its_default_or_is_reported(read, load, cell, name, default, note):
    assert note in read(f"| Option | Description |\n|---|---|\n| {cell} | Text. |").report
    [found] = load("source: page.md").parameters
    assert (found.name, found.default and found.default.value) == (name, default)


@pytest.mark.parametrize("cell", ["`--[no-]cache`", "`-c`, `--[no]-cache`"])
def test_a_switch_is_a_bool_with_both_spellings(read, load, cell):
    read(f"| Option | Description |\n|---|---|\n| {cell} | Text. |")
    found = load("source: page.md").find("--no-cache")
    assert (found.name, found.type, found.option.negations) == ("--cache", "bool", ("--no-cache",))
