"""Reads parameters from a file of tables: parses it, chooses the tables, and reads their rows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.files import read_bytes, read_text
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, Problems, suggestion
from paramdoc.catalogue.prose import count, first_few
from paramdoc.sources.documents.commonmark import is_local_link
from paramdoc.sources.documents.tree import Document, Element
from paramdoc.sources.facts import Fact, Source, TableChoices, naming_languages
from paramdoc.sources.formats import FORMATS, Format, format_of
from paramdoc.sources.notes import Note
from paramdoc.sources.tables.columns import Vocabulary, keys_by_content, reasons_to_skip, same_title
from paramdoc.sources.tables.delimited import group_rows
from paramdoc.sources.tables.lists import tabulate_lists
from paramdoc.sources.tables.namesakes import Mention, distinct_facts
from paramdoc.sources.tables.outline import EMPTY, Explanations, Heading, Outline, Row, Table, outline_of
from paramdoc.sources.tables.rows import Conventions, RowCells, described_facts, names_of
from paramdoc.sources.tables.values import read_values
from paramdoc.sources.value_text import guess_type

_WHAT_IS_READ = (
    "paramdoc reads tables and lists in Markdown, reST, HTML, CSV and TSV, and a JSON Schema in JSON or "
    "YAML. For anything else, write a function that yields a paramdoc.Fact for each parameter, and import it "
    "as module:function"
)
_FLATTENED = (
    "flattened {:,} of Sphinx's roles and directives to plain text ({}); to lose none, keep the page as it "
    'is: see "Adding paramdoc to an existing project" in the manual'
)
# Each line or mark may become an element, so these bound the time and memory that parsing takes.
_MAX_LINES, _MAX_MARKS = 200_000, 1_000_000
_MARKS = "<|,;\t*`["
# Fewer unread characters than this are not worth a warning.
_MIN_UNREAD = 2000


def read_tables(path: Path, choices: TableChoices) -> Source:
    """Read a file in the first of its likely formats that gives parameters."""
    location = Location(str(path))
    if kind := _binary_kind(path, read_bytes(path)):
        raise CatalogueError.at(location, f"this seems to be {kind}. {_WHAT_IS_READ}")
    text = read_text(path).text
    _check_size(text, location)
    vocabulary = Vocabulary(choices.columns, location)
    failures: list[tuple[Document, Outline]] = []
    for file_format in _likely_formats(path, text):
        document: Document = resolve_name(file_format.parser)(text, str(path))
        if document.delimiter:
            group_rows(document, vocabulary)
        outline = outline_of(document, tabulate_lists(document, vocabulary, choices.headings))
        if tables := _chosen_tables(document, outline, vocabulary, choices):
            _check_choices(choices, outline.tables, location)
            return _source(document, outline, tables, vocabulary)
        # Any prose has a line with a comma, so a failure as CSV says nothing about a file named otherwise.
        if not (document.delimiter and failures and format_of(path)):
            failures.append((document, outline))
    if kind := _text_kind(path, text):
        raise CatalogueError.at(location, f"this seems to be {kind}. {_WHAT_IS_READ}")
    document, outline = next((failure for failure in failures if failure[0].notes), failures[0])
    if outline.tables:
        _check_choices(choices, outline.tables, location)
    message = (
        "found no table with a column of names and one of types, defaults or descriptions, "
        "and no list of names with labelled properties such as `Default: 3`"
    )
    notes = [note.as_problem() for note in document.notes]
    raise CatalogueError([Problem(location, f"{message}. {_WHAT_IS_READ}"), *notes])


def _check_size(text: str, location: Location) -> None:
    if text.count("\n") > _MAX_LINES:
        raise CatalogueError.at(location, f"the file has more than {_MAX_LINES:,} lines; split it")
    if sum(map(text.count, _MARKS)) > _MAX_MARKS:
        message = f"the file has more than {_MAX_MARKS:,} tags, delimiters and marks of markup; split it"
        raise CatalogueError.at(location, message)


def _likely_formats(path: Path, text: str) -> list[Format]:
    """Return the format that the suffix names, then those that the text suggests: a name may say little."""
    formats = [row for row in FORMATS if row.parser]
    suggested = [row for row in formats if row.signs and row.signs.search(text)]
    if not suggested:
        suggested = [FORMATS[0], *(row for row in formats if not row.signs)]
    return list(dict.fromkeys(filter(None, [format_of(path), *suggested, FORMATS[0]])))


def _chosen_tables(
    document: Document, outline: Outline, vocabulary: Vocabulary, choices: TableChoices
) -> list[Table]:
    chosen = []
    reasons = reasons_to_skip(outline.tables, vocabulary, choices.headings)
    for table, reason in zip(outline.tables, reasons, strict=True):
        if not reason:
            chosen.append(table)
        elif table.is_list:
            kind = "skipped this list of {:,} items: " + reason.cause + "{}"
            document.note(table.line, kind, len(table.rows), reason.advice)
        else:
            kind = "skipped the table {!r}: " + reason.cause + "{}"
            document.note(table.line, kind, " | ".join(table.header)[:200], reason.advice)
    return chosen


def _check_choices(choices: TableChoices, tables: Sequence[Table], location: Location) -> None:
    """Refuse a --table or --column that fits nothing in the file."""
    headings = [heading.title for table in tables for heading in table.headings]
    headers = [header for table in tables for header in table.header]
    for message, given, seen in (
        ("no table stands under the heading", choices.headings, headings),
        ("no table has the column", [choice.rpartition("=")[0] for choice in choices.columns], headers),
    ):
        known = set(map(same_title, seen))
        for word in given:
            if same_title(word) not in known:
                listed = ", ".join(map(repr, list(dict.fromkeys(seen))[:50])) or "none"
                hint = suggestion(word, seen) or f"; there are {listed}"
                raise CatalogueError.at(location, f"{message} {word!r}{hint}")


def _source(document: Document, outline: Outline, tables: list[Table], vocabulary: Vocabulary) -> Source:
    stem = Path(document.path).stem
    title = outline.title or re.sub(r"([_-](parameters|params))?$", " parameters", stem, count=1)
    source = Source(document.path, slug(stem) or "parameters", title, [])
    problems, explanations = Problems(), Explanations(outline.blocks)
    mentions: list[Mention] = []
    for table, (category, section) in zip(tables, _categories_of(tables), strict=True):
        reader = _TableReader(table, document, vocabulary, problems)
        # A list has a column for whatever its items happen to give, so all lists count as alike.
        layout = None if table.is_list else frozenset(reader.keys)
        mentions += (Mention(fact, layout) for fact in reader.read(category, section, explanations))
        if table.introduction and category:
            source.introductions.setdefault((category, section), table.introduction)
    if problems:
        raise CatalogueError(problems)
    is_repeated = any(text.startswith(outline.introduction) for text in source.introductions.values())
    if outline.introduction and not is_repeated:
        source.introductions["", ""] = outline.introduction
    source.facts = distinct_facts(mentions, document)
    source.languages = naming_languages(source.facts)
    _note_guesses(source.facts, document)
    links = (link for table in tables for row in table.rows for link in row.element.descendants("a"))
    if any(is_local_link(link) and link.attributes["href"][0] != "#" for link in links):
        document.note(0, "links to other pages of the file's own site keep only their text")
    if document.flattened:
        kinds = first_few([f"{name} {number:,}" for name, number in document.flattened.most_common()])
        document.note(0, _FLATTENED, document.flattened.total(), kinds)
    source.notes = sorted(dict.fromkeys(document.notes), key=lambda note: note.location.line)
    if (share := _share_read(outline, tables)) < 0.5:
        kind = "WARNING: most of this file was not read. Its parameters come from {:.0%} of its text"
        source.notes.insert(0, Note(kind, Location(document.path), (share,)))
    return source


def _note_guesses(facts: list[Fact], document: Document) -> None:
    if untyped := [fact for fact in facts if not fact.type]:
        message = f"no type is given for {count(len(untyped))}, so it is guessed from any default or range"
        if whole := [fact.name for fact in untyped if guess_type(fact.default, fact.min, fact.max) == "int"]:
            message += f"; check that these take only whole numbers: {first_few(whole, 20)}"
        if doubtful := [fact.name for fact in untyped if _may_be_more_than_a_bool(fact)]:
            message += f"; check that these take only true or false: {first_few(doubtful, 20)}"
        document.note(0, message)
    if unread := [fact.name for fact in facts if _has_default_in_prose(fact)]:
        document.note(0, "nothing is taken from a sentence, so check the default of {}", first_few(unread))


def _may_be_more_than_a_bool(fact: Fact) -> bool:
    other_kinds = r"\b(?:[Pp]ass|or|to) an? `?(object|string|regular expression|number|integer|array|list)\b"
    return guess_type(fact.default) == "bool" and bool(re.search(other_kinds, fact.description))


def _has_default_in_prose(fact: Fact) -> bool:
    is_stated = fact.default is not None or fact.default_known or fact.default_note
    return not is_stated and bool(re.search(r"(?i)\bdefault(s to| is| value)\b", fact.description))


def _share_read(outline: Outline, tables: list[Table]) -> float:
    """Return the share of a document's prose and tables that is in these tables and their introductions."""
    total = sum(len(block.plain()) for block in outline.blocks if block.tag != "pre")
    read = sum(len(row.element.plain()) for table in tables for row in table.rows)
    read += sum(len(table.introduction) for table in tables)
    return 1 if total - read < _MIN_UNREAD else read / total


# The rows of one table

_MAX_HEADING = 80
_IDENTIFIER = re.compile(r"--?\w\S*|[a-z]\S*|[^\s_]+_\S*")


class _TableReader:
    """A reader of one table's rows, which notes on the document how it read them."""

    def __init__(self, table: Table, document: Document, vocabulary: Vocabulary, problems: Problems) -> None:
        self.table, self.document, self.problems = table, document, problems
        self.vocabulary = vocabulary
        self.keys = keys_by_content(table, vocabulary)
        self.labels = [header or f"Column {number}" for number, header in enumerate(table.header, 1)]

    def read(self, category: str, section: str, explanations: Explanations) -> list[Fact]:
        """Return the table's facts, in this category and section unless a row gives another."""
        conventions = Conventions(
            self.table, self.keys, self.document.delimiter, explanations, self.vocabulary
        )
        facts: list[Fact] = []
        has_heading = bool(category) and not section and "category" not in self.keys
        for row in self._whole_rows():
            line = row.element.line
            if title := self._heading(row):
                if len(title) > _MAX_HEADING:
                    self.document.note(line, "skipped this row, which holds only a remark")
                    continue
                self.document.note(line, "{!r} stands alone in its row, so it is a heading", title)
                if has_heading or section:
                    section = title
                else:
                    category = title
                continue
            columns = list(zip(self.keys, self.labels, row.cells, strict=True))
            # A listing that lacks a property says nothing of it, where an empty cell may.
            if self.table.is_list:
                columns = [(key, label, cell) for key, label, cell in columns if cell.children]
            cells = RowCells(columns, conventions)
            # A spreadsheet's merged cells leave the category blank after its first row.
            if (own := cells.plain("category")) and own != category:
                category, section = own, ""
            section = cells.plain("section") or section
            location = Location(self.document.path, line)
            for fact in self._facts(cells, location):
                facts.append(replace(fact, category=category, section=section, location=location))
        self.document.note(self.table.line, "read {}", self._report(facts))
        return facts

    def _facts(self, cells: RowCells, location: Location) -> list[Fact]:
        names = names_of(cells)
        if not names.own:
            self._reject(location.line, "this row has no name")
            return []
        try:
            fact = read_values(cells, names.own[0])
        except ValueError as error:
            self.problems.report(location, str(error))
            return []
        if fact.name.lower() in ("total", "sum") and "type" in cells.cells and not fact.type:
            self.document.note(location.line, "skipped this row of totals")
            return []
        facts = described_facts(cells, names, fact)
        for kind, details in cells.notes:
            self.document.note(location.line, "{}: " + kind, fact.name, *details)
        return facts

    def _reject(self, line: int, message: str) -> None:
        """Skip a row, or refuse a spreadsheet, where one bad row may mean that all are split wrongly."""
        if self.document.delimiter:
            self.problems.report(Location(self.document.path, line), message)
        else:
            self.document.note(line, f"skipped: {message}")

    def _whole_rows(self) -> list[Row]:
        """Return the rows, each as wide as the header, and joined with any rows that continue it."""
        width = len(self.keys)
        rows: list[Row] = []
        for element, cells in self.table.rows:
            texts = [cell.plain() for cell in cells]
            cells = (cells + [EMPTY] * width)[:width]
            if "overfull" in element.attributes or any(texts[width:]):
                message = "this row has more cells than the header; quote or escape its delimiters"
                self._reject(element.line, message)
            elif all(not text.strip("-: ") for text in texts) or texts[:width] == self.table.header:
                continue
            elif rows and not self.document.delimiter and self._continues(rows[-1], cells):
                message = "this row has no name of its own, so it continues the one above"
                self.document.note(element.line, message)
                _append_cells(rows[-1].cells, cells)
            else:
                rows.append(Row(element, cells))
        if repaired := [row.element.line for row in rows if "repaired" in row.element.attributes]:
            kind = "from here, {} of the rows have a pipe in code, read as part of that code"
            self.document.note(repaired[0], kind, len(repaired))
        return rows

    def _continues(self, above: Row, cells: list[Element]) -> bool:
        name = self.keys.index("name")
        filled = {key for key, cell in zip(self.keys, cells, strict=True) if cell.text()}
        is_spanned = cells[name] is above.cells[name] is not EMPTY
        return is_spanned or filled <= {"description", "values"}

    def _heading(self, row: Row) -> str:
        """Return the text of a row's only cell, unless that is plainly a name."""
        filled = [(key, cell) for key, cell in zip(self.keys, row.cells, strict=True) if cell.text()]
        if len(filled) != 1 or self.table.is_list:
            return ""
        [(key, cell)] = filled
        is_name = key == "name" and (cell.is_all("code") or _IDENTIFIER.fullmatch(cell.text()))
        if is_name and not cell.is_all("strong"):
            return ""
        return cell.plain()

    def _report(self, facts: list[Fact]) -> str:
        parts = [count(len(facts))]
        if self.table.is_list:
            parts[0] += " from a list"
        if self.table.headings:
            parts[0] += f" under {self.table.headings[-1].title!r}"
        columns = list(zip(self.keys, self.labels, strict=True))
        for key, label in columns:
            if key not in (same_title(label), "fact", "skip"):
                parts.append(f"{label} as {key}")
        for wanted, words in (("fact", "kept as labelled lines"), ("skip", "skipped")):
            if labels := [label for key, label in columns if key == wanted]:
                parts.append(f"{words}: {', '.join(labels)}")
        bare = [row for row in self.table.rows if not any(cell.children for cell in row.cells[2:])]
        if bare and self.table.is_list:
            parts.append(f"without any properties: {first_few([row.cells[0].plain() for row in bare])}")
        if spaced := [fact.name for fact in facts if " " in fact.name]:
            parts.append(f"{len(spaced)} of the names hold a space, as in {spaced[0][:60]!r}")
        return "; ".join(parts)


def _append_cells(above: list[Element], below: list[Element]) -> None:
    for position, cell in enumerate(below):
        if cell is above[position] or not cell.children:
            continue
        if above[position].tag != "div":
            above[position] = Element("div", [above[position]])
        above[position].children.append(cell)


def _categories_of(tables: Sequence[Table]) -> list[tuple[str, str]]:
    """Return each table's category and section. Its nearest heading is the category, unless inside one."""
    holders = {table.headings[-1] for table in tables if table.headings}
    uses = Counter(heading.title for heading in holders)

    def category_and_section(headings: tuple[Heading, ...]) -> tuple[str, str]:
        if not headings:
            return "", ""
        *above, nearest = headings
        for heading in above:
            if heading in holders and heading.level > 1:
                return heading.title, nearest.title
        # As with "Props" under "Button" and again under "Card".
        if uses[nearest.title] > 1 and above:
            return above[-1].title, nearest.title
        return nearest.title, ""

    return [category_and_section(table.headings) for table in tables]


# Files that no reader takes

_SPREADSHEET = "a spreadsheet; save the sheet as CSV"
_DOCUMENT = "a word processor's document; save its tables as CSV, or convert it to Markdown"
_SETTINGS = "a file of settings, whose comments are not read"
_COMMENT_OR_SETTING = re.compile(r"[#;]|//|\[[\w. -]+\]$|[\w./-]+( *=|: |:$| \S+$)")
_BY_START = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a ZIP archive",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "compressed with gzip; unpack it",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"SQLite format": "a database; export its table as CSV",
}
_BY_SUFFIX = {
    ".proto": "a Protocol Buffers definition",
    ".toml .ini .cfg .conf .env .properties": _SETTINGS,
    ".xml .xsd": "XML",
    ".adoc .asciidoc": "AsciiDoc",
    ".tex": "LaTeX",
    ".tf .hcl": "Terraform code; terraform-docs makes a Markdown table of it",
    ".c .h .cc .cpp .hpp .go .rs .java .js .ts .tsx .cs .rb": "source code",
}
_BY_TEXT = {
    r"syntax\s*=\s*[\"']proto": _BY_SUFFIX[".proto"],
    r"<\?xml": "XML",
    r'\{\s*"|\$schema:': "JSON or YAML; a JSON Schema needs a name that ends in .json or .yaml",
}


def _binary_kind(path: Path, data: bytes) -> str:
    kind = next((kind for start, kind in _BY_START.items() if data.startswith(start)), "")
    suffix = path.suffix.lower()
    if kind and (suffix.startswith((".xls", ".ods", ".numbers")) or b"xl/workbook" in data):
        return _SPREADSHEET
    if kind and suffix.startswith((".doc", ".odt")):
        return _DOCUMENT
    return kind


def _text_kind(path: Path, text: str) -> str:
    named = (kind for suffixes, kind in _BY_SUFFIX.items() if path.suffix.lower() in suffixes.split())
    shown = (kind for pattern, kind in _BY_TEXT.items() if re.match(pattern, text[:1000].lstrip()))
    if kind := next(named, "") or next(shown, ""):
        return kind
    lines = [line.strip() for line in text[:20_000].split("\n") if line.strip()]
    is_settings = sum(bool(_COMMENT_OR_SETTING.match(line)) for line in lines) > 0.8 * len(lines)
    return _SETTINGS if is_settings and not format_of(path) else ""
