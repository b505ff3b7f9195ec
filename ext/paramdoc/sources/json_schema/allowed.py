"""Puts what a shape allows into a catalogue's terms: one type, one range and one list of values."""

import math
from collections.abc import Iterator
from functools import reduce
from operator import or_

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.values import NUMERIC_TYPES
from paramdoc.sources.json_schema.limits import spelled
from paramdoc.sources.json_schema.places import Place
from paramdoc.sources.json_schema.shapes import Choice, Range

_FEW_WORDS = 3
_MAX_WORDS = 12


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
