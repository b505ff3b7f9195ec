"""Finds the parameters whose lines differ between two texts of a file, without parsing the file."""

import re
from typing import NamedTuple

import yaml

from paramdoc.catalogue.problems import CatalogueError, Problems
from paramdoc.catalogue.reading.yaml_tree import LOADER, MAX_DEPTH, Mapping, Sequence, read_yaml

# With more, reading the whole file is no slower.
_MOST_EDITS = 50
# A list item that starts with a name, up to the next key or item that is indented no further.
_ITEM = re.compile(
    r"^(( *)- [{ ]*name:.*(?:\n(?:\2 .*|[ \t]*(?:#.*)?$))*+(?:\n(?= *[-\w])|\Z))", re.MULTILINE
)


class Edit(NamedTuple):
    """One list item, as it was and as it is, each with the number of lines above it."""

    old: str
    old_above: int
    new: str
    new_above: int

    @property
    def old_end(self) -> int:
        return self.old_above + _lines(self.old)

    @property
    def shift(self) -> int:
        """How far the lines below it have moved."""
        return self.new_above + _lines(self.new) - self.old_end


def find_edits(old: str, new: str) -> list[Edit] | None:
    """None if the texts differ anywhere but inside items."""
    if old == new:
        return []
    # In turn: the text between two items, an item, and its indentation.
    before, after = _ITEM.split(old), _ITEM.split(new)
    if before[::3] != after[::3] or before[2::3] != after[2::3]:
        return None
    del before[2::3], after[2::3]
    edited = [at for at in range(1, len(before), 2) if before[at] != after[at]]
    if len(edited) > _MOST_EDITS:
        return None
    return [
        Edit(before[at], _lines("".join(before[:at])), after[at], _lines("".join(after[:at])))
        for at in edited
    ]


def read_item(text: str, above: int, path: str, problems: Problems) -> Mapping | None:
    """None if it might read otherwise in its file: through an anchor, or by being nested deeper there."""
    try:
        found = read_yaml("\n" * above + text, path, problems)
    except CatalogueError:
        return None
    events = list(yaml.parse(text, LOADER))
    collections = sum(isinstance(each, yaml.CollectionStartEvent) for each in events)
    if collections > MAX_DEPTH // 2 or any(getattr(each, "anchor", None) for each in events):
        return None
    return (
        found[0]
        if isinstance(found, Sequence) and len(found) == 1 and isinstance(found[0], Mapping)
        else None
    )


def _lines(text: str) -> int:
    """YAML ends a line at the same characters as Python, but for control characters, which are refused."""
    return len(text.splitlines())
