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


def test_a_title_stands_in_unless_it_only_spells_the_name(one):
    titles = [{"title": "How loud"}, {"title": "A"}, {"items": {"description": "A host."}}]
    assert [one(each).summary for each in titles] == ["How loud", "", "A host."]


def test_the_words_of_alternatives_are_kept(one):
    forms = [{"type": "string", "description": "A path."}, {"type": "array", "description": "Several."}]
    found = one({"description": "What to read.", "anyOf": forms})
    assert found.description.text.split("\n\n") == ["As a string: A path.", "As a list: Several."]
