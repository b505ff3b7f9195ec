"""`module:function`: an author's own code, which yields a `Fact` for each parameter."""

import sys
import traceback
from collections.abc import Iterable, Mapping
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
    return Source(name, package, f"{package} parameters", [_normalised(fact) for fact in facts])


def _normalised(fact: Fact) -> Fact:
    """Allows what a catalogue allows, and what code has at hand: Python's types, and None for no text."""

    def words(given: Iterable[object] | None) -> list[str]:
        return [given] if isinstance(given, str) else [str(each) for each in given or ()]

    meanings = fact.values if isinstance(fact.values, Mapping) else dict.fromkeys(fact.values or (), "")
    texts = ("name", "category", "description", "default_note", "unit")
    return replace(
        fact,
        type=str(getattr(fact.type, "__name__", fact.type or "")),
        values={value: str(meaning or "") for value, meaning in meanings.items()},
        tags=words(fact.tags),
        exclusive=words(fact.exclusive),
        **{key: str(getattr(fact, key) or "") for key in texts},  # type: ignore[arg-type]
    )
