"""A document in any format as a tree with HTML's tags, and the parser that builds one from HTML."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser
from itertools import groupby

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.notes import Note

MAX_DEPTH = 50
MAX_COLUMNS = 100
HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
BLOCKS = {
    *("p", "div", "pre", "ul", "ol", "li", "dl", "dt", "dd", "blockquote", "details", "summary"),
    *("table", "caption", "tr", "td", "th", *HEADINGS),
}


@dataclass(slots=True)
class Element:
    """A node of a document. The tag `text` holds plain text whose line breaks count."""

    tag: str
    children: list[Element | str] = field(default_factory=list)
    line: int = 0
    attributes: dict[str, str] = field(default_factory=dict)

    def elements(self, *tags: str) -> list[Element]:
        """Return the direct children that have one of these tags."""
        return [child for child in self.children if isinstance(child, Element) and child.tag in tags]

    def cells(self) -> list[Element]:
        """Return the cells of a table row."""
        return self.elements("td", "th")

    def descendants(self, *tags: str) -> Iterator[Element]:
        """Yield the elements at any depth that have one of these tags."""
        for child in self.children:
            if isinstance(child, Element):
                if child.tag in tags:
                    yield child
                yield from child.descendants(*tags)

    def is_all(self, *tags: str) -> bool:
        """Tell whether all of the text stands inside one element with one of these tags."""
        if self.tag in tags:
            return True
        shown = [child for child in self.children if not is_empty(child)]
        return len(shown) == 1 and isinstance(shown[0], Element) and shown[0].is_all(*tags)

    def verbatim(self) -> str:
        """Return the text with its white space as written."""
        if self.tag == "br":
            return "\n"
        return "".join(child if isinstance(child, str) else child.verbatim() for child in self.children)

    def text(self) -> str:
        """Return what a browser shows, line by line, with code between backticks."""
        if not self.children:
            return ""
        lines = (line.strip() for line in self._shown().split("\n"))
        return "\n".join(filter(None, lines))

    def plain(self) -> str:
        """Return the text on one line, without backticks around code."""
        return without_ticks(self.text())

    def _shown(self) -> str:
        if self.tag in ("code", "pre"):
            code = self.verbatim().replace("\n", " ").strip()
            return f"`{code}`" if code else ""
        if self.tag == "text":
            return self.verbatim()
        inner = "".join(
            spaced(child) if isinstance(child, str) else child._shown() for child in self.children
        )
        if self.tag == "sup" and inner.lstrip("-").isdigit():
            return f"^{inner}"
        if self.tag in BLOCKS or self.tag == "br":
            return f"\n{inner}\n"
        return inner


Parts = list[Element | str]


def is_empty(part: Element | str) -> bool:
    """Tell whether a part is only white space, or an element without children."""
    if isinstance(part, str):
        return not part.strip()
    return not part.children


def is_block(part: Element | str) -> bool:
    """Tell whether a part is a block, or holds one."""
    return isinstance(part, Element) and (part.tag in BLOCKS or any(map(is_block, part.children)))


def blocks_of(parts: Parts) -> list[Element]:
    """Return parts as blocks: loose text becomes paragraphs, and a mere wrapper gives way to its content."""
    blocks: list[Element] = []
    for are_blocks, run in groupby(parts, is_block):
        children = list(run)
        elements = [part for part in children if isinstance(part, Element)]
        if not are_blocks and not all(map(is_empty, children)):
            blocks.append(Element("p", children, elements[0].line if elements else 0))
        for element in elements if are_blocks else ():
            if _is_wrapper(element):
                blocks += blocks_of(element.children)
            else:
                blocks.append(element)
    return blocks


def _is_wrapper(element: Element) -> bool:
    if element.tag == "table":
        return any(cell.elements("table") for row in element.elements("tr")[:1] for cell in row.cells())
    if element.tag in ("ul", "ol", "dl", "p"):
        return any(element.descendants(*HEADINGS))
    return element.tag not in ("pre", "blockquote", "summary", *HEADINGS)


def definitions(terms: Element) -> list[tuple[Element, list[Element]]]:
    """Return each term of a `dl` with the blocks that define it. Terms in a row are joined by commas."""
    pairs: list[tuple[Element, list[Element]]] = []
    previous = "dd"
    for child in terms.elements("dt", "dd"):
        if child.tag == previous == "dt":
            pairs[-1][0].children += [", ", *child.children]
        elif child.tag == "dt":
            pairs.append((replace(child, children=[*child.children]), []))
        elif pairs:
            pairs[-1][1].extend(blocks_of(child.children))
        previous = child.tag
    return pairs


def term_paragraphs(terms: Element) -> list[Element]:
    """Rewrite a `dl` so that each term, in bold, leads the first paragraph of its definition."""
    blocks = []
    for term, body in definitions(terms):
        colon = "" if term.plain().endswith(":") else ":"
        blocks += led_by(Element("span", [Element("strong", term.children), colon]), body)
    return blocks


def led_by(words: Element | str, blocks: list[Element]) -> list[Element]:
    """Put words at the start of the first paragraph, or above a first block of another kind."""
    if blocks and blocks[0].tag == "p":
        return [Element("p", [words, " ", *blocks[0].children], blocks[0].line), *blocks[1:]]
    return [Element("p", [words]), *blocks]


def spaced(text: str) -> str:
    """Make each run of white space one space, and drop the marks that only allow a line to break."""
    if text.isprintable() and "  " not in text:
        return text
    return re.sub(r"\s+", " ", re.sub("[\u00ad\u200b\u2060\ufeff]", "", text))


def without_ticks(text: str) -> str:
    """Put text on one line, and drop the backticks around its code."""
    return re.sub(r"`([^`]+)`", r"\1", text).replace("\n", " ").strip()


@dataclass
class Document:
    """A parsed file, with the notes for the import report on what was read and what was not."""

    path: str
    root: Element = field(default_factory=lambda: Element("div"))
    notes: list[Note] = field(default_factory=list)
    # How often each of Sphinx's roles and directives lost its meaning, and kept only its text.
    flattened: Counter[str] = field(default_factory=Counter)
    title: str = ""
    # Only a spreadsheet has one. Its cells are plain text.
    delimiter: str = ""

    def note(self, line: int, kind: str, *details: object) -> None:
        self.notes.append(Note(kind, Location(self.path, line), details))

    def note_too_long(self, line: int, limit: int) -> None:
        self.note(line, "this text has more than {:,} characters, so its markup is not read", limit)

    def too_deep(self, line: int) -> CatalogueError:
        return CatalogueError.at(Location(self.path, line), f"nested more than {MAX_DEPTH} levels deep")


_SAME_AS = {
    "tt": "code",
    "kbd": "code",
    "samp": "code",
    "s": "del",
    "strike": "del",
    "b": "strong",
    "i": "em",
}
_KEPT = BLOCKS | {"a", "br", "code", "em", "strong", "del", "sup"}
_WITHOUT_MEANING = {
    *("thead", "tbody", "tfoot", "colgroup", "col", "span", "font", "center", "small", "big", "u", "ins"),
    *("sub", "nobr", "wbr", "hr", "abbr", "mark", "var", "q", "cite", "picture"),
    *("html", "head", "body", "main", "section", "article", "header", "footer", "nav", "aside", "figure"),
}
# Not the marks of footnotes.
_SIGNS = re.compile(r"(?:#|[^\w!-~†‡])+")
_HOLDERS = {"tr": "table", "td": "tr", "th": "tr"}
_CELLS = ("td", "th", "caption")
# What a tag closes when the author has not, and where the search for that stops.
_CLOSES = {
    **dict.fromkeys(_CELLS, (_CELLS, ("table",))),
    **dict.fromkeys(("dt", "dd"), (("dt", "dd"), ("dl", *_CELLS))),
    "tr": (("tr",), ("table",)),
    "li": (("li",), ("ul", "ol", *_CELLS)),
    "a": (("a",), _CELLS),
}


def _is_permalink(link: Element) -> bool:
    """Tell whether a link leads to an anchor and shows only a sign, such as ¶ or an icon font's glyph."""
    return "#" in link.attributes.get("href", "") and bool(_SIGNS.fullmatch(link.verbatim()))


class TreeBuilder(HTMLParser):
    """A builder of a document from HTML, and from any Markdown around it. It repairs what a browser would."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._open = [document.root]
        self._first_line = 0
        self.in_comment = False

    def add(self, part: Element | str) -> None:
        self._open[-1].children.append(part)

    def start(self, tag: str, line: int, attributes: dict[str, str] | None = None) -> None:
        if tag in _CLOSES:
            self._close(*_CLOSES[tag])
        if tag in BLOCKS:
            self._close(("p",), ("li", "dd", "blockquote", *_CELLS))
        if tag in ("table", *HEADINGS) and self._open[-1].tag in ("table", "tr"):
            self.end("table")
        if tag in ("td", "th") and self._open[-1].tag == "table":
            self.start("tr", line)
        # A wrapper between a table and its rows would hide them.
        if tag in _HOLDERS and (holder := self._find((_HOLDERS[tag],), ("table",))):
            del self._open[holder + 1 :]
        if len(self._open) > MAX_DEPTH:
            raise self.document.too_deep(line)
        element = Element(tag, [], line, attributes or {})
        self.add(element)
        if tag != "br":
            self._open.append(element)

    @property
    def in_table(self) -> bool:
        return bool(self._find(("table",), ()))

    def end(self, tag: str) -> None:
        if tag == "a" and _is_permalink(self._open[-1]):
            self._open[-1].children.clear()
        self._close((tag,), () if tag == "table" else ("table",))

    def _find(self, tags: tuple[str, ...], within: tuple[str, ...]) -> int:
        """Return the depth of the innermost open one of `tags`, or 0 if one of `within` comes first."""
        for depth in range(len(self._open) - 1, 0, -1):
            if self._open[depth].tag in tags:
                return depth
            if self._open[depth].tag in within:
                break
        return 0

    def _close(self, tags: tuple[str, ...], within: tuple[str, ...]) -> None:
        if depth := self._find(tags, within):
            del self._open[depth:]

    def html(self, text: str, line: int) -> None:
        """Add a piece of HTML that starts at this line."""
        if self.in_comment:
            hidden, end, text = text.partition("-->")
            line, self.in_comment = line + hidden.count("\n"), not end
        self._first_line = line
        self.feed(text)
        # What is left is unfinished. `close` would take quadratic time over it.
        if self.rawdata.startswith("<!--"):
            self.in_comment = True
            self.document.note(self._line(), "skipped all that follows, up to the end of this comment")
        elif self.rawdata.startswith("<") and "\n" in self.rawdata.strip():
            self.document.note(self._line(), "skipped the HTML from here on, as this tag is never finished")
        elif self.rawdata:
            self.handle_data(self.rawdata)
        self.reset()

    def _line(self) -> int:
        return self._first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = _SAME_AS.get(tag, tag)
        attributes = {key: value or "" for key, value in attrs}
        if tag == "img":
            self.add(Element("img", [attributes.get("alt", "")]))
        elif tag in _KEPT:
            self.start(tag, self._line(), attributes)
        elif attributes.get("class") == "classifier" and self._open[-1].tag == "dt":
            # Docutils leaves the colon of `name : type` to its style sheet. The rest of the term is the type.
            self.add(" (")
            self.start("span", self._line())
            self._open[-2].children.append(")")
        elif tag not in _WITHOUT_MEANING and not any(attributes.values()):
            # No HTML, but a placeholder or a type, as in `<name>` or `List<int>`.
            self.add(self.get_starttag_text() or "")

    def handle_endtag(self, tag: str) -> None:
        tag = _SAME_AS.get(tag, tag)
        if tag == "br":
            self.start(tag, self._line())
        elif tag in _KEPT:
            self.end(tag)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag != "br":
            self.handle_endtag(tag)

    def handle_data(self, data: str) -> None:
        if not self.cdata_elem:
            self.add(data)

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        # The base class asserts that `<![` starts a section that it knows.
        return self.parse_bogus_comment(i)


def parse_html(text: str, path: str) -> Document:
    """Parse an HTML page, or a part of one."""
    document = Document(path)
    TreeBuilder(document).html(text, 1)
    return document
