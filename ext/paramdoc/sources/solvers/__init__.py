"""Installed solvers, read through their public interfaces."""

from importlib import import_module

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Source

# Each source's name, which is also its module here, and the package that it needs.
SOLVERS = {"gurobi": "gurobipy", "highs": "highspy", "scip": "pyscipopt"}


def read_solver(name: str) -> Source:
    try:
        source: Source = import_module(f"{__name__}.{name}").read()
    except ImportError as error:
        message = f"{error}; install the library with: pip install {SOLVERS[name]}"
        raise CatalogueError.at(Location(name), message) from None
    return source
