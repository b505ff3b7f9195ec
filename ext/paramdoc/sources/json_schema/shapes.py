"""What a schema allows and says, once its references and combinations are worked out."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

_KINDS = ("null", "bool", "double", "string", "list", "object")
Labelled: TypeAlias = tuple[tuple[str, str], ...]


class Range(NamedTuple):
    low: float = -math.inf
    high: float = math.inf
    excludes_low: bool = False
    excludes_high: bool = False

    def __and__(self, other: Range) -> Range:
        low, excludes_low = max((each.low, each.excludes_low) for each in (self, other))
        high, includes_high = min((each.high, not each.excludes_high) for each in (self, other))
        return Range(low, high, excludes_low, not includes_high)

    def __or__(self, other: Range) -> Range:
        """With whatever lies between the two."""
        low, excludes_low = min((each.low, each.excludes_low) for each in (self, other))
        high, includes_high = max((each.high, not each.excludes_high) for each in (self, other))
        return Range(low, high, excludes_low, not includes_high)

    @property
    def is_empty(self) -> bool:
        return self.low > self.high or (self.low == self.high and (self.excludes_low or self.excludes_high))

    def holds(self, number: float) -> bool:
        return self.low <= number <= self.high and not (self & Range(number, number)).is_empty

    def whole(self) -> Range:
        """The same ints, between bounds that are allowed."""
        low, high = self.low, self.high
        if abs(low) != math.inf:
            low = math.floor(low) + 1 if self.excludes_low else math.ceil(low)
        if abs(high) != math.inf:
            high = math.ceil(high) - 1 if self.excludes_high else math.floor(high)
        return Range(low, high)


class Passage(NamedTuple):
    text: str
    # Whether the schema says that it is Markdown.
    markdown: bool = False
    # Words that go before it, such as "As a list".
    lead: str = ""


class Part:
    """A schema inside another. It is worked out when first needed, so that it can hold itself."""

    def __init__(self, work_out: Callable[[], Shape]) -> None:
        self._work_out = work_out

    @cached_property
    def shape(self) -> Shape:
        return self._work_out()


class Field(NamedTuple):
    part: Part
    line: int
    # False if only some of its object's alternatives have it.
    always: bool = True
    # What marks each of those alternatives; an empty text for one that nothing marks.
    when: tuple[str, ...] = ()
    # Its only value, which can mark an alternative.
    fixed: str = ""


@dataclass(frozen=True, slots=True)
class Choice:
    """One kind of value, within its limits."""

    kind: str
    # False if it is allowed only because nothing forbids it, as a string is by {"minimum": 0}.
    stated: bool = False
    # Each with its meaning, if no others are allowed.
    values: Mapping[Any, str] | None = None
    range: Range = field(default=Range())
    # The limits that a catalogue cannot check.
    facts: Labelled = ()
    # A list's items, or the values of an object's further keys.
    item: Part | None = None
    in_order: tuple[Part, ...] = ()
    fields: Mapping[str, Field] = field(default_factory=dict)
    required: frozenset[str] = frozenset()
    # Each field that only some alternatives require, with what marks one of them.
    required_when: Labelled = ()
    # The schemas that gave the fields, by which the same object is known again.
    origins: frozenset[int] = frozenset()
    # True if it is stated only by such a limit, with no `type` or listed value to name it.
    guessed: bool = False


class Shape(NamedTuple):
    # No choice means that no value is allowed.
    choices: tuple[Choice, ...]
    # What is said of it, under the keys that annotations.py gives.
    about: Mapping[str, Any]

    @property
    def is_open(self) -> bool:
        return bool(self.choices) and not any(each.stated for each in self.choices)

    @property
    def meant(self) -> list[Choice]:
        """The choices to document. An open shape has none, unless some alternative gave it fields."""
        is_open = self.is_open
        return [
            each for each in self.choices if each.kind != "null" and (each.fields if is_open else each.stated)
        ]


ANYTHING = Shape(tuple(map(Choice, _KINDS)), {})
NOTHING = Shape((), {})


def kind_of(value: object) -> str:
    if isinstance(value, float):
        return "int" if value.is_integer() else "double"
    kinds = {type(None): "null", bool: "bool", int: "int", str: "string", list: "list"}
    return kinds.get(type(value), "object")
