"""Reads CSV and TSV, as spreadsheets save them."""

import csv
import io
from collections.abc import Iterator

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.catalogue.values import BUILT_IN_TYPES
from paramdoc.sources.documents.tree import Document, Element
from paramdoc.sources.tables.columns import Vocabulary

_DELIMITERS = "\t,;|"


def parse_delimited(text: str, path: str, vocabulary: Vocabulary) -> Document:
    start, delimiter = _first_header(text, vocabulary)
    document = Document(path, delimiter=delimiter)
    header: list[str] = []
    table, follows_gap = Element("table"), False
    for line, cells in _rows(text, delimiter, path) if delimiter else ():
        if line < start:
            if any(cells) and not cells[0].startswith("sep="):
                document.note(line, "passed over this line above the header")
            continue
        if not header or _starts_table(cells, header, vocabulary, follows_gap):
            header, table = cells, Element("table", line=line)
            document.root.children.append(table)
        row = Element("tr", [Element("td", [Element("text", [cell])]) for cell in cells[: len(header)]], line)
        if any(cells[len(header) :]):
            row.attributes["overfull"] = "yes"
        table.children.append(row)
        follows_gap = sum(map(bool, cells)) < 2
    return document


def _first_header(text: str, vocabulary: Vocabulary) -> tuple[int, str]:
    """Its line and delimiter. Titles above it do no harm. Failing one, a line for the refusal to show."""
    fallback = 0, ""
    for number, line in enumerate(text.split("\n", 100)[:100], 1):
        splits = {each: next(csv.reader([line[:5000]], delimiter=each), []) for each in _DELIMITERS}
        delimiter = max(splits, key=lambda each: (vocabulary.is_header(splits[each]), len(splits[each])))
        if vocabulary.is_header(splits[delimiter]):
            return number, delimiter
        if not fallback[1] and sum(map(bool, splits[delimiter])) > 1 and not line.startswith("sep="):
            fallback = number, delimiter
    return fallback


def _starts_table(cells: list[str], header: list[str], vocabulary: Vocabulary, follows_gap: bool) -> bool:
    """A parameter may well be named `key`, and have the default `default`."""
    filled = [cell for cell in cells if cell]
    if (
        not filled
        or any(cell.lower() in BUILT_IN_TYPES for cell in filled)
        or not vocabulary.is_header(cells)
    ):
        return False
    known = sum(map(vocabulary.knows, filled))
    return cells == header or known == len(filled) > 2 or (follows_gap and known >= min(len(cells), 3))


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
