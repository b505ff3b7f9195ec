"""A catalogue that is revised from its snapshot, against the same text read whole."""

import random
from dataclasses import fields, is_dataclass

import pytest

from paramdoc.catalogue import examining
from paramdoc.catalogue.loading import examine
from paramdoc.catalogue.problems import CatalogueError
from paramdoc.extension.state import snapshot
from support import KETTLE, ROOT, catalogue, files_in, replaced


def plain(thing):
    """All that it says, with every place."""
    if is_dataclass(thing):
        keys = {each.name for each in fields(thing)} - {"stamp", "code"}
        keys |= {"names", "snippets"} if hasattr(thing, "code") else set()
        return {key: plain(getattr(thing, key)) for key in keys}
    return list(map(plain, thing)) if isinstance(thing, tuple) else thing


def outcome(read):
    try:
        found, problems = read()
    except CatalogueError as error:
        return error.problems
    parts = (
        (each.parameters, each.removed, each.categories, each.outlines) for each in found.editions.values()
    )
    return plain(tuple(parts)), found.release, problems


@pytest.fixture
def reread(write, tmp_path, monkeypatch):
    """Saves a text and reads it as a build does. Tells whether that was done without reading it whole."""
    whole, examine_file = [], snapshot.examine_file
    monkeypatch.setattr(snapshot, "examine_file", lambda path: whole.append(path) or examine_file(path))

    def read(text, *, save=True):
        whole.clear()
        path = write(text)
        kept = snapshot.Snapshot(path, tmp_path / "kept.pickle")
        assert outcome(kept.examine) == outcome(lambda: examine(text, str(path))), text
        if save:
            kept.save()
        return not whole

    return read


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("format: 1", "format: 1"),
        ("How hard", "How fast"),
        ("Higher settings are louder.", "|\n          Two\n\n          - name: paragraphs"),
        ("        default_note: Shorter on a full tank\n", ""),
        ("        sample: 2\n", "        sample: 1\n\n# A remark\n        unit: kW\n"),
        ("Heat over a fire.", "Heat over coals."),
        ("Which leaves to use.\n", "Which leaves"),
    ],
)
def test_an_edit_inside_a_parameter_is_read_alone(reread, old, new):
    assert not reread(KETTLE)
    assert reread(replaced(KETTLE, old, new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("title: Serving", "title: Pouring"),
        ("name: Cups", "name: Power"),
        ("[HeatTime]", "[Cups]"),
        ('since: "2.0"', 'since: "3.0"'),
        ("sample: 2", "sample: 3"),
        ("sample: 2", "sample: 2\n        sample: 1"),
        ("[Power, Whistle]", "[Power, Lid]"),
        ("language: python", "language: cobol"),
        ('>>> kettle["BoilTime"] / 2', '>>> kettle["BoilTime"] /'),
        ("summary: How hard", 'summary: "How hard'),
        ("[assam, ceylon]", "[" * 47 + "]" * 47),
        ("to pour.", "to pour.\u2028      - {name: Lid, type: bool}"),
    ],
)
def test_any_other_edit_or_a_problem_has_the_file_read_whole(reread, old, new):
    reread(KETTLE)
    assert not reread(replaced(KETTLE, old, new))


@pytest.mark.parametrize(
    ("parameters", "old", "new"),
    [
        ("- {name: A, type: int, summary: &s One}\n- {name: B, type: int, summary: *s}", "One", "Two"),
        ("- {name: A, type: int, summary: One}\n- {name: B, type: int, unit: *s}", "One", "&s Two"),
        (
            "- {name: A, type: int}\n- type: any\n  name: B\n  default:\n  - {name: A, type: int, min: 1}",
            "n: 1",
            "n: 2",
        ),
        (
            "- name: A\n  type: int\n  aliases: [B, C]\n- {name: D, type: int, see_also: B}",
            " [B, C]",
            "\n        - B, C",
        ),
        ("- {name: A, type: int, section: null}", "null", '"null"'),
        ("- {name: A, type: int}\n- {name: B, type: int}", " - {name: B", "- {name: B"),
        ("- name: A\n  type: int\n  min: 1\nBREAK  max: 5", "min: 1", "min: 2"),
    ],
)
def test_an_item_that_means_more_in_its_file_than_alone(reread, parameters, old, new):
    text = catalogue(parameters, "description: &s Above").replace("      BREAK", "\u2028      ")
    reread(text)
    assert not reread(replaced(text, old, new))


def test_the_last_sound_catalogue_outlasts_a_broken_one(reread):
    text = catalogue("- {name: A, type: int, max: 1}\n- {name: B, type: int}")
    reread(text)
    assert not reread(replaced(text, "max: 1", "max: x"))
    assert reread(replaced(text, "max: 1}", "max: 2}\n"))


def test_another_catalogue_in_its_place_is_not_taken_for_it(reread, write, tmp_path):
    reread(KETTLE)
    other = write(catalogue("- {name: A, type: int}"), "other.yaml")
    assert snapshot.Snapshot(other, tmp_path / "kept.pickle").examine()[0].id == "lib"


def test_the_gurobi_catalogue_is_revised_in_every_edition(reread):
    text = (ROOT / "catalogue.yaml").read_text(encoding="utf-8")
    reread(text)
    text = replaced(
        text, "summary: Stop after this many barrier", "summary:\n          End after so many barrier"
    )
    assert reread(replaced(text, "summary: Stop once the objective bound", "summary: End once the bound"))


def test_after_random_slips_of_the_keyboard_both_ways_agree(reread):
    chance, text = random.Random(1), KETTLE
    typed = [*"x1 \n\t#:-'\"[]{},|&*\u2028", "\n\n", "\n        unit: m", "\n          more", "\n      - x"]
    reread(text)
    quick = 0
    for _ in range(150):
        edited = text
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(edited.index("- name: "), len(edited))
            at = chance.choice([at, edited.find("\n", at)])
            edited = edited[:at] + chance.choice(typed) + edited[at + chance.choice([0, 0, 1, 9]) :]
        quick += reread(edited, save=False)
    assert quick >= 15


def test_a_snapshot_is_passed_over_if_damaged_or_from_other_code(reread, tmp_path, monkeypatch):
    reread(KETTLE)
    kept = tmp_path / "kept.pickle"
    kept.write_bytes(kept.read_bytes()[:-500])
    assert (reread(KETTLE), reread(KETTLE)) == (False, True)
    monkeypatch.setattr(snapshot, "versions", dict)
    assert not reread(KETTLE)


def test_a_categorys_file_is_revised_but_never_from_outside_the_folder(project, monkeypatch):
    own = "title: Own\nparameters:\n- name: A\n  type: int\n  summary: One\n- {name: B, type: int}\n"
    project.write({"catalogue.yaml": "id: lib\ntitle: Lib\ncategories: [{file: own.yaml}]", "own.yaml": own})
    project.with_pages("lib").build()
    with monkeypatch.context() as patch:
        patch.delattr(examining, "examine_whole")
        revised = project.write({"own.yaml": own.replace("One", "Two\n  unit: m")}).build()
    assert files_in(revised.out) == files_in(project.build(into="clean").out)

    (project.folder / "outside.yaml").write_text(own.replace("One", "Secret"))
    (project.source / "own.yaml").unlink()
    (project.source / "own.yaml").symlink_to(project.folder / "outside.yaml")
    assert "no file inside the catalogue's folder" in project.build(warns=True).warnings
