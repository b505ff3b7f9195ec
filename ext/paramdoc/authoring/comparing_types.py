"""Compares two types by what they allow, however they are spelled."""

import math
from enum import IntEnum

from paramdoc.authoring.fact_types import parse_source_type
from paramdoc.catalogue.types import CONTAINERS, Type, union_of
from paramdoc.sources.tables.type_names import read_type


class Fit(IntEnum):
    DIFFERENT = 0
    # One only says more than the other, as `list of int` does than `list`.
    COMPATIBLE = 1
    SAME = 2


def compare_types(ours: Type, theirs: Type) -> Fit:
    if ours == theirs:
        return Fit.SAME
    left, right = _choices(ours), _choices(theirs)
    if any(each.kind == "any" for each in (*left, *right)):
        return Fit.SAME if left == right else Fit.COMPATIBLE
    fits = [[_compare_single(one, other) for other in right] for one in left]
    # Each choice on either side needs a counterpart on the other.
    return Fit(min(map(max, (*fits, *zip(*fits, strict=True)))))


def _choices(shape: Type) -> list[Type]:
    flat = union_of([_as_named(each) if each.kind == "declared" else each for each in _members(shape)])
    choices = list(_members(flat))
    # Every int is a double.
    return [each for each in choices if each.name != "int" or Type("double", "double") not in choices]


def _as_named(declared: Type) -> Type:
    """A declared name such as `mapping`, `string[]` or `int or string` counts as what it says."""
    return parse_source_type(read_type(declared.name).name or "any")


def _members(shape: Type) -> tuple[Type, ...]:
    return shape.members if shape.kind == "union" else (shape,)


def _compare_single(one: Type, other: Type) -> Fit:
    if one.kind != other.kind:
        is_alike = {one.kind, other.kind} in ({"map", "object"}, {"string", "word"})
        if "declared" in (one.kind, other.kind) and one.name.lower() == other.name.lower():
            return Fit.SAME
        return Fit.COMPATIBLE if is_alike else Fit.DIFFERENT
    if one.kind in CONTAINERS:
        return compare_types(one.members[0], other.members[0])
    if one.is_number:
        return min(_compare_limit(one.low, other.low), _compare_limit(one.high, other.high))
    is_same = one.name == other.name or (one.kind != "word" and one.name.lower() == other.name.lower())
    return Fit.SAME if is_same else Fit.DIFFERENT


def _compare_limit(one: float, other: float) -> Fit:
    if one == other:
        return Fit.SAME
    return Fit.COMPATIBLE if math.inf in (abs(one), abs(other)) else Fit.DIFFERENT
