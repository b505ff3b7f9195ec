import json

import pytest

from paramdoc.views import changes
from paramdoc.views.blocks import Heading, Parts, Table, plain
from paramdoc.views.entries import entry_view
from paramdoc.views.history import history_cell
from paramdoc.views.project import ProjectCatalogues
from support import catalogue, line_of, replaced


def history_text(loaded, name):
    return plain(history_cell(loaded, name))


OUTLINED = catalogue(
    """
    - {name: Same, type: int, default: 1}
    - {name: Old, type: int, default: 2, max: 9, earlier: {"1": {default: 0, max: 5}}}
    - {name: Early, type: int, default: 1, since: "8"}
    - {name: Late, type: int, default: 1, since: "8"}
    - {name: Vague, type: int, default: 3, since: "8"}
    - {name: Brief, type: int, default: 1, since: "8"}
    - {name: Gone, type: int, until: "1"}
    """,
    """
    releases: ["1", "8", "9"]
    history:
      - {release: "5", before: "8", gap: true, defaults: {Same: 1, Old: 2, Early: 1},
         added: [Vague], unknown: [Gone]}
      - {release: "6", defaults: {Late: 0, Vague: 4}, added: [Brief]}
      - {release: "7", defaults: {Late: 1, Vague: null}, removed: [Brief]}
    """,
)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("default: 1", ""),
        ("default: 1, earlier: {a: {default: 1.0}}", ""),
        ("default: 1, earlier: {a: {default: null, default_known: false}}", ""),
        ("default: 1000, earlier: {a: {default: Infinity}}", "Default was Infinity before b."),
        ("since: b", "Added in b."),
        ("until: a", "Removed in b."),
        ("max: 2, earlier: {b: {max: 1, type: int}}", "Type was int before c. Range was at most 1 before c."),
    ],
)
def test_a_history_tells_only_what_differs(load, keys, expected):
    assert (
        history_text(load(catalogue(f"- {{name: A, type: double, {keys}}}", "releases: [a, b, c]")), "A")
        == expected
    )


def test_a_history_claims_nothing_that_is_not_known(load):
    found = load(OUTLINED)
    assert {name: history_text(found, name) for name in found.by_name} == {
        "Same": "",
        "Old": "Default was 0 in 1. Range was at most 5 in 1.",
        "Early": "",
        "Late": "Added in 6. Default was 0 before 7.",
        "Vague": "Default was 4 in 6.",
        "Brief": "Added in 6. Removed in 7. Added in 8.",
        "Gone": "",
    }
    assert (
        history_text(found.in_release("1"), "Old") == "Default is 2 in 5 to 9. Range is at most 9 in 8 to 9."
    )


def test_changes_show_only_what_is_known_of_both_releases(load):
    def shown(old, new):
        blocks = changes.differences(ProjectCatalogues({"lib": load(OUTLINED)}, {}, Parts()), None, old, new)
        rows = [
            " ".join(map(plain, row)).strip()
            for each in blocks
            if isinstance(each, Table)
            for row in each.rows
        ]
        return [each.text for each in blocks if isinstance(each, Heading)], rows

    assert shown("1", "5") == (
        ["Changed: 1 parameter", "Added: 2 parameters"],
        ["Old Default: 0 → 2.", "Early 1", "Vague"],
    )
    assert shown("6", "7") == (
        ["Changed: 1 parameter", "Removed: 1 parameter"],
        ["Late Default: 0 → 1.", "Brief"],
    )
    assert shown(None, None) == ([], [])


def test_an_outline_gets_no_edition_and_former_sections_keep_their_anchors(load, write, cli, tmp_path):
    assert load(OUTLINED).releases == ("1", "8", "9")
    assert cli("export", write(OUTLINED), "--release", "6").status == 1
    assert cli("build", write(OUTLINED), "-o", tmp_path / "site").status == 0
    assert sorted(path.parent.name for path in tmp_path.glob("site/*/parameters.json")) == ["1", "8"]
    assert json.loads((tmp_path / "site/parameters.json").read_text())["release"] == "9"
    page = (tmp_path / "site/changes.html").read_text()
    assert all(f'id="from-{step}"' in page for step in ("1-to-8", "8-to-9", "1-to-5", "5-to-6", "7-to-8"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Late: 0", "Lat: 0", "unknown parameter 'Lat'; did you mean 'Late'?"),
        ("Late: 0", "Late: x", "Late: default 'x' is not an int"),
        ('release: "6"', 'release: "9"', "duplicate release '9'"),
        ('release: "6"', 'release: "6", before: "1"', "must come before one of `releases`, and after"),
    ],
)
def test_a_fault_in_the_history_is_reported_on_its_line(problems, old, new, message):
    [(line, found)] = problems(replaced(OUTLINED, old, new))
    assert (line, message in found) == (line_of(OUTLINED, old), True), found


def test_an_outline_has_the_parameters_of_the_edition_before_it_but_not_their_defaults(load):
    top = "releases: [a, c]\nhistory: [{release: b, before: c}]"
    found = load(catalogue("- {name: A, type: int, default: 2, earlier: {a: {default: 1}}}", top))
    assert history_text(found, "A") == "Default was 1 in a."


NOTED = catalogue(
    """
    - name: Mode
      type: int
      default: 2
      max: 9
      earlier: {"1": {default: 0, max: 5}}
      changes: {"6": "`-1` now follows {param:ref}`Old`.", "9": It is faster.}
    - {name: Old, type: int, default: 1, since: "8", deprecated: Mode, deprecated_since: "8"}
    """,
    """
    releases: ["1", "8", "9"]
    history:
      - {release: "5", before: "8", defaults: {Mode: 2}}
      - {release: "6", defaults: {Old: 1}}
    """,
)


def lines_between(loaded, old, new, skip_steps=False):
    lines = []
    for block in changes.differences(
        ProjectCatalogues({"lib": loaded}, {}, Parts()), None, old, new, skip_steps
    ):
        if isinstance(block, Table):
            lines += [" | ".join(map(plain, row)) for row in block.rows]
        elif isinstance(block, Heading):
            lines.append(block.text)
    return lines


def test_a_parameter_stands_under_one_heading_with_all_that_changed(load):
    loaded = load(NOTED)
    assert lines_between(loaded, "5", "6") == [
        *("Changed: 1 parameter", "Mode | -1 now follows Old."),
        *("Added: 1 parameter", "Old | 1"),
    ]
    assert lines_between(loaded, "6", "9") == [
        *("Changed: 2 parameters", "Mode | 9: It is faster.", "Old (deprecated) | 8: Deprecated."),
    ]
    notes = "6: -1 now follows Old. 9: It is faster."
    assert lines_between(loaded, "1", "9") == [
        *("Changed: 1 parameter", f"Mode | Default: 0 → 2. Range: at most 5 → at most 9. {notes}"),
        *("Added: 1 parameter", "Old (deprecated) | 1"),
    ]
    assert lines_between(loaded, "9", "1") == [
        *("Changed: 1 parameter", f"Mode | Default: 2 → 0. Range: at most 9 → at most 5. {notes}"),
        *("Removed: 1 parameter", "Old (deprecated) | 1"),
    ]


@pytest.mark.parametrize(("old", "new", "is_said"), [("1", "5", True), ("9", "1", True), ("5", "9", False)])
def test_a_comparison_across_unknown_releases_says_so(load, old, new, is_said):
    first = changes.differences(ProjectCatalogues({"lib": load(OUTLINED)}, {}, Parts()), None, old, new)[0]
    assert first.text.startswith("The releases between 1 and 5 are not known") == is_said


def test_what_is_not_yet_released_is_not_called_a_release(load):
    top = 'releases: [unreleased]\nhistory: [{release: "1", defaults: {A: 1}}, {release: "2"}]'
    found = load(catalogue("- {name: A, type: int, default: 2}\n- {name: B, type: int}", top))
    assert history_text(found, "A") == "Default was 1 in 1 to 2. The change is not yet released."
    assert history_text(found, "B") == "Added, but not yet released."


def test_skipping_the_steps_leaves_what_none_of_them_shows(load):
    assert lines_between(load(NOTED), "1", "8", skip_steps=True) == [
        "Changed: 1 parameter",
        "Mode | Range: at most 5 → at most 9.",
    ]


def test_notes_and_deprecations_reach_the_entry_and_the_scripts(load):
    loaded = load(NOTED)
    notes = dict(entry_view(loaded, loaded.find("Mode"), Parts()).notes)
    assert (plain(notes["Changed in 6"]), notes["Changed in 6"][2].key) == ("-1 now follows Old.", "lib:Old")
    assert entry_view(loaded, loaded.find("Mode"), Parts(("history",))).notes == ()
    assert entry_view(loaded, loaded.find("Old"), Parts()).notice.prose.text.startswith(
        "**Deprecated since 8.**"
    )
    assert changes.history_data(loaded, "Mode")[2] == {
        "note": "`-1` now follows `Old`.",
        "release": "6",
        "default": "2",
    }
    states = changes.history_data(loaded, "Old")
    assert [bool(state and state.get("deprecated")) for state in states] == [False, False, False, True, False]


def test_a_parameter_that_a_source_has_lost_claims_no_type(project):
    history = 'releases: [unreleased]\nhistory: [{release: "1", defaults: {cups: 2, lid: flat}}]'
    project.write({"a.csv": "name,default\ncups,2", "catalogue.yaml": f"source: a.csv\n{history}"})
    entries = project.page(".. param:entry:: cups\n.. param:entry:: lid").build().body()
    assert ["Type" in entry.get_text() for entry in entries.select(".paramdoc-entry")] == [True, False]
