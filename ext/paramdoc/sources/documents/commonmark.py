"""Writes part of a document as CommonMark for a fact. `authoring` makes that safe for MyST."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from urllib.parse import quote

from paramdoc.sources.code_markup import code_block, code_span
from paramdoc.sources.documents.tree import BLOCKS, HEADINGS, Element, spaced

_LINKED = re.compile(r"(https?://|mailto:)", re.IGNORECASE)
_ADDRESS = re.compile(r"(\bhttps?://[\w-]+\.[^\s<>\"'`()\[\]{}|\\]*[\w/])")
_SPECIAL = re.compile(r"[\\`*\[\]<]|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|!$")
_STARTS_BLOCK = re.compile(r"^(?:(?=[#+=:>-])|\d+(?=[.)](?: |$)))", re.MULTILINE)
# Such a link says nothing once it leads nowhere.
_POINTER = re.compile(r"\W*((read|learn|see) )?(more|details|link)( info)?\W*|[¶#🔗]", re.IGNORECASE)
_EMPHASIS = {"em": "*", "strong": "**"}
_BREAK, _DROPPED = "\x01", "\x02"


def is_local_link(link: Element) -> bool:
    """Whether it leads somewhere within the site that the document belongs to."""
    return bool(link.attributes.get("href")) and not _LINKED.match(link.attributes["href"])


def as_markdown(parts: Iterable[Element | str]) -> str:
    return "\n\n".join(filter(None, _blocks(parts)))


def _is_block(part: Element | str) -> bool:
    return isinstance(part, Element) and (part.tag in BLOCKS or any(map(_is_block, part.children)))


def _blocks(parts: Iterable[Element | str]) -> Iterator[str]:
    for is_block, run in groupby(parts, _is_block):
        if is_block:
            yield from (_block(each) for each in run if isinstance(each, Element))
        else:
            yield _paragraphs(_inline(run))


def _paragraphs(text: str) -> str:
    text = re.sub(rf"(?<=[.!?]) ?{_DROPPED}\.|{_DROPPED}", "", text)
    lines = [_STARTS_BLOCK.sub(r"\g<0>\\", line.strip(), 1) for line in text.split(_BREAK) if line.strip()]
    # A break between sentences stands for the paragraphs that a cell cannot have.
    joints = ("\\\n" if line[0].islower() else "\n\n" for line in lines[1:])
    return "".join(joint + line for joint, line in zip(("", *joints), lines, strict=False))


def _block(element: Element) -> str:
    tag = element.tag
    if tag == "pre":
        code = element.verbatim().strip("\n").rstrip()
        language = element.attributes.get("lang", "").replace("`", "").partition("\n")[0]
        return code and code_block(code, language)
    if tag in ("ul", "ol"):
        items = filter(None, (as_markdown([each]) for each in element.children))
        marks = (("- " if tag == "ul" else f"{number}. ", item) for number, item in enumerate(items, 1))
        return "\n".join(mark + _indented(item, " " * len(mark)) for mark, item in marks)
    if tag == "table":
        return _table(element)
    if tag in ("dt", "summary", *HEADINGS):
        return _paragraphs(_inline([Element("strong", element.children)]))
    inner = as_markdown(element.children)
    return "> " + inner.replace("\n", "\n> ") if tag == "blockquote" and inner else inner


def _indented(text: str, indent: str) -> str:
    return re.sub(r"\n(?=.)", f"\n{indent}", text)


def _table(table: Element) -> str:
    def cell(element: Element) -> str:
        text = _inline(element.children).replace(_BREAK, " ").replace(_DROPPED, "")
        return re.sub(r"(?<!\\)\|", r"\\|", text).strip()

    rows = [cells for row in table.elements("tr") if (cells := list(map(cell, row.cells())))]
    if len(rows) < 2:
        return _paragraphs(" ".join(text for row in rows for text in row))
    width = max(map(len, rows))
    rows[:1] = [rows[0] + [""] * (width - len(rows[0])), ["---"] * width]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _inline(parts: Iterable[Element | str]) -> str:
    pieces: list[str] = []
    for is_text, run in groupby(_flattened(parts), lambda part: isinstance(part, str)):
        if is_text:
            pieces += filter(None, [_text("".join(map(str, run)))])
        else:
            pieces += filter(None, (_span(each) for each in run if isinstance(each, Element)))
    for position in range(1, len(pieces)):
        before, after = pieces[position - 1], pieces[position]
        # Markdown cannot close a span that ends in punctuation, or in code, right before a word or more code.
        if (re.search(r"[^\w\\*]\*+$", before[-5:]) and after[0].isalnum()) or before[-1] == after[0] == "`":
            pieces[position] = f" {after}"
    return "".join(pieces)


def _flattened(parts: Iterable[Element | str]) -> Iterator[Element | str]:
    """Without the elements that Markdown has no form for."""
    for part in parts:
        if isinstance(part, str) or part.tag in ("code", "pre", "br", *_EMPHASIS):
            yield part
        elif is_local_link(part) and _POINTER.fullmatch(part.verbatim()[:100]):
            yield _DROPPED
        elif part.attributes.get("href"):
            yield part
        else:
            yield " " if part.tag in BLOCKS else "^" * (part.tag == "sup")
            yield from _flattened(part.children)


def _text(text: str) -> str:
    pieces = _ADDRESS.split(spaced(text))
    return "".join(f"<{each}>" if odd % 2 else _escaped(each) for odd, each in enumerate(pieces))


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)


def _span(element: Element) -> str:
    if element.tag == "br":
        return _BREAK
    if element.tag in ("code", "pre"):
        code = spaced(element.verbatim()).strip()
        return code and code_span(code)
    inner = _inline(element.children)
    if element.tag == "a":
        address = quote(element.attributes["href"].strip(), safe="%/:?#@!&+,;=~*'()$")
        address = re.sub(r"[()]", r"\\\g<0>", address)
        words = re.sub(r"(?<!\\)<(https?://[^>]*)>", lambda found: _escaped(found[1]), inner)
        opening, closing, inner = "[", f"]({address})", words.replace(_BREAK, " ")
    else:
        opening = closing = "" if _BREAK in inner else _EMPHASIS[element.tag]
    if not (core := inner.strip()):
        return inner
    return f"{' ' * inner.startswith(' ')}{opening}{core}{closing}{' ' * inner.endswith(' ')}"
