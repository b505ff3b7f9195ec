from dataclasses import fields, replace

import pytest

from paramdoc.authoring.converting import split_markdown
from paramdoc.catalogue.model import Option
from paramdoc.sources import opening
from paramdoc.sources.facts import Fact, Source, naming_languages


@pytest.mark.parametrize(
    ("markdown", "summary", "description"),
    [
        ("Sets `a. B`, e.g. Two\nlines. Then *more*.", "Sets `a. B`, e.g. Two lines.", "Then *more*."),
        ("Costs \\*5 &amp; up. `x` too.", "Costs *5 & up.", "`x` too."),
        ("See [it](https://a.org/x.Y). More.", "See it.", "More.\n\nLink: [it](https://a.org/x.Y)"),
        ("*[A](#b)* or [`c`](https://a.org).", "A or `c`.", "Links: [A](#b), [`c`](https://a.org)"),
        ("[Read this](https://a.org).", "", "[Read this](https://a.org)."),
        ("See <https://a.org>", "", "See [https://a.org](https://a.org)"),
        ("See [it](it.md). And [b](#b).", "See it.", "And [b](#b)."),
        ("**Not** this.", "Not this.", ""),
        ("One of:\n* a\n* b", "One of:", "One of:\n\n* a\n* b"),
        ("Short\n\n```py\nx = 1\n```", "Short", "```py\nx = 1\n```"),
        ("# Head\nText.", "Text.", "**Head**\n\nText."),
        ("- a\n- b", "", "- a\n- b"),
        ("A<!-- x -->. B<br>c", "A.", "B\\\nc"),
        ("A. ![X](x.png) ![y](https://a.org/y.png)", "A.", "X [y](https://a.org/y.png)"),
        ("A. [![y](https://a.org/y.png)](https://a.org)", "A.", "[y](https://a.org)"),
        ("", "", ""),
        pytest.param(f"{'*' * 2000}a{'*' * 2000}", "a", "", id="deep"),
    ],
)
def test_the_first_sentence_becomes_the_summary(markdown, summary, description):
    assert split_markdown(markdown, {"b"}) == (summary, description)


PLAIN = Fact("cups", "int", 2, 1, 9, description="How *many*. Or so.", values={2: "Two"})
# Another value for each field. `verify` reports on those of the first table, and not on the rest.
COMPARED = {
    "name": "bowls",
    "type": "double",
    "default": 3,
    "min": 0,
    "max": 8,
    "values": {2: "Two", 3: "Three"},
    "exclusive": ["min"],
    "required": True,
    "other_names": ["mugs"],
    "names": {"env": "CUPS"},
    "deprecated": "Use a pot.",
    "option": Option(("pot",), ("--cups",)),
    "section": "Spout",
    "description": "Other words.",
    "markdown": True,
    "values_only": True,
    "default_note": "for two",
    "facts": {"Since": "2"},
}
NOT_COMPARED = {
    "category": "Pouring",
    "unit": "cups",
    "tags": ["basic"],
    "path": ["pour", "cups"],
    "sample": 4,
    "snippets": {"env": "export CUPS=5"},
    "sample_document": {"cups": 4, "pot": 1},
}


def test_every_field_of_a_fact_is_tried():
    # The first matters only without a default, and the second only to messages.
    assert {*COMPARED, *NOT_COMPARED, "default_known", "location"} == {field.name for field in fields(Fact)}


@pytest.mark.parametrize("key", [*COMPARED, *NOT_COMPARED])
def test_a_field_of_a_fact_survives_import_and_verify(cli, write, monkeypatch, key):
    def read(fact):
        facts = [fact, Fact("pot", "int", names={"env": "POT"})]
        source = Source("app:facts", "app", "App", facts, languages=naming_languages(facts))
        monkeypatch.setattr(opening, "read_python_object", lambda *_: source)
        return cli("import", "app:facts").out

    plain = replace(PLAIN, names={"env": "MUGS"})
    before = read(plain)
    after = read(replace(plain, **{key: (COMPARED | NOT_COMPARED)[key]}))
    assert after != before
    assert cli("verify", write(after), "app:facts").out == "Compared 2 parameters: no difference\n"
    assert ("cups" in cli("verify", write(before), "app:facts").out) == (key in COMPARED)
