import pytest

from paramdoc.views import queries
from paramdoc.views.blocks import Entry, Parts, Section, Table, plain
from paramdoc.views.project import ProjectCatalogues, QueryError
from paramdoc.views.tables import default_hint, small_print
from support import catalogue


def project_of(loaded):
    return ProjectCatalogues({loaded.id: loaded}, {}, Parts())


def names_in(table):
    return [row[0][0].text for row in table.rows]


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ("default: -1, values: {-1: 'Automatic, by a heuristic', 0: 'Off'}", "automatic, by a heuristic"),
        ("default: -1.0, unit: seconds, values: {-1: No limit.}", "no limit"),
        ("default: 5, unit: seconds, values: {-1: No limit}", "seconds"),
        ("default: Infinity, unit: GB, default_note: Less in a container", "GB"),
        ("default: -1, default_note: One for each core (at most 8)", "one for each core (at most 8)"),
        ("default: 0, values: {0: 'CPU: the usual'}", "CPU: the usual"),
        ("default: 0, values: {0: 'As {param:ref}`A` says'}", "as A says"),
        ("default: 0, unit: GB, values: {0: 'CPU, except on a server that has a GPU to spare'}", ""),
        ("default: 3", ""),
        ("unit: seconds", ""),
    ],
)
def test_a_bare_default_gets_its_meaning_or_its_unit(load, keys, hint):
    loaded = load(catalogue(f"- {{name: A, type: double, {keys}}}"))
    assert default_hint(loaded, loaded.find("A")) == hint
    [table] = queries.table(
        project_of(loaded), queries.Selection(None, (), None, None, False), ("default",), ()
    )
    assert [span.text for span in table.rows[0][0] if span.kind == "aside"] == ([hint] if hint else [])


def test_a_word_as_a_default_needs_no_hint(load):
    loaded = load(catalogue("- {name: A, type: string, default: fast, values: {fast: Skip checks}}"))
    assert default_hint(loaded, loaded.find("A")) == ""


def test_what_a_schema_says_of_every_parameter_stays_out_of_the_rows(load):
    loaded = load(catalogue("- {name: A, type: int, facts: {Also allows: 'null', Pattern: x+, Scope: user}}"))
    assert small_print(loaded.find("A")) == "Scope: user"
    [entry] = queries.entry(project_of(loaded), "A", None, queries.EntryOptions())
    assert plain(dict(entry.facts)["Also allows"]) == "null"


def test_the_rows_named_first_lead_a_table_and_add_none(load):
    listed = "".join(f"- {{name: {name}, type: int, common: {name != 'D'}}}\n" for name in "ABCDE")
    project, common = project_of(load(catalogue(listed))), queries.Selection(None, (), None, None, True)
    assert names_in(*queries.table(project, common, (), ("e", "D", "B"))) == ["E", "B", "A", "C"]
    with pytest.raises(QueryError, match="unknown parameter 'F'"):
        queries.table(project, common, (), ("F",))


def test_parameters_from_other_categories_join_a_section_or_stand_apart(load):
    text = catalogue(
        """
        - {name: Loose, type: int}
        - {name: Own, type: int, section: Limits, also_in: [other]}
        """
    )
    text += """\
  - title: Other
    parameters:
      - {name: Guest, type: int, also_in: [main]}
      - {name: Cap, type: int, section: Limits, also_in: [main]}
  - title: Plain
    parameters: [{name: Alone, type: int}]
"""

    def outline(block):
        match block:
            case Table():
                return names_in(block)
            case Section():
                return {block.title: [outline(child) for child in block.blocks]}
            case Entry():
                return block.name

    def page(text, category):
        return [
            outline(block)
            for block in queries.category(
                project_of(load(text)), category, None, queries.EntryOptions(), None
            )
        ]

    assert page(text, "main") == [
        *(["Loose"], "Loose"),
        {"Limits": [["Own", "Cap"], "Own"]},
        {"From other categories": [["Guest"]]},
    ]
    assert page(text.replace("also_in: [main]", "also_in: [plain]"), "plain") == [
        ["Alone", "Guest", "Cap"],
        "Alone",
    ]


def test_languages_share_a_column_only_if_every_name_is_the_same(load):
    languages = ", ".join(
        f"{{id: {each.lower()}, title: {each}, name: 'K.{{{{ name }}}}'}}" for each in "XYZ"
    )
    text = catalogue(
        "- {name: A, type: int}\n- {name: B, type: int, names: {y: b}}", f"languages: [{languages}]"
    )
    project, only_a = project_of(load(text)), queries.Selection(None, ("A",), None, None, False)
    assert queries.names(project, only_a, ())[0].headings == ("Parameter", "X, Z", "Y")
    assert queries.names(project, only_a, ("z", "y"))[0].headings == ("Parameter", "Z", "Y")
    [entry] = queries.entry(project, "A", None, queries.EntryOptions())
    assert entry.names == (("X, Z", "K.A"), ("Y", "K.A"))


@pytest.mark.parametrize("keys", ["deprecated: Use another.", "tags: [deprecated]"])
def test_a_deprecated_parameters_row_says_so(load, keys):
    project = project_of(load(catalogue(f"- {{name: A, type: int, {keys}}}\n- {{name: B, type: int}}")))
    [table] = queries.table(project, queries.Selection(None, (), None, None, False), (), ())
    assert [plain(row[0]) for row in table.rows] == ["A (deprecated)", "B"]
