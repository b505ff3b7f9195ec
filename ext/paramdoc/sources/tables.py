"""Reads parameters from a file of tables."""

import re
from collections.abc import Iterator
from pathlib import Path

from paramdoc.catalogue.addresses import slug
from paramdoc.catalogue.decoding import read_text
from paramdoc.catalogue.problems import CatalogueError, Location, Problem, Problems
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, read_value
from paramdoc.sources.facts import Fact, Source
from paramdoc.sources.spelling import is_constant, is_readable
from paramdoc.sources.table_files import RawTable, Row, delimited_tables, markdown_tables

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
_NOTHING = {"", "-", "--", "\N{EN DASH}", "\N{EM DASH}", "n/a"}
_INFINITY = re.compile(r"([+-]?)(?:\w+[._])?(?:inf|infinity)", re.IGNORECASE)
_RANGE = re.compile(r"([\[({]?)\s*(\S+?)\s*(?:\.\.\.?|;|,|\sto\s|\s-\s|\N{EN DASH})\s*(\S+?)\s*([\])}]?)")
# Three digits after the comma could as well be thousands.
_DECIMAL_COMMA = re.compile(r"[+-]?(0,\d+|\d+,(\d{1,2}|\d{4,})|\d+,\d+[eE][+-]?\d+)")
_THOUSANDS_POINT = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")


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
    source.introductions = {table.category: table.introduction for table in tables if table.introduction}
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
    columns, category = _columns(table.header.cells), table.category
    points_may_group = table.delimiter == ";" or any(
        _DECIMAL_COMMA.fullmatch(cell) for row in table.rows for cell in row.cells
    )
    for row in table.rows:
        at = Location(source.name, row.line)
        filled = [cell for cell in row.cells if cell]
        cells = _named_cells(row, columns, len(table.header.cells), at, problems)
        if len(filled) == 1 and not cells.get("category"):
            source.doubts.append(
                Problem(at, f"{filled[0]!r} stands alone in its row, so it is read as a heading")
            )
            category = filled[0]
        elif filled:
            # A spreadsheet's merged cells leave the category blank after its first row.
            category = cells.get("category") or category
            if cells["name"]:
                if cells.get("type") == "":
                    source.doubts.append(Problem(at, f"{cells['name']}: its type is blank"))
                if points_may_group and BUILT_IN_TYPES.get(cells.get("type", "").lower()) != "string":
                    for cell in filter(_THOUSANDS_POINT.fullmatch, row.cells):
                        problems.report(
                            at, f"{cells['name']}: the point in {cell} may mark thousands or decimals"
                        )
                yield _fact(cells, category, at, problems)
            elif len(filled) > 1:
                problems.report(at, "this row has no name")


def _named_cells(
    row: Row, columns: dict[str, int], width: int, at: Location, problems: Problems
) -> dict[str, str]:
    cells = {key: row.cells[column] if column < len(row.cells) else "" for key, column in columns.items()}
    if any(row.cells[width:]):
        problems.report(
            at, "this row has more cells than the header; quote or escape the delimiter in its text"
        )
    for key in cells.keys() - {"description"}:
        cells[key] = re.sub(r"^`+([^`]*)`+$", r"\1", cells[key]).strip()
    # A row without a range may have its description right after its default.
    if BUILT_IN_TYPES.get(cells.get("type", "").lower()) in ("string", "bool") and not cells.get(
        "description"
    ):
        for key in ("min", "max"):
            if cells.get(key, "").lower() not in _NOTHING and not is_readable(cells[key], "double"):
                cells["description"] = row.cells[columns[key]]
                del cells[key]
    return cells


def _fact(cells: dict[str, str], category: str, at: Location, problems: Problems) -> Fact:
    written_type = cells.get("type", "")
    type_name = BUILT_IN_TYPES.get(written_type.lower(), written_type)
    description, exclusive = cells.get("description", ""), []
    if (span := cells.get("range", "")).lower() not in _NOTHING:
        bounds = _RANGE.fullmatch(span[:200])
        if bounds and type_name in (*NUMERIC_TYPES, ""):
            cells = {"min": bounds[2], "max": bounds[3]} | cells
            exclusive = [key for key, edge in (("min", bounds[1]), ("max", bounds[4])) if edge in ("(", ")")]
        else:
            description = f"{description}\n\nRange: {span}".strip()
    default, note = _default(cells.get("default", ""), type_name)
    values = {"default": default, "min": _number(cells.get("min", "")), "max": _number(cells.get("max", ""))}
    for key, text in values.items():
        if text is not None and type_name in NUMERIC_TYPES and not is_constant(text, type_name):
            try:
                # As a double: a fraction in an int's row is a contradiction, to be kept and reported.
                read_value(text, "double" if "x" not in text.lower() else type_name)
            except ValueError as error:
                problems.report(at, f"{cells['name']}: {key} {error}")
    return Fact(
        cells["name"],
        type_name,
        *values.values(),
        category=category,
        description=description,
        default_note=note,
        exclusive=[key for key in exclusive if values[key] not in (None, "Infinity", "-Infinity")],
        unit="" if cells.get("unit", "").lower() in _NOTHING else cells["unit"],
        at=at,
    )


def _default(text: str, type_name: str) -> tuple[str | None, str]:
    """The value, and the whole text as a note if it says more than that."""
    if (
        type_name in NUMERIC_TYPES
        and len(words := text.replace("`", "").split()) > 1
        and not words[1][0].isdigit()
    ):
        first = _number(words[0].rstrip(",;")) or ""
        return first if is_readable(first, "double") else None, text
    if type_name in (*NUMERIC_TYPES, "bool"):
        return _number(text), ""
    if quoted := re.fullmatch(r"""(["'])(.*)\1|“(.*)”""", text):
        return quoted[2] or quoted[3] or "", ""
    # A lone hyphen is a common default of a file name, so only other types take it for "none".
    return None if text.lower() in _NOTHING - ({"-"} if type_name == "string" else set()) else text, ""


def _number(text: str) -> str | None:
    if text.lower() in _NOTHING:
        return None
    if infinite := _INFINITY.fullmatch(text):
        return "-Infinity" if infinite[1] == "-" else "Infinity"
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text
