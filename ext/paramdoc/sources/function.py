"""`module:function`: an author's own code, which yields a `Fact` for each parameter."""

import sys
import traceback
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Fact, Source


def read_function(name: str) -> Source:
    module, _, function = name.partition(":")
    # As with `python -m`, a module in the working folder is found.
    sys.path.insert(0, str(Path.cwd()))
    try:
        facts = list(getattr(import_module(module), function)())
    except Exception as error:
        frames = [
            each for each in traceback.extract_tb(error.__traceback__)[1:] if "importlib" not in each.filename
        ]
        at = Location(frames[-1].filename, frames[-1].lineno or 0) if frames else Location(name)
        raise CatalogueError.at(at, f"{type(error).__name__}: {error}") from None
    for fact in facts:
        if not isinstance(fact, Fact):
            raise CatalogueError.at(
                Location(name), f"expected each item to be a paramdoc.Fact, but got {fact!r}"
            )
    package = module.partition(".")[0]
    return Source(name, package, f"{package} parameters", [_with_type_name(fact) for fact in facts])


def _with_type_name(fact: Fact) -> Fact:
    """Code that inspects a library has Python's types at hand, and None for a missing docstring."""
    type_name = str(getattr(fact.type, "__name__", fact.type or ""))
    return replace(fact, name=str(fact.name), type=type_name, description=fact.description or "")
