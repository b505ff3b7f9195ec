"""Tells whether a page's block shows a catalogue's settings, and where in a settings file it would stand."""

import re
from difflib import get_close_matches
from typing import Any

from paramdoc.catalogue.paths import ANY_KEY, ITEM, KeyPath
from paramdoc.settings.judging import Judge
from paramdoc.settings.keys import Key

# The word that starts a line, after any marks of TOML, YAML or JSON.
_FIRST_WORD = re.compile(r"""^[ \t\[{"'-]{0,200}(\w[\w.-]*)""", re.MULTILINE)


class Placer:
    """The finder of the places of blocks in one language's file."""

    def __init__(self, judge: Judge) -> None:
        self._root = judge.root
        self._prefix = judge.prefix
        self._former = set(judge.former_names())
        # The keys that have a field of each name.
        self._holders: dict[str, list[Key]] = {}
        for key in judge.root.walk():
            for name in key.fields:
                self._holders.setdefault(name, []).append(key)

    def places(self, data: Any) -> list[KeyPath]:
        """Return the paths at which a block fits best, where () is the top level. Another tool's has none."""
        known, unknown = self._count(data, self._root)
        if known and known >= unknown:
            return [()]
        # Below the top level, a single name such as `name` would fit by chance.
        items = data if isinstance(data, list) else [data]
        names = (name for item in items if isinstance(item, dict) for name in item)
        scores = {}
        for key in dict.fromkeys(key for name in names for key in self._holders.get(name, ())):
            if isinstance(data, list) and key.path[-1:] != (ITEM,):
                continue
            known, unknown = map(sum, zip(*(self._count(item, key) for item in items), strict=True))
            if known >= max(2, 2 * unknown):
                scores[key.path[:-1] if isinstance(data, list) else key.path] = known
        return [path for path, known in scores.items() if known == max(scores.values())]

    def resembles(self, text: str) -> bool:
        """Tell whether a block that does not parse seems to be meant as these settings."""
        names = _FIRST_WORD.findall(text)
        if self._prefix:
            return set(self._prefix) <= {word for name in names for word in name.split(".")}
        known = [name for name in names if name in self._holders or name.partition(".")[0] in self._holders]
        return 2 * len(known) > len(names)

    def _count(self, data: Any, key: Key) -> tuple[int, int]:
        """Count the names in some data that the catalogue has below a key, and those that it lacks."""
        counts = [(0, 0)]
        if isinstance(data, list) and ITEM in key.children:
            counts += (self._count(item, key.children[ITEM]) for item in data)
        elif isinstance(data, dict) and key.children:
            counts += (self._count_field(name, value, key) for name, value in data.items())
        return sum(known for known, _ in counts), sum(unknown for _, unknown in counts)

    def _count_field(self, name: str, value: Any, key: Key) -> tuple[int, int]:
        if child := key.child(name):
            known, unknown = self._count(value, child)
            return known + (child.path[-1] != ANY_KEY), unknown
        if key is self._root and name in self._former:
            return 1, 0
        # A typo counts as the name that was meant: if it is very near, or if the names below it fit.
        if len(name) > 5 and get_close_matches(name, key.children, 1, cutoff=0.83):
            return 1, 0
        if isinstance(value, dict | list):
            holders = [own for own, child in key.children.items() if child.children]
            for near in get_close_matches(name, holders, cutoff=0.5):
                known, unknown = self._count(value, key.children[near])
                if known > unknown:
                    return known, unknown + 1
        return 0, 1
