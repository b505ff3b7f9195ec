"""Finds a thing by a name in any spelling."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cached_property
from typing import Generic, TypeVar

T = TypeVar("T")
_IGNORED = re.compile(r"[\s_-]+")


def fold(name: str) -> str:
    """A name without what spellings differ in. static/ranking.js has the same rule."""
    return _IGNORED.sub("", unicodedata.normalize("NFC", name)).lower()


class NameIndex(Generic[T]):
    def __init__(self, items: Iterable[tuple[T, str, Iterable[str]]]) -> None:
        """Each item comes with its own name and its other names."""
        self._items = list(items)

    @cached_property
    def _exact(self) -> tuple[dict[str, list[T]], dict[str, list[T]]]:
        own: dict[str, list[T]] = {}
        other: dict[str, list[T]] = {}
        for item, name, others in self._items:
            own.setdefault(name, []).append(item)
            for spelling in set(others):
                other.setdefault(spelling, []).append(item)
        return own, other

    @cached_property
    def _loose(self) -> tuple[dict[str, list[T]], dict[str, list[T]]]:
        return NameIndex((item, fold(name), map(fold, others)) for item, name, others in self._items)._exact

    def matches(self, name: str) -> list[T]:
        """The best matches: exact before loose, and own names before others. Several mean ambiguity."""
        own, other = self._exact
        if found := own.get(name) or other.get(name):
            return found
        own, other = self._loose
        return own.get(fold(name)) or other.get(fold(name)) or []

    def names(self) -> list[str]:
        return [name for _, name, _ in self._items]
