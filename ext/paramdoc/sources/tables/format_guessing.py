"""Parses a file in each format that it may be in."""

import re
from collections.abc import Iterator
from pathlib import Path

from paramdoc.sources.documents.html import parse_html
from paramdoc.sources.documents.markdown import parse_markdown
from paramdoc.sources.documents.tree import Document
from paramdoc.sources.tables.columns import Vocabulary
from paramdoc.sources.tables.delimited import parse_delimited
from paramdoc.sources.tables.outline import outline_of

_SIGNS_OF_REST = re.compile(r"^ *(\.\. +[\w-]+::|\+[-=]+\+|=+ +=+)", re.MULTILINE)
_SIGNS_OF_MARKDOWN = re.compile(r"^ *+(```|~~~|<!--|\|? *+:?-++:? *+\|)", re.MULTILINE)


def readings(text: str, path: Path, vocabulary: Vocabulary) -> Iterator[Document]:
    """The likeliest first, as a file's name may say little."""
    suffix, name = path.suffix.lower(), str(path)
    is_spreadsheet, is_markdown = suffix in (".csv", ".tsv"), suffix in (".md", ".markdown", ".mdx")
    is_rest = suffix in (".rst", ".rest") or (
        not (is_spreadsheet or is_markdown) and _SIGNS_OF_REST.search(text)
    )
    has_markdown = bool(_SIGNS_OF_MARKDOWN.search(text))
    if is_spreadsheet and not re.search(r"^\|? ?:?-{3,}:? ?\|", text, re.MULTILINE):
        yield parse_delimited(text, name, vocabulary)
    if is_rest:
        from paramdoc.sources.documents.rest import parse_rest

        yield parse_rest(text, name)
    yield parse_html(text, name) if suffix in (".html", ".htm") else parse_markdown(text, name)
    if not (is_spreadsheet or is_rest or has_markdown):
        document = parse_delimited(text, name, vocabulary)
        # Any prose has a line with a comma.
        if not is_markdown or any(vocabulary.is_header(each.header) for each in outline_of(document).tables):
            yield document
