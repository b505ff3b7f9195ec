"""Builds a document from tags, mending what a browser would mend."""

from html.parser import HTMLParser

from paramdoc.sources.documents.tree import BLOCKS, HEADINGS, MAX_DEPTH, Document, Element

_SAME_AS = {
    **dict.fromkeys(("tt", "kbd", "samp"), "code"),
    **dict.fromkeys(("s", "strike"), "del"),
    **{"b": "strong", "i": "em"},
}
_KEPT = BLOCKS | {"a", "br", "code", "em", "strong", "del", "sup"}
_WITHOUT_MEANING = {
    *(
        "thead",
        "tbody",
        "tfoot",
        "colgroup",
        "col",
        "span",
        "font",
        "center",
        "small",
        "big",
        "u",
        "ins",
        "sub",
    ),
    *("nobr", "wbr", "hr", "abbr", "mark", "var", "q", "cite", "picture", "html", "head", "body", "main"),
}
_CELLS = ("td", "th", "caption")
# What a tag closes when the author has not, and where the search for that stops.
_CLOSES = {
    **dict.fromkeys(_CELLS, (_CELLS, ("table",))),
    **dict.fromkeys(("dt", "dd"), (("dt", "dd"), ("dl", *_CELLS))),
    "tr": (("tr",), ("table",)),
    "li": (("li",), ("ul", "ol", *_CELLS)),
    "a": (("a",), _CELLS),
}


class TreeBuilder(HTMLParser):
    """Takes pieces of HTML, in turn with the elements of the Markdown around them."""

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
        if tag in ("tr", "td", "th"):
            # A wrapper between a table and its rows would hide them.
            holder = self._find(("table" if tag == "tr" else "tr",), ("table",))
            del self._open[holder + 1 if holder else len(self._open) :]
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
        self._close((tag,), () if tag == "table" else ("table",))

    def _find(self, tags: tuple[str, ...], within: tuple[str, ...]) -> int:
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
        if self.in_comment:
            hidden, end, text = text.partition("-->")
            line, self.in_comment = line + hidden.count("\n"), not end
        self._first_line = line
        self.feed(text)
        # What is left is unfinished. `close` would take quadratic time over it.
        if self.rawdata.startswith("<!--"):
            self.in_comment = True
            self.document.note(self._line(), "passed over all that follows, up to the end of this comment")
        elif self.rawdata.startswith("<") and "\n" in self.rawdata.strip():
            self.document.note(
                self._line(), "passed over the HTML from here on, as this tag is never finished"
            )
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
    document = Document(path)
    TreeBuilder(document).html(text, 1)
    return document
