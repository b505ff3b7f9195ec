import pytest

from paramdoc.catalogue.problems import Location
from paramdoc.catalogue.prose import Prose, escape_markdown


def prose(text):
    return Prose(text, Location("file", 1))


@pytest.mark.parametrize(
    ("text", "links"),
    [
        (
            "{param:ref}`A`\n\n{param:default}`the\nvalue <B>`\n{param:ref}``C``",
            [("A", 1), ("B", 3), ("C", 5)],
        ),
        ("``{param:ref}`A` `` {param:ref}`B`", [("B", 1)]),
        ("\\` `` {param:ref}`A`", [("A", 1)]),
        ("~~~~\n~~~\n{param:ref}`A`\n~~~~~\n{param:ref}`B`", [("B", 5)]),
        ("~~~{note}\n{param:ref}`A`\n~~~\n{param:ref}`B`", [("A", 2), ("B", 4)]),
        ("{param:ref}`<A>` {param:ref}`a <b> c` {param:ref}`never closed", [("<A>", 1), ("a <b> c", 1)]),
    ],
)
def test_links_are_found_outside_code(text, links):
    assert [(name, location.line) for name, location in prose(text).links()] == links


def test_a_role_becomes_its_title_or_code():
    text = "{ref}`The guide <guide>`, {code}`List<int>`, {param:ref}`A` and ``{x}`y` ``"
    assert prose(text).without_roles() == "The guide, `List<int>`, `A` and ``{x}`y` ``"


# Each of these would take many minutes if the time were quadratic.
@pytest.mark.parametrize(
    "before",
    [
        "~" * 100_000 + "\n" + "text\n" * 100_000,
        "{ref}`" + " " * 1_000_000 + "`",
    ],
    ids=["an open fence", "a role of spaces"],
)
def test_a_link_is_found_after_long_markup(before):
    text = prose(before + "{param:ref}`Last`")
    assert list(text.links())[-1] == ("Last", Location("file", before.count("\n") + 1))
    assert text.without_roles().endswith("`Last`")


def test_escaping_keeps_spaces_only_inside_a_line():
    spaces = " " * 1_000_000
    assert escape_markdown(f"  1. a{spaces}b \n# c") == f"1\\. a{spaces}b\n\\# c"


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("For **TLS**, see [the RFC](https://example.org). More.", "For TLS, see the RFC."),
        (r"Which \*.py files &amp; `a*b`", "Which *.py files & `a*b`"),
        ("# Title\n\n![logo](a.png)\n\nSee {param:ref}`Size`\nand List<int>.", "See `Size` and List<int>."),
        ("Plain. More.", "Plain."),
    ],
)
def test_the_first_sentence_is_plain_text(text, sentence):
    assert Prose(text, Location("")).first_sentence() == sentence
