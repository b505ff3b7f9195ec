"""A source's name for a type as a catalogue's type, with what has to be declared for it."""

import math
import re
from contextlib import suppress
from functools import lru_cache

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.types import Type, parse_type
from paramdoc.sources.facts import Fact
from paramdoc.sources.number_types import number_type
from paramdoc.sources.value_text import guess_type

_BETWEEN_NAMES = re.compile(r'"[^"]*"|[()|]|(?<![^\s()|])(?:or|of)(?![^\s()|])', re.IGNORECASE)


def shape_of(fact: Fact) -> Type:
    """Guessed from its values where the source does not say."""
    return parse_source_type(one_line(fact.type) or guess_type(fact.default, fact.min, fact.max))


@lru_cache(maxsize=1024)
def parse_source_type(text: str) -> Type:
    """A name that a catalogue would not know is declared, and so is text that is no expression."""
    names = filter(None, map(str.strip, _BETWEEN_NAMES.split(text)))
    declared = {
        name.lower(): number_type(name) or Type("declared", name) for name in names if not _is_ours(name)
    }
    try:
        return parse_type(text, declared)
    except ValueError:
        return Type("declared", text)


def _is_ours(name: str) -> bool:
    with suppress(ValueError):
        return bool(parse_type(name, {}))
    return False


def type_declarations(shape: Type) -> dict[str, dict[str, object]]:
    """What `types` has to say for a catalogue to know this type."""
    return {
        leaf.name: {"base": leaf.kind} | _bounds(leaf) if leaf.is_number else {}
        for leaf in shape.leaves()
        if leaf.kind == "declared" or (leaf.is_number and leaf.name != leaf.kind)
    }


def _bounds(number: Type) -> dict[str, object]:
    return {key: bound for key, bound in (("min", number.low), ("max", number.high)) if math.isfinite(bound)}
