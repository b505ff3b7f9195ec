"""A document in any format, as a tree with HTML's tags."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from paramdoc.catalogue.problems import CatalogueError, Location, Problem

MAX_DEPTH = 50
MAX_COLUMNS = 100
HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
BLOCKS = {
    *("p", "div", "pre", "ul", "ol", "li", "dl", "dt", "dd", "blockquote", "details", "summary"),
    *("table", "caption", "tr", "td", "th", *HEADINGS),
}


@dataclass(slots=True)
class Element:
    tag: str
    children: list[Element | str] = field(default_factory=list)
    line: int = 0
    attributes: dict[str, str] = field(default_factory=dict)

    def elements(self, *tags: str) -> list[Element]:
        """Its own children with these tags."""
        return [child for child in self.children if isinstance(child, Element) and child.tag in tags]

    def cells(self) -> list[Element]:
        """Of a row."""
        return self.elements("td", "th")

    def descendants(self, *tags: str) -> Iterator[Element]:
        for child in self.children:
            if isinstance(child, Element):
                if child.tag in tags:
                    yield child
                yield from child.descendants(*tags)

    def is_all(self, *tags: str) -> bool:
        """Whether all of its text stands inside one element with such a tag."""
        shown = [
            child for child in self.children if (child.strip() if isinstance(child, str) else child.children)
        ]
        return self.tag in tags or (
            len(shown) == 1 and isinstance(shown[0], Element) and shown[0].is_all(*tags)
        )

    def verbatim(self) -> str:
        if self.tag == "br":
            return "\n"
        return "".join(child if isinstance(child, str) else child.verbatim() for child in self.children)

    def text(self) -> str:
        """What a browser shows, line by line, with code between backticks."""
        if not self.children:
            return ""
        lines = (line.strip() for line in self._shown().split("\n"))
        return "\n".join(filter(None, lines))

    def plain(self) -> str:
        """On one line, with code as any other text."""
        return without_ticks(self.text())

    def _shown(self) -> str:
        if self.tag in ("code", "pre"):
            code = " ".join(self.verbatim().split("\n")).strip()
            return f"`{code}`" if code else ""
        if self.tag == "text":
            return self.verbatim()
        inner = "".join(spaced(each) if isinstance(each, str) else each._shown() for each in self.children)
        if self.tag == "sup" and inner.lstrip("-").isdigit():
            return f"^{inner}"
        return f"\n{inner}\n" if self.tag in BLOCKS or self.tag == "br" else inner


def spaced(text: str) -> str:
    """With each run of white space as one space, and without the marks that only allow a line to break."""
    is_plain = text.isprintable() and "  " not in text
    return text if is_plain else re.sub(r"\s+", " ", re.sub("[\u00ad\u200b\u2060\ufeff]", "", text))


def without_ticks(text: str) -> str:
    return (re.sub(r"`([^`]+)`", r"\1", text) if "`" in text else text).replace("\n", " ").strip()


@dataclass
class Document:
    path: str
    root: Element = field(default_factory=lambda: Element("div"))
    account: list[Problem] = field(default_factory=list)
    title: str = ""
    # Of a spreadsheet, whose cells are plain text.
    delimiter: str = ""

    def note(self, line: int, message: str) -> None:
        self.account.append(Problem(Location(self.path, line), message))

    def note_too_long(self, line: int, limit: int) -> None:
        self.note(line, f"this text has more than {limit:,} characters, so its markup is not read")

    def too_deep(self, line: int) -> CatalogueError:
        return CatalogueError.at(Location(self.path, line), f"nested more than {MAX_DEPTH} levels deep")
