"""Turns lists of parameters into tables, so that one reader understands the properties of both.

A listing is a list item, a definition term, a paragraph or a heading that starts with a name, and has
labelled properties in it or below it. One without properties counts if its siblings have them.
"""

from __future__ import annotations

import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple, TypeAlias

from paramdoc.catalogue.prose import first_few
from paramdoc.sources.documents.tree import HEADINGS, MAX_COLUMNS, Document, Element, blocks_of, definitions
from paramdoc.sources.tables.columns import Vocabulary, same_title
from paramdoc.sources.tables.labels import ASIDE, LabelledProperties, Line
from paramdoc.sources.tables.outline import title_of
from paramdoc.sources.tables.type_names import is_known_type

# The properties that tell a parameter from a value or a term.
_SIGNS_OF_PARAMETER = {"type", "default", "range", "values", "min", "max", "env"}
# The longest first line that several listings may share.
_MAX_SHARED_LINE = 2000
_WORD = r"-{0,2}[^\W\d][\w./*<>-]*(?<![.-])"
_NAMES = re.compile(rf"\s*(`\0+`(?:(?:,| or| and| ?[/|]) ?`\0+`)*|{_WORD}(?:, (?=-){_WORD})*)")
_AFTER_NAME = re.compile(r"\s*(?:$|[:,(\[{<\r\u2013\u2014]|--? )")
_NAME_IN_CODE = re.compile(r"""--?\w.*|\$?[^\W\d][\w./*<>\[\]:-]*|'[\w.-]+'|"[\w.-]+\"""")
# As in the heading "[run] branch", which names the section of an INI file.
_IN_SECTION = re.compile(r"\[([\w.:-]+)\] ([\w.-]+)")
# As in `step::Float64 = 1` and `step: float`, or for a term `double Options::step`.
_ANNOTATION = re.compile(
    r"(?P<name>[a-z_][\w.]*)(?:(?:::(?=[A-Z])|: )(?P<type>[^=]*[^= ]))?(?: = (?P<default>.+))?"
)
# Short text: it sees 200 characters.
_DECLARATION = re.compile(r"(?P<type>[\w:<>, ]*[\w>] [*&]?)(?:\w+::)*(?P<name>\w+)(?: =(?P<default>.+))?")
_OF_PARAMETERS = re.compile(r"\b(parameters|settings|configuration)\b")
_NEVER_A_NAME = {"introduction", "overview", "usage", "contents", "references", "license"}
_SIDE_REMARK = re.compile(
    rf"{ASIDE.pattern}:|(added|new|changed|deprecated) in (version )?v?\d|used only |only used ",
    re.IGNORECASE,
)
_STARTS_WITH_VALUE = re.compile(r"`[^`]+` ?(?:$|[,:(\u2013\u2014-])")


class _Style(NamedTuple):
    """How a listing's name is written. Its siblings write theirs in the same way."""

    # The tag of the block that it starts, and `code`, `strong` or nothing.
    block: str
    markup: str
    # Whether it could be ordinary words, as "Threads" could and `threads` could not.
    is_words: bool


@dataclass
class _Listing:
    """Something that starts with a name, and may be a parameter."""

    name: str
    line: int
    style: _Style
    properties: LabelledProperties
    description: list[Element] = field(default_factory=list)
    # The listings, and the tables of parameters, that stand inside it.
    inner: _Items = field(default_factory=list)
    # Another listing on its first line, as in "`a` (default 1), `b` (default 2): the weights".
    neighbour: _Listing | None = None
    # Whether its properties, or its directive, show that it is a parameter.
    is_certain: bool = False
    # The type or value in `int step` or `step = 1`. One alone proves nothing: it may be a result or example.
    declared: dict[str, str] = field(default_factory=dict)


_Items: TypeAlias = list[_Listing | Element]


class _Candidate(NamedTuple):
    """An item of a list: its first paragraph or term, the rest, and the listing that it could be."""

    head: Element
    body: _Items
    listing: _Listing | None


@dataclass(eq=False)
class _Section:
    """A heading, what follows it up to the next one, and the listing that it could be."""

    heading: Element
    parent: _Section | None
    body: _Items = field(default_factory=list)
    listing: _Listing | None = None

    def owner(self) -> _Listing | None:
        """Return the nearest listing that this is a subsection of."""
        return (self.parent.listing or self.parent.owner()) if self.parent else None


def tabulate_lists(document: Document, vocabulary: Vocabulary, headings: Sequence[str]) -> list[Element]:
    """Return the document's blocks, with a table in place of each run of listings.

    Directly under one of `headings`, which --table names, a listing needs no properties.
    """
    finder = _Finder(document, vocabulary, set(map(same_title, headings)))
    items = finder.in_headings(finder.in_lists(blocks_of(document.root.children)))
    items = list(_flattened(items))
    finder.note_what_is_left(items)
    blocks = []
    for are_listings, run in groupby(items, lambda item: isinstance(item, _Listing)):
        if are_listings:
            blocks.append(_table([item for item in run if isinstance(item, _Listing)]))
        else:
            blocks += _elements(run)
    return blocks


class _Finder:
    """A finder of listings. Its `in_` methods replace the blocks that make up a listing by that listing."""

    def __init__(self, document: Document, vocabulary: Vocabulary, wanted: set[str]) -> None:
        self.document, self.vocabulary, self.wanted = document, vocabulary, wanted

    def in_lists(self, blocks: list[Element]) -> _Items:
        """Find the listings that are list items, terms, or paragraphs with their indented text."""
        groups = [(group, self._candidates(group)) for group in _with_indented_text(blocks)]
        styles_anywhere = _certain_styles(item.listing for _, candidates in groups for item in candidates)
        items: _Items = []
        title = ""
        for group, candidates in groups:
            if group[0].tag in HEADINGS:
                title = same_title(title_of(group[0]))
            listings = [item.listing for item in candidates if item.listing]
            if title in self.wanted and (group[0].tag != "p" or group[1:]):
                styles = {listing.style for listing in listings}
            elif group[1:] or (group[0].tag != "p" and _OF_PARAMETERS.search(title)):
                styles = styles_anywhere
            elif _is_list_of_parameters(candidates):
                styles = _certain_styles(listings)
            else:
                styles = set()
            items += self._chosen(candidates, styles) or group
        return items

    def _chosen(self, candidates: list[_Candidate], styles: set[_Style]) -> _Items:
        """Return the listings in these styles, or else the list taken apart if it has listings further in."""
        has_listings = any(listing and listing.style in styles for _, _, listing in candidates)
        items: _Items = []
        for head, body, listing in candidates:
            if listing and listing.style in styles:
                items.append(listing)
            elif any(isinstance(item, _Listing) for item in body):
                is_title = head.tag != "p" and len(head.plain()) < 60
                items += [Element("h6" if is_title else "p", head.children, head.line), *body]
            elif has_listings:
                self.document.note(head.line, "skipped this item, which is not written like the others")
        return items

    def _candidates(self, group: list[Element]) -> list[_Candidate]:
        block = group[0]
        pairs = []
        if block.tag == "p":
            pairs.append((block, group[1:]))
        elif block.tag == "blockquote":
            pairs.append((Element("p"), group))
        elif block.tag == "dl":
            pairs += definitions(block)
        elif block.tag in ("ul", "ol"):
            for item in block.elements("li"):
                body = blocks_of(item.children)
                first_line = body.pop(0).children if body and body[0].tag == "p" else []
                pairs.append((Element("li", first_line, item.line), body))
        candidates = []
        for head, body in pairs:
            items = self.in_lists(_unquoted(body))
            listing = self._named(head)
            if listing and head.tag == "p" and not _starts_paragraph_listing(listing, has_body=bool(body)):
                listing = None
            if listing:
                self._describe(listing, items, reads_sentences=head.tag != "p" or bool(body))
            candidates.append(_Candidate(head, items, listing))
        return candidates

    def in_headings(self, items: _Items) -> _Items:
        """Find the listings that are headings, or paragraphs that hold only a name."""
        sections = _sections(items)
        for section in sections:
            section.listing = self._heading_listing(section.heading, section.body)
        styles = _certain_styles(section.listing for section in sections)
        # The sections that have a certain listing right below them.
        holders = {section.parent for section in sections if section.listing and section.listing.is_certain}
        result: _Items = []
        last_category_level = 0
        for section in sections:
            listing, level = section.listing, _level(section.heading)
            title = same_title(title_of(section.parent.heading)) if section.parent else ""
            has_siblings = section.parent in holders or _OF_PARAMETERS.search(title)
            counts = title in self.wanted or (listing and listing.style in styles and has_siblings)
            owner = section.owner()
            # A heading with only other listings below it is their category.
            if listing and counts and (listing.is_certain or not listing.inner):
                if level <= last_category_level:
                    # An empty heading ends the category that this listing does not stand under.
                    result.append(Element(section.heading.tag, [""]))
                    last_category_level = level - 1
                (owner.inner if owner else result).append(listing)
                continue
            section.listing = None
            if not owner:
                result += [section.heading, *section.body]
                last_category_level = level if section.heading.tag in HEADINGS else last_category_level
            elif any(map(self._holds_parameters, section.body)):
                owner.inner += [section.heading, *section.body]
            else:
                owner.description += [section.heading, *owner.properties.take_lines(_elements(section.body))]
        return result

    def _heading_listing(self, heading: Element, body: _Items) -> _Listing | None:
        if in_section := _IN_SECTION.fullmatch(title_of(heading)):
            heading = Element(heading.tag, [".".join(in_section.groups())], heading.line)
        listing = self._named(heading)
        if listing is None or (listing.description and listing.style.is_words):
            style = _Style(heading.tag, "", is_words=True)
            listing = _Listing(title_of(heading), heading.line, style, LabelledProperties(self.vocabulary))
        is_words = listing.style.is_words
        has_more_words = bool(listing.description) or (is_words and " " in listing.name)
        self._describe(listing, body, reads_sentences=not is_words)
        is_common = self.vocabulary.knows(listing.name) or listing.name.lower() in _NEVER_A_NAME
        if is_words and (not listing.name or is_common or ASIDE.match(listing.name)):
            return None
        if (is_words and listing.properties.has_second_default) or (
            has_more_words and not listing.is_certain
        ):
            return None
        return listing

    def _named(self, head: Element) -> _Listing | None:
        """Start a listing from its first line, if that starts with a name."""
        line = Line(head.children)
        if not (found := _NAMES.match(line.masked)):
            return None
        name = line.text[found.start(1) : found.end()]
        is_declared, is_separated = "declares" in head.attributes, _AFTER_NAME.match(line.masked, found.end())
        if name.startswith(("`'", '`"')):
            # A style of its own, as values are often written so.
            style = _Style(head.tag, "quoted code", is_words=False)
        elif name.startswith("`"):
            style = _Style(head.tag, "code", is_words=False)
        elif is_separated and not ASIDE.fullmatch(name):
            is_bold = any(part.plain().rstrip(":") == name for part in head.descendants("strong"))
            style = _Style(head.tag, "strong" if is_bold else "", is_words=name.istitle() and name.isalpha())
        else:
            return None
        listing = _Listing(
            name, head.line, style, LabelledProperties(self.vocabulary), is_certain=is_declared
        )
        if not is_declared:
            _read_declaration(listing)
            if not all(map(_NAME_IN_CODE.fullmatch, re.findall(r"`([^`]*)`", listing.name))):
                return None
        start = listing.properties.take_after_name(line, found.end())
        # In "`retries` counts the attempts", the name is part of the sentence.
        if not is_separated and not listing.properties.found:
            start = 0
        rest = Element(head.tag, line.cut(start, len(line.text)), head.line)
        has_neighbour = "default" in listing.properties.found and re.match(
            r"`\0+` [(\[]", line.masked[start:]
        )
        if has_neighbour and len(line.text) < _MAX_SHARED_LINE:
            listing.neighbour = self._named(rest)
        if listing.neighbour:
            listing.description = listing.neighbour.description
        elif rest.text():
            listing.description = [Element("p", rest.children, head.line)]
        return listing

    def _describe(self, listing: _Listing, body: _Items, *, reads_sentences: bool) -> None:
        """Give a listing the properties, description and inner listings of the text below it."""
        listing.inner = [item for item in body if self._holds_parameters(item)]
        blocks = listing.description + _elements(item for item in body if not self._holds_parameters(item))
        blocks = listing.properties.take_lines(_unquoted(blocks))
        if blocks and blocks[0].tag == "p" and listing.properties.take_whole(blocks[0].children):
            del blocks[0]
        blocks = _summary_first(blocks)
        if blocks and blocks[0].tag == "p" and reads_sentences:
            blocks[0] = listing.properties.take_sentences(blocks[0])
        listing.description = blocks
        # "Type: int" is a property of another listing, and no parameter named Type.
        is_label = listing.style.markup != "code" and listing.style.block not in HEADINGS
        is_label = is_label and bool(self.vocabulary.label_key(listing.name))
        listing.is_certain |= not _SIGNS_OF_PARAMETER.isdisjoint(listing.properties.found) and not is_label
        listing.is_certain |= len(listing.declared) > 1
        for label, code in listing.declared.items():
            listing.properties.add(label, [Element("code", [code])])

    def _holds_parameters(self, item: _Listing | Element) -> bool:
        if isinstance(item, _Listing):
            return True
        keys = self.vocabulary.keys([cell.plain() for row in item.elements("tr")[:1] for cell in row.cells()])
        return "name" in keys and ("default" in keys or "type" in keys)

    def note_what_is_left(self, items: _Items) -> None:
        """Report second defaults, and the names that were not read for lack of properties."""
        styles = set()
        for item in items:
            if isinstance(item, _Listing):
                styles.add(item.style)
                if item.properties.has_second_default:
                    self.document.note(item.line, "{} has a second default, which is kept as text", item.name)
        names: dict[str, list[_Listing]] = {}
        nearest_title = outer_title = ""
        for group in _with_indented_text(_elements(items)):
            if not _level(group[0]):
                if group[0].tag != "p" or group[1:]:
                    listings = (item.listing for item in self._candidates(group))
                    names.setdefault(nearest_title, []).extend(
                        filter(_looks_like_name, filter(None, listings))
                    )
                continue
            nearest_title, listing = title_of(group[0]), self._named(group[0])
            if listing and _looks_like_name(listing) and not listing.description:
                names.setdefault(outer_title, []).append(listing)
            else:
                outer_title = nearest_title
        for title, found in names.items():
            if len(found) > 1 or (found and found[0].style in styles):
                listed = first_few([listing.name for listing in found], 3)
                advice = f"; if they are parameters, add --table {shlex.quote(title)}" if title else ""
                kind = "skipped names without labelled properties: {}{}"
                self.document.note(found[0].line, kind, listed, advice)


def _read_declaration(listing: _Listing) -> None:
    """Split a name such as `step: float = 1` into the name, the type and the default."""
    code = listing.name.strip("`")[:200]
    found = _ANNOTATION.fullmatch(code)
    if listing.style.block == "dt":
        found = found or _DECLARATION.fullmatch(code)
    if found and (found["type"] or found["default"]):
        listing.name = f"`{found['name']}`"
        listing.declared = {label: found[label] for label in ("type", "default") if found[label]}


def _starts_paragraph_listing(listing: _Listing, *, has_body: bool) -> bool:
    """Tell a name from what else starts a paragraph: any word, a label in bold, or a type in code."""
    if not listing.style.markup:
        return False
    return has_body or not (listing.style.is_words or is_known_type(listing.name.strip("`")))


def _looks_like_name(listing: _Listing) -> bool:
    if listing.style.block in HEADINGS and listing.name.islower():
        return True
    return "_" in listing.name or bool(listing.style.markup and not listing.style.is_words)


def _certain_styles(listings: Iterable[_Listing | None]) -> set[_Style]:
    """Return the styles of the listings that are certain. One name in ordinary words proves nothing."""
    names = {(listing.style, listing.name) for listing in listings if listing and listing.is_certain}
    uses = Counter(style for style, _ in names)
    return {style for style in uses if uses[style] > 1 or not style.is_words}


def _is_list_of_parameters(candidates: list[_Candidate]) -> bool:
    """Tell parameters from values, of which one here and there may mention a type or a range."""
    certain = [listing for _, _, listing in candidates if listing and listing.is_certain]
    return 2 * len(certain) >= len(candidates) or any(
        "default" in listing.properties.found for listing in certain
    )


def _elements(items: Iterable[_Listing | Element]) -> list[Element]:
    return [item for item in items if isinstance(item, Element)]


def _level(block: Element) -> int:
    """Return a heading's level, 7 for a paragraph of one word in bold or code, and otherwise 0."""
    if block.tag in HEADINGS:
        return int(block.tag[1])
    is_name = block.tag == "p" and block.is_all("strong", "code") and re.fullmatch(_WORD, block.plain()[:200])
    return 7 if is_name else 0


def _sections(items: _Items) -> list[_Section]:
    """Split at each heading, except a subheading such as "Default", which labels what follows it."""
    sections = [_Section(Element("h1"), None)]
    for item in items:
        last = sections[-1]
        if isinstance(item, _Listing) or not _level(item):
            last.body.append(item)
        elif title_of(item) in ("Default", "Type", "Description") and _level(item) > _level(last.heading) > 1:
            last.body.append(Element("p", [Element("strong", [f"{title_of(item)}:"])], item.line))
        else:
            parent: _Section | None = last
            while parent and _level(parent.heading) >= _level(item):
                parent = parent.parent
            sections.append(_Section(item, parent))
    return sections


def _with_indented_text(blocks: list[Element]) -> Iterator[list[Element]]:
    """Group each paragraph with any quotation below it, which is how indented text is parsed."""
    for above, block, below in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        if block.tag == "p" and below and below.tag == "blockquote":
            yield [block, below]
        elif not (block.tag == "blockquote" and above and above.tag == "p"):
            yield [block]


def _unquoted(blocks: list[Element]) -> list[Element]:
    """Unwrap a first block that is a quotation, and so only indented below a name."""
    if blocks and blocks[0].tag == "blockquote":
        return blocks_of(blocks[0].children) + blocks[1:]
    return blocks


def _summary_first(blocks: list[Element]) -> list[Element]:
    """Order a description so that it starts with what the parameter does, and not with an aside."""
    start = _first_statement(blocks)
    asides, blocks = blocks[:start], blocks[start:]
    # Some write the whole description as a list. An item is its summary, unless that is a value or a group.
    if blocks and blocks[0].tag == "ul" and (items := blocks[0].elements("li")):
        item = items.pop(_first_statement(items))
        is_group = item.elements("ul") and any(other.elements("ul") for other in items)
        if not _STARTS_WITH_VALUE.match(item.text()) and (not is_group or re.match(r".*[.:]\n", item.text())):
            blocks = [*blocks_of(item.children), Element("ul", [*items]), *blocks[1:]]
    return blocks + asides


def _first_statement(blocks: list[Element]) -> int:
    return next(
        (position for position, block in enumerate(blocks) if not _SIDE_REMARK.match(block.text())), 0
    )


def _flattened(items: _Items, parent: str = "") -> Iterator[_Listing | Element]:
    """Put each listing's neighbour and inner listings after it."""
    for item in items:
        yield item
        if isinstance(item, Element):
            continue
        name = item.name.replace("`", "")
        if parent and not name.startswith(parent):
            item.properties.add("Part of", [parent])
        if item.neighbour:
            item.neighbour.description = item.description
            yield from _flattened([item.neighbour], parent)
        yield from _flattened(item.inner, name)


def _table(listings: list[_Listing]) -> Element:
    """Make a table with a column for each kind of property that any of the listings has."""
    labels: dict[str, str] = {}
    for listing in listings:
        for key, (label, _) in listing.properties.found.items():
            if len(labels) < MAX_COLUMNS:
                labels.setdefault(key, label)
    header = Element("tr", [Element("th", [label]) for label in ("Name", "Description", *labels.values())])
    table = Element("table", [header], listings[0].line, {"list": "yes"})
    for listing in listings:
        row = Element(
            "tr", [Element("td", [listing.name]), Element("td", [*listing.description])], listing.line
        )
        row.children += (Element("td", listing.properties.found.get(key, ("", []))[1]) for key in labels)
        table.children.append(row)
    return table
