"""A source's name for a type as a catalogue's type, with what has to be declared for it."""

import math
import re
from contextlib import suppress
from functools import lru_cache

from paramdoc.catalogue.prose import one_line
from paramdoc.catalogue.types import Type, parse_type
from paramdoc.sources.facts import Fact
from paramdoc.sources.value_text import guess_type

_BETWEEN_NAMES = re.compile(r'"[^"]*"|[()|]|(?<![^\s()|])(?:or|of)(?![^\s()|])', re.IGNORECASE)
_SIZED = re.compile(r"(u|i|s|uint|int|sint|unsigned int)(8|16|32|64|128)(_t)?")
_C_INTEGER = r"(int|integer|(short|long|long long)( int)?)"
# Their widths depend on the platform or the language, so only the least value is claimed.
_UNSIZED = (
    (rf"unsigned( {_C_INTEGER})?|u(int|long|short|size)|(std::)?size_t|non-?negative int(eger)?", "int", 0),
    (r"positive int(eger)?", "int", 1),
    (rf"(signed )?{_C_INTEGER}|isize|ssize_t|bigint|smallint", "int", -math.inf),
    (r"(f|float)(16|32|64)|long double|double precision", "double", -math.inf),
)


def shape_of(fact: Fact) -> Type:
    """Guessed from its values where the source does not say."""
    return parse_source_type(one_line(fact.type) or guess_type(fact.default, fact.min, fact.max))


@lru_cache(maxsize=1024)
def parse_source_type(text: str) -> Type:
    """A name that a catalogue would not know is declared, and so is text that is no expression."""
    names = filter(None, map(str.strip, _BETWEEN_NAMES.split(text)))
    try:
        return parse_type(text, {name.lower(): _declared(name) for name in names if not _is_ours(name)})
    except ValueError:
        return Type("declared", text)


def _is_ours(name: str) -> bool:
    with suppress(ValueError):
        return bool(parse_type(name, {}))
    return False


def _declared(name: str) -> Type:
    if sized := _SIZED.fullmatch(name.lower()):
        count = 2 ** int(sized[2])
        low = 0 if sized[1].startswith("u") else -count // 2
        return Type("int", name, (), low, low + count - 1)
    for pattern, kind, least in _UNSIZED:
        if re.fullmatch(pattern, name.lower()):
            return Type(kind, name, (), least)
    return Type("declared", name)


def type_declarations(shape: Type) -> dict[str, dict[str, object]]:
    """What `types` has to say for a catalogue to know this type."""
    return {
        leaf.name: {"base": leaf.kind} | _bounds(leaf) if leaf.is_number else {}
        for leaf in shape.leaves()
        if leaf.kind == "declared" or (leaf.is_number and leaf.name != leaf.kind)
    }


def _bounds(number: Type) -> dict[str, object]:
    return {key: bound for key, bound in (("min", number.low), ("max", number.high)) if math.isfinite(bound)}
