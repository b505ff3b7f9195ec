"""A catalogue over a source."""

import contextlib
import json
from pathlib import Path
from random import Random

import jsonschema
import pytest
import yaml

from paramdoc import CatalogueError, Fact
from paramdoc.authoring.updating import update_file
from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.schema import json_schema
from paramdoc.loading import load, read_catalogue
from paramdoc.sources import opening
from paramdoc.sources.facts import Source
from support import line_of, replaced

SCHEMA = """\
title: Kettle
properties:
  boil_time: {type: integer, default: 60, maximum: 100, description: Seconds to boil. Tea needs more.}
  whistle: {type: boolean, description: Whistles.}
  descale: {type: boolean}
  lid:
    type: object
    properties:
      colour: {type: string, description: Its colour.}
      locked: {type: boolean}
"""
EDITS = """\
title: Our kettle
source: schema.yaml
categories:
  - {id: lid, title: The lid, description: On top.}
  - {title: Noise}
parameters:
  - {name: boil_time, sample: 90, Summary: Our own words.}
  - {name: whistle, category: Noise}
  - {name: descale, omit: true}
"""


def layout(catalogue):
    return [(category.title, [one.name for one in category.parameters]) for category in catalogue.categories]


def messages(loaded):
    return [
        f"{Path(where.path).name}:{where.line}: {message}" for where, message, _ in sorted(loaded.problems)
    ]


@pytest.fixture
def over(write, monkeypatch):
    """Reads a catalogue over these facts, the first of which is on line 1 of table.csv."""

    def read(text, *facts, **keys):
        table = str(write("", "table.csv"))
        located = [
            Fact(**vars(fact) | {"location": Location(table, line)}) for line, fact in enumerate(facts, 1)
        ]
        monkeypatch.setattr(opening, "open_source", lambda *_: Source(table, "lib", "Lib", located, **keys))
        return read_catalogue(write(f"source: table.csv\n{text}"))

    return read


def test_a_new_source_shows_with_the_authors_edits(write):
    schema, path = write(SCHEMA.replace("Tea needs more", "Coffee needs less"), "schema.yaml"), write(EDITS)
    found = load(path)
    boil_time = found.find("boil_time")
    assert (boil_time.summary, boil_time.description.text) == ("Our own words.", "Coffee needs less.")
    assert (boil_time.default.value, boil_time.sample.value) == (60, 90)
    assert (found.id, found.title, found.files) == ("kettle", "Our kettle", (str(path), str(schema)))
    assert layout(found) == [
        ("The lid", ["lid.colour", "lid.locked"]),
        ("Noise", ["whistle"]),
        ("General", ["boil_time"]),
    ]
    texts = {text: (Path(where.path).name, where.line) for text, where in found.translatable_text()}
    assert texts["Our own words."] == ("catalogue.yaml", line_of(EDITS, "Our own"))
    assert texts["Its colour."] == ("schema.yaml", line_of(SCHEMA, "Its colour"))


@pytest.mark.parametrize(
    ("old", "new", "edit", "message"),
    [
        (
            "boil_time:",
            "boiling_time:",
            "boil_time",
            "no parameter 'boil_time'; did you mean 'boiling_time'?",
        ),
        ("maximum: 100", "maximum: 80", "sample", "boil_time: sample 90 is outside the range, at most 80"),
        ("  descale: {type: boolean}\n", "", "descale", "no parameter 'descale'"),
        ("lid:", "lids:", "id: lid", "no category 'lid', and no item moves to it; did you mean 'lids'?"),
    ],
)
def test_an_edit_that_no_longer_applies_is_an_error_at_its_line(write, old, new, edit, message):
    write(replaced(SCHEMA, old, new), "schema.yaml")
    [found] = messages(read_catalogue(write(EDITS)))
    assert found.startswith(f"catalogue.yaml:{line_of(EDITS, edit)}: ")
    assert message.lower() in found.lower()


def test_a_contradiction_names_the_sources_line_and_an_item_settles_it(over):
    facts = Fact("a", "int"), Fact("b", "int", 0, min=1), Fact("a", "bool")
    first, second = messages(over("", *facts))
    assert first.startswith("table.csv:2: b: default 0 is outside the range, at least 1; correct the source")
    assert second.startswith("table.csv:3: duplicate name 'a'")
    settled = over("parameters: [{name: a}, {name: b, min: null}]", *facts)
    assert (messages(settled), settled.catalogue.find("a").type) == ([], "int")
    assert "or its item on line 2 of" in messages(over("parameters: [{name: b, min: 5}]", facts[1]))[0]


def test_the_fields_of_an_object_are_left_out_and_moved_with_it(over):
    types = {"a": "object", "a.x": "int", "b": "list of object", "b[].x": "int", "b[].y": "int"}
    facts = [Fact(name, kind) for name, kind in (types | {"c": "bool", "c.x": "int", "d.x": "int"}).items()]
    loaded = over(
        "categories: [{title: New, parameters: [{name: b}]}]\n"
        "parameters: [{name: a, omit: yes}, {name: c, omit: yes}, {name: d, omit: yes},\n"
        "  {name: 'b[].y', category: general}]",
        *facts,
    )
    assert (messages(loaded), layout(loaded.catalogue)) == (
        [],
        [("New", ["b", "b[].x"]), ("General", ["b[].y", "c.x"])],
    )


def test_nothing_of_the_source_leads_to_what_was_left_out_or_moved(over):
    facts = [
        Fact("a", "int", description="A. See [b](#b).", markdown=True, category="One", section="First"),
        Fact("b", "int", category="One", section="Second"),
        Fact("c", "int", category="Two", section="Third"),
    ]
    introductions = {("One", "First"): "1", ("One", "Second"): "2", ("Two", "Third"): "3"}
    text = "parameters: [{name: a, category: two}, {name: b, omit: true}, {name: c, section: Mine}]"
    loaded = over(text, *facts, introductions=introductions)
    [category] = loaded.catalogue.categories
    assert (messages(loaded), category.sections) == ([], {"Mine": None})
    assert loaded.catalogue.find("a").description.text == "See b."


def test_mappings_of_separate_entries_are_joined_and_other_keys_replaced(over):
    facts = (
        Fact("a", "uint8", "N", tags=["x"], facts={"Scope": "user", "Since": "1", "Gone": "y"}),
        Fact("b", "Duration"),
    )
    text = """
types: {uint8: A byte, Colour: A hue}
constants: [M]
releases: [old, new]
parameters:
  - {name: a, max: M, tags: [z], facts: {Since: "2", Gone: null, Mine: "3"}, since: new}
"""
    loaded = over(text, *facts)
    found, a = loaded.catalogue, loaded.catalogue.find("a")
    assert (messages(loaded), a.tags, a.facts) == ([], ("z",), {"Scope": "user", "Since": "2", "Mine": "3"})
    assert (found.types, a.parsed_type.high) == ({"Duration": "", "uint8": "A byte", "Colour": "A hue"}, 255)
    assert (list(found.constants), found.in_release("old").has("a")) == (["N", "M"], False)


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("", ["Python", "Environment"]),
        ("languages: []", ["Environment"]),
        ("languages: [{id: c, title: C}]", ["C", "Environment"]),
        ("languages: [{id: env, title: Shell}, {id: python}]", ["Shell", "Python"]),
    ],
)
def test_listed_languages_replace_the_sources_but_for_those_with_names(over, text, titles):
    theirs = [{"id": "python", "title": "Python"}, {"id": "env", "title": "Environment", "named_only": True}]
    facts = Fact("a", "int", names={"env": "A"}), Fact("b", "int")
    loaded = over(text, *facts, languages=theirs)
    assert (messages(loaded), [language.title for language in loaded.catalogue.languages]) == ([], titles)
    assert ["env" in parameter.names for parameter in loaded.catalogue.parameters] == [True, False]


def test_a_listed_file_format_takes_the_place_of_json(over):
    facts = Fact("a.b", "int", 1, path=["a.b"], sample=5), Fact("c", "int", 1, snippets={"json": ""})
    loaded = over(
        "languages: [{id: yaml, format: yaml}]", *facts, languages=[{"id": "json", "format": "json"}]
    )
    snippets = [[code.text for code in parameter.snippets] for parameter in loaded.catalogue.parameters]
    assert (messages(loaded), snippets) == ([], [["a.b: 5"], []])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("parameters: {a: {}}", "'parameters' needs a list"),
        ("parameters: [{name: group, unit: s}]", "has no parameter 'group'"),
        ("parameters: [a]", "each item of 'parameters' needs the key 'name'"),
        ("parameters: [{name: a}, {name: a}]", "a: a second item; the first is on line 2"),
        ("parameters: [{name: a, sumary: x}]", "did you mean 'summary'?"),
        ("parameters: [{name: a, unit: s, Unit: m}]", "duplicate key 'Unit'"),
        ("parameters: [{name: a, omit: maybe}]", "a: omit 'maybe' is not a bool"),
        ("parameters: [{name: group, omit: true}, {name: group.b, unit: s}]", "left out with its object"),
        ("parameters: [{name: a, omit: [true]}]", "'omit' needs text"),
        ("parameters: [{name: a, category: Generl}]", "unknown category 'Generl'; did you mean 'General'?"),
        ("parameters: [{name: a, category: Mine}]", "list it under `categories`"),
        ("categories: [{description: x}]", "needs the key 'id' or 'title'"),
        ("categories: [{title: General, sections: {Old: x}}]", "no parameter of this category has"),
    ],
)
def test_a_slip_is_reported_at_its_line(over, text, message):
    [found] = messages(over(text, Fact("a", "int"), Fact("group.b", "int")))
    assert found.startswith("catalogue.yaml:2: ")
    assert message in found


def test_a_category_may_have_its_own_file_or_only_guests(over, write):
    write("title: Own\nparameters: [{name: a, also_in: guests}]", "own.yaml")
    loaded = over("categories: [{file: own.yaml}, {title: Guests}]", Fact("a", "int"))
    assert (messages(loaded), layout(loaded.catalogue)) == ([], [("Own", ["a"]), ("Guests", ["a"])])


def test_any_shape_under_any_key_gives_problems_and_no_other_error(over):
    random = Random(1)
    facts = Fact("a", "uint8", "N", section="S", names={"env": "A"}, facts={"x": "y"}), Fact("b", "object")
    shapes = [
        "null",
        "''",
        "a",
        "env",
        "general",
        "[]",
        "[a]",
        "[[a]]",
        "[{id: env}]",
        "{a: [b]}",
        "{uint8: ~}",
    ]

    def keys(*names):
        return ", ".join(f"{name}: {random.choice(shapes)}" for name in random.sample(names, 2))

    failed = 0
    for _ in range(80):
        top = keys("id", "types", "constants", "infinity", "languages", "format").replace(", ", "\n", 1)
        item = keys("type", "category", "omit", "section", "also_in", "names", "facts", "snippets", "default")
        category = keys("title", "sections", "parameters", "description")
        text = f"{top}\ncategories: [{{id: {random.choice(shapes)}, {category}}}]\n"
        text += f"parameters: [{{name: a, {item}}}]"
        with contextlib.suppress(CatalogueError):
            failed += bool(over(text, *facts, introductions={("", "S"): "x"}).problems)
    assert failed > 30


def test_there_is_nothing_to_update(write):
    schema, path = write(SCHEMA, "schema.yaml"), write(EDITS)
    for name in (path, schema):
        with pytest.raises(CatalogueError, match=r"no copy to update: .* read from .*schema\.yaml at each"):
            list(update_file(str(name), load(name), opening.open_source(str(schema)), None))


def test_the_formats_schema_takes_these_keys_only_beside_source():
    validator = jsonschema.Draft202012Validator(json.loads(json.dumps(json_schema())))
    edits = yaml.safe_load(EDITS.replace("Summary", "summary")) | {"id": "kettle"}
    validator.validate(edits)
    assert not validator.is_valid(edits | {"parameters": [{"name": "a", "omitted": True}]})
    del edits["source"]
    assert not validator.is_valid(edits | {"categories": []})
    del edits["parameters"]
    assert not validator.is_valid(edits)


def test_a_sources_text_builds_without_its_neighbours_and_reaches_translators(project):
    table = """
        | Name | Type | Description |
        |---|---|---|
        | `a` | int | Uses **[TLS](https://example.org)** here. See [this](../a.md), ![that](a.png). |
    """
    project.write(
        {"table.md": table, "catalogue.yaml": "source: table.md\nparameters: [{name: a, unit: cups}]"}
    )
    body = project.page(".. param:entry:: a").build().body()
    assert " ".join(body.get_text().split()).count("Uses TLS here.") == 1
    assert [link["href"] for link in body.select("a.external")] == ["https://example.org"]
    [messages] = [
        path.read_text() for path in project.build("gettext", into="pot").out.glob("paramdoc-*.pot")
    ]
    assert 'table.md:4\nmsgid "Uses TLS here."' in messages
    assert 'catalogue.yaml:2\nmsgid "cups"' in messages
