"""Edits a person's YAML, so that only the lines which had to change differ afterwards."""

import re
from collections.abc import Sequence
from typing import Any

from ruamel.yaml.error import YAMLError

from paramdoc.authoring.round_trip import dump, round_trip, spaced_out
from paramdoc.authoring.yaml_restoring import restore_layout
from paramdoc.catalogue.problems import CatalogueError, Location, Problems
from paramdoc.catalogue.reading.record import canonical_key
from paramdoc.catalogue.reading.yaml_tree import Node, is_null, read_yaml


def get(mapping: Any, key: str) -> Any:
    return mapping.get(_written(mapping, key))


def own_keys(mapping: Any) -> list[str]:
    """Without those that `<<` brings in."""
    return [canonical_key(each) for each, _ in mapping.non_merged_items()]


def _written(mapping: Any, key: str) -> str:
    return next((each for each in mapping if canonical_key(each) == key), key)


def put(mapping: Any, key: str, value: object, order: Sequence[str]) -> None:
    """A new key goes after those that `order` puts before it."""
    own, written = own_keys(mapping), _written(mapping, key)
    if key in own:
        # Cleared first, or ruamel.yaml would give the new value the quotes of the old one.
        dict.__setitem__(mapping, written, None)
        mapping[written] = value
        return
    position = max(
        (own.index(each) + 1 for each in order[: order.index(key)] if each in own), default=len(own)
    )
    mapping.insert(position, written, value)


class Document:
    def __init__(self, text: str, path: str) -> None:
        self._original, self._path = text if text.endswith("\n") else f"{text}\n", path
        first_item = re.search(
            r"^categories:.*\n(?:\s*#.*\n|\s*\n)*( *)- ", text, re.MULTILINE | re.IGNORECASE
        )
        self._yaml = round_trip(dash_offset=len(first_item[1]) if first_item else 2)
        try:
            self.root = self._yaml.load(self._original)
            self._unedited = dump(self._yaml, self._yaml.load(self._original))
        except YAMLError as error:
            raise CatalogueError.at(
                Location(path), f"not updated, as the YAML cannot be edited safely: {error}"
            ) from None

    def text(self) -> str:
        edited = dump(self._yaml, self.root)
        restored = restore_layout(self._original, self._unedited, edited)
        try:
            is_same = self._meaning(restored) == self._meaning(edited)
        except CatalogueError:
            is_same = False
        result = restored if is_same else edited
        return spaced_out(result) if spaced_out(self._original) == self._original else result

    def _meaning(self, text: str) -> object:
        return _with_nulls(read_yaml(text, self._path, Problems()))


def _with_nulls(node: Node) -> object:
    if isinstance(node, dict):
        return {key: _with_nulls(value) for key, value in node.items()}
    return list(map(_with_nulls, node)) if isinstance(node, list) else None if is_null(node) else node
