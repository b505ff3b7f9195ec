"""Finds a document's tables, the headings and text above each, and what that text explains."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from paramdoc.sources.documents.commonmark import as_markdown
from paramdoc.sources.documents.tree import HEADINGS, MAX_COLUMNS, Document, Element, blocks_of, without_ticks

_MAX_PASSAGE = 1500
_MAX_ROWSPAN = 1000
_MAX_INTRODUCTION = 8
# Below every real heading.
_MINOR = 7
_LEAD_IN = re.compile(r"(\w[^:.,|*`]{0,40}?):(?:\s+|$)")
_NOT_A_TITLE = re.compile(
    r"(note|notes|tip|warning|example|see also|important)\W*$|.*\b(are|is|follows|following|below)\b",
    re.IGNORECASE,
)
EMPTY = Element("td")


class Row(NamedTuple):
    """A table row and its cells."""

    element: Element
    # One for each column, so that a cell that spans several rows stands in each.
    cells: list[Element]


class Heading(NamedTuple):
    """A heading, caption or lead-in that tables stand under."""

    level: int
    title: str
    line: int


@dataclass
class Table:
    """A table with its header's words, and the headings and text above it."""

    line: int
    header: list[str]
    rows: list[Row]
    headings: tuple[Heading, ...]
    introduction: str
    # Whether it was made from a list of parameters.
    is_list: bool = False


@dataclass
class Outline:
    """A document's title, introduction, tables and top-level blocks."""

    title: str = ""
    introduction: str = ""
    tables: list[Table] = field(default_factory=list)
    blocks: list[Element] = field(default_factory=list)


def outline_of(document: Document, blocks: list[Element]) -> Outline:
    """Find the tables among a document's blocks, with the headings that each stands under."""
    outline = Outline(document.title)
    blocks = outline.blocks = list(_unwrapped(blocks))
    has_title = sum(block.tag == "h1" for block in blocks) == 1
    headings: tuple[Heading, ...] = ()
    above: list[str] = []
    for position, block in enumerate(blocks):
        ahead = [following.tag for following in blocks[position + 1 : position + 4]]
        if block.tag == "table":
            captions = block.elements("caption")
            for caption in captions:
                headings = _below(headings, Heading(_MINOR, title_of(caption), block.line))
            if table := _table(block, headings, "\n\n".join(above[:_MAX_INTRODUCTION])):
                outline.tables.append(table)
            above = []
            if captions:
                headings = tuple(heading for heading in headings if heading.level < _MINOR)
            continue
        text = "" if block.tag == "pre" else block.text()
        # A page's own title gives way to a lead-in.
        is_under_heading = any(1 < heading.level < _MINOR for heading in headings)
        is_bold_title = block.is_all("strong", "summary") and ahead[:1] == ["table"] and len(text) < 60
        if block.tag in HEADINGS or (is_bold_title and not _NOT_A_TITLE.match(text)):
            level = int(block.tag[1]) if block.tag in HEADINGS else _MINOR
            headings, above = _below(headings, Heading(level, title_of(block), block.line)), []
            if level == 1 and has_title and not outline.tables:
                outline.title = outline.title or title_of(block)
        elif block.tag == "p" and "table" in ahead and not is_under_heading and (lead := _lead_in(text)):
            headings = _below(headings, Heading(_MINOR, lead, block.line))
            above = [re.sub(r"^[^:]*:[*_]*\s*", "", as_markdown([block]))]
        elif len(above) < _MAX_INTRODUCTION and block.tag != "summary" and not any(block.descendants("img")):
            above.append(as_markdown([block]))
            if block.tag == "p" and not outline.tables and outline.title and len(headings) < 2:
                outline.introduction = outline.introduction or above[-1]
    return outline


def _lead_in(text: str) -> str:
    """Return the title that starts a paragraph such as "Heating: these get the water hot", if any."""
    lead = _LEAD_IN.match(text)
    return lead[1].strip() if lead and not _NOT_A_TITLE.match(lead[1]) else ""


def title_of(heading: Element) -> str:
    """Return the text of a heading, without its anchor or permalink."""
    return re.sub(r"\{[#:][^{}]*\}$", "", heading.plain()[:300]).rstrip(":¶ ")


def _below(headings: tuple[Heading, ...], new: Heading) -> tuple[Heading, ...]:
    """Return the headings in force below a new one. One without a title only ends others."""
    outer = tuple(heading for heading in headings if heading.level < new.level)
    return (*outer, new) if new.title else outer


def _unwrapped(blocks: list[Element]) -> Iterator[Element]:
    """Bring out the tables inside lists and quotations, and the lead-ins that end paragraphs."""
    for block in blocks:
        if block.tag != "table" and any(block.descendants("table")):
            yield from _unwrapped(blocks_of(block.children))
        elif block.tag == "p" and "\n" in block.children:
            yield from _split_at_lead_in(block)
        elif block.children:
            yield block


def _split_at_lead_in(paragraph: Element) -> list[Element]:
    """Split off a paragraph's last line if it is a lead-in."""
    cut = len(paragraph.children) - paragraph.children[::-1].index("\n")
    first = Element("p", paragraph.children[:cut], paragraph.line)
    last = Element("p", paragraph.children[cut:], paragraph.line)
    if first.text().endswith((".", ":")) and _lead_in(last.text()):
        return [first, last]
    return [paragraph]


def _table(element: Element, headings: tuple[Heading, ...], introduction: str) -> Table | None:
    rows = list(_rows(element))
    # Markdown has no table without a header, so some leave it empty.
    if rows and not any(cell.text() for cell in rows[0].cells):
        del rows[0]
    # A title may span the table, above its header.
    if len(rows) > 1 and len(rows[0].element.cells()) == 1 < len(rows[1].cells):
        headings = _below(headings, Heading(_MINOR, title_of(rows.pop(0).element), element.line))
    if not rows:
        return None
    header = [cell.plain() for cell in rows[0].cells]
    line = rows[0].element.line or element.line
    return Table(line, header, rows[1:], headings, introduction.strip(), "list" in element.attributes)


def _rows(table: Element) -> Iterator[Row]:
    # By column, the cells that reach down from above, with the number of the row that they stop before.
    reaching: dict[int, tuple[Element, int]] = {}
    for number, row in enumerate(table.elements("tr")):
        reaching = {column: (cell, end) for column, (cell, end) in reaching.items() if end > number}
        placed = {column: cell for column, (cell, _) in reaching.items()}
        column = 0
        for cell in row.cells():
            for spanned in range(_span(cell, "colspan", MAX_COLUMNS)):
                while column in placed:
                    column += 1
                placed[column] = EMPTY if spanned else cell
                if column > MAX_COLUMNS:
                    del placed[column]
                elif (down := _span(cell, "rowspan", _MAX_ROWSPAN)) > 1:
                    reaching[column] = placed[column], number + down
            if column >= MAX_COLUMNS:
                break
        if placed:
            yield Row(row, [placed.get(column, EMPTY) for column in range(max(placed) + 1)])


def _span(cell: Element, attribute: str, limit: int) -> int:
    given = cell.attributes.get(attribute, "").strip()[:9]
    return min(max(int(given), 1), limit) if given.isdecimal() else 1


class Explanations:
    """What the text around the tables says of their marks, abbreviations and rows."""

    def __init__(self, blocks: Sequence[Element]) -> None:
        self._blocks = blocks

    @cached_property
    def _sentences(self) -> list[str]:
        texts = (block.text() for block in self._blocks if block.tag not in ("table", "pre"))
        sentences = (
            sentence for text in texts for sentence in re.split(r"(?<=[a-z)`]\.) (?=[A-Z])|\n", text)
        )
        return [without_ticks(sentence) for sentence in sentences if len(sentence) < 300]

    @cached_property
    def passages(self) -> dict[str, tuple[str, str]]:
        """The title and text of each short section with no table, by the anchor that GitHub gives it."""
        starts = [position for position, block in enumerate(self._blocks) if block.tag in HEADINGS]
        sections: dict[str, tuple[str, Sequence[Element]]] = {}
        for start, end in pairwise([*starts, len(self._blocks)]):
            title = self._blocks[start].plain()
            anchor = "#" + re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            sections.setdefault(anchor, (title, self._blocks[start + 1 : end]))
        return {
            anchor: (title, as_markdown(body))
            for anchor, (title, body) in sections.items()
            if all(block.tag != "table" for block in body)
            and 0 < sum(len(block.verbatim()) for block in body) <= _MAX_PASSAGE
        }

    @cached_property
    def marks(self) -> dict[str, str]:
        """The meaning of each footnote mark, from "* Needs a restart" or "Those marked * need one"."""
        mark = r"(\*{1,3}|[†‡]+|\^\d+)"
        pattern = re.compile(rf"(?:^|\b(?:marked|asterisk|star)\b[\w ]*)\(?{mark}\)?[ :=-]*(\w.*)")
        matches = filter(None, map(pattern.search, reversed(self._sentences)))
        return {found[1]: found[2][0].upper() + found[2][1:] for found in matches}

    @cached_property
    def legends(self) -> dict[str, dict[str, str]]:
        """The abbreviations of each column, from "Scope legend: G = global, S = session"."""
        # Short text: a sentence has under 300 characters.
        matches = (re.fullmatch(r"(.+?)(?: legend)?: (\S+ = .+)", text) for text in self._sentences)
        return {found[1]: dict(re.findall(r"(\S{1,40}) = ([^,;.]+)", found[2])) for found in matches if found}
