"""A parameter's type, such as `int`, `list of string` or `int or "auto"`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from paramdoc.catalogue.problems import suggestion
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES

CONTAINERS = ("list", "map")
_KINDS = (
    BUILT_IN_TYPES
    | {"list": "list", "array": "list", "map": "map", "mapping": "map", "dict": "map"}
    | {"object": "object", "any": "any"}
)
_TOKEN = re.compile(r'"[^"]*"|[()|]|[^\s()|]+')
_MAX_TOKENS = 200


class Type(NamedTuple):
    # A built-in type, or "union", or "word" for one fixed string, or "declared" for one shown as typed.
    kind: str
    name: str
    # A union's choices, or the one type of a container's items.
    members: tuple[Type, ...] = ()
    # What a declared number can hold.
    low: float = -math.inf
    high: float = math.inf

    def leaves(self) -> Iterator[Type]:
        """The types of its single values, inside any containers and unions."""
        if not self.members:
            yield self
        for member in self.members:
            yield from member.leaves()

    def holds(self, *kinds: str) -> bool:
        return any(each.holds(*kinds) for each in self.members) if self.members else self.kind in kinds

    @property
    def is_number(self) -> bool:
        return self.kind in NUMERIC_TYPES

    @property
    def item(self) -> Type:
        """What a bound or a listed value is read as."""
        return union_of(list(self.leaves())) if self.members else self


def union_of(choices: list[Type]) -> Type:
    flat = (each for choice in choices for each in (choice.members if choice.kind == "union" else [choice]))
    members = tuple(dict.fromkeys(flat))
    if len(members) == 1:
        return members[0]
    return Type("union", " or ".join(each.name for each in members), members)


def parse_type(text: str, declared: Mapping[str, Type]) -> Type:
    """`declared` is by lower-case name, and wins over our own words. Raises ValueError with the cause."""
    if whole := declared.get(text.strip().lower()):
        return whole
    tokens = _TOKEN.findall(text)
    if len(tokens) > _MAX_TOKENS:
        raise ValueError(f"a type has at most {_MAX_TOKENS} words; list many choices under `values`")
    parser = _Parser(tokens[::-1], declared)
    found = parser.union()
    if parser.ahead:
        raise ValueError(f"unknown type {text!r}: {parser.ahead[-1]!r} is out of place")
    return found


class _Parser:
    def __init__(self, ahead: list[str], declared: Mapping[str, Type]) -> None:
        # The next token is the last.
        self.ahead = ahead
        self.declared = declared

    def take(self, *words: str) -> bool:
        return bool(self.ahead and self.ahead[-1].lower() in words and self.ahead.pop())

    def union(self) -> Type:
        choices = [self.single()]
        while self.take("or", "|"):
            choices.append(self.single())
        return union_of(choices)

    def single(self) -> Type:
        if self.take("("):
            inner = self.union()
            if not self.take(")"):
                raise ValueError("a bracket in the type is never closed")
            return inner
        words = []
        while self.ahead and self.ahead[-1].lower() not in ("or", "|", "of", "(", ")"):
            words.append(self.ahead.pop())
        name = " ".join(words)
        if re.fullmatch(r'"[^"]*"', name):
            return Type("word", name)
        key = name.lower()
        kind = _KINDS.get(key) or _KINDS.get(key.removesuffix("s"))
        if kind in CONTAINERS and self.take("of"):
            item = self.single()
            return Type(kind, f"{kind} of {f'({item.name})' if item.kind == 'union' else item.name}", (item,))
        if key in self.declared:
            return self.declared[key]
        if kind is None:
            hint = suggestion(name, (*_KINDS, *(each.name for each in self.declared.values())))
            hint = hint or "; use int, double, string, bool, list, map, object, any or one under `types`"
            raise ValueError(f"unknown type {name!r}{hint}")
        return Type(kind, kind, (Type("any", "any"),) * (kind in CONTAINERS))
