"""A parameter's path: the keys that lead to it in a settings file."""

import re
from collections.abc import Iterable, Mapping, Sequence

from paramdoc.catalogue.values import Data

# The steps that stand for an item of a list, and for any key of a map.
ITEM, ANY_KEY = "[]", "*"
# What a snippet writes where the reader chooses a map's key.
EXAMPLE_KEY = "example"
KeyPath = tuple[str, ...]


def join_path(steps: Iterable[str]) -> str:
    """Return the name that a path spells, such as `hosts[].name`."""
    return "".join(step if step == ITEM else f".{step}" for step in steps).removeprefix(".")


def split_path(name: str) -> KeyPath:
    """Split a name such as `hosts[].name` into its steps: "hosts", "[]" and "name"."""
    steps = tuple(step for step in re.split(r"\.|(\[\])", name) if step)
    # In a name such as `.hidden` or `a..b`, a dot is no separator.
    if join_path(steps) != name:
        return (name,)
    return steps


def nest(path: Sequence[str], value: Data, siblings: Sequence[Mapping[str, Data]]) -> Data:
    """Return the document that has a value at a path. `siblings` holds further keys beside each step."""
    for step, beside in zip(reversed(path), reversed(siblings), strict=True):
        if step == ITEM:
            value = [value]
        elif step == ANY_KEY:
            value = {**beside, EXAMPLE_KEY: value}
        else:
            value = {**beside, step: value}
    return value


def with_value(document: Data, path: Sequence[str], value: Data) -> Data:
    """Return a copy of a document with a value at a path, which leads into a list's or a map's last item."""
    if not path:
        return value
    step, *rest = path
    if step == ITEM:
        *others, last = document if isinstance(document, list) and document else [None]
        return [*others, with_value(last, rest, value)]
    mapping = document if isinstance(document, dict) else {}
    if step == ANY_KEY:
        step = next(reversed(mapping), EXAMPLE_KEY)
    return {**mapping, step: with_value(mapping.get(step), rest, value)}
