"""Reads CSV and TSV, as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Iterator

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.documents.tree import Document, Element
from paramdoc.sources.tables.columns import Vocabulary

_DELIMITERS = "\t;|,"
_MARKDOWN_RULE = re.compile(r"^\|? ?:?-{3,}:? ?\|", re.MULTILINE)
# How far down the first header may stand.
_MAX_TITLE_LINES = 100


def parse_delimited(text: str, path: str) -> Document:
    """Parse a spreadsheet into loose rows, of which `group_rows` makes tables."""
    if _MARKDOWN_RULE.search(text):
        return Document(path)
    document = Document(path, delimiter=_delimiter(text))
    for line, cells in _rows(text, document.delimiter, path):
        row = Element("tr", [Element("td", [Element("text", [cell])]) for cell in cells], line)
        document.root.children.append(row)
    return document


def _delimiter(text: str) -> str:
    """Return the delimiter that splits a line into known headers, or else the one that splits most lines."""
    lines = text.split("\n", _MAX_TITLE_LINES)[:_MAX_TITLE_LINES]
    vocabulary = Vocabulary([], Location(""))

    def fit(delimiter: str) -> tuple[bool, int, int]:
        rows = [next(csv.reader([line[:5000]], delimiter=delimiter), []) for line in lines]
        return any(map(vocabulary.is_header, rows)), sum(len(row) > 1 for row in rows), sum(map(len, rows))

    return max(_DELIMITERS, key=fit)


def group_rows(document: Document, vocabulary: Vocabulary) -> None:
    """Put a spreadsheet's rows into one table for each header, and skip the titles above the first."""
    rows = [(row, [cell.verbatim() for cell in row.cells()]) for row in document.root.elements("tr")]
    document.root.children = []
    top = [(row, cells) for row, cells in rows[:_MAX_TITLE_LINES] if sum(map(bool, cells)) > 1]
    if not top:
        return
    # Without a known header, the refusal shows the first row that could be one.
    start = next((row for row, cells in top if vocabulary.is_header(cells)), top[0][0]).line
    header: list[str] = []
    table, follows_gap = Element("table"), False
    for row, cells in rows:
        if row.line < start:
            if any(cells) and not cells[0].startswith("sep="):
                document.note(row.line, "skipped this line above the header")
            continue
        if not header or _starts_table(cells, header, vocabulary, follows_gap):
            header, table = cells, Element("table", line=row.line)
            document.root.children.append(table)
        table.children.append(row)
        follows_gap = sum(map(bool, cells)) < 2


def _starts_table(cells: list[str], header: list[str], vocabulary: Vocabulary, follows_gap: bool) -> bool:
    """Tell a further header from a row: a parameter may be named `key`, and have the default `default`."""
    filled = [cell for cell in cells if cell]
    if not filled or any(cell.lower() in BUILT_IN_TYPES for cell in filled):
        return False
    known = sum(map(vocabulary.knows, filled))
    is_likely = cells == header or known == len(filled) > 2 or (follows_gap and known >= min(len(cells), 3))
    return is_likely and vocabulary.is_header(cells)


def _rows(text: str, delimiter: str, path: str) -> Iterator[tuple[int, list[str]]]:
    # The NUL marks the end, to tell when an open quote has swallowed the rest of the file.
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                raise csv.Error("a quote that opens in this row is never closed")
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise CatalogueError.at(Location(path, line), f"cannot read the row: {error}") from None
