"""A schema's texts as Markdown. A `description` does not say what it is written in, so its markup tells."""

import re
from functools import lru_cache
from inspect import cleandoc

from paramdoc.catalogue.lookup import fold
from paramdoc.catalogue.problems import CatalogueError
from paramdoc.sources.documents.commonmark import as_markdown
from paramdoc.sources.documents.markdown import parse_markdown
from paramdoc.sources.documents.rest import parse_rest
from paramdoc.sources.documents.tree import Element
from paramdoc.sources.json_schema.shapes import Passage, Shape

_REST = re.compile(r"(?<![\w`]):[\w:-]{1,40}:`|>`_|::\n\n |^ *\.\. [\w-]+::", re.MULTILINE)
_MARKDOWN = re.compile(r"`|\]\(|\]: |\*\*\w|\\\$|</\w+>|<br|<https?:|^ *([-*+]|\d+\.|#+) |^\|", re.MULTILINE)
# Outside code: patterns of files, Python's special names, Windows paths and placeholders.
_NO_MARKUP = re.compile(
    r"(?<=\b[A-Z]:)\\[^\s`]*|((?<!`)(`++)(?s:.{1,2000}?)(?<!`)\2(?!`)|https?://\S+|\\[*_$`<\[\]])"
    r"|(?<=/)\*+|(?<![\w*])\*++(?=[./])|(?<=\w\.)\*(?!\*)|(?<=\w)\*(?=\w)|\b__\w+__\b|\\(?=\S)|<(?=\w+>)(?!br>)"
)
_ADDRESS_ALONE = re.compile(r"\s*https?://\S+\s*")


@lru_cache(maxsize=1024)
def markdown_of(passage: Passage) -> str:
    # Docstrings keep the indentation of their code.
    text = cleandoc(passage.text)
    parts: list[Element | str] = [Element("p", [each]) for each in re.split(r"\n\s*\n", text)]
    try:
        if passage.markdown:
            parts = parse_markdown(text, "").root.children
        elif _REST.search(text):
            parts = parse_rest(text, "").root.children
        elif _MARKDOWN.search(text):
            parts = parse_markdown(_keeping_text(text), "").root.children
    except CatalogueError:
        pass  # Markup that is nested past the limit stays text.
    written = as_markdown(parts)
    if not passage.lead or not written:
        return written
    return f"{passage.lead}: {written}" if written[0].isalpha() else f"{passage.lead}:\n\n{written}"


def _keeping_text(text: str) -> str:
    def escaped(match: re.Match[str]) -> str:
        return (
            match[0]
            if match[1] or (match[0] == "<" and has_html)
            else re.sub(r"[*_\\<]", r"\\\g<0>", match[0])
        )

    has_html = "</" in text
    return _NO_MARKUP.sub(escaped, text)


def passages_of(key: str, shape: Shape) -> list[Passage]:
    """A title stands in for a description, unless it only spells the name another way."""
    description, title = shape.about.get("description"), shape.about.get("title", "")
    found = [description] if description else []
    if fold(title) not in ("", fold(key)) and (not description or _ADDRESS_ALONE.fullmatch(description.text)):
        found.insert(0, Passage(title))
    return [*found, *shape.about.get("alternatives", ())]


def joined(passages: list[Passage]) -> str:
    distinct: dict[str, Passage] = {}
    for each in passages:
        distinct.setdefault(each.text.strip().rstrip("."), each)
    return "\n\n".join(filter(None, map(markdown_of, distinct.values())))
