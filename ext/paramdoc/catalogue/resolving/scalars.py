"""Reads the plain keys of a record: prose, flags and declared types."""

import math

from paramdoc.catalogue.problems import Problems
from paramdoc.catalogue.prose import Prose
from paramdoc.catalogue.reading.format import ConstantRecord, TypeRecord
from paramdoc.catalogue.reading.yaml_tree import Text
from paramdoc.catalogue.types import Type
from paramdoc.catalogue.values import BUILT_IN_TYPES, NUMERIC_TYPES, Value, read_value


def prose_from(text: Text | None) -> Prose | None:
    return Prose(text.rstrip(), text.at) if text and text.strip() else None


def scalar_from(text: Text | None, kind: str, what: str, problems: Problems) -> Value | None:
    if text is None:
        return None
    try:
        return read_value(text, kind)
    except ValueError as error:
        problems.report(text.at, f"{what} {error}")
        return None


def flag_from(text: Text | None, what: str, problems: Problems) -> bool:
    flag = scalar_from(text, "bool", what, problems)
    return bool(flag and flag.value)


def constant_value(word: Text, record: ConstantRecord, problems: Problems) -> Value:
    number = scalar_from(record.value, "int", f"{word}: the value", problems)
    return Value(str(word), number.value if number else str(word))


def declared_type(name: Text, record: TypeRecord, problems: Problems) -> Type:
    kind = BUILT_IN_TYPES.get((record.base or "").strip().lower(), "")
    if kind not in NUMERIC_TYPES:
        if misplaced := record.base or record.min or record.max:
            problems.report(
                misplaced.at, f"{name}: to be checked as a number, give it the base int or double"
            )
        # Declaring a built-in type only explains it.
        return Type(str(name) if name in BUILT_IN_TYPES.values() else "declared", str(name))
    low, high = (scalar_from(each, kind, f"{name}: the bound", problems) for each in (record.min, record.max))
    return Type(kind, str(name), (), _or(low, -math.inf), _or(high, math.inf))


def _or(bound: Value | None, unbounded: float) -> float:
    return unbounded if bound is None or bound.number is None else bound.number
