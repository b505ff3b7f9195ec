"""Reads parameters from a file of tables."""

import re
from collections.abc import Iterator
from pathlib import Path

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, Problems
from paramdoc.catalogue.reading.decoding import read_text
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.tables.cells import DECIMAL_COMMA, read_row
from paramdoc.sources.tables.files import RawTable, delimited_tables, markdown_tables

# In each, an earlier spelling wins if a table has several.
_HEADERS = {
    "name": "name parametername optionname settingname parameter param option setting key variable property",
    "type": "type datatype valuetype parametertype kind",
    "default": "default defaultvalue defaults defaultsetting",
    "min": "min minimum minvalue minimumvalue lowerbound lowerlimit lower",
    "max": "max maximum maxvalue maximumvalue upperbound upperlimit upper",
    "range": "range validrange allowedrange bounds",
    "unit": "unit units",
    "category": "category group section",
    "description": "description help helptext summary meaning purpose details desc documentation notes",
}


def read_tables(path: Path) -> Source:
    text = read_text(path).text
    tables = [table for table in markdown_tables(text) if _columns(table.header.cells)]
    tables = tables or list(delimited_tables(text, str(path), lambda cells: bool(_columns(cells))))
    if not tables:
        message = "found no table whose header has a name column, and a type or default column"
        raise CatalogueError.at(Location(str(path)), message)
    source = Source(str(path), slug(path.stem) or "parameters", f"{path.stem} parameters", [])
    problems = Problems()
    source.facts = [fact for table in tables for fact in _facts(table, source, problems)]
    source.introductions = {
        (table.category, ""): table.introduction for table in tables if table.introduction
    }
    if problems:
        raise CatalogueError(problems)
    return source


def _columns(header: list[str]) -> dict[str, int]:
    """Empty unless this is the header of a table of parameters."""
    words = [re.sub(r"\(.*\)|[\W_]", "", cell[:100].lower()) for cell in header]
    columns = {}
    for key, spellings in _HEADERS.items():
        if found := [words.index(spelling) for spelling in spellings.split() if spelling in words]:
            columns[key] = found[0]
    return columns if "name" in columns and columns.keys() & {"type", "default"} else {}


def _facts(table: RawTable, source: Source, problems: Problems) -> Iterator[Fact]:
    header, category = table.header, table.category
    columns = _columns(header.cells)
    if unread := [
        cell for position, cell in enumerate(header.cells) if cell and position not in columns.values()
    ]:
        source.account.append(Problem(Location(source.name, header.line), f"not read: {', '.join(unread)}"))
    has_decimal_commas = any(DECIMAL_COMMA.fullmatch(cell) for row in table.rows for cell in row.cells)
    points_may_group = has_decimal_commas or table.delimiter == ";"

    for row in filter(lambda row: any(row.cells), table.rows):
        at = Location(source.name, row.line)
        cells = {key: "".join(row.cells[position : position + 1]) for key, position in columns.items()}
        first, *others = filter(None, row.cells)
        # A spreadsheet's merged cells leave the category blank after its first row.
        category = (cells.get("category") or category) if others else first
        if any(row.cells[len(header.cells) :]):
            problems.report(at, "this row has more cells than the header; quote or escape its delimiters")
        elif not others:
            source.account.append(Problem(at, f"{first!r} stands alone in its row, so it is a heading"))
        elif not cells["name"]:
            problems.report(at, "this row has no name")
        else:
            try:
                fact = read_row(cells, category, at, points_may_group=points_may_group)
            except ValueError as error:
                problems.report(at, f"{cells['name']}: {error}")
                continue
            source.account += [Problem(at, f"{fact.name}: {doubt}") for doubt in _doubts(fact, cells)]
            yield fact


def _doubts(fact: Fact, cells: dict[str, str]) -> Iterator[str]:
    if cells.get("type") == "":
        yield "its type is blank"
    if fact.default is None and fact.default_note:
        yield f"default {fact.default_note!r} is no single {fact.type}, so it is only a note"
