"""Turns a source's values and type names into the data, text and types that a catalogue has for them."""

import json
import math
import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import fields, is_dataclass
from decimal import Decimal
from enum import Enum
from numbers import Integral, Real
from pathlib import PurePath

from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import Data, read_value

_PYTHON_TYPES = {bool: "bool", int: "int", float: "double", str: "string", list: "list", dict: "map"}
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")
_MAX_DEPTH = 30
_SIZED = re.compile(r"(u|i|s|uint|int|sint|unsigned int)(8|16|32|64|128)(_t)?")
_C_INTEGER = r"(int|integer|(short|long|long long)( int)?)"
# Their widths depend on the platform or the language, so only the least value is claimed.
_UNSIZED = (
    (rf"unsigned( {_C_INTEGER})?|u(int|long|short|size)|(std::)?size_t|non-?negative int(eger)?", "int", 0),
    (r"positive int(eger)?", "int", 1),
    (rf"(signed )?{_C_INTEGER}|isize|ssize_t|bigint|smallint", "int", -math.inf),
    (r"(f|float)(16|32|64)|long double|double precision", "double", -math.inf),
    # A library's own names, such as `lp_int` and `lp_float`.
    (r"[a-z0-9]+_(int|integer)", "int", -math.inf),
    (r"[a-z0-9]+_(float|double|real)", "double", -math.inf),
)


class Described(str):
    """Words for something that cannot be written as a value, such as a function."""


def as_data(value: object, within: tuple[int, ...] = ()) -> Data:
    """Any Python value as plain data, which is the same in every run. `within` guards against cycles."""
    if id(value) in within or len(within) > _MAX_DEPTH:
        return Described("...")
    within = (*within, id(value))
    if isinstance(value, Enum):
        return as_data(value.value, within) if isinstance(value.value, str | int | float) else value.name
    if value is None or isinstance(value, bool | Described):
        return value
    if isinstance(value, str | Decimal):
        return str(value)
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    if isinstance(value, bytes | bytearray):
        return value.decode(errors="backslashreplace")
    if isinstance(value, Mapping):
        return {as_text(as_data(key, within)): as_data(item, within) for key, item in value.items()}
    if isinstance(value, Set):
        return sorted((as_data(item, within) for item in value), key=_set_order)
    if isinstance(value, Sequence) and not isinstance(value, range):
        return [as_data(item, within) for item in value]
    if is_dataclass(value) and not isinstance(value, type):
        return {field.name: as_data(getattr(value, field.name, None), within) for field in fields(value)}
    if hasattr(type(value), "model_fields"):  # A pydantic model.
        return as_data(vars(value), within)
    if hasattr(type(value), "tolist"):  # NumPy's arrays and booleans.
        return as_data(getattr(value, "tolist")(), within)  # noqa: B009
    return _in_words(value)


def _set_order(data: Data) -> tuple[float, str]:
    """Numbers come first, by size, and all else follows by its text."""
    if isinstance(data, int | float) and data == data:
        return data, as_text(data)
    return math.inf, as_text(data)


def _in_words(value: object) -> str:
    if isinstance(value, PurePath):
        return value.as_posix()
    if isinstance(value, re.Pattern):
        return str(as_data(value.pattern))
    if isinstance(name := getattr(value, "__name__", None), str):
        return Described("a function" if name == "<lambda>" else name)
    # A date or an address has a spelling. A repr may show a set, whose order changes from run to run.
    if type(value).__str__ is not object.__str__ and not _ADDRESS.search(str(value)):
        return str(value)
    return Described(f"an instance of {type(value).__name__}")


def guess_type(*values: object) -> str:
    """The narrowest type that holds all the values."""
    given = [data for data in map(as_data, values) if data is not None]
    if not given or isinstance(given[0], Described):
        return "any"
    if not isinstance(given[0], str):
        return _PYTHON_TYPES.get(type(given[0]), "string")
    if str(given[0]).lower() in ("true", "false"):
        return "bool"
    numbers = [str(value) for value in given if is_readable(str(value), "double")]
    if not numbers:
        return "string"
    if all(re.fullmatch(r"[+-]?([0-9_]+|Infinity)", number) for number in numbers):
        return "int"
    return "double"


def number_type(name: str) -> Type | None:
    """The type that a programming language's name for a number stands for, such as `uint8` or `long`."""
    if sized := _SIZED.fullmatch(name.lower()):
        count = 2 ** int(sized[2])
        low = 0 if sized[1].startswith("u") else -count // 2
        return Type("int", name, (), low, low + count - 1)
    for pattern, kind, least in _UNSIZED:
        if re.fullmatch(pattern, name.lower()):
            return Type(kind, name, (), least)
    return None


def is_readable(text: str, type_name: str) -> bool:
    """Whether a catalogue would read the text as a value of this built-in type."""
    try:
        read_value(text, type_name)
    except ValueError:
        return False
    return True


def as_text(value: object, type_name: str = "", infinity: Mapping[str, float] | None = None) -> str:
    """A value as a catalogue spells it. `infinity` gives each type's least number that means no limit."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return json.dumps(value, ensure_ascii=False, default=str)
    if abs(value) >= (infinity or {}).get(type_name, math.inf):
        return "Infinity" if value > 0 else "-Infinity"
    return re.sub(r"e\+?(-?)0*(?=\d)", r"e\1", repr(value))
