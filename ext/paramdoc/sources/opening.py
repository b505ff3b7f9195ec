"""Opens a source by the name that an author typed: a file, a solver or `module:name`."""

import os
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path
from pkgutil import resolve_name

from paramdoc.catalogue.problems import CatalogueError, Location, Problem
from paramdoc.sources.facts import Source, TableChoices
from paramdoc.sources.formats import FORMATS, format_of
from paramdoc.sources.python.reading import read_python_object
from paramdoc.sources.solvers import SOLVERS, read_solver

_PYTHON_NAME = re.compile(r"\w[\w.]*:\w[\w.]*")


def open_source(
    name: str, choices: TableChoices | None = None, folder: Path | None = None, mocks: Sequence[str] = ()
) -> Source:
    """Read the parameters of a source. Raise `CatalogueError` if it cannot be read, or has none.

    Relative file names start from `folder`, and modules are looked for there first. It defaults to the
    working folder. `mocks` are the modules to mock for Python code, if they are not installed.
    """
    # Standard output may be about to receive a catalogue.
    with redirect_stdout(sys.stderr):
        source = _read(name, choices or TableChoices(), folder or Path(), mocks)
    if not source.facts:
        notes = [note.as_problem() for note in source.notes]
        raise CatalogueError([Problem(Location(name), "found no parameters"), *notes])
    return source


def is_code(name: str, folder: Path | None = None) -> bool:
    """Whether opening this source runs code, as a solver and a `module:name` do. This imports nothing."""
    return name in SOLVERS or (bool(_PYTHON_NAME.fullmatch(name)) and not _exists((folder or Path()) / name))


def _exists(path: Path) -> bool:
    return os.path.exists(path)  # noqa: PTH110 - Path.exists raises for too long a name.


def _read(name: str, choices: TableChoices, folder: Path, mocks: Sequence[str]) -> Source:
    path, location = folder / name, Location(name)
    if ".py:" in f"{name}:":
        raise CatalogueError.at(location, "name Python code as module:name, without .py")
    is_file = not is_code(name, folder)
    if is_file and not (name and _exists(path)):
        message = f"no such file; a source is a file, module:name, or one of {', '.join(SOLVERS)}"
        raise CatalogueError.at(location, message)
    file_format = format_of(path) or FORMATS[0]
    if (choices.headings or choices.columns) and not (is_file and file_format.parser):
        raise CatalogueError.at(location, "--table and --column are for a file of tables, which this is not")
    if is_file:
        source: Source = resolve_name(file_format.reader)(path, choices)
        return source
    if name in SOLVERS:
        return read_solver(name)
    return read_python_object(name, folder, mocks)
