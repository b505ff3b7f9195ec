"""From what was typed on the command line to a source."""

import re
import sys
from contextlib import redirect_stdout
from pathlib import Path

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Source, TableChoices
from paramdoc.sources.function import read_function
from paramdoc.sources.json_schema import read_json_schema
from paramdoc.sources.solvers import SOLVERS, read_solver
from paramdoc.sources.tables.reading import read_tables


def open_source(name: str, choices: TableChoices | None = None) -> Source:
    path = Path(name)
    # Standard output may be about to receive a catalogue.
    with redirect_stdout(sys.stderr):
        if name in SOLVERS:
            source = read_solver(name)
        elif ".py:" in f"{name}:":
            raise CatalogueError.at(Location(name), "name Python code as module:function, without .py")
        elif path.exists():
            source = read_json_schema(path) if path.suffix.lower() == ".json" else read_tables(path)
        elif re.fullmatch(r"\w[\w.]*:\w+", name):
            source = read_function(name)
        else:
            message = f"no such file; a source is a file, module:function, or one of {', '.join(SOLVERS)}"
            raise CatalogueError.at(Location(name), message)
    if not source.facts:
        raise CatalogueError.at(Location(name), "found no parameters")
    return source
