"""Turns lists of entries into tables, so that one reader understands the facts of both.

An entry is a list item, a definition term, a paragraph or a heading that starts with a name, and has
labelled facts in it or below it. One without facts counts if its siblings have them.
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
from paramdoc.sources.tables.labels import ASIDE, LabelledFacts, Line
from paramdoc.sources.tables.outline import title_of
from paramdoc.sources.tables.type_names import is_known_type

# The facts that tell a parameter from a value or a term.
_TELLING = {"type", "default", "range", "values", "min", "max", "env"}
# The longest first line that several entries may share.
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
    """How an entry's name is written. Its siblings write theirs in the same way."""

    # The tag of the block that it starts, and `code`, `strong` or nothing.
    block: str
    markup: str
    # Whether it could be ordinary words, as "Threads" could and `threads` could not.
    is_words: bool


@dataclass
class _Entry:
    """Something that starts with a name, and may be a parameter."""

    name: str
    line: int
    style: _Style
    facts: LabelledFacts
    description: list[Element] = field(default_factory=list)
    # The entries, and the tables of parameters, that stand inside it.
    inner: _Items = field(default_factory=list)
    # Another entry on its first line, as in "`a` (default 1), `b` (default 2): the weights".
    neighbour: _Entry | None = None
    # Whether its facts, or its directive, show that it is a parameter.
    is_certain: bool = False
    # The type or value in `int step` or `step = 1`. One alone proves nothing: it may be a result or example.
    declared: dict[str, str] = field(default_factory=dict)


_Items: TypeAlias = list[_Entry | Element]


class _Candidate(NamedTuple):
    """An item of a list: its first paragraph or term, the rest, and the entry that it could be."""

    head: Element
    body: _Items
    entry: _Entry | None


@dataclass(eq=False)
class _Section:
    """A heading, what follows it up to the next one, and the entry that it could be."""

    heading: Element
    parent: _Section | None
    body: _Items = field(default_factory=list)
    entry: _Entry | None = None

    def owner(self) -> _Entry | None:
        """Return the nearest entry that this is a subsection of."""
        return (self.parent.entry or self.parent.owner()) if self.parent else None


def tabulate_entries(document: Document, vocabulary: Vocabulary, headings: Sequence[str]) -> list[Element]:
    """Return the document's blocks, with a table in place of each run of entries.

    Directly under one of `headings`, which --table names, an entry needs no facts.
    """
    finder = _Finder(document, vocabulary, set(map(same_title, headings)))
    items = finder.in_headings(finder.in_lists(blocks_of(document.root.children)))
    items = list(_flattened(items))
    finder.note_what_is_left(items)
    blocks = []
    for are_entries, run in groupby(items, lambda item: isinstance(item, _Entry)):
        if are_entries:
            blocks.append(_table([item for item in run if isinstance(item, _Entry)]))
        else:
            blocks += _elements(run)
    return blocks


class _Finder:
    """A finder of entries. Its `in_` methods replace the blocks that make up an entry by that entry."""

    def __init__(self, document: Document, vocabulary: Vocabulary, wanted: set[str]) -> None:
        self.document, self.vocabulary, self.wanted = document, vocabulary, wanted

    def in_lists(self, blocks: list[Element]) -> _Items:
        """Find the entries that are list items, terms, or paragraphs with their indented text."""
        groups = [(group, self._candidates(group)) for group in _with_indented_text(blocks)]
        styles_anywhere = _certain_styles(item.entry for _, candidates in groups for item in candidates)
        items: _Items = []
        title = ""
        for group, candidates in groups:
            if group[0].tag in HEADINGS:
                title = same_title(title_of(group[0]))
            entries = [item.entry for item in candidates if item.entry]
            if title in self.wanted and (group[0].tag != "p" or group[1:]):
                styles = {entry.style for entry in entries}
            elif group[1:] or (group[0].tag != "p" and _OF_PARAMETERS.search(title)):
                styles = styles_anywhere
            elif _is_list_of_parameters(candidates):
                styles = _certain_styles(entries)
            else:
                styles = set()
            items += self._chosen(candidates, styles) or group
        return items

    def _chosen(self, candidates: list[_Candidate], styles: set[_Style]) -> _Items:
        """Return the entries in these styles, or else the list taken apart if it has entries further in."""
        has_entries = any(entry and entry.style in styles for _, _, entry in candidates)
        items: _Items = []
        for head, body, entry in candidates:
            if entry and entry.style in styles:
                items.append(entry)
            elif any(isinstance(item, _Entry) for item in body):
                is_title = head.tag != "p" and len(head.plain()) < 60
                items += [Element("h6" if is_title else "p", head.children, head.line), *body]
            elif has_entries:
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
            entry = self._named(head)
            if entry and head.tag == "p" and not _starts_paragraph_entry(entry, has_body=bool(body)):
                entry = None
            if entry:
                self._describe(entry, items, reads_sentences=head.tag != "p" or bool(body))
            candidates.append(_Candidate(head, items, entry))
        return candidates

    def in_headings(self, items: _Items) -> _Items:
        """Find the entries that are headings, or paragraphs that hold only a name."""
        sections = _sections(items)
        for section in sections:
            section.entry = self._heading_entry(section.heading, section.body)
        styles = _certain_styles(section.entry for section in sections)
        # The sections that have a certain entry right below them.
        holders = {section.parent for section in sections if section.entry and section.entry.is_certain}
        result: _Items = []
        last_category_level = 0
        for section in sections:
            entry, level = section.entry, _level(section.heading)
            title = same_title(title_of(section.parent.heading)) if section.parent else ""
            has_siblings = section.parent in holders or _OF_PARAMETERS.search(title)
            counts = title in self.wanted or (entry and entry.style in styles and has_siblings)
            owner = section.owner()
            # A heading with only other entries below it is their category.
            if entry and counts and (entry.is_certain or not entry.inner):
                if level <= last_category_level:
                    # An empty heading ends the category that this entry does not stand under.
                    result.append(Element(section.heading.tag, [""]))
                    last_category_level = level - 1
                (owner.inner if owner else result).append(entry)
                continue
            section.entry = None
            if not owner:
                result += [section.heading, *section.body]
                last_category_level = level if section.heading.tag in HEADINGS else last_category_level
            elif any(map(self._holds_parameters, section.body)):
                owner.inner += [section.heading, *section.body]
            else:
                owner.description += [section.heading, *owner.facts.take_lines(_elements(section.body))]
        return result

    def _heading_entry(self, heading: Element, body: _Items) -> _Entry | None:
        if in_section := _IN_SECTION.fullmatch(title_of(heading)):
            heading = Element(heading.tag, [".".join(in_section.groups())], heading.line)
        entry = self._named(heading)
        if entry is None or (entry.description and entry.style.is_words):
            style = _Style(heading.tag, "", is_words=True)
            entry = _Entry(title_of(heading), heading.line, style, LabelledFacts(self.vocabulary))
        is_words = entry.style.is_words
        has_more_words = bool(entry.description) or (is_words and " " in entry.name)
        self._describe(entry, body, reads_sentences=not is_words)
        is_common = self.vocabulary.knows(entry.name) or entry.name.lower() in _NEVER_A_NAME
        if is_words and (not entry.name or is_common or ASIDE.match(entry.name)):
            return None
        if (is_words and entry.facts.has_second_default) or (has_more_words and not entry.is_certain):
            return None
        return entry

    def _named(self, head: Element) -> _Entry | None:
        """Start an entry from its first line, if that starts with a name."""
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
        entry = _Entry(name, head.line, style, LabelledFacts(self.vocabulary), is_certain=is_declared)
        if not is_declared:
            _read_declaration(entry)
            if not all(map(_NAME_IN_CODE.fullmatch, re.findall(r"`([^`]*)`", entry.name))):
                return None
        start = entry.facts.take_after_name(line, found.end())
        # In "`retries` counts the attempts", the name is part of the sentence.
        if not is_separated and not entry.facts.found:
            start = 0
        rest = Element(head.tag, line.cut(start, len(line.text)), head.line)
        has_neighbour = "default" in entry.facts.found and re.match(r"`\0+` [(\[]", line.masked[start:])
        if has_neighbour and len(line.text) < _MAX_SHARED_LINE:
            entry.neighbour = self._named(rest)
        if entry.neighbour:
            entry.description = entry.neighbour.description
        elif rest.text():
            entry.description = [Element("p", rest.children, head.line)]
        return entry

    def _describe(self, entry: _Entry, body: _Items, *, reads_sentences: bool) -> None:
        """Give an entry the facts, description and inner entries of the text below it."""
        entry.inner = [item for item in body if self._holds_parameters(item)]
        blocks = entry.description + _elements(item for item in body if not self._holds_parameters(item))
        blocks = entry.facts.take_lines(_unquoted(blocks))
        if blocks and blocks[0].tag == "p" and entry.facts.take_whole(blocks[0].children):
            del blocks[0]
        blocks = _summary_first(blocks)
        if blocks and blocks[0].tag == "p" and reads_sentences:
            blocks[0] = entry.facts.take_sentences(blocks[0])
        entry.description = blocks
        # "Type: int" is a fact of another entry, and no parameter named Type.
        is_label = entry.style.markup != "code" and entry.style.block not in HEADINGS
        is_label = is_label and bool(self.vocabulary.label_key(entry.name))
        entry.is_certain |= not _TELLING.isdisjoint(entry.facts.found) and not is_label
        entry.is_certain |= len(entry.declared) > 1
        for label, code in entry.declared.items():
            entry.facts.add(label, [Element("code", [code])])

    def _holds_parameters(self, item: _Entry | Element) -> bool:
        if isinstance(item, _Entry):
            return True
        keys = self.vocabulary.keys([cell.plain() for row in item.elements("tr")[:1] for cell in row.cells()])
        return "name" in keys and ("default" in keys or "type" in keys)

    def note_what_is_left(self, items: _Items) -> None:
        """Report second defaults, and the names that were not read for lack of facts."""
        styles = set()
        for item in items:
            if isinstance(item, _Entry):
                styles.add(item.style)
                if item.facts.has_second_default:
                    self.document.note(item.line, "{} has a second default, which is kept as text", item.name)
        names: dict[str, list[_Entry]] = {}
        nearest_title = outer_title = ""
        for group in _with_indented_text(_elements(items)):
            if not _level(group[0]):
                if group[0].tag != "p" or group[1:]:
                    entries = (item.entry for item in self._candidates(group))
                    names.setdefault(nearest_title, []).extend(
                        filter(_looks_like_name, filter(None, entries))
                    )
                continue
            nearest_title, entry = title_of(group[0]), self._named(group[0])
            if entry and _looks_like_name(entry) and not entry.description:
                names.setdefault(outer_title, []).append(entry)
            else:
                outer_title = nearest_title
        for title, found in names.items():
            if len(found) > 1 or (found and found[0].style in styles):
                listed = first_few([entry.name for entry in found], 3)
                advice = f"; if they are parameters, add --table {shlex.quote(title)}" if title else ""
                kind = "skipped names without labelled facts: {}{}"
                self.document.note(found[0].line, kind, listed, advice)


def _read_declaration(entry: _Entry) -> None:
    """Split a name such as `step: float = 1` into the name, the type and the default."""
    code = entry.name.strip("`")[:200]
    found = _ANNOTATION.fullmatch(code)
    if entry.style.block == "dt":
        found = found or _DECLARATION.fullmatch(code)
    if found and (found["type"] or found["default"]):
        entry.name = f"`{found['name']}`"
        entry.declared = {label: found[label] for label in ("type", "default") if found[label]}


def _starts_paragraph_entry(entry: _Entry, *, has_body: bool) -> bool:
    """Tell a name from what else starts a paragraph: any word, a label in bold, or a type in code."""
    if not entry.style.markup:
        return False
    return has_body or not (entry.style.is_words or is_known_type(entry.name.strip("`")))


def _looks_like_name(entry: _Entry) -> bool:
    if entry.style.block in HEADINGS and entry.name.islower():
        return True
    return "_" in entry.name or bool(entry.style.markup and not entry.style.is_words)


def _certain_styles(entries: Iterable[_Entry | None]) -> set[_Style]:
    """Return the styles of the entries that are certain. One name in ordinary words proves nothing."""
    names = {(entry.style, entry.name) for entry in entries if entry and entry.is_certain}
    uses = Counter(style for style, _ in names)
    return {style for style in uses if uses[style] > 1 or not style.is_words}


def _is_list_of_parameters(candidates: list[_Candidate]) -> bool:
    """Tell parameters from values, of which one here and there may mention a type or a range."""
    certain = [entry for _, _, entry in candidates if entry and entry.is_certain]
    return 2 * len(certain) >= len(candidates) or any("default" in entry.facts.found for entry in certain)


def _elements(items: Iterable[_Entry | Element]) -> list[Element]:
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
        if isinstance(item, _Entry) or not _level(item):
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


def _flattened(items: _Items, parent: str = "") -> Iterator[_Entry | Element]:
    """Put each entry's neighbour and inner entries after it."""
    for item in items:
        yield item
        if isinstance(item, Element):
            continue
        name = item.name.replace("`", "")
        if parent and not name.startswith(parent):
            item.facts.add("Part of", [parent])
        if item.neighbour:
            item.neighbour.description = item.description
            yield from _flattened([item.neighbour], parent)
        yield from _flattened(item.inner, name)


def _table(entries: list[_Entry]) -> Element:
    """Make a table with a column for each kind of fact that any of the entries has."""
    labels: dict[str, str] = {}
    for entry in entries:
        for key, (label, _) in entry.facts.found.items():
            if len(labels) < MAX_COLUMNS:
                labels.setdefault(key, label)
    header = Element("tr", [Element("th", [label]) for label in ("Name", "Description", *labels.values())])
    table = Element("table", [header], entries[0].line, {"entries": "yes"})
    for entry in entries:
        row = Element("tr", [Element("td", [entry.name]), Element("td", [*entry.description])], entry.line)
        row.children += (Element("td", entry.facts.found.get(key, ("", []))[1]) for key in labels)
        table.children.append(row)
    return table
