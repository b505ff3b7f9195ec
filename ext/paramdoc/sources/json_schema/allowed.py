"""Puts what a shape allows into a catalogue's terms: one type, one range and one list of values."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from typing import Any

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.json_schema.account import Account
from paramdoc.sources.json_schema.combining import Combiner
from paramdoc.sources.json_schema.limits import spelled
from paramdoc.sources.json_schema.shapes import Choice, Part, Range, Shape, kind_of

_MAX_CONTAINERS = 4
_FEW_WORDS = 3
_MAX_WORDS = 12


@dataclass
class Place:
    """Where a value stands: in the parameter itself, or as an item of one of its lists or maps."""

    shape: Shape
    # What the names of its fields go on with, such as "[]".
    path: str = ""
    choices: list[Choice] = field(default_factory=list)
    # For each choice that is a list or map, by its index.
    items: dict[int, "Place"] = field(default_factory=dict)

    def walk(self) -> Iterator["Place"]:
        yield self
        for each in self.items.values():
            yield from each.walk()

    def objects(self) -> list[tuple["Place", Choice]]:
        """Those with fields, here and in its items."""
        return [(place, each) for place in self.walk() for each in place.choices if each.fields]

    def of(self, *kinds: str) -> list[Choice]:
        return [each for each in self.choices if each.kind in kinds]

    def listed(self, *kinds: str) -> dict[Any, str]:
        return {value: text for each in self.of(*kinds) for value, text in (each.values or {}).items()}

    def is_free(self, *kinds: str) -> bool:
        return any(each.values is None for each in self.of(*kinds))


def place_of(shape: Shape, account: Account, path: str = "", outer: tuple[Part, ...] = ()) -> Place:
    place = Place(shape, path, _with_one_list_of_objects(shape.meant, account))
    account.spend(sum(1 + len(each.values or ()) for each in place.choices) / 10)
    for index, each in enumerate(place.choices):
        if not each.item or each.fields or each.item in outer:
            continue
        if len(outer) == _MAX_CONTAINERS:
            account.note(0, f"passed over the items of lists and maps nested over {_MAX_CONTAINERS} deep")
        else:
            step = "[]" if each.kind == "list" else ".*"
            place.items[index] = place_of(each.item.shape, account, path + step, (*outer, each.item))
    return place


def allows(place: Place, value: Any) -> bool:
    """As far as a catalogue checks."""
    kind = kind_of(value)
    for index, each in enumerate(place.choices):
        if each.kind == kind or (each.kind, kind) == ("double", "int"):
            if kind in ("list", "object"):
                items = value.values() if kind == "object" else value
                if index not in place.items or all(allows(place.items[index], item) for item in items):
                    return True
            elif (each.values is None or value in each.values) and (
                kind not in NUMERIC_TYPES or each.range.holds(value)
            ):
                return True
    return value is None or not place.choices


def _with_one_list_of_objects(choices: list[Choice], account: Account) -> list[Choice]:
    """The fields of all their items have one path, so they are alternatives of one object."""
    items = {
        index: each.item
        for index, each in enumerate(choices)
        if each.kind == "list" and each.item and any(inner.fields for inner in each.item.shape.meant)
    }
    if len(items) < 2:
        return choices
    merged = Choice("list", True, item=Combiner(account).any_part(list(items.values())))
    return [*(each for index, each in enumerate(choices) if index not in items), merged]


class Allowed:
    def __init__(self, top: Place) -> None:
        self.places = list(top.walk())
        # False if the type, range and values allow more than the schema does.
        self.is_exact = all(each.choices or each.shape.is_open for each in self.places)
        self.values: list[tuple[object, str]] = []
        # Strings that the schema names, though it allows others too.
        self.suggested: dict[str, str] = {}
        self.range = Range()
        self._as_words = self._list_strings()
        self.values_only = self._list_others()
        self.type = " or ".join(self._types(top))

    def _list_strings(self) -> list[Place]:
        """Returns the places whose strings go into the type. One set of strings can be the `values`."""
        closed = [each for each in self.places if each.of("string") and not each.is_free("string")]
        free = [each for each in self.places if each.is_free("string")]
        for each in free:
            self.suggested |= each.listed("string")
        main = max((each.listed("string") for each in closed), key=len, default={})
        # `int or "auto"` reads better than `int or string` with one value.
        beside_free = any(
            each.is_free(*NUMERIC_TYPES, "bool", "list", "object")
            for each in closed
            if each.listed("string") == main
        )
        is_repeated = sum(each.listed("string") == main for each in closed) > 1
        if free or (beside_free and not is_repeated and len(main) <= _FEW_WORDS and all(map(_is_word, main))):
            main = {}
        as_words, listed = [], dict(main)
        for each in closed:
            strings = each.listed("string")
            if strings.keys() == main.keys():
                continue
            if len(strings) <= _MAX_WORDS and all(map(_is_word, strings)):
                as_words.append(each)
                meanings = {word: text for word, text in strings.items() if text}
                # Listed beside other strings, they would be all that those allow.
                (self.suggested if free or main else listed).update(meanings)
            else:
                self.is_exact = False
                (self.suggested if free else listed).update(strings)
        self.values += listed.items()
        return as_words

    def _list_others(self) -> bool:
        """Lists the numbers and bools, and sets the range. True if nothing else is allowed."""
        numeric = [each for each in self.places if each.of(*NUMERIC_TYPES)]
        numbers = {value: text for each in numeric for value, text in each.listed(*NUMERIC_TYPES).items()}
        flags = [
            {True: "", False: ""} | each.listed("bool") if each.is_free("bool") else each.listed("bool")
            for each in self.places
            if each.of("bool")
        ]
        bools = {value: text for each in flags for value, text in each.items()}
        is_closed = not any(each.is_free(*NUMERIC_TYPES, "string") for each in self.places)
        only = is_closed and (bool(numbers) or len(bools) == 1)
        self.values += [*numbers.items(), *(bools.items() if only or any(bools.values()) else ())]
        if only:
            self.is_exact &= all(each.listed(*NUMERIC_TYPES).keys() == numbers.keys() for each in numeric)
        elif numeric:
            self.range = reduce(or_, (span for each in numeric for span in _spans(each.of(*NUMERIC_TYPES))))
            self.is_exact &= all(map(self._fills_range, numeric))
        self.is_exact &= all(len(each) == (len(bools) if only else 2) for each in flags)
        return only

    def _fills_range(self, place: Place) -> bool:
        if not place.of("double"):
            spans = sorted(each.whole() for each in _spans(place.of("int")))
            return _joined(spans, 1) == self.range.whole()
        points = [each for each in place.of("int") if each.values is not None]
        return (
            _joined(sorted(_spans(place.of("double") + points), key=lambda s: (s.low, s.excludes_low)), 0)
            == self.range
        )

    def _types(self, place: Place) -> list[str]:
        names = []
        for index, each in enumerate(place.choices):
            if each.kind == "string" and any(place is other for other in self._as_words):
                names += [f'"{word}"' for word in each.values or ()]
            elif each.kind in NUMERIC_TYPES:
                names.append("double" if place.of("double") else "int")
            else:
                names.append(_named(each, self._types(place.items[index]) if index in place.items else []))
        return list(dict.fromkeys(names)) or ["any"]


def _named(choice: Choice, items: list[str]) -> str:
    name = "map" if choice.kind == "object" and not choice.fields else choice.kind
    if items in ([], ["any"]):
        return name
    return f"{name} of ({' or '.join(items)})" if items[1:] else f"{name} of {items[0]}"


def _is_word(text: str) -> bool:
    return '"' not in text and text.isprintable() and one_line(text) == text


def _spans(choices: list[Choice]) -> Iterator[Range]:
    for each in choices:
        yield from [each.range] if each.values is None else (Range(value, value) for value in each.values)


def _joined(spans: list[Range], step: int) -> Range | None:
    """Ranges in rising order as one, or None if a value falls between two."""
    whole = spans[0]
    for span in spans[1:]:
        if span.low > whole.high + step or (
            span.low == whole.high and span.excludes_low and whole.excludes_high
        ):
            return None
        whole |= span
    return whole


def in_words(place: Place) -> str:
    """All that is allowed, for where a type, a range and values cannot say it."""
    phrases = []
    for index, each in enumerate(place.choices):
        if each.values is not None:
            phrases += [f'"{value}"' if isinstance(value, str) else spelled(value) for value in each.values]
            continue
        low, high, excludes_low, excludes_high = each.range
        limits = [
            *[f"{'above' if excludes_low else 'at least'} {low}"] * (low > -math.inf),
            *[f"{'below' if excludes_high else 'at most'} {high}"] * (high < math.inf),
        ]
        name = _named(each, [in_words(place.items[index])] if index in place.items else [])
        phrases.append(f"{name} ({', '.join(limits)})" if limits else name)
    nothing = "null" if place.shape.choices else "nothing"
    phrases = list(dict.fromkeys(phrases)) or ["any" if place.shape.is_open else nothing]
    return f"({' or '.join(phrases)})" if place.path and phrases[1:] else " or ".join(phrases)
