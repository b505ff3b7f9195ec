"""A source's values as the text that a catalogue has for them."""

import json
import math
import re
from collections.abc import Mapping

from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Value, read_value
from paramdoc.sources.facts import Fact

VALUE_KEYS = ("default", "min", "max")
_PYTHON_TYPES = {bool: "bool", int: "int", float: "double", str: "string", list: "list", dict: "mapping"}


def type_of(fact: Fact) -> str:
    """Empty if the source does not say."""
    return BUILT_IN_TYPES.get(fact.type.strip().lower(), fact.type.strip())


def guess_type(*values: object) -> str:
    """The narrowest type that holds all the values."""
    given = [value for value in values if value is not None]
    if given and not isinstance(given[0], str):
        return _PYTHON_TYPES.get(type(given[0]), "string")
    if given and str(given[0]).lower() in ("true", "false"):
        return "bool"
    numbers = [str(value) for value in given if is_readable(str(value), "double")]
    if not numbers:
        return "string"
    return "int" if all(re.fullmatch(r"[+-]?([0-9]+|Infinity)", number) for number in numbers) else "double"


def is_readable(text: str, type_name: str) -> bool:
    try:
        read_value(text, type_name)
    except ValueError:
        return False
    return True


def is_constant(text: str, type_name: str) -> bool:
    return type_name in NUMERIC_TYPES and text[:1].isalpha() and not is_readable(text, type_name)


def as_text(value: object, type_name: str, infinity: Mapping[str, float]) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return json.dumps(value, ensure_ascii=False, default=str)
    if abs(value) >= infinity.get(type_name, math.inf):
        return "Infinity" if value > 0 else "-Infinity"
    return re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", repr(value))


def as_value(value: object, type_name: str, infinity: Mapping[str, float]) -> Value:
    """What cannot be read as the type stays a word."""
    text = as_text(value, type_name, infinity)
    try:
        return read_value(text, type_name)
    except ValueError:
        return Value(text, text)
