"""Picks the reader for a Python object, and reads a function that yields `Fact`s."""

from argparse import ArgumentParser
from collections.abc import Iterable, Mapping
from dataclasses import is_dataclass
from itertools import islice
from typing import Any

from paramdoc.catalogue.problems import CatalogueError, Location
from paramdoc.sources.facts import Fact, Source, naming_languages
from paramdoc.sources.python.argparse_options import read_argparse
from paramdoc.sources.python.click_options import click_class, read_click
from paramdoc.sources.value_text import as_data

MAX_FACTS = 200_000
_COMMANDS = ("Command", "Typer")
_TEXTS = ("name", "category", "section", "description", "default_note", "unit", "deprecated")
_WORDS = ("tags", "exclusive", "other_names", "path")
_TABLES = ("names", "facts", "snippets")
_FLAGS = ("markdown", "values_only", "default_known")
_VALUES = ("default", "min", "max", "sample", "sample_document")
_EXPECTED = (
    "expected a function, a pydantic model or a dataclass, an argparse parser, or a click or Typer command, "
    "but got {}; for anything else, write a function that yields a paramdoc.Fact for each parameter"
)


def read_object(found: Any, name: str, package: str) -> Source:
    """Read an object into plain data. Messages call it `name`, and it lies in `package`."""
    if isinstance(found, type) and (is_dataclass(found) or hasattr(found, "model_json_schema")):
        # A command line is read without pydantic, which is slow to import.
        from paramdoc.sources.python.classes import read_class

        return read_class(found, name, package)
    # A click command is callable too, and calling it would run it.
    is_other_class = isinstance(found, type) and not issubclass(found, Iterable)
    is_function = callable(found) and not click_class(found, *_COMMANDS) and not is_other_class
    if is_function:
        found = found()
    if isinstance(found, ArgumentParser):
        return read_argparse(found).as_source(name, package)
    if click_class(found, *_COMMANDS):
        return read_click(found, name).as_source(name, package)
    if not is_function or not isinstance(found, Iterable):
        raise CatalogueError.at(Location(name), _EXPECTED.format(_kind_of(found)))
    items = list(islice(found, MAX_FACTS + 1))
    if len(items) > MAX_FACTS:
        raise CatalogueError.at(Location(name), f"it yields more than the limit of {MAX_FACTS:,} parameters")
    facts = [_normalised(item, name) for item in items]
    return Source(name, package, f"{package} parameters", facts, languages=naming_languages(facts))


def _kind_of(found: object) -> str:
    """Name an object without its repr, which may show a private value."""
    if isinstance(found, type):
        return f"the class {found.__name__}"
    return "None" if found is None else f"an instance of {type(found).__name__}"


def _normalised(fact: object, source: str) -> Fact:
    """Give each field its declared type, as code may pass what it has at hand, such as None for no text."""
    if not isinstance(fact, Fact):
        message = f"expected each item to be a paramdoc.Fact, but got {_kind_of(fact)}"
        raise CatalogueError.at(Location(source), message)
    changes: dict[str, Any] = {
        **{key: str(getattr(fact, key) or "") for key in _TEXTS},
        **{key: [str(word) for word in _items(getattr(fact, key))] for key in _WORDS},
        **{key: _table(getattr(fact, key)) for key in _TABLES},
        **{key: bool(getattr(fact, key)) for key in _FLAGS},
        **{key: as_data(getattr(fact, key)) for key in _VALUES},
    }
    flag: object = fact.deprecated
    if flag is True:
        changes |= {"deprecated": "", "tags": [*changes["tags"], "deprecated"]}
    listed = fact.values.items() if isinstance(fact.values, Mapping) else _items(fact.values)
    values = []
    for item in listed:
        value, meaning = item if isinstance(item, tuple) and len(item) == 2 else (item, "")
        values.append((as_data(value), str(meaning or "")))
    # A new one, because the parent process cannot import a subclass that the author wrote.
    return Fact(
        option=fact.option,
        location=fact.location,
        type=str(getattr(fact.type, "__name__", fact.type or "")),
        values=values,
        required=None if fact.required is None else bool(fact.required),
        **changes,
    )


def _items(given: Iterable[Any] | None) -> list[Any]:
    """One word stands for a list of it. A set is sorted, as its order changes from run to run."""
    if isinstance(given, set | frozenset):
        return sorted(given, key=str)
    if isinstance(given, str):
        return [given]
    return list(given or ())


def _table(given: Mapping[object, object] | None) -> dict[str, str]:
    return {str(key): str(text) for key, text in dict(given or {}).items() if text is not None}
