"""From what was typed on the command line to a source."""

import os
import re
import sys
from contextlib import redirect_stdout
from pathlib import Path

from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.sources.facts import Source, TableChoices
from paramdoc.sources.solvers import SOLVERS, read_solver

_SCHEMA_SUFFIXES = (".json", ".yaml", ".yml")


def open_source(name: str, choices: TableChoices | None = None) -> Source:
    # Standard output may be about to receive a catalogue.
    with redirect_stdout(sys.stderr):
        source = _read(name, choices or TableChoices())
    if not source.facts:
        raise CatalogueError([Problem(Location(name), "found no parameters"), *source.account])
    return source


def _read(name: str, choices: TableChoices) -> Source:
    """Each reader is imported only when it is needed, as each brings a parser."""
    path, at = Path(name), Location(name)
    if ".py:" in f"{name}:":
        raise CatalogueError.at(at, "name Python code as module:name, without .py")
    is_file = name not in SOLVERS and os.path.exists(name)  # noqa: PTH110 - Path raises for too long a name.
    if is_file and path.suffix.lower() not in _SCHEMA_SUFFIXES:
        from paramdoc.sources.tables.reading import read_tables

        return read_tables(path, choices)
    if not (is_file or name in SOLVERS or re.fullmatch(r"\w[\w.]*:\w[\w.]*", name)):
        message = f"no such file; a source is a file, module:name, or one of {', '.join(SOLVERS)}"
        raise CatalogueError.at(at, message)
    if choices.headings or choices.columns:
        raise CatalogueError.at(at, "--table and --column are for a file of tables, which this is not")
    if name in SOLVERS:
        return read_solver(name)
    if is_file:
        from paramdoc.sources.json_schema import read_json_schema

        return read_json_schema(path)
    from paramdoc.sources.function import read_function

    return read_function(name)
