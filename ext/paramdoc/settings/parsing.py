"""Parses the text of a settings file into data, and finds the line of each key."""

import json
import re
import tomllib
from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import Any, NamedTuple

import yaml

from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.yaml_tree import Node, Text, TreeBuilder
from paramdoc.sources.json_schema.document import ImportReport, JsonObject, from_yaml, parse_json
from paramdoc.sources.json_schema.validator import Pointer

# What makes the first lines of a TOML file whole, if they end inside arrays.
_CLOSINGS = ("", "]", "]]", "]}", "]}]")
_YAML_1_1 = yaml.resolver.Resolver()


class Settings(NamedTuple):
    """One document of settings."""

    # Its data. There are two readings where versions of YAML differ, as they do over `yes`.
    readings: list[Any]
    # Gives the line of a key, counted from 1, or 0 where it is not known what stands there.
    line_of: Callable[[Pointer], int]


def parse_settings(text: str, file_format: str, path: str) -> list[Settings]:
    """Return each document in a text. Raise CatalogueError with the parser's message if it is broken."""
    return {"toml": _parse_toml, "yaml": _parse_yaml, "json": _parse_json}[file_format](text, path)


def _parse_json(text: str, path: str) -> list[Settings]:
    data = parse_json(text, path, ImportReport(path))

    def line_of(pointer: Pointer) -> int:
        value: Any = data
        line = 1
        for step in pointer:
            if isinstance(value, JsonObject):
                line = value.lines[str(step)]
            value = value[step]
        return line

    return [Settings([data], line_of)]


def _parse_yaml(text: str, path: str) -> list[Settings]:
    # Tags, templates and repeated keys mean what the program makes of them.
    unclear = Problems()
    trees = TreeBuilder(path).documents(text, unclear)
    unclear_lines = {problem.location.line for problem in unclear}

    def line_in(node: Any, pointer: Pointer) -> int:
        line: int = node.location.line
        for step in pointer:
            marked = node[step] if isinstance(step, int) else next(key for key in node if key == step)
            line, node = marked.location.line, node[step]
        return 0 if line in unclear_lines else line

    documents = []
    for tree in trees:
        new, old = from_yaml(tree), _as_yaml_1_1(tree)
        documents.append(Settings([new] if new == old else [new, old], partial(line_in, tree)))
    return documents


def _as_yaml_1_1(node: Node) -> object:
    if isinstance(node, list):
        return list(map(_as_yaml_1_1, node))
    if not isinstance(node, Text):
        return {str(key): _as_yaml_1_1(value) for key, value in node.items()}
    tag = _YAML_1_1.resolve(yaml.ScalarNode, node, (not node.quoted, False))  # type: ignore[no-untyped-call]
    if tag.endswith(("bool", "int", "float")):
        with suppress(ValueError):
            return yaml.safe_load(str(node))
    return from_yaml(node)


def _parse_toml(text: str, path: str) -> list[Settings]:
    try:
        # A schema has dates only as text.
        data = json.loads(json.dumps(tomllib.loads(text), default=lambda date: date.isoformat()))
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column (\d+)\)$", str(error))
        line = int(place[1]) if place else text.rstrip("\n").count("\n") + 1
        message = str(error)[: place.start()] if place else str(error)
        raise CatalogueError.at(Location(path, line), f"invalid TOML: {message}") from None
    lines = text.split("\n")

    @cache
    def parsed(count: int) -> Any:
        """The data of the first lines, or None if they end inside a string."""
        for closing in _CLOSINGS:
            with suppress(ValueError):
                return tomllib.loads("\n".join([*lines[:count], closing]))
        return None

    def line_of(pointer: Pointer) -> int:
        """tomllib keeps no lines, so this asks it how many it needs before the key appears."""

        def has_key(count: int) -> bool:
            while (value := parsed(count)) is None:
                count += 1
            with suppress(LookupError):
                for step in pointer:
                    value = value[step]
                return True
            return False

        return max(bisect_left(range(len(lines)), True, key=has_key), 1)

    return [Settings([data], line_of)]
