"""Proposes values and keys that a shape may allow. The validator has the last word on each."""

import math
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from paramdoc.catalogue.formats import changes_first
from paramdoc.catalogue.paths import EXAMPLE_KEY
from paramdoc.sources.facts import Fact
from paramdoc.sources.json_schema.parameters import holds_secret
from paramdoc.sources.json_schema.shapes import Shape, Variant
from paramdoc.sources.json_schema.validator import matching

# The first is plainly no real value. The second is for a pattern that refuses it.
_ANY_TEXT = ("...", "example")
_BY_FORMAT = {
    **dict.fromkeys(("uri", "iri", "url", "uri-reference"), "https://example.com"),
    **dict.fromkeys(("hostname", "idn-hostname"), "example.com"),
    **dict.fromkeys(("email", "idn-email"), "name@example.com"),
    **{"ipv4": "192.0.2.1", "ipv6": "2001:db8::1", "date": "2000-01-31", "time": "12:00:00Z"},
    **{"date-time": "2000-01-31T12:00:00Z", "duration": "PT1M"},
    "uuid": "00000000-0000-0000-0000-000000000000",
}
# How many lists and objects deep a made-up value goes, and how many items or fields are tried in each.
_MAX_DEPTH, _MAX_INNER = 4, 3


def known_values(fact: Fact | None, shape: Shape, *, change: bool) -> list[Any]:
    """The values that the schema itself gives. With `change`, those that are not the default come first."""
    listed = [value for variant in shape.documented for value in variant.values or ()]
    has_any_bool = any(variant.kind == "bool" and variant.values is None for variant in shape.documented)
    default: Any = fact.default if fact else None
    examples = []
    if fact and "secret" not in fact.tags:
        examples = [
            value for value in shape.annotations.get("examples", ()) if not holds_secret(shape, value)
        ]
    if change:
        changed = changes_first(default, listed, is_closed=not has_any_bool)
        values = [*(example for example in examples if example != default), *changed]
    else:
        values = [default, *examples, *listed]
    if has_any_bool:
        values += [True, False]
    return [value for value in values if value is not None]


def made_up_values(shape: Shape, depth: int = 0) -> Iterator[Any]:
    """Placeholders of each kind that a shape allows."""
    for variant in shape.documented:
        if variant.values is not None:
            continue
        if variant.kind == "string":
            formats = [text for label, text in variant.facts if label == "Format" and text in _BY_FORMAT]
            yield from [_BY_FORMAT[name] for name in formats] or _ANY_TEXT
        elif variant.kind in ("int", "double"):
            low, high = variant.range.low, variant.range.high
            numbers = (1, low, high, low / 2 + high / 2) if max(-low, high) < 1e300 else (1, low, high)
            yield from (own for own in numbers if abs(own) != math.inf and variant.range.holds(own))
        elif depth < _MAX_DEPTH and variant.kind == "list":
            yield from _made_up_lists(variant, depth + 1)
        elif depth < _MAX_DEPTH and variant.kind == "object":
            yield from _made_up_objects(variant, depth + 1)


def map_keys(variant: Variant) -> list[str]:
    """Keys for a map. Where the schema gives patterns, each key matches one of them."""
    words = [word for rule in variant.key_patterns for word in re.findall(r"[A-Za-z][\w-]*", rule)]
    keys = [EXAMPLE_KEY, "EXAMPLE", "1", *(word + end for word in words for end in ("", "1", EXAMPLE_KEY))]
    keys = [key for key in dict.fromkeys(keys) if key not in variant.fields]
    if not variant.key_patterns:
        return keys[:1]
    return matching(keys, variant.key_patterns)[:_MAX_INNER]


def _first_values(shape: Shape, depth: int) -> list[Any]:
    values = chain(known_values(None, shape, change=False), made_up_values(shape, depth))
    return list(islice(values, _MAX_INNER))


def _made_up_lists(variant: Variant, depth: int) -> Iterator[list[Any]]:
    if variant.in_order:
        yield [value for schema in variant.in_order for value in _first_values(schema.shape, depth)[:1]]
    elif variant.item and (items := _first_values(variant.item.shape, depth)):
        yield from ([item] for item in items)
        yield (items * 2)[:2]


def _made_up_objects(variant: Variant, depth: int) -> Iterator[dict[str, Any]]:
    """An object with one key. Those that it needs beside that are added when the validator asks for them."""
    keys = sorted(variant.fields, key=lambda key: key not in variant.required)
    for key in keys[:_MAX_INNER]:
        yield from ({key: value} for value in _first_values(variant.fields[key].schema.shape, depth)[:1])
    if variant.item:
        values = _first_values(variant.item.shape, depth)
        yield from ({key: value} for key in map_keys(variant) for value in values)
