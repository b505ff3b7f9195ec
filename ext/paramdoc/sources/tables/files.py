"""Finds the tables in a Markdown, CSV or TSV file, and the text around them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from paramdoc.catalogue.problems import CatalogueError, Location

_RULE = re.compile(r"\s*\|?(\s*:?-+:?\s*\|)*\s*:?-+:?\s*\|?\s*")
_HEADING = re.compile(r" {0,3}(#{1,6})\s+(.*?)[\s#]*")
_LINK = re.compile(r"\[([^][]+)\]\((?:(https?://[^()\s]*)|[^()\s]*)\)")
_LEAD_IN = re.compile(r"[*_]*(\w[^:.,|*`]{0,40}?)[*_]*:[*_]*(?:\s+(.*)|$)")
_NOT_A_TITLE = re.compile(
    r"(note|notes|tip|warning|example|see also|important)$|.*\b(are|is|follows|following|below)\b",
    re.IGNORECASE,
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class RawTable(NamedTuple):
    header: Row
    rows: list[Row]
    category: str = ""
    introduction: str = ""
    delimiter: str = "|"


def markdown_tables(text: str) -> Iterator[RawTable]:
    """Not through a Markdown parser: one would take the paragraph right below a table for further rows."""
    lines = [*text.split("\n"), ""]
    category = introduction = fence = ""
    under_heading = False
    position = 0
    while position < len(lines) - 1:
        line, below = lines[position], lines[position + 1]
        position += 1
        if fence or line.lstrip().startswith(("```", "~~~")):
            fence = ("" if line.lstrip().startswith(fence) else fence) if fence else line.lstrip()[:3]
        elif "|" in line and "|" in below and _RULE.fullmatch(below[:1000]):
            header, rows = Row(position, _cells(line)), []
            position += 1
            has_edges = line.lstrip().startswith("|")
            while lines[position].lstrip().startswith("|") or (not has_edges and "|" in lines[position]):
                rows.append(Row(position + 1, _cells(lines[position])))
                position += 1
            yield RawTable(header, rows, category, introduction)
            under_heading = False
        elif heading := _HEADING.fullmatch(line.rstrip()[:1000]):
            # The page's own title gives way to a lead-in.
            category, introduction, under_heading = _unmarked(heading[2]), "", len(heading[1]) > 1
        elif line.strip() and re.fullmatch(r"(={3,}|-{3,})\s*", below):
            category, introduction, under_heading = _unmarked(line), "", below.startswith("-")
            position += 1
        elif not under_heading and (lead := _LEAD_IN.match(line)) and not _NOT_A_TITLE.match(lead[1]):
            category, introduction = lead[1].strip(), _unmarked(lead[2] or "")
        elif under_heading and line.strip():
            introduction = f"{introduction} {_unmarked(line)}".strip()


def _cells(line: str) -> list[str]:
    inner = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
    return [_unmarked(cell.replace("\\|", "|")) for cell in re.split(r"(?<!\\)\|", inner)]


def _unmarked(markdown: str) -> str:
    """As text, with code spans left as they are."""
    pieces = re.split(r"(`[^`]+`)", markdown.strip())
    for position in range(0, len(pieces), 2):
        piece = re.sub(r"\*\*(\S(?:[^*]*\S)?)\*\*", r"\1", re.sub(r"<br\s*/?>", " ", pieces[position]))
        pieces[position] = re.sub(r"\\([*_<>\[\]#])", r"\1", piece)
    # A link within the page means nothing elsewhere, but a web address does.
    return _LINK.sub(
        lambda link: f"{link[1]} ({link[2]})" if link[2] and link[0] != markdown.strip() else link[1],
        "".join(pieces),
    )


def delimited_tables(text: str, path: str, is_header: Callable[[list[str]], bool]) -> Iterator[RawTable]:
    """The delimiter is the one that makes a header of some line, so titles above that line do no harm."""
    for delimiter in "\t,;|":
        candidates = (
            next(csv.reader([line[:5000]], delimiter=delimiter, skipinitialspace=True), [])
            for line in text.split("\n", 100)[:100]
        )
        if any(map(is_header, candidates)):
            break
    else:
        return
    table = None
    for row in _rows(text, delimiter, path):
        if is_header(row.cells):
            if table:
                yield table
            table = RawTable(row, [], delimiter=delimiter)
        elif table:
            table.rows.append(row)
    if table:
        yield table


def _rows(text: str, delimiter: str, path: str) -> Iterator[Row]:
    # The NUL marks the end, to tell when an open quote has swallowed the rest of the file.
    reader = csv.reader(io.StringIO(text + "\n\0"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                raise csv.Error("a quote that opens in this row is never closed")
            yield Row(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        raise CatalogueError.at(Location(path, line), f"cannot read the row: {error}") from None
