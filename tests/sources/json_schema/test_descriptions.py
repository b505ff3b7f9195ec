import pytest

PLAIN = r"Reads **/*.js and *.ts, __init__.py, a*b*c, <summary> and C:\*."
MARKDOWN = """First. See [the guide](https://example.org/guide) and [below](#more) or [that](../other.md).

- one `item`
- two

```toml
a = 1
```
"""
REST = """First.

    Calls :func:`app.run`, as `the guide <https://example.org/guide>`_ says::

        run(1)
    """


def test_descriptions_keep_their_markup_and_their_text(imported, project):
    descriptions = {
        "plain": {"description": f"First. {PLAIN}"},
        "mixed": {"description": f"First. With `code`. {PLAIN}"},
        "markdown": {"description": MARKDOWN},
        "declared": {"description": "Plain.", "markdownDescription": "First. Very *much*."},
        "rest": {"description": REST},
        "optional": {"description": "First.", "type": ["integer", "null"], "default": 1},
    }
    project.write({"catalogue.yaml": imported({"title": "App", "properties": descriptions}).yaml})
    page = project.with_pages("app").build().body("ref/general")

    def entry(name):
        return page.find(id=f"param-app.{name}")

    def texts(name, selector):
        return [each.get_text().strip() for each in entry(name).select(selector)]

    for name in ("plain", "mixed"):
        assert PLAIN in " ".join(entry(name).get_text().split())
    for name in ("markdown", "rest"):
        assert [link["href"] for link in entry(name).select("p a")] == ["https://example.org/guide"]
    assert "and below or that." in " ".join(entry("markdown").get_text().split())
    assert {"one item", "two"} <= set(texts("markdown", "li"))
    assert (texts("markdown", "pre"), texts("rest", "pre")) == (["a = 1"], ["run(1)"])
    assert "app.run" in texts("rest", "code")
    assert texts("declared", "em") == ["much"]
    assert page.get_text().count("Also allows") == entry("optional").get_text().count("Also allows") == 1


def test_code_in_a_fence_does_not_make_markdown_rest(one):
    for fence in ("```", "~~~"):
        code = "pot::\n\n    heat = :role:`x`"
        found = one({"description": f"Heats. See [it](https://example.org):\n\n{fence}\n{code}\n{fence}"})
        assert found.description.text.strip() == f"See [it](https://example.org):\n\n```text\n{code}\n```"


def test_a_title_stands_in_unless_it_only_spells_the_name(one):
    titles = [{"title": "How loud"}, {"title": "A"}, {"items": {"description": "A host."}}]
    assert [one(each).summary for each in titles] == ["How loud", "", "A host."]


def test_the_words_of_alternatives_are_kept(one):
    forms = [{"type": "string", "description": "A path."}, {"type": "array", "description": "Several."}]
    found = one({"description": "What to read.", "anyOf": forms})
    assert found.description.text.split("\n\n") == ["As a string: A path.", "As a list: Several."]


@pytest.mark.parametrize(
    ("description", "advice", "summary"),
    [
        ("Deprecated: use `b` instead.", "Use `b` instead.", ""),
        ("The size\nDeprecated: sizeInLitres replaces it", "sizeInLitres replaces it", "The size"),
        ("The size. **Deprecated**, use b.\n\nMore.", "Use b.", "The size."),
        ("@deprecated since 2.0, use b", "Since 2.0, use b", ""),
        ("[Deprecated] The size.", "", "[Deprecated] The size."),
        ("DEPRECATED. The size.", "", "DEPRECATED."),
        ("The size. This option is deprecated and does nothing.", "", "The size."),
        ("Deprecated features are reported.", None, "Deprecated features are reported."),
        ("Warn if a rule is deprecated.", None, "Warn if a rule is deprecated."),
        ("Whether to list what is\ndeprecated.", None, "Whether to list what is deprecated."),
    ],
)
def test_a_deprecation_in_prose(one, description, advice, summary):
    found = one({"description": description})
    assert (found.deprecated.text if found.deprecated else "", found.summary) == (advice or "", summary)
    assert (bool(found.deprecated) or "deprecated" in found.tags) == (advice is not None)


@pytest.mark.parametrize(
    ("description", "summary", "rest"),
    [
        ("The menu\nOnly for prompts that show a list.", "The menu", "Only for prompts that show a list."),
        (
            "The address at which clients reach\nKettle Cloud",
            "The address at which clients reach Kettle Cloud",
            "",
        ),
        (
            "Name of the\nKettle that is used when none is on.",
            "Name of the Kettle that is used when none is on.",
            "",
        ),
        (
            "Lids. Write:\n\n  # Its size\n  size: 1\n\nOr not.",
            "Lids.",
            "Write:\n\n```text\n  # Its size\n  size: 1\n```\n\nOr not.",
        ),
    ],
    ids=range(4),
)
def test_the_layout_of_plain_text_is_kept(one, description, summary, rest):
    found = one({"description": description})
    assert (found.summary, found.description.text.strip() if found.description else "") == (summary, rest)


@pytest.mark.parametrize(
    ("text", "paragraphs"),
    [
        ("The size.\nsmall: one node\nlarge: three\nnodes", ["small: one node", "large: three nodes"]),
        ("The size.\n\n0 = off\n1 = on", ["0 = off", "1 = on"]),
        ("The size. It has one\nrule: be small.", ["It has one rule: be small."]),
    ],
)
def test_labelled_lines_of_plain_text_stay_apart(one, write, load, text, paragraphs):
    table = write(f'Name,Type,Description\na,int,"{text}"', "table.csv")
    for parameter in (one({"description": text}), load(f"source: {table.name}").find("a")):
        shown = [" ".join(paragraph.split()) for paragraph in parameter.description.paragraphs()]
        assert (parameter.summary, shown) == ("The size.", paragraphs)
